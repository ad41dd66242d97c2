use crate::scene::*;

const HOST: &str = "anonymous.localhost";
const BY_NETWORK: &str = "an anonymous viewer on your network";

fn with_viewers(prosody: Prosody) -> Prosody {
    guarded(prosody).option("muc_sanction_anonymous_networks", true)
}

fn start(prosody: Prosody) -> (Server, Client) {
    let host = format!("VirtualHost '{HOST}'\nauthentication = 'anonymous'");
    let server = prosody.global_option("trusted_proxies", "{ '198.51.100.0/24' }").append(&host).start();
    let owner = server.open_room();
    (server, owner)
}

/// Behind a proxy, Prosody sets this from a header. The specs' own connections all come from loopback.
fn place(server: &Server, client: Client, address: &str) -> Client {
    server.lua(&format!("prosody.full_sessions['{}'].ip = '{address}'", client.jid));
    client
}

fn viewer(server: &Server, address: &str, nick: &str) -> Client {
    let mut viewer = place(server, server.connect_anonymously(HOST), address);
    viewer.join(nick);
    viewer
}

spec! {
    fn a_reload_ends_no_timeout_and_no_account_is_touched(prosody: Prosody) {
        let (mut server, mut owner) = start(with_viewers(prosody));
        viewer(&server, "2001:db8:0:1::a", "Eve").leave("Eve");
        let answer = owner.is_told("!mod timeout Eve 7d", "Timed out");
        server.kill();
        server.boot();

        let mut again = place(&server, server.connect_anonymously(HOST), "2001:db8:0:1::b");
        assert!(again.join("Buy teapots").iter().any(|it| it.attr("from") == Some(&format!("{ROOM}/Guest 1"))));
        let refusal = again.fate("Hello");
        assert!(refusal.contains(BY_NETWORK) && !refusal.contains("7 d") && !refusal.contains("6 d"), "{refusal}");
        assert_eq!(viewer(&server, "2001:db8:0:2::a", "Neighbour").fate("Hello"), "published");
        let mut signed_in = place(&server, server.connect("bob"), "2001:db8:0:1::a");
        signed_in.join("Bob");
        assert_eq!(signed_in.fate("Hello"), "published");

        let mut owner = server.enter("owner", "Owner");
        let stored = server.lua("return mod('muc_guard_runtime').module:open_store('muc_guard_people'):get('networks/room').json");
        let told = [answer, owner.is_told("!mod who Guest 1", "Their network"), stored, server.log()].concat();
        assert!(!told.contains("2001:"), "{told}");
        owner.is_told("!mod untimeout Guest 1", "No longer");
        assert_eq!(again.fate("Hello"), "published");
        let mut third = place(&server, server.connect_anonymously(HOST), "2001:db8:0:1::c");
        third.join("Eve");
        owner.is_told("!mod timeout Guest 1 1h", "on their network too");
        owner.is_told("!mod untimeout Guest 1", "No longer");
        assert_has(&third.fate("Hello"), BY_NETWORK);
    }

    fn a_ban_keeps_the_network_out_until_it_is_lifted(prosody: Prosody) {
        let (server, mut owner) = start(with_viewers(prosody));
        let [eve, mut second_tab, mut trusted] = ["Eve", "Tab", "Trusted"].map(|nick| viewer(&server, "203.0.113.7", nick));
        owner.is_told("!mod trust Trusted", "Trusted");
        owner.set_affiliation(eve.bare_jid(), "outcast");
        assert_has(&second_tab.fate("Hello"), BY_NETWORK);
        assert_eq!(trusted.fate("Hello"), "published");

        let mut again = place(&server, server.connect_anonymously(HOST), "::ffff:203.0.113.7");
        let id = again.try_join("Eva");
        assert_has(&again.expect_error(&id, "auth", "forbidden"), BY_NETWORK);
        again.room = HALL.into();
        again.join("Eva");
        owner.is_told("!mod unban Eve", "No longer banned");
        assert_eq!([viewer(&server, "203.0.113.7", "Eva").fate("Hello"), second_tab.fate("Hello")], ["published"; 2]);
    }

    fn reports_silence_no_network(prosody: Prosody) {
        let (server, mut owner) = start(with_viewers(prosody).option("muc_reports_default", "'on'"));
        let [mut eve, mut neighbour] = ["Eve", "Neighbour"].map(|nick| viewer(&server, "203.0.113.7", nick));
        for name in ["amy", "ben", "cat"] {
            owner.set_affiliation(&format!("{name}@localhost"), "member");
            server.enter(name, name).is_told("!report Eve", "Thank you");
        }
        assert_has(&eve.fate("Hello"), "Several people");
        assert_eq!(neighbour.fate("Hello"), "published");
    }

    fn a_proxy_s_address_silences_nobody_else(prosody: Prosody) {
        let (server, mut owner) = start(with_viewers(prosody));
        for (number, address) in ["127.0.0.1", "172.17.0.1", "198.51.100.9"].into_iter().enumerate() {
            let _eve = viewer(&server, address, &format!("Eve{number}"));
            owner.is_told(&format!("!mod timeout Eve{number}"), "Timed out");
            assert_eq!(viewer(&server, address, &format!("Bob{number}")).fate("Hello"), "published");
        }
    }

    fn networks_count_only_with_the_option(prosody: Prosody) {
        let (server, mut owner) = start(guarded(prosody));
        let _eve = viewer(&server, "203.0.113.7", "Eve");
        owner.is_told("!mod timeout Eve", "Timed out");
        assert_eq!(viewer(&server, "203.0.113.7", "Eva").fate("Hello"), "published");
    }
}
