//! In `let P1, P2 = E1, E2`, OCaml matches each component before it computes the one to its left.
//! It does so wherever the value ends in a written tuple: after `;`, under `let` and in any branch.

use base::deeper;
use funcons::{Term, TermKind};

use crate::terms::{else_, funcon, match_, named};

/// `value`, with each tuple that it ends in tested against `pattern` as it is computed.
pub(super) fn test_components(value: &Term, pattern: &Term, failure: &Term) -> Term {
    let (Some(head), arguments) = (value.head(), value.arguments()) else {
        return value.clone();
    };
    let first_result = match head.bytes() {
        b"tuple" => return test_tuple(value, pattern, failure).unwrap_or_else(|| value.clone()),
        b"handle-thrown" | b"else" => 0,
        b"if-true-else" | b"scope" | b"give" | b"case-match" => 1,
        b"sequential" => arguments.len().saturating_sub(1),
        _ => return value.clone(),
    };
    let part = |(index, argument): (usize, &Term)| match index < first_result {
        true => argument.clone(),
        false => deeper(|| test_components(argument, pattern, failure)),
    };
    Term::apply(head, arguments.iter().enumerate().map(part)).at(value.span())
}

/// The components of a term that is a written tuple.
pub(super) fn components(tuple: &Term) -> Option<&[Term]> {
    let TermKind::Apply(name, arguments) = tuple.kind() else {
        return None;
    };
    match arguments.as_slice() {
        _ if name.bytes() != b"tuple" => None,
        [order] if order.head() == Some("right-to-left".into()) => Some(order.arguments()),
        components => Some(components),
    }
}

fn test_tuple(value: &Term, pattern: &Term, failure: &Term) -> Option<Term> {
    let (values, patterns) = components(value)
        .zip(components(pattern))
        .filter(|(values, patterns)| values.len() == patterns.len())?;
    let tested = |(value, pattern): (&Term, &Term)| {
        deeper(|| test_tuple(value, pattern, failure)).unwrap_or_else(|| {
            let test = funcon(
                "effect",
                [else_(
                    [match_(named("given"), pattern.clone())],
                    failure.clone(),
                )],
            );
            funcon(
                "give",
                [value.clone(), funcon("sequential", [test, named("given")])],
            )
        })
    };
    let in_order = funcon("right-to-left", values.iter().zip(patterns).map(tested));
    Some(funcon("tuple", [in_order]).at(value.span()))
}
