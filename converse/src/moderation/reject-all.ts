// Rejects what waits when the moderator asks. What arrives while they confirm stays, as they have not seen it.
import { confirm } from "../confirmation";
import { html } from "../converse";
import { t } from "../strings";
import type { Room } from "../types";
import { type Entry, sendDecision } from "./queue";

/** The server takes no longer list. */
const MOST_IDS = 1000;

export function proposeRejectingAll(room: Room, waiting: Entry[]): void {
	const ids = waiting.slice(0, MOST_IDS).map(({ id }) => id);
	confirm(room, {
		title: t("reject_all"),
		verb: t("reject"),
		details: html`<p>${t("reject_all_effect", { count: String(ids.length) })}</p>`,
		// The room sums up in a notice, which shows in the history.
		perform: async ({ reason }) => (await sendDecision(room, ids.join(" "), "reject", reason?.trim()))?.text,
	});
}
