//! Checks a file in [Fluent](https://projectfluent.org)'s syntax against the English one.

use std::collections::{BTreeMap, BTreeSet};

use fluent_syntax::ast::{Entry, Expression, InlineExpression, Message, Pattern, PatternElement, Resource};
use fluent_syntax::{parser, serializer};

use super::catalogue::ENGLISH;
use crate::base::text::{is_char, preview};

/// What stands between a sentence's braces: `$count` for an argument, or the ID of another sentence.
pub type Placeables = BTreeSet<String>;

/// Returns the sentences that can be used, and what is wrong with each of the others.
pub fn check(source: &str) -> (String, Vec<String>) {
    let source = source.trim_start_matches('\u{feff}');
    let (resource, errors) = parser::parse_runtime(source).map_or_else(|partial| partial, |whole| (whole, Vec::new()));
    let line_at = |offset| 1 + source.bytes().take(offset).filter(|&byte| byte == b'\n').count();
    let mut faults = Vec::from_iter(errors.iter().map(|error| {
        // An open brace takes the next entry with it.
        let skipped = error.slice.as_ref().unwrap_or(&error.pos);
        let end = source.get(..skipped.end).map_or(skipped.end, |before| before.trim_end().len());
        format!("lines {} to {}: {}", line_at(skipped.start), line_at(end), preview(&error.to_string()))
    }));

    let (english, mut usable) = (sentences(ENGLISH), String::new());
    for entry in resource.body {
        match entry {
            Entry::Message(message) => match checked(&message, &english) {
                Ok(source) => usable += &source,
                Err(fault) => faults.push(format!("{}: {fault}", message.id.name)),
            },
            Entry::Term(term) => faults.push(format!("-{}: there is no such sentence", term.id.name)),
            _ => {}
        }
    }
    (usable, faults)
}

/// By ID.
pub fn sentences(source: &str) -> BTreeMap<&str, Placeables> {
    let resource = parser::parse_runtime(source).unwrap_or_else(|(usable, _)| usable);
    let messages = resource.body.into_iter().filter_map(|entry| match entry {
        Entry::Message(message) => Some((message.id.name, placeables(&message.value?))),
        _ => None,
    });
    messages.collect()
}

/// It may leave out what the English sentence has, but add nothing. So no sentences can refer to each other in a circle.
fn checked(message: &Message<&str>, english: &BTreeMap<&str, Placeables>) -> Result<String, String> {
    let allowed = english.get(message.id.name).ok_or("there is no such sentence")?;
    let used = placeables(message.value.as_ref().ok_or("it has no text")?);
    if let Some(unknown) = used.difference(allowed).next() {
        return Err(format!("the English sentence has no {unknown}"));
    }
    let source = serializer::serialize(&Resource { body: vec![Entry::Message(message.clone())] });
    // Such a character would break the stream of whoever reads it.
    match source.chars().all(is_char) && !source.contains("\\u") && !source.contains("\\U") {
        true => Ok(source),
        false => Err("it has a control character, or an escape that could be one".into()),
    }
}

fn placeables(pattern: &Pattern<&str>) -> Placeables {
    let in_element = |element: &PatternElement<&str>| match element {
        PatternElement::Placeable { expression } => in_expression(expression),
        PatternElement::TextElement { .. } => Placeables::new(),
    };
    pattern.elements.iter().flat_map(in_element).collect()
}

fn in_expression(expression: &Expression<&str>) -> Placeables {
    let (inline, variants) = match expression {
        Expression::Inline(inline) => (inline, &[][..]),
        Expression::Select { selector, variants } => (selector, &variants[..]),
    };
    let own = match inline {
        InlineExpression::StringLiteral { .. } | InlineExpression::NumberLiteral { .. } => Placeables::new(),
        InlineExpression::Placeable { expression } => in_expression(expression),
        InlineExpression::VariableReference { id } => [format!("${}", id.name)].into(),
        InlineExpression::MessageReference { id, attribute: None } => [id.name.to_owned()].into(),
        InlineExpression::MessageReference { id, attribute: Some(it) } => [format!("{}.{}", id.name, it.name)].into(),
        InlineExpression::TermReference { id, .. } => [format!("-{}", id.name)].into(),
        InlineExpression::FunctionReference { id, .. } => [format!("{}()", id.name)].into(),
    };
    own.into_iter().chain(variants.iter().flat_map(|variant| placeables(&variant.value))).collect()
}
