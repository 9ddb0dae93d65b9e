//! Uncurrying: a function that only returns a function takes both arguments at once.
//!
//! The machine makes a partial application when a function gets too few arguments, and applies the
//! result when it gets too many, so callers need not know.

use super::renaming::Placed;
use super::simplifier::{Expected, Known, Simplifier};
use crate::ir::{Call, Convention, Expr, Lambda, MAX_ARITY};
use crate::terms::value::Kind;

pub(super) fn merge_parameters(mut outer: Lambda) -> Lambda {
    match outer.body {
        Expr::Lambda(inner)
            if (outer.kind, inner.kind) == (Kind::Function, Kind::Function)
                && outer.parameters.len() + inner.parameters.len() <= MAX_ARITY =>
        {
            outer.parameters.extend(inner.parameters);
            outer.origins.extend(inner.origins);
            Lambda {
                body: inner.body,
                ..outer
            }
        }
        _ => outer,
    }
}

impl Simplifier<'_> {
    /// Gathers the arguments of a known function, and inlines it once it has them all.
    pub(super) fn call(&mut self, mut call: Box<Call>, expected: Expected) -> Expr {
        if std::mem::take(&mut call.is_reversed) {
            for argument in call.arguments.iter_mut().rev() {
                *argument = self.atom(argument.take());
            }
        }
        call.callee = self.atom(call.callee.take());
        call.arguments = self.atoms(std::mem::take(&mut call.arguments));
        if let (Known::Partial(parts), Convention::Apply) =
            (self.known(&call.callee), call.convention)
            && let [function, arguments @ ..] = &parts[..]
        {
            call.arguments.splice(0..0, arguments.iter().cloned());
            call.callee = function.clone();
        }
        let Known::Function {
            kind,
            arity,
            inlinable,
        } = self.known(&call.callee).clone()
        else {
            return Expr::Call(call);
        };
        if !matches!(
            (call.convention, kind),
            (Convention::Apply, Kind::Function) | (Convention::Enact, Kind::Abstraction)
        ) {
            return Expr::Call(call);
        }
        call.is_partial = call.arguments.len() < arity;
        match inlinable {
            Some(inlinable) if call.arguments.len() == arity => {
                if self.may_specialise(&inlinable, &call) {
                    self.copy_body(&inlinable.lambda, &call, Placed::Outside, expected)
                } else {
                    self.inline(&inlinable, call, expected)
                }
            }
            _ => Expr::Call(call),
        }
    }
}

/// Makes one call of `f(a)(b)` where `b` is an atom, so that nothing runs between the two.
pub(super) fn merge_calls(call: &mut Call) {
    if let Expr::Call(inner) = &mut call.callee
        && (inner.convention, call.convention) == (Convention::Apply, Convention::Apply)
        && inner.arguments.len() + call.arguments.len() <= MAX_ARITY
        && call.arguments.iter().all(Expr::is_atom)
    {
        call.arguments.splice(0..0, inner.arguments.drain(..));
        call.is_reversed = inner.is_reversed;
        call.is_partial = false;
        call.callee = inner.callee.take();
    }
}

#[cfg(test)]
mod tests {
    use crate::driver::testing::optimised;
    use crate::library::testing::check;

    const PAIRING: &str =
        r#"function closure scope(bind("a", given), function closure tuple(bound "a", given))"#;

    #[test]
    fn a_curried_function_takes_its_arguments_at_once() {
        assert_eq!(optimised(PAIRING), "fun(v0, v1) Tuple<v0, v1>");
        assert_eq!(optimised("apply(apply(read, 1), 2)"), "read()(1, 2)");
    }

    #[test]
    fn an_effect_between_the_applications_keeps_them_apart() {
        assert_eq!(
            optimised("apply(apply(read, 1), read)"),
            "read()(1)(read())"
        );
    }

    #[test]
    fn a_function_of_many_parameters_can_be_applied_in_any_two_stages() {
        const COUNT: usize = 70;
        let names = || (0..COUNT).map(|index| format!(r#""p{index}""#));
        let uses = Vec::from_iter(names().map(|name| format!("bound {name}")));
        let function = names().rfold(format!("[{}]", uses.join(", ")), |body, name| {
            format!("function closure scope(bind({name}, given), {body})")
        });
        assert_eq!(optimised(&function).matches("fun(").count(), 1);
        let applied = |function: &str, arguments: std::ops::Range<usize>| {
            let unknown = format!("assigned first list-elements [alloc-init(values, {function})]");
            arguments.fold(unknown, |function, n| format!("apply({function}, {n})"))
        };
        let all = format!("{:?}", Vec::from_iter(0..COUNT));
        for first in [0, 1, 28, 29, 30, 31, 32, 33, COUNT - 1] {
            check(&[(&applied(&applied(&function, 0..first), first..COUNT), &all)]);
        }
    }

    #[test]
    fn any_function_can_get_too_few_or_too_many_arguments() {
        let unknown = |function: &str| format!("first(list-elements [{function}])");
        let stepwise = r#"function closure sequential(print given, function closure print given)"#;
        check(&[
            (
                &format!(
                    "give(apply({}, 1), [apply(given, 2), apply(given, 3)])",
                    unknown(PAIRING)
                ),
                "[tuple(1, 2), tuple(1, 3)]",
            ),
            (
                &format!("apply({}, 1)", unknown(PAIRING)),
                r#"function(closure(tuple(bound("a"), given)))"#,
            ),
            (
                &format!("apply(apply({}, 1), 2)", unknown(stepwise)),
                "1; 2; null-value",
            ),
            (
                &format!("apply(apply(apply({}, 1), 2), 3)", unknown(PAIRING)),
                "stuck apply",
            ),
        ]);
    }
}
