// The moderator's panel: the count, which stays in sight when the panel is folded, and the queue.
import { html, perRoom } from "../converse";
import { t } from "../strings";
import type { Room, View } from "../types";
import { load, queueOf } from "./queue";
import { QueueList } from "./queue-list";
import { proposeRejectingAll } from "./reject-all";

const listOf = perRoom((room) => new QueueList(room));

export function view(room: Room): View {
	const { entries, news, loading, problem } = queueOf(room);
	if (!entries) return "";
	const list = listOf(room);
	list.draw(entries);
	list.element.setAttribute("aria-label", t("queue"));
	const waiting = [...entries.values()].filter(({ fate }) => !fate);
	const count = waiting.length;
	const status = news || (entries.size > 0 || loading || problem ? "" : t("queue_empty"));

	const rejectAll = count < 2 ? "" : html`<button type="button" class="muc-guard__reject-all" data-action="reject"
		aria-haspopup="dialog" @click=${() => proposeRejectingAll(room, waiting)}>${t("reject_all")}</button>`;

	return html`${rejectAll}<details class="muc-guard__queue" open aria-busy=${loading}>
		<summary>
			<span role="status" aria-atomic="true">
				<strong>${t("queue")}</strong>
				<span class="muc-guard__badge" data-state=${count > 0 ? "pending" : "empty"}>${count}</span>
			</span>
			${count > 0 ? html`<span class="muc-guard__note muc-guard__keys">${t("queue_keys")}</span>` : ""}
		</summary>
		${list.element}
		${problem
			? html`<p class="muc-guard__line muc-guard__problem" role="alert">
				${t("queue_failed", { reason: problem })}
				<button type="button" @click=${() => load(room)}>${t("retry")}</button>
			</p>`
			: ""}
		<p class="muc-guard__line muc-guard__news" role="status">${status}</p>
	</details>`;
}
