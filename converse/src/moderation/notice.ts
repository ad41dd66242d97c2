import { filtersModeration } from "../room-info";
import type { Room } from "../types";
import { child, isFromService, NS } from "../xml";

/** The marker of a text that the moderation module wrote for other clients. The markup beside it can be trusted. */
export function noticeIn(room: Room, stanza: Element): Element | undefined {
	return filtersModeration(room) && isFromService(stanza) ? child(stanza, "notice", NS.GUARD) : undefined;
}
