// One server and one Chromium for a test file; fresh rooms, peers and browser profiles for each test.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after, afterEach, before } from "node:test";
import { chromium } from "playwright-core";
import { PATIENCE_MS, Peer } from "./peer.js";
import { startTestServer } from "./server.js";
import { User } from "./user.js";

export const MARKUP = `<img src=x onerror="throw 'markup ran'"><b>bold</b> &amp;`;

export const FIELD = {
	audience: "{urn:x-muc-guard:0}audience_threshold",
	slowMode: "muc#roomconfig_slow_mode_duration",
	moderated: "muc#roomconfig_moderatedroom",
	description: "muc#roomconfig_roomdesc",
	name: "muc#roomconfig_roomname",
	terms: "{urn:x-muc-guard:0}terms",
	premoderation: "{urn:x-muc-guard:0}premoderation",
	shield: "{urn:x-muc-guard:0}shield",
	switchEditors: "{urn:x-muc-guard:0}switch_editors",
};

export function launchBrowser() {
	const executablePath = process.env.CHROMIUM || execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
	return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic", "--disable-sync"] });
}

/** Call this inside `describe`. */
export function useWorld(startServer = startTestServer) {
	let browser;
	let rooms = 0;
	const contexts = [];
	const peers = [];
	const faults = [];

	const world = {
		async peer(name) {
			const peer = await Peer.connect(world.server, name);
			peers.push(peer);
			return peer;
		},

		address: (service = "rooms") => `room${++rooms}@${service}.localhost`,

		/** A new room, with alice in it as its owner, in a client without the plugin. */
		async room(settings = {}, service = "rooms") {
			const room = world.address(service);
			const owner = await world.peer("alice");
			await owner.join(room);
			await owner.configure(room, { "muc#roomconfig_persistentroom": 1, ...settings });
			return { room, owner };
		},

		async profile(options = {}) {
			const context = await browser.newContext({ locale: "en-US", ...options });
			contexts.push(context);
			context.setDefaultTimeout(PATIENCE_MS);
			context.on("weberror", (error) => faults.push(error.error().stack || error.error().message));
			context.on("request", (request) => {
				const { protocol, hostname } = new URL(request.url());
				if (protocol.startsWith("http") && hostname !== "127.0.0.1") faults.push(`requested ${request.url()}`);
			});
			return context;
		},

		/** Opens the page in a new window. `settings` go to Converse, over the demo's. */
		async user(name, room, { profile, path = "/", settings = {} } = {}) {
			const page = await (profile ?? (await world.profile())).newPage();
			await page.addInitScript((settings) => {
				addEventListener("converse-loaded", ({ detail: { converse } }) => {
					const { initialize } = converse;
					converse.initialize = (demo) => initialize({ ...demo, ...settings });
				});
			}, settings);
			await page.goto(`http://127.0.0.1:${world.server.ports.http}${path}?user=${name}${room ? `&room=${room}` : ""}`);
			const user = new User(page);
			await user.history.waitFor();
			return user;
		},
	};

	before(async () => {
		world.server = await startServer();
		browser = await launchBrowser();
	});

	afterEach(async () => {
		const found = faults.splice(0);
		await Promise.all(contexts.splice(0).map((context) => context.close()));
		for (const peer of peers.splice(0)) peer.socket.destroy();
		faults.length = 0;
		assert.deepEqual(found, []);
	});

	after(async () => {
		await browser?.close();
		await world.server?.stop();
	});

	return world;
}
