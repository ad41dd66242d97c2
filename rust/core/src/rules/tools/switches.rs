//! *Switches* are the room settings that moderators may change. A room can keep them to its owners.

use crate::checkpoint::room::Room;
use crate::checkpoint::rule::{Rule, TOOLS};
use crate::config::choice::{Choice, Chooser};
use crate::config::options::Reader;
use crate::config::setting::{Declaration, Editors, Setting};
use crate::messages::Text;
use crate::msg;
use crate::xmpp::ns;

#[derive(Default)]
pub struct Switches {
    pub editors: Chooser<Editors>,
}

impl Rule for Switches {
    fn module(&self) -> &'static str {
        TOOLS
    }

    fn configure(&mut self, options: &mut Reader) -> bool {
        self.editors = Chooser::read(options);
        false
    }

    fn settings(&self) -> Vec<&dyn Setting> {
        vec![&self.editors]
    }

    fn features(&self, _: &dyn Room) -> Vec<&'static str> {
        vec!["urn:x-muc-guard:0#tools", ns::COMMANDS]
    }
}

impl Choice for Editors {
    const ALL: &[(Self, &str, Text)] = &[
        (Self::Moderators, "moderators", msg!("switch-editors-moderators")),
        (Self::Owners, "owners", msg!("switch-editors-owners")),
    ];
    const DECLARATION: &Declaration = &Declaration {
        name: "switch_editors",
        module: TOOLS,
        key: "muc_guard_switch_editors",
        field: "{urn:x-muc-guard:0}switch_editors",
        disco: None,
        title: msg!("switch-editors-title"),
        argument: "who",
        help: msg!("switch-editors-help"),
        editors: Self::Owners,
    };
    const OPTION: &str = "muc_moderator_tools_switch_editors";
    const LABEL: Text = msg!("switch-editors-label");
    const DESCRIPTION: Text = msg!("switch-editors-description");
    /// Just after the queue's.
    const POSITION: f64 = 76.25;

    /// What a room has stored is read like what a person types.
    fn named(word: &str) -> Option<Self> {
        Self::ALL.iter().find(|(_, name, _)| name.eq_ignore_ascii_case(word.trim())).map(|(editors, ..)| *editors)
    }
}
