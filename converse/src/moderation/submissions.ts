// The author's side of moderation: submitting, following each submission to its outcome, and cancelling.
import { api, around, converse, intercept, isRoom, stx } from "../converse";
import { refresh } from "../layout";
import { answeredBy } from "../outbox";
import type { Room } from "../types";
import { attribute, child, childText, errorOf, isFromRoom, NS } from "../xml";
import { isActive } from "./activity";
import { noticeIn } from "./notice";

const OUTCOMES = ["accepted", "rejected", "cancelled", "error"] as const;

export interface Submission {
	/** The room's name for it. */
	id: string;
	stanzaId: string;
	text: string;
	/** `ended` is an outcome that came while the user was away. */
	state: "pending" | "ended" | (typeof OUTCOMES)[number];
	reason?: string;
	/** The stanza id of the last request to cancel it. */
	cancelId?: string;
}

declare module "../types" {
	interface RoomAttributes {
		/** Oldest first. Kept with the room, as a submission outlives a reload or a rejoin. */
		muc_guard_submissions_v1?: Submission[];
	}
}

const MOST_FINISHED = 10;

export const submissionsOf = (room: Room): Submission[] => room.get("muc_guard_submissions_v1") ?? [];

export function maySubmit(room: Room): boolean {
	return room.isEntered() && isActive(room) && room.getOwnRole() === "visitor";
}

function store(room: Room, submissions: Submission[]): void {
	const forgotten = submissions.filter(({ state }) => state !== "pending").slice(0, -MOST_FINISHED);
	room.save({ muc_guard_submissions_v1: submissions.filter((each) => !forgotten.includes(each)) });
	refresh(room);
}

/** Changes the pending submission whose `key` is `value`, and says whether there was one. */
function update(room: Room, key: "id" | "stanzaId" | "cancelId", value: string, changes: Partial<Submission>): boolean {
	const all = submissionsOf(room);
	const found = all.find((each) => each.state === "pending" && each[key] === value);
	if (found) store(room, all.map((each) => (each === found ? { ...each, ...changes } : each)));
	return found !== undefined;
}

export function dismiss(room: Room, id: string): void {
	store(room, submissionsOf(room).filter((each) => each.id !== id));
}

export function cancel(room: Room, id: string): void {
	const cancelId = converse.env.u.getUniqueId();
	update(room, "id", id, { cancelId, reason: "" });
	api.send(stx`<message xmlns="jabber:client" to="${room.get("jid")}" type="groupchat" id="${cancelId}">
		<x xmlns="${NS.MODERATE}"><action type="cancel" id="${id}"/></x>
	</message>`);
}

function onAction(room: Room, stanza: Element): boolean {
	const action = child(child(stanza, "x", NS.MODERATE), "action");
	if (!action || !(isFromRoom(room, stanza, "groupchat") || noticeIn(room, stanza))) return false;
	const id = attribute(action, "id");
	const type = attribute(action, "type");

	const outgoing = type === "pending" && answeredBy(room, stanza);
	if (outgoing) {
		// The history shows what the room has seen. If accepted, the message comes back like any other.
		outgoing.withdraw();
		const others = submissionsOf(room).filter((each) => each.id !== id && each.state !== "accepted");
		store(room, [...others, { id, stanzaId: attribute(stanza, "id"), text: outgoing.text, state: "pending" }]);
	}
	const state = OUTCOMES.find((outcome) => outcome === type);
	if (state) update(room, "id", id, { state, reason: childText(action, "reason") });
	return true;
}

function onFailedCancel(room: Room, stanza: Element): boolean {
	const error = errorOf(stanza);
	const cancelId = attribute(stanza, "id");
	if (!error || !submissionsOf(room).some((each) => each.cancelId === cancelId)) return false;
	update(room, "cancelId", cancelId, error.condition === "item-not-found" ? { state: "ended" } : { reason: error.text });
	return true;
}

export function install(): void {
	around("canPostMessages", (room, proceed) => proceed() || maySubmit(room));

	api.listen.on("createMessageStanza", (chat, data) => {
		if (!isRoom(chat)) return data;
		const message = data.stanza.tree();
		// Converse addresses the correction of a message that it received, as an accepted one is, to the user.
		message.setAttribute("to", chat.get("jid"));
		if (maySubmit(chat)) message.append(stx`<x xmlns="${NS.MODERATE}"/>`.tree());
		return data;
	});

	intercept((room, stanza) => onAction(room, stanza) || onFailedCancel(room, stanza));

	// The room keeps no outcome for an author who is away, but an accepted message turns up in the history.
	api.listen.on("parseMUCMessage", (stanza, parsed, room) => {
		if (parsed.sender === "me" && parsed.msgid && !errorOf(stanza)) {
			update(room, "stanzaId", parsed.msgid, { state: "accepted" });
		}
		return parsed;
	});
}
