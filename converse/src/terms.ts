// The service's and the room's terms, in boxes above the history.
import { around, beforeJoin, html } from "./converse";
import { focusField, refresh } from "./layout";
import { filtersTerms } from "./room-info";
import { t } from "./strings";
import type { Room, View } from "./types";
import { attribute, child, childText, isFromService } from "./xml";

const KINDS = ["global", "muc"] as const;
type Kind = (typeof KINDS)[number];

declare module "./types" {
	interface SessionAttributes {
		muc_guard_terms?: Partial<Record<Kind, string>>;
	}
}

/** One key for each kind, whatever the room. It holds the text that the user hid. */
const storageKey = (kind: Kind) => `muc-guard-hidden-terms-${kind}`;

/** For browsers that deny the page its localStorage. */
const hiddenOnThisPage = new Map<Kind, string>();

function hiddenText(kind: Kind): string | undefined {
	try {
		return hiddenOnThisPage.get(kind) ?? localStorage.getItem(storageKey(kind)) ?? undefined;
	} catch {
		return undefined;
	}
}

function hide(room: Room, kind: Kind, text: string): void {
	try {
		localStorage.setItem(storageKey(kind), text);
	} catch {
		hiddenOnThisPage.set(kind, text);
	}
	focusField(room);
	refresh(room);
}

function box(room: Room, kind: Kind): View {
	const text = room.session.get("muc_guard_terms")?.[kind];
	if (!text || text === hiddenText(kind)) return "";
	const title = t(`terms_${kind}`);
	return html`<section class="muc-guard__row muc-guard__terms" aria-label=${title}>
		<div class="muc-guard__content">
			<strong>${title}</strong>
			<p class="muc-guard__text" dir="auto">${text}</p>
		</div>
		<button type="button" aria-label=${t("hide_label", { what: title })} @click=${() => hide(room, kind, text)}>
			${t("hide")}
		</button>
	</section>`;
}

export const view = (room: Room): View => KINDS.map((kind) => box(room, kind));

function kindOf(stanza: Element): Kind | undefined {
	if (!isFromService(stanza)) return undefined;
	const type = attribute(child(stanza, "x-livechat-terms"), "type");
	return KINDS.find((kind) => kind === type);
}

export function install(): void {
	// Unset terms send nothing, so those of an earlier visit must not linger.
	beforeJoin((room) => room.session.save({ muc_guard_terms: {} }));

	around("handleMessageStanza", async (room, proceed, stanza) => {
		const kind = kindOf(stanza);
		if (!kind || !(await filtersTerms(room))) return proceed();
		room.session.save({ muc_guard_terms: { ...room.session.get("muc_guard_terms"), [kind]: childText(stanza, "body") } });
		refresh(room);
		return undefined;
	});
}
