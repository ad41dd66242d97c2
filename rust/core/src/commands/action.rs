//! What an action declares. Its place in the help, its form and the reading of its arguments follow from that.

use std::borrow::Cow;
use std::rc::Rc;

use super::arguments::Parameter;
use super::line::short_form;
use super::rank::{Actor, Need};
use super::request::Request;
use crate::checkpoint::rule::TOOLS;
use crate::checkpoint::verdict::Refusal;
use crate::config::setting::Field;
use crate::messages::Text;
use crate::msg;
use crate::work::Context;

/// It gathers effects, and sees to it that the request is answered, unless it refuses at once.
pub type Run = Rc<dyn Fn(&mut Context, Request) -> Result<(), Refusal>>;
pub type Among = Rc<dyn Fn(&Context, &str) -> bool>;

/// What it is about when it is typed in a moderators' room, and names no room.
#[derive(Clone, Copy)]
pub enum Rooms {
    /// One linked room.
    One,
    ModeratorsRoom,
    /// With no arguments, each linked room of which this is true.
    Each(fn(&Context) -> bool),
    /// All, so that it may start in any that knows its target.
    All,
}

#[derive(Clone)]
pub struct Action {
    /// One word in lower case.
    pub name: Cow<'static, str>,
    pub alias: Option<Cow<'static, str>>,
    pub title: Text,
    pub run: Run,
    /// It works while this Prosody module is loaded.
    pub module: &'static str,
    pub need: Need,
    pub rooms: Rooms,
    /// In the order in which they are typed.
    pub parameters: Vec<Parameter>,
    /// What the help shows for them.
    pub usage: Option<Text>,
    /// A further line for the help.
    pub hint: Option<Text>,
    /// The accounts that it applies to, if not all.
    pub among: Option<Among>,
    /// Whether it harms nobody, and so may be about someone of any rank.
    pub is_about_anyone: bool,
    /// Whether it has an ad-hoc command in the room's list. The others share one, which keeps that list short.
    pub is_prominent: bool,
    /// Whether it is of use in this room now.
    pub is_available: bool,
    /// Its line in the room's state.
    pub state: Option<Text>,
    /// Its value's field in a form.
    pub field: Option<Field>,
    /// The value in force, if it is a switch. One that has no field is locked.
    pub value: Option<String>,
}

impl Action {
    /// One of the moderator's tools, without parameters.
    pub fn new(
        name: impl Into<Cow<'static, str>>,
        title: Text,
        run: impl Fn(&mut Context, Request) -> Result<(), Refusal> + 'static,
    ) -> Self {
        Self {
            name: name.into(),
            alias: None,
            title,
            run: Rc::new(run),
            module: TOOLS,
            need: Need::Moderator,
            rooms: Rooms::One,
            parameters: Vec::new(),
            usage: None,
            hint: None,
            among: None,
            is_about_anyone: false,
            is_prominent: false,
            is_available: true,
            state: None,
            field: None,
            value: None,
        }
    }

    pub fn takes(self, parameters: &[Parameter], usage: Text) -> Self {
        Self { parameters: parameters.to_vec(), usage: Some(usage), ..self }
    }

    pub fn among(self, among: impl Fn(&Context, &str) -> bool + 'static) -> Self {
        Self { among: Some(Rc::new(among)), ..self }
    }

    pub fn takes_person(&self) -> bool {
        self.parameters.iter().any(|parameter| parameter.is_person())
    }

    pub fn is_named(&self, name: &str) -> bool {
        self.name == name || self.alias.as_deref() == Some(name)
    }

    pub fn is_offered(&self, cx: &Context) -> bool {
        self.is_available && cx.rules.is_loaded(self.module)
    }

    pub fn is_open_to(&self, cx: &Context, actor: &Actor) -> bool {
        self.is_offered(cx) && actor.meets(cx, self.need).is_ok()
    }

    /// How it is typed.
    pub fn syntax(&self) -> Text {
        let command = short_form(&self.name).map_or_else(|| format!("!mod {}", self.name), |word| format!("!{word}"));
        match &self.usage {
            Some(usage) => msg!("syntax", command = Text::verbatim(command), arguments = usage.clone()),
            None => Text::verbatim(command),
        }
    }
}
