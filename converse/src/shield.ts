// The line that tells newcomers and moderators that the room's shield is up. Regulars see nothing.
import { beforeJoin, html, intercept } from "./converse";
import { refresh } from "./layout";
import { t } from "./strings";
import type { Room, View } from "./types";
import { attribute, child, isFromRoom, NS } from "./xml";

type Shield = "down" | "up" | "up-for-newcomer";

declare module "./types" {
	interface SessionAttributes {
		muc_guard_shield?: Shield;
	}
}

function sentence(room: Room): string {
	const shield = room.session.get("muc_guard_shield");
	if (shield === "up-for-newcomer") return t("shield_newcomer");
	return shield === "up" && room.getOwnRole() === "moderator" ? t("shield_moderator") : "";
}

// The line is there even when empty, as a screen reader announces only changes to a region that it knows.
export const view = (room: Room): View => html`<p class="muc-guard__line muc-guard__shield" role="status">${sentence(room)}</p>`;

function set(room: Room, shield: Shield): void {
	room.session.save({ muc_guard_shield: shield });
	refresh(room);
}

export function install(): void {
	// A shield that is down sends nothing.
	beforeJoin((room) => set(room, "down"));

	intercept((room, stanza) => {
		const shield = isFromRoom(room, stanza, "groupchat") && child(stanza, "shield", NS.GUARD);
		if (!shield) return false;
		if (attribute(shield, "state") !== "up") set(room, "down");
		else set(room, attribute(shield, "newcomer") === "true" ? "up-for-newcomer" : "up");
		return true;
	});
}
