//! Chooses between two readings of one text, which priorities have both let through.
//!
//! First come `prefer` and `avoid`: at the top of the readings, and then by their numbers inside.
//! Then comes the longest match. For that, each reading is laid out as its *parts*: the children
//! along its left spine, in the order of the text. So `x = (a.b)` has the parts `x`, `=`, `a.b`, and
//! `(x = a).b` has `x`, `=`, `a`, `.`, `b`. Where the two first differ, the longer part wins, if it
//! only continues the shorter and the forms at odds are not both infix.

use std::cmp::Ordering;
use std::ops::Add;

use base::deeper;
use la_arena::ArenaMap;

use crate::budget::Budget;
use crate::grammar::{Preference, ProductionId};
use crate::phrases::{PhraseId, Phrases, Shape};

/// What laying out two readings takes from the budget, besides a step for each part.
const COST_OF_COMPARISON: usize = 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    /// They are one tree, found in two ways.
    Same,
    First,
    Second,
    Open,
}

impl Verdict {
    /// For the one that is greater, if either is.
    fn of(ordering: Ordering) -> Option<Self> {
        match ordering {
            Ordering::Greater => Some(Self::First),
            Ordering::Less => Some(Self::Second),
            Ordering::Equal => None,
        }
    }

    fn reversed(self) -> Self {
        match self {
            Self::First => Self::Second,
            Self::Second => Self::First,
            _ => self,
        }
    }
}

/// How many phrases in a tree are by avoided and by preferred productions. Greater is better.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Score {
    minus_avoided: i32,
    preferred: i32,
}

impl From<Preference> for Score {
    fn from(preference: Preference) -> Self {
        Self {
            minus_avoided: -i32::from(preference == Preference::Avoid),
            preferred: i32::from(preference == Preference::Prefer),
        }
    }
}

impl Add for Score {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            minus_avoided: self.minus_avoided.saturating_add(other.minus_avoided),
            preferred: self.preferred.saturating_add(other.preferred),
        }
    }
}

#[derive(Clone, Copy)]
struct Part {
    phrase: PhraseId,
    /// The production that has it as a child, unless it is the whole reading.
    owner: Option<ProductionId>,
    /// Whether it is that production's last child.
    is_last: bool,
}

pub(super) struct Judge<'a> {
    pub(super) phrases: &'a Phrases<'a>,
    /// Those that are not zero.
    pub(super) scores: &'a ArenaMap<PhraseId, Score>,
    pub(super) budget: &'a Budget,
}

