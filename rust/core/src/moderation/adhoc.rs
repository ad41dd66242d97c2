//! The ad-hoc command (XEP-0050) that walks a moderator through the queue.
//!
//! It keeps no session: each form carries the ID of the message that it shows.

use super::{Decision, Entry, Id, Queues, Refusal, Xml, notice, ns};

pub const REVIEW_NODE: &str = "urn:x-muc-guard:0#review";

#[derive(Debug, PartialEq, Eq)]
pub struct ReviewStep {
    /// To apply before answering.
    pub decision: Option<Decision>,
    then: Then,
}

#[derive(Debug, PartialEq, Eq)]
enum Then {
    ShowAfter(Id),
    Complete,
    Cancel,
}

/// Reads a `<command/>` for [`REVIEW_NODE`].
pub fn parse_review_step(command: &Xml) -> Result<ReviewStep, Refusal> {
    let completes = match command.get("action") {
        None | Some("execute" | "next") => false,
        Some("complete") => true,
        Some("cancel") => return Ok(ReviewStep { decision: None, then: Then::Cancel }),
        Some(_) => return Err(Refusal::Malformed("The action must be execute, next, complete or cancel")),
    };
    let form = command.find("x", ns::DATA_FORMS).filter(|form| form.get("type") != Some("cancel"));
    let (shown, decision) = form.map(parse_form).transpose()?.unwrap_or_default();
    Ok(ReviewStep { decision, then: if completes { Then::Complete } else { Then::ShowAfter(shown) } })
}

fn parse_form(form: &Xml) -> Result<(Id, Option<Decision>), Refusal> {
    let value = |var| {
        let field = form.elements().find(|field| field.get("var") == Some(var));
        field.and_then(|field| field.find("value", ns::DATA_FORMS)).map(Xml::text).unwrap_or_default()
    };
    let id = value("id");
    let shown = id.parse().map_err(|_| Refusal::Malformed("The form must return its id field"))?;
    match value("action").as_str() {
        "" | "skip" => Ok((shown, None)),
        action => Ok((shown, Some(Decision::parse(&id, action, &value("reason"))?))),
    }
}

impl ReviewStep {
    /// The `<command/>` to answer with. `failure` is why the decision failed.
    pub fn answer(&self, queues: &Queues, room: &str, session_id: &str, failure: Option<&str>) -> Xml {
        let count = queues.room_usage(room).messages;
        let next = match self.then {
            Then::ShowAfter(id) => queues.after(room, id).next(),
            Then::Complete | Then::Cancel => None,
        };
        let command = Xml::in_namespace("command", ns::COMMANDS)
            .with("node", REVIEW_NODE)
            .with("sessionid", session_id)
            .children(failure.map(|text| Xml::leaf("note", text).with("type", "error")));
        match next {
            Some(entry) => {
                let actions = Xml::new("actions").with("execute", "next");
                let actions = actions.children(["next", "complete"].map(Xml::new));
                command.with("status", "executing").child(actions).child(form(entry, count))
            }
            None if self.then == Then::Cancel => command.with("status", "canceled"),
            None => {
                let note = Xml::leaf("note", format!("Messages that wait for review: {count}"));
                command.with("status", "completed").child(note.with("type", "info"))
            }
        }
    }
}

fn form(entry: &Entry, count: usize) -> Xml {
    let field = |kind, var| Xml::new("field").with("type", kind).with("var", var);
    let value = |text: &str| Xml::leaf("value", text);
    let option = |(name, label)| Xml::new("option").with("label", label).child(value(name));
    let quoted = notice::full_quote(&entry.held);
    let actions = [("skip", "Decide later"), ("accept", "Accept"), ("reject", "Reject")];
    Xml::in_namespace("x", ns::DATA_FORMS).with("type", "form").children([
        Xml::leaf("title", format!("Message {} ({count} waiting)", entry.id)),
        field("hidden", "FORM_TYPE").child(value(REVIEW_NODE)),
        field("hidden", "id").child(value(&entry.id.to_string())),
        // Not `fixed`, which clients draw as a heading and may read as markup.
        field("text-multi", "message").with("label", "Message").children(quoted.trim_start().lines().map(value)),
        field("list-single", "action").with("label", "Decision").child(value("skip")).children(actions.map(option)),
        field("text-single", "reason").with("label", "Reason, shown to the author"),
    ])
}
