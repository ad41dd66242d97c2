use crate::scene::*;

const COMMANDS: &str = "http://jabber.org/protocol/commands";

fn execute(client: &mut Client, action: &str, fields: Option<&[(&str, &str)]>) -> Element {
    let field = |(var, value): &(&str, &str)| format!("<field var='{var}'><value>{value}</value></field>");
    let form = fields.map(|fields| fields.iter().map(field).collect::<String>());
    let form = form.map(|fields| format!("<x xmlns='jabber:x:data' type='submit'>{fields}</x>")).unwrap_or_default();
    client.ask_room("set", &format!("<command xmlns='{COMMANDS}' node='{GUARD}#mod-{action}'>{form}</command>"))
}

fn completed(kind: &str, note: &str) -> String {
    format!("<iq><command xmlns='{COMMANDS}' status='completed'><note type='{kind}'>{note}</note></command></iq>")
}

fn listed_commands(client: &mut Client) -> String {
    let query = format!("<query xmlns='http://jabber.org/protocol/disco#items' node='{COMMANDS}'/>");
    let list = client.ask_room("get", &query);
    let nodes = descendants(&list).into_iter().filter_map(|item| item.attr("node")?.split_once("#mod-"));
    nodes.map(|(_, action)| action).collect::<Vec<_>>().join(" ")
}

