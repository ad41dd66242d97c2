//! What docs/operators/languages.md promises.

mod choice;
mod files;
mod moderators;

pub use muc_guard_spec::*;

const GUARD: &str = "urn:x-muc-guard:0";
const ERRORS: &str = "urn:ietf:params:xml:ns:xmpp-stanzas";

fn enter_in(server: &Server, language: &str, nick: &str) -> Client {
    let mut client = server.connect_in(language, &nick.to_lowercase());
    client.join(nick);
    client
}

/// The language and the text of an error.
#[track_caller]
fn words_of(stanza: &Element) -> (String, String) {
    let text = descendants(stanza).into_iter().find(|it| it.is("text", ERRORS)).expect("an error with a text");
    words(language_of(text).expect("xml:lang"), &text.text())
}

fn language_of(element: &Element) -> Option<&str> {
    element.attr_ns("http://www.w3.org/XML/1998/namespace", "lang")
}

/// Asks for the reserved nickname, in a presence with these attributes.
#[track_caller]
fn refusal(client: &mut Client, attributes: &str) -> (String, String) {
    client.drain();
    client.send(&format!(
        "<presence to='{ROOM}/Moderation' {attributes}><x xmlns='http://jabber.org/protocol/muc'/></presence>"
    ));
    words_of(&client.expect("<presence type='error'/>"))
}

fn words(tag: &str, text: &str) -> (String, String) {
    (tag.into(), text.into())
}
