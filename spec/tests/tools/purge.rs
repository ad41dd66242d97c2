use crate::scene::*;

const RETRACTION: &str = "<message><retract xmlns='urn:xmpp:message-retract:1'/></message>";

fn with_archive(prosody: Prosody) -> Prosody {
    prosody.community_modules().with("muc_mam").with("muc_moderation").with("muc_msg_moderate")
}

fn purges_an_account_and_nobody_else(prosody: Prosody) {
    let Scene { server, mut owner, mut moderator, mut eve } = Scene::new(with_archive(prosody));
    owner.configure(&[("muc#roomconfig_historylength", "20")]);
    eve.speaks("spam 1");
    eve.present("Eva", "");
    eve.speaks("spam 2");
    let mut heir = server.enter("heir", "Eve");
    heir.speaks("honest");
    moderator.is_told("queue on", "unaffiliated");
    eve.say("spam 3");
    heir.say("honest and held");
    eve.leave("Eva");

    moderator.is_told("purge Eva ads", "Purging:");
    assert!(moderator.notice().starts_with("Purged. Messages retracted: 2; rejected: 1.\n"));
    assert_eq!(heir.drain().iter().filter(|stanza| matches(stanza, RETRACTION)).count(), 2);
    assert_eq!(server.lua("return #mod('muc_msg_moderate').list_held(room())"), "1");

    let mut late = server.connect("late");
    let mut seen = late.join("Late");
    late.ask_room("set", "<query xmlns='urn:xmpp:mam:2'/>");
    seen.extend(late.drain());
    let seen: String = seen.iter().map(String::from).collect();
    assert!(seen.matches("honest").count() == 2 && !seen.contains("spam"), "{seen}");

    moderator.is_told("purge Eva", "Purging:");
    assert!(moderator.notice().starts_with("Purged. Messages retracted: 0; rejected: 0.\n"));
}

spec! {
    fn a_purge_clears_history_archive_and_queue(prosody: Prosody) {
        purges_an_account_and_nobody_else(prosody);
    }

    fn a_purge_works_on_sql(prosody: Prosody) {
        purges_an_account_and_nobody_else(prosody.storage(Storage::Sqlite));
    }

    fn a_purge_says_what_is_missing(prosody: Prosody) {
        let Scene { server, mut owner, mut moderator, mut eve } = Scene::new(with_archive(prosody));
        server.lua("room()._data.archiving = false");
        moderator.is_told("purge Eve", "this room keeps no archive");
        server.unload_module("muc_moderation");
        owner.is_told("queue on", "unaffiliated");
        eve.say("spam");
        moderator.is_told("purge Eve", "Purging only the queue, as the server has not loaded muc_moderation");
        assert!(moderator.notice().contains("rejected: 1."));
    }

    fn many_accounts_are_banned_and_purged_in_steps(prosody: Prosody) {
        let Scene { server, mut owner, mut eve, moderator: _moderator } = Scene::new(with_archive(prosody));
        let mut bob = server.enter("bob", "Bob");
        for number in 0..15 {
            eve.say(&format!("spam {number}"));
            bob.say(&format!("spam {number}"));
        }
        server.lua(&format!(
            "local tools, accounts, by = mod('{TOOLS}'), {{ 'eve@localhost', 'bob@localhost', 'owner@localhost' }}, '{}'
            sanctions, turns, tally = {{}}, {{}}, false
            hook('muc-guard-sanction', function (event) table.insert(sanctions, event.kind..' '..event.account) end)
            local turn = 0
            tools.module:add_timer(0, function () turn = turn + 1; return not tally and 0.001 or nil end)
            hook('muc-moderate-message', function () turns[turn] = true end)
            assert(not tools.ban_accounts(room(), accounts, 'mod@localhost/desk'))
            assert(tools.ban_accounts(room(), accounts, by, 'raid', function (bans)
                tools.purge_accounts(room(), accounts, nil, 'raid', function (purges)
                    tally = table.concat({{ bans.accounts, bans.spared, purges.retracted, purges.failed }}, ' ')
                end)
            end))",
            owner.jid
        ));
        eventually("the purge to end", || server.lua("return tally") != "false");
        assert_eq!(server.lua("return tally"), "2 1 30 0");
        assert_eq!(server.lua("return require 'util.iterators'.count(pairs(turns))"), "30", "others run between retractions");
        let events = "ban eve@localhost,ban bob@localhost,purge eve@localhost,purge bob@localhost";
        assert_eq!(server.lua("return table.concat(sanctions, ',')"), events);
        owner.is_told("log", "ban\n> 2 accounts, by Owner: raid");
    }
}
