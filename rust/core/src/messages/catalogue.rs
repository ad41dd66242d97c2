//! The languages that a component speaks: ours, with the operator's files laid over them.

use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock, OnceLock};

use fluent_bundle::FluentResource;
use unic_langid::LanguageIdentifier;

use super::language::Language;
use super::translation;

pub const ENGLISH: &str = include_str!("en.ftl");

/// Each is parsed when someone first reads it.
pub const TRANSLATIONS: [(&str, &str); 5] = [
    ("de", include_str!("de.ftl")),
    ("es", include_str!("es.ftl")),
    ("fr", include_str!("fr.ftl")),
    ("ru", include_str!("ru.ftl")),
    ("zh", include_str!("zh.ftl")),
];

/// No more of a user's tag is looked at.
const MAX_SUBTAGS: usize = 4;

static ENGLISH_RESOURCE: LazyLock<Arc<FluentResource>> = LazyLock::new(|| resource(ENGLISH));

/// As it ships, whatever an operator has reworded.
pub static PLAIN_ENGLISH: LazyLock<Language> = LazyLock::new(|| Language::new("en", [ENGLISH_RESOURCE.clone()]));

/// By tag, in lower case.
#[derive(Clone, Debug)]
pub struct Catalogue(BTreeMap<String, Entry>);

#[derive(Clone, Debug, Default)]
struct Entry {
    ours: Option<&'static str>,
    operators: Option<Arc<FluentResource>>,
    language: OnceLock<Language>,
}

impl Default for Catalogue {
    fn default() -> Self {
        let translations = TRANSLATIONS.map(|(tag, source)| (tag, Entry { ours: Some(source), ..Entry::default() }));
        let entries = translations.into_iter().chain([("en", Entry::default())]);
        Self(entries.map(|(tag, entry)| (tag.to_owned(), entry)).collect())
    }
}

impl Catalogue {
    /// Takes in an operator's file, such as the one for `pt-BR`. Returns why each faulty entry is left out.
    pub fn add(&mut self, tag: &str, source: &str) -> Result<Vec<String>, String> {
        // The syntax allows "french", but no client asks for that.
        let tag = tag.parse().ok().filter(|tag: &LanguageIdentifier| tag.language.as_str().len() <= 3);
        let tag = tag.ok_or("its name is no language tag, such as pt or pt-BR")?;
        let (usable, faults) = translation::check(source);
        if !usable.is_empty() {
            self.0.entry(tag.to_string().to_lowercase()).or_default().operators = Some(resource(&usable));
            self.0.values_mut().for_each(|entry| entry.language = OnceLock::new());
        }
        Ok(faults)
    }

    /// English, unless it speaks this one.
    pub fn choose(&self, tag: Option<&str>) -> Language {
        tag.into_iter().chain(["en"]).find_map(|tag| self.find(tag)).expect("it speaks English")
    }

    /// For `de-AT` that may be `de`, as in RFC 4647.
    pub fn find(&self, tag: &str) -> Option<Language> {
        let (tag, entry) = self.0.get_key_value(tag).or_else(|| self.prefixes(tag).last())?;
        Some(entry.language.get_or_init(|| self.build(tag)).clone())
    }

    /// English first, as each is built only once it is needed.
    pub fn all(&self) -> impl Iterator<Item = Language> {
        let others = self.0.keys().map(String::as_str).filter(|tag| *tag != "en");
        ["en"].into_iter().chain(others).filter_map(|tag| self.find(tag))
    }

    /// From the shortest.
    fn prefixes(&self, tag: &str) -> impl Iterator<Item = (&String, &Entry)> {
        let subtags = Vec::from_iter(tag.split(['-', '_']).take(MAX_SUBTAGS).map(str::to_ascii_lowercase));
        (1..=subtags.len()).filter_map(move |count| self.0.get_key_value(&subtags[..count].join("-")))
    }

    /// A sentence that `pt-BR` lacks comes from `pt`, and then from English.
    fn build(&self, tag: &str) -> Language {
        let entries = self.prefixes("en").chain(self.prefixes(tag));
        let layers = entries.flat_map(|(_, entry)| [entry.ours.map(resource), entry.operators.clone()]).flatten();
        match Vec::from_iter(layers) {
            layers if layers.is_empty() => PLAIN_ENGLISH.clone(),
            layers => Language::new(tag, [ENGLISH_RESOURCE.clone()].into_iter().chain(layers)),
        }
    }
}

fn resource(source: &str) -> Arc<FluentResource> {
    Arc::new(FluentResource::try_new(source.to_owned()).unwrap_or_else(|(usable, _)| usable))
}
