//! Turns associativity and priorities into what each operand refuses.
//!
//! As in SDF3, a priority removes a reading only where two forms compete for an operand, however
//! deep that is. With `*` over `+` and `if`:
//!
//! - The right operand of `*` may not *start* with a `+`. The parser passes that down as it
//!   predicts, as the [`barred`](super::State::barred) productions.
//! - The left operand of `*` may not *end* with a `+` or an `if`. The parser passes that up as it
//!   completes, as the phrase's [`marks`](super::State::marks), one for each set that is refused.
//!
//! A priority with an index also refuses a production as the whole of that operand.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::{FxHashMap, FxHashSet};

use super::analysis::Reach;
use super::{Grammar, Preference, ProductionId, StateId, number};
use crate::finding::{Finding, FindingKind};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Associativity {
    Left,
    Right,
    Neither,
}

/// One `>` between two productions.
pub(crate) struct Priority {
    pub(crate) higher: ProductionId,
    pub(crate) lower: ProductionId,
    /// The parts of the higher one that it is for, if it names any.
    pub(crate) indices: Vec<usize>,
    pub(crate) is_transitive: bool,
}

/// What SDF says of pairs of productions.
#[derive(Default)]
pub(crate) struct Relations {
    pub(crate) priorities: Vec<Priority>,
    pub(crate) associativity: FxHashMap<(ProductionId, ProductionId), Associativity>,
}

/// Where in an operand a production is refused.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Side {
    Start,
    End,
    Whole,
}

struct Refusals<'a> {
    grammar: &'a Grammar,
    reach: &'a Reach,
    tighter: FxHashSet<(ProductionId, ProductionId)>,
    refused: BTreeMap<(StateId, Side), BTreeSet<ProductionId>>,
}

/// Gives the first contradiction among the priorities, if there is one.
pub(super) fn apply(
    grammar: &mut Grammar,
    reach: &Reach,
    relations: &Relations,
) -> Option<Finding> {
    find_open_ends(grammar, reach);
    let priorities = transitive_closure(&relations.priorities);
    let mut refusals = Refusals {
        grammar,
        reach,
        tighter: (priorities.iter().map(|&(higher, lower, _)| (higher, lower))).collect(),
        refused: BTreeMap::new(),
    };
    for &(higher, lower, indices) in &priorities {
        refusals.prioritise(higher, lower, indices);
    }
    for (&(outer, inner), &associativity) in &relations.associativity {
        for operand in grammar.occurrences(outer) {
            if associativity != Associativity::Left {
                refusals.refuse_at_end(operand, inner);
            }
            if associativity != Associativity::Right && grammar[operand].ending.is_some() {
                refusals.refuse_at_start(operand, inner);
            }
        }
    }
    let unrelated = refusals.settle_by_longest_match(relations);
    let Refusals {
        tighter, refused, ..
    } = refusals;
    (grammar.tighter, grammar.unrelated) = (tighter, unrelated);
    record(grammar, refused);

    let is_plain = |higher, lower| priorities.contains(&(higher, lower, &[]));
    let (higher, lower, _) = *(priorities.iter()).find(|&&(higher, lower, _)| {
        higher != lower && is_plain(higher, lower) && is_plain(lower, higher)
    })?;
    let (own, kind) = (&grammar[lower], FindingKind::ContradictoryPriorities);
    let message = format!(
        "`{}` and `{}` each have priority over the other",
        grammar.show(higher),
        grammar.show(lower)
    );
    Some(Finding::new(
        kind,
        &grammar[own.sort].name,
        own.span,
        message,
    ))
}

fn find_open_ends(grammar: &mut Grammar, reach: &Reach) {
    for id in Vec::from_iter(grammar.productions.iter().map(|(id, _)| id)) {
        let sort = grammar[id].sort;
        let is_left_open = (grammar.left_operands(id))
            .any(|operand| reach.can_start_with(grammar[operand].symbol, sort));
        let is_right_open = (grammar.right_operands(id))
            .any(|operand| reach.can_end_with(grammar[operand].symbol, sort));
        (grammar[id].is_left_open, grammar[id].is_right_open) = (is_left_open, is_right_open);
    }
}

