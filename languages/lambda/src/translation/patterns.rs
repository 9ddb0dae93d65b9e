//! The rules for applying `\p. E`.
//!
//! A mismatch gives the value `FAIL`. Since `FAIL` applied to anything is `FAIL`, matching the
//! fields in turn and stopping at the first mismatch is the same as applying `\p1. … \pr. E` to
//! them.

use base::deeper;
use funcons::Term;

use super::Translator;
use super::terms::{At, bound, cell, constant, failed, given, text, thunk};
use crate::ast::{Constructor, Pattern, Shape};

impl Translator {
    /// Computes `body` if the cell `subject` matches, and otherwise gives `FAIL`.
    pub(super) fn matching(&mut self, pattern: &Pattern, subject: Term, body: Term) -> Term {
        let at = At(pattern.span);
        match &pattern.shape {
            Shape::Wildcard => body,
            Shape::Variable(name) => at.with(name, subject, body),
            Shape::Constant(value) => {
                let same = at.call("is-equal", [at.need(subject), constant(value)]);
                at.choose(same, body, failed())
            }
            Shape::Constructor(constructor, parts) => {
                let mut body = body;
                let mut names = Vec::new();
                for part in parts.iter().rev() {
                    names.push(match &part.shape {
                        Shape::Wildcard => None,
                        Shape::Variable(name) => Some(name.clone()),
                        Shape::Constant(_) | Shape::Constructor(..) => {
                            let name = self.fresh();
                            body = deeper(|| self.matching(part, bound(&name), body.clone()));
                            Some(name)
                        }
                    });
                }
                names.reverse();
                if constructor.is_lazy(self.products) {
                    self.unpack_product(constructor, &names, subject, body, at)
                } else {
                    unpack_sum(constructor, &names, at.need(subject), body, at)
                }
            }
        }
    }

    /// Binds each name to a delayed selection from the cell `subject`.
    pub(super) fn unpack_product(
        &mut self,
        constructor: &Constructor,
        names: &[Option<String>],
        subject: Term,
        body: Term,
        at: At,
    ) -> Term {
        let whole = self.fresh();
        let body = names
            .iter()
            .enumerate()
            .rev()
            .fold(body, |body, (index, name)| {
                let Some(name) = name else { return body };
                let field = at.select(&constructor.name, index + 1, at.need(bound(&whole)));
                at.with(name, cell(thunk(field)), body)
            });
        at.with(&whole, subject, body)
    }
}

/// Computes `value`, and binds the names to its fields if it has this constructor.
pub(super) fn unpack_sum(
    constructor: &Constructor,
    names: &[Option<String>],
    value: Term,
    mut body: Term,
    at: At,
) -> Term {
    if names.iter().any(Option::is_some) {
        let binders = names.iter().map(|name| match name {
            Some(name) => Term::apply("pattern-bind", [text(name)]),
            None => Term::name("pattern-any"),
        });
        let fields = Term::apply("variant-value", [given()]);
        body = at.call(
            "scope",
            [
                at.call("match", [fields, Term::apply("tuple", binders)]),
                body,
            ],
        );
    }
    let test = at.is_made_by(&constructor.name, given());
    Term::apply("give", [value, at.choose(test, body, failed())])
}