spec! {
    fn a_bot_reads_the_switches_and_names_an_author_by_occupant_id(prosody: Prosody) {
        let Scene { server, mut moderator, mut eve, owner: _owner } =
            Scene::new(prosody.with("muc_slow_mode").with("muc_msg_moderate"));
        assert_matches(&moderator.act("action='queue' value='on'"), &format!(
            "<iq type='result'><done xmlns='{GUARD}'><text>Premoderation: unaffiliated</text></done></iq>"
        ));
        let info = String::from(&eve.room_info());
        assert!(info.contains("urn:x-muc-guard:0#tools") && info.matches(COMMANDS).count() == 1, "{info}");
        assert_matches(&moderator.ask_room("get", &format!("<tools xmlns='{GUARD}'/>")), &format!(
            "<iq><tools xmlns='{GUARD}'>
                <action name='slow' value='0' allowed='true'><parameter name='value'/></action>
                <action name='queue' value='unaffiliated' allowed='true'><option value='off' label='Off'/></action>
                <action name='ban' allowed='false'><parameter name='person'/><parameter name='reason'/></action>
            </tools></iq>"
        ));
        let list = |moderator: &mut Client| descendants(&moderator.ask_room("get", &format!("<tools xmlns='{GUARD}'/>"))).len();
        let with_queue = list(&mut moderator);
        moderator.act("action='queue' value='off'");
        assert_eq!(list(&mut moderator), with_queue, "clients redraw their menus if the list changes");

        moderator.drain();
        eve.say("spam");
        let author = attribute_in(&moderator.drain(), "occupant-id", "id");
        eve.leave("Eve");
        let mut heir = server.enter("heir", "Eve");
        for (attributes, condition) in [
            ("action='timeout' nick='Eve'", "conflict"),
            ("action='timeout' occupant-id='unknown'", "item-not-found"),
            ("action='timeout' nick='Eve' held='1'", "bad-request"),
            ("action='timeout' nick='Owner'", "not-allowed"),
            ("action='slow' value='soon'", "not-acceptable"),
            ("", "feature-not-implemented"),
        ] {
            assert_eq!(outcome(&moderator.act(attributes)), condition, "{attributes}");
        }
        let timeout = format!("<act xmlns='{GUARD}' action='timeout' occupant-id='{author}' duration='90'><reason>a &amp; b</reason></act>");
        assert_eq!(outcome(&moderator.ask_room("set", &timeout)), "result");
        heir.speaks("innocent");
        eve.join("Eva");
        eve.is_silenced();
        assert_matches(&server.connect("owner/bot").act("action='log' value='1'"), &format!(
            "<iq><done xmlns='{GUARD}'><entry action='timeout' by='Mod' nick='Eve' handle='#*' duration='90' stamp='2*Z'>
                <reason>a &amp; b</reason></entry></done></iq>"
        ));
    }

    fn each_action_is_an_ad_hoc_command(prosody: Prosody) {
        let Scene { server: _server, mut moderator, mut eve, owner: _owner } =
            Scene::new(prosody.with("muc_msg_moderate"));
        assert_eq!(listed_commands(&mut moderator), "help queue timeout untimeout purge trust untrust log");
        assert_eq!(listed_commands(&mut eve), "");
        assert_eq!(outcome(&execute(&mut eve, "timeout", None)), "forbidden");
        assert_eq!(outcome(&execute(&mut moderator, "ban", None)), "forbidden");

        assert_matches(&execute(&mut moderator, "help", None), &completed("info", "Premoderation: off*"));
        assert_eq!(form_value(&execute(&mut moderator, "queue", None), "value"), "off");
        assert!(form_field(&execute(&mut moderator, "timeout", None), "duration").is_some());
        assert_matches(&execute(&mut moderator, "timeout", Some(&[("person", "Eva")])), &completed("error", "Nobody*"));
        let done = execute(&mut moderator, "timeout", Some(&[("person", "Eve"), ("duration", "2m"), ("reason", "")]));
        assert_matches(&done, &completed("info", "Timed out for 2 min*"));
        eve.is_silenced();
    }

    fn the_operator_acts_from_the_shell_and_sees_addresses(prosody: Prosody) {
        let Scene { server, mut eve, owner: _owner, moderator: _moderator } = Scene::new(prosody.with_shell());
        let shell = |line| server.shell(&["guard", "mod", ROOM, line]);
        assert!(shell("timeout Eve 1h spam").unwrap().starts_with("Timed out for 1 h:\n> #"));
        eve.is_silenced();
        assert!(shell("log").unwrap().contains("> Eve <eve@localhost>, by the operator: spam"));
        assert!(shell("ban Nobody").unwrap_err().contains("Nobody of that name"));
    }

    fn another_modules_action_reaches_all_five_fronts(prosody: Prosody) {
        let Scene { server, mut moderator, owner: _owner, eve: _eve } =
            Scene::new(prosody.with("muc_terms").with_shell());
        server.lua(
            "mod('muc_terms').module:add_item('muc-guard-action', {
                name = 'greet'; title = 'Greet someone'; parameters = { 'person' };
                run = function (request) return 'Hello'..request.person.label end;
            })",
        );
        moderator.is_told("", "!mod greet NICK – Greet someone");
        moderator.is_told("greet Eve", "Hello\n> #");
        assert_eq!(outcome(&moderator.act("action='greet' nick='Eve'")), "result");
        assert_matches(&execute(&mut moderator, "greet", Some(&[("person", "Eve")])), &completed("info", "Hello*"));
        assert!(server.shell(&["guard", "mod", ROOM, "greet Eve"]).unwrap().starts_with("Hello"));
        assert!(server.lua(&format!("return mod('{TOOLS}').perform(room(), 'greet', {{ nick = 'Eve' }})")).starts_with("Hello"));
        assert_eq!(moderator.command("log").matches(" greet #").count(), 5);

        server.reload_module(TOOLS);
        assert!(listed_commands(&mut moderator).ends_with("log greet"));
        server.unload_module("muc_terms");
        assert!(listed_commands(&mut moderator).ends_with("log"));
        moderator.is_told("greet Eve", "no such command");
    }

    fn another_modules_action_neither_breaks_ours_nor_takes_the_queues_place(prosody: Prosody) {
        let Scene { mut server, mut moderator, mut eve, owner: _owner } = Scene::new(prosody.with("muc_msg_moderate"));
        server.tolerate_tracebacks();
        server.lua(
            "local function add(action)
                action.title, action.run = 'Theirs', function () return 'Theirs has run' end
                mod('muc').module:add_item('muc-guard-action', action)
            end
            add { name = 'malformed'; parameters = 7 }
            add { name = 'raises'; describe = function () error('on purpose') end }
            add { name = 'warn'; describe = function () return false end }
            add { name = 'accept' }",
        );
        moderator.is_told("queue on", "unaffiliated");
        for name in ["warn", "accept"] {
            moderator.is_told(name, "Theirs has run");
        }
        eve.say("hello");
        moderator.say(&format!("!accept {}", attribute_in(&eve.drain(), "action", "id")));
        moderator.skip_to(&format!("<message from='{ROOM}/Eve'><body>hello</body></message>"));
    }

    fn other_modules_can_ask_about_newcomers_and_held_messages(prosody: Prosody) {
        let Scene { server, mut moderator, mut eve, owner: _owner } =
            Scene::new(prosody.with("muc_msg_moderate").with("muc_shield"));
        let ask = || server.lua(&format!(
            "local checkpoint, queue = mod('muc_guard_checkpoint'), mod('muc_msg_moderate')
            local eve, correction = room():get_occupant_by_nick('{ROOM}/Eve'), st.message()
            correction:tag('replace', {{ xmlns = 'urn:xmpp:message-correct:0'; id = 'mine' }}):up()
            queue.add_copy(room(), '1')
            return ('%s %s %s %s %s'):format(checkpoint.is_newcomer(room(), eve), checkpoint.is_shut_out(room(), eve),
                queue.is_held(room(), '1'), queue.corrects_held {{ room = room(); stanza = correction; from = eve.jid }},
                queue.call_to_duty(room()))"
        ));
        assert_eq!(ask(), "false false false false true");
        moderator.is_told("shield on", "on");
        eve.send(&format!("<message to='{ROOM}' type='groupchat' id='mine'><body>hello</body></message>"));
        eve.drain();
        assert_eq!(ask(), "true true true true true");
        assert_eq!(server.lua("return mod('muc_msg_moderate').list_held(room())[1].copies"), "1");
    }
}
