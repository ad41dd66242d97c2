// The parts of Converse 14 that the plugin touches. Converse's own declarations type most of them as `any`.

export interface Template {
	readonly strings: TemplateStringsArray;
}
/** Anything that lit renders. A string always becomes text, never markup. */
export type View = Template | Node | string | undefined | View[];

export interface Stanza {
	tree(): Element;
}

export interface Builder extends Stanza {
	/** Adds a child, which later calls then add to. */
	c(name: string): Builder;
	t(text: string): Builder;
}

export interface Model<Attributes> {
	attributes: Attributes;
	get<Key extends keyof Attributes>(key: Key): Attributes[Key];
	save(attributes: Partial<Attributes>): void;
	trigger(event: string): void;
	on(event: string, callback: () => void): void;
	off(event: string, callback: () => void): void;
}

export interface Collection<Item> {
	findWhere(attributes: Record<string, unknown>): Item | undefined;
	on(event: string, callback: (item: Item) => void): void;
}

export interface Message extends Model<Record<string, unknown>> {
	/** Unset once it has left the history, as when that is cleared or pruned. Changing it then throws. */
	collection?: unknown;
	chatbox?: unknown;
	destroy(): void;
}

/** What Converse parses out of a message stanza. */
export interface ParsedMessage {
	msgid?: string;
	sender?: "me" | "them";
}

/** What is kept with a room, across visits. Features add their own keys, each ending in its format's version. */
export interface RoomAttributes {
	jid: string;
	hidden: boolean;
	has_activity: boolean;
}

/** What lasts as long as this tab's stay in a room, page reloads included. Features add their own keys. */
export interface SessionAttributes {
	connection_status: number;
}

export interface Room extends Model<RoomAttributes> {
	/** The `muc#roominfo_` fields of disco#info, without that prefix. */
	config: Model<Record<string, string | undefined>>;
	features: Model<Record<string, unknown>>;
	session: Model<SessionAttributes>;
	messages: Collection<Message>;
	occupants: Collection<object>;
	initialize(): Promise<void>;
	getOwnOccupant(): object | undefined;
	getOwnRole(): string | undefined;
	getOwnAffiliation(): string;
	isEntered(): boolean;
	canPostMessages(): boolean;
	sendMessage(attributes: { body?: string; oob_url?: string }): Promise<Message | undefined>;
	handleMessageStanza(stanza: Element): Promise<unknown>;
	onPresence(stanza: Element): Promise<unknown>;
	getDiscoInfo(): Promise<void>;
	refreshDiscoInfo(): Promise<unknown>;
	rejoin(): Promise<void>;
	setDisconnectionState(message: string, reason?: string): void;
}

export interface RoomElement extends HTMLElement {
	model?: Room | null;
	initialize(): Promise<void> | void;
	listenTo(source: object, event: string, callback: () => void): void;
	requestUpdate(): void;
	render(): View;
	updated(changed: unknown): void;
}

export interface MessageForm extends HTMLElement {
	model: unknown;
	insertIntoTextArea(text: string, replace: boolean): void;
}

export interface Dropdown extends HTMLElement {
	hide(): void;
}

/** An item in a message's menu. */
export interface MessageAction {
	name: string;
	i18n_text: View;
	icon_class: string;
	button_class: string;
	handler(event: Event): void;
}

/** Events, and hooks, which return their second argument or a replacement for it. */
interface Listeners {
	chatRoomInitialized(room: Room): void;
	connectionInitialized(): void;
	constructedMUCPresence(room: Room, presence: Stanza): Stanza;
	createMessageStanza(chat: unknown, data: { stanza: Stanza }): { stanza: Stanza };
	getMessageActionButtons(menu: { model: Message }, buttons: MessageAction[]): MessageAction[];
	getToolbarButtons(toolbar: { model: unknown }, buttons: View[]): View[];
	parseMUCMessage(stanza: Element, parsed: ParsedMessage, room: Room): ParsedMessage;
}

export interface Settings {
	root: Node;
	muc_guard_translations: Partial<Record<string, Partial<Record<string, string>>>>;
}

/** Strophe's. Every stanza leaves through `send`. */
export interface Connection {
	send(stanzas: Element | Stanza | (Element | Stanza)[] | null): void;
}

export interface Api {
	connection: { connected(): boolean; get(): Connection };
	disco: Record<"getFields" | "getFeatures", (jid: string) => Promise<Collection<object>>>;
	elements: {
		registry: Partial<Record<string, new () => RoomElement>>;
		define(name: string, element: new () => RoomElement): void;
	};
	listen: { on<Name extends keyof Listeners>(name: Name, listener: Listeners[Name]): void };
	send(stanza: Stanza): void;
	/** With `reject` false, an error is returned like a result, and a timeout as null. */
	sendIQ(stanza: Stanza, timeout: undefined, reject: false): Promise<Element | null>;
	settings: { extend(defaults: Partial<Settings>): void; get<Key extends keyof Settings>(key: Key): Settings[Key] };
}

export interface Internals {
	api: Api;
	exports: { MUC: { new (): Room; prototype: Room } };
}

export interface Converse {
	ROOMSTATUS: { CONNECTING: number };
	env: {
		/** Leaves out attributes that are undefined. */
		$build: (name: string, attributes: Partial<Record<string, string>>) => Builder;
		html: (strings: TemplateStringsArray, ...values: unknown[]) => Template;
		stx: (strings: TemplateStringsArray, ...values: (string | Stanza)[]) => Stanza;
		render: (view: View, container: HTMLElement) => void;
		i18n: { getLocale(): string };
		u: { getUniqueId(): string };
	};
	plugins: { add(name: string, plugin: { dependencies: string[]; initialize(this: { _converse: Internals }): void }): void };
}
