import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

export async function freePorts() {
	const listeners = [createServer().listen(0, "127.0.0.1"), createServer().listen(0, "127.0.0.1")];
	await Promise.all(listeners.map((listener) => once(listener, "listening")));
	const [xmpp, http] = listeners.map((listener) => listener.address().port);
	await Promise.all(listeners.map((listener) => once(listener.close(), "close")));
	return { xmpp, http };
}

/** Runs a command that starts a server, until it prints `ready`. Rejects with its output if it ends first. */
export async function launch(command, args, { ports, ready, cwd = ROOT, env = {} }) {
	const child = spawn(command, args, {
		cwd,
		env: { ...process.env, XMPP_PORT: ports.xmpp, HTTP_PORT: ports.http, ...env },
		detached: true,
		stdio: ["ignore", "pipe", "pipe"],
	});
	const closed = once(child, "close");
	// To its whole process group, as Ctrl-C does.
	const interrupt = () => child.exitCode === null && child.signalCode === null && process.kill(-child.pid, "SIGINT");
	process.once("exit", interrupt);

	const server = {
		pid: child.pid,
		ports,
		output: "",
		async stop() {
			interrupt();
			await closed;
			assert.doesNotMatch(server.output, /traceback/i);
		},
	};
	await new Promise((resolve, reject) => {
		for (const stream of [child.stdout, child.stderr]) {
			stream.setEncoding("utf8").on("data", (text) => {
				server.output += text;
				if (ready.every((pattern) => pattern.test(server.output))) resolve();
			});
		}
		closed.then(([code]) => reject(new Error(`${command} ended with ${code}:\n${server.output}`)), reject);
	});
	return server;
}

export async function startTestServer() {
	const config = fileURLToPath(new URL("prosody.cfg.lua", import.meta.url));
	const ready = [/Activated service 'c2s'/, /Activated service 'http'/];
	return launch("demo/run", [config], { ports: await freePorts(), ready });
}
