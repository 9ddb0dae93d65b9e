//! Finding the steps of a term: inside an argument, natively, or by a rule.

use std::cell::{Cell, RefCell};

use funcons::{Error, ErrorKind, Fault, Host, Span, Symbol, Term, Value};

use super::entities::{Entities, Input};
use super::{Change, Configuration, Engine};
use crate::deeper;
use crate::definitions::{Declared, Role};
use crate::matching::{literals, value_of, values_of};

/// How deep premises and arguments may nest in one step.
const MAX_DEPTH: usize = 20_000;
/// How many rewrites one premise may take.
const MAX_REWRITES: usize = 10_000_000;

thread_local! {
    /// Shared by all searches, since evaluating a type starts one inside another.
    static DEPTH: Cell<usize> = const { Cell::new(0) };
}

/// What a step starts from, besides the term.
#[derive(Clone, Default)]
pub(super) struct Surroundings {
    /// The contextual and the mutable entities.
    pub(super) entities: Entities,
    /// The control signals that a premise above asks for, such as the value for a `hole`.
    pub(super) offered: Entities,
    /// The input values that earlier premises of this step have taken.
    pub(super) consumed: usize,
    pub(super) only_rewrites: bool,
}

#[derive(Clone)]
pub(super) struct Transition {
    pub(super) terms: Vec<Term>,
    pub(super) entities: Entities,
    /// The input, output and control entities that are not empty.
    pub(super) labels: Entities,
    pub(super) consumed: usize,
    pub(super) is_rewrite: bool,
    /// The innermost term that changed, and the position of its rule.
    pub(super) origin: (Term, Option<Span>),
}

impl Transition {
    pub(super) fn rewrite(
        from: &Term,
        to: Vec<Term>,
        rule: Option<Span>,
        around: &Surroundings,
    ) -> Self {
        let (entities, consumed) = (around.entities.clone(), around.consumed);
        Self {
            terms: to,
            entities,
            labels: Entities::default(),
            consumed,
            is_rewrite: true,
            origin: (from.clone(), rule),
        }
    }

    pub(super) fn output(&self) -> &[Value] {
        self.labels.get("standard-out".into()).unwrap_or_default()
    }

    pub(super) fn changes(&self, before: &Entities) -> Vec<Change> {
        let changed = self.entities.iter().filter(|&(name, values)| {
            !self.entities.is_same(before) && before.get(name) != Some(values)
        });
        changed
            .chain(self.labels.iter())
            .map(|(entity, values)| Change {
                entity,
                values: values.to_vec(),
            })
            .collect()
    }
}

/// The search for the steps of one configuration.
pub(super) struct Search<'a, 'h> {
    pub(super) engine: &'a Engine,
    /// Whether to find every step, or only the first.
    pub(super) is_exhaustive: bool,
    host: RefCell<Option<&'a mut (dyn Host + 'h)>>,
    input: Input,
    /// The first term found that has no step.
    culprit: RefCell<Option<Error>>,
    /// What ends the search, and the run.
    trouble: RefCell<Option<Error>>,
}

