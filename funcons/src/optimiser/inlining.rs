//! Inlining: a call of a small known function becomes a copy of its body.

use std::rc::Rc;

use smallvec::SmallVec;

use super::renaming::{self, Placed};
use super::simplifier::{Expected, Known, Simplifier};
use super::specialising::Builder;
use crate::ir::{Call, Count, Expr, Lambda, Match, Pattern, Var};

/// Bodies up to this many nodes are inlined at every call.
const SMALL: usize = 40;
/// A function that is mentioned once may be this large, since its copy replaces it.
const USED_ONCE: usize = 200;
const MAX_DEPTH: usize = 12;

/// A function is copied with all that has been inlined into it. So a chain of functions, each used
/// once by the next, is cut after this many.
const MAX_GENERATION: u8 = 2;

/// A function that is no larger than this does not count in such a chain.
const TINY: usize = 6;

#[derive(Clone)]
pub(super) struct Inlinable {
    pub(super) lambda: Lambda,
    /// The length of the longest such chain in it, itself included.
    generation: u8,
    /// Whether it is small enough to be inlined at any call.
    is_small: bool,
    pub(super) builder: Option<Builder>,
}

/// Stops inlining that would not end, as when a function is applied to itself.
pub(super) struct Budget {
    depth: usize,
    calls: usize,
    /// The highest generation that has been inlined into the current function, and into the last.
    generation: u8,
    last_generation: u8,
}

impl Budget {
    pub(super) fn new(program_size: usize) -> Self {
        Self {
            depth: MAX_DEPTH,
            calls: 1000 + program_size,
            generation: 0,
            last_generation: 0,
        }
    }

    /// Allows for the calls in a copy of so many nodes.
    pub(super) fn grow(&mut self, size: usize) {
        self.calls += size;
    }

    /// The result is for [`Self::leave_function`].
    pub(super) fn enter_function(&mut self) -> u8 {
        std::mem::take(&mut self.generation)
    }

    pub(super) fn leave_function(&mut self, outer: u8) {
        self.last_generation = self.generation;
        self.generation = self.generation.max(outer);
    }
}

impl Simplifier<'_> {
    /// What is known of the function that has just been simplified. If that is all of it, it is taken.
    pub(super) fn known_function(&mut self, name: Var, lambda: &mut Lambda) -> Known {
        let (kind, arity) = (lambda.kind, lambda.parameters.len());
        let inner = self.budget.last_generation;
        let is_used_once = self.uses.get(name.index()) == Some(&1);
        let limit = match (is_used_once, inner < MAX_GENERATION) {
            (false, _) => SMALL,
            (true, true) => USED_ONCE,
            (true, false) => TINY,
        };
        // What is dead in it would be copied too.
        let size = size_within(&lambda.body, 2 * limit).and_then(|_| {
            self.liveness.prune(&mut lambda.body, self.variables);
            size_within(&lambda.body, limit)
        });
        let builder = self.builder(&lambda.body);
        let inlinable = (size.is_some() || builder.is_some()).then(|| {
            let empty = Lambda {
                kind,
                parameters: Vec::new(),
                body: Expr::NULL,
                origins: Vec::new(),
            };
            Rc::new(Inlinable {
                lambda: std::mem::replace(lambda, empty),
                generation: inner + u8::from(is_used_once && size > Some(TINY)),
                is_small: size.is_some(),
                builder,
            })
        });
        Known::Function {
            kind,
            arity,
            inlinable,
        }
    }

    /// `call`, whose operands are atoms, is a call of the function with all its arguments.
    pub(super) fn inline(
        &mut self,
        function: &Inlinable,
        call: Box<Call>,
        expected: Expected,
    ) -> Expr {
        if !function.is_small || self.budget.depth == 0 || self.budget.calls == 0 {
            return Expr::Call(call);
        }
        self.budget.calls -= 1;
        self.budget.depth -= 1;
        self.budget.generation = self.budget.generation.max(function.generation);
        let result = self.copy_body(&function.lambda, &call, Placed::Throughout, expected);
        self.budget.depth += 1;
        result
    }

    /// Simplifies a copy of the function's body in place of the call.
    pub(super) fn copy_body(
        &mut self,
        function: &Lambda,
        call: &Call,
        placed: Placed,
        expected: Expected,
    ) -> Expr {
        let (parameters, body) = renaming::copy(
            function,
            call.site,
            placed,
            self.variables,
            &mut self.renamed,
        );
        for (parameter, argument) in parameters.into_iter().zip(&call.arguments) {
            self.learn(parameter, Known::atom(argument));
        }
        let own = call.is_single.then_some((Count::One, call.site));
        self.expecting(body, own.or(expected))
    }
}

/// How many nodes the expression has, if that is at most `limit`. It does not walk a larger one.
pub(super) fn size_within(expr: &Expr, limit: usize) -> Option<usize> {
    let patterns = |matching: &Match| {
        let mut pending: SmallVec<[&Pattern; 16]> =
            matching.cases.iter().map(|case| &case.pattern).collect();
        std::iter::from_fn(|| {
            pending
                .pop()
                .inspect(|pattern| pending.extend(pattern.parts()))
        })
        .take(limit)
        .count()
    };
    let mut size = 0;
    expr.descendants()
        .all(|part| {
            size += 1 + part.own_matches().map(patterns).sum::<usize>();
            size <= limit
        })
        .then_some(size)
}

#[cfg(test)]
mod tests {
    use crate::driver::testing::optimised;
    use crate::library::testing::check;

    #[test]
    fn a_curried_library_operator_ends_as_one_operation() {
        let source = r#"scope(
            bind("(+)", curry function abstraction integer-add(checked index(1, tuple-elements given), checked index(2, tuple-elements given))),
            apply(apply(bound "(+)", read), apply(apply(bound "(+)", read), 1)))"#;
        assert_eq!(
            optimised(source),
            "integer-add(read(), integer-add(read(), 1))"
        );
    }

    #[test]
    fn inlining_a_function_applied_to_itself_ends() {
        check(&[(
            "if-true-else(assigned alloc-init(values, false), give(function closure apply(given, given), apply(given, given)), 1)",
            "1",
        )]);
    }
}
