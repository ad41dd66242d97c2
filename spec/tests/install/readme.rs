//! The configuration that README.md gives, with Debian's prosody-modules.

use super::*;

const HOST: &str = "rooms.localhost";
const LOBBY: &str = "lobby@rooms.localhost";
const ADVERT: &str = "Get free coins now at the best casino in town, limited offer for new players";

/// The README's first block of Lua, with only its host and its path changed.
fn as_in_the_readme(prosody: Prosody) -> Server {
    let readme = fs::read_to_string(project_path("README.md")).unwrap();
    let (block, _) = readme.split_once("```lua\n").unwrap().1.split_once("```").unwrap();
    // Debian's package puts its modules among Prosody's own, which are searched after plugin_paths.
    let paths =
        ["target/plugins", "target/prosody/community", "spec/plugins"].map(|path| format!("{:?}", project_path(path)));
    let block =
        block.replace("rooms.example.com", HOST).replace(r#""/usr/local/lib/prosody/modules""#, &paths.join("; "));

    let (global, component) = block.split_at(block.find("Component ").unwrap());
    let options = global.lines().filter_map(|line| line.split_once(" = "));
    let prosody = loading_from(prosody, &[]).with_shell();
    options.fold(prosody, |prosody, (name, value)| prosody.global_option(name, value)).append(component).start()
}

/// A room as a client first makes it, and its owner.
fn lobby(server: &Server) -> Client {
    let mut owner = server.enter_at(LOBBY, "owner", "Owner");
    owner.configure(&[]);
    owner
}

/// Waits in the line of joins, if it must.
fn guest(server: &Server, name: &str) -> Client {
    let mut guest = server.connect(name);
    guest.room = LOBBY.to_owned();
    guest.try_join(name);
    guest.skip_to("<message><subject/></message>");
    guest
}

#[track_caller]
fn notice(client: &mut Client, start: &str) -> String {
    let notice = client.skip_to(&format!("<message from='{LOBBY}/Moderation'><body>{start}*</body></message>"));
    notice.get_child("body", "jabber:client").unwrap().text()
}

/// The history that a joiner is sent, and the archive.
fn what_is_left(server: &Server) -> String {
    let mut late = server.connect("late");
    late.room = LOBBY.to_owned();
    late.try_join("Late");
    let mut seen = vec![late.receive()];
    while !matches(seen.last().unwrap(), "<message><subject/></message>") {
        seen.push(late.receive());
    }
    late.ask_room("set", "<query xmlns='urn:xmpp:mam:2'/>");
    seen.iter().chain(&late.drain()).map(String::from).collect()
}

spec! {
    fn the_check_has_no_complaint_and_no_advice(prosody: Prosody) {
        let server = as_in_the_readme(prosody);
        let check = server.shell(&["guard", "check"]).unwrap();
        assert!(check.ends_with("No complaints about the configuration") && !check.contains("Advice:"), "{check}");
        assert_eq!(check.matches(r#"(preset "public")"#).count(), 4, "{check}");
        let log = server.log();
        let mut about_rooms = log.lines().filter(|line| line.contains(HOST) || line.contains("muc_guard"));
        assert!(!about_rooms.any(|line| line.contains("\twarn\t") || line.contains("\terror\t")));
    }

    fn debians_own_limits_do_not_shadow_ours(prosody: Prosody) {
        assert!(project_path("target/prosody/community/mod_muc_limits").is_dir());
        let server = as_in_the_readme(prosody);
        let _owner = lobby(&server);
        let mut alice = guest(&server, "alice");
        let id = alice.say(&"a".repeat(6000));
        assert_eq!(alice.expect_error(&id, "modify", "policy-violation"), "Your message is too long: the limit is 5664 bytes");
    }

    fn a_newcomers_link_is_held(prosody: Prosody) {
        let server = as_in_the_readme(prosody);
        let mut owner = lobby(&server);
        guest(&server, "eve").say("https://teapots.example/buy");
        owner.skip_to("<message><held xmlns='urn:x-muc-guard:0'/></message>");
        assert!(!what_is_left(&server).contains("teapots"));
    }

    fn a_purge_retracts(prosody: Prosody) {
        let server = as_in_the_readme(prosody);
        let mut owner = lobby(&server);
        let (mut alice, mut eve) = (guest(&server, "alice"), guest(&server, "eve"));
        alice.speaks("An honest word");
        eve.speaks("Buy my teapots");

        owner.say("!mod purge eve");
        assert!(notice(&mut owner, "Purged").starts_with("Purged. Messages retracted: 1; rejected: 0."));
        alice.skip_to("<message><apply-to xmlns='urn:xmpp:fasten:0'/></message>");
        let left = what_is_left(&server);
        assert!(left.matches("An honest word").count() == 2 && !left.contains("teapots"), "{left}");
    }

    fn the_shield_stops_a_raid_and_a_sweep_cleans_up(prosody: Prosody) {
        let server = as_in_the_readme(prosody);
        let mut owner = lobby(&server);
        owner.speaks("An honest word");
        let mut raiders: Vec<_> = (0..20).map(|number| guest(&server, &format!("raider{number}"))).collect();
        for raider in &mut raiders {
            raider.say(ADVERT);
            raider.drain();
        }

        owner.say("!mod sweep");
        notice(&mut owner, "Accounts in the wave: 20.");
        owner.say("!mod sweep confirm");
        assert_eq!(notice(&mut owner, "Swept"), "Swept. Banned: 20; failed: 0. Messages retracted: 4; rejected: 0.");
        let left = what_is_left(&server);
        assert!(left.matches("An honest word").count() == 2 && !left.contains("casino"), "{left}");
    }
}
