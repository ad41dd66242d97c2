import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, readlinkSync, rmSync, symlinkSync } from "node:fs";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { describe, it } from "node:test";
import { Peer } from "./support/peer.js";
import { freePorts, launch, ROOT } from "./support/server.js";
import { useWorld } from "./support/world.js";

function makeRun(ports, { args = [], ...options } = {}) {
	const variables = [`XMPP_PORT=${ports.xmpp}`, `HTTP_PORT=${ports.http}`];
	return launch("make", ["run", ...variables, ...args], { ports, ready: [/^Ready\./m], ...options });
}

function descendants(pid) {
	const children = spawnSync("pgrep", ["--parent", pid], { encoding: "utf8" }).stdout.match(/\d+/g) ?? [];
	return children.flatMap((child) => [child, ...descendants(child)]);
}

/** Every TCP address on which the demo's Prosody listens, as the kernel writes it. */
function listeners(server) {
	const sockets = ["/proc/net/tcp", "/proc/net/tcp6"]
		.filter(existsSync)
		.flatMap((table) => readFileSync(table, "utf8").split("\n"))
		.map((line) => line.trim().split(/\s+/))
		.filter((columns) => columns[3] === "0A");
	const files = descendants(server.pid).flatMap((pid) =>
		readdirSync(`/proc/${pid}/fd`).map((fd) => readlinkSync(`/proc/${pid}/fd/${fd}`)));
	return sockets.filter((columns) => files.includes(`socket:[${columns[9]}]`)).map(([, local]) => local.split(":")[0]);
}