/// Each pair of a higher and a lower production, with the indices of the first step between them.
fn transitive_closure(priorities: &[Priority]) -> BTreeSet<(ProductionId, ProductionId, &[usize])> {
    let mut below = FxHashMap::<_, Vec<_>>::default();
    for priority in priorities.iter().filter(|priority| priority.is_transitive) {
        (below.entry(priority.higher).or_default()).push(priority.lower);
    }
    let mut pairs = BTreeSet::new();
    // The others come last, or they would hide a pair from which the search must go on.
    let (transitive, others): (Vec<_>, Vec<_>) =
        priorities.iter().partition(|own| own.is_transitive);
    for priority in transitive.into_iter().chain(others) {
        let mut pending = vec![priority.lower];
        while let Some(lower) = pending.pop() {
            if pairs.insert((priority.higher, lower, &priority.indices[..]))
                && priority.is_transitive
            {
                pending.extend(below.get(&lower).into_iter().flatten());
            }
        }
    }
    pairs
}

impl Grammar {
    /// The phrases that can come first in a production, with more after them.
    pub(crate) fn left_operands(&self, production: ProductionId) -> impl Iterator<Item = StateId> {
        (self.openers(production))
            .filter(|&id| !self[self[id].symbol].is_token && !self[id].edges.is_empty())
    }

    /// The phrases that can come last in a production.
    pub(crate) fn right_operands(&self, production: ProductionId) -> impl Iterator<Item = StateId> {
        (self.occurrences(production))
            .filter(|&id| !self[self[id].symbol].is_token && self[id].ending.is_some())
    }
}

