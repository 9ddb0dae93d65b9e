//! Checks that every variable is bound, and that no pattern or `letrec` binds one twice.

use base::deeper;
use funcons::Span;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Error;
use crate::ast::{Expression, Kind, Pattern, Shape};

pub(crate) fn check(expression: &Expression) -> Result<(), Error> {
    Scope::default().check(expression)
}

#[derive(Default)]
struct Scope<'a> {
    /// The bindings in force, innermost last.
    names: Vec<&'a str>,
    /// How often each name is among them.
    counts: FxHashMap<&'a str, usize>,
}

impl<'a> Scope<'a> {
    fn bind(&mut self, name: &'a str) {
        self.names.push(name);
        *self.counts.entry(name).or_default() += 1;
    }

    fn bind_distinct(&mut self, names: Vec<(&'a str, Span)>, place: &str) -> Result<(), Error> {
        let mut seen = FxHashSet::default();
        for (name, span) in names {
            if !seen.insert(name) {
                let message = format!("`{name}` is bound twice in this {place}");
                return Err(Error { message, span });
            }
            self.bind(name);
        }
        Ok(())
    }

    fn check(&mut self, expression: &'a Expression) -> Result<(), Error> {
        let outer = self.names.len();
        deeper(|| self.enter(expression))?;
        for name in self.names.drain(outer..) {
            self.counts.entry(name).and_modify(|count| *count -= 1);
        }
        Ok(())
    }

    fn enter(&mut self, expression: &'a Expression) -> Result<(), Error> {
        match &expression.kind {
            Kind::Constant(_) | Kind::Builtin(_) => Ok(()),
            Kind::Variable(name) => match self.counts.get(name.as_str()) {
                Some(1..) => Ok(()),
                _ => Err(Error {
                    message: format!("unbound variable `{name}`"),
                    span: expression.span,
                }),
            },
            Kind::Lambda(patterns, body) => {
                for pattern in patterns {
                    self.bind_distinct(variables(pattern), "pattern")?;
                }
                self.check(body)
            }
            Kind::Apply(function, arguments) => {
                self.check(function)?;
                arguments
                    .iter()
                    .try_for_each(|argument| self.check(argument))
            }
            Kind::Let(bindings, body) => {
                for binding in bindings {
                    self.check(&binding.value)?;
                    self.bind(&binding.name);
                }
                self.check(body)
            }
            Kind::Letrec(bindings, body) => {
                let names = bindings
                    .iter()
                    .map(|binding| (binding.name.as_str(), binding.span));
                self.bind_distinct(names.collect(), "`letrec`")?;
                bindings
                    .iter()
                    .try_for_each(|binding| self.check(&binding.value))?;
                self.check(body)
            }
            Kind::Fatbar(left, right) => self.check(left).and_then(|()| self.check(right)),
        }
    }
}

/// A pattern's variables, from left to right.
fn variables(pattern: &Pattern) -> Vec<(&str, Span)> {
    let (mut found, mut pending) = (Vec::new(), vec![pattern]);
    while let Some(pattern) = pending.pop() {
        match &pattern.shape {
            Shape::Variable(name) => found.push((name.as_str(), pattern.span)),
            Shape::Constructor(_, parts) => pending.extend(parts.iter().rev()),
            Shape::Wildcard | Shape::Constant(_) => {}
        }
    }
    found
}
