//! Marks the calls that can reuse their caller's frame.
//!
//! A call inside `else`, or in the body of a case, is one of them only if it cannot fail, since
//! otherwise the frame is needed to try the next alternative.
//!
//! A call from a source into a library's *dead end* keeps its frame too, so that what goes wrong
//! there is reported at the call. A dead end has no position, and tail-calls only dead ends. No
//! loop can pass through such a call, so the stack grows no faster.

use base::deeper;
use rustc_hash::FxHashMap;

use crate::ir::{Call, Convention, Expr, Lambda, Program, Reason, Statement, Var};

pub(super) fn run(program: &mut Program) {
    DeadEnds::default().visit(&mut program.body);
}

/// The number of parameters of each dead end so far.
#[derive(Default)]
struct DeadEnds(FxHashMap<Var, usize>);

impl DeadEnds {
    /// Marks the tail calls in `expr`, and says whether any of it has a position.
    fn visit(&mut self, expr: &mut Expr) -> bool {
        let mut has_position = match expr {
            Expr::Call(call) => call.site.span.is_some(),
            Expr::Operation(.., site) | Expr::Raise(.., site) => site.span.is_some(),
            _ => false,
        };
        deeper(|| match expr {
            Expr::Lambda(lambda) => {
                has_position |= self.visit(&mut lambda.body);
                self.mark(lambda);
            }
            Expr::Block(statements, result) => {
                for statement in statements {
                    has_position |= self.statement(statement);
                }
                has_position |= self.visit(result);
            }
            _ => expr.for_each_part_mut(&mut |part| has_position |= self.visit(part)),
        });
        has_position
    }

    fn statement(&mut self, statement: &mut Statement) -> bool {
        let mut has_position = false;
        let mut group = match statement {
            Statement::Let(name, Expr::Lambda(lambda)) => vec![(*name, &mut **lambda)],
            Statement::Functions(group) => {
                Vec::from_iter(group.iter_mut().map(|(name, lambda)| (*name, lambda)))
            }
            _ => {
                statement.for_each_part_mut(&mut |part| has_position |= self.visit(part));
                return has_position;
            }
        };
        for (_, lambda) in &mut group {
            has_position |= self.visit(&mut lambda.body);
        }
        // Functions that may call each other are dead ends all together, or not at all.
        let mut are_dead_ends = !has_position;
        if are_dead_ends {
            self.0.extend(
                group
                    .iter()
                    .map(|(name, lambda)| (*name, lambda.parameters.len())),
            );
        }
        for (_, lambda) in &mut group {
            are_dead_ends &= self.mark(lambda);
        }
        if !are_dead_ends {
            group.iter().for_each(|(name, _)| _ = self.0.remove(name));
        }
        has_position
    }

    /// Marks the function's own tail calls, and says whether all of them are of dead ends.
    fn mark(&self, lambda: &mut Lambda) -> bool {
        let mut only_dead_ends = true;
        for_each_tail_call(&mut lambda.body, false, &mut |call| {
            let is_dead_end = matches!(call.callee, Expr::Variable(name)
                if self.0.get(&name) == Some(&call.arguments.len()));
            call.is_tail = !is_dead_end || call.site.span.is_none();
            only_dead_ends &= is_dead_end;
        });
        only_dead_ends
    }
}

/// `expr` gives its routine's result; `has_alternative` if its failure is handled on the way.
fn for_each_tail_call(expr: &mut Expr, has_alternative: bool, visit: &mut impl FnMut(&mut Call)) {
    deeper(|| match expr {
        Expr::Call(call) => {
            let is_handled = has_alternative && call.can_fail;
            if !is_handled && !matches!(call.convention, Convention::Delimited(_)) {
                visit(call);
            }
        }
        Expr::Block(_, result) => for_each_tail_call(result, has_alternative, visit),
        Expr::If(parts, _) => parts[1..]
            .iter_mut()
            .for_each(|branch| for_each_tail_call(branch, has_alternative, visit)),
        Expr::Catch(catch) => {
            if catch.reason == Reason::Failed {
                for_each_tail_call(&mut catch.body, true, visit);
            }
            for_each_tail_call(&mut catch.handler, has_alternative, visit);
        }
        Expr::Match(matching) => {
            let last_only_fails = matches!(matching.otherwise, Expr::Raise(Reason::Failed, ..));
            for (back, case) in matching.cases.iter_mut().rev().enumerate() {
                let has_alternative = has_alternative || back > 0 || !last_only_fails;
                for_each_tail_call(&mut case.body, has_alternative, visit);
            }
            for_each_tail_call(&mut matching.otherwise, has_alternative, visit);
        }
        _ => {}
    });
}

#[cfg(test)]
mod tests {
    use crate::driver::testing::optimised;
    use crate::library::testing::check;

    fn countdown(at_zero: &str, at_last: &str) -> String {
        format!(
            r#"scope(bind-recursively("f", function closure else(
                case-match(0, {at_zero}), case-match(pattern-type integers, apply(bound "f", integer-subtract(given, 1))), {at_last})),
              apply(bound "f", 2))"#
        )
    }

    #[test]
    fn a_call_in_a_case_is_a_tail_call_if_it_cannot_fail() {
        assert!(optimised(&countdown("0", "throw 0")).contains("tail"));
    }

    #[test]
    fn a_call_that_can_fail_keeps_the_next_alternative() {
        let source = countdown(
            "0",
            "sequential(print given, check-true is-equal(given, 2))",
        )
        .replace(
            "case-match(0, 0), case-match(pattern-type integers",
            "case-match(pattern-type positive-integers",
        );
        assert!(!optimised(&source).contains("tail"));
        check(&[(&source, "0; 1; 2; null-value")]);
    }
}
