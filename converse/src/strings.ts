// Words and durations in the user's language. The keys, with their English, are in languages/en.ts.
import { api, locale, localeTag } from "./converse";
import { ENGLISH, LANGUAGES } from "./languages";
import type { StringKey } from "./languages/en";

/** The site's strings for Converse's locale (`pt_BR`, or else `pt`), and ours for the keys that it leaves out. */
function translation() {
	const language = locale().replace(/[_-].*/, "");
	const all = api.settings.get("muc_guard_translations");
	const site = all[locale()] ?? all[language];
	const shipped = LANGUAGES[language] ?? ENGLISH;
	return { site, shipped, tag: site ? localeTag() : shipped.tag };
}

export function t(key: StringKey, values: Partial<Record<string, string>> = {}): string {
	const { site, shipped } = translation();
	const wording = site?.[key] ?? shipped.strings[key];
	const text = typeof wording === "string"
		? wording
		: wording[new Intl.PluralRules(shipped.tag).select(Number(values.count))] ?? wording.other;
	return text.replace(/\{(\w+)\}/g, (placeholder, name: string) => values[name] ?? placeholder);
}

/** For example "1 minute 30 seconds". The browser knows each language's plurals. */
export function formatDuration(seconds: number): string {
	const { tag } = translation();
	const amounts = { hour: Math.floor(seconds / 3600), minute: Math.floor(seconds / 60) % 60, second: seconds % 60 };
	return Object.entries(amounts)
		.filter(([, amount]) => amount > 0)
		.map(([unit, amount]) => amount.toLocaleString(tag, { style: "unit", unit, unitDisplay: "long" }))
		.join(" ");
}

/** The `lang` of our elements. Converse marks its own with its locale, which we may have no strings for. */
export const langAttribute = (): string => translation().tag;
