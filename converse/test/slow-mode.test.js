import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { FIELD, useWorld } from "./support/world.js";

describe("slow mode", () => {
	const world = useWorld();

	it("names the duration, counts down, and then lets the next message through", async () => {
		const { room } = await world.room({ [FIELD.slowMode]: 4 });
		const [alice, bob] = [await world.user("alice", room), await world.user("bob", room)];
		await bob.sees("Slow mode: 4 seconds between messages.");
		const seen = await bob.page.evaluateHandle(() => {
			const texts = new Set();
			const note = () => texts.add(document.querySelector("[role=timer]")?.textContent);
			new MutationObserver(note).observe(document.body, { subtree: true, childList: true, characterData: true });
			return texts;
		});

		await bob.say("first");
		await alice.sees("first", alice.history);
		await bob.sees("first", bob.history);
		await bob.countdown.waitFor({ state: "hidden" });
		assert.ok(await seen.evaluate((texts) => texts.has("Send again in 4 seconds")));
		await bob.say("second");
		await alice.sees("second", alice.history);
	});

	it("holds Enter and the send button slightly longer than the duration, and keeps the text", async () => {
		const { room, owner } = await world.room({ [FIELD.slowMode]: 600 });
		const bob = await world.user("bob", room);
		const start = Date.now();
		await bob.page.clock.setFixedTime(start);
		await bob.say("first");
		await bob.sees("Send again in 10 minutes");
		await owner.say(room, "noted");
		await bob.sees("noted");

		await bob.page.clock.setFixedTime(start + 510_500);
		await bob.sees("Send again in 1 minute 30 seconds");
		await bob.page.clock.setFixedTime(start + 600_050);
		await bob.sees("Send again in 1 second");
		await bob.say("too soon");
		await owner.say(room, "still here");
		await bob.sees("still here");
		await bob.fieldHolds("too soon");
		await bob.doesNotSee("Not sent");
		assert.ok(await bob.room.getByTitle("Send the message").isDisabled());

		await bob.page.clock.setFixedTime(start + 600_500);
		await bob.countdown.waitFor({ state: "hidden" });
		assert.ok(await bob.room.getByTitle("Send the message").isEnabled());
	});

	it("goes on holding after a reload, but never holds a command", async () => {
		const { room, owner } = await world.room({ [FIELD.slowMode]: 600 });
		const bob = await world.user("bob", room);
		await bob.say("first");
		await owner.receives(/first/);
		await bob.countdown.waitFor();
		await bob.reload();
		await bob.countdown.waitFor();
		await bob.say("/nick robert");
		await owner.receives(/\/robert'/);
	});

	it("does not hold owners or moderators", async () => {
		const { room, owner } = await world.room({ [FIELD.slowMode]: 600 });
		const [alice, bob] = [await world.user("alice", room), await world.user("bob", room)];
		await alice.sees("You are exempt.");
		await alice.say("one");
		await bob.sees("one", bob.history);
		await alice.say("two");
		await bob.sees("two", bob.history);

		await bob.say("three");
		await bob.countdown.waitFor();
		await owner.setRole(room, "bob", "moderator");
		await bob.countdown.waitFor({ state: "hidden" });
		await bob.say("four");
		await alice.sees("four", alice.history);
	});

	it("follows the owner's form live, and that takes only whole numbers from 0", async () => {
		const { room, owner } = await world.room();
		const [alice, bob] = [await world.user("alice", room), await world.user("bob", room)];
		await bob.doesNotSee("Slow mode");

		const form = await alice.openConfiguration();
		const field = form.getByLabel(/slow mode/i);
		const accepts = async (value) => {
			await field.fill(value);
			return field.evaluate((input) => input.form.checkValidity());
		};
		for (const value of ["-1", "1.5", "1e3", "ten", " ", ""]) assert.equal(await accepts(value), false, value);
		for (const value of ["0", "90"]) assert.equal(await accepts(value), true, value);
		await form.getByRole("button", { name: "Save" }).click();
		await bob.sees("Slow mode: 1 minute 30 seconds between messages.");

		await bob.say("first");
		await bob.countdown.waitFor();
		await owner.configure(room, { [FIELD.slowMode]: 0 });
		await bob.noLongerSees("Slow mode");
		await bob.say("second");
		await alice.sees("second", alice.history);
	});

	it("is off when the room's value is invalid or gone", async () => {
		const { room, owner } = await world.room({}, "pretend");
		const bob = await world.user("bob", room);
		for (const value of ["-5", "2.5", "7 seconds", "1e3", "9".repeat(400), "absent"]) {
			await owner.configure(room, { [FIELD.description]: "7" });
			await bob.sees("Slow mode: 7 seconds");
			await owner.configure(room, { [FIELD.description]: value });
			await bob.noLongerSees("Slow mode");
		}
	});

	it("speaks the site's language", async () => {
		const { room } = await world.room({ [FIELD.slowMode]: 120 });
		const muc_guard_translations = { de: { slow_mode: "Langsamer Modus: {duration}." } };
		const bob = await world.user("bob", room, { settings: { i18n: "de", muc_guard_translations } });
		await bob.sees("Langsamer Modus: 2 Minuten.");
		const carol = await world.user("carol", room, { settings: { i18n: "it", muc_guard_translations } });
		await carol.sees("Slow mode: 2 minutes between messages.");
	});
});
