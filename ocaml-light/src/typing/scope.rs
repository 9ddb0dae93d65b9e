//! The names in scope, and the modules opened among them.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::structure::{Component, Modules};
use crate::Span;
use crate::types::{Declaration, Declared, Form, Module, Ty, Types};

#[derive(Clone, Copy)]
pub(super) struct Variable {
    pub(super) ty: Ty,
    /// The number of the text that binds it, and where.
    pub(super) site: Option<(u32, Span)>,
    /// The module that has it, if `include` brought it here.
    pub(super) holder: Option<Module>,
    /// The depth of the scope before it, which orders it among the opened modules.
    pub(super) age: usize,
}

/// The two namespaces of modules.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) enum Sort {
    #[default]
    Module,
    ModuleType,
}

/// A type, or one of its members.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) declared: Declared,
    pub(super) index: usize,
    /// Whether an `open` brought it here, or for a member also an `include`.
    pub(super) is_opened: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Type,
    Constructor,
    Field,
    /// A field of an inline record, which only its type can lead to.
    InlineField,
}

#[derive(Clone)]
enum Step {
    Variable(Rc<str>),
    Entry(Kind, Rc<str>),
    Module(Sort, Rc<str>),
    /// With the position and the age of an earlier opening of the module, which it displaces.
    Open(Option<(usize, usize)>),
}

/// Each name maps to its meanings, the innermost last.
type Table<T> = FxHashMap<Rc<str>, Vec<T>>;

#[derive(Clone, Default)]
pub(super) struct Scope {
    variables: Table<Variable>,
    /// A table for each [`Kind`].
    entries: [Table<Entry>; 4],
    /// A table for each [`Sort`], in which each meaning has its age.
    modules: [Table<(Module, usize)>; 2],
    opened: Vec<(Module, usize)>,
    history: Vec<Step>,
}

impl Scope {
    pub(super) fn depth(&self) -> usize {
        self.history.len()
    }

    /// Forgets what was added since the scope had this depth.
    pub(super) fn leave(&mut self, depth: usize) {
        for step in self.history.drain(depth..).rev() {
            match step {
                Step::Variable(name) => _ = self.variables.get_mut(&name).map(Vec::pop),
                Step::Entry(kind, name) => {
                    self.entries[kind as usize].get_mut(&name).map(Vec::pop);
                }
                Step::Module(sort, name) => {
                    self.modules[sort as usize].get_mut(&name).map(Vec::pop);
                }
                Step::Open(displaced) => {
                    if let (Some((module, _)), Some((position, age))) =
                        (self.opened.pop(), displaced)
                    {
                        self.opened.insert(position, (module, age));
                    }
                }
            }
        }
    }

    pub(super) fn add_variable(&mut self, name: &str, ty: Ty, site: Option<(u32, Span)>) {
        self.add_value(name.into(), ty, site, None);
    }

    fn add_value(
        &mut self,
        name: Rc<str>,
        ty: Ty,
        site: Option<(u32, Span)>,
        holder: Option<Module>,
    ) {
        let age = self.depth();
        let meanings = self.variables.entry(name.clone()).or_default();
        meanings.push(Variable {
            ty,
            site,
            holder,
            age,
        });
        self.history.push(Step::Variable(name));
    }

    pub(super) fn add_module(&mut self, sort: Sort, name: Rc<str>, module: Module) {
        let age = self.depth();
        let meanings = self.modules[sort as usize].entry(name.clone()).or_default();
        meanings.push((module, age));
        self.history.push(Step::Module(sort, name));
    }

