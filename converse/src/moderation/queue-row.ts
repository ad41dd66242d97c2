// One entry of the queue, with the controls that decide it.
import { html, render } from "../converse";
import { hasOccupantIds } from "../room-info";
import { t } from "../strings";
import { propose, type Sanction, sanctionsIn } from "../tools/sanctions";
import type { Room, View } from "../types";
import { type Action, decide, type Entry } from "./queue";

const SANCTION_KEYS: Record<Sanction, string> = { spam: "s", timeout: "t", ban: "b", purge: "p" };

/** A keyboard of another alphabet, such as Russian, types no A or R. There the key in that letter's place counts. */
function latinKey({ key, code }: KeyboardEvent): string {
	return (/^(?!\p{Script=Latin})\p{L}$/u.test(key) ? code.replace(/^Key/, "") : key).toLowerCase();
}

export class QueueRow {
	readonly element = Object.assign(document.createElement("li"), { className: "muc-guard__row" });
	#askingReason = false;
	#showsSanctions = false;
	#isCurrent = false;

	constructor(readonly room: Room, readonly entry: Entry) {
		this.element.addEventListener("keydown", (event) => this.#onKey(event));
	}

	/** Only the current row takes part in the tab order, however long the queue is. */
	draw(isCurrent = this.#isCurrent): void {
		this.#isCurrent = isCurrent;
		const { nick, copies, reason, bodies, extras, problem, fate } = this.entry;
		this.element.tabIndex = isCurrent ? 0 : -1;
		this.element.classList.toggle("muc-guard__row--gone", fate !== undefined);
		render(html`
			<div class="muc-guard__content">
				<strong><bdi>${nick}</bdi></strong>
				${copies > 0
					? html`<span class="muc-guard__badge" data-state="pending">${t("copies", { count: String(copies) })}</span>`
					: ""}
				${bodies.map((body) => html`<p class="muc-guard__text" dir="auto">${body}</p>`)}
				${extras.map((extra) => html`<p class="muc-guard__text muc-guard__note">${extra}</p>`)}
				${reason ? html`<p class="muc-guard__note">${reason}</p>` : ""}
				${problem ? html`<p class="muc-guard__problem" role="alert">${problem}</p>` : ""}
			</div>
			${fate ? html`<p class="muc-guard__note muc-guard__fate">${fate}</p>` : this.#controls()}`, this.element);
	}

	/** A control that is removed while it has the focus would drop the focus out of the queue. */
	holdFocus(): void {
		if (this.element.matches(":focus-within")) this.element.focus({ preventScroll: true });
	}

	#controls(): View {
		const { nick, deciding = false } = this.entry;
		const tabindex = this.#isCurrent ? 0 : -1;
		if (this.#askingReason) {
			return html`<form class="muc-guard__reason" @submit=${(event: SubmitEvent) => this.#onReason(event)}>
				<input type="text" maxlength="500" autocomplete="off" aria-label=${t("reason")} placeholder=${t("reason")}>
				<button type="submit" data-action="reject" aria-disabled=${deciding}>${t("reject")}</button>
				<button type="button" @click=${() => this.#askReason(false)}>${t("back")}</button>
			</form>`;
		}
		// The second click of a double click would land on the next entry, which nobody has read yet.
		const button = (action: Action, act: () => void) => html`<button type="button" data-action=${action}
			tabindex=${tabindex} aria-label=${t(`${action}_label`, { nick })} aria-disabled=${deciding}
			@click=${(event: MouseEvent) => event.detail < 2 && act()}>${t(action)}</button>`;
		return html`<div class="muc-guard__buttons">
			${button("accept", () => this.#decide("accept"))}
			${button("reject", () => this.#askReason(true))}
			${sanctionsIn(this.room).length > 0
				? html`<button type="button" tabindex=${tabindex} aria-label=${t("more_label", { nick })}
					aria-expanded=${this.#showsSanctions} @click=${() => this.#toggleSanctions()}>⋯</button>`
				: ""}
		</div>
		${this.#showsSanctions ? this.#sanctions(tabindex) : ""}`;
	}

	#sanctions(tabindex: number): View {
		return html`<div class="muc-guard__buttons muc-guard__sanctions">
			${sanctionsIn(this.room).map((sanction) => html`<button type="button" tabindex=${tabindex} aria-haspopup="dialog"
				aria-keyshortcuts=${SANCTION_KEYS[sanction]} @click=${() => this.#propose(sanction)}>
				${t(`${sanction}_menu`)}
			</button>`)}
		</div>`;
	}

	#toggleSanctions(): void {
		this.#showsSanctions = !this.#showsSanctions;
		this.draw();
		this.element.querySelector(".muc-guard__sanctions")?.scrollIntoView({ block: "nearest" });
	}

	#propose(sanction: Sanction): void {
		const { id, nick, occupantId, bodies } = this.entry;
		// An occupant id outlasts the entry. But where the room gives none, the author may have written someone else's.
		const reference = occupantId && hasOccupantIds(this.room) ? { "occupant-id": occupantId } : { held: id };
		propose(this.room, sanction, { reference, nick, text: bodies.join("\n") });
	}

	#decide(action: Action, reason?: string): void {
		void decide(this.room, this.entry, action, reason);
	}

	#askReason(asking: boolean): void {
		this.element.focus({ preventScroll: true });
		this.#askingReason = asking;
		this.draw();
		this.element.querySelector("input")?.focus();
	}

	#onReason(event: SubmitEvent): void {
		event.preventDefault();
		this.#decide("reject", this.element.querySelector("input")?.value.trim());
	}

	#onKey(event: KeyboardEvent): void {
		if (event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
		const key = latinKey(event);
		const sanction = sanctionsIn(this.room).find((each) => SANCTION_KEYS[each] === key);
		if (this.#askingReason && key === "escape") this.#askReason(false);
		else if (!this.#askingReason && key === "a") this.#decide("accept");
		else if (!this.#askingReason && key === "r") this.#askReason(true);
		else if (!this.#askingReason && sanction) this.#propose(sanction);
		else return;
		event.preventDefault();
	}
}
