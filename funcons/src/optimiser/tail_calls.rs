//! Marks the calls that can reuse their caller's frame.
//!
//! A call inside `else`, or in the body of a case, is one of them only if it cannot fail, since
//! otherwise the frame is needed to try the next alternative.

use crate::compiler::Program;
use crate::compiler::ir::{Convention, Expr, Reason, Statement};
use crate::recursion::deeper;

pub(super) fn run(program: &mut Program) {
    program.body.rewrite(&mut |expr| match expr {
        Expr::Lambda(lambda) => mark(&mut lambda.body, false),
        Expr::Block(statements, _) => {
            for statement in statements {
                if let Statement::Functions(group) = statement {
                    group
                        .iter_mut()
                        .for_each(|(_, lambda)| mark(&mut lambda.body, false));
                }
            }
        }
        _ => {}
    });
}

/// `expr` gives its routine's result; `has_alternative` if its failure is handled on the way.
fn mark(expr: &mut Expr, has_alternative: bool) {
    deeper(|| match expr {
        Expr::Call(call) => {
            let is_handled = has_alternative && call.can_fail;
            call.is_tail = !is_handled && !matches!(call.convention, Convention::Delimited(_));
        }
        Expr::Block(_, result) => mark(result, has_alternative),
        Expr::If(parts, _) => parts[1..]
            .iter_mut()
            .for_each(|branch| mark(branch, has_alternative)),
        Expr::Catch(catch) => {
            if catch.reason == Reason::Failed {
                mark(&mut catch.body, true);
            }
            mark(&mut catch.handler, has_alternative);
        }
        Expr::Match(matching) => {
            let last_only_fails = matches!(matching.otherwise, Expr::Raise(Reason::Failed, ..));
            for (back, case) in matching.cases.iter_mut().rev().enumerate() {
                mark(
                    &mut case.body,
                    has_alternative || back > 0 || !last_only_fails,
                );
            }
            mark(&mut matching.otherwise, has_alternative);
        }
        _ => {}
    });
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;
    use crate::optimiser::testing::optimised;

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
