//! Sequences of computations, such as those of `first-of(_:(=>T)+)`.
//!
//! The machine passes a recursive funcon only a fixed number of computations. So a sequence of them
//! travels as abstractions, which are values, and rules take it apart as they do any other.

use funcons::{Funcon, Registry, Symbol, Term};

use super::call;

/// The library's funcons that take a sequence of computations. For each, `f(X)` means `X`, and
/// `f(X, Y+)` means `f(X, f(Y+))`.
const FOLDS: [&str; 7] = [
    "left-to-right",
    "right-to-left",
    "sequential",
    "else",
    "else-choice",
    "choice",
    "accumulate",
];
/// How many computations one expansion of `%defer` takes, where there are so many.
const STRIDE: usize = 64;

/// An abstraction for each of the computations that are written for a parameter.
pub(super) fn deferred(parameter: Term) -> Term {
    call("%defer", [parameter])
}

/// An abstraction for each of some values, which stand where computations do.
pub(super) fn constants(values: Term) -> Term {
    let each = call("%constant", [Term::name("given")]);
    call("left-to-right-map", [each, values])
}

pub(super) fn can_fold(funcon: Symbol) -> bool {
    FOLDS.iter().any(|name| name.as_bytes() == funcon.bytes())
}

/// One of the [`FOLDS`], applied to the computations of `abstractions`.
pub(super) fn folded(funcon: Symbol, abstractions: Vec<Term>) -> Term {
    call(
        &format!("%all/{funcon}"),
        [Term::apply("list", abstractions)],
    )
}

pub(super) fn helpers(registry: &Registry) -> Vec<Funcon> {
    let members = [(0, false), (1, false), (STRIDE, true), (1, true)].map(deferral);
    let names = members.iter().map(Funcon::name);
    let defer = Funcon::overloaded("%defer(X:(=>values)*) : =>values*", "", names);
    let folds = FOLDS.map(|name| fold(name, registry));
    let constant = call("abstraction", [Term::name("V")]);
    let constant = Funcon::rewrite_to("%constant(V:values) : =>values", "", constant);
    members
        .into_iter()
        .chain([defer, constant])
        .chain(folds)
        .collect()
}

/// What `%defer` means for `count` computations, or for more if it `has_rest`.
///
/// The rest is written as one argument, so the compiler sees no recursion, and expands it in place.
fn deferral((count, has_rest): (usize, bool)) -> Funcon {
    let names = Vec::from_iter((0..count).map(|index| format!("X{index}")));
    let mut parameters = Vec::from_iter(names.iter().map(|name| format!("{name}:=>values")));
    let abstraction = |name: &String| call("abstraction", [Term::name(name.as_str())]);
    let mut parts = Vec::from_iter(names.iter().map(abstraction));
    if has_rest {
        parameters.push("Rest:(=>values)+".into());
        parts.push(deferred(Term::name("Rest")));
    }
    let signature = format!(
        "%defer/{count}/{has_rest}({}) : =>values*",
        parameters.join(", ")
    );
    Funcon::rewrite_to(signature, "", Term::sequence(parts))
}

fn fold(name: &str, registry: &Registry) -> Funcon {
    let is_empty = |list| call("is-equal", [list, call("list", [])]);
    let (own, list) = (format!("%all/{name}"), Term::name("List"));
    let first = call("enact", [call("list-head", [list.clone()])]);
    let tail = call("list-tail", [list.clone()]);
    let several = call(name, [first.clone(), call(&own, [tail.clone()])]);
    let some = call("if-true-else", [is_empty(tail), first, several]);
    let none = match registry
        .get(name)
        .is_some_and(|funcon| funcon.arity().contains(&0))
    {
        true => call(name, []),
        false => Term::name("stuck"),
    };
    let body = call("if-true-else", [is_empty(list), none, some]);
    Funcon::rewrite_to(format!("{own}(List:values) : =>values*"), "", body)
}
