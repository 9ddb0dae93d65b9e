//! Where a run finds each module, and what each structure holds for it.
//!
//! A structure is a record of its values, modules and exceptions. Until it is complete, each of its
//! modules is in a variable instead. Those of the library are no records until a program needs one.

use std::rc::Rc;

use base::deeper;

use super::checker::Checker;
use super::resolution::{Address, Export, ModuleValue, Root, Value};
use super::scope::{Entry, Kind, Sort};
use super::shelves::Shelf;
use super::structure::{Component, Contents, Structure};
use crate::Span;
use crate::types::{Declared, Identity, Module};

impl Address {
    pub(super) fn of(root: Root) -> Self {
        let path = Vec::new();
        Self { root, path }
    }

    pub(super) fn then(mut self, name: Rc<str>) -> Self {
        self.path.push(name);
        self
    }
}

impl Checker<'_> {
    pub(super) fn address(&self, module: Module) -> Address {
        let mut path = Vec::new();
        for each in self.types.outward(Some(module)) {
            if let Some(known) = &self.modules[each].address {
                return path.into_iter().rfold(known.clone(), Address::then);
            }
            path.push(self.types.module_name(each));
        }
        // Only a signature or an error leads here, and neither is run.
        Address::of(Root::Variable("".into()))
    }

    /// Puts a module in a new variable, which what is at `span` binds.
    pub(super) fn hold(&mut self, module: Module, name: &str, span: Span) {
        if self.loading.is_some() {
            return;
        }
        let count = self.modules.variables.entry(name.into()).or_default();
        *count += 1;
        let variable: Rc<str> = match *count {
            1 => name.into(),
            count => format!("{name}/{count}").into(),
        };
        self.checked.names.binders.insert(span, variable.clone());
        self.modules[module].address = Some(Address::of(Root::Variable(variable)));
    }

    /// The module that has an exception and its name there, if only a run can tell which it is.
    pub(super) fn holder(&self, exception: Declared) -> Option<(Address, Rc<str>)> {
        let declaration = &self.types[exception];
        let home = declaration
            .home
            .filter(|_| declaration.identity == Identity::Held);
        let in_home = || Some((self.address(home?), declaration.name.clone()));
        self.modules
            .borrowed
            .get(&exception)
            .cloned()
            .or_else(in_home)
    }

    /// What a module gives in a run, where only the components of `wanted` will be looked for.
    pub(super) fn realise(&mut self, module: Module, wanted: Option<Module>) -> ModuleValue {
        let address = self.address(module);
        let shelf = match address.root {
            Root::Library(name) if address.path.is_empty() => Shelf::named(name),
            _ => None,
        };
        let Some(shelf) = shelf else {
            return ModuleValue::At(address);
        };
        let library = self.library_module(shelf);
        let wanted =
            wanted.filter(|&it| matches!(self.modules[it].contents, Contents::Structure(_)));
        let definitions = self.structure(library);
        let mut exports = Vec::new();
        for component in self.components_of(wanted.unwrap_or(library)) {
            match component {
                Component::Value(value) if self.has_value(library, &value.name) => {
                    let (module, has_namesake) = (shelf.name(), true);
                    exports.push(Export::Value(
                        value.name,
                        Value::Library {
                            module,
                            has_namesake,
                        },
                    ));
                }
                Component::Module(inner) if self.modules[inner].sort == Sort::Module => {
                    let name = self.types.module_name(inner);
                    let found = self.module_in(library, Sort::Module, &name);
                    let value = found.map(|found| deeper(|| self.realise(found, Some(inner))));
                    exports.extend(value.map(|value| Export::Module(name, value)));
                }
                _ => {
                    let names = component
                        .exceptions()
                        .iter()
                        .map(|&each| &self.types[each].name);
                    let found = names.filter_map(|name| self.exception_in(&definitions, name));
                    exports.extend(found.map(|each| self.export_exception(each)));
                }
            }
        }
        ModuleValue::Made(exports)
    }

    pub(super) fn exception_in(&self, structure: &Structure, name: &str) -> Option<Declared> {
        let mut all = structure
            .scope
            .entries(Kind::Constructor, name)
            .map(|entry| entry.declared);
        all.find(|&declared| self.types[declared].is_exception())
    }

    fn export_exception(&self, exception: Declared) -> Export {
        let choice = self.choice(Entry::own(exception, 0), false);
        Export::Exception(self.types[exception].name.clone(), choice)
    }

    /// Notes what the structure at `span` holds. From here on its components are found in that.
    pub(super) fn complete(&mut self, structure: &Structure, span: Span) {
        let mut exports = Vec::new();
        for component in &structure.components {
            match *component {
                Component::Value(ref value) => {
                    let holder = self.scope.variable(&value.name).and_then(|it| it.holder);
                    let found =
                        holder.map_or(Value::Variable(None), |it| self.member(it, &value.name));
                    exports.push(Export::Value(value.name.clone(), found));
                }
                Component::Module(inner) => {
                    let name = self.types.module_name(inner);
                    if structure
                        .scope
                        .module(Sort::Module, &name)
                        .is_some_and(|(it, _)| it == inner)
                    {
                        exports.push(Export::Module(name, self.realise(inner, None)));
                    }
                }
                _ => {
                    let all = component.exceptions().iter().copied();
                    let visible = all.filter(|&it| {
                        self.exception_in(structure, &self.types[it].name) == Some(it)
                    });
                    exports.extend(visible.map(|each| self.export_exception(each)));
                }
            }
        }
        self.checked
            .names
            .modules
            .insert(span, ModuleValue::Made(exports));
        for component in &structure.components {
            if let &Component::Module(inner) = component {
                self.modules[inner]
                    .address
                    .take_if(|it| matches!(it.root, Root::Variable(_)));
            }
            for &exception in component.exceptions() {
                self.modules.borrowed.remove(&exception);
                if self.types[exception].identity == Identity::Local {
                    let declaration = self.types.edit(exception);
                    (declaration.identity, declaration.original) = (Identity::Held, exception);
                }
            }
        }
    }
}