describe("make run", () => {
	const world = useWorld(async () => makeRun(await freePorts()));
	const LOOPBACK = "0100007F";

	it("listens on loopback only, and prints what to try and no warning", () => {
		const { output, ports } = world.server;
		assert.deepEqual(listeners(world.server), [LOOPBACK, LOOPBACK]);
		for (const text of [`http://127.0.0.1:${ports.http}/?user=alice`, "bob@localhost", "slow@rooms.localhost"]) {
			assert.ok(output.includes(text), text);
		}
		assert.doesNotMatch(output, /\s(warn|error)\s/);
	});

	it("shows each feature to a moderator and a guest in two windows of one browser", async () => {
		const profile = await world.profile();
		const [alice, bob] = [await world.user("alice", "", { profile }), await world.user("bob", "", { profile })];
		const open = async (name) => {
			await bob.page.locator("converse-rooms-list").getByText(name, { exact: true }).click();
			await bob.sees(name, bob.room.locator("converse-muc-heading"));
		};

		await bob.say("May I ask?");
		await alice.held("May I ask?").getByRole("button", { name: "Accept" }).click();
		await bob.sees("May I ask?", bob.history);

		await open("Slow mode");
		await bob.sees("Slow mode: 10 seconds");
		await open("Terms");
		await bob.sees("This is a demo.", bob.terms("service"));
		await bob.sees("No advertising.", bob.terms("room"));
		await open("Rate limits");
		const refusal = bob.room.getByText("Not sent");
		for (let sent = 0; !(await refusal.isVisible()); sent++) {
			assert.ok(sent < 50, "the room refuses a flood");
			await bob.say(`flood ${sent}`);
			await refusal.or(bob.history.locator(".chat-msg__body--received", { hasText: `flood ${sent}` })).waitFor();
		}
	});

	it("sets off a raid that the shield stops, that a sweep clears away, and that can be repeated", async () => {
		const room = "shield@rooms.localhost";
		const alice = await world.user("alice", room);
		const [bob, carol] = [await world.peer("bob"), await world.peer("carol")];
		for (const guest of [bob, carol]) await guest.join(room);
		const adverts = () => bob.received.match(/<body>[^<]*\.example/g).length;

		await bob.say(room, "!raid");
		await alice.sees("The shield is up: newcomers");
		await carol.receives(/newcomer='true'/);
		await bob.say(room, "I talk on");
		await alice.sees("I talk on", alice.history);
		await carol.say(room, "What is going on?");
		await alice.held("What is going on?").waitFor();
		// All but the four that got through are entries or copies, and so is carol's question.
		await alice.page.waitForFunction((queue) => {
			const copies = [...queue.textContent.matchAll(/Copies: (\d+)/g)].map(([, count]) => Number(count));
			return copies.reduce((sum, count) => sum + count, queue.children.length) === 27;
		}, await alice.queue.elementHandle());
		assert.equal(adverts(), 4);

		await alice.say("!mod sweep");
		await alice.sees("Accounts in the wave: 30", alice.history);
		await alice.say("!mod sweep confirm");
		await alice.sees("Banned: 30; failed: 0. Messages retracted: 4", alice.history);
		await alice.noLongerSees("followers.example", alice.history);
		await alice.queueCounts(1);

		await alice.say("!raid");
		await alice.sees("gifts.example", alice.queue);
		await bob.sync(room);
		assert.equal(adverts(), 4);
	});

	it("teaches the spam filter with a click, which then holds the next spammer and says why", async () => {
		const alice = await world.user("alice", "spam@rooms.localhost");
		await alice.say("!spam");
		await alice.sees("teapots.example", alice.history);
		await alice.chooseOnMessage("teapots.example", "Spam…");
		await alice.confirm("Remove as spam");
		await alice.sees("Lesson 1:");
		await alice.sees("Messages retracted: 1", alice.history);

		await alice.say("!spam");
		await alice.sees("Much like a text that was removed as spam", alice.queue);
	});

	it("takes a report by a button, which a moderator answers from the moderators' room", async () => {
		const night = "night@rooms.localhost";
		const [bob, carol] = [await world.user("bob", night), await world.peer("carol")];
		const alice = await world.user("alice", "moderators@rooms.localhost");
		await carol.join(night);
		await carol.say(night, "Teapots at pots.example");
		await bob.chooseOnMessage("Teapots", "Report…");
		await bob.dialog.getByLabel("Reason").fill("<adverts>");
		await bob.confirm("Report");
		await bob.sees("Only the moderators see your report");

		await alice.sees("by bob: <adverts>", alice.history);
		await alice.sees("carol: Teapots at pots[.]example", alice.history);
		await alice.doesNotSee("Their latest message");
		await alice.say("!mod timeout carol");
		await alice.sees("Timed out for 10 min", alice.history);
		await carol.receives(/timed you out/);
	});

	it("serves ordinary clients, over TLS", async () => {
		const room = "class@rooms.localhost";
		const [alice, carol] = [await world.peer("alice"), await world.peer("carol")];
		await alice.join(room);
		await carol.join(room);
		await carol.receives(/This is a demo/);
		await carol.say(room, "present");
		const [command] = await alice.receives(/!accept \d+/);
		await alice.say(room, command);
		await carol.receives(/<body>present</);
	});

	it("links to the users from its front page", async () => {
		const page = await (await world.profile()).newPage();
		await page.goto(`http://127.0.0.1:${world.server.ports.http}/`);
		assert.equal(await page.getByRole("link", { name: "alice" }).getAttribute("href"), "?user=alice");
	});

	it("says what to do when its ports are taken", async () => {
		await assert.rejects(makeRun(world.server.ports), /Cannot listen on ports .* make run XMPP_PORT=/);
	});

	it("starts without Node, says what the page needs, and leaves nothing behind", async (test) => {
		const tree = mkdtempSync(`${tmpdir()}/muc guard `);
		test.after(() => rmSync(tree, { recursive: true }));
		for (const name of ["Makefile", "make", "scripts", "demo"]) cpSync(`${ROOT}/${name}`, `${tree}/${name}`, { recursive: true });
		for (const name of ["target", "bin"]) mkdirSync(`${tree}/${name}`);
		for (const name of ["plugins", "prosody", "demo"]) cpSync(`${ROOT}/target/${name}`, `${tree}/target/${name}`, {
			recursive: true,
			filter: (path) => !/\/run\.|\/community$/.test(path),
		});
		for (const name of readdirSync("/usr/bin").filter((name) => !/^(node|nodejs|npm|npx)$/.test(name))) {
			symlinkSync(`/usr/bin/${name}`, `${tree}/bin/${name}`);
		}

		const args = ["--old-file=build", "--old-file=prosody"];
		const server = await makeRun(await freePorts(), { args, cwd: tree, env: { PATH: `${tree}/bin` } });
		try {
			assert.match(server.output, /The web page is not built\. It needs Node\.js/);
			const bob = await Peer.connect(server, "bob");
			await bob.join("slow@rooms.localhost");
			bob.socket.destroy();
		} finally {
			await server.stop();
		}
		assert.deepEqual(readdirSync(`${tree}/target/demo`), ["certs"]);
		await assert.rejects(once(connect(server.ports.xmpp, "127.0.0.1"), "connect"), { code: "ECONNREFUSED" });
	});
});
