//! Values in OCaml syntax, as the toplevel shows them.

use base::deeper;
use funcons::trace::State;
use funcons::{Argument, List, Record, Symbol, Value, Variable, View};
use rustc_hash::FxHashSet;

use super::sized::SizedInteger;
use super::{ABSTRACT_SUFFIX, Declarations, bytes_in, lazy, numerals, written_arguments};

/// The length of text after which the rest of a value becomes `...`.
const MAX_LENGTH: usize = 1 << 20;
/// The same, for a value quoted in a diagnostic.
pub(crate) const BRIEF_LENGTH: usize = 60;

/// Stands for a value inside itself.
const CYCLE: &str = "<cycle>";

pub(crate) fn show(value: &Value, declarations: &Declarations) -> String {
    show_within(value, declarations, MAX_LENGTH)
}

/// As [`show`], with the fields of a record in the order of their map, as the specification has it.
pub(crate) fn show_in_map_order(value: &Value, declarations: &Declarations) -> String {
    show(value, &declarations.without_field_order())
}

/// As [`show`], with a reference as the record that its type says it is.
pub(crate) fn show_as_typed(value: &Value, declarations: &Declarations) -> String {
    let printer = Printer {
        has_types: true,
        ..Printer::new(declarations, MAX_LENGTH)
    };
    printer.finish(value)
}

/// The start of a value, for a diagnostic.
pub(crate) fn show_briefly(value: &Value) -> String {
    show_start(value, &Declarations::default(), BRIEF_LENGTH)
}

/// About the first `length` bytes of a value.
pub(crate) fn show_start(value: &Value, declarations: &Declarations, length: usize) -> String {
    let mut text = show_within(value, declarations, length);
    if let Some((end, _)) = text.char_indices().nth(2 * length) {
        text.replace_range(end.., "...");
    }
    text
}

/// About the first `length` bytes of a value of a traced run, in OCaml's syntax.
///
/// An argument of a function or constructor gets the parentheses that it needs. Functions, and
/// values that no OCaml program can make, are left to `other`, which is told whether each is an
/// argument and how many bytes remain.
pub fn show_traced(
    value: &Value,
    is_argument: bool,
    length: usize,
    state: State,
    other: &dyn Fn(&Value, bool, usize) -> String,
) -> String {
    let none = Declarations::default();
    let mut printer = Printer {
        other: Some(other),
        ..Printer::new(state.get().unwrap_or(&none), length)
    };
    let position = match is_argument {
        true => Position::Argument,
        false => Position::Alone,
    };
    printer.value(value, position);
    printer.text
}

fn show_within(value: &Value, declarations: &Declarations, limit: usize) -> String {
    Printer::new(declarations, limit).finish(value)
}

/// The name in a tag or a field's identifier. What follows a slash only tells namesakes apart.
pub(crate) fn written(id: &str) -> &str {
    id.split('/').next().unwrap_or_default()
}

/// Only the library's own record types have qualified fields.
fn is_abstract(record: Record) -> bool {
    let first = record.names().first();
    first.is_some_and(|name| name.bytes().contains(&b'.'))
}

#[derive(Clone, Copy, PartialEq)]
enum Position {
    Alone,
    /// After a constructor, where an application or a sign needs parentheses.
    Argument,
}

type Other<'a> = &'a dyn Fn(&Value, bool, usize) -> String;

struct Printer<'a> {
    declarations: &'a Declarations,
    limit: usize,
    has_types: bool,
    /// As for [`show_traced`].
    other: Option<Other<'a>>,
    text: String,
    /// The identities of the values being shown.
    enclosing: FxHashSet<u64>,
}

impl<'a> Printer<'a> {
    fn new(declarations: &'a Declarations, limit: usize) -> Self {
        Self {
            declarations,
            limit,
            has_types: false,
            other: None,
            text: String::new(),
            enclosing: FxHashSet::default(),
        }
    }

