//! The library's modules, each part of which is checked when a program first needs it.

use std::mem::{replace, take};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::checker::Checker;
use super::resolution::{Address, Root};
use super::scope::{Entry, Kind, Scope, Sort};
use super::shelves::Shelf;
use super::structure::{Component, Contents, Structure, Val};
use crate::parser::parse_type;
use crate::types::{Declared, Form, Identity, Module, Naming, Ty, predefined};

/// What has been read of the library.
#[derive(Clone, Default)]
pub(super) struct Library {
    modules: FxHashMap<Shelf, Module>,
    /// The types and exceptions of each module, with the predefined ones and `Stdlib`'s first.
    definitions: Vec<(Shelf, Rc<Structure>)>,
    values: FxHashMap<(Shelf, &'static str), Ty>,
    members: FxHashMap<(Shelf, Sort, &'static str), Module>,
    /// The types of unsupported modules that have been named, with their number of parameters.
    foreign: FxHashMap<(String, usize), Declared>,
}

impl Library {
    pub(super) fn loaded(&self) -> impl Iterator<Item = &Scope> {
        self.definitions
            .iter()
            .map(|(_, structure)| &structure.scope)
    }

    fn definitions_of(&self, shelf: Shelf) -> Option<&Rc<Structure>> {
        Some(&self.definitions.iter().find(|(each, _)| *each == shelf)?.1)
    }

    /// `scope`, and then those of the modules that are always open.
    fn around<'s>(&'s self, scope: &'s Scope) -> impl Iterator<Item = &'s Scope> + Clone {
        let open = [Shelf::STDLIB, Shelf::PREDEFINED].map(|each| self.definitions_of(each));
        [scope]
            .into_iter()
            .chain(open.into_iter().flatten().map(|each| &each.scope))
    }

    /// The meanings of an unqualified name, the innermost first.
    pub(super) fn entries<'s>(
        &'s self,
        scope: &'s Scope,
        kind: Kind,
        name: &'s str,
    ) -> impl Iterator<Item = Entry> + Clone {
        self.around(scope)
            .flat_map(move |scope| scope.entries(kind, name))
    }

    pub(super) fn names<'s>(
        &'s self,
        scope: &'s Scope,
        kind: Kind,
    ) -> impl Iterator<Item = &'s str> {
        self.around(scope).flat_map(move |scope| scope.names(kind))
    }

    pub(super) fn constructor_names<'s>(
        &'s self,
        scope: &'s Scope,
    ) -> impl Iterator<Item = &'s str> {
        let names = self.names(scope, Kind::Constructor);
        names.filter(|name| name.starts_with(char::is_alphabetic))
    }
}

