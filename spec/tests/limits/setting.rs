//! The room's own rate.

use crate::*;

const FIELD: &str = "{urn:x-muc-guard:0}event_rate";

#[track_caller]
fn is_refused(owner: &mut Client, value: &str, cause: &str) {
    let reply = String::from(&owner.try_configure(&[(FIELD, value)]));
    assert!(reply.contains("not-acceptable") && reply.contains(cause), "{reply}");
}

spec! {
    fn owners_can_only_tighten_an_explicit_rate_unless_the_operator_allows_more(prosody: Prosody) {
        let prosody = allowances_of(prosody, 2).option("muc_event_rate", 0.002);
        let mut server = prosody.start();
        let mut owner = server.open_room();
        let mut alice = server.enter("alice", "Alice");
        assert_eq!((form_value(&owner.room_form(), FIELD).as_str(), burst(&mut alice, 9)), ("", 4));
        for (value, cause) in [("0.003", "to 0.002"), ("0", "from 0.001"), ("fast", "a number"), ("0,001", "decimal point")] {
            is_refused(&mut owner, value, cause);
        }
        owner.configure(&[(FIELD, " 0.001 ")]);
        assert_eq!(burst(&mut alice, 9), 2);
        owner.configure(&[(FIELD, "0.001")]);
        assert_eq!(burst(&mut alice, 1), 0, "the same value again refills nothing");

        server.reconfigure(|prosody| prosody.option("muc_max_event_rate", 0.004));
        owner.configure(&[(FIELD, "0.004")]);
        server.evict_rooms();
        assert_eq!((form_value(&owner.room_form(), FIELD).as_str(), burst(&mut alice, 9)), ("0.004", 8));
        server.reconfigure(|prosody| prosody.option("muc_max_event_rate", 0.003));
        assert_eq!(burst(&mut alice, 9), 6);
        owner.configure(&[(FIELD, "")]);
        assert_eq!(burst(&mut alice, 9), 4);
    }

    fn the_shell_sets_a_rooms_rate(prosody: Prosody) {
        let server = prosody.with("muc_guard").with_shell().start();
        let _owner = server.open_room();
        let set = |rate| server.shell(&["guard", "set_event_rate", ROOM, rate]);
        assert_eq!(set("2").unwrap(), "OK: Rate: 2 a second for each guest; the room has its own value");
        assert!(set("11").unwrap_err().contains("from 0.001 to 10"));
        assert_eq!(set("default").unwrap(), "OK: Rate: 0.5 a second for each guest; the room follows the default");
    }
}
