//! What a moderator asks for, in text or in an iq.

use super::selection::split_word;
use super::{Id, Outcome, Refusal, Selection, Xml, ns, text};

const MAX_REASON_CHARS: usize = 500;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decision {
    pub selection: Selection,
    pub accept: bool,
    /// Whether to accept also what may be a repeat, or needs another nickname.
    pub insists: bool,
    pub reason: Option<String>,
}

impl Decision {
    pub fn parse(ids: &str, action: &str, reason: &str) -> Result<Self, Refusal> {
        Self::new(Selection::parse(ids), action, reason)
    }

    /// To accept with the reason "anyway" is to insist.
    fn new(selection: Result<Selection, Refusal>, action: &str, reason: &str) -> Result<Self, Refusal> {
        let accept = match action {
            "accept" => true,
            "reject" => false,
            _ => return Err(Refusal::Malformed("The action must be 'accept' or 'reject'")),
        };
        let reason: String = text::one_line(reason).chars().take(MAX_REASON_CHARS).collect();
        let insists = accept && reason.trim_end_matches('.').eq_ignore_ascii_case("anyway");
        let reason = Some(reason).filter(|reason| !reason.is_empty() && !insists);
        Ok(Self { selection: selection?, accept, insists, reason })
    }

    pub fn outcome(&self) -> Outcome {
        if self.accept { Outcome::Accepted } else { Outcome::Rejected }
    }
}

#[derive(Debug, PartialEq, Eq)]
pub enum Command {
    /// `!accept IDS [reason]` or `!reject IDS [reason]`
    Decide(Decision),
    /// `!queue`
    List,
    /// `!queue ID`
    Show(Id),
}

/// `None` if `body` is not a command at all.
pub fn parse_command(body: &str) -> Result<Option<Command>, Refusal> {
    let Some((verb, arguments)) = split_verb(body) else { return Ok(None) };
    Ok(Some(match (verb, split_word(arguments)) {
        ("queue", ("", _)) => Command::List,
        ("queue", (id, _)) => Command::Show(id.parse()?),
        (_, ("", _)) => return Err(Refusal::Malformed("Type !accept ID, !reject ID reason, or !queue")),
        (action, _) => {
            let (selection, reason) = Selection::split(arguments)?;
            Command::Decide(Decision::new(Ok(selection), action, reason)?)
        }
    }))
}

fn split_verb(body: &str) -> Option<(&'static str, &str)> {
    // A command typed below a quoted notice must not take the quote into the room.
    let mut typed = body.trim_start();
    while typed.starts_with('>') {
        typed = typed.split_once('\n')?.1.trim_start();
    }
    let typed = typed.strip_prefix('!')?;
    // A phone may put a space after the mark, and a capital after that.
    let (word, rest) = split_word(typed);
    let verb = ["accept", "reject", "queue"].into_iter().find(|verb| word.eq_ignore_ascii_case(verb))?;
    Some((verb, rest))
}

/// Reads `<decide id action anyway><reason/></decide>`.
pub fn parse_decide(decide: &Xml) -> Result<Decision, Refusal> {
    let ids = decide.get("id").ok_or(Refusal::Malformed("<decide/> needs an id"))?;
    let reason = decide.find("reason", ns::GUARD).map(Xml::text).unwrap_or_default();
    let decision = Decision::parse(ids, decide.get("action").unwrap_or_default(), &reason)?;
    Ok(Decision { insists: decision.insists || matches!(decide.get("anyway"), Some("true" | "1")), ..decision })
}
