//! Bans the accounts of the shield's waves, and purges what got through. It bans none that it has not shown.

use super::filter;
use crate::base::links::defused;
use crate::base::text::split_word;
use crate::checkpoint::reading::Content;
use crate::checkpoint::room::Occupant;
use crate::checkpoint::standing::Standing;
use crate::checkpoint::verdict::Refusal;
use crate::commands::action::Action;
use crate::commands::arguments::{Arguments, Parameter};
use crate::commands::jobs::{self, Counts, Extent};
use crate::commands::people::{Directory, Scope};
use crate::commands::rank::Need;
use crate::commands::request::{Answer, Request};
use crate::config::setting::Field;
use crate::messages::Text;
use crate::msg;
use crate::rules::shield::{self, Group, Suspect};
use crate::work::Context;
use crate::xmpp::dom::{Build, element};
use crate::xmpp::muc::{Affiliation, Role};
use crate::xmpp::ns;

/// One listing ends at the first of these. The rest is left for the next sweep.
const MAX_SHOWN: usize = 200;
const MAX_SHOWN_BYTES: usize = 16 * 1024;
/// Of a group's. Anything longer is a handle or a nickname.
const MAX_NUMBER_BYTES: usize = 5;
const MAX_LESSONS: usize = 10;

pub fn action(_: &Context) -> Action {
    let usage = Text::verbatim("[confirm|spare WHOM]");
    let action = Action::new("sweep", msg!("sweep-title"), run).takes(&[Parameter::Value], usage);
    let field = Some(Field::line(msg!("sweep-label"), None));
    Action { module: shield::MODULE, need: Need::Admin, is_prominent: true, field, ..action }
}

fn run(cx: &mut Context, request: Request) -> Result<(), Refusal> {
    let (word, rest) = split_word(request.arguments.value.as_deref().unwrap_or_default());
    let is_confirmed = match (&*word.to_lowercase(), rest.is_empty()) {
        ("", _) => false,
        ("confirm", true) => true,
        ("spare", false) => return spare(cx, request.clone(), rest),
        _ => return Err(Refusal::not_acceptable(msg!("sweep-how-to"))),
    };
    let (room, question, suspects) = (cx.room.key(), request.question(), accounts(&groups(cx)));
    match cx.pending.confirmations.answer(room, &question, &suspects, cx.now) {
        _ if suspects.is_empty() => request.answer(cx, msg!("sweep-nothing")),
        Some(confirmed) if is_confirmed && !confirmed.is_empty() => {
            let left = suspects.len() - confirmed.len();
            teach(cx, &confirmed);
            return sweep(cx, request, confirmed, left);
        }
        _ => {
            let shown = shorten(groups(cx));
            let (answer, accounts) = (listing(&shown, suspects.len()), accounts(&shown));
            cx.pending.confirmations.ask(room, &question, &accounts, cx.now);
            request.answer(cx, answer);
        }
    }
    Ok(())
}

/// Without those who have since become more than guests.
fn groups<'a>(cx: &'a Context) -> Vec<Group<'a>> {
    let mut moderators = cx.room.occupants();
    moderators.retain(|occupant| occupant.role == Role::Moderator);
    let is_guest = |account: &str| {
        let guest = Occupant { nick: String::new(), account: account.into(), role: Role::Participant };
        moderators.iter().all(|moderator| moderator.account != account)
            && cx.room.affiliation(account) == Affiliation::None
            && cx.rules.standing(cx.room, &guest, cx.date) < Standing::Voiced
    };
    cx.rules.shield.suspects(cx.room.key()).map(|suspects| suspects.groups(is_guest)).unwrap_or_default()
}

fn accounts(groups: &[Group]) -> Vec<String> {
    groups.iter().flat_map(|group| &group.members).map(|suspect| suspect.account.clone()).collect()
}

fn shorten(mut groups: Vec<Group>) -> Vec<Group> {
    let (mut count, mut bytes) = (0, 0);
    groups.retain_mut(|group| {
        let mut text_bytes = group.text.len();
        group.members.retain(|suspect| {
            (count, bytes) =
                (count + 1, bytes + std::mem::take(&mut text_bytes) + suspect.account.len() + suspect.additions.len());
            count <= MAX_SHOWN && bytes <= MAX_SHOWN_BYTES
        });
        !group.members.is_empty()
    });
    groups
}

