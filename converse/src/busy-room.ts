// A room that is over its rate limit answers a join with `wait`. Converse ignores that, and would spin for ever.
import { around, converse, perRoom } from "./converse";
import { t } from "./strings";
import type { Room } from "./types";
import { errorOf } from "./xml";

/** Each is stretched by up to a half, so that a crowd does not come back all at once. */
const RETRY_DELAYS_MS = [2000, 4000, 8000, 16000];

const joinOf = perRoom(() => ({ refusals: 0 }));

const isJoining = (room: Room) => room.session.get("connection_status") === converse.ROOMSTATUS.CONNECTING;

function retry(room: Room, reason: string): void {
	const join = joinOf(room);
	const delay = RETRY_DELAYS_MS[join.refusals++];
	if (delay) {
		setTimeout(() => isJoining(room) && void room.rejoin(), delay * (1 + Math.random() / 2));
	} else {
		join.refusals = 0;
		room.setDisconnectionState(t("join_refused"), reason);
	}
}

export function install(): void {
	around("onPresence", (room, proceed, stanza) => {
		const error = errorOf(stanza);
		if (!error) joinOf(room).refusals = 0;
		else if (error.type === "wait" && isJoining(room)) retry(room, error.text);
		return proceed();
	});
}
