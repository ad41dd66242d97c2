import { describe, it } from "node:test";
import { FIELD, useWorld } from "./support/world.js";

describe("a site's own page", () => {
	const world = useWorld();

	it("may load the plugin before Converse, and embed one room", async () => {
		const { room } = await world.room({ [FIELD.slowMode]: 600, [FIELD.terms]: "House rules" });
		const bob = await world.user("bob", room, { path: "/site/", settings: { view_mode: "embedded", singleton: true } });
		await bob.sees("House rules", bob.terms("room"));
		await bob.say("hello");
		await bob.countdown.waitFor();
	});
});
