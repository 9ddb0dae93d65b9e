//! The names in scope, and the modules opened among them.

use rustc_hash::FxHashMap;

use super::constructors::Constructor;
use super::{Result, Translator};
use crate::library::{Module, Predefined};

/// A variable that the source defines.
#[derive(Clone)]
pub(super) struct Variable {
    /// The identifier that it is bound to.
    pub(super) id: String,
    /// Where its name starts in its definition.
    pub(super) site: u32,
    /// While a `let rec` of other than functions is computing its value: how many delays enclose
    /// the definition.
    pub(super) pending: Option<usize>,
    /// How many entries the scope had before it, which orders it among the opened modules.
    pub(super) age: usize,
}

#[derive(Clone)]
enum Entry {
    Variable(String),
    Constructor(String),
    Open,
}

/// Each name maps to its definitions, innermost last.
#[derive(Clone, Default)]
pub(super) struct Scope {
    variables: FxHashMap<String, Vec<Variable>>,
    constructors: FxHashMap<String, Vec<Constructor>>,
    opened: Vec<(Module, usize)>,
    entries: Vec<Entry>,
}

impl Scope {
    /// The age of the next variable.
    pub(super) fn age(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn add_variable(
        &mut self,
        name: &str,
        site: u32,
        id: String,
        pending: Option<usize>,
    ) {
        let age = self.age();
        let definitions = self.variables.entry(name.to_owned()).or_default();
        definitions.push(Variable {
            id,
            site,
            pending,
            age,
        });
        self.entries.push(Entry::Variable(name.to_owned()));
    }

    pub(super) fn add_constructor(&mut self, name: &str, constructor: Constructor) {
        let definitions = self.constructors.entry(name.to_owned()).or_default();
        definitions.push(constructor);
        self.entries.push(Entry::Constructor(name.to_owned()));
    }

    pub(super) fn open(&mut self, module: Module) {
        self.opened.push((module, self.entries.len()));
        self.entries.push(Entry::Open);
        for member in Predefined::members(module) {
            self.add_constructor(member.name, member.into());
        }
    }

    pub(super) fn variable(&self, name: &str) -> Option<&Variable> {
        self.variables.get(name)?.last()
    }

    /// Every constructor of this name, innermost last.
    pub(super) fn constructors(&self, name: &str) -> &[Constructor] {
        self.constructors.get(name).map_or(&[], Vec::as_slice)
    }

    /// The modules opened since a variable was defined, innermost first.
    pub(super) fn opened_since(&self, variable: Option<&Variable>) -> impl Iterator<Item = Module> {
        let oldest = variable.map_or(0, |variable| variable.age);
        let opened = self.opened.iter().rev();
        opened.map_while(move |&(module, age)| (age >= oldest).then_some(module))
    }

    pub(super) fn variable_names(&self) -> impl Iterator<Item = String> {
        defined_names(&self.variables)
    }

    pub(super) fn constructor_names(&self) -> impl Iterator<Item = String> {
        defined_names(&self.constructors)
    }

    fn truncate(&mut self, length: usize) {
        for entry in self.entries.drain(length..) {
            match entry {
                Entry::Variable(name) => drop(self.variables.get_mut(&name).map(Vec::pop)),
                Entry::Constructor(name) => drop(self.constructors.get_mut(&name).map(Vec::pop)),
                Entry::Open => drop(self.opened.pop()),
            }
        }
    }
}

fn defined_names<T>(table: &FxHashMap<String, Vec<T>>) -> impl Iterator<Item = String> {
    let defined = table.iter().filter(|(_, all)| !all.is_empty());
    defined.map(|(name, _)| name.clone())
}

impl Translator<'_> {
    /// Runs `translate`, then forgets whatever it brought into scope.
    pub(super) fn locally<T>(
        &mut self,
        translate: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let length = self.scope.entries.len();
        let result = translate(self);
        self.scope.truncate(length);
        result
    }
}
