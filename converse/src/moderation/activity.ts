// Whether moderation is active in a room, as its `start` and `stop` say.
import { around, beforeJoin } from "../converse";
import { messageForm, refresh } from "../layout";
import type { Room } from "../types";
import { attribute, child, children, isFromRoom, NS } from "../xml";

declare module "../types" {
	interface SessionAttributes {
		muc_guard_moderation?: boolean;
	}
}

export const isActive = (room: Room): boolean => room.session.get("muc_guard_moderation") === true;

/** The role that a presence gives the user, if it is the user's own. */
function ownRoleIn(presence: Element): string | undefined {
	const user = child(presence, "x", NS.MUC_USER);
	const isOwn = children(user, "status").some((status) => attribute(status, "code") === "110");
	return isOwn ? attribute(child(user, "item"), "role") : undefined;
}

/** The room tells nobody else of a `stop`. */
function isTold(room: Room, role: string): boolean {
	return role === "moderator" || (role === "visitor" && room.features.get("moderated") === true);
}

export function install(onChange: (room: Room) => void): void {
	function setActive(room: Room, active: boolean): void {
		if (active === isActive(room)) return;
		// A visitor's field is about to go. This makes Converse keep its text as the draft.
		if (!active) messageForm(room)?.querySelector("textarea")?.dispatchEvent(new Event("change"));
		room.session.save({ muc_guard_moderation: active });
		onChange(room);
		refresh(room);
	}

	beforeJoin((room) => setActive(room, false));

	around("onPresence", (room, proceed, presence) => {
		const action = isFromRoom(room, presence, "") && attribute(child(presence, "action", NS.MODERATE), "type");
		const role = ownRoleIn(presence);
		if (action === "start" || action === "stop") setActive(room, action === "start");
		else if (role && !isTold(room, role)) setActive(room, false);
		return proceed();
	});
}
