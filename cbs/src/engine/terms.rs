//! Terms as the engine keeps them: sequences are spliced, and every value is a literal.

use funcons::{Error, ErrorKind, Span, Symbol, Term, TermKind, Value, View};

use super::Engine;
use super::stepping::Search;
use crate::ast::{Expr, ExprKind};
use crate::deeper;
use crate::definitions::Role;
use crate::matching::{Bindings, Interpretation, type_term, values_of};

/// A sequence of the engine's terms as one term, to print.
pub(super) fn displayed(terms: &[Term]) -> Term {
    match terms {
        [only] => only.clone(),
        _ => Term::sequence(terms.iter().cloned()),
    }
}

impl Engine {
    /// Refuses the names that are neither specified nor operations on values, and wrong counts.
    pub(super) fn validate(&self, term: &Term) -> Result<(), Error> {
        for (name, part) in term
            .subterms()
            .filter_map(|part| Some((part.head()?, part)))
        {
            let kind = match (self.definitions.get(name), self.registry.get(name)) {
                (Some(_), _) => continue,
                (None, Some(_)) if self.registry.is_value_operation(name) => continue,
                (None, Some(_)) => {
                    ErrorKind::Malformed(format!("the specification has no rules for `{name}`"))
                }
                (None, None) => ErrorKind::UnknownFuncon {
                    name,
                    suggestion: self.registry.suggest(&name.text()),
                },
            };
            return Err(kind.at(part.span()));
        }
        Ok(())
    }

    pub(super) fn prepare(&self, term: &Term) -> Vec<Term> {
        let parts = || {
            deeper(|| {
                term.arguments()
                    .iter()
                    .flat_map(|part| self.prepare(part))
                    .collect()
            })
        };
        match term.kind() {
            TermKind::Literal(_) => vec![term.clone()],
            TermKind::Sequence(_) => parts(),
            TermKind::Name(name) | TermKind::Apply(name, _) => {
                vec![self.application(*name, parts(), term.span())]
            }
        }
    }

    /// A funcon applied to arguments, as a value if it is one.
    pub(super) fn application(
        &self,
        name: Symbol,
        arguments: Vec<Term>,
        span: Option<Span>,
    ) -> Term {
        let declared = self.definitions.get(name);
        let name = declared.map_or(name, |declared| declared.definition.name.symbol);
        let is_nullary =
            arguments.is_empty() && declared.is_some_and(|declared| declared.parameters.is_empty());
        let fits = declared.is_none_or(|declared| declared.arity().contains(&arguments.len()));
        let value = match declared.map(|declared| declared.role) {
            _ if !fits => None,
            Some(Role::Constructor) if name.bytes() == b"abstraction" => {
                return Term::literal(Value::quoted(Term::apply(name, arguments)));
            }
            Some(Role::Constructor) => {
                values_of(&arguments).map(|values| Value::constructed(name, &values))
            }
            Some(Role::Type) => {
                values_of(&arguments).map(|values| Value::type_named(name, &values))
            }
            Some(Role::Funcon) => None,
            None => values_of(&arguments).and_then(|values| self.registry.construct(name, &values)),
        };
        value.map_or_else(
            || {
                if is_nullary {
                    Term::name(name)
                } else {
                    Term::apply(name, arguments)
                }
                .at(span)
            },
            Term::literal,
        )
    }

    /// An expression of a rule with its meta-variables filled in, unless one is not bound.
    pub(super) fn instantiate(
        &self,
        exprs: &[Expr],
        bindings: &Bindings,
        span: Option<Span>,
    ) -> Option<Vec<Term>> {
        let mut terms = Vec::new();
        for expr in exprs {
            match expr.split_type().0.kind() {
                ExprKind::Apply(name, parts) => terms.push(self.application(
                    *name,
                    deeper(|| self.instantiate(parts, bindings, span))?,
                    span,
                )),
                ExprKind::Variable(Some(name), _) => terms.extend_from_slice(bindings.get(*name)?),
                ExprKind::Variable(None, _) => {
                    terms.push(Term::literal(Value::type_named("_", &[])))
                }
                ExprKind::Literal(value) => terms.push(Term::literal(value.clone())),
                ExprKind::Sequence(parts) => {
                    terms.extend(deeper(|| self.instantiate(parts, bindings, span))?)
                }
                ExprKind::Typed(..) | ExprKind::Phrase(..) => return None,
            }
        }
        Some(terms)
    }

    /// The values that a term rewrites to.
    pub(super) fn values(&self, term: &Term) -> Option<Vec<Value>> {
        Search::new(self, false, None).values(self.prepare(term))
    }
}

impl Interpretation for Engine {
    fn constructor(&self, name: Symbol) -> Option<Symbol> {
        let resolved = self.definitions.resolve(name);
        let is_constructor = match self.definitions.get(name) {
            _ if matches!(resolved.bytes(), b"datatype-value" | b"unicode-character") => true,
            Some(declared) => declared.role != Role::Funcon,
            None => self
                .registry
                .get(name)
                .is_some_and(funcons::Funcon::is_constructor),
        };
        is_constructor.then_some(resolved)
    }

    fn has_type(&self, value: &Value, sort: &Expr, bindings: &Bindings) -> bool {
        let evaluate = || self.values(&type_term(sort, bindings, &self.definitions));
        let types = if sort.variables().any(|name| bindings.get(name).is_some()) {
            evaluate()
        } else {
            let known = self.types.borrow().get(&sort.identity()).cloned();
            known.unwrap_or_else(|| {
                let types = evaluate();
                self.types
                    .borrow_mut()
                    .insert(sort.identity(), types.clone());
                types
            })
        };
        types.is_some_and(|types| {
            self.registry
                .is_sequence_in_types(std::slice::from_ref(value), &types)
        })
    }

    fn evaluate(&self, pattern: &Expr, bindings: &Bindings) -> Option<Vec<Value>> {
        Search::new(self, false, None).values(self.instantiate(
            std::slice::from_ref(pattern),
            bindings,
            None,
        )?)
    }

    fn computation(&self, abstraction: &Value) -> Vec<Term> {
        match abstraction.view() {
            View::Abstraction(term) => term.arguments().to_vec(),
            _ => Vec::new(),
        }
    }
}
