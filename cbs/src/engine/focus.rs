//! A term, held open at the place of its last step.
//!
//! Searching for each step from the root would take time in proportion to the depth of the term.
//! The focus keeps the way down as a stack of frames, one for each strict argument and each
//! [congruence](super::congruence) that it has entered. It leaves a frame when the term inside is
//! finished, or when the funcon of the frame has a say: the term is stuck, or has a label that the
//! rule mentions. The steps are those that a search from the root would find.

use std::rc::Rc;

use funcons::Symbol;

use super::entities::Entities;
use super::rulebook::Strictness;
use super::search::Search;
use super::stepping::{Surroundings, Transition};
use crate::terms::{Application, Head, Place, Term, Terms};

#[derive(Clone)]
pub(super) struct Focus {
    /// Outermost first.
    frames: Vec<Frame>,
    /// The sequence around all frames.
    root: Siblings,
    /// What stands in the innermost frame.
    hole: Terms,
    /// The mutable entities, and the contextual ones in the innermost frame.
    pub(super) entities: Entities,
    /// The labels that frames watch, each with the depth of the outermost one that does.
    watched: Vec<(Symbol, usize)>,
}

#[derive(Clone)]
struct Frame {
    head: Head,
    place: Place,
    siblings: Siblings,
    kind: Kind,
}

#[derive(Clone)]
enum Kind {
    /// Every argument is strict, so a sequence can be evaluated where it stands.
    Operands,
    /// A strict argument among computations.
    Operand,
    Congruence {
        watched: Rc<[Symbol]>,
        /// The contextual entities that it set, with their values outside.
        outside: Vec<(Symbol, Terms)>,
    },
}

/// The terms on both sides of a hole.
#[derive(Clone, Default)]
struct Siblings {
    before: Vec<Term>,
    /// The nearest last.
    after: Vec<Term>,
}

pub(super) enum Advance {
    Finished(Terms),
    Stuck,
    /// With the entities before it.
    Step(Transition, Entities),
}

impl Siblings {
    fn around(terms: &[Term], index: usize) -> Self {
        Self {
            before: terms[..index].to_vec(),
            after: terms[index + 1..].iter().rev().cloned().collect(),
        }
    }

    fn filled(mut self, hole: &[Term]) -> Terms {
        self.before.extend_from_slice(hole);
        self.before.extend(self.after.into_iter().rev());
        self.before.into()
    }

    /// Fills the hole, and moves it to the first term from there on that is not a value.
    fn next(&mut self, hole: &[Term]) -> Option<Term> {
        self.after.extend(hole.iter().rev().cloned());
        loop {
            match self.after.pop()? {
                value @ Term::Value(_) => self.before.push(value),
                unfinished => return Some(unfinished),
            }
        }
    }
}

impl Frame {
    fn filled(self, hole: &[Term]) -> Term {
        Term::apply(self.head, self.siblings.filled(hole), self.place)
    }

    /// The entities inside, as they are outside.
    fn outside(&self, entities: &Entities) -> Entities {
        let restore = |all: Entities, (name, values): &(_, Terms)| all.with(*name, values.clone());
        match &self.kind {
            Kind::Congruence { outside, .. } => outside.iter().fold(entities.clone(), restore),
            _ => entities.clone(),
        }
    }
}

impl Focus {
    pub(super) fn new(terms: Terms, entities: Entities) -> Self {
        Self {
            frames: Vec::new(),
            root: Siblings::default(),
            hole: terms,
            entities,
            watched: Vec::new(),
        }
    }

    pub(super) fn into_terms(mut self) -> Terms {
        while !self.frames.is_empty() {
            self.leave();
        }
        self.root.filled(&self.hole)
    }

