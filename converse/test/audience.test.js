import { describe, it } from "node:test";
import { FIELD, useWorld } from "./support/world.js";

describe("a short list", () => {
	const world = useWorld();

	it("gains whoever speaks, and nobody who only leaves", async () => {
		// Converse also lists everyone whose message it finds in the history.
		const noHistory = { "muc#roomconfig_historylength": 0, "muc#roomconfig_enablearchiving": 0 };
		const { room, owner } = await world.room({ [FIELD.audience]: 1, ...noHistory });
		const guests = {};
		for (const name of ["hag", "bob", "cat"]) {
			guests[name] = await world.peer(name);
			await guests[name].join(room);
			await guests[name].say(room, `${name} is here`);
			await owner.receives(new RegExp(`${name} is here`));
		}
		const carol = await world.user("carol", room, { settings: { hide_muc_participants: false } });
		const list = carol.room.locator(".occupant-list");
		await carol.sees("cat", list);
		await carol.doesNotSee("hag", list);

		await guests.bob.leave(room);
		await guests.hag.say(room, "back again");
		await carol.sees("back again", carol.history);
		await carol.sees("hag", list);
		await carol.doesNotSee("bob", list);
	});
});
