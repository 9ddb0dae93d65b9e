//! The names of values, and what is said of any name that means nothing.

use base::closest;

use super::checker::Checker;
use super::module_paths::NOT_APPLIED;
use super::resolution::{Namespace, Root, Unbound, Value};
use super::scope::{Kind, Scope, Sort};
use super::shelves::{Shelf, is_unsupported};
use super::structure::{Contents, Modules};
use crate::Span;
use crate::finding::Site;
use crate::tree::Path;
use crate::types::{Module, Ty};

/// How many unbound names get a suggestion, which costs a look at every name in scope.
const SUGGESTIONS: usize = 20;
const MOST_USED_MODULES: [&str; 5] = ["List", "Printf", "String", "Array", "Hashtbl"];

/// A name as it is written: a path, or an operator.
#[derive(Clone, Copy)]
pub(super) struct Written<'w> {
    pub(super) modules: &'w [String],
    pub(super) name: &'w str,
    pub(super) span: Span,
}

impl<'w> Written<'w> {
    pub(super) fn bare(name: &'w str, span: Span) -> Self {
        let modules = &[];
        Self {
            modules,
            name,
            span,
        }
    }

    pub(super) fn text(self) -> String {
        let modules = self.modules.iter().map(String::as_str);
        Vec::from_iter(modules.chain([self.name])).join(".")
    }
}

impl<'w> From<&'w Path> for Written<'w> {
    fn from(path: &'w Path) -> Self {
        Self {
            modules: &path.modules,
            ..Self::bare(&path.name, path.span)
        }
    }
}

