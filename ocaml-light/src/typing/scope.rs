//! The names in scope, and the modules opened among them.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::library::Module;
use crate::Span;
use crate::types::{Declaration, Declared, Form, Ty};

#[derive(Clone, Copy)]
pub(super) struct Variable {
    pub(super) ty: Ty,
    /// The number of the text that binds it, and where.
    pub(super) site: Option<(u32, Span)>,
    /// The depth of the scope before it, which orders it among the opened modules.
    age: usize,
}

/// A type, or one of its members.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) declared: Declared,
    pub(super) index: usize,
    /// Whether an `open` brought it here.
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
    Open,
}

/// Each name maps to its meanings, the innermost last.
#[derive(Clone, Default)]
pub(super) struct Scope {
    variables: FxHashMap<Rc<str>, Vec<Variable>>,
    /// A table for each [`Kind`].
    entries: [FxHashMap<Rc<str>, Vec<Entry>>; 4],
    opened: Vec<(Module, usize)>,
    history: Vec<Step>,
}

impl Scope {
    pub(super) fn depth(&self) -> usize {
        self.history.len()
    }

    /// Forgets what was added since the scope had this depth.
    pub(super) fn leave(&mut self, depth: usize) {
        for step in self.history.drain(depth..) {
            match step {
                Step::Variable(name) => _ = self.variables.get_mut(&name).map(Vec::pop),
                Step::Entry(kind, name) => {
                    self.entries[kind as usize].get_mut(&name).map(Vec::pop);
                }
                Step::Open => _ = self.opened.pop(),
            }
        }
    }

    pub(super) fn add_variable(&mut self, name: &str, ty: Ty, site: Option<(u32, Span)>) {
        let (name, age) = (Rc::<str>::from(name), self.depth());
        let meanings = self.variables.entry(name.clone()).or_default();
        meanings.push(Variable { ty, site, age });
        self.history.push(Step::Variable(name));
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
        let kind = match declaration.form {
            Form::InlineRecord => Kind::InlineField,
            Form::Record => Kind::Field,
            _ => Kind::Constructor,
        };
        for (index, member) in declaration.members.iter().enumerate() {
            self.add(kind, &member.name, Entry::own(declaration.id, index));
        }
    }

    /// Adds the types and members of a module. Its values are looked up when they are used.
    pub(super) fn open(&mut self, module: Module, contents: &Self) {
        self.opened.push((module, self.depth()));
        self.history.push(Step::Open);
        for step in &contents.history {
            if let Step::Entry(kind, name) = step
                && let Some(entry) = contents.entries(*kind, name).next()
            {
                let is_opened = true;
                self.add(*kind, name, Entry { is_opened, ..entry });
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

    /// The modules opened since a variable was bound, the innermost first.
    pub(super) fn opened_since(&self, variable: Option<Variable>) -> impl Iterator<Item = Module> {
        let oldest = variable.map_or(0, |variable| variable.age);
        let opened = self.opened.iter().rev();
        opened.map_while(move |&(module, age)| (age >= oldest).then_some(module))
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

fn names<T>(table: &FxHashMap<Rc<str>, Vec<T>>) -> impl Iterator<Item = &str> {
    let defined = table.iter().filter(|(_, meanings)| !meanings.is_empty());
    defined.map(|(name, _)| &**name)
}
