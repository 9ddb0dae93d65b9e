//! Prints a term over several lines, indented.

use base::deeper;
use pretty::{Arena, DocAllocator, DocBuilder};

use super::notation::{Brackets, Notation};
use crate::Term;

const INDENT: usize = 2;
/// How wide a run of openers such as `function(closure(` may grow before a line break.
const OPENERS: usize = 24;

type Document<'a> = DocBuilder<'a, Arena<'a>>;

/// `term` in `.fct` syntax, broken into lines of about `width` columns where it does not fit one.
///
/// Indentation stops at half the width, so the text stays linear in the size of the term.
pub fn pretty(term: &Term, width: usize) -> String {
    let arena = Arena::new();
    let layout = Layout {
        arena: &arena,
        deepest: width.min(400) / 2,
    };
    layout.term(term, 0, 0).pretty(width).to_string()
}

struct Layout<'a> {
    arena: &'a Arena<'a>,
    deepest: usize,
}

impl<'a> Layout<'a> {
    /// `openers` is the width of the unbroken applications that `term` is the sole argument of.
    fn term(&self, term: &Term, indent: usize, openers: usize) -> Document<'a> {
        match Notation::of(term) {
            Notation::Bracketed(brackets) if !term.arguments().is_empty() => {
                deeper(|| self.bracketed(brackets, term.arguments(), indent, openers))
            }
            _ => self.text(&term.to_string()),
        }
    }

    fn text(&self, text: &str) -> Document<'a> {
        self.arena.text(text.to_owned())
    }

    fn bracketed(
        &self,
        brackets: Brackets,
        terms: &[Term],
        indent: usize,
        openers: usize,
    ) -> Document<'a> {
        let [open, close] = brackets.pair();
        let open = match brackets {
            Brackets::Application(name) => format!("{name}{open}"),
            _ => open.to_owned(),
        };
        let openers = openers + open.len();
        if let [only] = terms
            && brackets != Brackets::Map
            && (openers <= OPENERS || only.arguments().is_empty())
        {
            return self.text(&open) + self.term(only, indent, openers) + close;
        }
        let step = if indent < self.deepest { INDENT } else { 0 };
        let item = |term| self.item(brackets, term, indent + step);
        // Joined from the right, so that the renderer finds each item in constant time.
        let items = terms.iter().rev().map(item);
        let items = items.reduce(|later, item| item + "," + self.arena.line() + later);
        let body = self.arena.line_().append(items).nest(step as isize);
        (self.text(&open) + body + close).group()
    }

    fn item(&self, brackets: Brackets, term: &Term, indent: usize) -> Document<'a> {
        match (brackets, term.arguments()) {
            (Brackets::Map, [key, value]) => {
                self.term(key, indent, 0) + " |-> " + self.term(value, indent, 0)
            }
            _ => self.term(term, indent, 0),
        }
    }
}
