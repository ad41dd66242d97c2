// The queue's rows. Each entry keeps its own element, so focus and a half-typed reason survive changes around it.
import { refresh } from "../layout";
import type { Room } from "../types";
import type { Entry } from "./queue";
import { QueueRow } from "./queue-row";

const PAGE = 10;

export class QueueList {
	readonly element = document.createElement("ol");
	readonly #rows = new Map<Entry, QueueRow>();
	#current?: QueueRow;

	constructor(readonly room: Room) {
		this.element.addEventListener("keydown", (event) => this.#onKey(event));
		this.element.addEventListener("focusin", () => {
			this.#current = [...this.#rows.values()].find((row) => row.element.matches(":focus-within"));
		});
		// Deferred, as the focus is nowhere while it moves.
		for (const type of ["focusin", "focusout", "pointerleave"]) {
			this.element.addEventListener(type, () => setTimeout(() => refresh(room)));
		}
	}

	draw(entries: Map<string, Entry>): void {
		// What others settled stays while the user is at it. Otherwise a key or a click would decide the next message.
		const isPointedAt = matchMedia("(hover: hover)").matches && this.element.matches(":hover");
		for (const entry of entries.values()) {
			if (!entry.fate || entry.deciding) continue;
			const row = this.#rows.get(entry);
			if (row && (isPointedAt || row.element.matches(":focus-within"))) continue;
			entries.delete(entry.id);
		}
		for (const row of this.#rows.values()) {
			if (entries.get(row.entry.id) !== row.entry) this.#remove(row);
		}

		let place = this.element.firstElementChild;
		for (const entry of entries.values()) {
			const row = this.#rows.get(entry) ?? new QueueRow(this.room, entry);
			this.#rows.set(entry, row);
			this.#current ??= row;
			if (row.element === place) place = place.nextElementSibling;
			else this.element.insertBefore(row.element, place);
			if (entry.fate) row.holdFocus();
			row.draw(row === this.#current);
		}
	}

	#remove(row: QueueRow): void {
		const { element } = row;
		const neighbour = element.nextElementSibling ?? element.previousElementSibling;
		if (element.matches(":focus-within")) {
			const heir = neighbour ?? this.element.closest("details")?.querySelector("summary");
			if (heir instanceof HTMLElement) heir.focus();
		}
		if (this.#current === row) this.#current = undefined;
		this.#rows.delete(row.entry);
		element.remove();
	}

	#onKey(event: KeyboardEvent): void {
		if (event.target instanceof HTMLInputElement) return;
		const rows = [...this.element.querySelectorAll("li")];
		const here = rows.findIndex((row) => row === this.#current?.element);
		const steps: Partial<Record<string, number>> = {
			ArrowUp: -1, ArrowDown: 1, PageUp: -PAGE, PageDown: PAGE, Home: -Infinity, End: Infinity,
		};
		const step = steps[event.key];
		if (!step) return;
		event.preventDefault();
		const target = rows[Math.max(0, Math.min(rows.length - 1, here + step))];
		target?.focus({ preventScroll: true });
		target?.scrollIntoView({ block: "nearest" });
	}
}
