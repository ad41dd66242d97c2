//! Data forms (XEP-0004), and the ad-hoc commands (XEP-0050) that carry them.

use std::collections::BTreeMap;
use std::time::Duration;

use minidom::{Element, ElementBuilder};

use super::dom::{Build, element, leaf};
use super::ns;
use crate::messages::Text;

pub fn form(title: &Text) -> ElementBuilder {
    element("x", ns::DATA_FORMS).with("type", "form").append(leaf("title", ns::DATA_FORMS, title))
}

pub fn field(kind: &str, var: &str, label: Option<&Text>) -> ElementBuilder {
    element("field", ns::DATA_FORMS).with("type", kind).with("var", var).with("label", label.map(Text::to_string))
}

pub fn value(text: impl ToString) -> ElementBuilder {
    leaf("value", ns::DATA_FORMS, text)
}

pub fn option(name: &str, label: &Text) -> ElementBuilder {
    element("option", ns::DATA_FORMS).with("label", label.to_string()).append(value(name))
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
    session_id: String,
}

impl AdHoc {
    /// For a request. A first step gets the time for its session's ID.
    pub fn of(command: &Element, date: Duration) -> Self {
        let session_id = command.attr("sessionid").map_or_else(|| format!("{:x}", date.as_nanos()), str::to_owned);
        Self { node: command.attr("node").unwrap_or_default().to_owned(), session_id }
    }

    /// `actions` are those that may follow, with the default first.
    pub fn executing(&self, actions: &[&str], form: ElementBuilder) -> ElementBuilder {
        let offered = actions.iter().map(|action| element(action, ns::COMMANDS));
        let actions = element("actions", ns::COMMANDS).with("execute", actions[0]).append_all(offered);
        self.command("executing").append(actions).append(form)
    }

    pub fn completed(&self) -> ElementBuilder {
        self.command("completed")
    }

    pub fn canceled(&self) -> ElementBuilder {
        self.command("canceled")
    }

    fn command(&self, status: &str) -> ElementBuilder {
        element("command", ns::COMMANDS)
            .with("node", &self.node)
            .with("sessionid", &self.session_id)
            .with("status", status)
    }
}

pub fn note(outcome: Result<&Text, &Text>) -> ElementBuilder {
    match outcome {
        Ok(text) => leaf("note", ns::COMMANDS, text).with("type", "info"),
        Err(text) => leaf("note", ns::COMMANDS, text).with("type", "error"),
    }
}
