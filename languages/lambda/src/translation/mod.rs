//! The translation of expressions to funcon terms.
//!
//! | value | funcon value |
//! |---|---|
//! | a number, a character | itself |
//! | `C a1 … ar` | `variant("C", tuple(cell, …))` |
//! | a function | a `function` of a cell |
//! | `FAIL` | `failed`, as a value |
//!
//! A *cell* is a variable that holds a thunk until its value is needed, and the value from then on.
//! Every variable of the program is bound to one. Names that start with `#` are the translation's.
//! Errors and `BOTTOM` are thrown, and nothing handles them.

mod builtins;
mod patterns;
mod runtime;
mod terms;

use base::deeper;
use funcons::Term;

pub use self::runtime::explain;
use self::terms::{At, bound, cell, constant, failed, given, thunk};
use crate::ast::{Builtin, Expression, Kind, Products, Program};

pub(crate) fn program(program: &Program, products: Products) -> Term {
    let mut translator = Translator {
        products,
        names: 0,
        uses_equality: false,
    };
    let body = translator.value(&program.body);
    runtime::around(&body, translator.uses_equality)
}

struct Translator {
    products: Products,
    /// How many names have been made up.
    names: usize,
    uses_equality: bool,
}

impl Translator {
    fn fresh(&mut self) -> String {
        self.names += 1;
        format!("#{}", self.names)
    }

    /// Evaluates an expression as far as its outermost constructor.
    fn value(&mut self, expression: &Expression) -> Term {
        let at = At(expression.span);
        deeper(|| match &expression.kind {
            Kind::Constant(value) => constant(value),
            Kind::Variable(name) => at.need(bound(name)),
            Kind::Builtin(builtin) => self.builtin_function(builtin, at),
            Kind::Lambda(patterns, body) => {
                let body = self.value(body);
                let abstract_over =
                    |body, pattern| at.function(self.matching(pattern, given(), body));
                patterns.iter().rev().fold(body, abstract_over)
            }
            Kind::Apply(function, arguments) => self.application(function, arguments, at),
            Kind::Let(bindings, body) => {
                let body = self.value(body);
                bindings.iter().rev().fold(body, |body, binding| {
                    at.with(&binding.name, self.delayed(&binding.value), body)
                })
            }
            Kind::Letrec(bindings, body) => {
                let definitions = bindings
                    .iter()
                    .map(|binding| (binding.name.as_str(), self.value(&binding.value)));
                at.with_recursive(definitions.collect(), self.value(body))
            }
            Kind::Fatbar(left, right) => self.fatbar(left, right, at),
        })
    }

    /// Gives the cell for an expression, without evaluating it.
    fn delayed(&mut self, expression: &Expression) -> Term {
        match &expression.kind {
            Kind::Variable(name) => bound(name),
            Kind::Constant(_) | Kind::Lambda(..) | Kind::Builtin(Builtin::Construct(_)) => {
                cell(self.value(expression))
            }
            _ => cell(thunk(self.value(expression))),
        }
    }

    fn application(&mut self, function: &Expression, arguments: &[Expression], at: At) -> Term {
        let (mut term, taken) = match &function.kind {
            Kind::Builtin(builtin) if builtin.arity() <= arguments.len() => {
                let taken = builtin.arity();
                let place = if taken == 0 { At(function.span) } else { at };
                (self.builtin(builtin, &arguments[..taken], place), taken)
            }
            _ => (self.value(function), 0),
        };
        for (index, argument) in arguments.iter().enumerate().skip(taken) {
            let applied = match arguments[..index].last() {
                Some(previous) => funcons::Span {
                    end: previous.span.end,
                    ..at.0
                },
                None => function.span,
            };
            if term.head() != Some("function".into()) {
                term = At(applied).callable(term);
            }
            term = at.call("apply", [term, self.delayed(argument)]);
        }
        term
    }

    fn fatbar(&mut self, left: &Expression, right: &Expression, at: At) -> Term {
        let left = self.value(left);
        let has_failed = Term::apply("is-equal", [given(), failed()]);
        at.call(
            "give",
            [left, at.choose(has_failed, self.value(right), given())],
        )
    }
}
