//! Builders named after funcons, so that each translation reads like its rule.

use funcons::{Symbol, Term};

/// A funcon applied to arguments.
pub(crate) fn funcon(name: &str, arguments: impl IntoIterator<Item = Term>) -> Term {
    Term::apply(name, arguments)
}

/// A funcon that takes no arguments.
pub(crate) fn named(name: &str) -> Term {
    Term::name(name)
}

/// An identifier, which is a string.
pub(crate) fn id(name: &str) -> Term {
    Term::literal(Symbol::new(name))
}

pub(crate) fn given() -> Term {
    named("given")
}

pub(crate) fn fail() -> Term {
    named("fail")
}

pub(crate) fn null() -> Term {
    named("null")
}

pub(crate) fn empty_map() -> Term {
    Term::map([])
}

/// `{name |-> value}`
pub(crate) fn maplet(name: &str, value: Term) -> Term {
    Term::map([(id(name), value)])
}

pub(crate) fn bound(name: &str) -> Term {
    funcon("bound", [id(name)])
}

pub(crate) fn tuple(components: impl IntoIterator<Item = Term>) -> Term {
    funcon("tuple", components)
}

pub(crate) fn list(elements: impl IntoIterator<Item = Term>) -> Term {
    funcon("list", elements)
}

pub(crate) fn variant(tag: &str, payload: Term) -> Term {
    funcon("variant", [id(tag), payload])
}

/// The value of a constructor that carries nothing.
pub(crate) fn constant_variant(tag: &str) -> Term {
    variant(tag, tuple([]))
}

pub(crate) fn record_select(record: Term, field: &str) -> Term {
    funcon("record-select", [record, id(field)])
}

pub(crate) fn apply(function: Term, argument: Term) -> Term {
    funcon("apply", [function, argument])
}

pub(crate) fn function_closure(body: Term) -> Term {
    funcon("function", [funcon("closure", [body])])
}

pub(crate) fn pattern_closure(body: Term) -> Term {
    funcon("pattern", [funcon("closure", [body])])
}

pub(crate) fn pattern_bind(name: &str) -> Term {
    funcon("pattern-bind", [id(name)])
}

pub(crate) fn match_(value: Term, pattern: Term) -> Term {
    funcon("match", [value, pattern])
}

pub(crate) fn case_match(pattern: Term, body: Term) -> Term {
    funcon("case-match", [pattern, body])
}

/// `else(alternatives…, last)`
pub(crate) fn else_(alternatives: impl IntoIterator<Item = Term>, last: Term) -> Term {
    funcon("else", alternatives.into_iter().chain([last]))
}

pub(crate) fn if_true_else(condition: Term, yes: Term, no: Term) -> Term {
    funcon("if-true-else", [condition, yes, no])
}

pub(crate) fn give(value: Term, body: Term) -> Term {
    funcon("give", [value, body])
}

pub(crate) fn scope(environment: Term, body: Term) -> Term {
    funcon("scope", [environment, body])
}

/// `sequential(steps…, last)`
pub(crate) fn sequential(steps: impl IntoIterator<Item = Term>, last: Term) -> Term {
    funcon("sequential", steps.into_iter().chain([last]))
}

pub(crate) fn effect(computation: Term) -> Term {
    funcon("effect", [computation])
}

pub(crate) fn throw(exception: Term) -> Term {
    funcon("throw", [exception])
}

/// What the library does with an argument that none of its cases is for.
pub(crate) fn ill_typed_call() -> Term {
    throw(named("ocaml-light-ill-typed-call"))
}

/// Passes on an exception that a handler does not want.
pub(crate) fn reraise(exception: Term) -> Term {
    funcon("ocaml-light-reraise", [exception])
}

pub(crate) fn handle_thrown(body: Term, handler: Term) -> Term {
    funcon("handle-thrown", [body, handler])
}

/// A fresh variable that holds `initial`.
pub(crate) fn allocate(initial: Term) -> Term {
    let arguments = [named("implemented-values"), initial];
    funcon("allocate-initialised-variable", arguments)
}

pub(crate) fn assigned(variable: Term) -> Term {
    funcon("assigned", [variable])
}
