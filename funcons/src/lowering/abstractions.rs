//! Abstractions and their calls.
//!
//! An abstraction takes the given value, and then the caller's bindings if the program has any
//! abstraction that reads those.

use super::{Bindings, Declaration, Given, Lowering, Phrase, Scope};
use crate::ir::{Convention, Delimiter, Expr, Lambda, Site};
use crate::registry::{Builtin, Facts};
use crate::terms::value::Kind;

impl Lowering<'_> {
    /// The body of `abstraction(X)` or `closure(X)`, and whether it was the latter.
    pub(crate) fn abstraction_body(&self, phrase: &Phrase) -> Option<(Phrase, bool)> {
        let body = |builtin| self.parts_of(builtin, phrase).map(|[body]| body);
        body(Builtin::Closure)
            .map(|body| (body, true))
            .or_else(|| Some((body(Builtin::Abstraction)?, false)))
    }

    /// Lowers `abstraction(X)` or `closure(X)`, as an `Abstraction` or a `Function`.
    /// The body of a closure also sees `recursive`, whose names `scope` has learnt.
    pub(crate) fn lambda(
        &mut self,
        kind: Kind,
        phrase: &Phrase,
        scope: &Scope,
        recursive: Option<&Declaration>,
    ) -> Option<Lambda> {
        let (body, is_closure) = self.abstraction_body(phrase)?;
        let always_given = kind == Kind::Function && !self.allows(Facts::OPEN_FUNCTIONS);
        let given = self.variables.fresh(always_given);
        let passed = self
            .allows(Facts::DYNAMIC_BINDINGS)
            .then(|| self.variables.fresh(true));
        let callers = Bindings::unknown(passed);
        let inner = Scope {
            bindings: if is_closure {
                scope.bindings.clone()
            } else {
                callers.clone()
            },
            given: if always_given {
                Given::Present(Expr::Variable(given))
            } else {
                Given::Perhaps(given)
            },
            is_start: false,
        };
        let site = self.site(phrase);
        let body = self.called_later(|lowering| {
            lowering.block(|lowering| match recursive {
                Some(functions) => lowering.recursive_body(&body, &inner, functions, site),
                None => lowering.inline(&body, &inner),
            })
        });
        if callers.were_consulted() {
            self.note(Facts::DYNAMIC_BINDINGS);
        }
        let origin = match self.reports_callbacks() && !phrase.is_hidden {
            // The position marks the function as one whose calls are to be reported.
            true => phrase.to_term().at(phrase.span),
            false => phrase.to_term(),
        };
        Some(Lambda {
            kind,
            parameters: [given].into_iter().chain(passed).collect(),
            body,
            origins: vec![origin],
        })
    }

    /// An abstraction that is passed neither bindings nor a given value, and that no program sees.
    pub(crate) fn suspended(&mut self, body: Expr) -> Expr {
        Expr::Lambda(Box::new(Lambda {
            kind: Kind::Abstraction,
            parameters: Vec::new(),
            body,
            origins: Vec::new(),
        }))
    }

    /// A function that applies the library's operation of this name.
    pub(crate) fn native_function(&mut self, name: &str, site: Site) -> Expr {
        let count = 1 + usize::from(self.allows(Facts::DYNAMIC_BINDINGS));
        let parameters: Vec<_> = (0..count).map(|_| self.variables.fresh(true)).collect();
        let body = self.operation(name, [Expr::Variable(parameters[0])], site);
        Expr::Lambda(Box::new(Lambda {
            kind: Kind::Function,
            parameters,
            body,
            origins: Vec::new(),
        }))
    }

    /// Runs `body` inside a delimiter.
    pub(crate) fn delimited(
        &mut self,
        delimiter: Delimiter,
        body: Expr,
        scope: &Scope,
        site: Site,
    ) -> Expr {
        Expr::call(
            Convention::Delimited(delimiter),
            self.suspended(body),
            Vec::from_iter(self.passed_bindings(scope)),
            true,
            site,
        )
    }

    /// The bindings as a call passes them, if calls do.
    fn passed_bindings(&self, scope: &Scope) -> Option<Expr> {
        self.allows(Facts::DYNAMIC_BINDINGS)
            .then(|| scope.bindings.reified())
    }

    /// Calls `callee` with `given`, which is the empty sequence if there is to be no given value.
    pub(crate) fn call(
        &mut self,
        convention: Convention,
        callee: Expr,
        given: Expr,
        is_single: bool,
        scope: &Scope,
        site: Site,
    ) -> Expr {
        Expr::call(
            convention,
            callee,
            [given]
                .into_iter()
                .chain(self.passed_bindings(scope))
                .collect(),
            is_single,
            site,
        )
    }
}
