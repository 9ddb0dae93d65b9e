//! The outermost forms of OCaml values, as patterns, and which of them make up a type.

use std::rc::Rc;

use funcons::decision::Test;
use funcons::{Symbol, View};
use ocaml_light::syntax::{
    ConstructorArguments, ConstructorDeclaration, ExceptionDefinition, ItemKind, Representation,
};
use rustc_hash::FxHashMap;

use super::shortened;
use crate::runtime::display::show_briefly;
use crate::semantics::{RAISED, RETURNED};

const CONS: &str = "_ :: _";
pub(super) const NIL: &str = "[]";
/// The most characters in a constant.
const CONSTANT: usize = 40;

/// Every form of one type.
pub(super) type Family = Rc<[String]>;

/// The family in scope for each form.
pub(super) struct Families(FxHashMap<String, Family>);

impl Families {
    pub(super) fn predefined() -> Self {
        let types: [&[&str]; 9] = [
            &["()"],
            &["false", "true"],
            &[NIL, CONS],
            &["None", "Some _"],
            &["Ok _", "Error _"],
            &["Either.Left _", "Either.Right _"],
            &["Seq.Nil", "Seq.Cons _"],
            &[
                "FP_normal",
                "FP_subnormal",
                "FP_zero",
                "FP_infinite",
                "FP_nan",
            ],
            &[RETURNED, RAISED],
        ];
        let mut families = Self(FxHashMap::default());
        for forms in types {
            families.add(forms.iter().map(|&form| form.to_owned()).collect());
        }
        families
    }

    fn add(&mut self, family: Family) {
        let entries = family
            .iter()
            .map(|form| (constructor(form).to_owned(), family.clone()));
        self.0.extend(entries);
    }

    pub(super) fn declare(&mut self, item: &ItemKind) {
        match item {
            ItemKind::Type(definition) => {
                for declaration in &definition.declarations {
                    if let Representation::Variant(constructors) = &declaration.representation {
                        self.add(constructors.iter().map(declared).collect());
                    }
                }
            }
            ItemKind::Exception(ExceptionDefinition::New(exception)) => {
                self.0.remove(&exception.name.text);
            }
            _ => {}
        }
    }

    pub(super) fn of(&self, form: &str) -> Option<&Family> {
        self.0.get(constructor(form))
    }
}

/// What identifies a form: OCaml allows `C _` even where `C` carries nothing.
pub(super) fn constructor(form: &str) -> &str {
    form.strip_suffix(" _").unwrap_or(form)
}

fn declared(declaration: &ConstructorDeclaration) -> String {
    match &declaration.arguments {
        ConstructorArguments::Tuple(types) if types.is_empty() => declaration.name.text.clone(),
        _ => format!("{} _", declaration.name.text),
    }
}

/// The pattern that asks `test`, unless every value of the right type passes it.
pub(super) fn form(test: &Test) -> Option<String> {
    Some(match test {
        Test::Nil => NIL.to_owned(),
        Test::Cons => CONS.to_owned(),
        Test::Variant(tag) if [RETURNED, RAISED].contains(&&*tag.text()) => tag.to_string(),
        Test::Variant(tag) => format!("{} _", written(*tag)),
        Test::Constant(value) => match value.view() {
            View::Variant(tag, _) => written(tag),
            // A pattern for either zero tests for both.
            View::Float(0.0) => "0.".to_owned(),
            _ => shortened(show_briefly(value).chars(), CONSTANT),
        },
        _ => return None,
    })
}

/// The constructor that a tag stands for: `E/2` is `E`.
fn written(tag: Symbol) -> String {
    let tag = tag.text();
    let name = tag.split('/').next().unwrap_or_default();
    name.trim_start_matches("Stdlib.").to_owned()
}

/// The form of the arrays of a length.
pub(super) fn array(length: usize) -> String {
    match length {
        ..=6 => format!("[|{}|]", vec!["_"; length].join("; ")),
        _ => format!("[|{length} elements|]"),
    }
}
