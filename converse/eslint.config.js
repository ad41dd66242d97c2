// Run from the repository's root, so that the demo page's script is covered too.
import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

export default [
	js.configs.recommended,
	...typescript.configs.strictTypeChecked.map((config) => ({ ...config, files: ["converse/src/**/*.ts"] })),
	{
		files: ["converse/src/**/*.ts"],
		languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
		rules: { "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }] },
	},
	{ files: ["demo/**/*.js"], languageOptions: { globals: globals.browser } },
	// Tests hand some of their functions to the browser.
	{ files: ["converse/**/*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
