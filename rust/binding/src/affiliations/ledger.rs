//! A room's ledger as a Lua object. It lives as long as the room object that holds it.

use std::sync::Arc;

use mlua::prelude::*;
use muc_guard_core::affiliations::{
    Announcement, Continuity, Item, Ledger, Listeners, Mint, Observer, Relay, Settings, Version, Write, stored,
};

use super::room::LuaRoom;
use super::{SETTINGS, stanza, with_bytes};
use crate::registry::Shared;
use crate::room::affiliation;

pub struct LuaLedger {
    ledger: Ledger,
    settings: Shared<Arc<Settings>>,
}

/// Resumes the stored history, with its pages, if it is the one with this id, and else begins a new one.
/// Returns the ledger, and whether it was resumed.
pub fn open(
    _: &Lua,
    (host, room, seed, id, text, pages): (String, LuaRoom, LuaString, LuaValue, LuaValue, Option<Vec<LuaValue>>),
) -> LuaResult<(LuaLedger, bool)> {
    let mint = Mint::new(seed.as_bytes()[..].try_into().into_lua_err()?);
    let id = with_bytes(&id, |id| Version::parse(str::from_utf8(id).ok()?));
    let history = with_bytes(&text, stored::parse_history).ok().filter(|history| Some(history.id()) == id);
    let is_resumed = history.is_some();
    let pages = pages.iter().flatten().map_while(|page| with_bytes(page, stored::parse_page).ok());
    let settings = SETTINGS.of_host(host);
    let ledger = match history {
        Some(history) => Ledger::resume(mint, history, pages.collect(), &settings.lock()),
        None => Ledger::new(mint, &room),
    };
    Ok((LuaLedger { ledger, settings }, is_resumed))
}

impl LuaUserData for LuaLedger {
    fn add_methods<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        add_protocol(methods);
        add_storage(methods);
    }
}

struct LuaWrite(Write);

impl LuaUserData for LuaWrite {
    fn add_fields<F: LuaUserDataFields<Self>>(fields: &mut F) {
        // `nil` for the room's own record.
        fields.add_field_method_get("page", |_, Self(write)| {
            Ok(match write {
                Write::Erase(name) => Some(name.to_string()),
                Write::Page(page) => Some(page.name().to_string()),
                Write::Recent(_) => None,
            })
        });
        // `nil` to erase.
        fields.add_field_method_get("text", |_, Self(write)| {
            Ok(match write {
                Write::Erase(_) => None,
                Write::Page(page) => Some(stored::write_page(page)),
                Write::Recent(history) => Some(stored::write_history(history)),
            })
        });
    }
}

impl LuaLedger {
    fn settings(&self) -> Arc<Settings> {
        Arc::clone(&self.settings.lock())
    }

    /// The listeners that are in the room, or on their way in.
    fn present(&self, room: &LuaRoom, joining: Option<&str>) -> LuaResult<Vec<Observer>> {
        let mut present = Vec::new();
        for device in self.ledger.devices() {
            if Some(device) == joining || room.has_device(device)? {
                present.push(room.observer(device)?);
            }
        }
        Ok(present)
    }
}

fn add_protocol(methods: &mut impl LuaUserDataMethods<LuaLedger>) {
    methods.add_method("is_listening", |_, this, device: LuaString| {
        Ok(device.to_str().is_ok_and(|device| this.ledger.is_listening(&device)))
    });

    methods.add_method_mut("forget", |_, this, device: String| {
        this.ledger.forget(&device);
        Ok(())
    });

    methods.add_method_mut("join", |lua, this, (room, device, request): (LuaRoom, String, LuaTable)| {
        let settings = this.settings();
        let request = stanza::request(&request, &settings)?;
        let answer = this.ledger.join(&room, &room.observer(&device)?, request, &settings);
        Ok((answer.kind.name(), stanza::messages(lua, answer.messages)?, answer.forbidden))
    });

    methods.add_method("confirmation", |lua, this, device: String| {
        this.ledger.confirmation(&device).map(|markup| stanza::markup(lua, markup)).transpose()
    });

    methods.add_method_mut("record", |_, this, (room, address, to): (LuaRoom, LuaString, LuaValue)| {
        if let Some(address) = Item::parse_address(&address.as_bytes()) {
            this.ledger.record(&room, address, affiliation(&to), &this.settings());
        }
        Ok(())
    });

    // Returns whether the stanza goes out, and the markup to add.
    methods.add_method_mut(
        "relay",
        |lua, this, (room, device, carrier, address, shown): (LuaRoom, String, LuaString, Option<String>, LuaValue)| {
            let carrier = stanza::carrier(&carrier.as_bytes())?;
            let announcement = Announcement { carrier, address: address.as_deref(), affiliation: affiliation(&shown) };
            Ok(match this.ledger.relay(&room, &room.observer(&device)?, &announcement) {
                Relay::Unchanged => (true, None),
                Relay::Marked(markup) => (true, Some(stanza::markup(lua, markup)?)),
                Relay::Withheld => (false, None),
            })
        },
    );

    methods.add_method_mut("catch_up", |lua, this, (room, joining): (LuaRoom, Option<String>)| {
        let present = this.present(&room, joining.as_deref())?;
        let round = this.ledger.catch_up(&room, &present, &this.settings());
        Ok((stanza::messages(lua, round.messages)?, round.is_unfinished))
    });

    methods.add_method("status", |lua, this, room: LuaRoom| {
        let status = lua.create_table()?;
        status.set("version", this.ledger.history().version().to_string())?;
        status.set("changes", this.ledger.history().depth())?;
        status.set("listeners", this.present(&room, None)?.len())?;
        Ok(status)
    });
}

fn add_storage(methods: &mut impl LuaUserDataMethods<LuaLedger>) {
    methods.add_method("id", |_, this, ()| Ok(this.ledger.history().id().to_string()));

    // Returns whether earlier versions still hold.
    methods.add_method_mut("reconcile", |_, this, room: LuaRoom| {
        Ok(this.ledger.reconcile(&room) != Continuity::Restarted)
    });

    // `nil` once storage is up to date.
    methods.add_method_mut("next_write", |_, this, room: LuaRoom| {
        this.ledger.observe(&room, &this.settings());
        Ok(this.ledger.next_write().map(LuaWrite))
    });

    methods.add_method_mut("mark_written", |_, this, write: LuaUserDataRef<LuaWrite>| {
        this.ledger.mark_written(&write.0);
        Ok(())
    });

    // Without those who have left, whose addresses storage would keep for as long as the list stays as it is.
    methods.add_method_mut("write_listeners", |_, this, room: LuaRoom| {
        for device in Vec::from_iter(this.ledger.devices().map(str::to_owned)) {
            if !room.has_device(&device)? {
                this.ledger.forget(&device);
            }
        }
        Ok(this.ledger.devices().next().map(|_| stored::write_listeners(this.ledger.listeners())))
    });

    methods.add_method_mut("read_listeners", |_, this, text: LuaValue| {
        let listeners = with_bytes(&text, stored::parse_listeners).map_err(|why| why.to_string());
        Ok(listeners.map(|listeners| this.ledger.set_listeners(listeners)).map(|()| true))
    });

    methods.add_method_mut("forget_all", |_, this, ()| {
        this.ledger.set_listeners(Listeners::default());
        Ok(())
    });
}
