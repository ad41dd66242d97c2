//! `native.language(host)`: words of ours, in their reader's language.

use std::path::Path;
use std::{fs, io};

use mlua::prelude::*;
use muc_guard_core::checkpoint::notifier::Notifier;
use muc_guard_core::guard::Guard;
use muc_guard_core::messages::Catalogue;

use crate::registry::Shared;
use crate::runtime::GUARDS;
use crate::words::{Draft, Recipient, Words};
use crate::xml::Stanza;

pub fn export(lua: &Lua, exports: &LuaTable) -> LuaResult<()> {
    exports.set("language", lua.create_function(|_, host| Ok(Handle(GUARDS.of_host(host))))?)
}

struct Handle(Shared<Guard>);

impl LuaUserData for Handle {
    fn add_methods<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        // Also returns the language's tag.
        methods.add_method("text", |_, Handle(guard), (words, recipient): (LuaUserDataRef<Words>, Recipient)| {
            let language = recipient.language(&guard.lock().rules.notifier);
            Ok((words.0.render(&language).into_owned(), language.tag().to_owned()))
        });
        methods.add_method("stanza", |lua, Handle(guard), (draft, recipient): (LuaUserDataRef<Draft>, Recipient)| {
            let language = recipient.language(&guard.lock().rules.notifier);
            Stanza(&draft.0.clone().render(&language)).into_lua(lua)
        });
        // Returns the complaints. The operator's folder may be named from that of the configuration.
        methods.add_method("read_translations", |_, Handle(guard), base: String| {
            let Notifier { catalogue, translations, .. } = &mut guard.lock().rules.notifier;
            if translations.is_empty() {
                return Ok(Vec::new());
            }
            Ok(read_folder(catalogue, &Path::new(&base).join(&translations)).unwrap_or_else(|error| {
                vec![format!("Ignoring muc_guard_translations = {translations:?}: {error}. Using our own sentences.")]
            }))
        });
    }
}

fn read_folder(catalogue: &mut Catalogue, folder: &Path) -> io::Result<Vec<String>> {
    let mut paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ftl")));
    paths.sort_unstable();

    let mut complaints = Vec::new();
    for path in paths {
        let tag = path.file_stem().unwrap_or_default().to_string_lossy();
        let source = fs::read_to_string(&path).map_err(|error| error.to_string());
        match source.and_then(|source| catalogue.add(&tag, &source)) {
            Ok(faults) => complaints.extend(faults.iter().map(|fault| format!("In {path:?}, ignoring {fault}."))),
            Err(why) => complaints.push(format!("Ignoring {path:?}: {why}.")),
        }
    }
    Ok(complaints)
}
