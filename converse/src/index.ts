import * as bounces from "./bounces";
import * as busyRoom from "./busy-room";
import { api, attach } from "./converse";
import * as layout from "./layout";
import * as activity from "./moderation/activity";
import * as queue from "./moderation/queue";
import * as queuePanel from "./moderation/queue-view";
import * as submissions from "./moderation/submissions";
import * as submissionsPanel from "./moderation/submissions-view";
import * as outbox from "./outbox";
import * as roomInfo from "./room-info";
import * as shield from "./shield";
import * as slowModeField from "./slow-mode/field";
import * as slowModeHold from "./slow-mode/hold";
import * as slowModeLine from "./slow-mode/line";
import * as stanzaLanguage from "./stanza-language";
import * as terms from "./terms";
import * as catalogue from "./tools/catalogue";
import * as messageMenu from "./tools/message-menu";
import * as sanctions from "./tools/sanctions";
import * as switches from "./tools/switches";
import * as typedCommands from "./typed-commands";
import type { Converse } from "./types";

declare global {
	interface Window {
		converse?: Partial<Converse>;
	}
	interface WindowEventMap {
		"converse-loaded": CustomEvent<{ converse: Converse }>;
	}
}

function install(): void {
	layout.install({
		pinned: [queuePanel.view],
		aboveHistory: [terms.view],
		aboveField: [sanctions.view, submissionsPanel.view, shield.view, slowModeLine.view, bounces.view],
	});
	stanzaLanguage.install();
	roomInfo.install();
	outbox.install();
	bounces.install();
	busyRoom.install();
	terms.install();
	activity.install(queue.follow);
	queue.install();
	submissions.install();
	shield.install();
	catalogue.install();
	sanctions.install();
	messageMenu.install();
	switches.install();
	typedCommands.install();
	slowModeField.install();
	// Whatever is installed last sees a stanza first, and the hold must see the answers that the others take.
	slowModeHold.install();
}

function register(converse: Converse): void {
	converse.plugins.add("muc-guard", {
		dependencies: ["converse-muc", "converse-muc-views"],
		initialize() {
			attach(converse, this._converse);
			api.settings.extend({ muc_guard_translations: {} });
			install();
		},
	});
}

// Converse is a module script, so it may run before or after this one.
if (window.converse?.plugins) register(window.converse as Converse);
else window.addEventListener("converse-loaded", (event) => register(event.detail.converse), { once: true });
