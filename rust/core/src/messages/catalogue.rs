//! The sentences, in [Fluent](https://projectfluent.org)'s syntax.

use std::borrow::Cow;
use std::sync::LazyLock;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource};

pub const ENGLISH: &str = include_str!("en.ftl");

static BUNDLE: LazyLock<FluentBundle<FluentResource>> = LazyLock::new(|| {
    let mut bundle = FluentBundle::new_concurrent(vec!["en".parse().expect("a language tag")]);
    // The marks would end up in commands that people copy from a notice.
    bundle.set_use_isolating(false);
    let resource = FluentResource::try_new(ENGLISH.to_owned()).expect("the catalogue is valid");
    bundle.add_resource(resource).expect("no ID stands twice");
    bundle
});

pub fn has(id: &str) -> bool {
    BUNDLE.has_message(id)
}

/// A test sees to it that each ID and argument exists. If one did not, its name would stand in for it.
pub fn format<'a>(id: &'a str, arguments: &FluentArgs) -> Cow<'a, str> {
    let Some(pattern) = BUNDLE.get_message(id).and_then(|message| message.value()) else { return id.into() };
    BUNDLE.format_pattern(pattern, Some(arguments), &mut Vec::new())
}
