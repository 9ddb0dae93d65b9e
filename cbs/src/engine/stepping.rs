//! Finding the steps of a term: inside an argument, by a rule, or natively.

use std::cell::{Cell, RefCell};
use std::ops::ControlFlow;
use std::rc::Rc;

use funcons::{Error, ErrorKind, Host, Registry, Span, Value, View};

use super::attempt::Attempt;
use super::entities::{Entities, Input};
use super::focus::{Advance, Focus};
use super::rulebook::{Rulebook, Ruled};
use crate::deeper;
use crate::rules::{Bindings, Found, Reading, Rule, Setting, World, build};
use crate::terms::{Application, Term, Terms};

/// How deep premises may nest in one step.
const MAX_DEPTH: usize = 20_000;
/// How many rewrites one premise may take.
const MAX_REWRITES: usize = 10_000_000;

thread_local! {
    /// Shared by all searches, since testing a type starts one inside another.
    static DEPTH: Cell<usize> = const { Cell::new(0) };
}

/// What a step starts from, besides the term.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Surroundings {
    /// The input values that earlier premises of this step have taken.
    pub(super) consumed: usize,
    pub(super) only_rewrites: bool,
    /// The signals and input that a premise above hands down, such as the value for a `hole`.
    pub(super) offered: Entities,
    /// The contextual and the mutable entities.
    pub(super) entities: Entities,
}

#[derive(Clone)]
pub(super) struct Transition {
    pub(super) terms: Terms,
    pub(super) entities: Entities,
    /// The input, output and control entities that are not empty.
    pub(super) labels: Entities,
    pub(super) consumed: usize,
    pub(super) is_rewrite: bool,
    pub(super) origin: Origin,
}

/// The innermost term that changed, and the position of its rule.
pub(super) type Origin = (Rc<Application>, Option<Span>);

impl Transition {
    pub(super) fn rewrite(origin: Origin, terms: Terms, around: &Surroundings) -> Self {
        Self {
            terms,
            entities: around.entities.clone(),
            labels: Entities::default(),
            consumed: around.consumed,
            is_rewrite: true,
            origin,
        }
    }
}

/// Which of a term's steps to find.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Extent {
    First,
    /// All, but that an argument which can only be rewritten goes before the later ones.
    /// Rewrites commute with every other step, so their order makes no difference.
    Enough,
    All,
}

