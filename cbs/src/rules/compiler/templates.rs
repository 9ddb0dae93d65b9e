//! The expressions of a rule that are built: its terms and its types.

use std::slice::from_ref;

use base::deeper;
use funcons::Value;

use super::Compiler;
use crate::ast::{Expr, ExprKind, Multiplicity};
use crate::rules::Template;
use crate::terms::{Forms, Place, Term, Terms};

impl Compiler<'_> {
    pub(super) fn term(&self, application: &Expr) -> Option<Template> {
        self.terms(from_ref(application))?.pop()
    }

    /// Templates for terms, unless one has a meta-variable that is not bound.
    pub(super) fn terms(&self, exprs: &[Expr]) -> Option<Vec<Template>> {
        self.templates(exprs, false)
    }

    /// Templates for types, in which a meta-variable with no value stands for its declared bound.
    pub(crate) fn types(&self, exprs: &[Expr]) -> Vec<Template> {
        let untypable = || vec![Template::Value(Value::type_named("empty-type", &[]))];
        self.templates(exprs, true).unwrap_or_else(untypable)
    }

    fn templates(&self, exprs: &[Expr], are_types: bool) -> Option<Vec<Template>> {
        let any = || Value::type_named("_", &[]);
        let mut templates = Vec::new();
        for expr in exprs {
            let all = |parts| deeper(|| self.templates(parts, are_types));
            match expr.kind() {
                ExprKind::Typed(inner, _) => templates.extend(all(from_ref(inner))?),
                ExprKind::Sequence(parts) => templates.extend(all(parts)?),
                ExprKind::Literal(value) => templates.push(Template::Value(value.clone())),
                ExprKind::Apply(name, parts) => {
                    let name = self.definitions.meant(*name, expr.span());
                    let (head, mut parts) = (self.definitions.head(name), all(parts)?);
                    // A type without its arguments is the union over them.
                    if expr
                        .as_application()
                        .is_some_and(|(_, written)| written.is_empty())
                        && self.definitions.is_type(name)
                    {
                        parts.resize_with(*head.arity().start(), || Template::Value(any()));
                    }
                    templates.push(folded(Template::Apply(head, parts, expr.span())));
                }
                ExprKind::Variable(Some(name), _) if let Some(known) = self.variable(*name) => {
                    templates.push(known)
                }
                ExprKind::Variable(Some(_), _) if !are_types => return None,
                ExprKind::Variable(Some(name), _)
                    if let Some(bound) = (self.definitions.bound(*name, expr.span()))
                        .filter(|bound| bound.variables().next().is_none()) =>
                {
                    templates.extend(all(from_ref(bound))?)
                }
                ExprKind::Variable(_, multiplicity) => {
                    templates.push(Template::Value(match multiplicity {
                        Multiplicity::One => any(),
                        Multiplicity::Optional => Value::type_named("zero-or-one", &[any()]),
                        _ => Value::type_named("zero-or-more", &[any()]),
                    }))
                }
                ExprKind::Phrase(..) => return None,
            }
        }
        Some(templates)
    }
}

/// A constructor or a type that is applied to values, as the value that it is.
fn folded(template: Template) -> Template {
    let constant = |part: &Template| match part {
        Template::Value(value) => Some(Term::Value(value.clone())),
        _ => None,
    };
    if let Template::Apply(head, parts, _) = &template
        && matches!(head.forms, Forms::Data | Forms::Type)
        && let Some(arguments) = parts.iter().map(constant).collect::<Option<Terms>>()
        && let Term::Value(value) = Term::apply(*head, arguments, Place::default())
    {
        return Template::Value(value);
    }
    template
}
