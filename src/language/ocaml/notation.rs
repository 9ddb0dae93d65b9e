//! Values and calls in OCaml's syntax.

use std::cell::RefCell;
use std::collections::HashMap;
use std::iter::successors;
use std::rc::Rc;

use funcons::Value;
use ocaml_light::syntax::{self, Expr, ExprKind, ItemKind, Label, SpecificationKind, TypeKind};
use translator::{Mode, Source, Translation};

use crate::language::notation::{
    Argument, Callee, Definition, Notation, Place, Writer, juxtaposed, operator,
};

/// The functions that indexing stands for.
const INDEXING: [&str; 4] = ["Array.get", "Array.set", "String.get", "Bytes.set"];

#[derive(Default)]
pub(super) struct Syntax {
    /// The labels of the parameters of each definition. No label reaches a term.
    labels: RefCell<HashMap<String, Rc<[Label]>>>,
}

impl Syntax {
    fn labels(&self, definition: Definition) -> Rc<[Label]> {
        let (Definition::Phrase(text) | Definition::Library(text)) = definition;
        let mut known = self.labels.borrow_mut();
        if let Some(labels) = known.get(text) {
            return labels.clone();
        }
        let labels = match definition {
            Definition::Phrase(text) => labels_of_phrase(text),
            Definition::Library(id) => labels_in_library(id),
        };
        let labels = Rc::<[Label]>::from(labels.unwrap_or_default());
        known.insert(text.to_owned(), labels.clone());
        labels
    }
}

impl Notation for Syntax {
    fn value(&self, value: &Value, place: Place, room: usize, writer: &dyn Writer) -> String {
        let other = |value: &Value, is_argument, room| match is_argument {
            true => writer.other(value, Place::Argument, room),
            false => writer.other(value, Place::Alone, room),
        };
        translator::show_traced(
            value,
            place == Place::Argument,
            room,
            writer.state(),
            &other,
        )
    }

    fn call(&self, callee: &Callee, arguments: &[Value], word: Argument) -> String {
        let mut word = |value: &Value| word(value, Place::Argument);
        if let (Some(operator), [left, right]) = (operator(callee.name), arguments) {
            return format!("{} {operator} {}", word(left), word(right));
        }
        let labels = self.labels(callee.definition);
        let written = (callee.supplied..)
            .zip(arguments)
            .filter_map(|(position, argument)| {
                Some(match labels.get(position) {
                    Some(Label::Named(name)) => format!("~{name}:{}", word(argument)),
                    Some(Label::Optional(name)) => match argument.as_variant()? {
                        (_, []) => return None,
                        (_, [content]) => format!("~{name}:{}", word(content)),
                        (_, parts) => format!("~{name}:{}", word(&Value::tuple(parts.to_vec()))),
                    },
                    _ => word(argument),
                })
            });
        juxtaposed(callee, written)
    }

    fn name<'a>(&self, id: &'a str) -> &'a str {
        id.trim_start_matches("Stdlib.").trim_end_matches('\'')
    }

    fn is_operation(&self, callee: &Callee) -> bool {
        let Definition::Library(_) = callee.definition else {
            return false;
        };
        let last = callee.name.rsplit('.').next().unwrap_or_default();
        let is_functor = last.starts_with(char::is_uppercase);
        is_functor || operator(callee.name).is_some() || INDEXING.contains(&callee.name)
    }

    /// A `match` with `exception` cases tags its subject.
    fn subject(&self, value: &Value) -> Value {
        match (value.as_variant(), value.datatype_elements().as_deref()) {
            (Some((tag, _)), Some([_, subject])) if tag.bytes() == b"value" => subject.clone(),
            _ => value.clone(),
        }
    }
}

/// A function's text is an expression, or what follows its name in a definition.
fn labels_of_phrase(text: &str) -> Option<Vec<Label>> {
    let parse = |start| syntax::parse_program(&format!("{start} {text}")).ok();
    let program = parse("let f").or_else(|| parse("let f ="))?;
    let ItemKind::Let(definition) = &program.items.first()?.kind else {
        return None;
    };
    let bodies = successors(
        Some(&definition.bindings.first()?.value),
        |expr: &&Expr| match &expr.kind {
            ExprKind::Fun(_, body) | ExprKind::Annotated(body, _) | ExprKind::NewType(_, body) => {
                Some(body)
            }
            _ => None,
        },
    );
    let parameters = bodies.flat_map(|expr| match &expr.kind {
        ExprKind::Fun(parameters, _) => parameters.as_slice(),
        _ => &[],
    });
    Some(parameters.map(|own| own.label.clone()).collect())
}

/// The library has its labels only in its types.
fn labels_in_library(id: &str) -> Option<Vec<Label>> {
    let alias = format!("let f = {id}");
    let translation = Translation::new(Source::new(0, "", &alias), Mode::Script).ok()?;
    let interface = syntax::parse_interface(translation.signature().first()?).ok()?;
    let SpecificationKind::Value(value) = &interface.specifications.first()?.kind else {
        return None;
    };
    let (mut labels, mut rest) = (Vec::new(), &value.ty);
    while let TypeKind::Arrow(label, _, result) = &rest.kind {
        labels.push(label.clone());
        rest = result;
    }
    Some(labels)
}
