//! Values and terms as `runfct` prints them, with Haskell's notation for strings and floats.

use std::fmt::LowerExp;

use base::deeper;
use funcons::{Map, Symbol, Term, TermKind, Value, View};

use super::order;

/// Haskell's escapes for the characters below the space.
const CONTROLS: [&str; 32] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "a", "b", "t", "n", "v", "f", "r", "SO", "SI",
    "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC", "FS", "GS",
    "RS", "US",
];

/// The text of a string. To `runfct`, the empty list is not one.
pub(super) fn string(value: &Value) -> Option<String> {
    value.to_text().filter(|text| !text.is_empty())
}

pub(super) fn value(value: &Value) -> String {
    print(|printer| printer.start_or_whole(value))
}

pub(super) fn values(values: &[Value]) -> String {
    print(|printer| printer.each(values, ",", Printer::start_or_whole))
}

pub(super) fn term(term: &Term) -> String {
    print(|printer| printer.term(term))
}

/// The values of an entity, where maps, atoms and variables are plainer than inside a value.
pub(super) fn entity(values: &[Value]) -> String {
    print(|printer| printer.each(values, ",", Printer::entity))
}

fn print(write: impl FnOnce(&mut Printer)) -> String {
    let mut printer = Printer(String::new());
    write(&mut printer);
    printer.0
}

struct Printer(String);

impl Printer {
    fn put(&mut self, text: impl AsRef<str>) {
        self.0.push_str(text.as_ref());
    }

    fn each<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        separator: &str,
        write: impl Fn(&mut Self, T),
    ) {
        for (index, item) in items.into_iter().enumerate() {
            self.put(if index == 0 { "" } else { separator });
            deeper(|| write(self, item));
        }
    }

    fn enclose<T>(
        &mut self,
        open: &str,
        items: impl IntoIterator<Item = T>,
        close: &str,
        write: impl Fn(&mut Self, T),
    ) {
        self.put(open);
        self.each(items, ",", write);
        self.put(close);
    }

    fn entity(&mut self, value: &Value) {
        match value.view() {
            View::Atom(number) => self.put(format!("@{number}")),
            View::Variable(variable) => {
                self.put(format!("variable(@{}, ", variable.location()));
                self.value(&variable.value_type());
                self.put(")");
            }
            View::Map(map) => self.each(sorted_entries(&map), "\n", |printer, (key, value)| {
                printer.entity(key);
                printer.put(" |-> ");
                printer.each(value, "", Self::entity);
            }),
            _ => self.start_or_whole(value),
        }
    }

    /// `runfct` has no notation for a value that contains itself.
    fn start_or_whole(&mut self, value: &Value) {
        match value.is_cyclic() {
            true => self.put(value.to_string()),
            false => self.value(value),
        }
    }

    fn value(&mut self, value: &Value) {
        match value.view() {
            View::Integer(_) | View::BigInteger(_) => self.put(value.to_string()),
            View::Float(number) => self.put(float(number)),
            View::Float32(number) => self.put(float(number)),
            View::Character(character) => {
                self.put(format!("unicode-character({})", u32::from(character)))
            }
            View::Atom(number) => self.put(format!("atom(@{number})")),
            View::List(list) => match string(value) {
                Some(text) => self.put(quoted(&text)),
                None => self.enclose("[", list.iter(), "]", |printer, element| {
                    printer.value(&element)
                }),
            },
            View::Map(map) => self.map(&map),
            View::Set(set) => self.elements(set.iter().collect()),
            View::Multiset(bag) => {
                let copies = bag
                    .iter()
                    .flat_map(|(element, count)| std::iter::repeat_n(element, count));
                self.elements(copies.collect());
            }
            View::Type(name, arguments) => self.value_type(name, arguments),
            View::Abstraction(term) if term.head() == Some("closure".into()) => {
                self.terms(
                    r#"abstraction(closed(scope("...","#,
                    term.arguments(),
                    ")))",
                );
            }
            View::Abstraction(term) => self.term(term),
            _ => {
                let name = value.datatype_id().unwrap_or(Value::NULL);
                self.put(name.to_text().unwrap_or_else(|| name.to_string()));
                if let Some(parts) = value.datatype_elements().filter(|parts| !parts.is_empty()) {
                    self.enclose("(", parts.iter(), ")", Self::value);
                }
            }
        }
    }

    fn map(&mut self, map: &Map) {
        if map.is_empty() {
            return self.put("map-empty");
        }
        self.put("{");
        self.each(sorted_entries(map), ", ", |printer, (key, value)| {
            printer.value(key);
            printer.put(" |-> ");
            match value {
                Some(value) => printer.value(value),
                None => printer.put("()"),
            }
        });
        self.put("}");
    }

    fn elements(&mut self, mut elements: Vec<&Value>) {
        elements.sort_by(|left, right| order::compare(left, right));
        self.enclose("{(", elements, ")}", Self::value);
    }

    fn value_type(&mut self, name: Symbol, arguments: &[Value]) {
        if self.operator(name, arguments, Self::value) {
            return;
        }
        match &*name.text() {
            "value-types" => self.put("types"),
            "datatype-values" => self.put("algebraic-datatypes"),
            "integers-up-to" => self.enclose("integers-to(", arguments, ")", Self::value),
            // The types that are built into `runfct` have no parentheses.
            name @ ("values"
            | "integers"
            | "atoms"
            | "characters"
            | "empty-type"
            | "computation-types"
            | "unicode-characters"
            | "ascii-characters"
            | "iso-latin-1-characters"
            | "basic-multilingual-plane-characters") => self.put(name),
            name => self.enclose(&format!("{name}("), arguments, ")", Self::value),
        }
    }

    /// Writes an operation on types, if `name` is one.
    fn operator<T>(&mut self, name: Symbol, operands: &[T], write: fn(&mut Self, &T)) -> bool {
        let (open, between, close) = match name.bytes() {
            b"type-union" => ("(", "|", ")"),
            b"type-intersection" => ("(", "&", ")"),
            b"type-complement" => ("~(", "", ")"),
            b"computes" => ("=>", "", ""),
            b"computes-from" => ("", "=>", ""),
            b"zero-or-more" => ("", "", "*"),
            b"one-or-more" => ("", "", "+"),
            b"zero-or-one" => ("", "", "?"),
            b"repeated" => ("", "^", ""),
            _ => return false,
        };
        self.put(open);
        self.each(operands, between, write);
        self.put(close);
        true
    }

    fn term(&mut self, term: &Term) {
        match term.kind() {
            TermKind::Literal(value) => self.value(value),
            TermKind::Name(name) => self.put(name.text()),
            TermKind::Sequence(terms) => self.terms("", terms, ""),
            TermKind::Apply(name, arguments) => self.application(*name, arguments),
        }
    }

    fn application(&mut self, name: Symbol, arguments: &[Term]) {
        let is_entry =
            |term: &Term| term.head() == Some("tuple".into()) && term.arguments().len() == 2;
        match name.bytes() {
            b"list" => self.terms("[", arguments, "]"),
            b"set" => self.terms("{", arguments, "}"),
            b"map" if !arguments.is_empty() && arguments.iter().all(is_entry) => {
                self.enclose("{", arguments, "}", |printer, entry| {
                    printer.each(entry.arguments(), " |-> ", Self::term);
                });
            }
            _ if self.operator(name, arguments, Self::term) => {}
            _ => self.terms(&format!("{name}("), arguments, ")"),
        }
    }

    fn terms(&mut self, open: &str, terms: &[Term], close: &str) {
        let is_nothing = |term: &Term| {
            term.subterms()
                .all(|part| matches!(part.kind(), TermKind::Sequence(_)))
        };
        self.enclose(
            open,
            terms.iter().filter(|term| !is_nothing(term)),
            close,
            Self::term,
        );
    }
}

