//! The ad-hoc command (XEP-0050) that walks a moderator through the queue.
//!
//! It keeps no session: each form carries the ID of the message that it shows.

use super::{Decision, Entry, Id, Queues, Refusal, Selection, Xml, notice, ns};

pub const REVIEW_NODE: &str = "urn:x-muc-guard:0#review";

/// The lines of a message that get a field each. The rest share one, so that the form fits in a stanza.
const MAX_LINES: usize = 100;
/// A longer copy would make the returned form too large to read.
const MAX_COPY_BYTES: usize = 4096;

#[derive(Debug, Default, PartialEq, Eq)]
pub struct ReviewStep {
    /// To apply before answering.
    pub decision: Option<Decision>,
    /// The message that the returned form showed, and its text if that came back too.
    shown: Id,
    returned_text: Option<String>,
    then: Then,
}

#[derive(Debug, Default, PartialEq, Eq)]
enum Then {
    #[default]
    ShowNext,
    Complete,
    Cancel,
}

/// Reads a `<command/>` for [`REVIEW_NODE`].
pub fn parse_review_step(command: &Xml) -> Result<ReviewStep, Refusal> {
    let then = match command.get("action") {
        None | Some("execute" | "next") => Then::ShowNext,
        Some("complete") => Then::Complete,
        Some("cancel") => return Ok(ReviewStep { then: Then::Cancel, ..ReviewStep::default() }),
        Some(_) => return Err(Refusal::Malformed("The action must be execute, next, complete or cancel")),
    };
    let form = command.find("x", ns::DATA_FORMS).filter(|form| form.get("type") != Some("cancel"));
    Ok(ReviewStep { then, ..form.map(parse_form).transpose()?.unwrap_or_default() })
}

fn parse_form(form: &Xml) -> Result<ReviewStep, Refusal> {
    let field = |var| form.elements().find(|field| field.get("var") == Some(var));
    let value =
        |var| field(var).and_then(|field| field.find("value", ns::DATA_FORMS)).map(Xml::text).unwrap_or_default();
    let shown = value("id").parse().map_err(|_| Refusal::Malformed("The form must return its id field"))?;
    let ids = Some(value("ids")).filter(|ids| !ids.trim().is_empty()).unwrap_or_else(|| value("id"));
    let decide = |action| Decision::parse(&ids, action, &value("reason"));
    let decision = match value("action").as_str() {
        "" | "skip" => None,
        "accept-anyway" => Some(Decision { insists: true, ..decide("accept")? }),
        action => Some(decide(action)?),
    };
    Ok(ReviewStep { decision, shown, returned_text: field("message").map(Xml::text), ..ReviewStep::default() })
}

impl ReviewStep {
    /// A moderator who has edited the text expects the edit to be published, and it would not be.
    pub fn check_text(&self, queues: &Queues, room: &str) -> Result<(), Refusal> {
        let accepts = self.decision.as_ref().is_some_and(|decision| decision.accept);
        // Clients break and trim lines in their own ways.
        let letters = |text: &str| text.split_whitespace().collect::<String>();
        match (&self.returned_text, queues.get(room, self.shown)) {
            (Some(text), Ok(entry)) if accepts && letters(text) != letters(&notice::full_quote(&entry.held)) => {
                Err(Refusal::Edited)
            }
            _ => Ok(()),
        }
    }

    /// The `<command/>` to answer with. `note` sums up a decision on many, or says why the decision failed.
    pub fn answer(&self, queues: &Queues, room: &str, session_id: &str, note: Option<Result<&str, &str>>) -> Xml {
        let count = queues.room_usage(room).messages;
        let is_about_shown = self.decision.as_ref().is_some_and(|it| it.selection == Selection::One(self.shown));
        // A message whose decision failed, or was about others, is shown again.
        let again = queues.get(room, self.shown).ok().filter(|_| self.decision.is_some());
        let next = again.or_else(|| queues.after(room, self.shown).next()).filter(|_| self.then == Then::ShowNext);
        let note = note.map(|note| match note {
            Ok(summary) => Xml::leaf("note", summary).with("type", "info"),
            Err(failure) => Xml::leaf("note", failure).with("type", "error"),
        });
        let command = Xml::in_namespace("command", ns::COMMANDS);
        let command = command.with("node", REVIEW_NODE).with("sessionid", session_id).children(note);
        match next {
            Some(entry) => {
                let actions = Xml::new("actions").with("execute", "next");
                let actions = actions.children(["next", "complete"].map(Xml::new));
                let may_insist = entry.held.may_be_published || (again.is_some() && is_about_shown);
                command.with("status", "executing").child(actions).child(form(entry, count, may_insist))
            }
            None if self.then == Then::Cancel => command.with("status", "canceled"),
            None => {
                let note = Xml::leaf("note", format!("Messages that wait for review: {count}"));
                command.with("status", "completed").child(note.with("type", "info"))
            }
        }
    }
}

fn form(entry: &Entry, count: usize, may_insist: bool) -> Xml {
    let field = |kind, var| Xml::new("field").with("type", kind).with("var", var);
    let value = |text: &str| Xml::leaf("value", text);
    let fixed = |line: &str| Xml::new("field").with("type", "fixed").child(value(&line.replace('\n', " ")));
    let option = |(name, label)| Xml::new("option").with("label", label).child(value(name));
    let quoted = notice::full_quote(&entry.held);
    let quoted = quoted.trim_start();
    let actions = [("skip", "Decide later"), ("accept", "Accept"), ("reject", "Reject")];
    let actions = actions.into_iter().chain(may_insist.then_some(("accept-anyway", "Accept anyway")));
    Xml::in_namespace("x", ns::DATA_FORMS)
        .with("type", "form")
        .child(Xml::leaf("title", format!("Message {} ({count} waiting)", entry.id)))
        .child(field("hidden", "FORM_TYPE").child(value(REVIEW_NODE)))
        .child(field("hidden", "id").child(value(&entry.id.to_string())))
        // For programs, which look for a field by its name.
        .children((quoted.len() <= MAX_COPY_BYTES).then(|| field("hidden", "message").child(value(quoted))))
        .children(quoted.splitn(MAX_LINES, '\n').map(fixed))
        .child(
            field("list-single", "action").with("label", "Decision").child(value("skip")).children(actions.map(option)),
        )
        .child(field("text-single", "reason").with("label", "Reason, shown to the author"))
        .child(field("text-single", "ids").with("label", "Decide these instead, such as 4-90 or all"))
}
