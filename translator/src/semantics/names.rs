//! `value-name`: the identifier that each variable, operator and library name stands for.

use funcons::Term;
use ocaml_light::syntax::{Path, TypeKind, ValueDescription};
use ocaml_light::typing::Value;

use super::{Result, Translator};
use crate::ErrorKind;
use crate::library::{Module, external, spelling};
use crate::terms::{bound, maplet, record_select};

impl Translator<'_> {
    /// The module that has the value which `path` names, unless that is a variable.
    pub(super) fn module_of(&self, path: &Path) -> Option<Module> {
        match self.names.value(path.span)? {
            Value::Library { module, .. } => Module::named(module),
            _ => None,
        }
    }

    /// The identifier of the library's value that `path` is known to stand for.
    pub(super) fn library_id(&self, path: &Path) -> Option<String> {
        match self.names.value(path.span)? {
            Value::Variable(Some(site)) => self.externals.get(site).cloned(),
            _ => Some(self.module_of(path)?.qualify(&spelling(&path.name))),
        }
    }

    /// `bound(value-name[[ VP ]])`
    pub(super) fn value_path(&mut self, path: &Path) -> Term {
        if path.name == "ref" && self.module_of(path) == Some(Module::STDLIB) {
            self.use_library_ref(path.span);
        }
        let term = match self.names.value(path.span).cloned() {
            Some(Value::Variable(Some(site))) => self.use_variable(path, site.start),
            Some(value) => self.value_named(&path.name, &value),
            None => bound(&spelling(&path.name)),
        };
        self.locate(term, path.span)
    }

    pub(super) fn value_named(&mut self, written: &str, value: &Value) -> Term {
        let name = spelling(written);
        match value {
            Value::Library {
                module,
                has_namesake,
                ..
            } if let Some(module) = Module::named(module) => self.library_value(&match module {
                Module::STDLIB if *has_namesake => format!("Stdlib.{name}"),
                _ if self.library.is_some() => module.qualify(&name),
                _ => module.current_id(&name),
            }),
            Value::Member(address) => record_select(self.at_address(address), &name),
            Value::Declared => bound(self.memory.declared.get(written).unwrap_or(&name)),
            _ => bound(&name),
        }
    }

    /// `external x : T = "primitive"`
    pub(super) fn define_external(
        &mut self,
        ValueDescription {
            name,
            ty,
            primitives,
            ..
        }: &ValueDescription,
    ) -> Result {
        let [parameter, result] = match &ty.kind {
            TypeKind::Arrow(_, parameter, result) => [parameter, result].map(|ty| match &ty.kind {
                TypeKind::Constructor(path, _) => path.name.as_str(),
                _ => "",
            }),
            _ => [""; 2],
        };
        let primitive = primitives
            .first()
            .ok_or_else(|| self.untranslatable(name.span))?;
        let Some(id) = external(&primitive.text, parameter, result) else {
            return Err(self.error(
                ErrorKind::UnknownPrimitive(primitive.text.clone()),
                primitive.span,
            ));
        };
        let value = match Module::split(&id).0 {
            Module::STDLIB => self.library_value(&format!("Stdlib.{id}")),
            _ => self.library_value(&id),
        };
        self.externals.insert(name.span, id);
        Ok(maplet(&spelling(&name.text), value))
    }

    /// A value of the library. No source can rebind a qualified identifier.
    pub(super) fn library_value(&mut self, id: &str) -> Term {
        self.memory.uses_format |= id.starts_with("Format.");
        self.library_uses.push(id.to_owned());
        bound(id)
    }
}
