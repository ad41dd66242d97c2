// The author's submissions, each with its state, above the message field.
import { html } from "../converse";
import { focusField } from "../layout";
import { t } from "../strings";
import type { Room, View } from "../types";
import { cancel, dismiss, maySubmit, type Submission, submissionsOf } from "./submissions";

function row(room: Room, { id, text, state, reason }: Submission): View {
	const [label, act] = state === "pending" ? (["cancel", cancel] as const) : (["hide", dismiss] as const);
	const onClick = (event: MouseEvent) => {
		// The second click of a double click would hit whatever has taken this button's place.
		if (event.detail > 1) return;
		act(room, id);
		focusField(room);
	};
	return html`<li class="muc-guard__row">
		<span class="muc-guard__badge" data-state=${state}>${t(state)}</span>
		<div class="muc-guard__content">
			<p class="muc-guard__text" dir="auto">${text}</p>
			${reason ? html`<p class="muc-guard__text muc-guard__note" dir="auto">${reason}</p>` : ""}
		</div>
		<button type="button" aria-label=${t(`${label}_label`, { what: text })} @click=${onClick}>${t(label)}</button>
	</li>`;
}

export function view(room: Room): View {
	const submissions = submissionsOf(room);
	return html`
		<div class="muc-guard__submissions" aria-live="polite">
			${submissions.length > 0
				? html`<ol aria-label=${t("submissions")}>${submissions.map((each) => row(room, each))}</ol>`
				: ""}
		</div>
		${maySubmit(room) ? html`<p class="muc-guard__line">${t("review_hint")}</p>` : ""}`;
}
