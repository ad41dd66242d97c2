// The actions that the room says this moderator may use, and the state of its switches.
import { around, onOwnRank, perRoom, stx } from "../converse";
import { refresh, refreshMenus } from "../layout";
import { ask } from "../request";
import { offersTools } from "../room-info";
import type { Room } from "../types";
import { attribute, child, children, NS } from "../xml";

export interface Tool {
	name: string;
	title: string;
	/** Only a switch has one. */
	value: string | null;
	/** None, if it takes any text. */
	options: { value: string; label: string }[];
}

const catalogueOf = perRoom(() => ({ tools: [] as Tool[], requests: 0 }));

export const hasTools = (room: Room): boolean => room.getOwnRole() === "moderator" && offersTools(room);

export const allows = (room: Room, name: string): boolean => catalogueOf(room).tools.some((tool) => tool.name === name);

export const switchesOf = (room: Room): Tool[] => catalogueOf(room).tools.filter(({ value }) => value !== null);

function parseTool(action: Element): Tool {
	const options = children(action, "option").map((option) => {
		const value = attribute(option, "value");
		return { value, label: attribute(option, "label") || value };
	});
	return { name: attribute(action, "name"), title: attribute(action, "title"), value: action.getAttribute("value"), options };
}

export async function load(room: Room): Promise<void> {
	const catalogue = catalogueOf(room);
	const request = ++catalogue.requests;
	const { result, error } = hasTools(room) ? await ask(room, "get", stx`<tools xmlns="${NS.GUARD}"/>`) : {};
	// A moderator does not lose their buttons because the server is busy.
	if (request !== catalogue.requests || error?.type === "wait") return;

	const names = () => catalogue.tools.map(({ name }) => name).join();
	const before = names();
	const actions = children(child(result, "tools", NS.GUARD), "action");
	catalogue.tools = actions.filter((action) => attribute(action, "allowed") === "true").map(parseTool);
	if (names() !== before) refreshMenus();
	refresh(room);
}

export function install(): void {
	onOwnRank((room) => void load(room));

	// Converse asks for this on status 104, which a change of any switch brings.
	around("getDiscoInfo", async (room, proceed) => {
		await proceed();
		void load(room);
	});
}