    /// Adds the names of a component that has been defined elsewhere, perhaps in a `holder`.
    pub(super) fn add_component(
        &mut self,
        component: &Component,
        holder: Option<Module>,
        types: &Types,
        modules: &Modules,
    ) {
        let group = match component {
            Component::Value(value) => {
                return self.add_value(value.name.clone(), value.ty, None, holder);
            }
            &Component::Module(module) => {
                return self.add_module(modules[module].sort, types.module_name(module), module);
            }
            Component::Types(group, _) => {
                group
                    .iter()
                    .for_each(|&declared| self.add_type(&types[declared]));
                group
            }
            _ => component.exceptions(),
        };
        for &declared in group.iter().rev() {
            let members = types[declared].members.iter();
            let records = members.filter_map(|member| types.inline_record(member.ty?));
            for each in records.chain([declared]) {
                self.add_members_as(&types[each], holder.is_some());
            }
        }
    }

    fn add(&mut self, kind: Kind, name: &Rc<str>, entry: Entry) {
        let meanings = self.entries[kind as usize].entry(name.clone()).or_default();
        meanings.push(entry);
        self.history.push(Step::Entry(kind, name.clone()));
    }

    pub(super) fn add_type(&mut self, declaration: &Declaration) {
        self.add(Kind::Type, &declaration.name, Entry::own(declaration.id, 0));
    }

    pub(super) fn add_members(&mut self, declaration: &Declaration) {
        self.add_members_as(declaration, false);
    }

    fn add_members_as(&mut self, declaration: &Declaration, is_opened: bool) {
        let kind = match declaration.form {
            Form::InlineRecord => Kind::InlineField,
            Form::Record => Kind::Field,
            _ => Kind::Constructor,
        };
        for (index, member) in declaration.members.iter().enumerate() {
            self.add(
                kind,
                &member.name,
                Entry {
                    is_opened,
                    ..Entry::own(declaration.id, index)
                },
            );
        }
    }

    /// Adds the types and members of a module. Its values and modules are looked up when used.
    pub(super) fn open(&mut self, module: Module, contents: &Self) {
        let position = self.opened.iter().position(|&(each, _)| each == module);
        let displaced = position.map(|position| (position, self.opened.remove(position).1));
        self.opened.push((module, self.depth()));
        self.history.push(Step::Open(displaced));
        for kind in [
            Kind::Type,
            Kind::Constructor,
            Kind::Field,
            Kind::InlineField,
        ] {
            for (name, meanings) in &contents.entries[kind as usize] {
                for &entry in meanings {
                    self.add(
                        kind,
                        name,
                        Entry {
                            is_opened: true,
                            ..entry
                        },
                    );
                }
            }
        }
    }

    pub(super) fn variable(&self, name: &str) -> Option<Variable> {
        self.variables.get(name)?.last().copied()
    }

    /// The meanings of a name, the innermost first.
    pub(super) fn entries(
        &self,
        kind: Kind,
        name: &str,
    ) -> impl Iterator<Item = Entry> + Clone + use<'_> {
        let meanings = self.entries[kind as usize].get(name);
        meanings.into_iter().flatten().rev().copied()
    }

    /// A module or module type, with its age.
    pub(super) fn module(&self, sort: Sort, name: &str) -> Option<(Module, usize)> {
        self.modules[sort as usize].get(name)?.last().copied()
    }

    /// The modules opened since something of this age was added, the innermost first.
    pub(super) fn opened_since(&self, oldest: usize) -> impl Iterator<Item = Module> {
        let opened = self.opened.iter().rev();
        opened.map_while(move |&(module, age)| (age >= oldest).then_some(module))
    }

    pub(super) fn module_names(&self, sort: Sort) -> impl Iterator<Item = &str> {
        names(&self.modules[sort as usize])
    }

    pub(super) fn variable_names(&self) -> impl Iterator<Item = &str> {
        names(&self.variables)
    }

    pub(super) fn names(&self, kind: Kind) -> impl Iterator<Item = &str> {
        names(&self.entries[kind as usize])
    }
}

impl Entry {
    pub(super) fn own(declared: Declared, index: usize) -> Self {
        Self {
            declared,
            index,
            is_opened: false,
        }
    }
}

fn names<T>(table: &Table<T>) -> impl Iterator<Item = &str> {
    let defined = table.iter().filter(|(_, meanings)| !meanings.is_empty());
    defined.map(|(name, _)| &**name)
}
