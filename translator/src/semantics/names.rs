//! `value-name`: the identifier that each variable, operator and library name stands for.

use ocaml_light::ast::{Name, Path, Span};

use super::recursion::EarlyUse;
use super::{Result, Translator};
use crate::library::Module;
use crate::terms::bound;
use crate::{ErrorKind, Namespace};

/// A name as an identifier: operators go in parentheses.
pub(crate) fn spelling(name: &str) -> String {
    const WORDS: [&str; 8] = ["mod", "land", "lor", "lxor", "lsl", "lsr", "asr", "or"];
    let in_word = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'\'';
    if name.bytes().all(in_word) && !WORDS.contains(&name) {
        name.to_owned()
    } else {
        format!("({name})")
    }
}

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
                .add_variable(&name.text, spelling(&name.text), None);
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
        if let Some(module) = self.scope.opened_since(variable).find(exports) {
            return Ok(Referent::Library(module, name));
        }
        match variable {
            Some(variable) => Ok(Referent::Variable(variable.id.clone())),
            None if exports(&Module::STDLIB) => Ok(Referent::Library(Module::STDLIB, name)),
            None => {
                let modules = self.scope.opened_since(None).chain([Module::STDLIB]);
                let known = modules.flat_map(Module::names).map(str::to_owned);
                let known = known.chain(self.scope.variable_names());
                let kind = ErrorKind::unbound(Namespace::Value, &path.name, known);
                Err(self.error(kind, path.span))
            }
        }
    }

    /// `bound(value-name[[ VP ]])`
    pub(super) fn value_path(&mut self, path: &Path) -> Result {
        let term = match self.resolve(path)? {
            Referent::Variable(id) => {
                self.note_early_use(path);
                bound(&id)
            }
            Referent::Library(Module::STDLIB, name)
                if self.scope.variable(&path.name).is_some() =>
            {
                self.library_value(&format!("Stdlib.{name}"))
            }
            Referent::Library(module, name) => self.library_value(&module.qualify(&name)),
        };
        Ok(self.locate(term, path.span))
    }

    fn note_early_use(&mut self, path: &Path) {
        if let Some(variable) = self.scope.variable(&path.name)
            && variable.pending == Some(self.delays)
        {
            let (age, span) = (variable.age, path.span);
            self.early_uses.push(EarlyUse { age, span });
        }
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
        let found = match names {
            [name] => Module::named(name),
            [outer, name] if outer == "Stdlib" => Module::named(name),
            _ => None,
        };
        found.ok_or_else(|| {
            let known = Module::all().map(|module| module.name().to_owned());
            self.error(
                ErrorKind::unbound(Namespace::Module, &names.join("."), known),
                span,
            )
        })
    }
}
