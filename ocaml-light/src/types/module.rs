//! The identities of modules, and the paths by which they and their types are printed.

use std::rc::Rc;

use base::deeper;

use super::{Declared, Types};

/// The most bytes of a path that are written, since applications can double its length.
const LONGEST_PATH: usize = 1000;

/// A module, or a module type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Module(u32);

impl Module {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// How a program can name a module.
#[derive(Clone)]
pub(crate) enum Naming {
    Nameless,
    /// By a name, within the module that has it if there is one.
    Named(Option<Module>, Rc<str>),
    /// As a functor applied to an argument.
    Applied(Module, Module),
}

impl Types {
    pub(crate) fn add_module(&mut self, naming: Naming) -> Module {
        self.namings.push(naming);
        Module(self.namings.len() as u32 - 1)
    }

    pub(crate) fn naming(&self, module: Module) -> &Naming {
        &self.namings[module.index()]
    }

    /// The last name in the path of a module, which is empty if it has none.
    pub(crate) fn module_name(&self, module: Module) -> Rc<str> {
        match self.naming(module) {
            Naming::Named(_, name) => name.clone(),
            _ => "".into(),
        }
    }

    /// A module, and then those that it is a member of.
    pub(crate) fn outward(&self, module: Option<Module>) -> impl Iterator<Item = Module> {
        std::iter::successors(module, |&inner| match self.naming(inner) {
            Naming::Named(outer, _) => *outer,
            _ => None,
        })
    }

    /// Whether a path leads to a module from `inside` some others.
    pub(crate) fn is_nameable(&self, module: Module, inside: &[Module]) -> bool {
        let (mut pending, mut steps) = (vec![module], 0..LONGEST_PATH);
        while let Some(next) = pending.pop().filter(|_| steps.next().is_some()) {
            match *self.naming(next) {
                _ if inside.contains(&next) => {}
                Naming::Nameless => return false,
                Naming::Named(outer, _) => pending.extend(outer),
                Naming::Applied(functor, argument) => pending.extend([functor, argument]),
            }
        }
        true
    }

    /// The path of a module, as it is seen from `inside` some others.
    pub(crate) fn module_path(&self, module: Module, inside: &[Module]) -> String {
        let mut text = String::new();
        self.write_path(module, inside, &mut text);
        text
    }

    /// What qualifies a type, and its constructors or fields: `Seq.`, or nothing.
    pub(crate) fn prefix(&self, declared: Declared, inside: &[Module]) -> String {
        let mut text = String::new();
        self.write_prefix(self[declared].home, inside, &mut text);
        text
    }

    fn write_prefix(&self, home: Option<Module>, inside: &[Module], text: &mut String) {
        let is_needed = |home: &Module| {
            !inside.contains(home) && !matches!(self.naming(*home), Naming::Nameless)
        };
        if let Some(home) = home.filter(is_needed) {
            self.write_path(home, inside, text);
            text.push('.');
        }
    }

    fn write_path(&self, module: Module, inside: &[Module], text: &mut String) {
        deeper(|| match self.naming(module) {
            _ if text.len() > LONGEST_PATH => {}
            Naming::Nameless => text.push('_'),
            Naming::Named(outer, name) => {
                self.write_prefix(*outer, inside, text);
                text.push_str(name);
            }
            Naming::Applied(functor, argument) => {
                self.write_path(*functor, inside, text);
                text.push('(');
                self.write_path(*argument, inside, text);
                text.push(')');
            }
        });
    }
}
