//! Builders for the terms that several rules share.

use funcons::{Symbol, Term};

pub(super) fn funcon(name: &str, arguments: impl IntoIterator<Item = Term>) -> Term {
    Term::apply(name, arguments)
}

pub(super) fn id(name: &str) -> Term {
    Term::literal(Symbol::new(name))
}

pub(super) fn given() -> Term {
    Term::name("given")
}

pub(super) fn bound(name: &str) -> Term {
    funcon("bound", [id(name)])
}

/// `sequential(steps…, last)`
pub(super) fn sequential(mut steps: Vec<Term>, last: Term) -> Term {
    if steps.is_empty() {
        return last;
    }
    steps.push(last);
    funcon("sequential", steps)
}

/// Runs `body` with each name bound to a fresh variable, which starts at `initial(name)`.
pub(super) fn with_variables(names: &[&str], initial: fn(&str) -> Term, body: Term) -> Term {
    if names.is_empty() {
        return body;
    }
    let allocate = |name| {
        funcon(
            "allocate-initialised-variable",
            [Term::name("values"), initial(name)],
        )
    };
    funcon(
        "scope",
        [
            Term::map(names.iter().map(|name| (id(name), allocate(name)))),
            body,
        ],
    )
}
