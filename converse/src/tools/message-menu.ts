// Adds the sanctions, or else a report, to the menu of other people's messages.
import { api, html, isRoom } from "../converse";
import { takesReports } from "../room-info";
import { langAttribute, t } from "../strings";
import type { Dropdown, Message } from "../types";
import { proposeReport } from "./report";
import { type Author, propose, sanctionsIn } from "./sanctions";

const ICONS = { spam: "fa-filter", timeout: "fa-pause", ban: "fa-minus-circle", purge: "fa-trash", report: "fa-exclamation-circle" };

function authorOf(message: Message): Author | undefined {
	const { occupant_id: id, sender, nick = "", body = "" } = message.attributes as Partial<Record<string, string>>;
	return id && sender !== "me" ? { reference: { "occupant-id": id }, nick, text: body } : undefined;
}

/** Converse leaves it open. Its button takes the focus, so as to get it back from the dialog. */
function closeMenu(item: Element): void {
	const menu = item.closest<Dropdown>("converse-dropdown");
	menu?.hide();
	menu?.querySelector("button")?.focus();
}

export function install(): void {
	api.listen.on("getMessageActionButtons", ({ model: message }, buttons) => {
		const room = message.chatbox;
		const author = authorOf(message);
		if (!isRoom(room) || !author) return buttons;
		const items = takesReports(room) && room.getOwnRole() !== "moderator" ? ["report" as const] : sanctionsIn(room);
		return buttons.concat(items.map((item) => ({
			name: `muc-guard-${item}`,
			i18n_text: html`<span lang=${langAttribute()}>${t(`${item}_menu`)}</span>`,
			icon_class: `fa ${ICONS[item]}`,
			button_class: "",
			handler(event) {
				closeMenu(event.target as Element);
				if (item === "report") proposeReport(room, message, author);
				else propose(room, item, author);
			},
		})));
	});
}