    fn finish(mut self, value: &Value) -> String {
        self.value(value, Position::Alone);
        self.text
    }

    fn value(&mut self, value: &Value, position: Position) {
        if self.text.len() > self.limit {
            return self.text.push_str("...");
        }
        if let Some(bytes) = value.as_bytes() {
            // A trace shows the same long string at many steps, and only its start.
            let start = self.other.and(bytes.get(..self.limit.saturating_add(4)));
            return self.string(start.unwrap_or(bytes));
        }
        let identity = value.identity();
        if identity.is_some_and(|identity| !self.enclosing.insert(identity)) {
            return self.text.push_str(CYCLE);
        }
        deeper(|| match value.view() {
            View::Null => self.text.push_str("()"),
            View::Integer(number) => self.number(&number.to_string(), position),
            View::Float(number) => self.number(&numerals::float_literal(number), position),
            View::Character(character) => {
                self.text.push('\'');
                self.character(character, '\'');
                self.text.push('\'');
            }
            View::List(list) => self.list(list),
            View::Tuple(components) => self.tuple(components),
            View::Vector(vector) => self.sequence(["[|", "; ", "|]"], vector.iter(), Self::content),
            View::Variant(tag, [state]) if tag.bytes() == lazy::TAG.as_bytes() => {
                self.lazy(state, position)
            }
            View::Variant(..) if let Some(integer) = SizedInteger::from_value(value) => {
                self.number(&integer.literal(), position)
            }
            View::Variant(tag, _) if tag.bytes().ends_with(ABSTRACT_SUFFIX.as_bytes()) => {
                self.text.push_str("<abstr>")
            }
            View::Variant(tag, arguments) => self.variant(tag, arguments, position),
            View::Record(record) if is_abstract(record) => self.text.push_str("<abstr>"),
            View::Record(record) => self.record(record),
            View::Variable(variable) if let Some(text) = bytes_in(&variable) => {
                self.application("Bytes.of_string", &[text], position);
            }
            View::Variable(_) if self.has_types => {
                self.sequence(
                    ["{contents = ", "", "}"],
                    [value.clone()].into_iter(),
                    Self::content,
                );
            }
            View::Variable(variable) => self.inside(&variable, |this, content| {
                this.application("ref", std::slice::from_ref(content), position);
            }),
            _ if let Some(other) = self.other => {
                let room = self.limit - self.text.len();
                self.text += &other(value, position == Position::Argument, room);
            }
            View::Function => self.text.push_str("<fun>"),
            _ => self.text.push_str(&value.to_string()),
        });
        identity.inspect(|identity| _ = self.enclosing.remove(identity));
    }

    /// Each tail encloses the elements in it.
    fn list(&mut self, mut list: List) {
        let (mut tails, mut separator) = (Vec::new(), "");
        self.text.push('[');
        while let Some((head, tail)) = list.split() {
            self.text.push_str(std::mem::replace(&mut separator, "; "));
            if self.text.len() > self.limit {
                self.text.push_str("...");
                break;
            }
            self.element(head);
            let value = Value::from(tail.clone());
            if value
                .identity()
                .is_some_and(|identity| !self.enclosing.insert(identity))
            {
                self.text.extend([separator, CYCLE]);
                break;
            }
            tails.push(value);
            list = tail;
        }
        self.text.push(']');
        for identity in tails.iter().filter_map(Value::identity) {
            self.enclosing.remove(&identity);
        }
    }

    fn element(&mut self, value: Value) {
        self.value(&value, Position::Alone);
    }

    /// An array's element or a mutable field.
    fn content(&mut self, value: Value) {
        match value.as_variable() {
            Some(variable) => self.inside(&variable, |this, content| {
                this.value(content, Position::Alone)
            }),
            None => self.element(value),
        }
    }

    fn inside(&mut self, variable: &Variable, show: impl FnOnce(&mut Self, &Value)) {
        match variable.assigned() {
            Some(content) => show(self, &content),
            None => self.text.push_str("<unassigned>"),
        }
    }