fn sorted_entries(map: &Map) -> Vec<(&Value, Option<&Value>)> {
    let mut entries = Vec::from_iter(map.iter());
    entries.sort_by(|left, right| order::compare(left.0, right.0));
    entries
}

fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        let next = characters.peek().copied().unwrap_or(' ');
        // `\&` parts an escape from a character that would extend it.
        let escape = match character {
            '"' | '\\' => character.to_string(),
            ' '..='~' => {
                quoted.push(character);
                continue;
            }
            '\x0e' if next == 'H' => "SO\\&".into(),
            '\0'..' ' => CONTROLS[character as usize].into(),
            '\x7f' => "DEL".into(),
            _ if next.is_ascii_digit() => format!("{}\\&", u32::from(character)),
            _ => u32::from(character).to_string(),
        };
        quoted.extend(["\\", &escape]);
    }
    quoted + "\""
}

/// Positional from 0.1 up to ten million, and scientific elsewhere; always with a point.
fn float<F: Copy + Into<f64> + LowerExp + ToString>(number: F) -> String {
    let with_point = |digits: &str| match digits.contains('.') {
        true => digits.to_owned(),
        false => format!("{digits}.0"),
    };
    let scientific = format!("{number:e}");
    match scientific.split_once('e') {
        None => scientific.replace("inf", "Infinity"),
        Some(_) if number.into() == 0.0 || (0.1..1e7).contains(&number.into().abs()) => {
            with_point(&number.to_string())
        }
        Some((digits, exponent)) => format!("{}e{exponent}", with_point(digits)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn floats_are_as_haskell_shows_them() {
        let numbers = [
            1.0,
            -0.0,
            0.1,
            0.05,
            9999999.0,
            1e7,
            -1.25e300,
            f64::NEG_INFINITY,
            f64::NAN,
        ];
        assert_eq!(
            numbers.map(float).join(" "),
            "1.0 -0.0 0.1 5.0e-2 9999999.0 1.0e7 -1.25e300 -Infinity NaN"
        );
    }

    #[test]
    fn strings_are_as_haskell_shows_them() {
        assert_eq!(
            quoted("a\"\\\n\0\x7fλxλ1\x0eH"),
            r#""a\"\\\n\NUL\DEL\955x\955\&1\SO\&H""#
        );
    }
}
