//! The filter and the reading, against plain restatements of their rules.

#![no_main]

use libfuzzer_sys::fuzz_target;
use muc_guard_core::checkpoint::reading::{Kind, Reading};
use muc_guard_core::xmpp::forgeries::{Filter, Unfit};
use muc_guard_core::xmpp::ns;
use muc_guard_core::xmpp::stanza::MAX_DEPTH;
use muc_guard_core::xmpp::xml::{Node, Xml};
use muc_guard_fuzz::stanzas::{MUC, Stanza, XML};

const VERSIONING: [&str; 2] = ["urn:xmpp:muc:affiliations:0", "urn:xmpp:muc:affiliations:1"];

fuzz_target!(|input: ([bool; 3], Stanza)| {
    let ([terms, versioning, moderation], Stanza(sent)) = input;
    let filter = Filter { terms, versioning, moderation };
    let mut relayed = sent.clone();
    match filter.scrub(&mut relayed) {
        Err(Unfit::TooDeep) => assert!(depth(&sent) > MAX_DEPTH),
        Err(Unfit::OnlyForgery) => assert!(sent.name == "iq" && relayed.elements().count() == 0),
        Ok(removed) => {
            assert!(depth(&relayed) <= MAX_DEPTH);
            if depth(&sent) <= MAX_DEPTH {
                assert_eq!(relayed, honest(&sent, filter, true));
                assert_eq!(removed == 0, relayed == sent);
            }
            assert_eq!(filter.scrub(&mut relayed.clone()), Ok(0));
            check_content(relayed);
        }
    }
});

fn depth(tree: &Xml) -> usize {
    tree.elements().map(|child| depth(child) + 1).max().unwrap_or(0)
}

fn honest(tree: &Xml, filter: Filter, is_stanza: bool) -> Xml {
    let is_join = is_stanza && tree.name == "presence" && tree.get("type").is_none();
    let is_for_room = is_stanza
        && (&*tree.name, tree.get("type")) == ("message", Some("groupchat"))
        && !tree.get("to").unwrap_or_default().contains('/');
    let keep = |child: &Xml| {
        let (mut filter, namespace) = (filter, child.get("xmlns").unwrap_or_default());
        filter.versioning &= !(is_join && child.name == "x" && namespace == MUC);
        filter.moderation &= !(is_for_room && namespace == ns::MODERATE);
        let is_forged = namespace == XML
            || (filter.terms && child.name.eq_ignore_ascii_case("x-livechat-terms"))
            || (filter.versioning && VERSIONING.contains(&namespace))
            || (filter.moderation && [ns::MODERATE, ns::GUARD].contains(&namespace));
        (!is_forged).then(|| Node::Element(honest(child, filter, false)))
    };
    let children = tree.children.iter().filter_map(|child| match child {
        Node::Element(element) => keep(element),
        Node::Text(_) | Node::Words(_) => Some(child.clone()),
    });
    let is_unfit = |(namespace, _): (&str, &str)| {
        namespace == XML
            || namespace.contains(['<', '>', '&', ' ', '\'', '"'])
            || (filter.versioning && VERSIONING.contains(&namespace))
    };
    let attributes = tree.attr.iter().filter(|(key, _)| !key.split_once('\x01').is_some_and(is_unfit));
    Xml {
        name: tree.name.clone(),
        attr: attributes.map(|(key, value)| (key.clone(), value.clone())).collect(),
        children: children.collect(),
    }
}

fn has_body(tree: &Xml) -> bool {
    tree.elements().any(|child| child.name == "body" || has_body(child))
}

fn check_content(mut stanza: Xml) {
    let before = stanza.clone();
    let content = Reading::of(&mut stanza).content;
    assert_eq!(stanza, before, "reading changes nothing");

    let is_text = |child: &&Xml| {
        ["body", "subject"].contains(&&*child.name) || (stanza.name == "presence" && child.name == "status")
    };
    let own_text: String = stanza.elements().filter(is_text).map(|child| child.text()).collect();
    assert!(content.text.bytes >= own_text.len());
    assert!(2 * content.text.bytes + content.payload_bytes >= stanza.text().len(), "no text is unmeasured");
    assert!(content.parts().flat_map(|part| part.words()).all(|word| !word.written.is_empty()));
    assert!(content.text.line_breaks <= content.text.bytes);
    let is_in_subject = stanza.elements().filter(is_text).any(has_body);
    assert!(is_in_subject || (content.kind == Kind::Body) == has_body(&stanza));
}