fn listing(groups: &[Group], count: usize) -> Answer {
    let member = |Suspect { account, additions, is_first, .. }: &Suspect, is_alone: bool| match additions.is_empty() {
        true if *is_first && !is_alone => msg!("sweep-first-suspect", account = Text::verbatim(account)).quoted(),
        true => Text::quote(account),
        false => msg!(
            "sweep-suspect-with-additions",
            account = Text::verbatim(account),
            words = Text::verbatim(defused(additions))
        )
        .quoted(),
    };
    let describe = |Group { number, text, members }: &Group| {
        let heading = msg!("sweep-group", number = *number, count = members.len());
        heading
            .and([Text::quote(&defused(text)), msg!("sweep-posted-by")])
            .and(members.iter().map(|it| member(it, members.len() == 1)))
    };
    let elements: Vec<_> = groups
        .iter()
        .flat_map(|group| {
            let suspect = |suspect: &&Suspect| {
                element("suspect", ns::GUARD).with("jid", &suspect.account).with("group", group.number).into()
            };
            group.members.iter().map(suspect)
        })
        .collect();
    let not_shown = (elements.len() < count).then(|| msg!("sweep-not-shown", count = count - elements.len()));
    let text = msg!("sweep-listing", count = count).and(groups.iter().map(describe)).and(not_shown);
    let text = text.and([msg!("sweep-question", count = elements.len())]);
    Answer { elements, ..text.into() }
}

/// `whom` has groups' numbers, addresses and nicknames. If one of them is unclear, nobody is spared.
fn spare(cx: &mut Context, request: Request, whom: &str) -> Result<(), Refusal> {
    let (room, groups) = (cx.room.key(), groups(cx));
    let (suspects, mut numbers, mut people) = (accounts(&groups), Vec::new(), Vec::new());
    let among = |account: &str| suspects.iter().any(|suspect| suspect == account);
    let directory = Directory::new(cx, Scope { takes_addresses: true, takes_domains: false, among: Some(&among) });
    let spaced = whom.replace(',', " ");
    let mut whom = spaced.trim();
    while !whom.is_empty() {
        let (word, rest) = split_word(whom);
        whom = match word.trim_matches(['#', '.']).parse::<usize>() {
            Ok(number) if word.len() <= MAX_NUMBER_BYTES => {
                let is_known = groups.iter().any(|group| group.number == number);
                numbers.push(
                    is_known
                        .then_some(number)
                        .ok_or(Refusal::not_found(msg!("sweep-no-such-group", number = number)))?,
                );
                rest
            }
            _ if ["group", "and"].contains(&&*word.to_lowercase()) && !rest.is_empty() => rest,
            _ => {
                let explain =
                    |it: Refusal| Refusal { text: msg!("sweep-nobody-spared").and([Text::quote(word), it.text]), ..it };
                let (person, rest) = directory.find_at_start(whom, |_| true).map_err(explain)?;
                people.push(cx.room.key_of(&person.account).account);
                rest.trim_start()
            }
        };
    }
    if let Some(all) = cx.rules.shield.suspects_mut(room) {
        numbers.into_iter().for_each(|number| all.spare_group(number));
        people.into_iter().for_each(|account| all.spare(account));
    }
    let left = accounts(&self::groups(cx)).len();
    request.answer(cx, msg!("sweep-spared", count = suspects.len() - left, left = left));
    Ok(())
}

/// The purge teaches only what got through. One account's text may be a warning that the moderator has overlooked.
fn teach(cx: &mut Context, swept: &[String]) {
    let is_swept = |group: &&Group| group.members.iter().filter(|it| swept.contains(&it.account)).take(2).count() == 2;
    let texts =
        Vec::from_iter(groups(cx).iter().rev().filter(is_swept).take(MAX_LESSONS).map(|group| group.text.to_owned()));
    let (scope, is_on) = (cx.rules.lesson_scope(cx.room).to_owned(), cx.rules.spam_filter.is_on(cx.room.data()));
    let learn = |body| cx.rules.spam_filter.learn(&scope, &Content { body, ..Content::default() }, cx.date);
    if is_on && texts.into_iter().filter_map(learn).count() > 0 {
        cx.emit(filter::save_lessons(cx));
    }
}

fn sweep(cx: &mut Context, request: Request, accounts: Vec<String>, left: usize) -> Result<(), Refusal> {
    let count = accounts.len();
    let reason = Some(cx.in_room_language(&msg!("sweep-reason")));
    let arguments = Arguments { reason, ..Arguments::default() };
    let bulk = Request { arguments, ..request.clone() };
    jobs::ban_accounts(cx, &bulk.clone(), accounts.clone(), move |cx, Counts { accounts: banned, failed, .. }| {
        let (caller, again) = (bulk.caller.clone(), bulk.caller.clone());
        jobs::purge_accounts(
            cx,
            &bulk,
            accounts,
            Extent::default(),
            move |cx, begun| {
                if let Err(refusal) = begun {
                    caller.tell(
                        cx,
                        &msg!("sweep-done-without-purge", banned = banned, failed = failed, why = refusal.text),
                    );
                }
            },
            move |cx, Counts { retracted, rejected, .. }| {
                let summary =
                    msg!("sweep-done", banned = banned, failed = failed, retracted = retracted, rejected = rejected);
                again.tell(cx, &summary);
            },
        );
    })?;
    request.commit(
        cx,
        Vec::new(),
        msg!("sweep-begun", count = count).and((left > 0).then(|| msg!("sweep-left", count = left))),
    );
    Ok(())
}
