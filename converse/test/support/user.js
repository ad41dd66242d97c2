// A person at the demo's page. Controls are found by role and label, as a screen reader finds them.
import assert from "node:assert/strict";

export class User {
	constructor(page) {
		this.page = page;
		this.room = page.locator("converse-muc > .box-flyout:visible");
		this.field = this.room.getByPlaceholder("Message", { exact: true });
		this.history = this.room.locator(".chat-content");
		this.countdown = this.room.getByRole("timer");
		this.queue = this.room.getByRole("list", { name: "Moderation queue" });
		this.submissions = this.room.getByRole("list", { name: "Your submissions" });
		this.switches = this.room.getByRole("button", { name: "Room switches" });
		this.dialog = page.locator("dialog");
	}

	async say(text) {
		await this.field.fill(text);
		await this.field.press("Enter");
	}

	sees(text, where = this.room) {
		return where.getByText(text).first().waitFor();
	}

	noLongerSees(text, where = this.room) {
		return where.getByText(text).first().waitFor({ state: "hidden" });
	}

	/** Proves something only once a later stanza is known to have been shown. */
	async doesNotSee(text, where = this.room) {
		assert.equal(await where.getByText(text).count(), 0, `${text} is shown`);
	}

	async fieldHolds(text) {
		await this.page.waitForFunction(([field, text]) => field.value === text, [await this.field.elementHandle(), text]);
	}

	/** The one element with this text is the text itself: none of it became markup. */
	async seesAsText(text, where) {
		await this.sees(text, where);
		assert.equal(await this.page.locator(".muc-guard :is(img, b, script)").count(), 0);
	}

	terms(of) {
		return this.room.getByRole("region", { name: `Terms of this ${of}` });
	}

	queueCounts(count) {
		return this.room.getByRole("status").filter({ hasText: new RegExp(`Moderation queue\\s+${count}\\s*$`) }).waitFor();
	}

	held(text) {
		return this.queue.getByRole("listitem").filter({ has: this.page.getByText(text, { exact: true }) });
	}

	submission(text) {
		return this.submissions.getByRole("listitem").filter({ hasText: text });
	}

	message(text) {
		return this.history.locator(".chat-msg").filter({ hasText: text });
	}

	async chooseOnMessage(text, item) {
		// The item is there once the room has said what this user may do.
		await this.message(text).getByText(item).waitFor({ state: "attached" });
		await this.message(text).locator(".chat-msg__actions > button").press("Space");
		await this.message(text).getByRole("button", { name: item }).press("Space");
	}

	async confirm(verb) {
		await this.dialog.getByRole("button", { name: verb, exact: true }).click();
		await this.dialog.waitFor({ state: "detached" });
	}

	async openConfiguration() {
		// Not through the menu, which Converse closes whenever it draws the heading again.
		await this.room.getByText("Configure", { exact: true }).dispatchEvent("click");
		return this.page.locator("converse-muc-config-modal");
	}

	async reload() {
		await this.page.reload();
		await this.history.waitFor();
	}
}
