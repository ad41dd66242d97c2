//! Data forms (XEP-0004), and the ad-hoc commands (XEP-0050) that carry them.

use std::collections::BTreeMap;
use std::time::Duration;

use minidom::{Element, ElementBuilder};

use super::dom::{Build, element, leaf};
use super::ns;
use super::xml::Xml;
use crate::messages::{Language, Text};

pub fn value(text: impl ToString) -> ElementBuilder {
    leaf("value", ns::DATA_FORMS, text)
}

pub fn hidden(var: &str, text: &str) -> ElementBuilder {
    element("field", ns::DATA_FORMS).with("type", "hidden").with("var", var).append(value(text))
}

/// The values of each field, one a line.
pub fn values(form: &Element) -> BTreeMap<String, String> {
    let lines = |field: &Element| {
        let values = field.children().filter(|child| child.is("value", ns::DATA_FORMS));
        values.map(Element::text).collect::<Vec<_>>().join("\n")
    };
    form.children().filter_map(|field| Some((field.attr("var")?.to_owned(), lines(field)))).collect()
}

/// Answers the steps of one ad-hoc command. Each form carries all that its next step needs, so no session is kept.
#[derive(Clone)]
pub struct AdHoc {
    pub node: String,
    pub language: Language,
    session_id: String,
}

impl AdHoc {
    /// For a request. A first step gets the time for its session's ID.
    pub fn of(command: &Element, language: &Language, date: Duration) -> Self {
        let session_id = command.attr("sessionid").map_or_else(|| format!("{:x}", date.as_nanos()), str::to_owned);
        Self { node: command.attr("node").unwrap_or_default().to_owned(), language: language.clone(), session_id }
    }

    /// `actions` are those that may follow, with the default first.
    pub fn executing(&self, actions: &[&str], form: ElementBuilder) -> Xml {
        let offered = actions.iter().map(|action| element(action, ns::COMMANDS));
        let actions = element("actions", ns::COMMANDS).with("execute", actions[0]).append_all(offered);
        self.command("executing").child(actions.into()).child(form.into())
    }

    pub fn completed(&self) -> Xml {
        self.command("completed")
    }

    pub fn canceled(&self) -> Xml {
        self.command("canceled")
    }

    fn command(&self, status: &str) -> Xml {
        let command = element("command", ns::COMMANDS).with("node", &self.node).with("sessionid", &self.session_id);
        Xml::from(command.with("status", status)).marked(&self.language)
    }

    pub fn form(&self, title: &Text) -> ElementBuilder {
        let title = leaf("title", ns::DATA_FORMS, title.render(&self.language));
        element("x", ns::DATA_FORMS).with("type", "form").append(title)
    }

    pub fn field(&self, kind: &str, var: &str, label: &Text) -> ElementBuilder {
        let field = element("field", ns::DATA_FORMS).with("type", kind).with("var", var);
        field.with("label", &*label.render(&self.language))
    }

    pub fn option(&self, name: &str, label: &Text) -> ElementBuilder {
        element("option", ns::DATA_FORMS).with("label", &*label.render(&self.language)).append(value(name))
    }
}

pub fn note(outcome: Result<&Text, &Text>) -> Xml {
    let (kind, text) = outcome.map_or_else(|text| ("error", text), |text| ("info", text));
    Xml::saying("note", text).with("xmlns", ns::COMMANDS).with("type", kind)
}
