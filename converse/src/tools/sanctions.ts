// Spam, timeout, ban and purge: the question before, and the room's answer after.
import { confirm } from "../confirmation";
import { around, html, perRoom } from "../converse";
import { focusField, refresh } from "../layout";
import { formatDuration, t } from "../strings";
import type { Room, View } from "../types";
import { act } from "./act";
import { allows } from "./catalogue";

const SANCTIONS = ["spam", "timeout", "ban", "purge"] as const;
export type Sanction = (typeof SANCTIONS)[number];

/** The author of a message. */
export interface Author {
	/** How the room is told who is meant. Never by nickname, as those change hands. */
	reference: { "occupant-id": string } | { held: string };
	nick: string;
	text: string;
}

const TIMEOUTS = [60, 600, 3600, 86_400];
const USUAL_TIMEOUT = 600;

const answerOf = perRoom(() => ({ text: "" }));

export const sanctionsIn = (room: Room): Sanction[] => SANCTIONS.filter((sanction) => allows(room, sanction));

export function showAnswer(room: Room, text: string): void {
	answerOf(room).text = text;
	refresh(room);
}

const durationField = (): View => html`<label>${t("duration")}<select name="duration">
	${TIMEOUTS.map((seconds) => html`<option value=${seconds} ?selected=${seconds === USUAL_TIMEOUT}>
		${formatDuration(seconds)}
	</option>`)}
</select></label>`;

export const quotation = ({ nick, text }: Author): View => html`<blockquote class="muc-guard__content">
	<strong><bdi>${nick}</bdi></strong>
	<p class="muc-guard__text" dir="auto">${text}</p>
</blockquote>`;

export function propose(room: Room, sanction: Sanction, author: Author): void {
	confirm(room, {
		title: t(`${sanction}_title`),
		verb: t(sanction),
		details: html`
			${quotation(author)}
			<p>${t(`${sanction}_effect`)}</p>
			${sanction === "timeout" ? durationField() : ""}`,
		async perform({ duration, reason }) {
			const { answer, problem } = await act(room, sanction, { ...author.reference, duration }, reason?.trim());
			showAnswer(room, answer);
			return problem;
		},
	});
}

export function view(room: Room): View {
	const { text } = answerOf(room);
	const hide = () => {
		focusField(room);
		showAnswer(room, "");
	};
	return html`<div role="status">
		${text && html`<div class="muc-guard__line muc-guard__answer">
			<p class="muc-guard__content muc-guard__text">${text}</p>
			<button type="button" aria-label=${t("hide_label", { what: text })} @click=${hide}>${t("hide")}</button>
		</div>`}
	</div>`;
}

export function install(): void {
	around("sendMessage", (room, proceed) => {
		showAnswer(room, "");
		return proceed();
	});
}
