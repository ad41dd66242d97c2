//! What a million senders leave behind.

use std::thread;
use std::time::Duration;

use muc_guard_spec::Prosody;

use crate::contenders::guard;

const SENDERS: u32 = 1_000_000;
const ROOMS: u32 = 10_000;
const DURATION: u64 = 8;

/// Calls the gate as the modules do, under a host of its own, so that only this case prunes it.
pub fn run(prosody: &Prosody) {
    let server = guard(prosody).start();
    let number = |code: &str| server.lua(code).parse::<f64>().unwrap();
    server.lua(
        "native = package.loaded.muc_guard_native
        gate = native.gate('bench')
        gate:enable_limits(function (name) return name == 'muc_event_rate' and 1000 or nil end)
        gate:enable_slow_mode(function () end)",
    );
    let bytes = || number("return native.allocated_bytes()");
    let before = bytes();
    server.lua(&format!(
        "local message = st.message({{}}, 'hello')
        for sender = 1, {SENDERS} do
            message.attr.to, message.attr.from = 'room'..sender % {ROOMS}, sender..'@example.com'
            assert(not gate:check_room_message(message, nil, false, {DURATION}))
        end"
    ));
    let filled = bytes();

    thread::sleep(Duration::from_secs(DURATION));
    let longest_step = number(
        "local longest = 0
        repeat
            local start = os.clock()
            local is_done = gate:prune()
            longest = math.max(longest, os.clock() - start)
        until is_done
        return longest * 1000",
    );
    println!("\n{SENDERS} senders in slow mode, over {ROOMS} rooms");
    println!("  {:.1} bytes of Rust state for each", (filled - before) / f64::from(SENDERS));
    println!("  {} entries and {} bytes left once expired", server.lua("return gate:entries()"), bytes() - before);
    println!("  {longest_step:.2} ms of CPU in the longest pruning step");
}