impl Checker<'_> {
    /// Resolves the name of a value, and gives its scheme.
    pub(super) fn value(&mut self, written: Written) -> Ty {
        let Written {
            modules,
            name,
            span,
        } = written;
        if !modules.is_empty() {
            return match self.module(modules, span) {
                Some(module) => self.value_in(module, &modules.join("."), name, span),
                None => self.types.anything(),
            };
        }
        let variable = self.scope.variable(name);
        let has_it = |&module: &Module| match self.modules[module].contents {
            // A program written for OCaml 4.13 expects `open List` to leave its own `take` visible.
            Contents::Library(shelf)
                if variable.is_some()
                    && shelf.value(name).is_some_and(|it| it.is_later_addition) =>
            {
                false
            }
            Contents::Unknown => variable.is_none() && !self.shelf_has(Shelf::STDLIB, name),
            _ => self.has_value(module, name),
        };
        let opened = self
            .scope
            .opened_since(variable.map_or(0, |it| it.age))
            .find(has_it);
        let (value, scheme) = match (opened, variable) {
            (Some(module), _) => (self.member(module, name), self.scheme_in(module, name)),
            (None, Some(variable)) => match (variable.holder, variable.site) {
                (Some(holder), _) => (self.member(holder, name), variable.ty),
                (None, Some((text, site))) => (
                    Value::Variable((text == self.text).then_some(site)),
                    variable.ty,
                ),
                (None, None) => (Value::Declared, variable.ty),
            },
            (None, None) if self.shelf_has(Shelf::STDLIB, name) => {
                let (module, has_namesake) = (Shelf::STDLIB.name(), false);
                (
                    Value::Library {
                        module,
                        has_namesake,
                    },
                    self.library_value(Shelf::STDLIB, name),
                )
            }
            (None, None) => {
                let needs_rec = self.suspicions.function_named(name);
                let suggest = |this: &Self| this.likely_value(name).filter(|_| needs_rec.is_none());
                self.report_unbound(Namespace::Value, name, span, suggest)
                    .needs_rec = needs_rec;
                return self.types.anything();
            }
        };
        self.checked.names.values.insert(span, value);
        scheme
    }

    /// As [`Self::value`], for a name in the module that is written `qualifier`.
    pub(super) fn value_in(
        &mut self,
        module: Module,
        qualifier: &str,
        name: &str,
        span: Span,
    ) -> Ty {
        if self.has_value(module, name) {
            let value = self.member(module, name);
            self.checked.names.values.insert(span, value);
            return self.scheme_in(module, name);
        }
        self.require_structure(module, span);
        let unsealed = self.modules[module].unsealed;
        let unsealed = unsealed.filter(|&(inner, ..)| self.has_value(inner, name));
        let suggest = |this: &Self| {
            let close =
                closest(name, names_in(module, this.modules)).filter(|_| unsealed.is_none());
            close.map(|close| format!("{qualifier}.{close}"))
        };
        let hidden = "the module defines it, but this signature hides it";
        let remark = match self.modules[module].contents {
            Contents::Functor { .. } => self.site(span).zip(Some(NOT_APPLIED)),
            Contents::Library(shelf)
                if shelf.names(None).next().is_none()
                    && shelf.names(Some(Sort::Module)).any(|it| it == "Make") =>
            {
                self.site(span).zip(Some(
                    "this module has only the functor `Make`, whose result has the functions",
                ))
            }
            _ => unsealed.map(|(_, source, span)| (Site { source, span }, hidden)),
        };
        self.report_unbound(
            Namespace::Value,
            &format!("{qualifier}.{name}"),
            span,
            suggest,
        )
        .remark = remark;
        self.types.anything()
    }

    /// What a run takes for the value that `module` has by this name.
    pub(super) fn member(&self, module: Module, name: &str) -> Value {
        let address = self.address(module);
        match address.root {
            Root::Library(module) if address.path.is_empty() => Value::Library {
                module,
                has_namesake: self.scope.variable(name).is_some(),
            },
            _ => Value::Member(address),
        }
    }

    /// Whether the name at `span` has been found to mean a value of `Stdlib`.
    pub(super) fn is_pervasive(&self, span: Span) -> bool {
        matches!(self.checked.names.value(span), Some(Value::Library { module, .. }) if *module == Shelf::STDLIB.name())
    }

    /// What an unbound name was probably meant to be.
    fn likely_value(&self, name: &str) -> Option<String> {
        let mut modules = MOST_USED_MODULES.into_iter().filter_map(Shelf::named);
        if let Some(owner) = modules.find(|module| module.value(name).is_some()) {
            let variable = closest(name, self.scope.variable_names());
            return Some(
                variable.map_or_else(|| format!("{}.{name}", owner.name()), str::to_owned),
            );
        }
        let is_word = |known: &&str| known.starts_with(|c: char| c.is_alphabetic() || c == '_');
        match name {
            "%" => Some("mod"),
            _ => closest(name, value_names(self.scope, self.modules).filter(is_word)),
        }
        .map(str::to_owned)
    }

    pub(super) fn report_unbound(
        &mut self,
        namespace: Namespace,
        name: &str,
        span: Span,
        suggest: impl FnOnce(&Self) -> Option<String>,
    ) -> &mut Unbound {
        let index = self.unbound.len();
        let suggestion = (index < SUGGESTIONS).then(|| suggest(self)).flatten();
        let noun = match namespace {
            Namespace::Value => "value",
            Namespace::Constructor => "constructor",
            Namespace::Field => "record field",
            Namespace::Module => "module",
        };
        if let Some(finding) = self.error(span, format!("unbound {noun} `{name}`")) {
            finding.help = suggestion
                .as_ref()
                .map(|name| format!("did you mean `{name}`?"));
        }
        self.unbound.push(Unbound {
            namespace,
            name: name.to_owned(),
            span,
            suggestion,
            is_unsupported: is_unsupported(name),
            needs_rec: None,
            remark: None,
        });
        &mut self.unbound[index]
    }

    /// Keeps the first name that means nothing. A constructor or field that only lacks its module's
    /// name stays a mere type error, if the program uses that module.
    pub(super) fn settle_unbound(&mut self) {
        for unbound in std::mem::take(&mut self.unbound) {
            let kind = match unbound.namespace {
                Namespace::Constructor => Some(Kind::Constructor),
                Namespace::Field => Some(Kind::Field),
                _ => None,
            };
            let in_library = |kind| {
                let loaded = self.library.loaded();
                let mut entries = loaded.flat_map(|module| module.entries(kind, &unbound.name));
                entries.find(|entry| !self.types[entry.declared].is_exception())
            };
            let Some(entry) = kind.and_then(in_library) else {
                self.checked.names.unbound = Some(unbound);
                return;
            };
            let choice = self.choice(entry, false);
            let prefix = self.types.prefix(entry.declared, &[]);
            let help = format!("did you mean `{prefix}{}`?", unbound.name);
            let mut findings = self.checked.findings.iter_mut();
            if let Some(finding) = findings.find(|finding| finding.span == unbound.span) {
                finding.help = Some(help);
            }
            let names = &mut self.checked.names;
            match kind {
                Some(Kind::Field) => names.fields.insert(unbound.span, choice),
                _ => names.constructors.insert(unbound.span, choice),
            };
        }
    }
}

/// The values that need no qualification.
pub(super) fn value_names<'s>(
    scope: &'s Scope,
    modules: &'s Modules,
) -> impl Iterator<Item = &'s str> {
    let opened = scope
        .opened_since(0)
        .flat_map(|module| names_in(module, modules));
    scope
        .variable_names()
        .chain(opened)
        .chain(Shelf::STDLIB.names(None))
}

/// The values of a module.
pub(super) fn names_in(module: Module, modules: &Modules) -> Vec<&str> {
    match &modules[module].contents {
        Contents::Structure(structure) => structure.scope.variable_names().collect(),
        Contents::Library(shelf) => shelf.names(None).collect(),
        _ => Vec::new(),
    }
}
