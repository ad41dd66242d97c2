// A modal dialog about a room. The browser keeps the focus inside, and closes it on Escape.
import { html, render } from "./converse";
import { focusField, root, watch } from "./layout";
import { langAttribute, t } from "./strings";
import type { Room, View } from "./types";

/** `content` is drawn again whenever the room is. Once it gives nothing, the dialog closes. */
export function openDialog(room: Room, title: string, content: (close: () => void) => View): void {
	const dialog = Object.assign(document.createElement("dialog"), { className: "muc-guard", ariaLabel: title, lang: langAttribute() });
	const close = () => dialog.close();
	const draw = () => {
		const view = room.isEntered() && content(close);
		if (view) render(html`<h2>${title}</h2>${view}`, dialog);
		else close();
	};
	const stopWatching = watch(room, draw);

	// The key or the double click that opened it must not also answer it.
	dialog.addEventListener("keydown", (event) => {
		if (event.repeat && event.key === "Enter") event.preventDefault();
	});
	dialog.addEventListener("click", (event) => {
		if (event.detail > 1) event.preventDefault();
	});
	dialog.addEventListener("close", () => {
		stopWatching();
		dialog.remove();
		// What had the focus before may be gone.
		if (!root().querySelector(":focus")) focusField(room);
	});

	root().querySelector("#conversejs")?.append(dialog);
	draw();
	dialog.showModal();
}

export const problemLine = (problem: string): View =>
	problem && html`<p class="muc-guard__text muc-guard__problem" role="alert">${problem}</p>`;

export const closeButton = (label: "back" | "close", close: () => void): View =>
	html`<button type="button" @click=${close}>${t(label)}</button>`;
