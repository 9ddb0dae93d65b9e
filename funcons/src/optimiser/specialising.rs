//! Specialising: a function that builds a record of functions is inlined, whatever its size, where
//! its arguments are known. That is a functor, applied to a module.
//!
//! The copy's functions then call those of the argument directly, and
//! [`records`](super::records) lets their callers do the same.
//!
//! The first round specialises only outside functions. So a builder that applies another stays
//! small until it is itself applied, and a chain of them is copied once and not at every link. By
//! the second round the builders that have been used up are gone, and it reaches what is left.

use super::inlining::{Inlinable, size_within};
use super::simplifier::{Known, Simplifier};
use crate::ir::{Call, Expr, Statement};
use crate::terms::value::Kind;

/// The nodes that the first round may copy in any program, and the more for each of its variables.
const FIRST_ROUND: (usize, usize) = (300_000, 4);
const SECOND_ROUND: (usize, usize) = (50_000, 1);

/// A function whose result is a record.
#[derive(Clone, Copy)]
pub(super) struct Builder {
    makes_functions: bool,
}

/// What one round may copy. It keeps builders that apply others twice from growing exponentially.
pub(super) struct Allowance {
    nodes: usize,
    covers_functions: bool,
}

impl Allowance {
    pub(super) fn outside_functions(variables: usize) -> Self {
        Self::new(FIRST_ROUND, variables, false)
    }

    pub(super) fn everywhere(variables: usize) -> Self {
        Self::new(SECOND_ROUND, variables, true)
    }

    fn new((fixed, rate): (usize, usize), variables: usize, covers_functions: bool) -> Self {
        Self {
            nodes: fixed + rate * variables,
            covers_functions,
        }
    }
}

impl Simplifier<'_> {
    /// What kind of builder has this simplified body, if any.
    pub(super) fn builder(&self, body: &Expr) -> Option<Builder> {
        let (statements, result) = match body {
            Expr::Block(statements, result) => (&statements[..], &**result),
            _ => (&[][..], body),
        };
        let definition = statements
            .iter()
            .rev()
            .find_map(|statement| match (statement, result) {
                (Statement::Let(defined, value), Expr::Variable(used)) if defined == used => {
                    Some(value)
                }
                _ => None,
            });
        let result = definition.unwrap_or(result);
        let applied = self.applied_builder(result);
        let is_built = matches!(result, Expr::Build(tag, _) if tag.is(Kind::Record));
        let makes_functions = |statement: &Statement| match statement {
            Statement::Functions(_) | Statement::Let(_, Expr::Lambda(_)) => true,
            Statement::Let(_, value) => self
                .applied_builder(value)
                .is_some_and(|it| it.makes_functions),
            _ => false,
        };
        (is_built || applied.is_some() || self.is_record(result)).then(|| Builder {
            makes_functions: applied.is_some_and(|it| it.makes_functions)
                || statements.iter().any(makes_functions),
        })
    }

    fn applied_builder(&self, expr: &Expr) -> Option<Builder> {
        let Expr::Call(call) = expr else { return None };
        match self.known(&call.callee) {
            Known::Function { inlinable, .. } if !call.is_partial => inlinable.as_ref()?.builder,
            _ => None,
        }
    }

    /// Whether to specialise the function for this call. If so, the copy has been paid for.
    pub(super) fn may_specialise(&mut self, function: &Inlinable, call: &Call) -> bool {
        let Some(Builder { makes_functions }) = function.builder else {
            return false;
        };
        let is_known = |atom: &Expr| {
            atom.as_constant().is_some() || self.is_record(atom) || self.holds_function(atom)
        };
        let is_module = |atom: &Expr| self.is_record(atom) && self.holds_function(atom);
        let is_worthwhile = self.allowance.nodes > 0
            && (self.allowance.covers_functions || self.enclosing_functions == 0)
            && call.arguments.iter().all(is_known)
            && (makes_functions || call.arguments.iter().any(is_module));
        if !is_worthwhile {
            return false;
        }
        let size = size_within(&function.lambda.body, self.allowance.nodes);
        // Finding that it is too large has taken as long as a copy, and must not happen again.
        self.allowance.nodes -= size.unwrap_or(self.allowance.nodes);
        size.inspect(|&size| self.budget.grow(size)).is_some()
    }
}

#[cfg(test)]
mod tests {
    use crate::driver::testing::{optimised, program};
    use crate::library::testing::{REGISTRY, check};
    use crate::{decision, syntax::parse_term};