    /// Makes the first step that the rules allow.
    pub(super) fn advance(&mut self, search: &Search, only_rewrites: bool) -> Advance {
        let Some(mut term) = self.settle(search) else {
            return Advance::Finished(self.root.clone().filled(&[]));
        };
        let surroundings = |entities: &Entities| Surroundings {
            entities: entities.clone(),
            only_rewrites,
            ..Surroundings::default()
        };
        let may_splice =
            (self.frames.last()).is_none_or(|frame| matches!(frame.kind, Kind::Operands));
        let mut step = search
            .step_here(&term, &surroundings(&self.entities), may_splice)
            .pop();
        while let Some(frame) = self
            .frames
            .last()
            .filter(|_| self.may_concern_frames(&step))
        {
            let has_a_say = match (&frame.kind, &step) {
                (Kind::Congruence { watched, .. }, Some(step)) => watched
                    .iter()
                    .any(|&label| step.labels.find(label).is_some()),
                (kind, _) => matches!(kind, Kind::Congruence { .. }),
            };
            if has_a_say {
                search.remember(term, surroundings(&self.entities), step.take());
            } else if let Some(step) = &mut step {
                step.terms = frame.clone().filled(&step.terms).into();
                step.entities = frame.outside(&step.entities);
            }
            self.leave();
            let Some(Term::Apply(outer)) = self.hole.first() else {
                return Advance::Stuck;
            };
            term = Rc::clone(outer);
            if has_a_say {
                step = search.step(&term, &surroundings(&self.entities)).pop();
            }
        }
        let Some(mut step) = step else {
            return Advance::Stuck;
        };
        self.hole = std::mem::take(&mut step.terms);
        let before = std::mem::replace(&mut self.entities, step.entities.clone());
        Advance::Step(step, before)
    }

    fn may_concern_frames(&self, step: &Option<Transition>) -> bool {
        step.as_ref().is_none_or(|step| {
            (self.watched.iter()).any(|&(label, _)| step.labels.find(label).is_some())
        })
    }

    /// Moves to the innermost term that can be entered, unless all are values.
    fn settle(&mut self, search: &Search) -> Option<Rc<Application>> {
        loop {
            if let [Term::Apply(term)] = &*self.hole {
                let term = Rc::clone(term);
                match self.enter(search, &term) {
                    Some(()) => continue,
                    None => return Some(term),
                }
            }
            let hole = std::mem::take(&mut self.hole);
            match self.frames.last_mut() {
                None => self.hole = self.root.next(&hole)?.into(),
                Some(Frame {
                    kind: Kind::Operands,
                    siblings,
                    ..
                }) => match siblings.next(&hole) {
                    Some(next) => self.hole = next.into(),
                    None => self.leave(),
                },
                Some(_) => {
                    self.hole = hole;
                    self.leave();
                }
            }
        }
    }

    fn enter(&mut self, search: &Search, term: &Application) -> Option<()> {
        let strictness = search.book.strictness(term);
        let (index, kind) = match (strictness.first_unfinished(&term.arguments), strictness) {
            (Some(index), Strictness::All) => (index, Kind::Operands),
            (Some(index), _) => (index, Kind::Operand),
            (None, _) if term.arguments.are_values() => return None,
            (None, _) => {
                let funcon = search.book.funcons.get(&term.head.name)?;
                let congruence = funcon.congruence.as_ref()?;
                let (index, inner) = congruence.enter(search, funcon, term, &self.entities)?;
                for &label in congruence.watched.iter() {
                    if self.watched.iter().all(|&(known, _)| known != label) {
                        self.watched.push((label, self.frames.len()));
                    }
                }
                let outer = std::mem::replace(&mut self.entities, inner);
                let names = congruence.context.iter();
                let kind = Kind::Congruence {
                    watched: Rc::clone(&congruence.watched),
                    outside: names.map(|&name| (name, outer.get(name))).collect(),
                };
                (index, kind)
            }
        };
        self.hole = term.arguments[index].clone().into();
        self.frames.push(Frame {
            head: term.head,
            place: term.place,
            siblings: Siblings::around(&term.arguments, index),
            kind,
        });
        Some(())
    }

    /// Makes the whole term of the innermost frame the hole of the next.
    fn leave(&mut self) {
        let Some(frame) = self.frames.pop() else {
            return;
        };
        let depth = self.frames.len();
        self.watched.retain(|&(_, outermost)| outermost < depth);
        self.entities = frame.outside(&self.entities);
        self.hole = frame.filled(&self.hole).into();
    }
}
