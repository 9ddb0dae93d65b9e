//! Functions, which take the tuple of their arguments, and calls.

use funcons::{Span, Term};

use super::terms::{bound, funcon, given, id, with_variables};
use super::{Meaning, Translated, Translator, Want};
use crate::syntax::{Expr, ExprKind, Function};

/// Each predefined function: its name, its funcon, and its parameters unless it takes any number.
const PREDEFINED: [(&str, &str, Option<&[&str]>); 7] = [
    ("read", "lama-read", Some(&[])),
    ("write", "lama-write", Some(&["n"])),
    ("length", "lama-length", Some(&["x"])),
    ("string", "lama-show", Some(&["x"])),
    ("makeArray", "lama-make-array", Some(&["n"])),
    ("printf", "lama-printf", None),
    ("sprintf", "lama-sprintf", None),
];

fn look_up(name: &str) -> Option<(&'static str, Option<&'static [&'static str]>)> {
    let (_, funcon, parameters) = PREDEFINED.into_iter().find(|entry| entry.0 == name)?;
    Some((funcon, parameters))
}

/// The predefined function `name`, as a value.
pub(super) fn predefined(name: &str, span: Span) -> Option<Term> {
    Some(match look_up(name)? {
        (name, Some(parameters)) => {
            let body = funcon(name, parameters.iter().map(|parameter| bound(parameter)));
            abstraction(parameters, body.at(span), span)
        }
        (name, None) => closure(funcon(name, [funcon("tuple-elements", [given()])]).at(span)),
    })
}

fn closure(body: Term) -> Term {
    funcon("function", [funcon("closure", [body])])
}

fn abstraction(parameters: &[&str], body: Term, span: Span) -> Term {
    let patterns = parameters
        .iter()
        .map(|name| funcon("pattern-bind", [id(name)]));
    let call = funcon("case-match", [funcon("tuple", patterns), body]);
    closure(funcon(
        "else",
        [call, wrong_arguments(parameters.len(), given()).at(span)],
    ))
}

fn wrong_arguments(arity: usize, arguments: Term) -> Term {
    funcon("lama-wrong-arguments", [Term::literal(arity), arguments])
}

impl<'s> Translator<'s> {
    pub(super) fn function(&mut self, function: &Function<'s>) -> Translated {
        let Function {
            parameters,
            body,
            heading,
        } = function;
        let names = Vec::from_iter(parameters.iter().map(|name| (*name, Meaning::Variable)));
        let body = self.within(&names, |this| this.scope(body, Want::Value, *heading))?;
        let names = Vec::from_iter(parameters.iter().map(|name| name.text));
        Ok(abstraction(
            &names,
            with_variables(&names, bound, body),
            *heading,
        ))
    }

    /// Where the function is known, a wrong number of arguments is blamed on the call.
    pub(super) fn call(&mut self, function: &Expr<'s>, arguments: &[Expr<'s>]) -> Translated {
        let (native, arity) = match *function.kind {
            ExprKind::Name(name) => match (self.meaning(name), look_up(name)) {
                (Some(Meaning::Function { arity }), _) => (None, Some(arity)),
                (None, Some((native, parameters))) => (Some(native), parameters.map(<[_]>::len)),
                _ => (None, None),
            },
            _ => (None, None),
        };
        let (function, arguments) = (self.value(function)?, self.values(arguments)?);
        Ok(match (native, arity) {
            (_, Some(arity)) if arity != arguments.len() => {
                wrong_arguments(arity, funcon("tuple", arguments))
            }
            (Some(native), _) => funcon(native, arguments),
            (None, _) => funcon("apply", [function, funcon("tuple", arguments)]),
        })
    }
}
