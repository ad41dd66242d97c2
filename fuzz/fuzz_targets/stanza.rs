//! The filter and the reading, against plain restatements of their rules.

#![no_main]

use libfuzzer_sys::fuzz_target;
use muc_guard_core::checkpoint::reading::{Kind, Reading};
use muc_guard_core::xmpp::forgeries::{Filter, Unfit};
use muc_guard_core::xmpp::ns;
use muc_guard_core::xmpp::stanza::MAX_DEPTH;
use muc_guard_fuzz::stanzas::{MUC, Stanza, XML, to_xml};
use muc_guard_fuzz::tree::Tree;

const VERSIONING: [&str; 2] = ["urn:xmpp:muc:affiliations:0", "urn:xmpp:muc:affiliations:1"];

fuzz_target!(|input: ([bool; 3], Stanza)| {
    let ([terms, versioning, moderation], Stanza(sent)) = input;
    let filter = Filter { terms, versioning, moderation };
    let mut relayed = sent.clone();
    match filter.scrub(&mut relayed) {
        Err(Unfit::TooDeep) => assert!(depth(&sent) > MAX_DEPTH),
        Err(Unfit::OnlyForgery) => assert!(sent.name == "iq" && elements(&relayed).count() == 0),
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

fn elements(tree: &Tree) -> impl Iterator<Item = &Tree> {
    tree.children.iter().flatten()
}

fn attribute<'a>(tree: &'a Tree, key: &str) -> Option<&'a str> {
    tree.attributes.iter().find(|(other, _)| other == key).map(|(_, value)| value.as_str())
}

fn depth(tree: &Tree) -> usize {
    elements(tree).map(|child| depth(child) + 1).max().unwrap_or(0)
}

fn honest(tree: &Tree, filter: Filter, is_stanza: bool) -> Tree {
    let is_join = is_stanza && tree.name == "presence" && attribute(tree, "type").is_none();
    let is_for_room = is_stanza
        && (&*tree.name, attribute(tree, "type")) == ("message", Some("groupchat"))
        && !attribute(tree, "to").unwrap_or_default().contains('/');
    let keep = |child: &Tree| {
        let (mut filter, namespace) = (filter, attribute(child, "xmlns").unwrap_or_default());
        filter.versioning &= !(is_join && child.name == "x" && namespace == MUC);
        filter.moderation &= !(is_for_room && namespace == ns::MODERATE);
        let is_forged = namespace == XML
            || (filter.terms && child.name.eq_ignore_ascii_case("x-livechat-terms"))
            || (filter.versioning && VERSIONING.contains(&namespace))
            || (filter.moderation && [ns::MODERATE, ns::GUARD].contains(&namespace));
        (!is_forged).then(|| Ok(honest(child, filter, false)))
    };
    let children = tree.children.iter().filter_map(|child| child.as_ref().map_or(Some(child.clone()), keep));
    let is_unfit = |(namespace, _): (&str, &str)| {
        namespace == XML
            || namespace.contains(['<', '>', '&', ' ', '\'', '"'])
            || (filter.versioning && VERSIONING.contains(&namespace))
    };
    let attributes = tree.attributes.iter().filter(|(key, _)| !key.split_once('\x01').is_some_and(is_unfit));
    Tree { name: tree.name.clone(), attributes: attributes.cloned().collect(), children: children.collect() }
}

fn has_body(tree: &Tree) -> bool {
    elements(tree).any(|child| child.name == "body" || has_body(child))
}

fn check_content(mut stanza: Tree) {
    let before = stanza.clone();
    let content = Reading::of(&mut stanza).content;
    assert_eq!(stanza, before, "reading changes nothing");

    let is_text = |child: &&Tree| {
        ["body", "subject"].contains(&&*child.name) || (stanza.name == "presence" && child.name == "status")
    };
    let own_text: String = elements(&stanza).filter(is_text).map(|child| to_xml(child).text()).collect();
    assert!(content.text.bytes >= own_text.len());
    assert!(2 * content.text.bytes + content.payload_bytes >= to_xml(&stanza).text().len(), "no text is unmeasured");
    assert!(content.text.line_breaks <= content.text.bytes);
    let is_in_subject = elements(&stanza).filter(is_text).any(has_body);
    assert!(is_in_subject || (content.kind == Kind::Body) == has_body(&stanza));
}
