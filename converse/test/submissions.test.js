import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { FIELD, MARKUP, useWorld } from "./support/world.js";

const SUBMISSIONS = { [FIELD.moderated]: 1, [FIELD.premoderation]: "submissions" };

/** The ID under which a moderator without the plugin is shown this text. */
async function heldId(moderator, text) {
	const [, attributes] = await moderator.receives(new RegExp(`<held ([^>]*)>(?:(?!</held>).)*${text}`, "s"));
	return /\bid='([^']*)'/.exec(attributes)[1];
}

describe("a visitor's submissions", () => {
	const world = useWorld();

	it("has a field only while moderation is active, and keeps its draft", async () => {
		const { room, owner } = await world.room(SUBMISSIONS);
		await owner.leave(room);
		const bob = await world.user("bob", room);
		await bob.sees("You're not allowed to send messages");

		await owner.join(room);
		await bob.sees("A moderator reviews your messages");
		await bob.field.fill("half a thought");
		await owner.leave(room);
		await bob.sees("You're not allowed to send messages");
		await owner.join(room);
		await bob.fieldHolds("half a thought");
	});

	it("shows each as pending, then accepted or rejected with the reason", async () => {
		const { room } = await world.room(SUBMISSIONS);
		const [alice, bob] = [await world.user("alice", room), await world.user("bob", room)];
		for (const text of ["good question", MARKUP]) {
			await bob.say(text);
			await bob.sees("Pending", bob.submission(text));
			await bob.noLongerSees(text, bob.history);
		}

		await alice.seesAsText(MARKUP, alice.queue);
		await alice.held(MARKUP).getByRole("button", { name: "Reject the message from bob" }).click();
		await alice.queue.getByLabel("Reason (optional)").fill(`because ${MARKUP}`);
		await alice.queue.getByRole("button", { name: "Reject", exact: true }).click();
		await bob.sees("Rejected", bob.submission(MARKUP));
		await bob.seesAsText(`because ${MARKUP}`, bob.submissions);

		await alice.held("good question").getByRole("button", { name: "Accept the message from bob" }).click();
		await bob.sees("Accepted", bob.submission("good question"));
		for (const user of [alice, bob]) {
			await user.sees("good question", user.history);
			assert.equal(await user.history.locator(".chat-msg").count(), 1);
		}
		await bob.submission(MARKUP).getByRole("button", { name: "Hide" }).click();
		await bob.noLongerSees("Rejected");
	});

	it("can cancel, also after a reload", async () => {
		const { room } = await world.room(SUBMISSIONS);
		const [alice, bob] = [await world.user("alice", room), await world.user("bob", room)];
		await bob.say("never mind");
		await bob.sees("Pending");
		await alice.queueCounts(1);
		await bob.reload();
		await bob.room.getByRole("button", { name: "Cancel: never mind" }).click();
		await bob.sees("Cancelled", bob.submission("never mind"));
		await alice.queueCounts(0);
		await bob.field.waitFor();
	});

	it("says why a submission ended without a decision", async () => {
		const { room, owner } = await world.room(SUBMISSIONS);
		const bob = await world.user("bob", room);
		await bob.say("too late");
		await bob.sees("Pending");
		await owner.configure(room, { [FIELD.premoderation]: "off" });
		await bob.sees("Not published", bob.submission("too late"));
		assert.equal(await bob.submission("too late").locator("p").count(), 2);
		await bob.field.waitFor({ state: "hidden" });
	});

	it("learns what happened while the author was away", async () => {
		const { room, owner } = await world.room(SUBMISSIONS);
		const options = { profile: await world.profile(), settings: { persistent_store: "localStorage", enable_smacks: false } };
		const bob = await world.user("bob", room, options);
		for (const text of ["welcome words", "unwelcome news"]) {
			await bob.say(text);
			await bob.sees("Pending", bob.submission(text));
		}
		await bob.page.goto("about:blank");
		await owner.receives(/<presence (?=[^>]*\/bob')[^>]*type='unavailable'/);
		await owner.decide(room, await heldId(owner, "welcome words"), "accept");
		await owner.decide(room, await heldId(owner, "unwelcome news"), "reject");

		const again = await world.user("bob", room, options);
		await again.sees("Accepted", again.submission("welcome words"));
		await again.room.getByRole("button", { name: "Cancel: unwelcome news" }).click();
		await again.sees("No longer pending", again.submission("unwelcome news"));
	});

	it("sends plain messages once the visitor has voice", async () => {
		const { room, owner } = await world.room(SUBMISSIONS);
		const bob = await world.user("bob", room);
		await bob.sees("A moderator reviews");
		await owner.setRole(room, "bob", "participant");
		await bob.noLongerSees("A moderator reviews");
		await bob.say("straight in");
		await owner.receives(/straight in/);
		assert.doesNotMatch(owner.received, /<held/);

		// A participant is not told that moderation stops.
		await owner.configure(room, { [FIELD.premoderation]: "off" });
		await owner.setRole(room, "bob", "visitor");
		await bob.sees("You're not allowed to send messages");
	});

	it("is held by slow mode from the submission on", async () => {
		const { room } = await world.room({ ...SUBMISSIONS, [FIELD.slowMode]: 600 });
		const bob = await world.user("bob", room);
		await bob.say("first");
		await bob.sees("Pending");
		await bob.countdown.waitFor();
	});

	it("shows held plain messages and corrections the same way, without the room's text", async () => {
		const { room, owner } = await world.room({ [FIELD.premoderation]: "unaffiliated" });
		const bob = await world.user("bob", room);
		await bob.say("first wording");
		await bob.sees("Pending", bob.submission("first wording"));
		await owner.decide(room, await heldId(owner, "first wording"), "accept");
		await bob.sees("first wording", bob.history);
		await bob.doesNotSee(/moderator/, bob.history);

		await bob.field.press("ArrowUp");
		await bob.fieldHolds("first wording");
		await bob.say("second wording");
		await bob.sees("Pending", bob.submission("second wording"));
		await bob.sees("first wording", bob.history);
		await owner.decide(room, await heldId(owner, "second wording"), "accept");
		await bob.sees("second wording", bob.history);
		assert.equal(await bob.history.locator(".chat-msg").count(), 1);
	});
});
