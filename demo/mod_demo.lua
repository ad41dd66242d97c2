-- Fills the demo server with accounts and rooms, and prints what to try.
local lfs = require "lfs";
local modulemanager = require "core.modulemanager";
local portmanager = require "core.portmanager";
local usermanager = require "core.usermanager";

local muc = module:depends "muc";
local slow_mode = module:depends "muc_slow_mode";
local terms = module:depends "muc_terms";
local moderation = module:depends "muc_msg_moderate";
local shield = module:depends "muc_shield";
local spam_filter = module:depends "muc_spam_filter";
local reports = module:depends "muc_reports";
local moderators_room = module:depends "muc_moderators_room";

-- Purges need it. `make prosody` unpacks it on Debian only, and without it they say what is missing.
if lfs.attributes(os.getenv "DEMO_ROOT" .. "/target/prosody/community/mod_muc_moderation") then
	module:depends "muc_moderation";
end

local domain, password = "localhost", "demo";
local owner, accounts = "alice", { "alice", "bob", "carol" };
local xmpp_port, http_port = os.getenv "XMPP_PORT", os.getenv "HTTP_PORT";

local rooms = {
	{
		node = "questions"; name = "Questions";
		hint = "Guests submit, and a moderator accepts or rejects. Guests need the web page.";
		set_up = function(room)
			room:set_moderated(true);
			moderation.set_premoderation(room, "submissions");
		end;
	};
	{
		node = "class"; name = "Class";
		hint = "Guests' messages wait for a moderator, in any client: !accept ID, !reject ID.";
		set_up = function(room) moderation.set_premoderation(room, "unaffiliated"); end;
	};
	{
		node = "slow"; name = "Slow mode";
		hint = "Guests wait 10 seconds between messages. The owner can change that.";
		set_up = function(room) slow_mode.set_slow_mode_duration(room, 10); end;
	};
	{
		node = "terms"; name = "Terms";
		hint = "Everyone gets this room's terms on joining. The owner can change them.";
		set_up = function(room) terms.set_muc_terms(room, "Be kind, and stay on topic.\nNo advertising."); end;
	};
	{
		node = "limits"; name = "Rate limits";
		hint = "Each guest may send three messages at once, then one every 2 seconds. A flood slows nobody else.";
	};
	{
		node = "shield"; name = "Shield";
		hint = "Type !raid. The regular bob talks on, the newcomer carol waits, and alice can !mod sweep.";
		set_up = function(room)
			-- Being accepted while the shield is up makes bob a regular, without the ten minutes.
			shield.set_shield(room, "on");
			module:fire_event("muc-guard-acceptance", { room = room; account = "bob@" .. domain });
			shield.set_shield(room, "auto");
		end;
	};
	{
		node = "spam"; name = "Spam filter";
		hint = "Type !spam. As alice, choose Spam in that message's menu, and the next !spam is held.";
		set_up = function(room) spam_filter.set_spam_filter(room, "on"); end;
	};
	{
		node = "moderators"; name = "Moderators";
		hint = "For alice alone. Reports and held messages of the Night room arrive here. Reply to one, or type !mod help.";
		set_up = function(room) room:set_members_only(true); end;
	};
	{
		node = "night"; name = "Night";
		hint = "No moderator is here. Choose Report in a message's menu, and alice decides in the Moderators room.";
		set_up = function(room)
			reports.set_reports(room, "on");
			assert(moderators_room.set_moderators_room(room, "moderators"));
		end;
	};
};

local function create_room(spec)
	local room = assert(muc.create_room(spec.node .. "@" .. module.host));
	room:set_name(spec.name);
	room:set_persistent(true);
	room:set_public(true);
	room:set_subject(nil, spec.hint);
	assert(room:set_affiliation(true, owner .. "@" .. domain, "owner"));
	if spec.set_up then spec.set_up(room); end
	room:save(true);
end

-- By room, the word that sets its trouble off.
local troubles = { ["shield@" .. module.host] = "raid"; ["spam@" .. module.host] = "spam" };

module:hook("muc-broadcast-message", function(event)
	local trouble = troubles[event.room.jid];
	if trouble and (event.stanza:get_child_text("body") or ""):match("^!(%a+)%s*$") == trouble then
		modulemanager.get_module("raiders." .. domain, "demo_raid")[trouble](event.room.jid);
	end
end);

local function is_listening(service)
	return portmanager.get_active_services():get(service, "127.0.0.1") ~= nil;
end

local function say(format, ...)
	io.stdout:write(format:format(...), "\n");
	io.stdout:flush();
end

local function print_guide()
	say("\nmuc-guard demo, on Prosody %s\n", prosody.version);
	if lfs.attributes(os.getenv "DEMO_DIR" .. "/www/index.html") then
		say("In a browser, one window each:");
		say("  moderator  http://127.0.0.1:%s/?user=alice", http_port);
		say("  guest      http://127.0.0.1:%s/?user=bob", http_port);
		say("  newcomer   http://127.0.0.1:%s/?user=carol", http_port);
	else
		say("The web page is not built. It needs Node.js 18.19 or later, and npm.");
		say("`make converse` installs them and builds it; then start `make run` again.");
	end
	say("\nIn any XMPP client: server 127.0.0.1, port %s, with a self-signed certificate.", xmpp_port);
	for _, name in ipairs(accounts) do
		say("  %-16s password %s, %s", name .. "@" .. domain, password, name == owner and "owns every room" or "a guest");
	end
	say("\nRooms:");
	for _, spec in ipairs(rooms) do
		say("  %-26s %s", spec.node .. "@" .. module.host, spec.hint);
	end
	say("\nReady. Ctrl-C stops the server and deletes its data.");
end

module:hook_global("server-started", function()
	if not (is_listening("c2s") and is_listening("http")) then
		say("Cannot listen on ports %s and %s. Choose others: make run XMPP_PORT=25222 HTTP_PORT=25280", xmpp_port, http_port);
		os.exit(1, true);
	end
	for _, name in ipairs(accounts) do
		assert(usermanager.create_user(name, password, domain));
	end
	for _, spec in ipairs(rooms) do
		create_room(spec);
	end
	print_guide();
end);
