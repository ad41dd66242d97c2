// The room's switches, behind a button in the toolbar. They are drawn from what the room lists, whatever that is.
import { api, html, isRoom } from "../converse";
import { closeButton, openDialog, problemLine } from "../dialog";
import { refresh } from "../layout";
import { langAttribute, t } from "../strings";
import type { Room, View } from "../types";
import { act } from "./act";
import { load, switchesOf, type Tool } from "./catalogue";

type Setter = (value: string) => Promise<void>;

/** Buttons, as the arrow keys would set each option of a list or a radio group on their way. */
function choice({ value, options }: Tool, set: Setter): View {
	return html`<div class="muc-guard__options">
		${options.map((option) => html`<button type="button" aria-pressed=${option.value === value}
			?autofocus=${option.value === value} @click=${() => set(option.value)}>${option.label}</button>`)}
	</div>`;
}

function textField({ name, title, value }: Tool, set: Setter): View {
	async function submit(event: SubmitEvent): Promise<void> {
		event.preventDefault();
		const form = event.target as HTMLFormElement;
		await set(form.querySelector("input")?.value.trim() ?? "");
		// Back to the value in force, which need not be the one that was asked for.
		form.reset();
	}
	return html`
		<form class="muc-guard__reason" @submit=${submit}>
			<input type="text" required autocomplete="off" aria-label=${title} value=${value}>
			<button type="submit">${t("set")}</button>
		</form>
		${name === "slow" ? html`<p class="muc-guard__note">${t("slow_mode_values")}</p>` : ""}`;
}

function open(room: Room): void {
	let outcome: Awaited<ReturnType<typeof act>> = { answer: "" };

	const setterOf = ({ name }: Tool): Setter => async (value) => {
		outcome = await act(room, name, { value });
		refresh(room);
		await load(room);
	};

	openDialog(room, t("switches"), (close) => {
		const switches = switchesOf(room);
		if (switches.length === 0 && !outcome.problem) return "";
		return html`
			${switches.map((tool) => html`<fieldset>
				<legend>${tool.title}</legend>
				${(tool.options.length > 0 ? choice : textField)(tool, setterOf(tool))}
			</fieldset>`)}
			${problemLine(outcome.problem ?? "")}
			<div class="muc-guard__buttons">
				<p class="muc-guard__content muc-guard__text" role="status">${outcome.answer}</p>
				${closeButton("close", close)}
			</div>`;
	});
}

export function install(): void {
	api.listen.on("getToolbarButtons", ({ model: room }, buttons) => {
		if (!isRoom(room) || switchesOf(room).length === 0) return buttons;
		return [...buttons, html`<button type="button" class="btn" title=${t("switches")} aria-label=${t("switches")}
			lang=${langAttribute()} aria-haspopup="dialog" @click=${() => open(room)}>
			<converse-icon color="var(--muc-color)" class="fa fa-gavel" size="1em"></converse-icon>
		</button>`];
	});
}
