// A held message, as a moderator must see it: everything that accepting it would publish.
import { t } from "../strings";
import { attribute, child, children, childText, NS } from "../xml";

export interface Held {
	id: string;
	nick: string;
	occupantId: string;
	/** How many further messages it stands for. */
	copies: number;
	/** Why a filter or reports have held it, in words. Empty for any other cause. */
	reason: string;
	/** One for each language. */
	bodies: string[];
	/** What else it carries, in words or as XML. */
	extras: string[];
}

const CAUSES = ["spam_text", "spam_model", "link", "attachment", "invitation", "word", "reports"] as const;

/** What clients add to every message. Without text inside, it says nothing of its own. */
const ROUTINE = new Set<string | null>([
	NS.OCCUPANT_ID,
	"http://jabber.org/protocol/chatstates",
	"urn:xmpp:chat-markers:0",
	"urn:xmpp:fallback:0",
	"urn:xmpp:hints",
	"urn:xmpp:receipts",
	"urn:xmpp:reply:0",
	"urn:xmpp:sid:0",
]);

function isRoutine(payload: Element): boolean {
	const isMention = payload.namespaceURI === "urn:xmpp:reference:0" && attribute(payload, "type") === "mention";
	return (isMention || ROUTINE.has(payload.namespaceURI)) && !payload.textContent.trim();
}

function describe(payload: Element): string {
	const url = payload.namespaceURI === "jabber:x:oob" && payload.childElementCount === 1 && childText(payload, "url");
	if (url) return t("attachment", { url });
	if (payload.namespaceURI === "urn:xmpp:message-correct:0" && !payload.hasChildNodes()) return t("correction");
	return t("payload", { xml: new XMLSerializer().serializeToString(payload) });
}

export function parseHeld(held: Element): Held {
	const message = child(held, "message", "jabber:client");
	const bodies = children(message, "body");
	const others = [...(message?.children ?? [])].filter((each) => !bodies.includes(each) && !isRoutine(each));
	const cause = CAUSES.find((known) => known === attribute(held, "cause").replace("-", "_"));
	return {
		id: attribute(held, "id"),
		nick: attribute(held, "nick"),
		occupantId: attribute(child(message, "occupant-id", NS.OCCUPANT_ID), "id"),
		copies: Number(attribute(held, "copies")),
		reason: cause ? t(`held_by_${cause}`) : "",
		bodies: bodies.map((body) => body.textContent),
		extras: others.map(describe),
	};
}
