//! Prints the start of a value, in time that does not grow with its number of parts.

use std::borrow::Borrow;
use std::fmt::{self, Write};

use crate::recursion::deeper;
use crate::{Symbol, Term, Value, View};

/// `value` in `.fct` syntax, cut to at most `limit` characters and an ellipsis if it is longer.
pub fn abbreviate(value: &Value, limit: usize) -> String {
    let term = Pruner { parts: limit }.value(value);
    let mut prefix = Prefix {
        text: String::new(),
        room: limit,
    };
    if write!(prefix, "{term}").is_err() {
        prefix.text.push('…');
    }
    prefix.text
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
            View::List(list) if value.is_string() => {
                Value::list(Vec::from_iter(list.iter().take(most))).to_term()
            }
            View::List(list) => self.apply(Symbol::LIST, list.iter()),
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

/// A writer that fails once it is full.
struct Prefix {
    text: String,
    room: usize,
}

impl Write for Prefix {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            self.room = self.room.checked_sub(1).ok_or(fmt::Error)?;
            self.text.push(character);
        }
        Ok(())
    }
}
