// Nobody else sees a moderator's typed command, so it must not sit in the history as if they had.
import { around } from "./converse";
import { isModerating } from "./moderation/queue";
import { hasTools } from "./tools/catalogue";
import type { Room } from "./types";

function isCommand(room: Room, body: string): boolean {
	return (isModerating(room) && /^\s*[!！]\s*(accept|reject|queue)(?!\p{L})/iu.test(body))
		|| (hasTools(room) && /^\s*[!！]\s*mod(?![\p{L}\p{N}])/iu.test(body));
}

export function install(): void {
	around("sendMessage", async (room, proceed, { body = "" }) => {
		const message = await proceed();
		if (isCommand(room, body) && !message?.get("edited")) message?.destroy();
		return message;
	});
}