/// The search for the steps of one configuration.
pub(super) struct Search<'a, 'h> {
    pub(super) book: &'a Rulebook,
    pub(super) extent: Extent,
    /// A random number that decides what `some-element` gives.
    pub(super) chance: Option<u64>,
    pub(super) had_choice: Cell<bool>,
    host: Option<(RefCell<&'a mut (dyn Host + 'h)>, &'a Input)>,
    /// A term whose step the focus has found already.
    known: RefCell<Option<(Rc<Application>, Surroundings, Option<Transition>)>>,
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
        kind.at(term.span)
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
    fn nested<T>(&self, span: Option<Span>, search: impl FnOnce() -> Vec<T>) -> Vec<T> {
        if DEPTH.get() >= MAX_DEPTH {
            let message = format!("a step needs more than {MAX_DEPTH} nested rules");
            self.give_up(ErrorKind::Limit(message), span);
        }
        if !self.may_rewrite(0) {
            return Vec::new();
        }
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

    /// The steps of the terms that are not values and that `may_step`, each with the whole sequence after it.
    pub(super) fn step_sequence(
        &self,
        terms: &Terms,
        may_step: impl Fn(usize) -> bool,
        around: &Surroundings,
    ) -> Vec<Transition> {
        let mut all = Vec::new();
        for (index, term) in terms
            .iter()
            .enumerate()
            .filter(|(index, _)| may_step(*index))
        {
            let Term::Apply(term) = term else { continue };
            let mut steps = self.step(term, around);
            for step in &mut steps {
                step.terms = terms.replacing(index, std::mem::take(&mut step.terms));
            }
            let goes_first = (self.extent == Extent::Enough || around.only_rewrites)
                && !steps.is_empty()
                && steps.iter().all(|step| step.is_rewrite);
            if self.extent == Extent::First || goes_first {
                return steps;
            }
            all.extend(steps);
        }
        all
    }

    pub(super) fn step(&self, term: &Rc<Application>, around: &Surroundings) -> Vec<Transition> {
        if let Some((known, surroundings, step)) = &*self.known.borrow()
            && Rc::ptr_eq(known, term)
            && surroundings == around
        {
            return Vec::from_iter(step.clone());
        }
        let strictness = self.book.strictness(term);
        match strictness.first_unfinished(&term.arguments) {
            Some(_) => self.step_inside(term, |index| strictness.covers(index), around),
            None => self.step_here(term, around, false),
        }
    }

    fn step_inside(
        &self,
        term: &Application,
        may_step: impl Fn(usize) -> bool,
        around: &Surroundings,
    ) -> Vec<Transition> {
        let mut steps = self.nested(term.span, || {
            self.step_sequence(&term.arguments, may_step, around)
        });
        for step in &mut steps {
            step.terms = Term::apply(term.head, std::mem::take(&mut step.terms), term.span).into();
        }
        steps
    }

    /// The steps of a term whose strict arguments are values. It `may_splice` where it is not in
    /// the place of a computation.
    pub(super) fn step_here(
        &self,
        term: &Rc<Application>,
        around: &Surroundings,
        may_splice: bool,
    ) -> Vec<Transition> {
        self.nested(term.span, || {
            let funcon = self.book.funcons.get(&term.head.name);
            let steps = funcon.map(|funcon| self.by_rules(funcon, term, around, may_splice));
            if let Some(steps) = steps.filter(|steps| !steps.is_empty()) {
                return steps;
            }
            let rewrite = |terms| Transition::rewrite((Rc::clone(term), None), terms, around);
            match self.natively(term) {
                Ok(results) => return results.into_iter().map(rewrite).collect(),
                Err(_) if around.only_rewrites => {}
                Err(why) => {
                    _ = self
                        .culprit
                        .borrow_mut()
                        .get_or_insert((Rc::clone(term), why))
                }
            }
            Vec::new()
        })
    }

    fn by_rules(
        &self,
        funcon: &Ruled,
        term: &Rc<Application>,
        around: &Surroundings,
        may_splice: bool,
    ) -> Vec<Transition> {
        let attempt = Attempt::new(self, term, around, may_splice);
        let bindings = &mut vec![Terms::default(); funcon.slots];
        let mut try_rules = |rules: &[Rule], is_ordered: bool| {
            for rule in rules
                .iter()
                .take_while(|_| !is_ordered || !attempt.has_found())
            {
                let _ = attempt.rule(rule, bindings);
            }
        };
        let plain = funcon.rules.partition_point(|rule| !rule.is_otherwise);
        // The second rule for `index` also covers position 1, and would then give no value.
        try_rules(
            &funcon.rules[..plain],
            self.extent == Extent::First || term.head.is("index"),
        );
        for &demanded in funcon.demanded.iter().take_while(|_| !attempt.has_found()) {
            let rewriting = Surroundings {
                only_rewrites: true,
                ..around.clone()
            };
            let steps = self.step_inside(term, |index| index == demanded, &rewriting);
            if !steps.is_empty() {
                return steps;
            }
        }
        try_rules(&funcon.rules[plain..], true);
        attempt.into_found()
    }

    /// What the terms become when they are rewritten for as long as they can be.
    pub(super) fn normal_forms(&self, terms: Terms) -> Vec<Terms> {
        if terms.are_values() {
            return vec![terms];
        }
        self.nested(None, || match self.extent {
            Extent::First => Vec::from_iter(self.first_normal_form(terms)),
            _ => self.all_normal_forms(terms),
        })
    }

    fn first_normal_form(&self, terms: Terms) -> Option<Terms> {
        let mut focus = Focus::new(terms, Entities::default());
        for _ in (0..).take_while(|&count| self.may_rewrite(count)) {
            match focus.advance(self, true) {
                Advance::Step(..) => {}
                Advance::Finished(values) => return Some(values),
                Advance::Stuck => return Some(focus.into_terms()),
            }
        }
        None
    }

    fn all_normal_forms(&self, terms: Terms) -> Vec<Terms> {
        let around = Surroundings {
            only_rewrites: true,
            ..Surroundings::default()
        };
        let (mut pending, mut finished) = (vec![terms], Vec::new());
        for _ in (0..).take_while(|&count| self.may_rewrite(count)) {
            let Some(terms) = pending.pop() else { break };
            let rewrites = self.step_sequence(&terms, |_| true, &around);
            if rewrites.is_empty() && !finished.contains(&terms) {
                finished.push(terms);
            }
            pending.extend(rewrites.into_iter().rev().map(|rewrite| rewrite.terms));
        }
        finished
    }

    /// The sequences of values that terms can be rewritten to.
    pub(super) fn results(&self, terms: Terms) -> Vec<Terms> {
        let mut forms = self.normal_forms(terms);
        forms.retain(Terms::are_values);
        forms
    }

    pub(super) fn values(&self, terms: Terms) -> Option<Terms> {
        match terms.are_values() {
            true => Some(terms),
            false => self.results(terms).into_iter().next(),
        }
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
            View::Abstraction(term) => Term::read(term.arguments(), &self.book.definitions),
            _ => Terms::default(),
        }
    }
}
