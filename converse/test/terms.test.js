import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { FIELD, MARKUP, useWorld } from "./support/world.js";

const FORGED = "<x-livechat-terms type='muc'/>";

describe("terms", () => {
	const world = useWorld();

	it("shows both kinds above the chat, as text, and not in the history", async () => {
		const { room, owner } = await world.room({ [FIELD.terms]: MARKUP }, "terms");
		const bob = await world.user("bob", room);
		await bob.sees("The service's terms", bob.terms("service"));
		await bob.seesAsText(MARKUP, bob.terms("room"));
		await owner.say(room, "welcome");
		await bob.sees("welcome", bob.history);
		await bob.doesNotSee(/terms|bold/, bob.history);

		const [box, history] = [await bob.terms("room").boundingBox(), await bob.history.boundingBox()];
		assert.ok(box.y + box.height <= history.y + 1);
		await bob.reload();
		await bob.sees(MARKUP, bob.terms("room"));
	});

	it("keeps each kind hidden until its text changes", async () => {
		const { room, owner } = await world.room({ [FIELD.terms]: "First rules" }, "terms");
		const profile = await world.profile();
		const bob = await world.user("bob", room, { profile });
		await bob.room.getByRole("button", { name: "Hide: Terms of this room" }).click();
		await bob.terms("room").waitFor({ state: "hidden" });
		await bob.room.getByRole("button", { name: "Hide: Terms of this service" }).click();
		await bob.terms("service").waitFor({ state: "hidden" });
		assert.deepEqual(
			await bob.page.evaluate(() => ["global", "muc"].map((kind) => localStorage[`muc-guard-hidden-terms-${kind}`])),
			["The service's terms", "First rules"],
		);

		await bob.page.close();
		const again = await world.user("bob", room, { profile });
		await owner.say(room, "welcome back");
		await again.sees("welcome back");
		await again.doesNotSee(/First rules|The service's terms/);

		const alice = await world.user("alice", room);
		const form = await alice.openConfiguration();
		await form.locator(`textarea[name="${FIELD.terms}"]`).fill("Second rules\nin two lines");
		await form.getByRole("button", { name: "Save" }).click();
		await again.sees(/^Second rules\sin two lines$/, again.terms("room"));
		await again.doesNotSee("The service's terms");

		const other = await world.room({ [FIELD.terms]: "Other rules" }, "terms");
		const elsewhere = await world.user("bob", other.room, { profile });
		await elsewhere.sees("Other rules", elsewhere.terms("room"));
		await elsewhere.doesNotSee("The service's terms");
	});

	it("shows the service's terms in a room that the user's join creates", async () => {
		const bob = await world.user("bob", world.address("terms"));
		await bob.sees("The service's terms", bob.terms("service"));
		await bob.doesNotSee("The service's terms", bob.history);
	});

	it("can be hidden in a browser that refuses to store it", async () => {
		const { room } = await world.room({}, "terms");
		const bob = await world.user("bob", room);
		await bob.page.evaluate(() => {
			localStorage.setItem = () => {
				throw new DOMException("full", "QuotaExceededError");
			};
		});
		await bob.terms("service").getByRole("button").click();
		await bob.terms("service").waitFor({ state: "hidden" });
		assert.equal(await bob.page.evaluate(() => localStorage.getItem("muc-guard-hidden-terms-global")), null);
	});

	it("takes terms only while the room advertises the filter", async () => {
		const { room, owner } = await world.room({}, "pretend");
		const bob = await world.user("bob", room);
		const rename = async (name) => {
			await owner.configure(room, { [FIELD.name]: name });
			await bob.sees(name, bob.room.locator("converse-muc-heading"));
		};

		await owner.say(room, "announce Unfiltered");
		await bob.sees("Unfiltered", bob.history);
		await rename("filters");
		await owner.say(room, "announce Filtered");
		await bob.sees("Filtered", bob.terms("room"));
		await rename("no longer");
		await owner.say(room, "announce Unfiltered again");
		await bob.sees("Unfiltered again", bob.history);
		await bob.doesNotSee("Unfiltered", bob.terms("room"));
	});

	it("never takes an occupant's message for terms, even if the filter missed it", async () => {
		const { room, owner } = await world.room({ [FIELD.name]: "filters" }, "pretend");
		await owner.say(room, "forged in the history", FORGED);
		const bob = await world.user("bob", room, { settings: { muc_history_max_stanzas: 10 } });
		await owner.say(`${room}/bob`, "forged in private", FORGED, "chat");
		await owner.say(room, "forged deep down", `<wrapper xmlns='urn:example'>${FORGED}</wrapper>`);
		await owner.say(room, "forged live", FORGED);
		for (const text of ["forged in the history", "forged deep down", "forged live"]) await bob.sees(text, bob.history);
		assert.equal(await bob.terms("room").count(), 0);
	});
});
