//! The positions to report, also where a definition with a source of its own is expanded.

use super::{Lowering, Phrase};
use crate::Symbol;
use crate::ir::Site;

impl Lowering<'_> {
    pub(super) fn site(&self, phrase: &Phrase) -> Site {
        let program = self.root.span().map(|root| root.source);
        let own = phrase.span.filter(|span| Some(span.source) == program);
        Site {
            name: phrase.term.head().unwrap_or(Symbol::TUPLE),
            span: phrase.span,
            program_span: own.or(self.program_span),
        }
    }

    /// Lowers the body of a function. What goes wrong there is due to the place where the program
    /// calls it, not to the one where the program had it built.
    pub(super) fn called_later<T>(&mut self, body: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.program_span.take();
        let lowered = body(self);
        self.program_span = outer;
        lowered
    }
}
