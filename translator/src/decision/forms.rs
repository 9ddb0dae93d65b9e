//! The outermost forms of OCaml values, as patterns, and which of them make up a type.

use std::rc::Rc;

use funcons::decision::Test;
use funcons::{Symbol, View};
use ocaml_light::syntax::{Pattern, PatternKind};
use ocaml_light::typing::Resolution;
use rustc_hash::FxHashMap;

use super::{shortened, sized};
use crate::runtime::display::{self, show_briefly};
use crate::semantics::{RAISED, RETURNED, Representations};

const CONS: &str = "_ :: _";
pub(super) const NIL: &str = "[]";
/// The most characters in a constant.
const CONSTANT: usize = 40;

/// Every form of one type.
pub(super) type Family = Rc<[String]>;

/// The family of each tag that some patterns name.
pub(super) struct Families(FxHashMap<Symbol, Family>);

impl Families {
    pub(super) fn new<'p>(
        patterns: impl Iterator<Item = &'p Pattern>,
        names: &Resolution,
        representations: &Representations,
    ) -> Self {
        let choices = patterns.flat_map(|pattern| match &pattern.kind {
            PatternKind::Construct(path, _) => [names.constructor(path.span), None],
            PatternKind::Cons(head, _) => [names.cell(head.span), None],
            PatternKind::List(all) => [
                all.first().and_then(|head| names.cell(head.span)),
                names.constructor(pattern.span),
            ],
            _ => [names.constructor(pattern.span), None],
        });
        let mut families = FxHashMap::default();
        for choice in choices
            .flatten()
            .filter(|choice| !choice.owner.is_exception())
        {
            let tag = |index| Symbol::from(representations.id(&choice.owner, index).as_str());
            if !families.contains_key(&tag(choice.index)) {
                let members = || (0..).zip(choice.owner.members());
                let family =
                    Family::from_iter(members().map(|(index, member)| match member.arity {
                        0 => written(tag(index)),
                        _ => format!("{} _", written(tag(index))),
                    }));
                families.extend(members().map(|(index, _)| (tag(index), family.clone())));
            }
        }
        Self(families)
    }

    /// Every form of the type that `test` is for.
    pub(super) fn of(&self, test: &Test) -> Option<Family> {
        let forms: &[&str] = match test {
            Test::Nil | Test::Cons => &[NIL, CONS],
            Test::Variant(tag) if [RETURNED, RAISED].contains(&&*tag.text()) => &[RETURNED, RAISED],
            Test::Variant(tag) => return self.0.get(tag).cloned(),
            Test::Constant(value) => match value.view() {
                View::Variant(tag, _) => return self.0.get(&tag).cloned(),
                View::Boolean(_) => &["false", "true"],
                View::Null => &["()"],
                _ => return None,
            },
            _ => return None,
        };
        Some(forms.iter().map(|&form| form.to_owned()).collect())
    }
}

/// What identifies a form: OCaml allows `C _` even where `C` carries nothing.
pub(super) fn constructor(form: &str) -> &str {
    form.strip_suffix(" _").unwrap_or(form)
}

/// The pattern that asks `test`, unless every value of the right type passes it.
pub(super) fn form(test: &Test) -> Option<String> {
    Some(match test {
        Test::Nil => NIL.to_owned(),
        Test::Cons => CONS.to_owned(),
        Test::Variant(tag) if [RETURNED, RAISED].contains(&&*tag.text()) => tag.to_string(),
        Test::Variant(_) if sized::width(test).is_some() => return None,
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
    match display::written(&tag.text()) {
        "::" => "(::)".to_owned(),
        name => name.trim_start_matches("Stdlib.").to_owned(),
    }
}

/// The form of the arrays of a length.
pub(super) fn array(length: usize) -> String {
    match length {
        ..=6 => format!("[|{}|]", vec!["_"; length].join("; ")),
        _ => format!("[|{length} elements|]"),
    }
}
