//! The start of a value as a term, for values that are too long or endless.

use std::borrow::Borrow;

use base::deeper;

use super::{Value, View};
use crate::{Symbol, Term};

/// The most characters that one character of the printed text stands for, as UTF-8.
const LONGEST_CHARACTER: usize = 4;

impl Value {
    /// A term for the first `parts` of this value, with `_` for the rest.
    pub(crate) fn start_as_term(&self, parts: usize) -> Term {
        Pruner { parts }.value(self)
    }
}

/// Keeps the first parts of a value. Each prints as a character or more, so the rest never show.
struct Pruner {
    parts: usize,
}

impl Pruner {
    fn value(&mut self, value: &Value) -> Term {
        if self.parts == 0 {
            return Term::name("_");
        }
        self.parts -= 1;
        deeper(|| self.outermost(value))
    }

    fn outermost(&mut self, value: &Value) -> Term {
        let most = self.parts.saturating_add(1);
        match value.view() {
            View::BigInteger(number) if number.bits() / 4 > most.max(1000) as u64 => {
                Term::name(format!("<integer of {} bits>", number.bits()).as_str())
            }
            View::List(list) => {
                let start = || list.iter().take(most.saturating_mul(LONGEST_CHARACTER));
                match start().all(|element| element.as_character().is_some()) {
                    true if list.is_empty() => value.to_term(),
                    true => Value::list(Vec::from_iter(start())).to_term(),
                    false => self.apply(Symbol::LIST, list.iter()),
                }
            }
            View::Set(set) => self.apply(Symbol::SET, set.iter()),
            View::Multiset(bag) => {
                let copies = |(element, count)| std::iter::repeat_n(element, count);
                self.apply("multiset".into(), bag.iter().flat_map(copies))
            }
            View::Map(map) => Term::map(map.iter().take(most).map(|(key, value)| {
                let key = self.value(key);
                let value = value.map_or_else(|| Term::sequence([]), |value| self.value(value));
                (key, value)
            })),
            View::Datatype(_, []) | View::Type(_, []) => value.to_term(),
            View::Datatype(name, parts) | View::Type(name, parts) => self.apply(name, parts.iter()),
            View::Tuple(_) | View::Vector(_) | View::Variant(..) | View::Record(_) => {
                let name = value.datatype_id().and_then(|id| id.to_symbol());
                match name.zip(value.datatype_elements()) {
                    Some((name, parts)) => self.apply(name, parts.iter()),
                    None => value.to_term(),
                }
            }
            _ => value.to_term(),
        }
    }

    fn apply(&mut self, name: Symbol, parts: impl Iterator<Item: Borrow<Value>>) -> Term {
        let parts = parts.take(self.parts.saturating_add(1));
        Term::apply(name, parts.map(|part| self.value(part.borrow())))
    }
}
