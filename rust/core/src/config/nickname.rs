//! A nickname that the room speaks under, which nobody may wear or imitate.

use unicode_normalization::UnicodeNormalization;

use crate::base::letters::Appearance;
use crate::base::text::is_printable;
use crate::config::options::{Expected, Value, parse};

/// RFC 7622
const MAX_RESOURCE_BYTES: usize = 1023;

#[derive(Clone, Debug, PartialEq)]
pub struct ServiceNickname {
    pub name: String,
    appearance: Appearance,
}

impl ServiceNickname {
    pub fn parse(value: &Value) -> Result<Self, Expected> {
        let name: String = parse::text(value)?.nfkc().collect();
        let appearance = Appearance::of(&name);
        if appearance.is_blank() || name.len() > MAX_RESOURCE_BYTES || !name.chars().all(is_printable) {
            return Err("a visible nickname on one line".into());
        }
        Ok(Self { name, appearance })
    }

    pub fn resembles(&self, nick: &str) -> bool {
        self.appearance.resembles(&Appearance::of(nick))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn reserved(name: &str) -> ServiceNickname {
        ServiceNickname::parse(&name.into()).unwrap()
    }

    #[test]
    fn lookalikes_are_reserved() {
        let service = reserved("Service");
        for nick in [
            "Service",
            "SERVICE",
            " Ser vice\u{A0}",
            "Ser\u{200B}vi\u{AD}ce\u{3164}\u{2800}",
            "Ѕеrvісе",
            "SΕRVΙCΕ",
            "SERVlCE",
            "Ｓｅｒｖｉｃｅ",
            "𝐒𝐞𝐫𝐯𝐢𝐜𝐞",
        ] {
            assert!(service.resembles(nick), "{nick}");
        }
        assert!(reserved("Сервис").resembles("СЕРВИС"));
        assert!(reserved("Admin").resembles("Adrnin"));
    }

    #[test]
    fn merely_similar_names_stay_free() {
        let service = reserved("Service");
        for nick in ["Services", "Servic", "Service2", "Room Service", "Servíce", "Serwice", "Service 🛎", ""] {
            assert!(!service.resembles(nick), "{nick}");
        }
    }

    #[test]
    fn the_nickname_must_be_visible() {
        for name in ["", " \u{200B}", "two\nlines", "no XML \u{FFFF}"] {
            assert!(ServiceNickname::parse(&name.into()).is_err(), "{name:?}");
        }
    }
}
