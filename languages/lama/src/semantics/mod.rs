//! Translates the syntax tree to funcon terms, and checks names on the way.
//!
//! A variable's name is bound to a funcon variable, and the name of a `fun` definition to the
//! function itself. No translated expression reads the given value of its context, and none fails.

mod expressions;
mod functions;
mod patterns;
mod terms;

use base::deeper;
use funcons::{Span, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use self::terms::{bound, funcon, id, sequential, with_variables};
use crate::syntax::{Definition, Expr, Name, Scope};
use crate::{Error, ErrorKind};

type Translated<T = Term> = Result<T, Error>;

/// What a name stands for.
#[derive(Clone, Copy)]
enum Meaning {
    Variable,
    Function { arity: usize },
}

/// What an expression's context wants of it.
#[derive(Clone, Copy)]
enum Want {
    Value,
    /// The variable that it denotes, on the left of `:=`.
    Reference,
}

#[derive(Default)]
struct Translator<'s> {
    /// The meanings of each name, innermost last.
    names: FxHashMap<&'s str, Vec<Meaning>>,
}

pub(crate) fn program(program: &Scope) -> Translated {
    // Only a reference can be refused for an empty scope, so this position is never shown.
    let nowhere = Span {
        source: 0,
        start: 0,
        end: 0,
    };
    Ok(funcon(
        "effect",
        [Translator::default().scope(program, Want::Value, nowhere)?],
    ))
}

impl<'s> Translator<'s> {
    fn meaning(&self, name: &str) -> Option<Meaning> {
        self.names.get(name)?.last().copied()
    }

    /// Translates something in the scope of `names`, which must be distinct.
    fn within(
        &mut self,
        names: &[(Name<'s>, Meaning)],
        inner: impl FnOnce(&mut Self) -> Translated,
    ) -> Translated {
        let mut seen = FxHashSet::default();
        if let Some((name, _)) = names.iter().find(|(name, _)| !seen.insert(name.text)) {
            return Err(ErrorKind::Redefined(name.text.into()).at(name.span));
        }
        for (name, meaning) in names {
            self.names.entry(name.text).or_default().push(*meaning);
        }
        let term = deeper(|| inner(self));
        for (name, _) in names {
            self.names.entry(name.text).or_default().pop();
        }
        term
    }

    /// Allocates the variables, defines the functions, runs the initialisers and then the steps.
    fn scope(&mut self, scope: &Scope<'s>, want: Want, span: Span) -> Translated {
        let names = Vec::from_iter(scope.definitions.iter().map(|definition| match definition {
            Definition::Variable(name, _) => (*name, Meaning::Variable),
            Definition::Function(name, function) => (
                *name,
                Meaning::Function {
                    arity: function.parameters.len(),
                },
            ),
        }));
        self.within(&names, |this| {
            let (mut variables, mut functions, mut steps) = (Vec::new(), Vec::new(), Vec::new());
            for definition in &scope.definitions {
                match definition {
                    Definition::Variable(name, initial) => {
                        variables.push(name.text);
                        if let Some(initial) = initial {
                            steps.push(
                                funcon("assign", [bound(name.text), this.value(initial)?])
                                    .at(name.span),
                            );
                        }
                    }
                    Definition::Function(name, function) => {
                        functions.push((id(name.text), this.function(function)?))
                    }
                }
            }
            let last = this.steps(&scope.steps, want, span, &mut steps)?;
            let mut body = sequential(steps, last);
            if !functions.is_empty() {
                let ids = funcon("set", functions.iter().map(|(id, _)| id.clone()));
                body = funcon(
                    "scope",
                    [funcon("recursive", [ids, Term::map(functions)]), body],
                );
            }
            Ok(with_variables(&variables, |_| Term::literal(0), body))
        })
    }

    /// Adds all of `steps` but the last to `commands`, and gives the term for the last.
    fn steps(
        &mut self,
        steps: &[Expr<'s>],
        want: Want,
        span: Span,
        commands: &mut Vec<Term>,
    ) -> Translated {
        let Some((last, earlier)) = steps.split_last() else {
            return match want {
                Want::Value => Ok(Term::literal(0)),
                Want::Reference => Err(ErrorKind::NotAssignable.at(span)),
            };
        };
        for step in earlier {
            commands.push(self.command(step)?);
        }
        self.expression(last, want)
    }
}
