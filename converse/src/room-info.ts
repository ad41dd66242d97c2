// What a room says of itself in disco#info. Converse asks on joining, and again on status 104.
import { api, around } from "./converse";
import { refresh, refreshMenus } from "./layout";
import type { Room } from "./types";
import { NS } from "./xml";

const TERMS_FILTER = `${NS.GUARD}#terms`;
const TOOLS = `${NS.GUARD}#tools`;
const FEATURES = [TERMS_FILTER, TOOLS, NS.OCCUPANT_ID, NS.GROUP_CHAT_REPORTING];
/** A field that is there whenever the moderation module is, whatever the room's setting. */
const PREMODERATION = `{${NS.GUARD}}premoderation`;

/** Seconds; 0 when slow mode is off or the room's value is not a whole number. */
export function slowModeDuration(room: Room): number {
	const value = room.config.get("slow_mode_duration")?.trim() ?? "";
	return /^\+?\d+$/.test(value) && Number.isSafeInteger(Number(value)) ? Number(value) : 0;
}

/** Whether the room keeps its occupants from forging terms. */
export async function filtersTerms(room: Room): Promise<boolean> {
	// A room that our join has just created could not be asked beforehand.
	if (!room.features.get("fetched")) await room.refreshDiscoInfo();
	return room.features.get(TERMS_FILTER) === true;
}

/** Whether the room keeps its occupants from forging moderation markup. */
export const filtersModeration = (room: Room): boolean => room.features.get(PREMODERATION) === true;

export const offersTools = (room: Room): boolean => room.features.get(TOOLS) === true;

export const takesReports = (room: Room): boolean => room.features.get(NS.GROUP_CHAT_REPORTING) === true;

/** Whether the room puts an occupant id on each message, in place of any that its sender wrote. */
export const hasOccupantIds = (room: Room): boolean => room.features.get(NS.OCCUPANT_ID) === true;

export function install(): void {
	// Converse adds each answer to what it knew, and so would never notice that a room has dropped something.
	around("getDiscoInfo", async (room, proceed) => {
		await proceed();
		const jid = room.get("jid");
		const [fields, features] = await Promise.all([api.disco.getFields(jid), api.disco.getFeatures(jid)]);
		if (!fields.findWhere({ var: "muc#roominfo_slow_mode_duration" })) room.config.save({ slow_mode_duration: "0" });
		const tookReports = takesReports(room);
		room.features.save({
			...Object.fromEntries(FEATURES.map((name) => [name, features.findWhere({ var: name }) !== undefined])),
			[PREMODERATION]: fields.findWhere({ var: PREMODERATION }) !== undefined,
		});
		if (takesReports(room) !== tookReports) refreshMenus();
		refresh(room);
	});
}
