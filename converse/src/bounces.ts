// A message that the room refuses goes back into the message field, with the reason above it.
import { around, html, intercept, perRoom } from "./converse";
import { messageForm, refresh } from "./layout";
import { answeredBy } from "./outbox";
import { t } from "./strings";
import type { Room, View } from "./types";
import { errorOf, isFromRoom } from "./xml";

const refusalOf = perRoom(() => ({ reason: "" }));

function showRefusal(room: Room, reason: string): void {
	refusalOf(room).reason = reason;
	refresh(room);
}

export function view(room: Room): View {
	const { reason } = refusalOf(room);
	return reason && html`<p class="muc-guard__line muc-guard__problem" role="alert">${t("not_sent", { reason })}</p>`;
}

export function install(): void {
	intercept((room, stanza) => {
		const error = errorOf(stanza);
		// On `not-acceptable`, Converse checks whether it must rejoin.
		if (!error || error.condition === "not-acceptable" || !isFromRoom(room, stanza, "error")) return false;
		const outgoing = answeredBy(room, stanza);
		const form = messageForm(room);
		// With no empty field to return to, the message stays in the history, where Converse marks it as failed.
		if (!outgoing || form?.querySelector("textarea")?.value !== "") return false;

		outgoing.withdraw();
		form.insertIntoTextArea(outgoing.text, true);
		showRefusal(room, error.text);
		return true;
	});

	around("sendMessage", (room, proceed) => {
		showRefusal(room, "");
		return proceed();
	});
}
