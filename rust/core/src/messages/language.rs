//! Every sentence in one language.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource};
use unic_langid::LanguageIdentifier;

#[derive(Clone)]
pub struct Language(Arc<Sentences>);

struct Sentences {
    tag: String,
    bundle: FluentBundle<Arc<FluentResource>>,
}

impl Language {
    /// A later layer's sentence takes the place of an earlier one's.
    pub(super) fn new(tag: &str, layers: impl IntoIterator<Item = Arc<FluentResource>>) -> Self {
        let identifier: LanguageIdentifier = tag.parse().unwrap_or_default();
        let tag = identifier.to_string();
        let mut bundle = FluentBundle::new_concurrent(vec![identifier]);
        // The marks would end up in commands that people copy from a notice.
        bundle.set_use_isolating(false);
        layers.into_iter().for_each(|layer| bundle.add_resource_overriding(layer));
        Self(Arc::new(Sentences { tag, bundle }))
    }

    /// For `xml:lang`.
    pub fn tag(&self) -> &str {
        &self.0.tag
    }

    pub(super) fn has(&self, id: &str) -> bool {
        self.0.bundle.has_message(id)
    }

    /// A test sees to it that each ID and argument exists. If one did not, its name would stand in for it.
    pub(super) fn format<'a>(&'a self, id: &'a str, arguments: &FluentArgs) -> Cow<'a, str> {
        let bundle = &self.0.bundle;
        let Some(pattern) = bundle.get_message(id).and_then(|message| message.value()) else { return id.into() };
        bundle.format_pattern(pattern, Some(arguments), &mut Vec::new())
    }
}

impl fmt::Debug for Language {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.tag())
    }
}
