import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { FIELD, MARKUP, useWorld } from "./support/world.js";

describe("the moderator's queue", () => {
	const world = useWorld();

	/** A moderated room, and in it a visitor who has submitted `texts`. */
	async function roomWith(...texts) {
		const { room, owner } = await world.room({ [FIELD.moderated]: 1, [FIELD.premoderation]: "submissions" });
		const visitor = await world.peer("bob");
		await visitor.join(room);
		const ids = [];
		for (const text of texts) ids.push(await visitor.submit(room, text));
		return { room, owner, visitor, ids };
	}

	const hasFocus = (row) => row.and(row.page().locator(":focus")).waitFor();

	it("lists what waits, follows it live, and shows no notice in the history", async () => {
		const { room, owner, visitor, ids } = await roomWith("before");
		const alice = await world.user("alice", room);
		await alice.queueCounts(1);
		const place = await alice.held("before").boundingBox();
		await visitor.submit(room, "after");
		await alice.queueCounts(2);
		assert.deepEqual(await alice.held("before").boundingBox(), place, "an arrival moves nothing under the pointer");
		await owner.decide(room, ids[0], "reject", "off topic");
		await alice.queueCounts(1);
		await alice.sees("alice rejected the message from bob. off topic");

		await owner.say(room, "the only message");
		await alice.sees("the only message", alice.history);
		assert.equal(await alice.history.locator(".chat-msg").count(), 1);
		await alice.doesNotSee(/!accept/);

		await alice.say("!queue");
		await alice.sees("bob: after", alice.history);
		await alice.doesNotSee(/^!queue$/);
		await alice.say("!accept 99999");
		await alice.sees("Not sent");
		await alice.fieldHolds("!accept 99999");

		await alice.reload();
		await alice.held("after").waitFor();
		await alice.queueCounts(1);
	});

	it("shows all that a message carries, as text", async () => {
		const { room } = await roomWith();
		const alice = await world.user("alice", room);
		const visitor = await world.peer("carol");
		await visitor.join(room, "<b>carol</b>");
		await visitor.submit(room, "harmless", `<body xml:lang='fr'>moins innocent</body>
			<x xmlns='jabber:x:oob'><url>https://example.org/a.png</url></x><spoiler xmlns='urn:xmpp:spoiler:0'>a hint</spoiler>`);
		for (const text of ["<b>carol</b>", "moins innocent", "Attachment: https://example.org/a.png", "a hint"]) {
			await alice.seesAsText(text, alice.held("harmless"));
		}
	});

	it("leaves moderation markup alone in a room that does not filter it", async () => {
		const { room, owner } = await world.room({}, "pretend");
		const bob = await world.user("bob", room);
		await owner.say(room, "plain to see", "<notice xmlns='urn:x-muc-guard:0'/>");
		await bob.sees("plain to see", bob.history);
	});

	for (const [name, viewport, view_mode] of [
		["on a phone", { width: 360, height: 640 }, "fullscreen"],
		["in an overlaid box", { width: 1280, height: 720 }, "overlayed"],
	]) {
		it(`leaves room for the history and the field ${name}`, async () => {
			const { room, owner } = await roomWith("W".repeat(500), "second", "third");
			await owner.configure(room, { [FIELD.terms]: "Long terms. ".repeat(100), [FIELD.slowMode]: 5 });
			const alice = await world.user("alice", room, { profile: await world.profile({ viewport }), settings: { view_mode } });
			await alice.queueCounts(3);
			await alice.terms("room").waitFor();
			const [box, history, field] = await Promise.all([alice.room, alice.history, alice.field].map((each) => each.boundingBox()));
			assert.ok(history.height >= 20, `the history is ${history.height} px high`);
			assert.ok(field.y + 30 <= box.y + box.height);
			assert.ok(await alice.queue.evaluate((list) => list.scrollWidth <= list.clientWidth));
		});
	}

	it("comes and goes with the role", async () => {
		const { room, owner } = await roomWith("secret");
		const carol = await world.user("carol", room);
		await carol.field.waitFor();
		await carol.doesNotSee(/Moderation queue|secret/);
		for (const role of ["visitor", "participant"]) {
			await owner.setRole(room, "carol", "moderator");
			await carol.held("secret").waitFor();
			await owner.setRole(room, "carol", role);
			await carol.noLongerSees(/Moderation queue|secret/);
		}
	});

	it("is worked by keyboard alone, with 200 entries", async () => {
		const { room, visitor } = await roomWith();
		for (let author = 0; author < 100; author++) {
			const peer = await world.peer(`guest${author}`);
			await peer.join(room);
			for (const number of [2 * author + 1, 2 * author + 2]) await peer.submit(room, `question ${number}`);
			await peer.leave(room);
		}
		const alice = await world.user("alice", room);
		const { keyboard } = alice.page;
		await alice.queueCounts(200);
		assert.deepEqual(
			await alice.queue.getByText(/^question/).allTextContents(),
			Array.from({ length: 200 }, (_, index) => `question ${index + 1}`),
		);
		const [field, history] = [await alice.field.boundingBox(), await alice.history.boundingBox()];
		assert.ok(field.y + field.height <= alice.page.viewportSize().height + 5 && history.height > 100);
		assert.equal(await alice.queue.locator("[tabindex='0']").count(), 4, "one entry and its three buttons");

		await alice.field.focus();
		for (let presses = 0; (await alice.queue.locator("li:focus").count()) === 0; presses++) {
			assert.ok(presses < 15, "the queue is a few stops from the message field");
			await keyboard.press("Shift+Tab");
		}
		await keyboard.press("a");
		await visitor.receives(/question 1</);
		await hasFocus(alice.held("question 2"));

		await keyboard.press("End");
		await keyboard.press("ArrowUp");
		await hasFocus(alice.held("question 199"));
		await keyboard.press("r");
		await keyboard.press("Escape");
		await keyboard.press("r");
		await keyboard.type("asked already");
		await keyboard.press("Enter");
		await alice.sees("alice rejected the message from guest99. asked already");
		await hasFocus(alice.held("question 200"));
		await alice.queueCounts(198);
	});

	it("keeps a half-typed reason while the queue changes around it", async () => {
		const { room, owner, visitor, ids } = await roomWith("first", "second");
		const alice = await world.user("alice", room);
		await alice.held("second").press("r");
		await alice.page.keyboard.type("not ");
		await owner.decide(room, ids[0], "accept");
		await visitor.submit(room, "third");
		await alice.held("third").waitFor();
		await alice.page.keyboard.type("today\n");
		await visitor.receives(/<reason>not today</);
	});

	it("never lets a key or a double click fall on the next message", async () => {
		const { room, owner, visitor, ids } = await roomWith("first", "second", "third");
		const alice = await world.user("alice", room);
		await alice.held("first").focus();
		await owner.decide(room, ids[0], "reject", MARKUP);
		await alice.seesAsText(`alice rejected the message from bob. ${MARKUP}`, alice.held("first"));
		await alice.page.keyboard.press("a");
		await alice.page.keyboard.press("ArrowDown");
		await alice.held("first").waitFor({ state: "hidden" });
		await alice.queueCounts(2);

		await alice.held("second").getByRole("button", { name: "Accept" }).click();
		await alice.held("second").waitFor({ state: "hidden" });
		await alice.held("third").getByRole("button", { name: "Accept" }).dispatchEvent("click", { detail: 2 });
		await alice.say("done");
		await visitor.receives(/done</);
		assert.doesNotMatch(visitor.received, /third</);
	});

	it("keeps a message whose decision failed, and says why", async () => {
		const { room, visitor } = await roomWith("orphan");
		await visitor.leave(room);
		await (await world.peer("carol")).join(room, "bob");
		const alice = await world.user("alice", room);
		await alice.held("orphan").getByRole("button", { name: "Accept" }).click();
		await alice.sees(/nickname/i, alice.held("orphan").getByRole("alert"));
		await alice.queueCounts(1);
	});
});
