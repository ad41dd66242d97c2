// Asks a moderator before something is done to others, and for their reason.
import { html } from "./converse";
import { closeButton, openDialog, problemLine } from "./dialog";
import { refresh } from "./layout";
import { t } from "./strings";
import type { Room, View } from "./types";

interface Question {
	title: string;
	/** What will happen, and any field besides the reason. */
	details: View;
	/** The label of the button that confirms. */
	verb: string;
	/** Gets the fields by name. Returns why it failed, if it did. */
	perform: (fields: Partial<Record<string, string>>) => Promise<string | undefined>;
}

export function confirm(room: Room, { title, details, verb, perform }: Question): void {
	let isBusy = false;
	let problem = "";

	async function submit(event: SubmitEvent, close: () => void): Promise<void> {
		event.preventDefault();
		if (isBusy) return;
		const fields = Object.fromEntries(new FormData(event.target as HTMLFormElement)) as Record<string, string>;
		[isBusy, problem] = [true, ""];
		refresh(room);
		[isBusy, problem] = [false, (await perform(fields)) ?? ""];
		if (problem) refresh(room);
		else close();
	}

	openDialog(room, title, (close) => html`<form @submit=${(event: SubmitEvent) => submit(event, close)}>
		${details}
		<label>${t("reason")}<input type="text" name="reason" maxlength="300" autocomplete="off" autofocus></label>
		${problemLine(problem)}
		<div class="muc-guard__buttons">
			<button type="submit" data-action="confirm" aria-disabled=${isBusy}>${verb}</button>
			${closeButton("back", close)}
		</div>
	</form>`);
}
