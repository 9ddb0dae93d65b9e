//! What the search for one configuration's steps keeps: its input, its limits and what went wrong.

use std::cell::{Cell, RefCell};
use std::ops::ControlFlow;
use std::rc::Rc;

use base::deeper;
use funcons::{Error, ErrorKind, Host, Registry, Span, Value, View};

use super::entities::{Entities, Input};
use super::independence::Monitor;
use super::rulebook::Rulebook;
use super::stepping::{Surroundings, Transition};
use crate::rules::{Bindings, Found, Reading, Setting, World, build};
use crate::terms::{Application, Term, Terms};

/// How deep premises may nest in one step.
const MAX_DEPTH: usize = 20_000;
/// How many rewrites one premise may take.
const MAX_REWRITES: usize = 10_000_000;

thread_local! {
    /// Shared by all searches, since testing a type starts one inside another.
    static DEPTH: Cell<usize> = const { Cell::new(0) };
}

/// Which of a term's steps to find.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Extent {
    First,
    /// All, but that an argument which can only be rewritten goes before the others, as may one whose
    /// steps are [local](super::independence). Their order makes no difference.
    Enough,
    All,
}

type KnownStep = (Rc<Application>, Surroundings, Option<Transition>);

/// The search for the steps of one configuration.
pub(super) struct Search<'a, 'h> {
    pub(super) book: &'a Rulebook,
    pub(super) extent: Extent,
    /// A random number that decides what `some-element` gives.
    pub(super) chance: Option<u64>,
    pub(super) had_choice: Cell<bool>,
    pub(super) monitor: Option<&'a Monitor<'a>>,
    /// How many terms have been searched.
    pub(super) work: Cell<u64>,
    host: Option<(RefCell<&'a mut (dyn Host + 'h)>, &'a Input)>,
    /// A term whose step the focus has found already.
    known: RefCell<Option<KnownStep>>,
    /// The first term found that has no step, and why.
    culprit: RefCell<Option<(Rc<Application>, Option<String>)>>,
    /// What ends the search, and the run.
    trouble: RefCell<Option<Error>>,
}

impl<'a, 'h> Search<'a, 'h> {
    pub(super) fn new(book: &'a Rulebook) -> Self {
        Self {
            book,
            extent: Extent::First,
            chance: None,
            had_choice: Cell::default(),
            monitor: None,
            work: Cell::default(),
            host: None,
            known: RefCell::default(),
            culprit: RefCell::default(),
            trouble: RefCell::default(),
        }
    }

    pub(super) fn reading(
        book: &'a Rulebook,
        host: &'a mut (dyn Host + 'h),
        input: &'a Input,
    ) -> Self {
        Self {
            host: Some((host.into(), input)),
            ..Self::new(book)
        }
    }

    /// Fails if the search was given up.
    pub(super) fn check(&self) -> Result<(), Error> {
        self.trouble.take().map_or(Ok(()), Err)
    }

    /// The error for a search that found no step.
    pub(super) fn stuck(&self) -> Error {
        let Some((term, explanation)) = self.culprit.take() else {
            return ErrorKind::Malformed("no rule applies".into()).at(None);
        };
        let shown = |argument: &Term| match argument {
            Term::Value(value) => value.clone(),
            computation => Value::quoted(computation.written()),
        };
        let kind = ErrorKind::Stuck {
            funcon: term.head.name,
            arguments: term.arguments.iter().map(shown).collect(),
            explanation,
        };
        term.place.error(kind)
    }

    pub(super) fn give_up(&self, kind: ErrorKind, span: Option<Span>) {
        self.trouble.borrow_mut().get_or_insert(kind.at(span));
    }

    /// Whether the search may go on to its `count`th rewrite in a row.
    pub(super) fn may_rewrite(&self, count: usize) -> bool {
        if count > MAX_REWRITES {
            let message = format!("a premise needs more than {MAX_REWRITES} rewrites");
            self.give_up(ErrorKind::Limit(message), None);
        }
        if self.book.is_interrupted() {
            self.give_up(ErrorKind::Interrupted, None);
        }
        self.trouble.borrow().is_none()
    }

    /// Runs one level of the search, unless it is given up.
    pub(super) fn nested<T>(&self, span: Option<Span>, search: impl FnOnce() -> Vec<T>) -> Vec<T> {
        if DEPTH.get() >= MAX_DEPTH {
            let message = format!("a step needs more than {MAX_DEPTH} nested rules");
            self.give_up(ErrorKind::Limit(message), span);
        }
        if !self.may_rewrite(0) {
            return Vec::new();
        }
        self.work.set(self.work.get() + 1);
        DEPTH.set(DEPTH.get() + 1);
        let found = deeper(search);
        DEPTH.set(DEPTH.get() - 1);
        found
    }

    /// The input value after the `consumed` that this step has taken: `null-value` at the end.
    pub(super) fn input(&self, consumed: usize) -> Value {
        let Some((host, input)) = &self.host else {
            return Value::NULL;
        };
        let (mut read, position) = (input.read.borrow_mut(), input.used + consumed);
        if read.len() == position {
            read.extend(host.borrow_mut().read().unwrap_or_else(|error| {
                self.give_up(ErrorKind::Io(error), None);
                None
            }));
        }
        read.get(position).cloned().unwrap_or(Value::NULL)
    }

    pub(super) fn remember(
        &self,
        term: Rc<Application>,
        around: Surroundings,
        step: Option<Transition>,
    ) {
        self.known.replace(Some((term, around, step)));
    }

    pub(super) fn recall(
        &self,
        term: &Rc<Application>,
        around: &Surroundings,
    ) -> Option<Vec<Transition>> {
        let known = self.known.borrow();
        let (known, surroundings, step) = known.as_ref()?;
        (Rc::ptr_eq(known, term) && surroundings == around).then(|| Vec::from_iter(step.clone()))
    }

    /// Notes a term that has no step.
    pub(super) fn blame(&self, term: &Rc<Application>, why: Option<String>) {
        self.culprit
            .borrow_mut()
            .get_or_insert((Rc::clone(term), why));
    }

    /// Matches the values of some entities.
    pub(super) fn read(
        &self,
        readings: &[Reading],
        entities: &Entities,
        bindings: &mut Bindings,
        found: Found,
    ) -> ControlFlow<()> {
        let Some(((name, patterns), others)) = readings.split_first() else {
            return found(bindings);
        };
        patterns.matches(self, &entities.get(*name), bindings, &mut |bindings| {
            self.read(others, entities, bindings, found)
        })
    }

    /// `entities` with some set, unless a term for one has no values.
    pub(super) fn set(
        &self,
        settings: &[Setting],
        entities: &Entities,
        bindings: &Bindings,
        span: Option<Span>,
    ) -> Option<Entities> {
        settings
            .iter()
            .try_fold(entities.clone(), |entities, (name, terms)| {
                Some(entities.with(*name, self.values(build(terms, bindings, span))?))
            })
    }
}

impl World for Search<'_, '_> {
    fn registry(&self) -> &Registry {
        &self.book.registry
    }

    fn evaluate(&self, terms: Terms) -> Option<Terms> {
        self.values(terms)
    }

    fn computation(&self, abstraction: &Value) -> Terms {
        match abstraction.view() {
            View::Abstraction(term) => self.book.definitions.terms(term.arguments()),
            _ => Terms::default(),
        }
    }
}
