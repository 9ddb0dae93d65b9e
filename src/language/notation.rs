//! How a language writes the values and calls of a running program.

use funcons::Value;
use funcons::trace::State;

/// The most arguments shown of one call.
const ARGUMENTS: usize = 12;

/// Where a value stands.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Place {
    Alone,
    /// After a function or a constructor, where it may need parentheses.
    Argument,
}

/// A function that is being applied.
pub(crate) struct Callee<'a> {
    /// Its name, or else the start of its text.
    pub(crate) name: &'a str,
    pub(crate) definition: Definition<'a>,
    /// How many arguments it had been given when it got this name.
    pub(crate) supplied: usize,
}

#[derive(Clone, Copy)]
pub(crate) enum Definition<'a> {
    /// The text of a function of the program.
    Phrase(&'a str),
    /// The identifier of one from a library.
    Library(&'a str),
}

/// Writes for a [`Notation`]. Each method gives about the first `room` bytes, and at least as many.
pub(crate) trait Writer {
    fn state(&self) -> State<'_>;

    /// A part of a value. This ends cycles.
    fn value(&self, value: &Value, place: Place, room: usize) -> String;

    /// A value for which the language has no syntax: a function by its name, and anything else as
    /// a funcon term.
    fn other(&self, value: &Value, place: Place, room: usize) -> String;
}

/// Words one argument of a call.
pub(crate) type Argument<'a> = &'a mut dyn FnMut(&Value, Place) -> String;

/// A language's syntax for values and calls. By default, it is that of funcon terms.
pub(crate) trait Notation {
    /// About the first `room` bytes of a value, and at least as many.
    fn value(&self, value: &Value, place: Place, room: usize, writer: &dyn Writer) -> String {
        writer.other(value, place, room)
    }

    /// A function applied to one argument after another, or to none.
    fn call(&self, callee: &Callee, arguments: &[Value], word: Argument) -> String {
        bracketed(callee, arguments, |argument| vec![argument.clone()], word)
    }

    /// The name under which programs know an identifier of the library.
    fn name<'a>(&self, id: &'a str) -> &'a str {
        id
    }

    /// Whether a call with this argument may go on with more.
    fn is_curried(&self, _argument: &Value) -> bool {
        true
    }

    /// Whether applying this function is an operation, which nobody thinks of as a call.
    fn is_operation(&self, callee: &Callee) -> bool {
        let is_library = matches!(callee.definition, Definition::Library(_));
        is_library && operator(callee.name).is_some()
    }

    /// Whether a function's arguments get their values only while it runs.
    fn is_lazy(&self) -> bool {
        false
    }

    /// The value that the program matches, given the one that its translation does.
    fn subject(&self, value: &Value) -> Value {
        value.clone()
    }
}

/// The notation of funcon terms.
pub(super) struct Terms;

impl Notation for Terms {}

/// The `+` of the name `(+)`.
pub(super) fn operator(name: &str) -> Option<&str> {
    name.strip_prefix('(')?.strip_suffix(')')
}

/// `text`, in parentheses if it has several words and is an argument.
pub(crate) fn placed(text: String, place: Place) -> String {
    match place == Place::Argument && text.contains(' ') {
        true => format!("({text})"),
        false => text,
    }
}

/// `f a b`
pub(super) fn juxtaposed(callee: &Callee, arguments: impl Iterator<Item = String>) -> String {
    let function = placed(callee.name.to_owned(), Place::Argument);
    arguments.fold(function, |call, argument| call + " " + &argument)
}

/// `f(a, b)(c)`, where each argument is made of its `parts`.
pub(super) fn bracketed(
    callee: &Callee,
    arguments: &[Value],
    parts: impl Fn(&Value) -> Vec<Value>,
    word: Argument,
) -> String {
    let mut call = placed(callee.name.to_owned(), Place::Argument);
    for parts in arguments.iter().map(parts) {
        let shown = parts.iter().take(ARGUMENTS);
        let more = (parts.len() > ARGUMENTS).then(|| "…".to_owned());
        let shown = shown.map(|part| word(part, Place::Alone)).chain(more);
        call += &format!("({})", Vec::from_iter(shown).join(", "));
    }
    call
}

/// The components of a tuple, or else the value itself.
pub(super) fn components(value: &Value) -> Vec<Value> {
    (value.as_tuple()).map_or_else(|| vec![value.clone()], <[Value]>::to_vec)
}

/// The items between brackets, for as long as there is `room`. Each is told how much is left.
pub(crate) fn enclosed<T>(
    [open, separator, close]: [&str; 3],
    items: impl IntoIterator<Item = T>,
    room: usize,
    word: impl Fn(T, usize) -> String,
) -> String {
    let mut text = open.to_owned();
    for (index, item) in items.into_iter().enumerate() {
        text += if index == 0 { "" } else { separator };
        if text.len() >= room {
            return text + "…";
        }
        text += &word(item, room - text.len());
    }
    text + close
}
