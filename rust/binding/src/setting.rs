//! `native.settings` lists the declarations of room settings, and `native.setting(host, name)` works with one.

use std::borrow::Cow;

use mlua::prelude::*;
use muc_guard_core::checkpoint::room::Room;
use muc_guard_core::config::options::Value;
use muc_guard_core::config::setting::{Declaration, Field, Input, RoomData, Setting, Source};
use muc_guard_core::guard::{self, Guard};
use muc_guard_core::messages::{Language, Text};
use muc_guard_core::rules::Rules;

use crate::registry::Shared;
use crate::room::LuaRoom;
use crate::runtime::{GUARDS, turn};
use crate::words::{Recipient, Words};
use crate::{options, table};

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    let declarations = Rules::default().settings().iter().map(|setting| setting.declaration()).collect::<Vec<_>>();
    let tables = declarations.iter().map(|declaration| describe(lua, declaration));
    exports.set("settings", tables.collect::<LuaResult<Vec<_>>>()?)?;

    let open = move |lua: &Lua, (host, name): (String, String)| {
        let index = declarations.iter().position(|declaration| declaration.name == name);
        let index = index.ok_or_else(|| LuaError::runtime("no such setting"))?;
        Ok((Handle { guard: GUARDS.of_host(host), index }, describe(lua, declarations[index])?))
    };
    exports.set("setting", lua.create_function(open)?)
}

fn describe(lua: &Lua, declaration: &Declaration) -> LuaResult<LuaTable> {
    let &Declaration { name, module, field, argument, .. } = declaration;
    let table =
        lua.create_table_from([("name", name), ("module", module), ("field", field), ("argument", argument)])?;
    table.set("help", declaration.help.english())?;
    if let Some((field, label)) = &declaration.disco {
        table.set("disco_field", *field)?;
        table.set("disco_label", Words(label.clone()))?;
    }
    Ok(table)
}

struct Handle {
    guard: Shared<Guard>,
    index: usize,
}

impl Handle {
    /// Lends the setting, and what the room has stored for it.
    fn with<R>(&self, room: &LuaRoom, read: impl FnOnce(&dyn Setting, Option<&Value>) -> R) -> R {
        let guard = self.guard.lock();
        let setting = guard.rules.settings()[self.index];
        read(setting, room.data.get(setting.declaration().key).as_ref())
    }
}

impl LuaUserData for Handle {
    fn add_methods<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        methods.add_method("position", |_, this, ()| Ok(this.guard.lock().rules.settings()[this.index].position()));
        methods.add_method("field", |lua, this, (room, stated): (LuaRoom, Option<LuaString>)| {
            let language = Recipient::new(stated, Some(&room.table))?.language(&this.guard.lock().rules.notifier);
            let (name, field) =
                this.with(&room, |setting, stored| (setting.declaration().field, setting.field(stored)));
            field.map(|field| layout(lua, name, field, &language)).transpose()
        });
        methods.add_method("in_force", |lua, this, room: LuaRoom| {
            options::to_lua(lua, this.with(&room, |setting, stored| setting.in_force(room.key(), stored)))
        });
        // Returns the steps that refuse a value, if it will not do. `session` is the owner's whose form has it.
        methods.add_method("check", |_, this, (room, typed, session): (LuaRoom, LuaValue, Option<String>)| {
            let typed = options::value(&typed);
            turn(&this.guard, &room, |cx| guard::check_setting(cx, this.index, typed.as_ref(), session))
        });
        // Returns the steps that tell an owner, if there is anything to tell.
        methods.add_method("remark", |_, this, (room, typed, session): (LuaRoom, LuaValue, String)| {
            let remark = options::value(&typed).and_then(|typed| this.with(&room, |setting, _| setting.remark(&typed)));
            turn(&this.guard, &room, |cx| {
                cx.emit_all(remark.map(|it| cx.rules.notifier.answer(cx.room, &session, &it).into()))
            })
        });
        // Writes the room's data, for a value that has passed `check`. Returns whether that changed.
        methods.add_method("store", |lua, this, (room, typed, is_from_form): (LuaRoom, LuaValue, bool)| {
            let (typed, source) = (options::value(&typed), if is_from_form { Source::Form } else { Source::Command });
            let change = this.with(&room, |setting, stored| {
                let revised = setting.revise(stored, typed.as_ref(), source).ok()?;
                // As text, since NaN differs from itself.
                (format!("{:?}", revised.as_ref()) != format!("{stored:?}"))
                    .then_some((setting.declaration().key, revised))
            });
            let Some((key, value)) = change else { return Ok(false) };
            room.data.0.raw_set(key, options::to_lua(lua, value)?).map(|()| true)
        });
        methods.add_method("summary", |_, this, room: LuaRoom| {
            Ok(this.with(&room, |setting, stored| setting.summary(room.key(), stored)).english())
        });
        methods.add_method("confirmation", |_, this, (room, has_changed): (LuaRoom, bool)| {
            Ok(this.with(&room, |setting, stored| setting.confirmation(room.key(), stored, has_changed)).english())
        });
        methods.add_method("complaint", |_, this, room: LuaRoom| {
            Ok(this.with(&room, |setting, stored| setting.complaint(stored)))
        });
    }
}

/// A field as Prosody's `util.dataforms` takes it.
fn layout(
    lua: &Lua,
    name: &str,
    Field { input, label, description, value }: Field,
    language: &Language,
) -> LuaResult<LuaTable> {
    let field = table!(lua, name = name, label = label.render(language), desc = description.render(language))?;
    match input {
        Input::Line => field.set("type", "text-single")?,
        Input::Lines => field.set("type", "text-multi")?,
        Input::Count => {
            field.set("type", "text-single")?;
            field.set("datatype", "xs:integer")?;
            field.set("range_min", 0)?;
        }
        Input::Choice(choices) => {
            let option = |(name, label): (Cow<str>, Text)| {
                table!(lua, value = &*name, label = label.render(language), default = value == Some((*name).into()))
            };
            field.set("type", "list-single")?;
            field.set("options", choices.into_iter().map(option).collect::<LuaResult<Vec<_>>>()?)?;
        }
    }
    field.set("value", options::to_lua(lua, value)?)?;
    Ok(field)
}
