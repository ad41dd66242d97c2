//! Options, as people write them in `prosody.cfg.lua`.

mod mistakes;
pub mod parse;
mod preset;
mod spelling;
mod value;

pub use mistakes::{Place, Section, Vocabulary};
pub use parse::Expected;
pub use preset::Preset;
pub use value::Value;

/// Reads options by name, and notes each one that it cannot use.
pub struct Reader<'a> {
    lookup: Box<Lookup<'a>>,
    preset: Preset,
    complaints: Vec<String>,
    defaults: Vec<(&'static str, Value)>,
    in_force: Vec<InForce>,
}

/// What the reading of an option came to.
#[derive(Clone, Debug, PartialEq)]
pub struct InForce {
    pub name: &'static str,
    pub value: Value,
    pub origin: Origin,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Operator,
    Preset(Preset),
    Default,
}

type Lookup<'a> = dyn FnMut(&str) -> Option<Value> + 'a;

impl<'a> Reader<'a> {
    pub fn new(mut lookup: impl FnMut(&str) -> Option<Value> + 'a) -> Self {
        let preset = lookup(Preset::OPTION).and_then(|value| Preset::parse(&value).ok()).unwrap_or_default();
        Self { lookup: Box::new(lookup), preset, complaints: Vec::new(), defaults: Vec::new(), in_force: Vec::new() }
    }

    /// A reader of exactly these options.
    pub fn of(options: &'a [(&str, Value)]) -> Self {
        Self::new(|name| {
            let (_, value) = options.iter().find(|(key, _)| *key == name)?;
            Some(value.clone())
        })
    }

    /// The value of an option, else the preset's, else `default`, which is written as an operator would write it.
    pub fn read<T>(
        &mut self,
        name: &'static str,
        default: impl Into<Value>,
        parse: impl Fn(&Value) -> Result<T, Expected>,
    ) -> T {
        let default = default.into();
        // Several rules may follow one option.
        let is_first_reading = self.defaults.iter().all(|(known, _)| *known != name);
        let mut used = match self.preset.value_of(name) {
            Some(value) => InForce { name, value, origin: Origin::Preset(self.preset) },
            None => InForce { name, value: default.clone(), origin: Origin::Default },
        };
        let mut parsed = None;
        if let Some(value) = (self.lookup)(name) {
            match parse(&value) {
                Ok(chosen) => (parsed, used) = (Some(chosen), InForce { name, value, origin: Origin::Operator }),
                Err(expected) if is_first_reading => {
                    let source = match used.origin {
                        Origin::Preset(preset) => format!(", from the preset {:?}", preset.name()),
                        _ => String::new(),
                    };
                    self.complain(format!(
                        "Ignoring {name} = {value}: {expected}. Using {} instead{source}.",
                        used.value
                    ));
                }
                Err(_) => {}
            }
        }
        let parsed = parsed.unwrap_or_else(|| parse(&used.value).expect("a default is a valid value"));
        if is_first_reading {
            self.defaults.push((name, default));
            self.in_force.push(used);
        }
        parsed
    }

    /// For an option of which a part is used.
    pub fn complain(&mut self, line: String) {
        self.complaints.push(line);
    }

    /// A line for the log about each bad option read so far.
    pub fn complaints(&self) -> &[String] {
        &self.complaints
    }

    /// Each option read so far, with the default that it has without a preset.
    pub fn defaults(&self) -> &[(&'static str, Value)] {
        &self.defaults
    }

    /// Each option read so far, with the value that was used.
    pub fn in_force(&self) -> &[InForce] {
        &self.in_force
    }

    /// What the operator wrote for an option that has been read, unless the default took its place.
    pub fn chosen(&self, name: &str) -> Option<&Value> {
        let is_chosen = |option: &&InForce| option.name == name && option.origin == Origin::Operator;
        self.in_force.iter().find(is_chosen).map(|option| &option.value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_unset_option_takes_its_default_quietly() {
        let mut reader = Reader::of(&[]);
        assert_eq!(reader.read("size", 23, parse::count(1..=99)), 23);
        assert!(reader.complaints().is_empty());
    }

    #[test]
    fn a_bad_option_is_named_with_its_value_and_its_replacement() {
        let options = [("size", "many\n".into())];
        let mut reader = Reader::of(&options);
        assert_eq!(reader.read("size", 23, parse::count(1..=99)), 23);
        assert_eq!(
            reader.complaints(),
            [r#"Ignoring size = "many\n": expected a whole number from 1 to 99. Using 23 instead."#]
        );
    }
}
