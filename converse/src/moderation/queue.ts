// A moderator's copy of the room's queue: fetched when moderation starts, then kept up by the room's notices.
import { intercept, onOwnRank, perRoom, stx } from "../converse";
import { refresh } from "../layout";
import { ask } from "../request";
import { t } from "../strings";
import type { Room } from "../types";
import { attribute, child, children, childText, NS, type StanzaError } from "../xml";
import { isActive } from "./activity";
import { type Held, parseHeld } from "./held";
import { noticeIn } from "./notice";

export type Action = "accept" | "reject";

export interface Entry extends Held {
	deciding?: boolean;
	/** Why the user's decision failed. */
	problem?: string;
	/** What became of it, once it has left the queue by no act of the user's. */
	fate?: string;
}

export const queueOf = perRoom(() => ({
	/** Oldest first. Replaced on each fetch, so that a fetch can tell that it is out of date. */
	entries: undefined as Map<string, Entry> | undefined,
	/** What the last notice said of a message that others dealt with. */
	news: "",
	loading: false,
	problem: "",
}));

export const isModerating = (room: Room): boolean => isActive(room) && room.getOwnRole() === "moderator";

export async function load(room: Room): Promise<void> {
	const queue = queueOf(room);
	const entries = new Map<string, Entry>();
	Object.assign(queue, { entries, news: "", loading: true, problem: "" });
	refresh(room);

	let after = "";
	while (queue.loading) {
		const paging = after && stx`<set xmlns="${NS.RSM}"><after>${after}</after></set>`;
		const { result, error } = await ask(room, "get", stx`<queue xmlns="${NS.GUARD}">${paging}</queue>`);
		if (queue.entries !== entries) return;
		const page = child(result, "queue", NS.GUARD);
		for (const held of children(page, "held").map(parseHeld)) {
			// One that a notice brought ahead of its page now moves to its place.
			const entry = Object.assign(entries.get(held.id) ?? held, { copies: held.copies });
			entries.delete(held.id);
			entries.set(held.id, entry);
		}
		after = childText(child(page, "set", NS.RSM), "last");
		queue.problem = error?.text ?? "";
		queue.loading = !error && after !== "" && attribute(page, "complete") !== "true";
		refresh(room);
	}
}

/** Fetches or drops the queue, after a change in the user's role or in whether moderation is active. */
export function follow(room: Room): void {
	const queue = queueOf(room);
	if (!isModerating(room)) queue.entries = undefined;
	else if (!queue.entries) void load(room);
}

/** `id` may be a list. Returns the room's refusal, if there is one. */
export async function sendDecision(room: Room, id: string, action: Action, reason = ""): Promise<StanzaError | undefined> {
	const why = reason && stx`<reason>${reason}</reason>`;
	return (await ask(room, "set", stx`<decide xmlns="${NS.GUARD}" id="${id}" action="${action}">${why}</decide>`)).error;
}

export async function decide(room: Room, entry: Entry, action: Action, reason = ""): Promise<void> {
	if (entry.deciding || entry.fate) return;
	Object.assign(entry, { deciding: true, problem: "" });
	refresh(room);
	const error = await sendDecision(room, entry.id, action, reason);
	entry.deciding = false;
	if (!error) queueOf(room).entries?.delete(entry.id);
	else if (error.condition === "item-not-found") entry.fate ??= t("left_queue", { nick: entry.nick });
	else entry.problem = error.text;
	refresh(room);
}

function fateOf({ nick }: Entry, settled: Element): string {
	const outcome = attribute(settled, "outcome");
	const moderator = attribute(settled, "by");
	const decided = moderator && (outcome === "accepted" || outcome === "rejected");
	const fate = decided ? t(`${outcome}_by`, { moderator, nick }) : t("left_queue", { nick });
	return `${fate} ${childText(settled, "reason")}`.trim();
}

function onNotice(room: Room, notice: Element): void {
	const queue = queueOf(room);
	for (const held of children(notice, "held", NS.GUARD).map(parseHeld)) {
		if (!queue.entries?.has(held.id)) queue.entries?.set(held.id, held);
		if (room.get("hidden")) room.save({ has_activity: true });
	}
	for (const copies of children(notice, "copies", NS.GUARD)) {
		const entry = queue.entries?.get(attribute(copies, "id"));
		if (entry) entry.copies = Number(attribute(copies, "count"));
	}
	for (const settled of children(notice, "settled", NS.GUARD)) {
		const entry = queue.entries?.get(attribute(settled, "id"));
		if (entry) queue.news = entry.fate = fateOf(entry, settled);
	}
	refresh(room);
}

/** A notice's text restates its markup. One without markup, or in answer to a typed command, has more to say. */
function isWorthShowing(stanza: Element, notice: Element): boolean {
	const hasMarkup = ["held", "settled", "copies", "queue"].some((name) => child(stanza, name, NS.GUARD));
	return !hasMarkup || attribute(notice, "requested") === "true";
}

export function install(): void {
	onOwnRank(follow);

	intercept((room, stanza) => {
		const notice = noticeIn(room, stanza);
		if (notice) onNotice(room, stanza);
		return notice !== undefined && !isWorthShowing(stanza, notice);
	});
}
