//! The list of actions.

use super::action::Action;
use super::actions::external::External;
use super::actions::{
    ban, ban_all, decide, filter, help, kick, lists, log, purge, reports, sites, spam, sweep, switches, timeout, trust,
    warn, who, words,
};
use crate::work::Context;

/// In the order of the help, after the room's switches.
const ACTIONS: &[fn(&Context) -> Action] = &[
    warn::action,
    timeout::start,
    timeout::end,
    kick::action,
    ban::start,
    ban::end,
    ban_all::start,
    ban_all::end,
    purge::action,
    trust::give,
    trust::take,
    who::action,
    lists::timeouts,
    lists::bans,
    lists::trusted,
    log::action,
    reports::list,
    reports::dismiss,
    sweep::action,
    spam::action,
    filter::action,
    sites::allow,
    sites::disallow,
    sites::list,
    words::block,
    words::unblock,
    words::list,
    decide::list,
    decide::accept,
    decide::reject,
];

/// Every action, as it stands in this room. One of ours that is not prominent gives way to another module's of
/// the same name, which may be older.
pub fn all(cx: &Context, externals: Vec<External>) -> Vec<Action> {
    let externals: Vec<_> = externals.into_iter().map(External::into_action).collect();
    let gives_way =
        |action: &Action| !action.is_prominent && externals.iter().any(|other| other.is_named(&action.name));
    let ours = switches::actions(cx).into_iter().chain(ACTIONS.iter().map(|action| action(cx)));
    let mut actions: Vec<_> = ours.filter(|action| !gives_way(action)).collect();
    for action in &mut actions {
        action.alias.take_if(|alias| externals.iter().any(|other| other.is_named(alias)));
    }
    actions.extend(externals);
    actions.insert(0, help::action(actions.clone()));
    actions
}
