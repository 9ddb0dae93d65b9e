//! A persistent table of the names in scope, to which adding one is cheap.
//!
//! To add to a shared tree is to copy a path. So the latest names wait in a list, and join the tree
//! together.

use std::rc::Rc;

use rpds::RedBlackTreeMap;

use crate::Symbol;

const RECENT: usize = 24;

#[derive(Clone)]
pub(super) struct Names<T> {
    recent: Option<Rc<Entry<T>>>,
    earlier: RedBlackTreeMap<u32, T>,
}

struct Entry<T> {
    name: Symbol,
    meaning: T,
    /// How many entries follow.
    depth: usize,
    next: Option<Rc<Self>>,
}

impl<T: Clone> Names<T> {
    pub(super) fn new() -> Self {
        Self {
            recent: None,
            earlier: RedBlackTreeMap::new(),
        }
    }

    pub(super) fn get(&self, name: Symbol) -> Option<&T> {
        let recent = entries(&self.recent).find(|entry| entry.name == name);
        recent
            .map(|entry| &entry.meaning)
            .or_else(|| self.earlier.get(&name.number()))
    }

    pub(super) fn insert(&mut self, name: Symbol, meaning: T) {
        let full = self.recent.take_if(|first| first.depth == RECENT);
        for entry in Vec::from_iter(entries(&full)).into_iter().rev() {
            self.earlier
                .insert_mut(entry.name.number(), entry.meaning.clone());
        }
        let next = self.recent.take();
        let depth = next.as_ref().map_or(0, |next| next.depth + 1);
        self.recent = Some(Rc::new(Entry {
            name,
            meaning,
            depth,
            next,
        }));
    }
}

fn entries<T>(first: &Option<Rc<Entry<T>>>) -> impl Iterator<Item = &Entry<T>> {
    std::iter::successors(first.as_deref(), |entry| entry.next.as_deref())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_version_keeps_the_latest_meaning_that_it_was_given() {
        let name = |number: usize| Symbol::new(format!("x{}", number % 7));
        let mut versions = vec![Names::new()];
        for number in 0..4 * RECENT {
            let mut next = versions[number].clone();
            next.insert(name(number), number);
            versions.push(next);
        }
        for (count, version) in versions.iter().enumerate() {
            for wanted in 0..7 {
                assert_eq!(
                    version.get(name(wanted)).copied(),
                    (0..count).rfind(|number| number % 7 == wanted)
                );
            }
        }
    }
}
