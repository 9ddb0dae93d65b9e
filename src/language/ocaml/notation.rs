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
    /// By the address and length of a phrase, whose text would take long to compare at every call.
    phrases: RefCell<HashMap<*const str, Option<Labels>>>,
    library: RefCell<HashMap<String, Option<Labels>>>,
}

/// Those of a function's parameters. No label reaches a term.
type Labels = Rc<[Label]>;

impl Syntax {
    /// `None` for a function that only the translation has made of a phrase.
    fn labels(&self, definition: Definition) -> Option<Labels> {
        match definition {
            Definition::Phrase(text) => {
                let read = || labels_of_phrase(text).map(Rc::from);
                (self.phrases.borrow_mut().entry(text).or_insert_with(read)).clone()
            }
            Definition::Library(id) => {
                let read = || labels_in_library(id).map(Rc::from);
                let mut known = self.library.borrow_mut();
                known.entry(id.into()).or_insert_with(read).clone()
            }
        }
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
        let is_infix = |own: &&str| !own.starts_with("let") && !own.starts_with("and");
        if let (Some(operator), [left, right]) = (operator(callee.name).filter(is_infix), arguments)
        {
            return format!("{} {operator} {}", word(left), word(right));
        }
        let labels = self.labels(callee.definition).unwrap_or_default();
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
        if let Definition::Phrase(_) = callee.definition {
            return self.labels(callee.definition).is_none();
        }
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
///
/// Any other expression becomes a function to be `lazy`, or to put labelled arguments in order.
fn labels_of_phrase(text: &str) -> Option<Vec<Label>> {
    let parse = |start| syntax::parse_program(&format!("{start} {text}")).ok();
    let program = parse("let f").or_else(|| parse("let f ="));
    let value = program
        .as_ref()
        .and_then(|own| match &own.items.first()?.kind {
            ItemKind::Let(definition) => Some(&definition.bindings.first()?.value),
            _ => None,
        });
    let bodies = successors(value, |expr: &&Expr| match &expr.kind {
        ExprKind::Fun(_, body)
        | ExprKind::Annotated(body, _)
        | ExprKind::Coerce(body, _)
        | ExprKind::NewType(_, body)
        | ExprKind::Open(_, body)
        | ExprKind::LetModule(_, body) => Some(body),
        _ => None,
    });
    let is_function = |expr: &Expr| {
        matches!(
            expr.kind,
            ExprKind::Fun(..) | ExprKind::Function(_) | ExprKind::LetOperator(..)
        )
    };
    if value.is_some() && !bodies.clone().any(is_function) {
        return None;
    }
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