    fn sequence<T>(
        &mut self,
        [open, separator, close]: [&str; 3],
        items: impl Iterator<Item = T>,
        show: impl Fn(&mut Self, T),
    ) {
        self.text.push_str(open);
        for (index, item) in items.enumerate() {
            self.text.push_str(if index == 0 { "" } else { separator });
            if self.text.len() > self.limit {
                self.text.push_str("...");
                break;
            }
            show(self, item);
        }
        self.text.push_str(close);
    }

    fn tuple(&mut self, components: &[Value]) {
        self.sequence(["(", ", ", ")"], components.iter().cloned(), Self::element);
    }

    fn record(&mut self, record: Record) {
        let declarations = self.declarations;
        self.sequence(
            ["{", "; ", "}"],
            declarations.field_order(record),
            |this, index| {
                let (name, value) = (record.names()[index], &record.values()[index]);
                this.text.push_str(written(&name.text()));
                this.text.push_str(" = ");
                match declarations.mutable_content(name, value) {
                    Some(_) => this.content(value.clone()),
                    None => this.element(value.clone()),
                }
            },
        );
    }

    fn variant(&mut self, tag: Symbol, arguments: &[Value], position: Position) {
        let arguments = written_arguments(tag, arguments);
        let tag = tag.text();
        let name = match written(&tag) {
            "::" => "(::)",
            "`stdin" | "`stdout" | "`stderr" if self.has_types => "<abstr>",
            name => name,
        };
        match arguments {
            [] => self.text.push_str(name),
            _ => self.application(name, arguments, position),
        }
    }

    fn lazy(&mut self, state: &Value, position: Position) {
        let Some(variable) = state.as_variable() else {
            return self.text.push_str("<lazy>");
        };
        self.inside(&variable, |this, state| match state.view() {
            View::Variant(tag, result) if tag.bytes() == lazy::FORCED.as_bytes() => {
                this.application("lazy", result, position);
            }
            _ => this.text.push_str("<lazy>"),
        });
    }

    fn application(&mut self, head: &str, arguments: &[Value], position: Position) {
        self.parenthesised(position == Position::Argument, |this| {
            this.text.push_str(head);
            this.text.push(' ');
            match arguments {
                [only] => this.value(only, Position::Argument),
                several => this.tuple(several),
            }
        });
    }

    fn number(&mut self, numeral: &str, position: Position) {
        let is_signed = numeral.starts_with('-') || numeral == "neg_infinity";
        self.parenthesised(is_signed && position == Position::Argument, |this| {
            this.text.push_str(numeral)
        });
    }

    fn parenthesised(&mut self, is_needed: bool, show: impl FnOnce(&mut Self)) {
        self.text.extend(is_needed.then_some('('));
        show(self);
        self.text.extend(is_needed.then_some(')'));
    }

    /// Text in UTF-8 is shown as it is, and other bytes as escapes.
    fn string(&mut self, bytes: &[u8]) {
        self.text.push('"');
        for chunk in bytes.utf8_chunks() {
            for character in chunk.valid().chars() {
                match character.is_ascii() {
                    true => self.character(character, '"'),
                    false => self.text.push(character),
                }
            }
            chunk
                .invalid()
                .iter()
                .for_each(|&byte| self.character(byte.into(), '"'));
        }
        self.text.push('"');
    }

    fn character(&mut self, character: char, quote: char) {
        match character {
            '\n' => self.text.push_str("\\n"),
            '\t' => self.text.push_str("\\t"),
            '\r' => self.text.push_str("\\r"),
            '\u{8}' => self.text.push_str("\\b"),
            _ if character == '\\' || character == quote => self.text.extend(['\\', character]),
            ' '..='~' => self.text.push(character),
            _ => self
                .text
                .push_str(&format!("\\{:03}", u32::from(character))),
        }
    }
}
