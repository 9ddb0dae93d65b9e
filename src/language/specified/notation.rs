//! Values and calls in a syntax that most languages come close to: `add(Leaf, [1, 2])`.
//!
//! A specification does not say how its values are written, so this goes by the funcons alone.

use funcons::{Map, Span, Term, Value, View};

use crate::language::notation::{self, Argument, Callee, Notation, Place, Writer, enclosed};
use crate::source::Sources;

pub(super) struct Plain {
    /// Whether the language passes its arguments as a list, rather than as a tuple.
    passes_lists: bool,
}

impl Plain {
    pub(super) fn of(program: &Term, sources: &Sources) -> Self {
        let has_head = |term: &Term, names: &[&str]| {
            (term.head()).is_some_and(|head| names.contains(&&*head.text()))
        };
        let is_written = |span: Span| {
            let text = sources.text(span.source).get(span.start as usize..);
            text.is_some_and(|text| text.starts_with('['))
        };
        let is_made_for_the_call = |argument: &Term| {
            has_head(argument, &["list", "cons", "list-cons", "nil", "list-nil"])
                && !argument.span().is_some_and(is_written)
        };
        let mut calls = (program.subterms()).filter(|term| has_head(term, &["apply"]));
        Self {
            passes_lists: calls
                .all(|call| call.arguments().last().is_some_and(is_made_for_the_call)),
        }
    }

    fn arguments(&self, argument: &Value) -> Option<Vec<Value>> {
        match argument.as_list() {
            Some(list) if self.passes_lists => list.to_vec().ok(),
            _ => argument.as_tuple().map(<[Value]>::to_vec),
        }
    }
}

impl Notation for Plain {
    fn value(&self, value: &Value, place: Place, room: usize, writer: &dyn Writer) -> String {
        let part = |part: &Value, room| writer.value(part, Place::Alone, room);
        let content = |part: &Value, room| {
            let content = part.as_variable().map(|variable| variable.assigned());
            match content {
                Some(None) => "_".to_owned(),
                _ => writer.value(
                    &content.flatten().unwrap_or(part.clone()),
                    Place::Alone,
                    room,
                ),
            }
        };
        let fields = |name: &str, maps: &[Map]| {
            let open = format!("{name}{{");
            let entries = maps.iter().flat_map(Map::iter);
            enclosed([&open, ", ", "}"], entries, room, |(key, own), room| {
                let key = key.to_text().unwrap_or_else(|| part(key, room));
                enclosed([&(key + " = "), "", ""], own, room, content)
            })
        };
        match value.view() {
            View::Tuple(parts) => enclosed(["(", ", ", ")"], parts, room, part),
            View::Variant(tag, []) => tag.to_string(),
            View::Variant(tag, parts) => {
                enclosed([&format!("{tag}("), ", ", ")"], parts, room, part)
            }
            View::Vector(vector) => enclosed(["[", ", ", "]"], vector.iter(), room, |own, room| {
                content(&own, room)
            }),
            View::Record(record) => fields("", &[record.to_map()]),
            View::Variable(variable) => {
                let open = format!("variable(@{}: ", variable.location());
                enclosed([&open, "", ")"], [value], room, content)
            }
            _ if let Some([target]) = value.data_fields("reference")
                && target.data_fields("object").is_some() =>
            {
                part(target, room)
            }
            _ if let Some([_, class, ..]) = value.data_fields("object")
                && let Some(class) = class.to_text() =>
            {
                fields(&class, &features(value, room))
            }
            _ => writer.other(value, place, room),
        }
    }

    fn call(&self, callee: &Callee, arguments: &[Value], word: Argument) -> String {
        let parts = |own: &Value| self.arguments(own).unwrap_or_else(|| vec![own.clone()]);
        notation::bracketed(callee, arguments, parts, word)
    }

    fn is_curried(&self, argument: &Value) -> bool {
        self.arguments(argument).is_none()
    }
}

/// The features of an object and then those that it inherits, from at most `limit` classes.
fn features(object: &Value, limit: usize) -> Vec<Map> {
    let (mut pending, mut maps) = (vec![object], Vec::new());
    while let Some(object) = pending.pop().filter(|_| maps.len() < limit) {
        if let Some([_, _, own, inherited @ ..]) = object.data_fields("object") {
            maps.extend(own.as_map());
            pending.extend(inherited.iter().rev());
        }
    }
    maps
}
