//! What each function value is called.
//!
//! A function that the program writes has the name of its definition, or else is known by its text.
//! The rest is learnt on the way: a library's function by how it is first looked up, a partial
//! application by its function and arguments, and either by a definition that then names it.

use std::rc::Rc;

use funcons::{Span, Value, View};

use super::memory::Memory;
use super::outline::{Code, Outline};
use crate::language::notation::{Callee, Definition, Notation, Place, placed};
use crate::source::Sources;

const UNKNOWN: &str = "<fun>";
/// The most characters of a function's text that stand for it.
const PHRASE_LENGTH: usize = 32;

#[derive(Clone)]
pub(super) struct Function {
    name: Rc<str>,
    is_anonymous: bool,
    origin: Origin,
    /// How many arguments it had when it got its name.
    supplied: usize,
    /// Those that it has been given since.
    pub(super) arguments: Vec<Value>,
    /// The code that will take its next argument.
    code: Option<Rc<Code>>,
}

#[derive(Clone)]
enum Origin {
    Phrase(Option<Span>),
    Library(Rc<str>),
}

pub(super) struct Functions<'a> {
    pub(super) outline: Outline<'a>,
    sources: &'a Sources,
    /// Whether the language writes a function that gives a function as one of several parameters.
    curries: bool,
    /// The latest partial application, which is most often applied at once and never again.
    latest: Option<(Value, Function)>,
    known: Memory<Function>,
}

impl Function {
    pub(super) fn callee<'f>(&'f self, sources: &'f Sources) -> Callee<'f> {
        Callee {
            name: &self.name,
            definition: match &self.origin {
                Origin::Phrase(span) => Definition::Phrase(span.map_or("", |at| text(sources, at))),
                Origin::Library(id) => Definition::Library(id),
            },
            supplied: self.supplied,
        }
    }

    /// Where the program writes it.
    pub(super) fn phrase(&self) -> Option<Span> {
        match self.origin {
            Origin::Phrase(span) => span,
            Origin::Library(_) => None,
        }
    }

    /// Whether the program writes its body.
    pub(super) fn is_written(&self) -> bool {
        self.code.is_some()
    }

    fn of_library(name: Rc<str>, is_anonymous: bool) -> Self {
        Self {
            origin: Origin::Library(name.clone()),
            name,
            is_anonymous,
            supplied: 0,
            arguments: Vec::new(),
            code: None,
        }
    }
}

impl<'a> Functions<'a> {
    pub(super) fn new(outline: Outline<'a>, sources: &'a Sources, curries: bool) -> Self {
        Self {
            outline,
            curries,
            sources,
            latest: None,
            known: Memory::new(),
        }
    }

    /// What `value` is called, if it is a function.
    pub(super) fn get(&self, value: &Value) -> Option<Function> {
        if !is_function(value) {
            return None;
        }
        let known = self.learnt(value).cloned().or_else(|| self.written(value));
        Some(known.unwrap_or_else(|| Function::of_library(UNKNOWN.into(), true)))
    }

    /// As [`Self::get`], for a function that is about to be applied, perhaps for the `last` time.
    pub(super) fn applied(&mut self, value: &Value, is_last: bool) -> Option<Function> {
        let is_spent = |(own, _): &mut (Value, Function)| is_last && own.is_identical(value);
        if let Some((_, function)) = self.latest.take_if(is_spent) {
            return Some(function);
        }
        self.known.touch(value);
        self.get(value)
    }

    /// Whether `result` is `function` waiting for more than its arguments. If so, that is its name.
    pub(super) fn is_partial(&mut self, function: &Function, result: &Value) -> bool {
        if !is_function(result) || self.learnt(result).is_some() {
            return false;
        }
        let code = self.outline.code(result).cloned();
        match (&function.code, &code) {
            (Some(outer), Some(inner))
                if inner.name.is_none() && inner.is_directly_inside(outer) => {}
            (None, None) => {}
            _ => return false,
        }
        let partial = Function {
            code,
            ..function.clone()
        };
        if let Some((value, earlier)) = self.latest.replace((result.clone(), partial)) {
            self.learn(value, earlier);
        }
        true
    }

    /// Notes that `value` is bound to `id`, which names a function that the program does not write.
    pub(super) fn looked_up(&mut self, value: &Value, id: &Value, notation: &dyn Notation) {
        if is_function(value)
            && self
                .learnt(value)
                .is_none_or(|own| own.is_anonymous && own.arguments.is_empty())
            && self.outline.code(value).is_none()
            && let Some(id) = id.to_text()
        {
            let name = notation.name(&id);
            self.learn(value.clone(), Function::of_library(name.into(), false));
        }
    }

    /// Notes that the phrase at `span` gave `value`, which may have no better name.
    pub(super) fn computed(&mut self, value: &Value, span: Span) {
        if is_function(value) && self.learnt(value).is_none() && self.outline.code(value).is_none()
        {
            let name = start_of(text(self.sources, span), PHRASE_LENGTH);
            self.learn(value.clone(), Function::of_library(name.into(), true));
        }
    }

    /// Notes that a definition gives `value` this name, which it takes unless it has one.
    pub(super) fn defined(&mut self, value: &Value, name: &Rc<str>) {
        let lacks_name = |own: &Function| own.is_anonymous || !own.arguments.is_empty();
        if let Some(function) = self.applied(value, false).filter(lacks_name) {
            let named = Function {
                name: name.clone(),
                is_anonymous: false,
                supplied: function.supplied + function.arguments.len(),
                arguments: Vec::new(),
                ..function
            };
            self.learn(value.clone(), named);
        }
    }

    fn learnt(&self, value: &Value) -> Option<&Function> {
        match &self.latest {
            Some((own, function)) if own.is_identical(value) => Some(function),
            _ => self.known.get(value),
        }
    }

    fn learn(&mut self, value: Value, function: Function) {
        self.latest.take_if(|(own, _)| own.is_identical(&value));
        self.known.insert(value, function.name.clone(), function);
    }

    fn written(&self, value: &Value) -> Option<Function> {
        let code = self.outline.code(value)?;
        let (whole, supplied) = match self.curries {
            true => code.whole(),
            false => (&**code, 0),
        };
        let phrase = || {
            let text = whole.phrase.map_or(UNKNOWN, |at| text(self.sources, at));
            let bare = text.strip_prefix('(').and_then(|own| own.strip_suffix(')'));
            start_of(bare.unwrap_or(text), PHRASE_LENGTH).into()
        };
        let name = whole.name.clone().unwrap_or_else(phrase);
        Some(Function {
            name: match supplied {
                0 => name,
                _ => (placed(name.to_string(), Place::Argument) + &" _".repeat(supplied)).into(),
            },
            is_anonymous: code.name.is_none(),
            origin: Origin::Phrase(whole.phrase),
            supplied,
            arguments: Vec::new(),
            code: Some(code.clone()),
        })
    }
}

fn is_function(value: &Value) -> bool {
    matches!(value.view(), View::Function)
}

pub(super) fn text(sources: &Sources, span: Span) -> &str {
    let range = span.start as usize..span.end as usize;
    sources.text(span.source).get(range).unwrap_or_default()
}

/// The first `length` characters of a phrase, on one line.
pub(super) fn start_of(phrase: &str, length: usize) -> String {
    let lines = phrase
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty());
    let mut characters = lines
        .flat_map(|line| [' '].into_iter().chain(line.chars()))
        .skip(1);
    let start = String::from_iter(characters.by_ref().take(length));
    match characters.next() {
        Some(_) => format!("{}…", start.trim_end()),
        None => start,
    }
}
