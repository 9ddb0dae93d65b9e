//! The names of values and modules, and what is said of any name that means nothing.

use base::closest;

use super::checker::Checker;
use super::library::{Module, is_unsupported};
use super::resolution::{Namespace, Unbound, Value};
use super::scope::Kind;
use crate::Span;
use crate::tree::Path;
use crate::types::Ty;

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
    pub(super) fn find_module(&self, names: &[String]) -> Option<Module> {
        let written = names.join(".");
        let name = written.strip_prefix("Stdlib.").unwrap_or(&written);
        let within = |outer: Module| Module::named(&format!("{}.{name}", outer.name()));
        Module::named(name).or_else(|| self.scope.opened_since(None).find_map(within))
    }

    pub(super) fn module(&mut self, names: &[String], span: Span) -> Option<Module> {
        let found = self.find_module(names);
        if found.is_none() {
            let name = names.join(".");
            self.report_unbound(Namespace::Module, &name, span, |_| {
                closest(&name, Module::all().map(Module::name)).map(str::to_owned)
            });
        }
        found
    }

    pub(super) fn open(&mut self, path: &Path) {
        let names = [path.modules.as_slice(), std::slice::from_ref(&path.name)].concat();
        if let Some(module) = self.module(&names, path.span) {
            self.open_module(module);
        }
    }

    pub(super) fn open_module(&mut self, module: Module) {
        let contents = self.contents(module);
        self.scope.open(module, &contents);
    }

    fn exports(&self, module: Module, name: &str) -> bool {
        match self.options.exports {
            Some(exports) => exports(module.name(), name),
            None => module.value(name).is_some(),
        }
    }

    /// Resolves the name of a value, and gives its scheme.
    pub(super) fn value(&mut self, written: Written) -> Ty {
        let variable = self.scope.variable(written.name);
        let (value, scheme) = match (self.owner(written), variable) {
            (Some(module), _) => {
                let value = Value::Library {
                    module: module.name(),
                    has_namesake: variable.is_some(),
                };
                (value, self.library_value(module, written.name))
            }
            (None, Some(variable)) if written.modules.is_empty() => {
                let value = variable.site.map_or(Value::Declared, |(text, site)| {
                    Value::Variable((text == self.text).then_some(site))
                });
                (value, variable.ty)
            }
            (None, _) => {
                self.report_unbound_value(written);
                return self.types.anything();
            }
        };
        self.checked.names.values.insert(written.span, value);
        scheme
    }

    /// The module whose value a name means, if it is not a variable's.
    pub(super) fn owner(&self, Written { modules, name, .. }: Written) -> Option<Module> {
        if !modules.is_empty() {
            return (self.find_module(modules)).filter(|&module| self.exports(module, name));
        }
        let variable = self.scope.variable(name);
        // A program written for OCaml 4.13 expects `open List` to leave its own `take` visible.
        let is_later = |module: Module| module.value(name).is_some_and(|it| it.is_later_addition);
        let modules = self.scope.opened_since(variable);
        let mut modules = modules.chain(variable.is_none().then_some(Module::STDLIB));
        modules
            .find(|&module| self.exports(module, name) && !(variable.is_some() && is_later(module)))
    }

    fn report_unbound_value(&mut self, written: Written) {
        let Written {
            modules,
            name,
            span,
        } = written;
        if modules.is_empty() {
            let needs_rec = self.suspicions.function_named(name);
            let suggest = |this: &Self| this.likely_value(name).filter(|_| needs_rec.is_none());
            self.report_unbound(Namespace::Value, name, span, suggest)
                .needs_rec = needs_rec;
        } else if let Some(module) = self.module(modules, span) {
            let (text, qualifier) = (written.text(), modules.join("."));
            let known = module
                .value_names()
                .map(|name| format!("{qualifier}.{name}"));
            self.report_unbound(Namespace::Value, &text, span, |_| closest(&text, known));
        }
    }

    /// What an unbound name was probably meant to be.
    fn likely_value(&self, name: &str) -> Option<String> {
        let mut modules = MOST_USED_MODULES.into_iter().filter_map(Module::named);
        if let Some(owner) = modules.find(|module| module.value(name).is_some()) {
            let variable = closest(name, self.scope.variable_names());
            return Some(
                variable.map_or_else(|| format!("{}.{name}", owner.name()), str::to_owned),
            );
        }
        let is_word = |known: &&str| known.starts_with(|c: char| c.is_alphabetic() || c == '_');
        match name {
            "%" => Some("mod"),
            _ => closest(name, self.library.value_names(self.scope).filter(is_word)),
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
            let help = format!("did you mean `{}{}`?", choice.owner.prefix(), unbound.name);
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
