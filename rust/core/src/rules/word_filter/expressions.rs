//! A list's regular expressions. Any room's owner can write them, so the time to compile them is bounded before that
//! work starts, and so is the time that matching takes for each letter.

use std::convert::Infallible;

use regex_automata::meta::Regex;
use regex_syntax::ast::{self, Ast, ClassPerlKind, ClassSetItem};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Hir, HirKind};

use crate::base::text::preview;
use crate::messages::Text;
use crate::msg;

/// Of all together: as they are written, and with each repetition written out.
const MAX_CHARS: usize = 1000;
/// Ignoring case takes a step for each character of a class, and some have a million.
const MAX_WIDE_CLASSES: usize = 4;
const MAX_COMPILED_BYTES: usize = 4 << 20;

#[derive(Default)]
pub struct Expressions {
    hirs: Vec<Hir>,
    written: usize,
    expanded: usize,
    width: usize,
}

impl Expressions {
    /// If it is refused, the others stay.
    pub fn add(&mut self, expression: &str) -> Result<(), Text> {
        self.try_add(expression).map_err(|why| why.and([Text::quote(&preview(&format!("/{expression}/")))]))
    }

    /// One that matches where any of them does.
    pub fn compile(&self) -> Result<Option<Regex>, Text> {
        let config = Regex::config().nfa_size_limit(Some(MAX_COMPILED_BYTES));
        let build = || Regex::builder().configure(config).build_many_from_hir(&self.hirs).map_err(|_| too_large());
        (!self.hirs.is_empty()).then(build).transpose()
    }

    fn try_add(&mut self, expression: &str) -> Result<(), Text> {
        let malformed = |why: String| msg!("words-expression-malformed", why = Text::verbatim(why));
        let ast = ast::parse::Parser::new().parse(expression).map_err(|error| malformed(error.kind().to_string()))?;
        let Ok(width) = ast::visit(&ast, Width(0));
        let (written, width) = (self.written + expression.chars().count(), self.width + width);
        if width > MAX_WIDE_CLASSES * Width::WIDE {
            return Err(msg!("words-classes-too-wide", limit = MAX_WIDE_CLASSES));
        }
        (written <= MAX_CHARS).then_some(()).ok_or_else(too_large)?;
        // The work counts even if it is refused below.
        (self.written, self.width) = (written, width);
        let hir = TranslatorBuilder::new().case_insensitive(true).build().translate(expression, &ast);
        let hir = hir.map_err(|error| malformed(error.kind().to_string()))?;
        let expanded = self.expanded.saturating_add(size(&hir));
        (expanded <= MAX_CHARS).then_some(()).ok_or_else(too_large)?;
        if hir.properties().minimum_len() == Some(0) {
            return Err(msg!("words-entry-empty"));
        }
        self.expanded = expanded;
        self.hirs.push(hir);
        Ok(())
    }
}

fn too_large() -> Text {
    msg!("words-expressions-too-large", limit = MAX_CHARS)
}

fn size(hir: &Hir) -> usize {
    let inner = hir.kind().subs().iter().map(size).fold(0, usize::saturating_add);
    match hir.kind() {
        HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0).chars().count(),
        HirKind::Repetition(times) => inner.saturating_mul(times.max.unwrap_or(times.min).max(1) as usize),
        _ => inner.max(1),
    }
}

/// Roughly how many characters an expression's classes have, in units of all letters.
struct Width(usize);

impl Width {
    const WIDE: usize = 8;
}

impl ast::Visitor for Width {
    type Output = usize;
    type Err = Infallible;

    fn finish(self) -> Result<usize, Infallible> {
        Ok(self.0)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        self.0 += if matches!(ast, Ast::ClassUnicode(_)) { Self::WIDE } else { 0 };
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Infallible> {
        self.0 += match item {
            ClassSetItem::Unicode(_) | ClassSetItem::Bracketed(_) => Self::WIDE,
            ClassSetItem::Perl(class) if class.negated => Self::WIDE,
            ClassSetItem::Ascii(class) if class.negated => Self::WIDE,
            ClassSetItem::Perl(class) => usize::from(class.kind == ClassPerlKind::Word),
            ClassSetItem::Range(range) => match range.end.c as usize - range.start.c as usize {
                ..2000 => 0,
                2000..100_000 => 1,
                _ => Self::WIDE,
            },
            _ => 0,
        };
        Ok(())
    }
}