impl Refusals<'_> {
    fn refuse(&mut self, operand: StateId, side: Side, production: ProductionId) {
        (self.refused.entry((operand, side)).or_default()).insert(production);
    }

    /// Whether `inner` can end a left operand, and could as well take in what follows it.
    fn competes_at_end(&self, operand: StateId, inner: ProductionId) -> bool {
        let (grammar, outer) = (self.grammar, self.grammar[operand].production);
        grammar.left_operands(outer).any(|own| own == operand)
            && (self.reach).can_end_with(grammar[operand].symbol, grammar[inner].sort)
            && (grammar.right_operands(inner))
                .any(|last| (self.reach).can_absorb(grammar[last].symbol, grammar[outer].sort))
    }

    fn refuse_at_end(&mut self, operand: StateId, inner: ProductionId) {
        if self.competes_at_end(operand, inner) {
            self.refuse(operand, Side::End, inner);
        }
    }

    fn refuse_at_start(&mut self, operand: StateId, inner: ProductionId) {
        let grammar = self.grammar;
        if grammar[inner].is_left_open
            && (self.reach).can_start_with(grammar[operand].symbol, grammar[inner].sort)
        {
            self.refuse(operand, Side::Start, inner);
        }
    }

    fn prioritise(&mut self, higher: ProductionId, lower: ProductionId, indices: &[usize]) {
        let grammar = self.grammar;
        for operand in grammar.occurrences(higher) {
            let state = &grammar[operand];
            let is_named = indices.contains(&state.index);
            if grammar[state.symbol].is_token || !(is_named || indices.is_empty()) {
                continue;
            }
            if is_named {
                self.refuse(operand, Side::Whole, lower);
            }
            self.refuse_at_end(operand, lower);
            let competes = match state.ending {
                Some(_) => !self.is_overruled(higher, lower),
                None => self.shares_operator(operand, lower),
            };
            if competes {
                self.refuse_at_start(operand, lower);
            }
        }
    }

    /// Whether what follows an enclosed operand could also continue it, as `;` in `[a; b]`.
    fn shares_operator(&self, operand: StateId, inner: ProductionId) -> bool {
        let (grammar, outer) = (self.grammar, self.grammar[operand].production);
        let is_left = grammar[outer].is_left_open && grammar.openers(outer).any(|id| id == operand);
        let mut firsts = grammar.left_operands(inner);
        !is_left && firsts.any(|id| (grammar.sets).overlap(grammar[id].next, grammar[operand].next))
    }

    /// Whether `part` only ends forms that are themselves below `lower`. With `argument` over `.`
    /// over application, heeding both would leave `f r.x` no reading.
    fn is_overruled(&self, part: ProductionId, lower: ProductionId) -> bool {
        let (grammar, sort) = (self.grammar, self.grammar[part].sort);
        let peers = grammar[grammar[lower].sort].productions.iter();
        let mut hosts = peers
            .filter(|&&peer| (grammar.right_operands(peer)).any(|id| grammar[id].symbol == sort))
            .peekable();
        sort != grammar[lower].sort
            && hosts.peek().is_some()
            && hosts.all(|&host| self.tighter.contains(&(lower, host)))
    }

    /// Lets a form's last operand take in an operator to which SDF does not relate it, unless both
    /// are infix. Gives those pairs. Choosing among finished readings would come to the same, but
    /// in cubic time. Only within one sort is the longer reading sure to exist.
    fn settle_by_longest_match(
        &mut self,
        relations: &Relations,
    ) -> Vec<(ProductionId, ProductionId)> {
        let grammar = self.grammar;
        let neutral = || {
            (grammar.productions.iter()).filter(|(_, own)| own.preference == Preference::Neutral)
        };
        let mut unrelated = Vec::new();
        for (outer, operator) in neutral().filter(|(_, own)| own.is_left_open) {
            for (inner, form) in neutral().filter(|(_, own)| own.is_right_open) {
                if self.tighter.contains(&(outer, inner))
                    || self.tighter.contains(&(inner, outer))
                    || relations.associativity.contains_key(&(outer, inner))
                {
                    continue;
                }
                for operand in grammar.left_operands(outer) {
                    if !self.competes_at_end(operand, inner) {
                        continue;
                    }
                    let mut lasts = grammar.right_operands(inner);
                    if operator.is_infix() && form.is_infix() && !form.is_longest_match {
                        unrelated.extend(
                            (inner <= outer && !operator.is_longest_match)
                                .then_some((inner, outer)),
                        );
                    } else if form.sort == operator.sort
                        && grammar[operand].symbol == form.sort
                        && lasts.all(|last| grammar[last].symbol == form.sort)
                    {
                        self.refuse(operand, Side::End, inner);
                    }
                }
            }
        }
        unrelated.dedup();
        unrelated
    }
}

fn record(grammar: &mut Grammar, refused: BTreeMap<(StateId, Side), BTreeSet<ProductionId>>) {
    let mut marks = BTreeMap::new();
    for ((operand, side), productions) in refused {
        if side == Side::Start {
            grammar[operand].barred = grammar.sets.of(productions.into_iter().map(number));
            continue;
        }
        let fresh = marks.len();
        let mark = grammar
            .sets
            .of([*marks.entry((side, productions)).or_insert(fresh)]);
        grammar[operand].refused_marks = grammar.sets.union(grammar[operand].refused_marks, mark);
    }
    for ((side, productions), mark) in marks {
        let mark = grammar.sets.of([mark]);
        if side == Side::End {
            grammar.inherited_marks = grammar.sets.union(grammar.inherited_marks, mark);
        }
        for production in productions {
            let states = match side {
                Side::End => Vec::from_iter(grammar.right_operands(production)),
                _ => Vec::from_iter(grammar.occurrences(production)),
            };
            for state in states {
                grammar[state].marks = grammar.sets.union(grammar[state].marks, mark);
            }
        }
    }
}