    /// A function that is too large for the inliner, and calls `step` and itself.
    fn looping(name: &str, step: &str) -> String {
        let padding = "print given, ".repeat(120);
        format!(
            r#"bind-recursively("{name}", function closure if-true-else(is-less(given, 9),
                apply(bound "{name}", apply({step}, given)), sequential({padding} given)))"#
        )
    }

    /// A builder whose `run` repeats the `step` of its argument, and whose `unused` does too.
    fn repeating() -> String {
        let step = r#"record-select(bound "X", "step")"#;
        format!(
            r#"function closure scope({{"X" |-> given}}, scope(accumulate({}, {}),
                record {{"run" |-> bound "run", "unused" |-> bound "unused"}}))"#,
            looping("run", step),
            looping("unused", step)
        )
    }

    fn adding(amount: u32) -> String {
        format!("function closure integer-add(given, {amount})")
    }

    fn stepping(amount: u32) -> String {
        format!(r#"record {{"step" |-> {}}}"#, adding(amount))
    }

    fn running(module: &str) -> String {
        format!(r#"apply(record-select({module}, "run"), read)"#)
    }

    /// The core of `run` written out for one step.
    fn plain(amount: u32) -> String {
        let definition = looping("run", &adding(amount));
        optimised(&format!(r#"scope({definition}, apply(bound "run", read))"#))
    }

    #[test]
    fn an_applied_builder_ends_as_the_functions_that_are_used() {
        let module = format!("apply({}, {})", repeating(), stepping(1));
        assert_eq!(optimised(&running(&module)), plain(1));
    }

    #[test]
    fn a_builder_may_be_curried_in_a_record_or_applied_by_another() {
        let (builder, argument) = (repeating(), stepping(2));
        for module in [
            format!("apply(apply(function closure {builder}, record map( )), {argument})"),
            format!(r#"apply(record-select(record {{"F" |-> {builder}}}, "F"), {argument})"#),
            format!(
                r#"scope({{"F" |-> {builder}}}, apply(function closure
                    scope({{"included" |-> apply(bound "F", given)}},
                        record {{"run" |-> record-select(bound "included", "run")}}), {argument}))"#
            ),
            format!("apply(function closure apply(given, {argument}), {builder})"),
        ] {
            assert_eq!(optimised(&running(&module)), plain(2), "{module}");
        }
    }

    #[test]
    fn each_application_gets_its_own_copy_even_in_a_function() {
        let uses = [1, 2].map(|by| running(&format!(r#"apply(bound "F", {})"#, stepping(by))));
        let [first, second] = uses;
        let core = optimised(&format!(
            r#"scope({{"F" |-> {}}}, tuple({first}, function closure {second}))"#,
            repeating()
        ));
        assert_eq!(core.matches("rec ").count(), 2, "{core}");
        assert!(!core.contains("ecord"), "{core}");
    }

    #[test]
    fn a_match_in_a_builder_has_one_tree_however_often_that_is_applied() {
        let builder = r#"function closure record {"f" |-> function closure
            else(case-match(1, read), case-match(2, 20), 0)}"#;
        for count in 0..3 {
            let uses = r#"print apply(bound "F", 0), "#.repeat(count);
            let source = format!(r#"scope({{"F" |-> {builder}}}, sequential({uses} 0))"#);
            let term = parse_term(&source, 0).unwrap();
            let trees = REGISTRY.with(|registry| decision::trees(&term, registry));
            assert_eq!(trees.unwrap().len(), 1, "{count}");
        }
    }

    #[test]
    fn an_unknown_argument_leaves_the_builder_alone() {
        let core = optimised(&running(&format!("apply({}, read)", repeating())));
        assert!(core.contains("Record(run,unused)"), "{core}");
    }

    /// `F0` prints and gives its argument's `step` plus one, and each later builder is `link` of
    /// the one before, which it calls `F`.
    fn chain(length: usize, link: &str) -> String {
        let first = r#"{"F" |-> function closure scope({"X" |-> given}, sequential(effect fresh-atom,
            record {"step" |-> function closure integer-add(apply(record-select(bound "X", "step"), given), 1)}))}"#;
        let links = format!(r#", {{"F" |-> function closure {link}}}"#).repeat(length);
        format!(
            r#"scope(accumulate({first}{links}),
                apply(record-select(apply(bound "F", {}), "step"), 0))"#,
            stepping(0)
        )
    }

    #[test]
    fn a_long_chain_of_builders_is_seen_through() {
        let source = chain(
            1000,
            r#"scope({"X" |-> given}, apply(bound "F", record {"step" |-> function closure
                integer-add(apply(record-select(bound "X", "step"), given), 1)}))"#,
        );
        assert!(!optimised(&source).contains("ecord"));
        check(&[(&source, "1001")]);
    }

    #[test]
    fn builders_that_double_at_each_link_stop_growing() {
        let doubling = r#"apply(bound "F", apply(bound "F", given))"#;
        assert!(program(&chain(60, doubling)).body.descendants().count() < 500_000);
        check(&[(&chain(8, doubling), "256")]);
    }

    #[test]
    fn a_builder_of_any_depth_is_copied() {
        let depth = 20_000;
        let body = "if-true-else(given, 0, ".repeat(depth) + "1" + &")".repeat(depth);
        let source = format!(
            r#"record-select(apply(function closure record {{"f" |-> function closure {body}}}, 0), "f")"#
        );
        let program = program(&source);
        let is_call = |part: &crate::ir::Expr| matches!(part, crate::ir::Expr::Call(_));
        assert!(!program.body.descendants().any(is_call));
    }
}
