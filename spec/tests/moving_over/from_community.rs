//! From Debian's `mod_muc_limits`.

use super::*;

/// Every option of the community module. The bucket holds 10, and takes minutes to regain 1.
fn community_config(prosody: Prosody) -> Prosody {
    without_ours(prosody.community_modules())
        .with("muc_limits")
        .global_option("muc_event_rate", 0.001)
        .option("muc_burst_factor", 10_000)
        .option("muc_max_nick_length", 8)
        .option("muc_max_line_count", 3)
        .option("muc_max_char_count", "'20'")
        .global_option("muc_limit_base_cost", 2)
        .option("muc_line_count_multiplier", 1.5)
        .global_option("muc_limit_joins_only", false)
}

fn is_ours(server: &Server) -> bool {
    server.lua("return mod('muc_limits').module.path").contains("target/plugins")
}

fn enforces_the_config(server: &Server) {
    let mut alice = server.connect("alice");
    let id = alice.try_join("Alice the Long");
    alice.expect_error(&id, "modify", "policy-violation");
    alice.join("Alice");
    is_refused(&mut alice, &"a".repeat(21), "modify");
    is_refused(&mut alice, "1\n2\n3\n4\n5", "modify");

    // The join cost 2, and these cost 5 and 2.
    alice.speaks("1\n2\n3");
    alice.speaks(&"a".repeat(20));
    assert_eq!(is_refused(&mut alice, "more", "wait"), "The room is currently overactive, please try again later");

    let mut member = server.enter("member", "Member");
    member.speaks(&"a".repeat(21));
    member.leave("Member");
    alice.leave("Alice");
}

spec! {
    fn the_same_config_and_rooms_give_the_same_answers(prosody: Prosody) {
        let mut server = community_config(prosody).start();
        let mut owner = server.open_room();
        owner.configure(&[("muc#roomconfig_roomname", "Lobby")]);
        owner.set_affiliation("member@localhost", "member");
        assert!(!is_ours(&server));
        enforces_the_config(&server);

        restart_with(&mut server, with_our_files);
        assert!(is_ours(&server));
        enforces_the_config(&server);
        assert_eq!(server.lua("return room():get_name()"), "Lobby");
        assert_no_complaints(&server);
    }

    fn a_config_that_limits_only_joins_still_does(prosody: Prosody) {
        let config = community_config(prosody).option("muc_limit_joins_only", true).option("muc_limit_base_cost", 6);
        for config in [config.clone(), with_our_files(config)] {
            let server = config.start();
            let _owner = server.open_room();
            let mut alice = server.enter("alice", "Alice");
            alice.speaks(&"a".repeat(21));
            let mut bob = server.connect("bob");
            let id = bob.try_join("Bob");
            bob.expect_error(&id, "wait", "policy-violation");
        }
    }
}
