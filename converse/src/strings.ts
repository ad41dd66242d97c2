// Every string that the plugin shows. Sites translate them by key, so a key is never renamed.
import { api, converse } from "./converse";

const ENGLISH = {
	slow_mode: "Slow mode: {duration} between messages.",
	slow_mode_exempt: "You are exempt.",
	slow_mode_wait: "Send again in {duration}",
	slow_mode_field: "A whole number of seconds, 0 or more",
	not_sent: "Not sent: {reason}",
	join_refused: "The room is too busy to let you in. Try again later.",
	no_answer: "The server did not answer.",

	terms_global: "Terms of this service",
	terms_muc: "Terms of this room",
	hide: "Hide",
	hide_label: "Hide: {what}",

	review_hint: "A moderator reviews your messages first.",
	submissions: "Your submissions",
	pending: "Pending",
	accepted: "Accepted",
	rejected: "Rejected",
	cancelled: "Cancelled",
	error: "Not published",
	ended: "No longer pending",
	cancel: "Cancel",
	cancel_label: "Cancel: {what}",

	queue: "Moderation queue",
	queue_empty: "No messages are waiting.",
	queue_keys: "↑ ↓ move · A accept · R reject",
	queue_failed: "The queue could not be loaded: {reason}",
	retry: "Try again",
	accept: "Accept",
	accept_label: "Accept the message from {nick}",
	reject: "Reject",
	reject_label: "Reject the message from {nick}",
	reason: "Reason (optional)",
	back: "Back",
	accepted_by: "{moderator} accepted the message from {nick}.",
	rejected_by: "{moderator} rejected the message from {nick}.",
	left_queue: "The message from {nick} is no longer waiting.",
	correction: "Corrects an earlier message",
	attachment: "Attachment: {url}",
	payload: "Also contains: {xml}",
	copies: "Copies: {count}",
	held_by_spam_text: "Much like a text that was removed as spam",
	held_by_spam_model: "Worded like messages that were removed as spam",
	held_by_link: "A newcomer's link",
	held_by_attachment: "A newcomer's picture or file",
	held_by_invitation: "A newcomer's invitation to another chat",
	held_by_word: "Has a blocked word",
	held_by_reports: "Taken down after several reports",
	reject_all: "Reject all",
	reject_all_effect: "This rejects the {count} messages that are waiting now. Any that arrive later stay.",

	shield_newcomer: "This room's shield is up. You are new here, so a moderator must approve your message.",
	shield_moderator: "The shield is up: newcomers need approval.",

	more_label: "More actions for {nick}",
	spam: "Remove as spam",
	spam_menu: "Spam…",
	spam_title: "Remove this as spam?",
	spam_effect: "Its author's messages of the last day are retracted, they are timed out for a day, and the filter learns from it.",
	timeout: "Time out",
	timeout_menu: "Time out…",
	timeout_title: "Time out the author of this message?",
	timeout_effect: "They can read but not write, under any nickname, and are told your reason.",
	duration: "Duration",
	ban: "Ban",
	ban_menu: "Ban…",
	ban_title: "Ban the author of this message?",
	ban_effect: "They are removed from the room and cannot come back. Their published messages stay.",
	purge: "Purge",
	purge_menu: "Purge…",
	purge_title: "Purge this author's messages?",
	purge_effect: "All that they wrote in the last hour is retracted, and what waits is rejected. This cannot be undone.",
	report: "Report",
	report_menu: "Report…",
	report_title: "Report this message?",
	report_effect: "The room's moderators see the message, your nickname and your reason. Its author does not.",
	report_thanks: "Thank you. Only the moderators see your report.",

	switches: "Room switches",
	slow_mode_values: "Seconds, or a period such as 2m. 0 is off.",
	set: "Set",
	close: "Close",
};

export type StringKey = keyof typeof ENGLISH;

/** The site's strings for Converse's locale: `pt_BR`, or else `pt`. */
function translation() {
	const locale = converse.env.i18n.getLocale();
	const all = api.settings.get("muc_guard_translations");
	const strings = all[locale] ?? all[locale.replace(/_.*/, "")];
	return { strings, language: strings ? locale.replace("_", "-") : "en" };
}

export function t(key: StringKey, values: Partial<Record<string, string>> = {}): string {
	const text = translation().strings?.[key] ?? ENGLISH[key];
	return text.replace(/\{(\w+)\}/g, (placeholder, name: string) => values[name] ?? placeholder);
}

/** For example "1 minute 30 seconds". The browser knows each language's plurals. */
export function formatDuration(seconds: number): string {
	const { language } = translation();
	const amounts = { hour: Math.floor(seconds / 3600), minute: Math.floor(seconds / 60) % 60, second: seconds % 60 };
	return Object.entries(amounts)
		.filter(([, amount]) => amount > 0)
		.map(([unit, amount]) => amount.toLocaleString(language, { style: "unit", unit, unitDisplay: "long" }))
		.join(" ");
}
