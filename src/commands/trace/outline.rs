//! The functions and the cases that a program's term spells out, found by their funcons alone.

use std::collections::HashMap;
use std::rc::Rc;

use base::deeper;
use funcons::{Funcon, Registry, Span, Symbol, Term, TermKind, Value, View};

/// The address of a term, which a closure and a step share with the program.
type Key = *const TermKind;

pub(super) struct Outline<'a> {
    registry: &'a Registry,
    /// By their bodies.
    functions: HashMap<Key, Rc<Code>>,
    cases: HashMap<Key, Rc<Case>>,
}

/// A function as it is written.
pub(super) struct Code {
    /// The identifier that its definition binds.
    pub(super) name: Option<Rc<str>>,
    pub(super) phrase: Option<Span>,
    /// The function around it.
    outer: Option<Rc<Self>>,
    /// Whether it is only the further parameters of that function.
    is_sequel: bool,
}

/// One of the `case-match`es that are tried in turn.
pub(super) struct Case {
    /// Counted from 1.
    pub(super) number: usize,
    pub(super) count: usize,
    pub(super) pattern: Span,
    /// The strings in the pattern in order, among which are its variables.
    pub(super) identifiers: Vec<Value>,
    /// Whether its body is `if-true-else(GUARD, …, fail)`.
    pub(super) is_guarded: bool,
}

/// What is known of a term from those around it.
#[derive(Clone, Default)]
struct Context {
    name: Option<Rc<str>>,
    span: Option<Span>,
    function: Option<Rc<Code>>,
    /// Whether that function has so far only bound its parameter.
    is_heading: bool,
}

impl Code {
    pub(super) fn is_directly_inside(&self, other: &Self) -> bool {
        (self.outer.as_deref()).is_some_and(|outer| std::ptr::eq(outer, other))
    }

    /// The function that has its parameters, and how many of them come before its own.
    pub(super) fn whole(&self) -> (&Self, usize) {
        let (mut code, mut earlier) = (self, 0);
        while let Some(outer) = code.outer.as_deref().filter(|_| code.is_sequel) {
            (code, earlier) = (outer, earlier + 1);
        }
        (code, earlier)
    }
}

impl Drop for Code {
    fn drop(&mut self) {
        deeper(|| self.outer = None);
    }
}

impl<'a> Outline<'a> {
    /// The program must outlive it.
    pub(super) fn of(program: &'a Term, registry: &'a Registry) -> Self {
        let mut outline = Self {
            registry,
            functions: HashMap::new(),
            cases: HashMap::new(),
        };
        outline.visit(program, Context::default());
        outline
    }

    /// The code of a function value, unless a library or a funcon's definition made it.
    pub(super) fn code(&self, function: &Value) -> Option<&Rc<Code>> {
        let elements = function.datatype_elements()?;
        match elements.first()?.view() {
            View::Abstraction(term) => self.functions.get(&key(term.arguments().first()?)),
            _ => None,
        }
    }

    pub(super) fn case(&self, term: &Term) -> Option<&Rc<Case>> {
        self.cases.get(&key(term))
    }

    /// If `term` is a definition: the index of the argument that it names, and the name.
    pub(super) fn definition(&self, term: &Term) -> Option<(usize, Rc<str>)> {
        let [first, second] = term.arguments() else {
            return None;
        };
        let inside = |term: &Term, funcon| match term.arguments() {
            [name] if self.head(term) == funcon => text(name),
            _ => None,
        };
        let (index, name) = match self.head(term) {
            b"match" => (0, inside(second, b"pattern-bind".as_slice())?),
            b"assign" | b"initialise-variable" => (1, inside(first, b"bound-value".as_slice())?),
            b"variant" | b"tuple" | b"list" | b"print" | b"" => return None,
            _ => (1, text(first)?),
        };
        // That would be a parameter.
        (self.head(&term.arguments()[index]) != b"given").then_some((index, name))
    }

