// Keeps the owner's field to whole numbers from 0. The server would take anything else to mean "off".
import { extendElement } from "../converse";
import { langAttribute, t } from "../strings";

export function install(): void {
	extendElement("converse-muc-config-modal", (ConfigModal) => class extends ConfigModal {
		override updated(changed: unknown) {
			super.updated(changed);
			const field = this.querySelector('input[name="muc#roomconfig_slow_mode_duration"]');
			// Not type="number", which lets "1e3" and "5.0" through as they are typed.
			const rules = { type: "text", inputmode: "numeric", pattern: "[0-9]+", required: "", title: t("slow_mode_field") };
			for (const [name, value] of Object.entries({ ...rules, lang: langAttribute() })) field?.setAttribute(name, value);
		}
	});
}
