//! `define-values`: `let` and `let rec`.

use base::deeper;
use funcons::Term;
use ocaml_light::syntax::Tree;
use ocaml_light::syntax::{
    Binding, Expr, ExprKind, LetDefinition, Name, Pattern, PatternKind, Span,
};

use super::components::test_components;
use super::match_failures::unmatched_by;
use super::{Result, Translator};
use crate::erasure::form;
use crate::library::{Module, spelling};
use crate::terms::{funcon, given, pattern_bind};

impl Translator<'_> {
    /// The definition in `let … in E`, which is at `span`.
    pub(super) fn define_local_values(&mut self, definition: &LetDefinition, span: Span) -> Result {
        match definition.bindings.as_slice() {
            // OCaml treats this as a `match`, which shows in its order and in where it fails.
            [only] if !definition.recursive && has_constructor(&only.pattern) => {
                let value = self.evaluate_subject(&only.value)?;
                let pattern = self.evaluate_pattern(&only.pattern)?;
                Ok(self.match_or_raise(value, (&only.pattern, pattern), span))
            }
            _ => self.define_values(definition, Module::STDLIB),
        }
    }

    /// The variables get the identifiers that they would have in `module`.
    pub(super) fn define_values(&mut self, definition: &LetDefinition, module: Module) -> Result {
        if definition.recursive {
            return self.define_recursive_values(&definition.bindings, module);
        }
        let bindings = definition.bindings.iter();
        let terms = bindings.map(|binding| self.define_value(binding, module));
        Ok(collateral(terms.collect::<Result<_>>()?))
    }

    pub(super) fn define_value(&mut self, binding: &Binding, module: Module) -> Result {
        let Binding { pattern, value, .. } = binding;
        if let Some(name) = bound_id(pattern) {
            let value = self.evaluate(value)?;
            return Ok(self.define_variable(binding, name, &member_id(module, name), value));
        }
        let term = self.match_by_component(value, pattern, unannotated(pattern).span)?;
        Ok(self.locate(term, binding.span))
    }

    /// A `binding` whose pattern is just `name`, given the term for its value.
    pub(super) fn define_variable(
        &mut self,
        binding: &Binding,
        name: &Name,
        id: &str,
        value: Term,
    ) -> Term {
        let pattern = (&binding.pattern, self.locate(pattern_bind(id), name.span));
        let term = self.match_or_raise(value, pattern, unannotated(&binding.pattern).span);
        self.locate(term, binding.span)
    }

    /// OCaml matches each component of a written tuple before it computes the one to its left.
    /// A failure is at `span`.
    fn match_by_component(&mut self, value: &Expr, pattern: &Pattern, span: Span) -> Result {
        let has_tests =
            matches!(unannotated(pattern).kind, PatternKind::Tuple(_)) && !only_binds(pattern);
        if let (ExprKind::Tuple(values), PatternKind::Tuple(patterns)) =
            (form(value), &unannotated(pattern).kind)
            && has_tests
            && values.len() == patterns.len()
        {
            let matches = values
                .iter()
                .zip(patterns)
                .map(|(value, pattern)| deeper(|| self.match_by_component(value, pattern, span)));
            let matches = matches.collect::<Result<Vec<_>>>()?;
            return Ok(funcon("collateral", [funcon("right-to-left", matches)]));
        }
        let (mut value, term) = (self.evaluate(value)?, self.evaluate_pattern(pattern)?);
        if has_tests {
            let component = unmatched_by(pattern).map(|_| given());
            value = test_components(&value, &term, &self.match_failure(span, component));
        }
        Ok(self.match_or_raise(value, (pattern, term), span))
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

pub(super) fn unannotated(mut pattern: &Pattern) -> &Pattern {
    while let PatternKind::Annotated(inner, _) = &pattern.kind {
        pattern = inner;
    }
    pattern
}

/// Whether a pattern is made of tuples, variables and `_`, so that matching it cannot be observed.
fn only_binds(pattern: &Pattern) -> bool {
    deeper(|| match &unannotated(pattern).kind {
        PatternKind::Tuple(components) => components.iter().all(only_binds),
        kind => matches!(kind, PatternKind::Any | PatternKind::Var(_)),
    })
}

/// Whether a pattern mentions a constructor, counting those of `bool`, `unit` and lists.
fn has_constructor(pattern: &Pattern) -> bool {
    use ocaml_light::syntax::Constant::{Bool, Unit};
    pattern.subtrees().any(|part| match &part.kind {
        PatternKind::Construct(..) | PatternKind::Cons(..) | PatternKind::List(_) => true,
        kind => matches!(kind, PatternKind::Constant(Bool(_) | Unit)),
    })
}
