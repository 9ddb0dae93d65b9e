//! Digests of terms and values that ignore the names of atoms, and the locations that they reach.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Write;

use base::deeper;
use funcons::{Map, Symbol, TermKind, Value, View};
use rustc_hash::FxHashMap;

use super::conduct::Names;
use crate::terms::Term;

/// At 128 bits, no two digests will ever be confused.
pub(super) type Key = [u64; 2];

pub(super) fn key_of(data: impl Hash) -> Key {
    [0_u8, 1].map(|salt| {
        let mut hasher = DefaultHasher::new();
        (salt, &data).hash(&mut hasher);
        hasher.finish()
    })
}

/// Writes what it is given in a form in which every part has a tag or a length.
pub(super) struct Fingerprint<'a> {
    names: &'a Names,
    /// Whether atoms are numbered as they are met, in place of their own numbers.
    renames: bool,
    bytes: Vec<u8>,
    /// By whether the atom names a thread. The rules can give one atom to a thread and a location.
    numbers: FxHashMap<(bool, u64), u64>,
    /// The other atoms, in the order in which they were met.
    locations: Vec<Value>,
}

impl<'a> Fingerprint<'a> {
    pub(super) fn new(names: &'a Names, renames: bool) -> Self {
        Self {
            names,
            renames,
            bytes: Vec::new(),
            numbers: FxHashMap::default(),
            locations: Vec::new(),
        }
    }

    pub(super) fn key(&self) -> Key {
        key_of(&self.bytes)
    }

    pub(super) fn has_atoms(&self) -> bool {
        !self.numbers.is_empty()
    }

    pub(super) fn has_location(&self, atom: u64) -> bool {
        self.numbers.contains_key(&(false, atom))
    }

    pub(super) fn number(&mut self, number: u64) {
        self.bytes.extend(number.to_le_bytes());
    }

    fn heading(&mut self, tag: u8, length: usize) {
        self.bytes.push(tag);
        self.bytes.extend((length as u32).to_le_bytes());
    }

    pub(super) fn name(&mut self, name: Symbol) {
        name.hash(&mut Appending(&mut self.bytes));
    }

    pub(super) fn terms(&mut self, terms: &[Term]) {
        self.heading(b'(', terms.len());
        for term in terms {
            match term {
                Term::Value(value) => self.value(value),
                Term::Apply(term) => {
                    self.bytes.push(b'f');
                    self.name(term.head.name);
                    deeper(|| self.terms(&term.arguments));
                }
            }
        }
    }

    pub(super) fn values(&mut self, values: &[Value]) {
        self.heading(b'(', values.len());
        values.iter().for_each(|value| self.value(value));
    }

    pub(super) fn value(&mut self, value: &Value) {
        if let Some(bytes) = value.as_bytes() {
            self.heading(b'"', bytes.len());
            return self.bytes.extend(bytes);
        }
        deeper(|| match value.view() {
            View::Integer(number) => {
                self.bytes.push(b'0');
                self.number(number.cast_unsigned());
            }
            View::Atom(atom) => {
                if !self.has_location(atom) {
                    self.locations.push(value.clone());
                }
                self.atom(false, atom);
            }
            View::Datatype(name, [only])
                if name == self.names.thread_id
                    && let View::Atom(atom) = only.view() =>
            {
                self.atom(true, atom)
            }
            View::Datatype(name, parts) => self.named(b'd', name, parts),
            View::Type(name, parts) => self.named(b't', name, parts),
            View::Map(map) => {
                self.heading(b'm', map.len());
                for (key, value) in map.iter() {
                    self.value(key);
                    self.values(value.map_or(&[], std::slice::from_ref));
                }
            }
            View::Set(set) => {
                self.heading(b's', set.len());
                set.iter().for_each(|element| self.value(element));
            }
            View::Multiset(bag) => {
                self.heading(b'b', bag.iter().count());
                for (element, count) in bag.iter() {
                    self.value(element);
                    self.number(count as u64);
                }
            }
            View::Abstraction(term) => self.quoted(term),
            _ => match value.datatype_id().zip(value.datatype_elements()) {
                Some((id, elements)) => {
                    self.bytes.push(b'c');
                    self.value(&id);
                    self.values(&elements);
                }
                None => _ = write!(self.bytes, "={value}\0"),
            },
        })
    }

    fn named(&mut self, tag: u8, name: Symbol, parts: &[Value]) {
        self.bytes.push(tag);
        self.name(name);
        self.values(parts);
    }

    fn quoted(&mut self, term: &funcons::Term) {
        if let TermKind::Literal(value) = term.kind() {
            return self.value(value);
        }
        self.heading(b'q', term.arguments().len());
        self.name(term.head().unwrap_or_else(|| "".into()));
        deeper(|| term.arguments().iter().for_each(|part| self.quoted(part)));
    }

    fn atom(&mut self, is_thread: bool, atom: u64) {
        let next = self.numbers.len() as u64;
        let number = *self.numbers.entry((is_thread, atom)).or_insert(next);
        self.bytes.extend([b'@', is_thread.into()]);
        self.number(if self.renames { number } else { atom });
    }

    /// Adds the part of a store that can be reached from the atoms so far.
    pub(super) fn reachable_part(&mut self, store: &Map) {
        let mut done = 0;
        while let Some(location) = self.locations.get(done).cloned() {
            done += 1;
            self.bytes.push(store.contains(&location).into());
            self.values(store.get(&location).map_or(&[], std::slice::from_ref));
        }
    }
}

/// Gets at the number of a symbol, which is quicker to write than its text.
struct Appending<'a>(&'a mut Vec<u8>);

impl Hasher for Appending<'_> {
    fn write(&mut self, bytes: &[u8]) {
        self.0.extend(bytes);
    }

    fn finish(&self) -> u64 {
        key_of(&self.0)[0]
    }
}
