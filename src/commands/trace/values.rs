//! Words values in the program's language, with functions by their names.

use std::cell::{Cell, RefCell};
use std::collections::HashSet;
use std::rc::Rc;

use base::deeper;
use funcons::syntax::abbreviate;
use funcons::trace::State;
use funcons::{Value, View};

use super::frames::ITEMS;
use super::functions::{Function, Functions};
use super::row::Words;
use crate::language::notation::{Notation, Place, Writer, enclosed, placed};
use crate::source::Sources;

/// The most characters of a value on a line, and in the detail of a page.
const BRIEF: usize = 60;
const WHOLE: usize = 10_000;
/// The most bytes of long values that one level of a page keeps, and that it writes to find them.
const KEPT: usize = 4 << 20;
const WRITTEN: usize = 32 << 20;
const LONGEST_CHARACTER: usize = 4;

/// What is wanted of a value besides its start.
pub(super) enum Detail {
    Brief,
    Exact,
    Whole(LongValues),
}

/// The long values of a page, each kept once.
#[derive(Default)]
pub(super) struct LongValues {
    texts: RefCell<HashSet<Rc<str>>>,
    kept: Cell<usize>,
    written: Cell<usize>,
}

impl Detail {
    /// Whether long values have come to be cut.
    pub(super) fn is_spent(&self) -> bool {
        matches!(self, Self::Whole(long) if long.kept.get() > KEPT || long.written.get() > WRITTEN)
    }
}

impl LongValues {
    fn keep(&self, text: &str) -> Rc<str> {
        self.written.update(|bytes| bytes + text.len());
        let mut texts = self.texts.borrow_mut();
        texts.get(text).cloned().unwrap_or_else(|| {
            let shared = Rc::<str>::from(text);
            self.kept.update(|bytes| bytes + text.len());
            texts.insert(shared.clone());
            shared
        })
    }
}

/// Words values as they are at one moment of a run.
pub(super) struct Values<'a> {
    pub(super) notation: &'a dyn Notation,
    pub(super) sources: &'a Sources,
    functions: &'a Functions<'a>,
    state: State<'a>,
    /// The identities of the values being worded.
    enclosing: RefCell<HashSet<u64>>,
}

impl<'a> Values<'a> {
    pub(super) fn new(
        notation: &'a dyn Notation,
        sources: &'a Sources,
        functions: &'a Functions,
        state: State<'a>,
    ) -> Self {
        Self {
            notation,
            sources,
            functions,
            state,
            enclosing: RefCell::default(),
        }
    }

    pub(super) fn one(&self, value: &Value, detail: &Detail) -> Words {
        let (brief, is_cut) = self.start(value, Place::Alone, BRIEF);
        let mut words = Words {
            brief,
            ..Words::default()
        };
        match detail {
            Detail::Whole(long) if is_cut && !detail.is_spent() => {
                words.whole = Some(long.keep(&self.start(value, Place::Alone, WHOLE).0));
            }
            Detail::Exact if matches!(value.view(), View::Function) => {
                words.exact = Some("function(…)".into());
            }
            Detail::Exact => words.exact = Some(abbreviate(value, BRIEF)),
            _ => {}
        }
        words
    }

    pub(super) fn sequence(&self, values: &[Value], detail: &Detail) -> Words {
        if let [value] = values {
            return self.one(value, detail);
        }
        let shown = Vec::from_iter(values.iter().take(ITEMS).map(|own| self.one(own, detail)));
        let join = |text: fn(&Words) -> &str| {
            let more = (values.len() > ITEMS).then_some("…");
            let texts = shown.iter().map(text).chain(more);
            Vec::from_iter(texts.chain(values.is_empty().then_some("( )"))).join(", ")
        };
        Words {
            brief: join(|own| &own.brief),
            whole: match detail {
                Detail::Whole(long) if shown.iter().any(|own| own.whole.is_some()) => {
                    Some(long.keep(&join(Words::longest)))
                }
                _ => None,
            },
            exact: matches!(detail, Detail::Exact)
                .then(|| join(|own| own.exact.as_deref().unwrap_or_default())),
        }
    }

    /// A function with the arguments that it has, each of which is first shown to `inspect`.
    pub(super) fn call(&self, function: &Function, mut inspect: impl FnMut(&Value)) -> String {
        let callee = function.callee(self.sources);
        (self.notation).call(&callee, &function.arguments, &mut |argument, place| {
            inspect(argument);
            self.start(argument, place, BRIEF).0
        })
    }

    /// The first `length` characters of a value, and whether it has more.
    fn start(&self, value: &Value, place: Place, length: usize) -> (String, bool) {
        let mut text = self.value(value, place, length);
        if text.len() > length && text.chars().count() <= length {
            text = self.value(value, place, length * LONGEST_CHARACTER);
        }
        let end = text.char_indices().nth(length).map(|(end, _)| end);
        if let Some(end) = end {
            text.replace_range(end.., "…");
        }
        (text, end.is_some())
    }

    fn function(&self, function: &Function, place: Place, room: usize) -> String {
        let callee = function.callee(self.sources);
        if function.arguments.is_empty() {
            return placed(callee.name.to_owned(), place);
        }
        let mut room = room.saturating_sub(callee.name.len() + 1);
        let call = (self.notation).call(&callee, &function.arguments, &mut |argument, place| {
            let text = self.value(argument, place, room);
            room = room.saturating_sub(text.len());
            text
        });
        placed(call, place)
    }
}

impl Writer for Values<'_> {
    fn state(&self) -> State<'_> {
        self.state
    }

    fn value(&self, value: &Value, place: Place, room: usize) -> String {
        let identity = value.identity();
        if room == 0 {
            return "…".into();
        }
        if identity.is_some_and(|identity| !self.enclosing.borrow_mut().insert(identity)) {
            return "<cycle>".into();
        }
        let text = deeper(|| self.notation.value(value, place, room, self));
        identity.map(|identity| self.enclosing.borrow_mut().remove(&identity));
        text
    }

    fn other(&self, value: &Value, place: Place, room: usize) -> String {
        let part = |part: &Value, room| self.value(part, Place::Alone, room);
        let applied = |name: &str, parts: &[Value]| {
            enclosed([&format!("{name}("), ", ", ")"], parts, room, part)
        };
        let is_character = |own: Value| own.as_character().is_some();
        match value.view() {
            _ if let Some(function) = self.functions.get(value) => {
                self.function(&function, place, room)
            }
            View::List(list) if !list.iter().take(room + 1).all(is_character) => {
                enclosed(["[", ", ", "]"], list.iter(), room, |own, room| {
                    part(&own, room)
                })
            }
            View::Map(map) if !map.is_empty() => {
                enclosed(["{", ", ", "}"], map.iter(), room, |(key, own), room| {
                    let key = abbreviate(key, room) + " |-> ";
                    enclosed([&key, "", own.map_or("( )", |_| "")], own, room, part)
                })
            }
            View::Vector(vector) => {
                enclosed(["vector(", ", ", ")"], vector.iter(), room, |own, room| {
                    part(&own, room)
                })
            }
            View::Datatype(name, parts @ [_, ..]) => applied(&name.text(), parts),
            View::Tuple(parts) => applied("tuple", parts),
            View::Variant(..) => applied("variant", &value.datatype_elements().unwrap_or_default()),
            View::Record(record) => applied("record", &[record.to_map().into()]),
            _ => abbreviate(value, room),
        }
    }
}
