// Logs in as ?user=NAME and joins the demo's rooms, or only ?room=ADDRESS.
const query = new URLSearchParams(location.search);
const user = query.get("user");

// The first one is in front.
const ROOMS = ["questions", "class", "slow", "terms", "limits", "shield", "spam", user === "alice" ? "moderators" : "night"]
	.map((name) => `${name}@rooms.localhost`);

if (user) {
	document.title = `${user} · ${document.title}`;
	window.converse.plugins.add("demo", {
		initialize() {
			// Converse's own login page would load pictures from its web site.
			this._converse.api.elements.define("converse-footer", class extends HTMLElement {});
			this._converse.api.listen.on("logout", () => location.assign("."));
		},
	});
	window.converse.initialize({
		whitelisted_plugins: ["muc-guard", "demo"],
		// Making encryption keys would slow each first visit, for rooms that are public.
		blacklisted_plugins: ["converse-omemo", "converse-omemo-views"],
		assets_path: "converse",
		websocket_url: `ws://${location.host}/xmpp-websocket`,
		discover_connection_methods: false,
		auto_login: true,
		jid: `${user}@localhost`,
		password: "demo",
		nickname: user,
		auto_join_rooms: query.has("room") ? query.getAll("room") : ROOMS,
		auto_register_muc_nickname: false,
		// Each window is a user of its own, and each start of the server is a new world.
		persistent_store: "sessionStorage",
		reuse_scram_keys: false,
		theme: "nordic",
		loglevel: "warn",
	});
} else {
	document.querySelector("main").hidden = false;
}
