import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { FIELD, MARKUP, useWorld } from "./support/world.js";

const QUEUE_ON = { [FIELD.premoderation]: "unaffiliated" };

describe("a moderator's tools", () => {
	const world = useWorld();

	async function guest(name, room, nick) {
		const peer = await world.peer(name);
		await peer.join(room, nick);
		return peer;
	}

	it("times out, purges and bans a message's author, whoever has the nickname by then", async () => {
		const { room } = await world.room({}, "tools");
		const alice = await world.user("alice", room);
		const eve = await guest("eve", room);
		await eve.say(room, MARKUP);
		await eve.leave(room);
		const namesake = await guest("carol", room, "eve");

		await alice.chooseOnMessage(MARKUP, "Time out…");
		await alice.seesAsText(MARKUP, alice.dialog);
		await alice.dialog.getByLabel("Duration").selectOption("1 hour");
		await alice.dialog.getByLabel("Reason").fill("cool <off>");
		await alice.confirm("Time out");
		await alice.sees(/Timed out for 1 h/, alice.room.getByRole("status"));
		await eve.join(room, "eve2");
		await eve.receives(/cool &lt;off&gt;/);
		await namesake.say(room, "I am another eve");
		await alice.sees("I am another eve", alice.history);

		await alice.chooseOnMessage(MARKUP, "Ban…");
		await alice.dialog.getByRole("button", { name: "Back" }).click();
		await eve.sync(room);
		assert.doesNotMatch(eve.received, /outcast/);
		await alice.chooseOnMessage(MARKUP, "Ban…");
		await alice.confirm("Ban");
		await eve.receives(/outcast/);

		await alice.chooseOnMessage(MARKUP, "Purge…");
		await alice.confirm("Purge");
		await alice.sees("Messages retracted: 1", alice.history);
		await alice.noLongerSees(MARKUP, alice.history);
		await alice.sees("I am another eve", alice.history);
	});

	it("offers only what the room allows, follows the user's rank, and shows refusals", async () => {
		const { room, owner } = await world.room();
		await owner.say(room, "from the owner");
		await (await guest("eve", room)).say(room, "from a guest");
		const carol = await world.user("carol", room);
		const sanctions = carol.message("from a guest").getByText(/^\s*(Time out|Ban|Purge)…/);
		await carol.message("from a guest").getByText("Copy").waitFor({ state: "attached" });
		assert.deepEqual([await sanctions.count(), await carol.switches.count()], [0, 0]);

		await owner.setRole(room, "carol", "moderator");
		await sanctions.first().waitFor({ state: "attached" });
		assert.deepEqual((await sanctions.allTextContents()).map((text) => text.trim()), ["Time out…", "Purge…"]);

		await carol.chooseOnMessage("from the owner", "Time out…");
		await carol.page.keyboard.press("Enter");
		await carol.sees(/rank/, carol.dialog.getByRole("alert"));
		await carol.page.keyboard.press("Escape");
		await carol.chooseOnMessage("from a guest", "Purge…");
		await carol.page.keyboard.press("Enter");
		await carol.sees("has not loaded muc_moderation", carol.dialog.getByRole("alert"));
		await carol.page.keyboard.press("Escape");

		await carol.say("!mod log");
		await carol.sees("Moderation", carol.history);
		await carol.doesNotSee(/^!mod log$/, carol.history);

		await carol.switches.click();
		await carol.dialog.waitFor();
		await owner.configure(room, { [FIELD.switchEditors]: "owners", [FIELD.slowMode]: 1 });
		await carol.dialog.waitFor({ state: "detached" });
		await carol.switches.waitFor({ state: "detached" });
		await owner.setRole(room, "carol", "participant");
		await sanctions.first().waitFor({ state: "detached" });
	});

	it("acts on the author of a queue entry, and rejects all that the moderator saw, on a phone", async () => {
		const { room } = await world.room(QUEUE_ON, "tools");
		const viewport = { width: 360, height: 640 };
		const alice = await world.user("alice", room, { profile: await world.profile({ viewport }) });
		const [eve, mallory, bob] = [await guest("eve", room), await guest("mallory", room), await guest("bob", room)];
		for (const peer of [eve, mallory, bob]) await peer.say(room, `by ${peer.name}`);
		await bob.say(room, "again");

		await alice.held("by eve").getByRole("button", { name: "More actions for eve" }).click();
		await alice.held("by eve").getByRole("button", { name: "Purge…" }).click();
		const box = await alice.dialog.boundingBox();
		assert.ok(box.x >= 0 && box.x + box.width <= viewport.width && box.y + box.height <= viewport.height);
		await alice.confirm("Purge");
		await alice.queueCounts(3);

		await alice.held("by mallory").press("b");
		await alice.page.keyboard.type("a bot\n");
		await mallory.receives(/outcast[^]*a bot/);
		await alice.queueCounts(2);
		await alice.field.and(alice.page.locator(":focus")).waitFor();

		await alice.room.getByRole("button", { name: "Reject all" }).click();
		await alice.sees("the 2 messages", alice.dialog);
		await eve.say(room, "unseen");
		await alice.room.getByText("unseen").waitFor();
		await alice.confirm("Reject");
		await alice.sees("2 messages were rejected", alice.history);
		await alice.queueCounts(1);
		await alice.held("unseen").waitFor();
	});

	it("does not believe an entry's occupant id in a room that gives none", async () => {
		const { room } = await world.room(QUEUE_ON, "no-ids");
		const alice = await world.user("alice", room);
		const eve = await guest("eve", room);
		await eve.say(room, "not me", "<occupant-id xmlns='urn:xmpp:occupant-id:0' id='someone else'/>");
		await alice.held("not me").press("t");
		await alice.confirm("Time out");
		await alice.sees(/Timed out for 10 min:\s+> #\w+ eve/, alice.room.getByRole("status"));
	});

	it("shows and sets the switches that the room lists", async () => {
		const { room, owner } = await world.room({}, "tools");
		const alice = await world.user("alice", room);
		await alice.switches.press("Enter");
		const group = (name) => alice.dialog.getByRole("group", { name });
		const slow = group("slow mode").getByRole("textbox");

		await slow.fill("soon");
		await slow.press("Enter");
		await alice.sees(/slow mode/i, alice.dialog.getByRole("alert"));
		await slow.fill("2m");
		await slow.press("Enter");
		await alice.sees("Slow mode: 2 minutes between");
		await alice.page.waitForFunction((input) => input.value === "120", await slow.elementHandle());

		await group("shield").getByRole("button", { name: "Always up" }).click();
		await alice.sees("The shield is up: newcomers");
		await owner.configure(room, { [FIELD.shield]: "auto" });
		await group("shield").getByRole("button", { name: "Up during a raid", pressed: true }).waitFor();

		await group("premoderation").getByRole("button").last().click();
		await alice.queueCounts(0);

		await group("Set the <b>mood</b>").getByRole("button", { name: "Wild" }).click();
		await alice.sees("The mood is now wild", alice.dialog.getByRole("status"));
		await alice.dialog.getByRole("button", { name: "Wild", pressed: true }).waitFor();
		await alice.page.keyboard.press("Escape");
		await alice.switches.and(alice.page.locator(":focus")).waitFor();
	});
});
