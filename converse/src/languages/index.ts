// The languages that come with the plugin, each under the first part of a locale.
import { de } from "./de";
import { en, type Strings } from "./en";
import { es } from "./es";
import { fr } from "./fr";
import { ru } from "./ru";
import { zh } from "./zh";

interface Language {
	tag: string;
	strings: Strings;
}

export const ENGLISH: Language = { tag: "en", strings: en };

export const LANGUAGES: Partial<Record<string, Language>> = {
	de: { tag: "de", strings: de },
	en: ENGLISH,
	es: { tag: "es", strings: es },
	fr: { tag: "fr", strings: fr },
	ru: { tag: "ru", strings: ru },
	zh: { tag: "zh-Hans", strings: zh },
};