impl Judge<'_> {
    pub(super) fn score(&self, phrases: &[PhraseId]) -> Score {
        let of = |&phrase| self.scores.get(self.phrases.first_reading(phrase));
        (phrases.iter().filter_map(of)).fold(Score::default(), |sum, &score| sum + score)
    }

    pub(super) fn compare(&self, first: PhraseId, second: PhraseId) -> Verdict {
        let phrases = self.phrases;
        if first == second || !self.budget.spend(1) {
            return Verdict::Same;
        }
        match (&phrases[first].shape, &phrases[second].shape) {
            (Shape::Open { .. }, _) | (_, Shape::Open { .. }) => {
                match self.compare(phrases.first_reading(first), phrases.first_reading(second)) {
                    Verdict::Same => Verdict::Open,
                    verdict => verdict,
                }
            }
            (Shape::Token(_), Shape::Token(_))
                if phrases[first].symbol == phrases[second].symbol =>
            {
                Verdict::Same
            }
            (Shape::Node(own, _), Shape::Node(other, _)) if own == other => {
                let [ends, others] =
                    [first, second].map(|node| phrases.children(node).map(|child| self.end(child)));
                let [first, second] = [first, second].map(|node| self.children(node));
                match deeper(|| self.compare_children(*own, [&first, &second], true)) {
                    // They differ in which children are empty.
                    Verdict::Same if ends.ne(others) => Verdict::Open,
                    verdict => verdict,
                }
            }
            _ => Verdict::of(self.preference(first).cmp(&self.preference(second)))
                .or_else(|| Verdict::of(self.score(&[first]).cmp(&self.score(&[second]))))
                .unwrap_or_else(|| self.longest_match(&self.parts(first), &self.parts(second))),
        }
    }

    /// For two ways in which one production divides a text, from its start or from a later child.
    pub(super) fn compare_children(
        &self,
        owner: ProductionId,
        [first, second]: [&[PhraseId]; 2],
        are_from_start: bool,
    ) -> Verdict {
        self.budget
            .spend(COST_OF_COMPARISON + first.len() + second.len());
        let mut pairs = first.iter().zip(second);
        if first.len() == second.len()
            && pairs
                .clone()
                .all(|(&one, &other)| self.end(one) == self.end(other))
        {
            let mut verdicts = (&mut pairs).map(|(&one, &other)| self.compare(one, other));
            return verdicts
                .find(|&verdict| verdict != Verdict::Same)
                .unwrap_or(Verdict::Same);
        }
        Verdict::of(self.score(first).cmp(&self.score(second))).unwrap_or_else(|| {
            let [first, second] = [first, second].map(|children| {
                let mut reversed = Vec::new();
                let left = self.lay_out(owner, children, are_from_start, &mut reversed);
                let mut parts = left.map(|left| self.parts(left)).unwrap_or_default();
                parts.extend(reversed.into_iter().rev());
                parts
            });
            self.longest_match(&first, &second)
        })
    }

    fn end(&self, phrase: PhraseId) -> u32 {
        self.phrases[phrase].extent.end
    }

    /// The children that are not empty.
    fn children(&self, phrase: PhraseId) -> Vec<PhraseId> {
        let children = self.phrases.children(phrase);
        Vec::from_iter(children.filter(|&child| !self.phrases[child].extent.is_empty()))
    }

    fn preference(&self, phrase: PhraseId) -> Preference {
        let nodes =
            (self.phrases.injections(phrase)).filter_map(|inner| self.phrases.as_node(inner));
        (nodes.map(|(production, _)| self.phrases.grammar[production].preference))
            .find(|&preference| preference != Preference::Neutral)
            .unwrap_or(Preference::Neutral)
    }

    /// Adds children as parts, last first. A left operand is given back instead.
    fn lay_out(
        &self,
        owner: ProductionId,
        children: &[PhraseId],
        are_from_start: bool,
        reversed: &mut Vec<Part>,
    ) -> Option<PhraseId> {
        let is_left_open = are_from_start && self.phrases.grammar[owner].is_left_open;
        let left = children.first().copied().filter(|_| is_left_open);
        let others = children[usize::from(left.is_some())..].iter().rev();
        reversed.extend(others.enumerate().map(|(from_end, &phrase)| Part {
            phrase,
            owner: Some(owner),
            is_last: from_end == 0,
        }));
        left
    }

    fn parts(&self, whole: PhraseId) -> Vec<Part> {
        let (mut reversed, mut next) = (Vec::new(), Some(whole));
        while let Some(phrase) = next.take() {
            match (self.phrases.as_node(phrase), &self.children(phrase)[..]) {
                (Some(_), &[only]) => next = Some(only),
                (Some((owner, _)), children) => {
                    next = self.lay_out(owner, children, true, &mut reversed)
                }
                (None, _) => reversed.push(Part {
                    phrase,
                    owner: None,
                    is_last: false,
                }),
            }
        }
        self.budget.spend(reversed.len());
        reversed.reverse();
        reversed
    }

    /// How many parts at the start of both have the same extents.
    fn shared(&self, first: &[Part], second: &[Part]) -> usize {
        let pairs = first.iter().zip(second);
        pairs
            .take_while(|(one, other)| self.end(one.phrase) == self.end(other.phrase))
            .count()
    }

    fn longest_match(&self, first: &[Part], second: &[Part]) -> Verdict {
        let shared = self.shared(first, second);
        // A form that goes on, as `a.f(x)`, is longer than one that stops and is continued.
        let before_end = first
            .iter()
            .zip(second)
            .take(shared.min(first.len().saturating_sub(1)));
        let mut stops = before_end.map(|(one, other)| other.is_last.cmp(&one.is_last));
        if shared == first.len()
            && let Some(verdict) = stops.find_map(Verdict::of)
        {
            return verdict;
        }
        match (&first[shared..], &second[shared..]) {
            ([long, ..], [short, next, ..]) if self.end(long.phrase) > self.end(short.phrase) => {
                self.longer_or_shorter(*long, *short, next.phrase)
            }
            ([short, next, ..], [long, ..]) if self.end(long.phrase) > self.end(short.phrase) => {
                self.longer_or_shorter(*long, *short, next.phrase)
                    .reversed()
            }
            _ => Verdict::Open,
        }
    }

    /// For two parts that start together. The reading with the `short` one goes on with `next`.
    fn longer_or_shorter(&self, mut long: Part, mut short: Part, next: PhraseId) -> Verdict {
        let (phrases, grammar) = (self.phrases, self.phrases.grammar);
        // The forms that end sooner in the second reading.
        let mut cut_short = Vec::new();
        let continuation = loop {
            cut_short.extend(short.owner);
            let are_alike = phrases[long.phrase].symbol == phrases[short.phrase].symbol;
            let mut forms = short
                .owner
                .into_iter()
                .chain(phrases.production(long.phrase));
            if are_alike && forms.any(|form| grammar[form].is_longest_match) {
                return Verdict::First;
            }
            if let Some(verdict) = self.compare_tokens(long.phrase, short.phrase) {
                return verdict;
            }
            if !are_alike {
                return Verdict::Open;
            }
            let (longs, shorts) = (self.parts(long.phrase), self.parts(short.phrase));
            let shared = self.shared(&longs, &shorts);
            match (longs.get(shared), shorts.get(shared)) {
                (Some(&continuation), None) => break continuation,
                (Some(&one), Some(&other)) if self.end(one.phrase) > self.end(other.phrase) => {
                    (long, short) = (one, other)
                }
                _ => return Verdict::Open,
            }
        };
        if let Some(verdict) = self.compare_tokens(continuation.phrase, next) {
            return verdict;
        }
        let is_literal = |phrase| {
            self.first_token(phrase)
                .is_some_and(|token| grammar[phrases[token].symbol].literal().is_some())
        };
        let Some(operator) = continuation.owner else {
            return Verdict::Open;
        };
        // The `|` before a case is not taken for an operator that happens to be spelt so.
        let is_punctuation = is_literal(next) && !is_literal(continuation.phrase);
        // A prefix form further out does not choose between two infix operators.
        let is_unsettled = cut_short.last().is_some_and(|&form| {
            (grammar.unrelated).contains(&(form.min(operator), form.max(operator)))
        });
        // A priority outranks the longest match, but says nothing of which `if` an `else` is for.
        let is_outranked = grammar[operator].is_left_open
            && (cut_short.iter()).any(|&form| grammar.tighter.contains(&(form, operator)));
        if is_punctuation || (is_outranked && !is_unsettled) {
            Verdict::Second
        } else if is_unsettled
            || (cut_short.iter().chain([&operator])).all(|&form| grammar[form].is_infix())
        {
            Verdict::Open
        } else {
            Verdict::First
        }
    }

    fn first_token(&self, phrase: PhraseId) -> Option<PhraseId> {
        let mut inner = self.phrases.first_reading(phrase);
        while self.phrases.as_node(inner).is_some() && self.budget.spend(1) {
            let mut children = self.phrases.children(inner);
            inner = self
                .phrases
                .first_reading(children.find(|&child| !self.phrases[child].extent.is_empty())?);
        }
        Some(inner)
    }

    /// The verdict if the first tokens differ in length: `var_x` is a name, and not `var _x`.
    fn compare_tokens(&self, first: PhraseId, second: PhraseId) -> Option<Verdict> {
        let (first, second) = (self.first_token(first)?, self.first_token(second)?);
        let longer = Verdict::of(self.end(first).cmp(&self.end(second)))?;
        let shorter = if longer == Verdict::First {
            second
        } else {
            first
        };
        let own = &self.phrases.grammar[self.phrases[shorter].symbol];
        let is_word = own.is_word() || own.literal() == Some("_");
        Some(if is_word { longer } else { Verdict::Open })
    }
}
