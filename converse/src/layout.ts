// The places in a room where features draw.
import { api, extendElement, html, render } from "./converse";
import { langAttribute } from "./strings";
import style from "./style.css";
import type { MessageForm, Room, RoomElement, View } from "./types";

type RoomView = (room: Room) => View;

interface Places {
	/** Under the heading, where it grows downwards and nothing moves it. In the tab order it is next to the field. */
	pinned: RoomView[];
	aboveHistory: RoomView[];
	aboveField: RoomView[];
}

const CHANGED = "muc-guard:changed";

const sheet = new CSSStyleSheet();

/** Draws a room's views again. */
export function refresh(room: Room): void {
	room.trigger(CHANGED);
}

/** Calls `listener` on each refresh. Returns what stops that. */
export function watch(room: Room, listener: () => void): () => void {
	room.on(CHANGED, listener);
	return () => room.off(CHANGED, listener);
}

export const root = () => api.settings.get("root").getRootNode() as Document | ShadowRoot;

/** The form in which the user writes to the room, while it is shown. */
export function messageForm(room: Room): MessageForm | undefined {
	return [...root().querySelectorAll<MessageForm>("converse-muc-message-form")].find((form) => form.model === room);
}

export function focusField(room: Room): void {
	messageForm(room)?.querySelector("textarea")?.focus();
}

/** Has Converse ask again for the buttons of its toolbars and its messages' menus. */
export function refreshMenus(): void {
	for (const menu of root().querySelectorAll<RoomElement>("converse-chat-toolbar, converse-message-actions")) {
		menu.requestUpdate();
	}
}

function draw(views: RoomView[], { model: room }: RoomElement): View {
	return room?.isEntered() ? views.map((view) => view(room)) : "";
}

function followRoom(element: RoomElement): void {
	if (element.model) element.listenTo(element.model, CHANGED, () => element.requestUpdate());
}

export function install(places: Places): void {
	sheet.replaceSync(style);
	root().adoptedStyleSheets = [...new Set([...root().adoptedStyleSheets, sheet])];

	extendElement("converse-muc-chatarea", (ChatArea) => class extends ChatArea {
		readonly #top = Object.assign(document.createElement("div"), { className: "muc-guard muc-guard--top" });

		override async initialize() {
			await super.initialize();
			followRoom(this);
		}

		override updated(changed: unknown) {
			super.updated(changed);
			// Converse's template has no slot here, so the box is added beside what it renders.
			if (!this.contains(this.#top)) this.querySelector(".chat-area")?.prepend(this.#top);
			this.#top.lang = langAttribute();
			render(draw(places.aboveHistory, this), this.#top);
		}
	});

	extendElement("converse-muc-bottom-panel", (BottomPanel) => class extends BottomPanel {
		override async initialize() {
			await super.initialize();
			followRoom(this);
		}

		override render() {
			return html`
				<div class="muc-guard muc-guard--pinned" lang=${langAttribute()}>${draw(places.pinned, this)}</div>
				<div class="muc-guard muc-guard--bottom" lang=${langAttribute()}>${draw(places.aboveField, this)}</div>
				${super.render()}`;
		}
	});
}
