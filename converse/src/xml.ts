import type { Room } from "./types";

export const NS = {
	GUARD: "urn:x-muc-guard:0",
	/** The 2007 proposal on MUC message moderation. */
	MODERATE: "http://jabber.org/protocol/muc#msg_moderate",
	/** XEP-0045. */
	MUC_USER: "http://jabber.org/protocol/muc#user",
	/** XEP-0421. */
	OCCUPANT_ID: "urn:xmpp:occupant-id:0",
	/** XEP-0377, and the XSF's proposal "Group Chat Reporting". */
	REPORTING: "urn:xmpp:reporting:1",
	GROUP_CHAT_REPORTING: "urn:xmpp:gcreport:0",
	/** XEP-0359. */
	STANZA_IDS: "urn:xmpp:sid:0",
	/** XEP-0059. */
	RSM: "http://jabber.org/protocol/rsm",
	/** RFC 6120. */
	STANZAS: "urn:ietf:params:xml:ns:xmpp-stanzas",
} as const;

type Parent = Element | null | undefined;

/** Direct children only: what lies deeper may be quoted or forwarded. The namespace defaults to the parent's. */
export function children(parent: Parent, name: string, namespace = parent?.namespaceURI): Element[] {
	return [...(parent?.children ?? [])].filter((each) => each.localName === name && each.namespaceURI === namespace);
}

export const child = (parent: Parent, name: string, namespace?: string): Element | undefined =>
	children(parent, name, namespace)[0];

export const childText = (parent: Parent, name: string, namespace?: string): string =>
	child(parent, name, namespace)?.textContent ?? "";

export const attribute = (element: Parent, name: string): string => element?.getAttribute(name) ?? "";

/** Whether the room itself speaks, rather than an occupant or the sender of an invitation. */
export function isFromRoom(room: Room, stanza: Element, type: string): boolean {
	return attribute(stanza, "from") === room.get("jid") && attribute(stanza, "type") === type;
}

/**
 * Whether a message to the whole room was written by the server, under a nickname of its own. An occupant's has an
 * occupant id, so this also rules out what was forged, and entered the history, before the room had a filter.
 */
export function isFromService(stanza: Element): boolean {
	return attribute(stanza, "type") === "groupchat" && !child(stanza, "occupant-id", NS.OCCUPANT_ID);
}

export interface StanzaError {
	type: string;
	condition: string;
	text: string;
}

export function errorOf(stanza: Element): StanzaError | undefined {
	if (attribute(stanza, "type") !== "error") return undefined;
	const error = child(stanza, "error");
	const condition = [...(error?.children ?? [])].find((each) => each.namespaceURI === NS.STANZAS)?.localName ?? "";
	return { type: attribute(error, "type"), condition, text: childText(error, "text", NS.STANZAS) || condition };
}
