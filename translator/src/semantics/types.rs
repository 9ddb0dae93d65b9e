//! `define-types` and `define-exception`.
//!
//! Besides binding constructors, a definition tells the running program the order of its
//! constructors and fields, which comparison and display follow.

use funcons::Term;
use ocaml_light::syntax::{
    ConstructorArguments, ConstructorDeclaration, ExceptionDefinition, FieldDeclaration, ItemKind,
    Name, Program, Representation, Span, TypeDeclaration, TypeDefinition, TypeKind,
};
use rustc_hash::FxHashSet;

use super::constructors::{Constructor, Lifetime};
use super::{Result, Translator};
use crate::ErrorKind;
use crate::runtime::cons;
use crate::terms::{
    empty_map, funcon, function_closure, given, id, maplet, named, sequential, tuple,
};

impl Translator<'_> {
    /// Finds the `mutable` fields ahead of time, since they affect records declared before them.
    pub(super) fn note_mutable_fields(&mut self, program: &Program) {
        for item in &program.items {
            let records: Vec<_> = match &item.kind {
                ItemKind::Type(definition) => definition
                    .declarations
                    .iter()
                    .flat_map(records_of)
                    .collect(),
                ItemKind::Exception(ExceptionDefinition::New(constructor)) => {
                    Vec::from_iter(inline_record(constructor))
                }
                _ => continue,
            };
            records
                .into_iter()
                .for_each(|fields| self.records.note_mutable(fields));
        }
    }

    pub(super) fn define_types(&mut self, definition: &TypeDefinition) -> Result {
        let mut orders = Vec::new();
        let mut constructors = Vec::new();
        for declaration in &definition.declarations {
            for fields in records_of(declaration) {
                orders.push(self.define_fields(fields)?);
            }
            if let Representation::Variant(declared) = &declaration.representation {
                let names = || declared.iter().map(|constructor| &constructor.name);
                self.check_distinct(names())?;
                orders.push(funcon(
                    "ocaml-light-declare-constructors",
                    declared.iter().map(shape),
                ));
                if !is_like_list(declaration, declared) {
                    constructors.extend(declared);
                }
            }
        }
        Ok(after(orders, self.define_constrs(&constructors)))
    }

    /// Where two types of one definition share a constructor, the first hides the other.
    fn define_constrs(&mut self, declarations: &[&ConstructorDeclaration]) -> Term {
        let mut seen = FxHashSet::default();
        let (visible, hidden): (Vec<_>, Vec<_>) = declarations
            .iter()
            .map(|declaration| (&declaration.name.text, declaration))
            .map(|(name, declaration)| (name, constructor(declaration, name.clone())))
            .partition(|(name, _)| seen.insert(*name));
        for (name, constructor) in hidden {
            self.scope.add_constructor(name, constructor);
        }
        let bindings: Vec<_> = visible
            .into_iter()
            .map(|(name, constructor)| self.define_constr(name, constructor))
            .collect();
        match bindings.is_empty() {
            true => empty_map(),
            false => funcon("collateral", bindings),
        }
    }

    fn define_constr(&mut self, name: &str, constructor: Constructor) -> Term {
        let value = match constructor.has_argument() {
            true => function_closure(constructor.build(given())),
            false => constructor.constant(),
        };
        self.scope.add_constructor(name, constructor);
        maplet(name, value)
    }

    pub(super) fn define_exception(
        &mut self,
        definition: &ExceptionDefinition,
        lifetime: Lifetime,
        span: Span,
    ) -> Result {
        match definition {
            ExceptionDefinition::New(declaration) => {
                let order = inline_record(declaration).map(|fields| self.define_fields(fields));
                let order = Vec::from_iter(order.transpose()?);
                let name = &declaration.name.text;
                let tag = self.exceptions.fresh(name, lifetime);
                let identity = maplet(&tag, named("ocaml-light-fresh-identity"));
                let binding = self.define_constr(name, constructor(declaration, tag));
                let bindings = match lifetime {
                    Lifetime::Program => binding,
                    Lifetime::Evaluation => funcon("accumulate", [identity, binding]),
                };
                Ok(after(order, bindings))
            }
            ExceptionDefinition::Alias(name, original) => {
                let undeclared = || Constructor {
                    tag: original.name.clone(),
                    arity: 0,
                };
                let found = self.constructors(original)?.into_iter().next();
                Ok(self.define_constr(&name.text, found.unwrap_or_else(undeclared)))
            }
            _ => Err(self.untranslatable(span)),
        }
    }

    fn define_fields(&mut self, fields: &[FieldDeclaration]) -> Result {
        self.check_distinct(fields.iter().map(|field| &field.name))?;
        Ok(self.declare_record(fields))
    }

    fn check_distinct<'n>(&self, mut names: impl Iterator<Item = &'n Name>) -> Result<()> {
        let mut seen = FxHashSet::default();
        match names.find(|name| !seen.insert(&name.text)) {
            Some(name) => Err(self.error(ErrorKind::DeclaredTwice(name.text.clone()), name.span)),
            None => Ok(()),
        }
    }
}

/// Whether a type is `[] | (::) of _ * itself`, so that plain lists can be its values.
fn is_like_list(declaration: &TypeDeclaration, constructors: &[ConstructorDeclaration]) -> bool {
    let fits = |constructor: &ConstructorDeclaration| match &constructor.arguments {
        ConstructorArguments::Tuple(types) => match (&*constructor.name.text, types.as_slice()) {
            (cons::TAG, [_, tail]) => matches!(&tail.kind,
                TypeKind::Constructor(path, _) if path.name == declaration.name.text),
            (name, types) => name == "[]" && types.is_empty(),
        },
        _ => false,
    };
    constructors.len() == 2 && constructors.iter().all(fits)
}

fn after(effects: Vec<Term>, environment: Term) -> Term {
    match effects.is_empty() {
        true => environment,
        false => sequential(effects, environment),
    }
}

fn constructor(declaration: &ConstructorDeclaration, tag: String) -> Constructor {
    let arity = match &declaration.arguments {
        ConstructorArguments::Tuple(types) => types.len(),
        _ => 1,
    };
    Constructor { tag, arity }
}

/// A constructor's name, with its number of arguments or `"record"`.
fn shape(declaration: &ConstructorDeclaration) -> Term {
    let arguments = match &declaration.arguments {
        ConstructorArguments::Tuple(types) => Term::literal(types.len()),
        _ => id("record"),
    };
    tuple([id(&declaration.name.text), arguments])
}

/// The record that a type is, or those that its constructors carry.
fn records_of(declaration: &TypeDeclaration) -> Vec<&[FieldDeclaration]> {
    match &declaration.representation {
        Representation::Variant(constructors) => {
            constructors.iter().filter_map(inline_record).collect()
        }
        Representation::Record(fields) => vec![fields],
        _ => Vec::new(),
    }
}

fn inline_record(constructor: &ConstructorDeclaration) -> Option<&[FieldDeclaration]> {
    match &constructor.arguments {
        ConstructorArguments::Record(fields) => Some(fields),
        _ => None,
    }
}
