// Holds the user's next message until the room's slow mode would let it pass (XEP-0500).
import { around, intercept } from "../converse";
import { refresh } from "../layout";
import { answeredBy } from "../outbox";
import { slowModeDuration } from "../room-info";
import type { Room } from "../types";
import { errorOf } from "../xml";

declare module "../types" {
	interface RoomAttributes {
		/** The last message that counted. Kept with the room, as the server's timer outlives a reload or a rejoin. */
		muc_guard_last_sent_v1?: { time: number; answered: boolean } | null;
	}
}

/** The server's clock and ours do not tick quite alike. */
const MARGIN_MS = 200;

export function isExempt(room: Room): boolean {
	return room.getOwnRole() === "moderator" || ["owner", "admin"].includes(room.getOwnAffiliation());
}

const applies = (room: Room) => slowModeDuration(room) > 0 && !isExempt(room);

export function millisecondsLeft(room: Room): number {
	const last = room.get("muc_guard_last_sent_v1");
	// A time in the future means that the clock was set back. The server still has the last word.
	if (!last || last.time > Date.now() || !applies(room)) return 0;
	return Math.max(0, last.time + slowModeDuration(room) * 1000 + MARGIN_MS - Date.now());
}

function setLastSent(room: Room, last: { time: number; answered: boolean } | null): void {
	room.save({ muc_guard_last_sent_v1: last });
	refresh(room);
}

export function install(): void {
	around("sendMessage", async (room, proceed, { oob_url }) => {
		// Converse keeps the text of a message that is not sent, but forgets an upload: that one is left to the server.
		if (millisecondsLeft(room) > 0 && !oob_url) return undefined;
		const message = await proceed();
		if (message && applies(room)) setLastSent(room, { time: Date.now(), answered: false });
		return message;
	});

	// The server's timer starts when the message arrives, however late that is. A refused message starts none.
	intercept((room, stanza) => {
		if (room.get("muc_guard_last_sent_v1")?.answered === false && answeredBy(room, stanza)) {
			setLastSent(room, errorOf(stanza) ? null : { time: Date.now(), answered: true });
		}
		return false;
	});
}
