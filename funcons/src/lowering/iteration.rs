//! Loops over the values of a sequence, for the funcons that map, filter and fold.

use super::{Lowering, Phrase, Scope};
use crate::Value;
use crate::ir::{Expr, Site, Statement};
use crate::registry::Builtin;

/// What a loop runs over.
pub(crate) enum Source {
    /// The integers between two atoms, inclusive.
    Range { low: Expr, high: Expr },
    /// The elements of a tuple, which is an atom.
    Elements(Expr),
}

impl Lowering<'_> {
    /// Evaluates the arguments now, and says whether to run over the source backwards.
    /// An `integer-sequence`, reversed or not, is never built.
    pub(crate) fn source(
        &mut self,
        arguments: &[Phrase],
        scope: &Scope,
        site: Site,
    ) -> (Source, bool) {
        if let ([only], true) = (arguments, self.optimise) {
            let reversed = self.parts_of(Builtin::Reverse, only);
            let range = reversed.as_ref().map_or(only, |[inner]| inner);
            if let Some(bounds) = self.arguments_of(Builtin::IntegerSequence, range) {
                return (
                    self.range(&bounds, scope, self.site(range)),
                    reversed.is_some(),
                );
            }
        }
        let operands = self.operands(arguments, scope);
        let tuple = self.operation("tuple", operands, site);
        (Source::Elements(self.bind(tuple)), false)
    }

    pub(crate) fn range(&mut self, bounds: &[Phrase], scope: &Scope, site: Site) -> Source {
        let [low, high] = self.bounds(bounds, scope, site);
        Source::Range { low, high }
    }

    /// Evaluates the arguments to two integers now, and gives atoms.
    pub(super) fn bounds(&mut self, bounds: &[Phrase], scope: &Scope, site: Site) -> [Expr; 2] {
        let bounds = self.exactly(2, bounds, scope, site);
        let check = self.operation("integer-is-less", &bounds[..], site);
        self.perform(check);
        bounds.into_inner().unwrap_or([Expr::NULL; 2])
    }

    /// Appends a loop that runs `body` on an atom for each value.
    pub(crate) fn for_each(
        &mut self,
        (source, backwards): (Source, bool),
        site: Site,
        body: impl FnOnce(&mut Self, Expr) -> Expr,
    ) {
        let integer = |number: i32| Expr::Constant(number.into());
        let (low, high, tuple) = match source {
            Source::Range { low, high } => (low, high, None),
            Source::Elements(tuple) => {
                let length = self.operation("%tuple-length", [tuple.clone()], site);
                (integer(1), self.bind(length), Some(tuple))
            }
        };
        let (first, last, within, step) = match backwards {
            false => (low, high, "integer-is-less-or-equal", 1),
            true => (high, low, "integer-is-greater-or-equal", -1),
        };
        let counter = self.variables.fresh(true);
        self.append(Statement::Mutable(counter, first));
        let condition = self.operation(within, [Expr::Read(counter), last], site);
        let body = self.block(|lowering| {
            // The counter changes only after the body, so the body may treat it as a constant.
            let mut element = Expr::Variable(counter);
            if let Some(tuple) = tuple {
                let selected = lowering.operation("%nth", [element, tuple], site);
                element = lowering.bind(selected);
            }
            let effect = body(lowering, element);
            lowering.perform(effect);
            let next =
                lowering.operation("integer-add", [Expr::Read(counter), integer(step)], site);
            Expr::Write(counter, Box::new(next))
        });
        self.perform(Expr::Loop(Box::new([condition, body]), site));
    }

    /// `give(value, body)`, where `value` is an atom.
    pub(crate) fn given_to(
        &mut self,
        value: Expr,
        body: &Phrase,
        scope: &Scope,
        site: Site,
    ) -> Expr {
        self.one_expr(
            body,
            &scope.giving(value),
            Site {
                name: "give".into(),
                ..site
            },
        )
    }

    /// The sequence of all that `body` gives, for each value in turn.
    pub(crate) fn collect(
        &mut self,
        source: (Source, bool),
        site: Site,
        body: impl FnOnce(&mut Self, Expr) -> Expr,
    ) -> Expr {
        // A list, not a buffer, because a continuation may be resumed from the middle twice.
        let results = self.variables.fresh(true);
        self.append(Statement::Mutable(results, Expr::Constant(Value::NIL)));
        self.for_each(source, site, |lowering, element| {
            let values = body(lowering, element);
            let values = lowering.bind(values);
            let longer = lowering.operation("%push", [Expr::Read(results), values], site);
            Expr::Write(results, Box::new(longer))
        });
        self.operation("%pushed", [Expr::Read(results)], site)
    }
}
