//! `value-name`: the identifier that each variable, operator and library name stands for.

use funcons::Term;
use ocaml_light::syntax::Path;
use ocaml_light::typing::Value;

use super::Translator;
use crate::library::{Module, spelling};
use crate::terms::bound;

impl Translator<'_> {
    /// The module that has the value which `path` names, unless that is a variable.
    pub(super) fn module_of(&self, path: &Path) -> Option<Module> {
        match self.names.value(path.span)? {
            Value::Library { module, .. } => Module::named(module),
            _ => None,
        }
    }

    /// `bound(value-name[[ VP ]])`
    pub(super) fn value_path(&mut self, path: &Path) -> Term {
        let (name, module) = (spelling(&path.name), self.module_of(path));
        if module == Some(Module::STDLIB) && name == "ref" {
            self.use_library_ref(path.span);
        }
        let term = match (self.names.value(path.span), module) {
            (Some(Value::Library { has_namesake, .. }), Some(Module::STDLIB)) if has_namesake => {
                self.library_value(&format!("Stdlib.{name}"))
            }
            (_, Some(module)) => self.library_value(&module.qualify(&name)),
            (Some(Value::Variable(Some(site))), _) => self.use_variable(path, site.start),
            (Some(Value::Declared), _) => {
                bound(self.memory.declared.get(&path.name).unwrap_or(&name))
            }
            _ => bound(&name),
        };
        self.locate(term, path.span)
    }

    /// A value of the library. No source can rebind a qualified identifier.
    pub(super) fn library_value(&mut self, id: &str) -> Term {
        self.library_uses.push(id.to_owned());
        bound(id)
    }
}
