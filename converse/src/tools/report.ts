// Anyone's report of a message, by Group Chat Reporting.
import { confirm } from "../confirmation";
import { html, stx } from "../converse";
import { ask } from "../request";
import { t } from "../strings";
import type { Message, Room, Stanza } from "../types";
import { NS } from "../xml";
import { type Author, quotation, showAnswer } from "./sanctions";

function request(room: Room, message: Message, reason: string): Stanza {
	const address = room.get("jid");
	const { occupant_id: author = "", [`stanza_id ${address}`]: id } = message.attributes as Partial<Record<string, string>>;
	return stx`<report-participant xmlns="${NS.GROUP_CHAT_REPORTING}">
		<occupant-id xmlns="${NS.OCCUPANT_ID}" id="${author}"/>
		<report xmlns="${NS.REPORTING}" reason="urn:xmpp:reporting:abuse">
			${id ? stx`<stanza-id xmlns="${NS.STANZA_IDS}" by="${address}" id="${id}"/>` : ""}
			<text>${reason}</text>
		</report>
	</report-participant>`;
}

export function proposeReport(room: Room, message: Message, author: Author): void {
	confirm(room, {
		title: t("report_title"),
		verb: t("report"),
		details: html`${quotation(author)}<p>${t("report_effect")}</p>`,
		async perform({ reason = "" }) {
			const { error } = await ask(room, "set", request(room, message, reason.trim()));
			if (!error) showAnswer(room, t("report_thanks"));
			return error?.text;
		},
	});
}
