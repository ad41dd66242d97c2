use std::fmt;

/// A value from the configuration, a form or a room's data, not yet checked.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Boolean(bool),
    Number(f64),
    Text(String),
    /// Text that was not UTF-8, with its bad bytes replaced. No option accepts it.
    Garbled(String),
    /// Keys and values. A list has the keys 1, 2, 3 and so on.
    Table(Vec<(Value, Value)>),
    /// A description of something that no option accepts, such as "a function".
    Other(String),
}

impl Value {
    pub fn list(items: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        let keys = (1..).map(Self::from);
        Self::Table(keys.zip(items.into_iter().map(Into::into)).collect())
    }

    /// As a form has it: text stands without quotes.
    pub fn plain(&self) -> String {
        self.as_text().map_or_else(|| self.to_string(), str::to_owned)
    }

    pub fn as_text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }
}

impl From<bool> for Value {
    fn from(flag: bool) -> Self {
        Self::Boolean(flag)
    }
}

impl From<i32> for Value {
    fn from(number: i32) -> Self {
        Self::Number(number.into())
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<&[u8]> for Value {
    fn from(bytes: &[u8]) -> Self {
        str::from_utf8(bytes).map_or_else(|_| Self::Garbled(String::from_utf8_lossy(bytes).into()), Self::from)
    }
}

/// Lua syntax, on one line and cut short where it is long, for the log.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        const SHOWN_CHARS: usize = 60;
        const SHOWN_ENTRIES: usize = 8;
        match self {
            Self::Boolean(flag) => flag.fmt(f),
            Self::Number(number) => number.fmt(f),
            Self::Text(text) => match text.char_indices().nth(SHOWN_CHARS) {
                Some((cut, _)) => write!(f, "{:?}...", &text[..cut]),
                None => write!(f, "{text:?}"),
            },
            Self::Garbled(_) => f.write_str("text that is not UTF-8"),
            Self::Table(entries) => {
                f.write_str("{")?;
                for (index, (key, value)) in (1..).zip(entries).take(SHOWN_ENTRIES) {
                    f.write_str(if index == 1 { " " } else { ", " })?;
                    if *key != Self::from(index) {
                        write!(f, "[{key}] = ")?;
                    }
                    value.fmt(f)?;
                }
                let is_cut = entries.len() > SHOWN_ENTRIES;
                f.write_str(if is_cut { ", ... }" } else { " }" })
            }
            Self::Other(description) => f.write_str(description),
        }
    }
}
