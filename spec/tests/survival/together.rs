//! Where one feature's work meets another's, under `muc_guard` with default options.

use crate::scene::*;

const DINO: &str = "<c xmlns='http://jabber.org/protocol/caps' hash='sha-1' node='https://dino.im' ver='v'/>";

fn shielded(prosody: Prosody) -> (Server, Client) {
    let server = prosody.with("muc_guard").start();
    let mut owner = server.open_room();
    owner.commands("shield on", "on");
    (server, owner)
}

/// The occupant-ids in the presences of a nickname.
fn occupant_ids(nick: &str, stanzas: &[Element]) -> Vec<String> {
    let pattern = format!("<presence from='{ROOM}/{nick}'/>");
    let presences: Vec<_> = stanzas.iter().filter(|stanza| matches(stanza, &pattern)).cloned().collect();
    values(&presences, "<occupant-id xmlns='urn:xmpp:occupant-id:0'/>", "id")
}

spec! {
    fn a_chat_client_gets_its_command_back_before_the_answer(prosody: Prosody) {
        let server = prosody.with("muc_guard").start();
        let (mut owner, mut alice) = (server.open_room(), guest(&server, "Alice"));
        owner.present("Owner", DINO);
        // A refusal is a notice and no error, so it too would leave the command pending.
        for command in ["!mod log", "!mod timeout Nobody"] {
            owner.drain();
            let id = owner.say(command);
            owner.expect(&format!("<message from='{ROOM}/Owner' type='groupchat' id='{id}'><body>{command}</body></message>"));
            owner.expect(&requested_notice());
        }
        assert_lacks(&alice.drain_after_timers(), "!mod");
    }

    fn someone_timed_out_joins_with_their_occupant_id(prosody: Prosody) {
        let server = prosody.with("muc_guard").start();
        let (mut owner, mut eve) = (server.open_room(), server.connect("eve"));
        let before = occupant_ids("Eve", &eve.arrive("Eve", ""));
        owner.commands("timeout Eve", "Timed out");
        assert_eq!(occupant_ids("Eve", &eve.arrive("Eve", DINO)), before, "on a resync");
        eve.leave("Eve");
        assert_eq!(occupant_ids("Eve", &eve.arrive("Eve", "")), before);
        assert_eq!(before.len(), 1);
    }

    fn a_newcomer_joins_with_their_occupant_id(prosody: Prosody) {
        let (server, _owner) = shielded(prosody);
        assert_eq!(occupant_ids("Nina", &server.connect("nina").arrive("Nina", DINO)).len(), 1);
    }

    fn a_newcomer_corrects_and_retracts_what_waits(prosody: Prosody) {
        let (server, mut owner) = shielded(prosody);
        let mut nina = guest(&server, "Nina");
        let id = nina.say("Could someone tell me when the next meeting of the gruop is?");
        let corrected = "Could someone tell me when the next meeting of the group is?";
        nina.post(&format!("<body>{corrected}</body><replace xmlns='urn:xmpp:message-correct:0' id='{id}'/>"));
        assert_eq!(server.lua("return mod('muc_msg_moderate').list_held(room())[1].body"), corrected);
        nina.post(&format!("<retract xmlns='urn:xmpp:message-retract:1' id='{id}'/><body>Retracted</body>"));
        assert_eq!(queue(&mut owner), [""; 0]);
    }

    fn a_timeout_does_not_bring_a_hidden_newcomer_into_view(prosody: Prosody) {
        let (server, mut owner) = shielded(prosody);
        owner.set_affiliation("alice@localhost", "member");
        let (mut alice, mut eve) = (guest(&server, "Alice"), guest(&server, "spam"));
        owner.commands("timeout spam", "Timed out");
        eve.leave("spam");
        eve.arrive("spam", "");
        assert_lacks(&alice.drain_after_timers(), "spam");
    }

    fn a_newcomer_is_hidden_in_a_moderated_room_too(prosody: Prosody) {
        let (server, mut owner) = shielded(prosody);
        owner.configure(&[("muc#roomconfig_moderatedroom", "1")]);
        let _eve = guest(&server, "spam");
        assert_lacks(&owner.drain_after_timers(), "spam");
    }

    fn unloading_the_shield_shows_those_whom_it_had_hidden(prosody: Prosody) {
        let (server, mut owner) = shielded(prosody);
        let _nina = guest(&server, "Nina");
        assert_lacks(&owner.drain_after_timers(), "Nina");
        server.unload_module("muc_shield");
        owner.skip_to(&format!("<presence from='{ROOM}/Nina'/>"));
    }

    fn trust_that_is_taken_away_leaves_a_newcomer(prosody: Prosody) {
        let (server, mut owner) = shielded(prosody);
        let mut eve = guest(&server, "Eve");
        owner.commands("trust Eve", "Trusted");
        owner.commands("untrust Eve", "No longer trusted");
        eve.say("spam");
        assert_eq!(pending(&eve.drain()).len(), 1);
    }

    fn the_queues_commands_reach_nobody_while_the_shield_is_up(prosody: Prosody) {
        let (server, mut owner) = shielded(prosody);
        let mut nina = guest(&server, "Nina");
        owner.say("!queue");
        owner.say("!reject all");
        assert_eq!(said_by("Owner", &nina.drain_after_timers()), [""; 0]);
    }

    fn turning_the_queue_off_keeps_what_the_shield_holds(prosody: Prosody) {
        let (server, mut owner) = shielded(prosody);
        owner.commands("queue on", "");
        let mut nina = guest(&server, "Nina");
        nina.say("first");
        owner.commands("queue off", "");
        nina.say("second");
        assert_eq!(queue(&mut owner), pending(&nina.drain()));
        assert_eq!(queue(&mut owner).len(), 2);
    }

    fn a_ban_outweighs_trust_and_a_timeout_outlasts_an_acceptance(prosody: Prosody) {
        let (server, mut owner) = shielded(prosody);
        let mut eve = guest(&server, "Eve");
        eve.say("harmless");
        owner.commands("timeout Eve", "Timed out");
        owner.say("!accept all");
        owner.commands("trust Eve", "Trusted");
        eve.is_refused("spam", "timed you out");
        for (command, answer) in [("untimeout Eve", "No longer"), ("ban Eve", "Banned"), ("unban Eve", "No longer")] {
            owner.commands(command, answer);
        }
        assert!(mentions(&eve.arrive("Eve", ""), "newcomer="));
    }
}
