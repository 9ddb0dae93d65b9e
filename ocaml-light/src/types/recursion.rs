//! Which recursive abbreviations stand for a type: those whose expansion comes to an end, or goes
//! round through a polymorphic variant with the same arguments.

use base::deeper;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Declared, Head, Shape, Ty, Types};

/// Why an abbreviation stands for no type.
pub(crate) enum Recursion {
    Cyclic,
    /// It uses itself with other arguments than its parameters.
    Irregular,
}

#[derive(Clone, Copy, PartialEq)]
enum Progress {
    Waiting,
    Started,
}

impl Types {
    /// Finds what the abbreviations of a group expose. A faulty one is made abstract.
    pub(crate) fn check_recursion(&mut self, group: &[Declared]) -> Vec<(Declared, Recursion)> {
        let is_abbreviation = |&declared: &Declared| self[declared].manifest.is_some();
        let group = Vec::from_iter(group.iter().copied().filter(is_abbreviation));
        let mut open = FxHashMap::from_iter(group.iter().map(|&each| (each, Progress::Waiting)));
        let mut faults = Vec::new();
        for &declared in &group {
            self.find_exposed(declared, &mut open, &mut faults);
        }
        let members = FxHashSet::from_iter(group.iter().copied());
        for &declared in &group {
            let parameters = self[declared].parameters.clone();
            if !parameters.is_empty()
                && !self.is_regular(declared, &parameters, &members, &mut vec![declared])
            {
                self.edit(declared).manifest = None;
                faults.push((declared, Recursion::Irregular));
            }
        }
        faults
    }

    fn find_exposed(
        &mut self,
        declared: Declared,
        open: &mut FxHashMap<Declared, Progress>,
        faults: &mut Vec<(Declared, Recursion)>,
    ) {
        match open.get_mut(&declared) {
            None => return,
            Some(progress @ Progress::Waiting) => *progress = Progress::Started,
            Some(Progress::Started) => {
                self.edit(declared).manifest = None;
                return faults.push((declared, Recursion::Cyclic));
            }
        }
        let mut pending = Vec::from_iter(self[declared].manifest);
        let mut exposed = FxHashSet::default();
        while let Some(ty) = pending.pop() {
            if !exposed.insert(self.find(ty)) {
                continue;
            }
            match self.shape(ty).clone() {
                Shape::Built(Head::Named(inner), arguments) => {
                    deeper(|| self.find_exposed(inner, open, faults));
                    let pairs = arguments.iter().zip(&self[inner].exposes);
                    pending.extend(pairs.filter(|(_, exposed)| **exposed).map(|(ty, _)| ty));
                }
                Shape::Built(_, parts) => pending.extend(parts.iter()),
                _ => {}
            }
        }
        open.remove(&declared);
        if self[declared].expansion().is_some() {
            let is_exposed = |&parameter: &Ty| {
                exposed.contains(&self.find(parameter))
                    || !matches!(self.shape(parameter), Shape::Variable(_))
            };
            let exposes = self[declared].parameters.iter().map(is_exposed).collect();
            self.edit(declared).exposes = exposes;
        }
    }

    /// Whether the last abbreviation on `path`, given `arguments`, uses the first as it is declared.
    fn is_regular(
        &mut self,
        declared: Declared,
        arguments: &[Ty],
        group: &FxHashSet<Declared>,
        path: &mut Vec<Declared>,
    ) -> bool {
        let Some(body) = self[declared].manifest else {
            return true;
        };
        let body = self.substitute(declared, arguments, body, self.level);
        let mut uses = Vec::new();
        self.walk(&[body], |types, ty| {
            if let Shape::Built(Head::Named(used), arguments) = types.shape(ty)
                && group.contains(used)
            {
                uses.push((*used, arguments.clone()));
            }
            true
        });
        uses.into_iter().all(|(used, arguments)| {
            if used == path[0] {
                let mut pairs = arguments.iter().zip(&self[used].parameters);
                return pairs.all(|(&argument, &own)| self.find(argument) == self.find(own));
            }
            if path.contains(&used) {
                return true;
            }
            path.push(used);
            let is_regular = deeper(|| self.is_regular(used, &arguments, group, path));
            path.pop();
            is_regular
        })
    }
}
