//! Options, as people write them in `prosody.cfg.lua`.

mod mistakes;
pub mod parse;
mod spelling;
mod value;

pub use mistakes::{Place, Section, Vocabulary};
pub use parse::Expected;
pub use value::Value;

/// Reads options by name, and notes each one that it cannot use.
pub struct Reader<'a> {
    lookup: Box<Lookup<'a>>,
    complaints: Vec<String>,
    defaults: Vec<(&'static str, Value)>,
    chosen: Vec<(&'static str, Value)>,
}

type Lookup<'a> = dyn FnMut(&str) -> Option<Value> + 'a;

impl<'a> Reader<'a> {
    pub fn new(lookup: impl FnMut(&str) -> Option<Value> + 'a) -> Self {
        Self { lookup: Box::new(lookup), complaints: Vec::new(), defaults: Vec::new(), chosen: Vec::new() }
    }

    /// A reader of exactly these options.
    pub fn of(options: &'a [(&str, Value)]) -> Self {
        Self::new(|name| {
            let (_, value) = options.iter().find(|(key, _)| *key == name)?;
            Some(value.clone())
        })
    }

    /// The value of an option. `default` is written as an operator would write it.
    pub fn read<T>(
        &mut self,
        name: &'static str,
        default: impl Into<Value>,
        parse: impl Fn(&Value) -> Result<T, Expected>,
    ) -> T {
        let default = default.into();
        // Several rules may follow one option.
        let is_first_reading = self.defaults.iter().all(|(known, _)| *known != name);
        if is_first_reading {
            self.defaults.push((name, default.clone()));
        }
        if let Some(value) = (self.lookup)(name) {
            match parse(&value) {
                Ok(parsed) => {
                    self.chosen.extend(is_first_reading.then_some((name, value)));
                    return parsed;
                }
                Err(expected) if is_first_reading => {
                    self.complaints.push(format!("Ignoring {name} = {value}: {expected}. Using {default} instead."))
                }
                Err(_) => {}
            }
        }
        parse(&default).expect("a default is a valid value")
    }

    /// For an option of which a part is used.
    pub fn complain(&mut self, line: String) {
        self.complaints.push(line);
    }

    /// A line for the log about each bad option read so far.
    pub fn complaints(&self) -> &[String] {
        &self.complaints
    }

    /// Each option read so far, with its default.
    pub fn defaults(&self) -> &[(&'static str, Value)] {
        &self.defaults
    }

    /// What the operator wrote for an option that has been read, unless the default took its place.
    pub fn chosen(&self, name: &str) -> Option<&Value> {
        self.chosen.iter().find(|(known, _)| *known == name).map(|(_, value)| value)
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
