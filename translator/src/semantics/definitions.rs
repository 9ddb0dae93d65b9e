//! `define-values`: `let` and `let rec`. Each brings its variables into scope.

use funcons::Term;
use ocaml_light::ast::{Binding, Expr, ExprKind, LetDefinition, Name, Pattern, PatternKind, Span};
use ocaml_light::{definition_variables, grow_stack};

use super::components::test_components;
use super::names::spelling;
use super::{Result, Translator};
use crate::library::Module;
use crate::terms::{else_, funcon, match_, pattern_bind};
use crate::{Error, ErrorKind, Namespace};

impl Translator<'_> {
    /// The definition in `let … in E`, which is at `span`.
    pub(super) fn define_local_values(&mut self, definition: &LetDefinition, span: Span) -> Result {
        match definition.bindings.as_slice() {
            // OCaml treats this as a `match`,
            // which shows in the order of evaluation and in where it fails.
            [only] if !definition.recursive && has_constructor(&only.pattern) => {
                let value = self.evaluate_subject(&only.value)?;
                let pattern = self.evaluate_pattern(&only.pattern)?;
                let variables = self.defined_variables(definition)?;
                self.add_variables(variables);
                Ok(else_([match_(value, pattern)], self.match_failure(span)))
            }
            _ => self.define_values(definition, Module::STDLIB),
        }
    }

    /// The variables get the identifiers that they would have in `module`.
    pub(super) fn define_values(&mut self, definition: &LetDefinition, module: Module) -> Result {
        let term = match definition.recursive {
            true => self.define_recursive_values(&definition.bindings, module)?,
            false => self.define_values_nonrec(&definition.bindings, module)?,
        };
        for name in self.defined_variables(definition)? {
            self.scope
                .add_variable(&name.text, member_id(module, name), None);
        }
        Ok(term)
    }

    fn define_values_nonrec(&mut self, bindings: &[Binding], module: Module) -> Result {
        let terms = bindings
            .iter()
            .map(|binding| self.define_value(binding, module));
        let terms = terms.collect::<Result<_>>();
        Ok(collateral(
            terms.map_err(|error| self.suggest_rec(error, bindings))?,
        ))
    }

    /// Points to the missing `rec`, if the error is that a function of `bindings` is unbound.
    fn suggest_rec(&self, mut error: Error, bindings: &[Binding]) -> Error {
        let is_function = |binding: &&Binding| {
            matches!(
                binding.value.kind,
                ExprKind::Fun(..) | ExprKind::Function(_)
            )
        };
        let mut functions = bindings
            .iter()
            .filter(is_function)
            .filter_map(|binding| bound_id(&binding.pattern));
        if let ErrorKind::Unbound {
            namespace: Namespace::Value,
            name,
            suggestion,
        } = &mut error.kind
            && error.related.is_none()
            && let Some(function) = functions.find(|function| function.text == *name)
        {
            let label = "a recursive function needs `let rec`".to_owned();
            error.related = Some((self.source.span(function.span), label));
            *suggestion = None;
        }
        error
    }

    pub(super) fn define_value(&mut self, binding: &Binding, module: Module) -> Result {
        let failure = self.match_failure(unannotated(&binding.pattern).span);
        let bindings = match bound_id(&binding.pattern) {
            Some(name) => {
                let pattern = self.locate(pattern_bind(&member_id(module, name)), name.span);
                match_(self.evaluate(&binding.value)?, pattern)
            }
            None => self.match_by_component(&binding.value, &binding.pattern, &failure)?,
        };
        let term = else_([bindings], failure);
        Ok(self.locate(term, binding.span))
    }

    /// OCaml matches each component of a written tuple before it computes the one to its left.
    fn match_by_component(&mut self, value: &Expr, pattern: &Pattern, failure: &Term) -> Result {
        match (&value.kind, &unannotated(pattern).kind) {
            (ExprKind::Tuple(values), PatternKind::Tuple(patterns))
                if values.len() == patterns.len() && !only_binds(pattern) =>
            {
                let matches = values.iter().zip(patterns).map(|(value, pattern)| {
                    grow_stack(|| self.match_by_component(value, pattern, failure))
                });
                let matches = matches.collect::<Result<Vec<_>>>()?;
                Ok(funcon("collateral", [funcon("right-to-left", matches)]))
            }
            (_, PatternKind::Tuple(_)) if !only_binds(pattern) => {
                let (value, pattern) = (self.evaluate(value)?, self.evaluate_pattern(pattern)?);
                Ok(match_(test_components(&value, &pattern, failure), pattern))
            }
            _ => Ok(match_(
                self.evaluate(value)?,
                self.evaluate_pattern(pattern)?,
            )),
        }
    }

    fn defined_variables<'d>(&self, definition: &'d LetDefinition) -> Result<Vec<&'d Name>> {
        definition_variables(definition).map_err(|error| self.source.reject(error))
    }
}

pub(super) fn collateral(definitions: Vec<Term>) -> Term {
    match <[Term; 1]>::try_from(definitions) {
        Ok([only]) => only,
        Err(several) => funcon("collateral", several),
    }
}

pub(super) fn member_id(module: Module, name: &Name) -> String {
    module.qualify(&spelling(&name.text))
}

/// The variable, if the pattern is no more than that.
pub(super) fn bound_id(pattern: &Pattern) -> Option<&Name> {
    match &unannotated(pattern).kind {
        PatternKind::Var(name) => Some(name),
        _ => None,
    }
}

fn unannotated(mut pattern: &Pattern) -> &Pattern {
    while let PatternKind::Annotated(inner, _) = &pattern.kind {
        pattern = inner;
    }
    pattern
}

/// Whether a pattern is made of tuples, variables and `_`, so that matching it cannot be observed.
fn only_binds(pattern: &Pattern) -> bool {
    grow_stack(|| match &unannotated(pattern).kind {
        PatternKind::Tuple(components) => components.iter().all(only_binds),
        kind => matches!(kind, PatternKind::Any | PatternKind::Var(_)),
    })
}

/// Whether a pattern mentions a constructor, counting those of `bool`, `unit` and lists.
fn has_constructor(pattern: &Pattern) -> bool {
    use ocaml_light::ast::Constant::{Bool, Unit};
    grow_stack(|| match &pattern.kind {
        PatternKind::Construct(..) | PatternKind::Cons(..) | PatternKind::List(_) => true,
        PatternKind::Constant(constant) => matches!(constant, Bool(_) | Unit),
        PatternKind::Any | PatternKind::Var(_) | PatternKind::CharRange(..) => false,
        PatternKind::Or(parts) | PatternKind::Tuple(parts) | PatternKind::Array(parts) => {
            parts.iter().any(has_constructor)
        }
        PatternKind::Record { fields, .. } => {
            fields.iter().any(|field| has_constructor(&field.pattern))
        }
        PatternKind::Variant(_, payload) => payload.as_deref().is_some_and(has_constructor),
        PatternKind::Alias(inner, _)
        | PatternKind::Lazy(inner)
        | PatternKind::Exception(inner)
        | PatternKind::Annotated(inner, _)
        | PatternKind::Open(_, inner) => has_constructor(inner),
    })
}
