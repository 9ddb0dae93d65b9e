//! Builders for the terms that the rules share, each placed at one piece of the source.

use funcons::{Span, Term, Value};

use crate::ast::Constant;

#[derive(Clone, Copy)]
pub(super) struct At(pub Span);

pub(super) fn given() -> Term {
    Term::name("given")
}

/// The value `FAIL`.
pub(super) fn failed() -> Term {
    Term::name("failed")
}

pub(super) fn text(text: &str) -> Term {
    Term::literal(Value::from(text))
}

pub(super) fn bound(name: &str) -> Term {
    Term::apply("bound-value", [text(name)])
}

pub(super) fn constant(constant: &Constant) -> Term {
    match constant {
        Constant::Number(number) => Term::literal(number.clone()),
        Constant::Character(character) => Term::literal(*character),
    }
}

pub(super) fn constructed(name: &str, cells: impl IntoIterator<Item = Term>) -> Term {
    Term::apply("variant", [text(name), Term::apply("tuple", cells)])
}

pub(super) fn truth(value: bool) -> Term {
    constructed(if value { "TRUE" } else { "FALSE" }, [])
}

/// A cell that holds a value, or a thunk that computes one.
pub(super) fn cell(contents: Term) -> Term {
    Term::apply(
        "allocate-initialised-variable",
        [Term::name("values"), contents],
    )
}

pub(super) fn thunk(computation: Term) -> Term {
    Term::apply("thunk", [Term::apply("closure", [computation])])
}

pub(super) fn function(body: Term) -> Term {
    Term::apply("function", [Term::apply("closure", [body])])
}

pub(super) fn has_type(value: Term, name: &str, parameters: usize) -> Term {
    let of = match parameters {
        0 => Term::name(name),
        _ => Term::apply(name, vec![Term::name("values"); parameters]),
    };
    Term::apply("is-in-type", [value, of])
}

impl At {
    pub(super) fn call<const N: usize>(self, funcon: &str, arguments: [Term; N]) -> Term {
        Term::apply(funcon, arguments).at(self.0)
    }

    /// A function that a trace can show as this phrase. Making it is no step of the program.
    pub(super) fn function(self, body: Term) -> Term {
        function(body).made_by(self.0)
    }

    pub(super) fn choose(self, condition: Term, yes: Term, no: Term) -> Term {
        self.call("if-true-else", [condition, yes, no])
    }

    pub(super) fn with(self, name: &str, value: Term, body: Term) -> Term {
        self.call(
            "scope",
            [Term::apply("bind-value", [text(name), value]), body],
        )
    }

    /// Binds the names to cells whose computations may refer to them all.
    pub(super) fn with_recursive(self, definitions: Vec<(&str, Term)>, body: Term) -> Term {
        let empty = Term::apply("allocate-variable", [Term::name("values")]);
        let declare =
            |(name, _): &(&str, Term)| Term::apply("bind-value", [text(name), empty.clone()]);
        let cells = Term::apply("collateral", definitions.iter().map(declare));
        let fill = |(name, value)| Term::apply("assign", [bound(name), thunk(value)]);
        let steps = definitions.into_iter().map(fill).chain([body]);
        self.call("scope", [cells, Term::apply("sequential", steps)])
    }

    pub(super) fn raise(self, message: &str) -> Term {
        self.call("throw", [text(message)])
    }

    /// Raises a type error about the given value.
    pub(super) fn refuse(self, demand: &str) -> Term {
        self.call("throw", [Term::apply("tuple", [text(demand), given()])])
    }

    /// Computes `value`, and refuses it unless `test` holds when it is given.
    pub(super) fn require(self, value: Term, test: Term, demand: &str) -> Term {
        let check = Term::apply("if-true-else", [test, given(), self.refuse(demand)]);
        Term::apply("give", [value, check])
    }

    /// Calls a definition of the runtime, which fails only if a cell needs itself.
    pub(super) fn runtime(self, name: &str, argument: Term) -> Term {
        let cycle = self.raise("the result is bottom: this value depends on itself");
        Term::apply("else", [self.call("apply", [bound(name), argument]), cycle])
    }

    /// The value of a cell.
    pub(super) fn need(self, cell: Term) -> Term {
        self.runtime("#need", cell)
    }

    /// Computes `value` as a function. `FAIL` is the function whose result is always `FAIL`.
    pub(super) fn callable(self, value: Term) -> Term {
        let is_fail = Term::apply("is-equal", [given(), failed()]);
        let refusal = self.refuse("only a function can be applied");
        let other = Term::apply("if-true-else", [is_fail, function(failed()), refusal]);
        let check = Term::apply(
            "if-true-else",
            [has_type(given(), "functions", 2), given(), other],
        );
        Term::apply("give", [value, check])
    }

    /// Whether `value`, which is computed twice, is made by this constructor.
    pub(super) fn is_made_by(self, name: &str, value: Term) -> Term {
        let same = self.call(
            "is-equal",
            [Term::apply("variant-id", [value.clone()]), text(name)],
        );
        Term::apply(
            "if-true-else",
            [has_type(value, "variants", 1), same, Term::name("false")],
        )
    }

    /// The value of a field, counted from 1, of what `value` computes.
    pub(super) fn select(self, name: &str, field: usize, value: Term) -> Term {
        let demand = format!("selecting a field needs a `{name}`");
        let value = self.require(value, self.is_made_by(name, given()), &demand);
        let cells = Term::apply("tuple-elements", [Term::apply("variant-value", [value])]);
        self.need(self.call("index", [Term::literal(field), cells]))
    }
}