    /// The name of the outermost funcon, never an alias.
    fn head(&self, term: &Term) -> &'static [u8] {
        let funcon = term.head().and_then(|name| self.registry.get(name));
        funcon.map(Funcon::name).map_or(b"", Symbol::bytes)
    }

    fn visit(&mut self, term: &Term, mut context: Context) {
        context.span = term.span().or(context.span);
        let head = self.head(term);
        if let (b"function", [abstraction]) = (head, term.arguments())
            && let (b"closure" | b"abstraction", [body]) =
                (self.head(abstraction), abstraction.arguments())
        {
            return self.function(term, body, context);
        }
        if matches!(head, b"else" | b"case-match" | b"case-match-loosely") {
            return self.alternatives(term, context, false);
        }
        let last = term.arguments().len().saturating_sub(1);
        let binds = matches!((head, term.arguments()), (b"scope", [bindings, _])
            if matches!(self.head(bindings), b"map" | b"bind-value"));
        let named = match head {
            b"thunk" | b"closure" | b"allocate-initialised-variable" => {
                context.name.clone().map(|name| (last, name))
            }
            _ => self.definition(term),
        };
        for (index, argument) in term.arguments().iter().enumerate() {
            let name = named.clone().filter(|(own, _)| *own == index);
            let (inner, name) = match argument.arguments() {
                [key, value] if head == b"map" && text(key).is_some() => (value, text(key)),
                _ => (argument, name.map(|(_, name)| name)),
            };
            let context = Context {
                name,
                is_heading: context.is_heading && binds && index == last,
                ..context.clone()
            };
            deeper(|| self.visit(inner, context));
        }
    }

    fn function(&mut self, term: &Term, body: &Term, context: Context) {
        let phrase = term.span().or(term.origin()).or(context.span);
        let code = Rc::new(Code {
            name: context.name,
            phrase,
            is_sequel: context.is_heading,
            outer: context.function,
        });
        self.functions.insert(key(body), code.clone());
        let inner = Context {
            name: None,
            span: phrase,
            function: Some(code),
            is_heading: true,
        };
        deeper(|| self.alternatives(body, inner, true));
    }

    /// Numbers the cases among the alternatives of `term`, which may be its only one.
    fn alternatives(&mut self, term: &Term, context: Context, is_body: bool) {
        let (mut pending, mut cases) = (vec![term], Vec::new());
        let context = Context {
            name: None,
            span: term.span().or(context.span),
            ..context
        };
        while let Some(term) = pending.pop() {
            let inner = match (self.head(term), term.arguments()) {
                (b"else", alternatives) => {
                    pending.extend(alternatives.iter().rev());
                    continue;
                }
                (b"case-match" | b"case-match-loosely", parts) => {
                    // A case without a position is the translation's own.
                    if let (Some(span), [pattern, body]) = (term.span(), parts) {
                        cases.push((term, pattern.span().unwrap_or(span), pattern, body));
                    }
                    parts
                }
                _ => std::slice::from_ref(term),
            };
            let context = Context {
                is_heading: context.is_heading && cases.is_empty(),
                ..context.clone()
            };
            (inner.iter()).for_each(|part| deeper(|| self.visit(part, context.clone())));
        }
        if let [(_, _, pattern, _)] = cases[..]
            && is_body
            && matches!(self.head(pattern), b"pattern-bind" | b"pattern-any")
        {
            // It is a parameter, whose value the call shows.
            return;
        }
        for (&(term, span, pattern, body), number) in cases.iter().zip(1..) {
            let otherwise = body.arguments().last().map(|last| self.head(last));
            let case = Case {
                number,
                count: cases.len(),
                pattern: span,
                identifiers: pattern.subterms().filter_map(literal).cloned().collect(),
                is_guarded: self.head(body) == b"if-true-else" && otherwise == Some(b"fail"),
            };
            self.cases.insert(key(term), Rc::new(case));
        }
    }
}

fn key(term: &Term) -> Key {
    term.kind()
}

fn literal(term: &Term) -> Option<&Value> {
    match term.kind() {
        TermKind::Literal(value) => Some(value),
        _ => None,
    }
}

fn text(term: &Term) -> Option<Rc<str>> {
    let text = literal(term)?.to_text()?;
    (!text.is_empty()).then(|| text.into())
}
