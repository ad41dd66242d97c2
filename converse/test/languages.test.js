import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { FIELD, useWorld } from "./support/world.js";

const languageOf = (locator) => locator.evaluate((element) => element.closest("[lang]").lang);

describe("languages", () => {
	const world = useWorld();

	for (const transport of ["WebSocket", "BOSH"]) {
		it(`speaks French, tells the room so over ${transport}, and shows its answers`, async () => {
			const { room, owner } = await world.room({ [FIELD.slowMode]: 90 }, "polyglot");
			const bosh = { websocket_url: "", bosh_service_url: `http://127.0.0.1:${world.server.ports.http}/http-bind` };
			const bob = await world.user("bob", room, { settings: { i18n: "fr", ...(transport === "BOSH" && bosh) } });
			await owner.receives(/iq reçu en fr/);
			await owner.receives(/presence reçu en fr/);

			const line = bob.room.getByText("Mode lent : 1 minute 30 secondes entre deux messages.");
			assert.equal(await languageOf(line), "fr");

			await (await world.peer("carol")).join(room);
			await bob.sees("presence reçu en en", bob.history);
			await bob.say("bonjour");
			await bob.sees("Non envoyé : message refusé en fr", bob.room.getByRole("alert"));

			// With the field in use, it is Converse that shows the error.
			await bob.room.locator("converse-muc-message-form").evaluate(({ model }) => void model.sendMessage({ body: "encore" }));
			await bob.sees("message refusé en fr", bob.message("encore"));
		});
	}

	it("matches a locale by its language, and lets the site's strings win", async () => {
		const { room, owner } = await world.room({ [FIELD.slowMode]: 60, [FIELD.terms]: "Be kind" }, "polyglot");
		const muc_guard_translations = { zh: { terms_muc: "群规" } };
		const bob = await world.user("bob", room, { settings: { i18n: "zh_CN", muc_guard_translations } });
		await bob.sees("群规");
		await bob.sees("慢速模式：两条消息须间隔1分钟。");
		await owner.receives(/presence reçu en zh-CN/);
	});

	it("marks its English as such, in a Converse whose language it lacks", async () => {
		const { room, owner } = await world.room({ [FIELD.slowMode]: 60 }, "tools");
		const carol = await world.peer("carol");
		await carol.join(room);
		await owner.leave(room);
		const alice = await world.user("alice", room, { settings: { i18n: "it" } });
		await carol.say(room, "ciao");
		assert.equal(await languageOf(alice.message("ciao")), "it");
		assert.equal(await languageOf(alice.message("ciao").getByText("Ban…")), "en");
		assert.equal(await languageOf(alice.switches), "en");
		assert.equal(await languageOf(alice.room.getByText("Slow mode: 1 minute")), "en");
	});

	it("counts in Russian, and takes the queue's keys from a Russian keyboard", async () => {
		const { room } = await world.room({ [FIELD.premoderation]: "unaffiliated" });
		const carol = await world.peer("carol");
		await carol.join(room);
		for (const text of ["first", "second", "third"]) await carol.submit(room, text);
		const alice = await world.user("alice", room, { settings: { i18n: "ru" } });
		const entries = alice.room.getByRole("list", { name: "Очередь модерации" }).getByRole("listitem");
		await entries.nth(2).waitFor();

		await alice.room.getByRole("button", { name: "Отклонить все" }).click();
		await alice.sees("3 сообщения, которые", alice.dialog);
		assert.equal(await languageOf(alice.dialog), "ru");
		await alice.confirm("Назад");

		await entries.first().dispatchEvent("keydown", { key: "ф", code: "KeyA" });
		await carol.receives(/type='accepted'/);
	});
});
