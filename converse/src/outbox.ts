// Converse shows a message as sent before the room has answered. The outbox remembers each one until the room does, so
// that a message that was refused or held can be taken out of the history again.
import { api, around, isRoom, perRoom } from "./converse";
import type { Room } from "./types";
import { attribute } from "./xml";

export interface Outgoing {
	/** As the user typed it. */
	text: string;
	/** Makes the history look as it did before. */
	withdraw(): void;
}

/** A room that drops a message never answers, so only this many are remembered. */
const CAPACITY = 50;

/** What Converse overwrites when the user corrects a message. */
const CORRECTED = ["body", "message", "edited", "references", "media_urls", "ogp_metadata", "origin_id", "received"];

const outboxOf = perRoom(() => ({ lastId: "", unanswered: new Map<string, Outgoing>() }));

/** The message that `answer` replies to, by stanza id. */
export function answeredBy(room: Room, answer: Element): Outgoing | undefined {
	return outboxOf(room).unanswered.get(attribute(answer, "id"));
}

export function install(): void {
	// A correction's stanza id is stored nowhere else.
	api.listen.on("createMessageStanza", (chat, data) => {
		if (isRoom(chat)) outboxOf(chat).lastId = attribute(data.stanza.tree(), "id");
		return data;
	});

	around("sendMessage", async (room, proceed, { body = "" }) => {
		const corrected = room.messages.findWhere({ correcting: true });
		const before = corrected && {
			...Object.fromEntries(CORRECTED.map((key) => [key, corrected.get(key)])),
			older_versions: structuredClone(corrected.get("older_versions")),
		};
		const message = await proceed();
		if (!message) return undefined;

		const { lastId, unanswered } = outboxOf(room);
		const withdraw = () => {
			unanswered.delete(lastId);
			if (!message.collection) return;
			if (before) message.save(before);
			else message.destroy();
		};
		unanswered.set(lastId, { text: body, withdraw });
		for (const id of [...unanswered.keys()].slice(0, -CAPACITY)) unanswered.delete(id);
		return message;
	});
}
