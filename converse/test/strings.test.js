import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { buildSync } from "esbuild";
import { ROOT } from "./support/server.js";

// Node cannot import TypeScript.
const [bundle] = buildSync({ entryPoints: [`${ROOT}/converse/src/languages/index.ts`], bundle: true, format: "esm", write: false }).outputFiles;
const { ENGLISH, LANGUAGES } = await import(`data:text/javascript,${encodeURIComponent(bundle.text)}`);

const argumentsOf = (text) => [...new Set(text.match(/\{\w*\}?|\}/g))].sort();

describe("the plugin's strings", () => {
	it("come in six languages", () => {
		assert.deepEqual(Object.keys(LANGUAGES), ["de", "en", "es", "fr", "ru", "zh"]);
	});

	for (const { tag, strings } of Object.values(LANGUAGES).filter((language) => language !== ENGLISH)) {
		it(`have English's keys and arguments in ${tag}, and every plural form`, () => {
			assert.deepEqual(Object.keys(strings).sort(), Object.keys(ENGLISH.strings).sort());
			const { pluralCategories } = new Intl.PluralRules(tag).resolvedOptions();
			for (const [key, wording] of Object.entries(strings)) {
				const isPlural = typeof wording !== "string";
				if (isPlural) assert.deepEqual(Object.keys(wording).sort(), pluralCategories.sort(), key);
				for (const text of isPlural ? Object.values(wording) : [wording]) {
					assert.notEqual(text.trim(), "", key);
					assert.deepEqual(argumentsOf(text), argumentsOf(ENGLISH.strings[key]), key);
				}
			}
		});
	}
});
