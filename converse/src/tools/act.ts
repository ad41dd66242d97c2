import { converse } from "../converse";
import { ask } from "../request";
import type { Room } from "../types";
import { child, childText, NS } from "../xml";

/** Has the room perform an action. Returns its answer or its refusal, in words. */
export async function act(
	room: Room,
	action: string,
	attributes: Partial<Record<string, string>>,
	reason = "",
): Promise<{ answer: string; problem?: string }> {
	const request = converse.env.$build("act", { xmlns: NS.GUARD, action, ...attributes });
	if (reason) request.c("reason").t(reason);
	const { result, error } = await ask(room, "set", request);
	return { answer: childText(child(result, "done", NS.GUARD), "text"), problem: error?.text };
}
