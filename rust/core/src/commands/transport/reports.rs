//! How a report comes: typed as `!report`, or by Group Chat Reporting. Anyone may send one, so no answer lists
//! names or handles.

use std::time::Duration;

use minidom::Element;

use super::respond::{replying, with_notices};
use super::typed::parts;
use crate::base::key::SenderKey;
use crate::base::text::one_line;
use crate::base::time::Instant;
use crate::checkpoint::effect::Effect;
use crate::checkpoint::reading::Reading;
use crate::checkpoint::standing::Standing;
use crate::checkpoint::verdict::{Diversion, Refusal, Verdict};
use crate::commands::line::{Command, has_mark};
use crate::commands::people::Replied;
use crate::commands::rank::Actor;
use crate::commands::report::{self, Subject};
use crate::commands::request::Medium;
use crate::config::setting::RoomData;
use crate::msg;
use crate::rules::Rules;
use crate::work::Context;
use crate::xmpp::ns;
use crate::xmpp::route::Route;

/// The verdict on a typed report. It has an allowance of its own, so neither slow mode nor a lack of voice stops one.
pub fn recognise(
    rules: &mut Rules,
    reading: &Reading,
    (who, standing): (SenderKey, Standing),
    room: &dyn RoomData,
    now: Instant,
    date: Duration,
) -> Option<Verdict> {
    let content = &reading.content;
    // Finding the mark costs less than reading the setting.
    if reading.route != Route::RoomMessage || standing < Standing::Muted || !has_mark(&content.body) {
        return None;
    }
    rules.reports.is_on(room).then(|| Command::report(parts(content).1, &rules.notifier.nickname.name))??;
    Some(allow(rules, who, standing, now, date).map_or_else(Verdict::Refuse, |()| Verdict::Divert(Diversion::Report)))
}

pub fn serve_typed(cx: &mut Context, reading: &Reading, session: &str) {
    let (nickname, (quote, typed)) = (&cx.rules.notifier.nickname.name, parts(&reading.content));
    let Some((command, true)) = Command::report(typed, nickname) else {
        return cx.refuse(Refusal::bad_request(msg!("report-misplaced")));
    };
    let replied = Replied::of(cx, session, reading.content.reply.as_ref(), quote);
    cx.emit_all(cx.rules.notifier.is_chat_session(cx.room, session).then_some(Effect::Echo));
    let respond = with_notices(session.to_owned(), Medium::RoomMessage, None);
    report::file(cx, session, Subject::Typed { line: one_line(command.arguments), replied }, respond);
}

/// The proposal's example and its text name the payload differently.
pub fn is_request(payload: &Element) -> bool {
    ["report-participant", "submit"].iter().any(|name| payload.is(name, ns::GROUP_CHAT_REPORTING))
}

pub fn serve_iq(cx: &mut Context, payload: &Element, session: &str) -> Result<(), Refusal> {
    let reporter = cx.room.occupant_at(session).ok_or_else(|| Refusal::forbidden(msg!("report-from-outside")))?;
    let (who, standing) = (cx.room.key_of(&reporter.account), cx.rules.standing(cx.room, &reporter, cx.date));
    if standing < Standing::Muted {
        return Err(Refusal::forbidden(msg!("report-while-timed-out")));
    }
    allow(cx.rules, who, standing, cx.now, cx.date)?;

    let malformed = || Refusal::bad_request(msg!("report-malformed"));
    let only = |name, namespace| match Vec::from_iter(payload.children().filter(|it| it.is(name, namespace)))[..] {
        [only] => Ok(only),
        _ => Err(malformed()),
    };
    let occupant_id = only("occupant-id", ns::OCCUPANT_ID)?.attr("id").ok_or_else(malformed)?.to_owned();
    let report = only("report", ns::REPORTING)?;
    let kind = match report.attr("reason").ok_or_else(malformed)? {
        "urn:xmpp:reporting:spam" => msg!("report-reason-spam"),
        _ => msg!("report-reason-abuse"),
    };
    let text = report.get_child("text", ns::REPORTING).map(|text| one_line(&text.text()));
    let is_ours = |id: &&Element| id.is("stanza-id", ns::STANZA_IDS) && id.attr("by") == Some(cx.room.address());
    let message = report.children().find(is_ours).and_then(|id| id.attr("id")).map(str::to_owned);
    let reason = text.filter(|text| !text.is_empty()).unwrap_or_else(|| cx.in_room_language(&kind));
    let caller = replying(Actor::of(cx, Some(session)), |_, result| result.map(|_| None));
    report::file(cx, session, Subject::Named { occupant_id, message, reason }, caller.respond);
    Ok(())
}

fn allow(rules: &mut Rules, who: SenderKey, standing: Standing, now: Instant, date: Duration) -> Result<(), Refusal> {
    let is_established = rules.reports.is_established(who, standing, &rules.regulars, date);
    rules.reports.allow(who, is_established, now)
}
