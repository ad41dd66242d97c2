// An ordinary XMPP client, without the plugin: STARTTLS, PLAIN, and patterns over the text that it receives.
import { randomUUID } from "node:crypto";
import { EventEmitter, once } from "node:events";
import { readFileSync } from "node:fs";
import net from "node:net";
import tls from "node:tls";
import { ROOT } from "./server.js";

/** Long, for a loaded machine. Shorten it while working on a failing test. */
export const PATIENCE_MS = Number(process.env.PATIENCE_MS ?? 60_000);

const STREAM = "<stream:stream xmlns='jabber:client' xmlns:stream='http://etherx.jabber.org/streams' to='localhost' version='1.0'>";

export const escapeXml = (text) => String(text).replace(/[<>&'"]/g, (each) => `&#${each.charCodeAt(0)};`);

export class Peer extends EventEmitter {
	received = "";

	static async connect(server, name) {
		const peer = Object.assign(new Peer(), { name });
		peer.#use(net.connect(server.ports.xmpp, "127.0.0.1"));
		await peer.#exchange(STREAM, /<\/stream:features>/);
		await peer.#exchange("<starttls xmlns='urn:ietf:params:xml:ns:xmpp-tls'/>", /<proceed[^>]*>/);
		const ca = readFileSync(`${ROOT}/target/demo/certs/localhost.crt`);
		peer.#use(tls.connect({ socket: peer.socket, servername: "localhost", ca }));
		await peer.#exchange(STREAM, /<\/stream:features>/);
		const credentials = Buffer.from(`\0${name}\0demo`).toString("base64");
		await peer.#exchange(`<auth xmlns='urn:ietf:params:xml:ns:xmpp-sasl' mechanism='PLAIN'>${credentials}</auth>`, /<success/);
		await peer.#exchange(STREAM, /<\/stream:features>/);
		await peer.set("localhost", "<bind xmlns='urn:ietf:params:xml:ns:xmpp-bind'/>");
		return peer;
	}

	#use(socket) {
		this.socket = socket.on("data", (data) => {
			this.received += data;
			this.emit("received");
		});
	}

	#exchange(xml, pattern) {
		const start = this.received.length;
		this.socket.write(xml);
		return this.receives(pattern, start);
	}

	async receives(pattern, start = 0) {
		const signal = AbortSignal.timeout(PATIENCE_MS);
		for (;;) {
			const match = pattern.exec(this.received.slice(start));
			if (match) return match;
			await once(this, "received", { signal }).catch(() => {
				throw new Error(`${this.name} never received ${pattern}, only:\n${this.received.slice(start).slice(-3000)}`);
			});
		}
	}

	async #iq(type, to, payload) {
		const id = randomUUID();
		const answer = new RegExp(`<iq [^>]*${id}[^>]*>`);
		const [opening] = await this.#exchange(`<iq type='${type}' to='${to}' id='${id}'>${payload}</iq>`, answer);
		return opening;
	}

	async set(to, payload) {
		const opening = await this.#iq("set", to, payload);
		if (!opening.includes("type='result'")) throw new Error(`${payload} was refused:\n${this.received.slice(-600)}`);
	}

	/** Resolves once the room has dealt with all that was sent before, and its answers are here. */
	async sync(room) {
		await this.#iq("get", room, "<query xmlns='http://jabber.org/protocol/disco#items'/>");
	}

	tryToJoin(room, nick = this.name) {
		this.socket.write(`<presence to='${room}/${escapeXml(nick)}'><x xmlns='http://jabber.org/protocol/muc'/></presence>`);
		return this.sync(room);
	}

	async join(room, nick) {
		const start = this.received.length;
		await this.tryToJoin(room, nick);
		await this.receives(/<subject/, start);
	}

	leave(room) {
		this.socket.write(`<presence to='${room}/${this.name}' type='unavailable'/>`);
		return this.sync(room);
	}

	say(to, text, extra = "", type = "groupchat") {
		this.socket.write(`<message to='${to}' type='${type}' id='${randomUUID()}'><body>${escapeXml(text)}</body>${extra}</message>`);
		return this.sync(to.split("/")[0]);
	}

	/** Submits a message for moderation, and returns the ID under which it is held. */
	async submit(room, text, extra = "") {
		const start = this.received.length;
		await this.say(room, text, `${extra}<x xmlns='http://jabber.org/protocol/muc#msg_moderate'/>`);
		const [action] = await this.receives(/<action [^>]*type='pending'[^>]*>/, start);
		return / id='([^']*)'/.exec(action)[1];
	}

	decide(room, id, action, reason = "") {
		const why = reason && `<reason>${escapeXml(reason)}</reason>`;
		return this.set(room, `<decide xmlns='urn:x-muc-guard:0' id='${id}' action='${action}'>${why}</decide>`);
	}

	configure(room, settings) {
		const fields = Object.entries({ FORM_TYPE: "http://jabber.org/protocol/muc#roomconfig", ...settings })
			.map(([name, value]) => `<field var='${name}'><value>${escapeXml(value)}</value></field>`);
		const form = `<x xmlns='jabber:x:data' type='submit'>${fields.join("")}</x>`;
		return this.set(room, `<query xmlns='http://jabber.org/protocol/muc#owner'>${form}</query>`);
	}

	setRole(room, nick, role) {
		return this.set(room, `<query xmlns='http://jabber.org/protocol/muc#admin'><item nick='${nick}' role='${role}'/></query>`);
	}
}
