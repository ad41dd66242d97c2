//! The sites that newcomers may link to, whether regulars use them or not.

use crate::base::links::{self, Link};
use crate::base::text::preview;
use crate::checkpoint::effect::Effect;
use crate::checkpoint::people::Topic;
use crate::checkpoint::verdict::Refusal;
use crate::commands::action::Action;
use crate::commands::arguments::Parameter;
use crate::commands::rank::Need;
use crate::commands::request::Request;
use crate::config::setting::Field;
use crate::messages::Text;
use crate::msg;
use crate::rules::newcomer_links::{self, Mode, Ruling};
use crate::work::Context;

const MAX_LISTED: usize = 100;

pub fn allow(cx: &Context) -> Action {
    ruling(cx, Action::new("allow", msg!("allow-title"), |cx, request| rule(cx, request, Ruling::Allowed)))
}

pub fn disallow(cx: &Context) -> Action {
    ruling(cx, Action::new("disallow", msg!("disallow-title"), |cx, request| rule(cx, request, Ruling::Disallowed)))
}

pub fn list(cx: &Context) -> Action {
    let action = Action::new("allowed", msg!("allowed-title"), |cx, request| {
        let rulings = Vec::from_iter(cx.rules.newcomer_links.rulings.all(cx.room.key(), cx.date).rev());
        let lines = rulings.iter().map(|entry| line(&entry.account, entry.note));
        let text = msg!("allowed-heading", count = rulings.len()).and(Text::list(lines, rulings.len(), MAX_LISTED));
        request.answer(cx, text);
        Ok(())
    });
    Action { is_about_anyone: true, ..of_links(cx, action) }
}

fn ruling(cx: &Context, action: Action) -> Action {
    let action = of_links(cx, action).takes(&[Parameter::Value], msg!("usage-site"));
    Action { need: Need::Editor, field: Some(Field::line(msg!("label-sites"), None)), ..action }
}

fn of_links(cx: &Context, action: Action) -> Action {
    let is_available = cx.rules.newcomer_links.mode(cx.room.data()) == Mode::Familiar;
    Action { module: newcomer_links::MODULE, is_available, ..action }
}

fn rule(cx: &mut Context, request: Request, ruling: Ruling) -> Result<(), Refusal> {
    let typed = request.arguments.value.as_deref().unwrap_or_default();
    let refuse = |word| Refusal::bad_request(msg!("site-malformed").and([Text::quote(&preview(word))]));
    let words = typed.split([' ', ',']).filter(|word| !word.is_empty());
    let sites = words.map(|word| links::named_site(word).ok_or_else(|| refuse(word))).collect::<Result<Vec<_>, _>>()?;
    let (room, date) = (cx.room.key(), cx.date);
    if sites.is_empty() {
        return Err(refuse(""));
    }
    if !cx.rules.newcomer_links.rule_on(room, &Vec::from_iter(sites.iter().map(Link::site)), ruling, date) {
        return Err(Refusal::full(msg!("sites-full")));
    }
    let is_unused = cx.rules.newcomer_links.mode(cx.room.data()) != Mode::Familiar;
    let answer =
        Text::lines(sites.iter().map(|link| line(link.site(), ruling))).and(is_unused.then_some(msg!("sites-unused")));
    request.commit(cx, vec![Effect::SaveNotes(Ruling::NAME)], answer);
    Ok(())
}

fn line(site: &str, ruling: Ruling) -> Text {
    let site = Text::verbatim(preview(site));
    let line = match ruling {
        Ruling::Allowed => msg!("site-allowed", site = site),
        Ruling::Accepted => msg!("site-accepted", site = site),
        Ruling::Disallowed => msg!("site-disallowed", site = site),
    };
    line.quoted()
}
