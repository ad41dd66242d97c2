// The line that says that slow mode is on, with the countdown to the next message.
import { html, perRoom } from "../converse";
import { messageForm, refresh } from "../layout";
import { slowModeDuration } from "../room-info";
import { formatDuration, t } from "../strings";
import type { Room, View } from "../types";
import { isExempt, millisecondsLeft } from "./hold";

const tickOf = perRoom(() => ({ timer: 0 }));

/** Asks for a redraw at the moment when the number of seconds changes. */
function keepCounting(room: Room, left: number): void {
	const tick = tickOf(room);
	clearTimeout(tick.timer);
	if (left > 0) tick.timer = setTimeout(() => refresh(room), left % 1000 || 1000);
}

export function view(room: Room): View {
	const duration = slowModeDuration(room);
	const left = millisecondsLeft(room);
	keepCounting(room, left);
	messageForm(room)?.querySelector(".send-button")?.toggleAttribute("disabled", left > 0);
	if (duration === 0) return "";

	const seconds = Math.min(duration, Math.ceil(left / 1000));
	return html`<p class="muc-guard__line muc-guard__slow-mode">
		<span role="status">
			${t("slow_mode", { duration: formatDuration(duration) })} ${isExempt(room) ? t("slow_mode_exempt") : ""}
		</span>
		${left > 0 ? html`<strong role="timer">${t("slow_mode_wait", { duration: formatDuration(seconds) })}</strong>` : ""}
	</p>`;
}
