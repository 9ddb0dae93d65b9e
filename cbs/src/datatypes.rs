//! The types that a specification declares, as entries of a registry.
//!
//! A datatype's members are found from its constructors' signatures. Those mention other types,
//! which can be evaluated only once all are registered; hence the two stages.

use std::cell::OnceCell;
use std::rc::Rc;

use funcons::{Funcon, Registry, Symbol, Term, Value};

use crate::ast::{Category, Expr, ExprKind};
use crate::deeper;
use crate::definitions::{Declared, Definitions, Role};
use crate::matching::{Bindings, type_term};

/// A type whose members are still to be worked out by [`Pending::complete`].
pub(crate) struct Pending {
    name: Symbol,
    alternatives: Rc<OnceCell<Vec<Alternative>>>,
}

/// Its types have placeholders for the datatype's parameters.
enum Alternative {
    Constructor(Value, Vec<Value>),
    Inclusion(Vec<Value>),
}

const PLACEHOLDER: &str = "type-parameter";

pub(crate) fn declare(name: Symbol, declared: &Declared) -> (Funcon, Pending) {
    let alternatives: Rc<OnceCell<Vec<Alternative>>> = Rc::default();
    let shared = Rc::clone(&alternatives);
    let count = declared.parameters.len();
    let contains = move |registry: &Registry, value: &Value, arguments: &[Value]| {
        let instantiated = |types: &[Value]| {
            types
                .iter()
                .flat_map(|sort| instantiate(sort, arguments, count))
                .collect::<Vec<_>>()
        };
        shared
            .get()
            .into_iter()
            .flatten()
            .any(|alternative| match alternative {
                Alternative::Inclusion(types) => {
                    registry.is_sequence_in_types(std::slice::from_ref(value), &instantiated(types))
                }
                Alternative::Constructor(id, types) => {
                    value.datatype_id().as_ref() == Some(id)
                        && value.datatype_elements().is_some_and(|elements| {
                            registry.is_sequence_in_types(&elements, &instantiated(types))
                        })
                }
            })
    };
    (
        Funcon::value_type(
            declared.signature(),
            declared.definition.comment.clone(),
            contains,
        ),
        Pending { name, alternatives },
    )
}

impl Pending {
    /// `evaluate` gives the values of a term for types.
    pub(crate) fn complete(
        self,
        definitions: &Definitions,
        evaluate: &mut dyn FnMut(&Term) -> Option<Vec<Value>>,
    ) {
        let Some(datatype) = definitions.get(self.name) else {
            return;
        };
        let mut bindings = Bindings::default();
        for (index, parameter) in datatype.definition.parameters.iter().enumerate() {
            if let ExprKind::Variable(Some(name), _) = parameter.split_type().0.kind() {
                bindings.bind(
                    *name,
                    vec![Term::literal(Value::type_named(
                        PLACEHOLDER,
                        &[index.into()],
                    ))],
                );
            }
        }
        // A type that computes with a parameter cannot be evaluated in advance, and admits anything.
        let mut types = |parameters: &[Expr]| -> Vec<Value> {
            let sorts = parameters.iter().map(|parameter| {
                type_term(
                    parameter.split_type().1.unwrap_or(parameter),
                    &bindings,
                    definitions,
                )
            });
            sorts
                .flat_map(|sort| {
                    evaluate(&sort).unwrap_or_else(|| vec![Value::type_named("values", &[])])
                })
                .collect()
        };
        let mut alternatives = Vec::new();
        for (name, declared) in definitions.iter() {
            let result = declared
                .definition
                .result
                .as_ref()
                .and_then(Expr::as_application);
            let builds_it =
                result.is_some_and(|(result, _)| definitions.resolve(result) == self.name);
            if builds_it
                && declared.role == Role::Constructor
                && datatype.definition.category == Category::Datatype
            {
                alternatives.push(Alternative::Constructor(
                    name.into(),
                    types(&declared.definition.parameters),
                ));
            }
        }
        let inclusions = datatype
            .definition
            .alternatives
            .iter()
            .filter_map(Expr::as_application)
            .filter(|(name, _)| name.bytes() == b"set");
        alternatives
            .extend(inclusions.map(|(_, included)| Alternative::Inclusion(types(included))));
        self.alternatives.get_or_init(|| alternatives);
    }
}

/// A type with arguments for its placeholders. The last of the `count` parameters takes all the rest.
fn instantiate(sort: &Value, arguments: &[Value], count: usize) -> Vec<Value> {
    match sort.as_type() {
        Some((name, [index])) if name.bytes() == PLACEHOLDER.as_bytes() => {
            let index = index.as_small_integer().unwrap_or(0) as usize;
            arguments
                .iter()
                .skip(index)
                .take(if index + 1 == count { usize::MAX } else { 1 })
                .cloned()
                .collect()
        }
        Some((name, parts @ [_, ..])) => {
            vec![Value::type_named(
                name,
                &deeper(|| {
                    parts
                        .iter()
                        .flat_map(|part| instantiate(part, arguments, count))
                        .collect::<Vec<_>>()
                }),
            )]
        }
        _ => vec![sort.clone()],
    }
}
