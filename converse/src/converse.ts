// The running Converse, and the ways in which features attach to its rooms.
import type { Api, Converse, Internals, Room, RoomElement } from "./types";

export let converse: Converse;
export let api: Api;
export let html: Converse["env"]["html"];
export let stx: Converse["env"]["stx"];
export let render: Converse["env"]["render"];
let MUC: Internals["exports"]["MUC"];

/** Converse's own methods, from before any wrapper. */
const unwrapped: Record<string, unknown> = {};

export function attach(running: Converse, internals: Internals): void {
	converse = running;
	({ html, stx, render } = running.env);
	api = internals.api;
	MUC = internals.exports.MUC;
	// A page may initialize Converse again. That drops all listeners, so the wrappers start afresh too.
	Object.assign(MUC.prototype, unwrapped);
}

export const isRoom = (chat: unknown): chat is Room => chat instanceof MUC;

/** Converse's locale, such as `fr` or `pt_BR`. */
export const locale = (): string => converse.env.i18n.getLocale();

/** The same as a language tag, such as `pt-BR`. */
export const localeTag = (): string => locale().replace("_", "-");

type Method = (...args: never[]) => unknown;
type RoomMethods = { [Name in keyof Room as Room[Name] extends Method ? Name : never]: Room[Name] };

/** Puts `wrapper` around a method of every room, for the places where Converse has no hook. */
export function around<Name extends keyof RoomMethods>(
	name: Name,
	wrapper: (
		room: Room,
		proceed: () => ReturnType<RoomMethods[Name]>,
		...args: Parameters<RoomMethods[Name]>
	) => ReturnType<RoomMethods[Name]>,
): void {
	const original: Method = MUC.prototype[name];
	unwrapped[name] ??= original;
	Object.assign(MUC.prototype, {
		[name](this: Room, ...args: Parameters<RoomMethods[Name]>) {
			return wrapper(this, () => Reflect.apply(original, this, args) as ReturnType<RoomMethods[Name]>, ...args);
		},
	});
}

/** Offers `take` each message from a room before Converse sees it. One that it takes goes no further. */
export function intercept(take: (room: Room, stanza: Element) => boolean): void {
	around("handleMessageStanza", (room, proceed, stanza) => (take(room, stanza) ? Promise.resolve() : proceed()));
}

/** Calls `listener` just before each attempt to join a room. */
export function beforeJoin(listener: (room: Room) => void): void {
	api.listen.on("constructedMUCPresence", (room, presence) => {
		listener(room);
		return presence;
	});
}

/** Calls `listener` whenever the user's role or affiliation in a room may have changed. */
export function onOwnRank(listener: (room: Room) => void): void {
	api.listen.on("chatRoomInitialized", (room) => {
		room.occupants.on("add change:role change:affiliation", (occupant) => {
			if (occupant === room.getOwnOccupant()) listener(room);
		});
		// After a page reload, Converse may resume its stay in the room without joining again.
		listener(room);
	});
}

/** Replaces one of Converse's elements with a subclass of it. */
export function extendElement(name: string, extend: (base: new () => RoomElement) => new () => RoomElement): void {
	const base = api.elements.registry[name];
	if (!base) throw new Error(`muc-guard needs Converse 14: this Converse has no <${name}>`);
	api.elements.define(name, extend(base));
}

/** State that is made on first use, and freed with its room. */
export function perRoom<State>(create: (room: Room) => State): (room: Room) => State {
	const states = new WeakMap<Room, State>();
	return (room) => {
		const state = states.get(room) ?? create(room);
		states.set(room, state);
		return state;
	};
}