impl<'a, 'h> Search<'a, 'h> {
    pub(super) fn new(
        engine: &'a Engine,
        is_exhaustive: bool,
        host: Option<&'a mut (dyn Host + 'h)>,
    ) -> Self {
        Self {
            engine,
            is_exhaustive,
            host: RefCell::new(host),
            input: Input::default(),
            culprit: RefCell::default(),
            trouble: RefCell::default(),
        }
    }

    /// At least one step of a configuration that is not finished.
    pub(super) fn successors(
        mut self,
        configuration: &Configuration,
    ) -> Result<Vec<Transition>, Error> {
        self.input = configuration.input.clone();
        let around = Surroundings {
            entities: configuration.entities.clone(),
            ..Surroundings::default()
        };
        let transitions = self.step_sequence(&configuration.terms, |_| true, &around);
        match self.trouble.take() {
            Some(error) => Err(error),
            None if transitions.is_empty() => Err(self
                .culprit
                .take()
                .unwrap_or(ErrorKind::Malformed("no rule applies".into()).at(None))),
            None => Ok(transitions),
        }
    }

    pub(super) fn give_up(&self, kind: ErrorKind, span: Option<Span>) {
        self.trouble.borrow_mut().get_or_insert(kind.at(span));
    }

    /// The input value after the `consumed` that this step has taken: `null-value` at the end.
    pub(super) fn input(&self, consumed: usize) -> Value {
        let mut read = self.input.read.borrow_mut();
        if let (true, Some(host)) = (
            read.len() <= self.input.used + consumed,
            self.host.borrow_mut().as_mut(),
        ) {
            read.extend(host.read().unwrap_or_else(|error| {
                self.give_up(ErrorKind::Io(error), None);
                None
            }));
        }
        read.get(self.input.used + consumed)
            .cloned()
            .unwrap_or(Value::NULL)
    }

    /// The steps of the terms that are not values and that `may_step`, each with the whole sequence after it.
    pub(super) fn step_sequence(
        &self,
        terms: &[Term],
        may_step: impl Fn(usize) -> bool,
        around: &Surroundings,
    ) -> Vec<Transition> {
        let mut all = Vec::new();
        for (index, term) in terms
            .iter()
            .enumerate()
            .filter(|&(index, term)| value_of(term).is_none() && may_step(index))
        {
            let mut transitions = self.step(term, around);
            for transition in transitions.iter_mut().filter(|_| terms.len() > 1) {
                transition.terms =
                    [&terms[..index], &transition.terms, &terms[index + 1..]].concat();
            }
            // Rewrites commute with every other step, so their order among those makes no difference.
            if !self.is_exhaustive
                || (!transitions.is_empty()
                    && transitions.iter().all(|transition| transition.is_rewrite))
            {
                return transitions;
            }
            all.extend(transitions);
        }
        all
    }

    pub(super) fn step(&self, term: &Term, around: &Surroundings) -> Vec<Transition> {
        if DEPTH.get() >= MAX_DEPTH {
            self.give_up(
                ErrorKind::Limit(format!("a step needs more than {MAX_DEPTH} nested rules")),
                term.span(),
            );
        }
        let Some(name) = term.head().filter(|_| self.trouble.borrow().is_none()) else {
            return Vec::new();
        };
        DEPTH.set(DEPTH.get() + 1);
        let transitions = deeper(|| self.step_application(name, term, around));
        DEPTH.set(DEPTH.get() - 1);
        transitions
    }

    fn step_application(
        &self,
        name: Symbol,
        term: &Term,
        around: &Surroundings,
    ) -> Vec<Transition> {
        let (declared, arguments) = (self.engine.definitions.get(name), term.arguments());
        let is_strict =
            |index| declared.is_none_or(|declared| !declared.is_lazy(index, arguments.len()));
        if arguments
            .iter()
            .enumerate()
            .any(|(index, argument)| is_strict(index) && value_of(argument).is_none())
        {
            let mut transitions = self.step_sequence(arguments, is_strict, around);
            for transition in &mut transitions {
                transition.terms = vec![self.engine.application(
                    name,
                    std::mem::take(&mut transition.terms),
                    term.span(),
                )];
            }
            return transitions;
        }
        let (transitions, explanation) = match declared {
            Some(declared) if !declared.rules.is_empty() || declared.role != Role::Funcon => {
                (self.apply_rules(declared, term, around), None)
            }
            _ => match self.native(name, declared, term) {
                Ok(results) => (
                    results
                        .into_iter()
                        .map(|terms| Transition::rewrite(term, terms, None, around))
                        .collect(),
                    None,
                ),
                Err(explanation) => (Vec::new(), explanation),
            },
        };
        if transitions.is_empty() && !around.only_rewrites {
            let arguments = arguments.iter().filter_map(value_of).cloned().collect();
            self.culprit.borrow_mut().get_or_insert_with(|| {
                ErrorKind::Stuck {
                    funcon: name,
                    arguments,
                    explanation,
                }
                .at(term.span())
            });
        }
        transitions
    }

    /// What a funcon without rules can become, or else why nothing.
    fn native(
        &self,
        name: Symbol,
        declared: Option<&Declared>,
        term: &Term,
    ) -> Result<Vec<Vec<Term>>, Option<String>> {
        let takes_computation = declared.is_some_and(|declared| {
            declared
                .parameters
                .iter()
                .any(|parameter| parameter.is_lazy)
        });
        if takes_computation {
            // The one such built-in funcon initialises an entity that starts initialised here.
            return if name.bytes() == b"initialise-generating" {
                Ok(vec![term.arguments().to_vec()])
            } else {
                Err(None)
            };
        }
        let values = values_of(term.arguments()).ok_or(None)?;
        if let (b"some-element", [set], true) =
            (name.bytes(), values.as_slice(), self.is_exhaustive)
            && let Some(set) = set.as_set().filter(|set| !set.is_empty())
        {
            return Ok(set
                .iter()
                .map(|element| vec![Term::literal(element.clone())])
                .collect());
        }
        if let (b"datatype-value", [id, elements @ ..]) = (name.bytes(), values.as_slice())
            && id.to_text().is_some_and(|id| id == "variable")
        {
            // The native library would look the location up in the machine's store.
            return Ok(vec![vec![Term::literal(Value::datatype(id, elements))]]);
        }
        match self.engine.registry.apply(name, &values) {
            Ok(results) => Ok(vec![literals(&results)]),
            Err(Fault::Explained(explanation)) => Err(Some(explanation)),
            Err(Fault::Limit(message)) => {
                self.give_up(ErrorKind::Limit(message), term.span());
                Err(None)
            }
            Err(_) => Err(None),
        }
    }

    /// What the terms become when they are rewritten for as long as they can be.
    pub(super) fn normal_forms(&self, terms: Vec<Term>) -> Vec<Vec<Term>> {
        let around = Surroundings {
            only_rewrites: true,
            ..Surroundings::default()
        };
        let (mut pending, mut finished) = (vec![terms], Vec::new());
        for _ in 0..MAX_REWRITES {
            let Some(terms) = pending.pop().filter(|_| self.trouble.borrow().is_none()) else {
                return finished;
            };
            if let Err(error) = self.engine.check_limits(0) {
                self.give_up(error.kind, None);
            }
            let rewrites = self.step_sequence(&terms, |_| true, &around);
            if rewrites.is_empty() && !finished.contains(&terms) {
                finished.push(terms);
            }
            pending.extend(rewrites.into_iter().rev().map(|rewrite| rewrite.terms));
        }
        self.give_up(
            ErrorKind::Limit(format!("a premise needs more than {MAX_REWRITES} rewrites")),
            None,
        );
        Vec::new()
    }

    pub(super) fn values(&self, terms: Vec<Term>) -> Option<Vec<Value>> {
        values_of(&terms).or_else(|| values_of(self.normal_forms(terms).first()?))
    }
}
