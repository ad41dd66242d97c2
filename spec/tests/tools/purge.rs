use crate::scene::*;

const RETRACTION: &str = "<message><retract xmlns='urn:xmpp:message-retract:1'/></message>";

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

    fn a_count_takes_the_latest_and_a_period_reaches_further_back(prosody: Prosody) {
        let Scene { server, mut moderator, mut eve, owner: _owner } = Scene::new(with_archive(prosody));
        let mut bob = server.enter("bob", "Bob");
        eve.speaks("of this morning");
        server.lua(
            "local archive = mod('muc_mam').module:open_store('muc_log', 'archive')
            local key, message, time, with = archive:find('room', { reverse = true })()
            assert(archive:set('room', key, message, time - 3 * 3600, with))",
        );
        ["one", "two", "three"].iter().for_each(|text| eve.speaks(text));
        bob.speaks("honest");
        let left = "local bodies = {}
            for _, message in mod('muc_mam').module:open_store('muc_log', 'archive'):find('room') do
                bodies[#bodies + 1] = message:get_child_text('body')
            end
            return table.concat(bodies, ', ')";
        for (extent, expected) in [("1", "of this morning, one, two, honest"), ("", "of this morning, honest"), ("1d", "honest")] {
            moderator.is_told(&format!("purge Eve {extent}"), "Purging:");
            assert!(moderator.notice().starts_with("Purged."));
            assert_eq!(server.lua(left), expected);
        }
    }

    fn two_purges_at_once_retract_each_message_once(prosody: Prosody) {
        let Scene { server, mut owner, mut moderator, mut eve } = Scene::new(with_archive(prosody));
        (0..10).for_each(|number| eve.speaks(&format!("spam {number}")));
        let purge = format!("<message to='{ROOM}' type='groupchat'><body>!mod purge Eve</body></message>");
        server.send_together(&[(&owner, &purge), (&moderator, &purge)]);
        for client in [&mut owner, &mut moderator] {
            assert!(client.notice().starts_with("Purging:") && client.notice().starts_with("Purged."));
        }
        assert_eq!(eve.drain().iter().filter(|stanza| matches(stanza, RETRACTION)).count(), 10);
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