impl Checker<'_> {
    pub(super) fn load_initial_modules(&mut self) {
        for shelf in [Shelf::PREDEFINED, Shelf::FORMAT_BASICS, Shelf::STDLIB] {
            self.library_definitions(shelf);
        }
    }

    /// The module of a file, of which this reads nothing.
    pub(super) fn library_module(&mut self, shelf: Shelf) -> Module {
        if let Some(&known) = self.library.modules.get(&shelf) {
            return known;
        }
        let module = self.new_module(Naming::Named(None, shelf.name().into()));
        let facts = &mut self.modules[module];
        (facts.contents, facts.level) = (Contents::Library(shelf), 0);
        facts.address = Some(Address::of(Root::Library(shelf.name())));
        self.library.modules.insert(shelf, module);
        module
    }

    /// The types and exceptions of a module.
    pub(super) fn library_definitions(&mut self, shelf: Shelf) -> Rc<Structure> {
        if let Some(known) = self.library.definitions_of(shelf) {
            return known.clone();
        }
        let written = shelf.definitions();
        let components = self.within(shelf, Scope::default(), |this| this.specify_all(written));
        let structure = Structure::new(components, self.types, self.modules);
        self.library.definitions.push((shelf, structure.clone()));
        structure
    }

    /// The scheme of a module's value.
    pub(super) fn library_value(&mut self, shelf: Shelf, name: &str) -> Ty {
        let Some(declarator) = shelf.value(name).filter(|_| !self.types.is_spent()) else {
            return self.types.anything();
        };
        let key = (shelf, declarator.name);
        if let Some(&known) = self.library.values.get(&key) {
            return known;
        }
        let scope = self.scope_of(shelf);
        let scheme = self.within(shelf, scope, |this| {
            match parse_type(declarator.type_and_primitive().0) {
                Ok(written) => this.closed_scheme(&written),
                Err(_) => this.types.anything(),
            }
        });
        self.library.values.insert(key, scheme);
        scheme
    }

    /// A module or module type within a module.
    pub(super) fn library_member(
        &mut self,
        shelf: Shelf,
        sort: Sort,
        name: &str,
    ) -> Option<Module> {
        let inner = match shelf {
            _ if sort != Sort::Module => None,
            Shelf::STDLIB => Shelf::named(name),
            _ => Shelf::named(&format!("{}.{name}", shelf.name())),
        };
        if let Some(inner) = inner {
            return Some(self.library_module(inner));
        }
        let declarator = shelf.declarator(Some(sort), name)?;
        let key = (shelf, sort, declarator.name);
        if let Some(&known) = self.library.members.get(&key) {
            return Some(known);
        }
        let written = declarator.specification();
        let scope = self.scope_of(shelf);
        let components = self.within(shelf, scope, |this| this.specify_all(written));
        let &Component::Module(member) = components.first()? else {
            return None;
        };
        // Even `Map.Make` is a member of its module, but `StdLabels.List` is found elsewhere.
        self.modules[member].address = self.modules[member].same_as.map(|it| self.address(it));
        self.library.members.insert(key, member);
        Some(member)
    }

    /// All that is in a module.
    pub(super) fn library_components(&mut self, shelf: Shelf) -> Vec<Component> {
        let mut components = self.library_definitions(shelf).components.clone();
        for declarator in shelf.declarators() {
            components.extend(match declarator.sort {
                Some(sort) => self
                    .library_member(shelf, sort, declarator.name)
                    .map(Component::Module),
                None => Some(Component::Value(Val {
                    is_later_addition: declarator.is_later_addition,
                    primitive: declarator.type_and_primitive().1.map(Rc::from),
                    ..Val::new(declarator.name, self.library_value(shelf, declarator.name))
                })),
            });
        }
        let inner = shelf
            .inner()
            .filter_map(|name| self.library_member(shelf, Sort::Module, name));
        components.extend(inner.map(Component::Module));
        components
    }

    /// The scope in which the later specifications of a module are read.
    fn scope_of(&mut self, shelf: Shelf) -> Scope {
        let mut scope = Scope::default();
        if shelf != Shelf::STDLIB {
            scope.open(
                self.library_module(shelf),
                &self.library_definitions(shelf).scope,
            );
        }
        scope
    }

    /// Runs `read` on part of a signature, out of reach of the program's names and its budget.
    fn within<T>(&mut self, shelf: Shelf, scope: Scope, read: impl FnOnce(&mut Self) -> T) -> T {
        let is_open = [Shelf::PREDEFINED, Shelf::STDLIB].contains(&shelf);
        let inside = Vec::from_iter((!is_open).then(|| self.library_module(shelf)));
        let (scope, inside) = (
            replace(self.scope, scope),
            replace(&mut self.inside, inside),
        );
        let (loading, here) = (self.loading.replace(shelf), self.types.here.take());
        let (level, identity) = (
            take(&mut self.types.level),
            replace(&mut self.identity, Identity::Fixed),
        );
        let budget = replace(&mut self.types.budget, usize::MAX);
        let room = replace(&mut self.modules.room, usize::MAX);
        let (result, _) = self.apart(|this| this.aside(read));
        (self.types.budget, self.modules.room) = (budget, room);
        (self.types.level, self.identity) = (level, identity);
        (self.loading, self.types.here) = (loading, here);
        (*self.scope, self.inside) = (scope, inside);
        result
    }

    /// A type of a module that is left out. It is abstract, unless it renames a predefined one.
    pub(super) fn foreign_type(&mut self, path: String, arity: usize) -> Declared {
        if path.trim_start_matches("Stdlib.") == "Digest.t" {
            return predefined::STRING;
        }
        let key = (path, arity);
        if let Some(&known) = self.library.foreign.get(&key) {
            return known;
        }
        let parameters = (0..arity).map(|_| self.types.anything()).collect();
        let declared = self.types.declare(&key.0, Form::Abstract, parameters);
        self.types.edit(declared).module = Some(Shelf::PREDEFINED.name());
        self.library.foreign.insert(key, declared);
        declared
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::parser::parse_program;
    use crate::types::Shape;
    use crate::typing::{Environment, Options};

    #[test]
    fn every_signature_is_read_without_error() {
        let mut environment = Environment::new();
        let mut checker = Checker::new(&mut environment, Options::new(0), 0);
        for shelf in Shelf::all() {
            for component in checker.library_components(shelf) {
                if let Component::Value(Val { name, ty, .. }) = component {
                    let is_read = !matches!(checker.types.shape(ty), Shape::Variable(_));
                    assert!(is_read, "{}.{name}", shelf.name());
                }
            }
        }
        assert_eq!(checker.finish().findings, []);
    }

    #[test]
    fn the_predefined_types_are_where_they_are_looked_for() {
        use predefined::*;
        let types = Environment::new().types;
        let known = [
            INT, CHAR, STRING, BYTES, FLOAT, BOOL, UNIT, EXN, ARRAY, LIST, LAZY, INT32, INT64,
            NATIVEINT, OPTION,
        ];
        assert_eq!(
            known.map(|declared| &*types[declared].name).join(" "),
            "int char string bytes float bool unit exn array list lazy_t int32 int64 nativeint option"
        );
    }

    #[test]
    fn a_module_is_read_only_when_it_is_used() {
        let mut environment = Environment::new();
        let before = environment.library.loaded().count();
        let program = parse_program("let n = Queue.length").unwrap();
        environment.check_program(&program, Options::new(0));
        assert_eq!((before, environment.library.loaded().count()), (3, 4));
    }
}
