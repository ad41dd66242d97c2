//! The links that are judged by their kind, whoever uses their site.

use std::net::Ipv4Addr;

use crate::base::links::Link;

/// Clients show these in the chat, without a click.
const MEDIA: &[&str] = &[
    "apng", "avif", "bmp", "gif", "heic", "jpeg", "jpg", "png", "svg", "webp", "m4a", "mkv", "mov", "mp3", "mp4",
    "oga", "ogg", "ogv", "opus", "wav", "webm",
];

/// Each site, and how its pages for joining a chat start.
#[rustfmt::skip]
const CHATS: &[(&str, &str)] = &[
    ("t.me", ""), ("telegram.me", ""), ("telegram.dog", ""), ("discord.gg", ""), ("discord.com", "invite"),
    ("discordapp.com", "invite"), ("whatsapp.com", ""), ("wa.me", ""), ("matrix.to", ""), ("signal.group", ""),
    ("signal.me", ""), ("line.me", ""), ("viber.com", ""),
    ("xmpp.link", ""), ("conversations.im", "j/"), ("conversations.im", "i/"),
];

pub fn is_attachment(link: &Link) -> bool {
    let file = link.page.split('?').next().unwrap_or_default();
    let is_media = |(_, ending): (_, &str)| MEDIA.iter().any(|known| known.eq_ignore_ascii_case(ending));
    link.scheme == "aesgcm" || file.rsplit_once('.').is_some_and(is_media)
}

pub fn is_invitation(link: &Link) -> bool {
    ["xmpp", "irc", "ircs", "tg"].contains(&&*link.scheme)
        || CHATS.iter().any(|&(site, start)| link.site() == site && link.page.to_lowercase().starts_with(start))
}

/// It leads to the reader's own machine, as when someone asks about their set-up.
pub fn is_local(link: &Link) -> bool {
    link.host == "localhost" || link.host.parse::<Ipv4Addr>().is_ok_and(|address| address.is_loopback())
}
