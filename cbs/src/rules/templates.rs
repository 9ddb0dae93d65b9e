//! The terms of a rule, with slots for its meta-variables.

use base::deeper;
use funcons::{Span, Value};

use super::{Bindings, Slot};
use crate::terms::{Forms, Head, Place, Term, Terms};

pub(crate) enum Template {
    Value(Value),
    Slot(Slot),
    /// The elements of the list in a slot: see [`Pattern::List`](super::Pattern::List).
    Elements(Slot),
    /// With its position in the rule.
    Apply(Head, Vec<Template>, Span),
}

impl Template {
    /// This template and all inside it.
    pub(crate) fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let template = pending.pop()?;
            if let Self::Apply(_, parts, _) = template {
                pending.extend(parts);
            }
            Some(template)
        })
    }

    pub(crate) fn slots(&self) -> impl Iterator<Item = Slot> {
        self.descendants().filter_map(|part| match part {
            Self::Slot(slot) | Self::Elements(slot) => Some(*slot),
            _ => None,
        })
    }

    pub(super) fn build(&self, bindings: &Bindings, span: Option<Span>) -> Terms {
        match self {
            Self::Value(value) => value.clone().into(),
            Self::Slot(slot) => match (&*bindings[*slot], span) {
                // The body of an abstraction that a rule built belongs to whatever enacts it.
                ([body @ Term::Apply(_)], Some(span)) => body.reached_from(span).into(),
                _ => bindings[*slot].clone(),
            },
            Self::Elements(slot) => list_in(&bindings[*slot])
                .map(|list| Terms::from_values(list.iter()))
                .unwrap_or_default(),
            Self::Apply(head, parts, written) => deeper(|| {
                if let [front @ .., Self::Elements(slot)] = parts.as_slice()
                    && head.forms == Forms::Data
                    && head.is("list")
                    && let Some(front) = build(front, bindings, span).values()
                    && let Some(tail) = list_in(&bindings[*slot])
                {
                    return Value::from(tail.prepend(front)).into();
                }
                let place = Place {
                    program: span,
                    rule: Some(*written),
                };
                Term::apply(*head, build(parts, bindings, span), place).into()
            }),
        }
    }
}

fn list_in(terms: &Terms) -> Option<funcons::List> {
    terms.first()?.value()?.as_list()
}

/// The terms that templates stand for, for the term of the program at `span`.
pub(crate) fn build(templates: &[Template], bindings: &Bindings, span: Option<Span>) -> Terms {
    if let [only] = templates {
        return only.build(bindings, span);
    }
    let mut terms = Vec::with_capacity(templates.len());
    for template in templates {
        terms.extend_from_slice(&template.build(bindings, span));
    }
    terms.into()
}
