import { api, stx } from "./converse";
import { t } from "./strings";
import type { Room, Stanza } from "./types";
import { errorOf, type StanzaError } from "./xml";

/** Sends an iq to the room. No answer is an error like any other. */
export async function ask(room: Room, type: "get" | "set", request: Stanza): Promise<{ result?: Element; error?: StanzaError }> {
	const iq = stx`<iq xmlns="jabber:client" to="${room.get("jid")}" type="${type}">${request}</iq>`;
	const answer = api.connection.connected() ? await api.sendIQ(iq, undefined, false) : null;
	if (!answer) return { error: { type: "wait", condition: "remote-server-timeout", text: t("no_answer") } };
	const error = errorOf(answer);
	return error ? { error } : { result: answer };
}
