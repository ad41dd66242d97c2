//! What a million senders leave behind.

use std::thread;
use std::time::Duration;

use muc_guard_spec::Prosody;

use crate::contenders::guard;

const SENDERS: u32 = 1_000_000;
const ROOMS: u32 = 10_000;
const DURATION: u64 = 8;

/// Calls the checkpoint as the modules do, under a host of its own, so that only this case prunes it.
pub fn run(prosody: &Prosody) {
    let server = guard(prosody).start();
    let number = |code: &str| server.lua(code).parse::<f64>().unwrap();
    server.lua(
        "native = package.loaded.muc_guard_native
        checkpoint = native.checkpoint('bench')
        checkpoint:configure('muc_limits', function (name) return name == 'muc_event_rate' and 1000 or nil end)
        checkpoint:configure('muc_slow_mode', function () end)",
    );
    let bytes = || number("return native.allocated_bytes()");
    let before = bytes();
    server.lua(&format!(
        "local message, data = st.message({{ type = 'groupchat' }}, 'hello'), {{ slow_mode_duration = {DURATION} }}
        for sender = 1, {SENDERS} do
            local room = {{ jid = 'room'..sender % {ROOMS}; _data = data }}
            assert(not checkpoint:check {{ stanza = message; room = room; account = sender..'@example.com'; role = 'participant' }})
        end"
    ));
    let filled = bytes();

    thread::sleep(Duration::from_secs(DURATION));
    let longest_step = number(
        "local longest = 0
        repeat
            local start = os.clock()
            local is_done = checkpoint:prune()
            longest = math.max(longest, os.clock() - start)
        until is_done
        return longest * 1000",
    );
    println!("\n{SENDERS} senders in slow mode, over {ROOMS} rooms");
    println!("  {:.1} bytes of Rust state for each", (filled - before) / f64::from(SENDERS));
    println!(
        "  {} entries and {} bytes left once the timers have ended, for retractions",
        server.lua("return native.gate('bench'):entries()"),
        bytes() - before
    );
    println!("  {longest_step:.2} ms of CPU in the longest pruning step");
}
