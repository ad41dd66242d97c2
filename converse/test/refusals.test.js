import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { FIELD, useWorld } from "./support/world.js";

const TOO_LONG = Array(30).fill("line").join("\n");

describe("refusals", () => {
	const world = useWorld();

	it("puts a message that slow mode bounced back in the field, with the reason", async () => {
		const { room, owner } = await world.room({ [FIELD.slowMode]: 600 });
		const otherDevice = await world.peer("bob");
		await otherDevice.join(room);
		await otherDevice.say(room, "from my phone");
		const bob = await world.user("bob", room);

		await bob.say("worth keeping");
		await bob.sees(/^Not sent: .*slow mode/i, bob.room.getByRole("alert"));
		await bob.fieldHolds("worth keeping");
		await bob.noLongerSees("worth keeping", bob.history);

		await owner.configure(room, { [FIELD.slowMode]: 0 });
		await bob.noLongerSees("Slow mode:");
		await bob.field.press("Enter");
		await owner.receives(/worth keeping/);
		await bob.noLongerSees("Not sent");
	});

	it("starts no countdown for a message that was refused", async () => {
		const { room, owner } = await world.room({ [FIELD.slowMode]: 600 });
		const bob = await world.user("bob", room);
		await bob.say(TOO_LONG);
		await bob.sees("Not sent");
		await bob.fieldHolds(TOO_LONG);
		await bob.say("shorter");
		await owner.receives(/shorter/);
	});

	it("leaves the original in the history when a correction is refused", async () => {
		const { room, owner } = await world.room();
		const bob = await world.user("bob", room);
		await bob.say("original");
		await owner.receives(/original/);
		await bob.field.press("ArrowUp");
		await bob.fieldHolds("original");
		await bob.say(TOO_LONG);
		await bob.sees("Not sent");
		await bob.fieldHolds(TOO_LONG);
		await bob.sees("original", bob.history);
		await bob.doesNotSee("line", bob.history);
	});

	it("keeps a refused message in the history if the user is already typing the next", async () => {
		const { room } = await world.room();
		const profile = await world.profile();
		const bounce = new Promise((resolve) => {
			profile.routeWebSocket(/xmpp-websocket/, (page) => {
				page.connectToServer().onMessage((frame) => {
					if (frame.includes("policy-violation")) resolve(() => page.send(frame));
					else page.send(frame);
				});
			});
		});
		const bob = await world.user("bob", room, { profile });
		await bob.say(TOO_LONG);
		const deliver = await bounce;
		await bob.field.fill("next thought");
		deliver();
		await bob.sees("Message delivery failed", bob.history);
		await bob.sees("line", bob.history);
		await bob.fieldHolds("next thought");
	});

	it("tries again when a busy room refuses the join", async () => {
		const { room } = await world.room({}, "busy");
		const crowd = await Promise.all(["c1", "c2", "c3", "c4"].map(world.peer));
		const profile = await world.profile();
		let joins = 0;
		let refusals = 0;
		await profile.routeWebSocket(/xmpp-websocket/, (page) => {
			const server = page.connectToServer();
			page.onMessage(async (frame) => {
				// The crowd gets there just ahead of the first attempt.
				if (frame.includes(`${room}/bob`) && joins++ === 0) {
					await Promise.all(crowd.map((each) => each.tryToJoin(room)));
				}
				server.send(frame);
			});
			server.onMessage((frame) => {
				if (frame.includes("policy-violation")) refusals++;
				page.send(frame);
			});
		});
		const bob = await world.user("bob", room, { profile });
		await bob.field.waitFor();
		assert.ok(refusals > 0);
	});
});
