//! `value-name`: the identifier that each variable, operator and library name stands for.

use base::closest;
use ocaml_light::syntax::{Name, Path, Span};

use super::{Result, Translator};
use crate::library::{Module, is_unsupported, spelling};
use crate::terms::bound;
use crate::{ErrorKind, Namespace};

/// What a value's name refers to.
pub(super) enum Referent {
    /// A variable of the source, by its identifier.
    Variable(String),
    /// A member of the library, by its module and its spelling there.
    Library(Module, String),
}

impl Translator<'_> {
    pub(super) fn add_variables<'n>(&mut self, names: impl IntoIterator<Item = &'n Name>) {
        for name in names {
            self.scope
                .add_variable(&name.text, name.span.start, spelling(&name.text), None);
        }
    }

    pub(super) fn resolve(&self, path: &Path) -> Result<Referent> {
        let name = spelling(&path.name);
        let exports = |module: &Module| module.exports(&name, self.library);
        if !path.modules.is_empty() {
            let module = self.module(&path.modules, path.span)?;
            if exports(&module) {
                return Ok(Referent::Library(module, name));
            }
            let written = path.modules.join(".");
            let known = module.names().map(|name| format!("{written}.{name}"));
            let kind = ErrorKind::unbound(Namespace::Value, &path.to_string(), known);
            return Err(self.error(kind, path.span));
        }

        let variable = self.scope.variable(&path.name);
        // A program written for OCaml 4.13 expects `open List` to leave its own `take` visible.
        let hides = |module: &Module| {
            exports(module) && !(variable.is_some() && module.is_later_addition(&name))
        };
        if let Some(module) = self.scope.opened_since(variable).find(hides) {
            return Ok(Referent::Library(module, name));
        }
        match variable {
            Some(variable) => Ok(Referent::Variable(variable.id.clone())),
            None if exports(&Module::STDLIB) => Ok(Referent::Library(Module::STDLIB, name)),
            None => {
                let suggestion = self.likely_value(&path.name);
                let kind = ErrorKind::unbound_suggesting(Namespace::Value, &path.name, suggestion);
                Err(self.error(kind, path.span))
            }
        }
    }

    /// What an unbound name was probably meant to be.
    fn likely_value(&self, name: &str) -> Option<String> {
        const MOST_USED: [&str; 5] = ["List", "Printf", "String", "Array", "Hashtbl"];
        let mut modules = MOST_USED.into_iter().filter_map(Module::named);
        if let Some(owner) = modules.find(|module| module.exports(name, None)) {
            return closest(name, self.scope.variable_names())
                .or_else(|| Some(owner.qualify(name)));
        }
        if name == "%" {
            return Some("mod".to_owned());
        }
        let opened = self.scope.opened_since(None).chain([Module::STDLIB]);
        let library = opened.flat_map(Module::names).map(str::to_owned);
        closest(name, library.chain(self.scope.variable_names()))
    }

    /// `bound(value-name[[ VP ]])`
    pub(super) fn value_path(&mut self, path: &Path) -> Result {
        let referent = self.resolve(path)?;
        if matches!(&referent, Referent::Library(Module::STDLIB, name) if name == "ref") {
            self.use_library_ref(path.span);
        }
        let term = match referent {
            Referent::Variable(id) => self.use_variable(path, bound(&id)),
            Referent::Library(Module::STDLIB, name)
                if self.scope.variable(&path.name).is_some() =>
            {
                self.library_value(&format!("Stdlib.{name}"))
            }
            Referent::Library(module, name) => self.library_value(&module.qualify(&name)),
        };
        Ok(self.locate(term, path.span))
    }

    /// A value of the library. No source can rebind a qualified identifier.
    pub(super) fn library_value(&mut self, id: &str) -> funcons::Term {
        self.library_uses.push(id.to_owned());
        bound(id)
    }

    /// Brings a module's names into scope.
    pub(super) fn open(&mut self, path: &Path) -> Result<()> {
        let names = [path.modules.as_slice(), std::slice::from_ref(&path.name)].concat();
        let module = self.module(&names, path.span)?;
        self.scope.open(module);
        Ok(())
    }

    pub(super) fn module(&self, names: &[String], span: Span) -> Result<Module> {
        let written = names.join(".");
        let name = written.strip_prefix("Stdlib.").unwrap_or(&written);
        let within = |outer: Module| Module::named(&outer.qualify(name));
        let found = Module::named(name).or_else(|| self.scope.opened_since(None).find_map(within));
        found.ok_or_else(|| {
            let known = Module::all().map(|module| module.name().to_owned());
            self.error(ErrorKind::unbound(Namespace::Module, &written, known), span)
        })
    }
}

impl ErrorKind {
    /// The error for `name`, suggesting the closest of the `known` names if any is close.
    pub(super) fn unbound(
        namespace: Namespace,
        name: &str,
        known: impl IntoIterator<Item = String>,
    ) -> Self {
        Self::unbound_suggesting(namespace, name, closest(name, known))
    }

    fn unbound_suggesting(namespace: Namespace, name: &str, suggestion: Option<String>) -> Self {
        let name = name.to_owned();
        match is_unsupported(&name) {
            true => Self::Unsupported(name),
            false => Self::Unbound {
                namespace,
                name,
                suggestion,
            },
        }
    }
}
