//! Passes the components of a tuple as arguments, to a function that only matches it and is only
//! ever called with one that is built for the call.
//!
//! `f = fun(t) match t {…}; f(Tuple<a, b>)` becomes
//! `f = fun(x, y) match Tuple<x, y> {…}; f(a, b)`, and a match does not build its subject.

use rustc_hash::FxHashMap;

use crate::ir::{
    Call, Convention, DeadMatches, Expr, Lambda, Pattern, Program, Statement, Test, Var, Variables,
};
use crate::terms::value::{Kind, Tag};

/// What is known of a function that starts by matching its one parameter.
#[derive(Default)]
struct Candidate {
    components: Option<usize>,
    /// Its mentions, less its calls with a tuple of that many components.
    other_uses: isize,
}

pub(super) fn run(program: &mut Program) {
    if program.dead_matches == DeadMatches::Kept {
        return;
    }
    let mut candidates = FxHashMap::<Var, Candidate>::default();
    program.body.rewrite(&mut |expr| {
        for_each_function(expr, |name, lambda| {
            if only_matches(lambda) {
                candidates.insert(name, Candidate::default());
            }
        })
    });
    if candidates.is_empty() {
        return;
    }
    for expr in program.body.descendants() {
        match expr {
            Expr::Variable(name) if let Some(candidate) = candidates.get_mut(name) => {
                candidate.other_uses += 1
            }
            Expr::Call(call)
                if let Some((name, count)) = tupled_call(call, &program.variables)
                    && let Some(candidate) = candidates.get_mut(&name) =>
            {
                candidate.other_uses -=
                    isize::from(*candidate.components.get_or_insert(count) == count);
            }
            _ => {}
        }
    }
    candidates.retain(|_, candidate| candidate.other_uses == 0 && candidate.components.is_some());
    if candidates.is_empty() {
        return;
    }
    let variables = &mut program.variables;
    program.body.rewrite(&mut |expr| match expr {
        Expr::Call(call)
            if let Expr::Variable(name) = call.callee
                && candidates.contains_key(&name) =>
        {
            call.is_reversed = false;
            call.arguments = match call.arguments[0].take() {
                Expr::Build(_, components) => components,
                constant => constant
                    .as_constant()
                    .into_iter()
                    .flat_map(|tuple| tuple.fields())
                    .cloned()
                    .map(Expr::Constant)
                    .collect(),
            };
        }
        _ => for_each_function(expr, |name, lambda| {
            if let Some(count) = candidates
                .get(&name)
                .and_then(|candidate| candidate.components)
            {
                spread(lambda, count, variables);
            }
        }),
    });
}

/// Visits the functions that the expression's own statements name.
fn for_each_function(expr: &mut Expr, mut visit: impl FnMut(Var, &mut Lambda)) {
    let Expr::Block(statements, _) = expr else {
        return;
    };
    for statement in statements {
        match statement {
            Statement::Let(name, Expr::Lambda(lambda)) => visit(*name, lambda),
            Statement::Functions(group) => group
                .iter_mut()
                .for_each(|(name, lambda)| visit(*name, lambda)),
            _ => {}
        }
    }
}

/// Whether the function starts by matching its parameter, and needs it at most once more, if no case
/// applies.
fn only_matches(lambda: &Lambda) -> bool {
    let matching = match &lambda.body {
        Expr::Match(matching) => matching,
        Expr::Block(statements, _)
            if let Some(Statement::Destructure(matching)) = statements.first() =>
        {
            matching
        }
        _ => return false,
    };
    let (Kind::Function, &[parameter], &Expr::Variable(subject)) =
        (lambda.kind, &lambda.parameters[..], &matching.subject)
    else {
        return false;
    };
    let takes_tuples = matching.cases.iter().all(|case| {
        matches!(
            case.pattern,
            Pattern::Shape(Test::Tuple(_), ..) | Pattern::Any
        )
    });
    let uses = |expr: &Expr| expr.mentions().filter(|&name| name == parameter).count();
    subject == parameter
        && takes_tuples
        && matches!(
            (uses(&matching.otherwise), uses(&lambda.body)),
            (0, 1) | (1, 2)
        )
}

/// The callee and the number of components, if the call passes nothing but a tuple of its own.
fn tupled_call(call: &Call, variables: &Variables) -> Option<(Var, usize)> {
    let (Convention::Apply, &Expr::Variable(name), [argument]) =
        (call.convention, &call.callee, &call.arguments[..])
    else {
        return None;
    };
    let count = match argument {
        Expr::Build(tag, parts)
            if tag.is(Kind::Tuple) && parts.iter().all(|part| variables.is_single(part)) =>
        {
            parts.len()
        }
        other => other.as_constant()?.as_tuple()?.len(),
    };
    (1..Tag::LONG).contains(&count).then_some((name, count))
}

fn spread(lambda: &mut Lambda, count: usize, variables: &mut Variables) {
    let components = Vec::from_iter((0..count).map(|_| variables.fresh(true)));
    let whole = std::mem::replace(&mut lambda.parameters, components.clone());
    lambda.body.rewrite(&mut |expr| {
        if matches!(expr, Expr::Variable(name) if whole.contains(name)) {
            *expr = Expr::Build(
                Tag::new(Kind::Tuple, 0),
                components.iter().copied().map(Expr::Variable).collect(),
            );
        }
    });
}

#[cfg(test)]
mod tests {
    use crate::driver::testing::optimised;

    fn core(uses: &str) -> String {
        optimised(&format!(
            r#"scope(recursive({{"f"}}, bind("f", function closure case-match(
                 tuple(pattern-bind "a", pattern-bind "b"), apply(bound "f", tuple(bound "b", read))))), {uses})"#
        ))
    }

    #[test]
    fn a_tuple_is_spread_only_if_every_use_allows() {
        assert!(core(r#"apply(bound "f", tuple(1, 2))"#).contains("v0(1, 2)"));
        for other in [
            r#"apply(bound "f", tuple(1, 2, 3))"#,
            r#"apply(bound "f", read)"#,
            r#"bound "f""#,
        ] {
            assert!(core(other).contains("fun(v1) "), "{other}");
        }
    }
}
