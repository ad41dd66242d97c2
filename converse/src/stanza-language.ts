// Tells rooms the user's language, so that they answer in it. Whatever its locale, Converse opens a BOSH stream as "en",
// and a WebSocket with no language, which Prosody takes for "en".
import { api, around, localeTag } from "./converse";
import { attribute } from "./xml";

/** Converse's own list of chats gets a room too late: after its join has been sent. */
const rooms = new Set<string>();

function mark(stanza: Element): void {
	const recipient = attribute(stanza, "to").replace(/\/.*/, "");
	if (rooms.has(recipient) && !stanza.hasAttribute("xml:lang")) stanza.setAttribute("xml:lang", localeTag());
}

export function install(): void {
	around("initialize", (room, proceed) => {
		rooms.add(room.get("jid"));
		return proceed();
	});

	// Converse's own `send` event comes when the stanza has left.
	api.listen.on("connectionInitialized", () => {
		const connection = api.connection.get();
		const send = connection.send.bind(connection);
		connection.send = (stanzas) => {
			for (const stanza of [stanzas ?? []].flat()) mark("tree" in stanza ? stanza.tree() : stanza);
			send(stanzas);
		};
	});
}
