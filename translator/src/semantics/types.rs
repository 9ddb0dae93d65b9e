//! `define-types` and `define-exception`.
//!
//! Besides binding constructors, a definition tells the running program the order of its
//! constructors and fields, which comparison and display follow.

use funcons::Term;
use ocaml_light::syntax::{
    ConstructorArguments, ConstructorDeclaration, ExceptionDefinition, FieldDeclaration, Name,
    Representation, Span, TypeDefinition,
};
use ocaml_light::typing::Declaration;
use rustc_hash::FxHashSet;

use super::constructors::Constructor;
use super::modules::qualified;
use super::{Result, Translator};
use crate::ErrorKind;
use crate::runtime::LOCAL_SUFFIX;
use crate::terms::{empty_map, funcon, id, maplet, named, sequential, tuple};

impl Translator<'_> {
    pub(super) fn define_types(&self, definition: &TypeDefinition) -> Result {
        let (mut orders, mut bindings) = (Vec::new(), Vec::new());
        // Where two types of one definition share a constructor, the first hides the other.
        let mut seen = FxHashSet::default();
        for written in &definition.declarations {
            let declared = self.names.definition(written.name.span);
            let declared = declared.ok_or_else(|| self.untranslatable(written.span))?;
            match &written.representation {
                Representation::Record(fields) => {
                    orders.push(self.define_fields(fields, declared)?)
                }
                Representation::Variant(constructors) => {
                    for constructor in constructors {
                        orders.extend(self.define_inline_record(constructor)?);
                    }
                    self.check_distinct(constructors.iter().map(|each| &each.name))?;
                    let all = (0..).zip(constructors);
                    let all = all.map(|(index, each)| (each, self.constructor_of(declared, index)));
                    let shapes = all
                        .clone()
                        .map(|(each, constructor)| shape(each, &constructor));
                    orders.push(funcon("ocaml-light-declare-constructors", shapes));
                    let is_bound = |name: &str| name.starts_with(char::is_uppercase);
                    let visible = all.filter(|(each, _)| {
                        is_bound(&each.name.text) && seen.insert(&each.name.text)
                    });
                    bindings.extend(visible.map(|(each, it)| define_constr(&each.name, &it)));
                }
                _ => {}
            }
        }
        // The library's types are its own affair, and must not change how a program's compare.
        if self.library.is_some() {
            return Ok(empty_map());
        }
        Ok(match bindings.is_empty() {
            true => after(orders, empty_map()),
            false => after(orders, funcon("collateral", bindings)),
        })
    }

    pub(super) fn define_exception(
        &mut self,
        definition: &ExceptionDefinition,
        span: Span,
    ) -> Result {
        let name = definition.name();
        let declared = self
            .names
            .definition(name.span)
            .cloned()
            .ok_or_else(|| self.untranslatable(span))?;
        let (tag, order) = match definition {
            ExceptionDefinition::New(written) => {
                let title = qualified(self.title.as_deref().unwrap_or_default(), &name.text);
                let tag = self
                    .memory
                    .exceptions
                    .fresh(&title, declared.is_generative());
                (tag, self.define_inline_record(written)?)
            }
            ExceptionDefinition::Alias(_, original) => match self.constructor(original) {
                Some(found)
                    if self
                        .names
                        .constructor(original.span)
                        .is_some_and(|it| it.owner.is_exception()) =>
                {
                    return Ok(define_constr(name, &found));
                }
                found => (
                    found.map_or_else(|| original.name.clone(), |found| found.tag),
                    None,
                ),
            },
            _ => return Err(self.untranslatable(span)),
        };
        let identity = tag
            .ends_with(LOCAL_SUFFIX)
            .then(|| maplet(&tag, named("ocaml-light-fresh-identity")));
        self.memory.representations.add_exception(&declared, tag);
        let binding = define_constr(name, &self.constructor_of(&declared, 0));
        let bindings = match identity {
            Some(identity) => funcon("accumulate", [identity, binding]),
            None => binding,
        };
        Ok(after(Vec::from_iter(order), bindings))
    }

    fn define_inline_record(&self, constructor: &ConstructorDeclaration) -> Result<Option<Term>> {
        match (
            &constructor.arguments,
            self.names.inline_record(constructor.name.span),
        ) {
            (ConstructorArguments::Record(fields), Some(record)) => {
                self.define_fields(fields, record).map(Some)
            }
            _ => Ok(None),
        }
    }

    fn define_fields(&self, fields: &[FieldDeclaration], record: &Declaration) -> Result {
        self.check_distinct(fields.iter().map(|field| &field.name))?;
        Ok(self.declare_record(record))
    }

    fn check_distinct<'n>(&self, mut names: impl Iterator<Item = &'n Name>) -> Result<()> {
        let mut seen = FxHashSet::default();
        match names.find(|name| !seen.insert(&name.text)) {
            Some(name) => Err(self.error(ErrorKind::DeclaredTwice(name.text.clone()), name.span)),
            None => Ok(()),
        }
    }
}

fn define_constr(name: &Name, constructor: &Constructor) -> Term {
    maplet(&name.text, constructor.value())
}

fn after(effects: Vec<Term>, environment: Term) -> Term {
    match effects.is_empty() {
        true => environment,
        false => sequential(effects, environment),
    }
}

/// A constructor's tag, with its number of arguments or `"record"`.
fn shape(written: &ConstructorDeclaration, constructor: &Constructor) -> Term {
    let arguments = match written.arguments {
        ConstructorArguments::Record(_) => id("record"),
        _ => Term::literal(constructor.arity),
    };
    tuple([id(&constructor.tag), arguments])
}
