//! The answers that one path through a match has had.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::backtracking::Graph;
use crate::Symbol;
use crate::ir::Test;
use crate::terms::value::Kind;

/// For each position, the numbers of the questions that were answered yes and no, sorted.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Knowledge(BTreeMap<usize, Answers>);

#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Answers {
    yes: Vec<usize>,
    no: Rc<[usize]>,
}

/// A group of tests of which two can hold for the same value.
#[derive(PartialEq, Eq, Hash)]
pub(super) enum Family {
    Fields,
    /// `Cons` and the strings.
    Lists,
    /// A variant with any payload, and with the empty tuple.
    Variants(Symbol),
    /// The vectors of one length.
    Vectors(usize),
}

impl Family {
    pub(super) fn of(test: &Test) -> Option<Self> {
        match test {
            Test::Field(_) => Some(Self::Fields),
            Test::Cons => Some(Self::Lists),
            Test::Length(length) | Test::Data(Symbol::VECTOR, length) => {
                Some(Self::Vectors(*length))
            }
            Test::Variant(name) => Some(Self::Variants(*name)),
            Test::Constant(value) if value.is_list() => Some(Self::Lists),
            Test::Constant(value) if value.tag().is(Kind::Variant) => {
                Some(Self::Variants(value.tag().name()))
            }
            _ => None,
        }
    }
}

/// Whether no value passes both of two different tests.
pub(super) fn are_exclusive(a: &Test, b: &Test) -> bool {
    match (a, b) {
        (Test::Constant(_), Test::Constant(_)) => true,
        (Test::Datatype, other) | (other, Test::Datatype) => !other.needs_datatype(),
        _ => Family::of(a).is_none_or(|family| Some(family) != Family::of(b)),
    }
}

impl Knowledge {
    pub(super) fn answer(&self, graph: &Graph, position: usize, test: usize) -> Option<bool> {
        let answers = self.0.get(&position)?;
        if answers.yes.contains(&test) {
            return Some(true);
        }
        let asked = &graph.tests[test].0;
        // A test that would be stuck has no answer, and is left for the run to make.
        let excludes = |held: &Test| {
            are_exclusive(held, asked) && (held.needs_datatype() || !asked.needs_datatype())
        };
        let is_excluded = answers
            .yes
            .iter()
            .any(|&other| excludes(&graph.tests[other].0));
        (is_excluded || answers.no.binary_search(&test).is_ok()).then_some(false)
    }

    pub(super) fn with_yes(&self, position: usize, test: usize) -> Self {
        let mut knowledge = self.clone();
        let yes = &mut knowledge.0.entry(position).or_default().yes;
        yes.insert(yes.partition_point(|&other| other < test), test);
        knowledge
    }

    pub(super) fn with_no(&self, position: usize, tests: impl Iterator<Item = usize>) -> Self {
        let mut knowledge = self.clone();
        let answers = knowledge.0.entry(position).or_default();
        let mut no: Vec<usize> = answers.no.iter().copied().chain(tests).collect();
        no.sort_unstable();
        answers.no = no.into();
        knowledge
    }

    /// Forgets the positions that neither `step` nor any step after it asks about.
    pub(super) fn relevant_from(mut self, graph: &Graph, step: usize) -> Self {
        self.0.retain(|&position, _| {
            graph.questions[position]
                .first()
                .is_some_and(|&(_, last)| last <= step)
        });
        self
    }

    /// Keeps the yeses that `other` has too, and the noes if they are the same.
    pub(super) fn meet(&mut self, other: &Self) {
        self.0.retain(|position, answers| {
            let Some(others) = other.0.get(position) else {
                return false;
            };
            answers.yes.retain(|test| others.yes.contains(test));
            if answers.no != others.no {
                answers.no = Rc::default();
            }
            true
        });
    }

    /// A measure of the cost of copying or comparing it.
    pub(super) fn size(&self) -> usize {
        self.0
            .values()
            .map(|answers| 1 + answers.no.len() / 16)
            .sum()
    }

    pub(super) fn forget_noes(&mut self) {
        self.0
            .values_mut()
            .for_each(|answers| answers.no = Rc::default());
    }
}
