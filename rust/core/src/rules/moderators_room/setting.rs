//! The room's setting: the name of its moderators' room, `none`, or nothing for the component's default.

use jid::BareJid;

use super::MODULE;
use crate::base::key::RoomKey;
use crate::checkpoint::room::Room;
use crate::config::options::{Reader, Value, parse};
use crate::config::setting::{Declaration, Editors, Field, Setting, Source, unknown_value};
use crate::messages::Text;
use crate::msg;
use crate::xmpp::address::domain;

pub static DECLARATION: Declaration = Declaration {
    name: "moderators_room",
    module: MODULE,
    key: "muc_guard_moderators_room",
    field: "{urn:x-muc-guard:0}moderators_room",
    disco: None,
    title: msg!("link-title"),
    argument: "address",
    help: msg!("link-help"),
    editors: Editors::Owners,
};

const NONE: &str = "none";

/// The moderators' room that a room asks for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Target {
    pub address: String,
    pub is_explicit: bool,
}

impl Target {
    /// By a room's stored value alone.
    pub fn explicit(stored: Option<&Value>, room: &str) -> Option<Self> {
        let name = stored?.as_text().filter(|name| *name != NONE)?;
        Some(Self { address: in_full(name, room), is_explicit: true })
    }
}

#[derive(Default, PartialEq, Eq)]
pub struct LinkSetting {
    default: Option<String>,
}

impl LinkSetting {
    pub fn read(options: &mut Reader) -> Self {
        let parse = |value: &Value| room_name(&parse::text(value)?).map_err(|_| "a room's address".into());
        Self { default: options.read("muc_moderators_room_default", NONE, parse).filter(|name| name != NONE) }
    }

    pub fn target(&self, room: &dyn Room) -> Option<Target> {
        let target = match room.data().get(DECLARATION.key) {
            None => Target { address: self.default_for(room.address())?, is_explicit: false },
            stored => Target::explicit(stored.as_ref(), room.address())?,
        };
        (domain(&target.address) == domain(room.address())).then_some(target)
    }

    pub fn default_for(&self, room: &str) -> Option<String> {
        self.default.as_ref().map(|name| in_full(name, room))
    }
}

impl Setting for LinkSetting {
    fn declaration(&self) -> &'static Declaration {
        &DECLARATION
    }

    /// After the filters.
    fn position(&self) -> f64 {
        76.21
    }

    fn field(&self, stored: Option<&Value>) -> Option<Field> {
        let description = msg!("link-description", defaults = usize::from(self.default.is_some()));
        Some(Field { description, ..Field::line(msg!("link-title"), stored.and_then(Value::as_text).map(Into::into)) })
    }

    fn in_force(&self, _: RoomKey, stored: Option<&Value>) -> Option<Value> {
        let name = stored.map_or(self.default.as_deref(), Value::as_text);
        name.filter(|name| *name != NONE).map(Into::into)
    }

    fn revise(&self, stored: Option<&Value>, typed: Option<&Value>, source: Source) -> Result<Option<Value>, Text> {
        match room_name(&typed.map(Value::plain).unwrap_or_default())? {
            // The form has not shown it.
            None if source == Source::Form && stored.is_some_and(|it| it.as_text().is_none()) => Ok(stored.cloned()),
            name => Ok(name.map(Value::Text)),
        }
    }

    fn summary(&self, room: RoomKey, stored: Option<&Value>) -> Text {
        Text::verbatim(self.in_force(room, stored).map_or(NONE.into(), |name| name.plain()))
    }

    fn complaint(&self, stored: Option<&Value>) -> Option<String> {
        stored.filter(|stored| stored.as_text().is_none()).map(|it| unknown_value(DECLARATION.key, it, "\"none\""))
    }
}

/// A room's address, or its part before the `@`, as people paste it.
pub fn room_name(typed: &str) -> Result<Option<String>, Text> {
    let typed = typed.trim().trim_start_matches("xmpp:").trim_end_matches("?join");
    if typed.is_empty() || typed.eq_ignore_ascii_case("default") {
        return Ok(None);
    }
    let address = BareJid::new(&in_full(typed, "invalid")).map_err(|_| msg!("link-malformed"))?;
    Ok(Some(address.as_str().trim_end_matches("@invalid").to_owned()))
}

fn in_full(name: &str, room: &str) -> String {
    if name.contains('@') { name.to_owned() } else { format!("{name}@{}", domain(room)) }
}
