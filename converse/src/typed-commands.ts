// Nobody else sees a typed command or report, so it must not sit in the history as if they had.
import { around } from "./converse";
import { isModerating } from "./moderation/queue";
import { takesReports } from "./room-info";
import { hasTools } from "./tools/catalogue";
import type { Room } from "./types";

function isCommand(room: Room, body: string): boolean {
	return (isModerating(room) && /^\s*[!！]\s*(accept|reject|queue)(?!\p{L})/iu.test(body))
		|| (hasTools(room) && /^\s*[!！]\s*mod(?![\p{L}\p{N}])/iu.test(body))
		|| (takesReports(room) && /^\s*[!！]\s*report(?!\p{L})/iu.test(body));
}

export function install(): void {
	around("sendMessage", async (room, proceed, { body = "" }) => {
		const message = await proceed();
		if (isCommand(room, body) && !message?.get("edited")) message?.destroy();
		return message;
	});
}
