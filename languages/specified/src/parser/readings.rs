//! Makes the forest into phrases, from the leaves up, keeping only the readings that no other beats.

use base::deeper;
use la_arena::{Arena, ArenaMap, Idx};
use smallvec::{SmallVec, smallvec};

use super::chart::{Child, EntryId, Forest};
use super::preference::{Judge, Score, Verdict};
use crate::budget::Budget;
use crate::grammar::{EdgeId, Grammar, SymbolId};
use crate::phrases::{PhraseId, Phrases, Shape};

/// A reading is compared with only so many others. Where more are tied, the text is refused or they
/// all mean the same.
const MOST_RIVALS: usize = 8;

/// What an empty phrase takes from the budget. A grammar can give one exponentially many parts.
const COST_OF_EMPTY: usize = 10;

type TrailId = Idx<Trail>;
type Few<T> = SmallVec<[T; 2]>;

/// The children of a production so far, last first.
#[derive(Clone, Copy)]
struct Trail {
    before: Option<TrailId>,
    edge: EdgeId,
    child: PhraseId,
}

pub(super) struct Readings<'a, 'g> {
    grammar: &'g Grammar,
    forest: &'a Forest,
    phrases: &'a mut Phrases<'g>,
    budget: &'a Budget,
    trails: Arena<Trail>,
    partial: ArenaMap<EntryId, Few<TrailId>>,
    complete: ArenaMap<EntryId, PhraseId>,
    scores: ArenaMap<PhraseId, Score>,
}

impl<'a, 'g> Readings<'a, 'g> {
    pub(super) fn new(
        forest: &'a Forest,
        phrases: &'a mut Phrases<'g>,
        budget: &'a Budget,
    ) -> Self {
        Self {
            grammar: phrases.grammar,
            forest,
            phrases,
            budget,
            trails: Arena::new(),
            partial: ArenaMap::new(),
            complete: ArenaMap::new(),
            scores: ArenaMap::new(),
        }
    }

    /// The phrase of a complete entry. There is none once the budget is spent.
    pub(super) fn phrase(&mut self, entry: EntryId) -> Option<PhraseId> {
        if let Some(&known) = self.complete.get(entry) {
            return Some(known);
        }
        let trails = deeper(|| self.trails(entry))?;
        let nodes = trails.iter().map(|&trail| self.node(entry, trail));
        let nodes = nodes.collect::<Option<Few<_>>>()?;
        let phrase = self.best_of(nodes)?;
        self.complete.insert(entry, phrase);
        Some(phrase)
    }

    fn judge(&self) -> Judge<'_> {
        Judge {
            phrases: self.phrases,
            scores: &self.scores,
            budget: self.budget,
        }
    }

    fn best_of(&mut self, readings: Few<PhraseId>) -> Option<PhraseId> {
        let judge = self.judge();
        let best = unbeaten(readings, |first, second| judge.compare(first, second));
        self.phrases.any_of(&best, None)
    }

    /// Each way in which the entry's children divide its text.
    fn trails(&mut self, entry: EntryId) -> Option<Few<TrailId>> {
        let mut links = Few::from_iter(self.forest.links(entry));
        // So the readings come in the order of the grammar.
        links.sort_by_key(|link| (link.edge, link.before));
        let mut trails = Few::new();
        // Links that differ only in the marks of the child have rival readings of that child.
        for rivals in links.chunk_by(|one, next| (one.edge, one.before) == (next.edge, next.before))
        {
            let (edge, mut children) = (rivals[0].edge, Few::new());
            for link in rivals {
                let child = self.child(entry, edge, link.child)?;
                match rivals.len() {
                    1 => children.push(child),
                    _ => children.extend(self.phrases.readings(child)),
                }
            }
            let child = self.best_of(children)?;
            let befores: Few<_> = match rivals[0].before {
                Some(before) => self.partial(before)?.into_iter().map(Some).collect(),
                None => smallvec![None],
            };
            self.budget.spend(befores.len()).then_some(())?;
            trails.extend(befores.into_iter().map(|before| {
                self.trails.alloc(Trail {
                    before,
                    edge,
                    child,
                })
            }));
        }
        Some(trails)
    }

    fn child(&mut self, entry: EntryId, edge: EdgeId, child: Child) -> Option<PhraseId> {
        match child {
            Child::Phrase(inner) => self.phrase(inner),
            Child::Token { start } => {
                let (symbol, end) = (
                    self.grammar[self.grammar[edge].to].symbol,
                    self.forest.entries[entry].end,
                );
                Some(
                    self.phrases
                        .add(symbol, Shape::Token(start..end), start..end),
                )
            }
        }
    }

    /// The unbeaten trails of an entry that is part of the way through its production.
    fn partial(&mut self, entry: EntryId) -> Option<Few<TrailId>> {
        if let Some(known) = self.partial.get(entry) {
            return Some(known.clone());
        }
        let trails = deeper(|| self.trails(entry))?;
        let best = unbeaten(trails, |first, second| self.compare_trails(first, second));
        self.partial.insert(entry, best.clone());
        Some(best)
    }

    fn compare_trails(&self, first: TrailId, second: TrailId) -> Verdict {
        let owner = self.grammar[self.grammar[self.trails[first].edge].to].production;
        let (mut ends, mut own) = ([Some(first), Some(second)], [Vec::new(), Vec::new()]);
        // A trail is younger than the one before it, so this meets the start that they share.
        while ends[0] != ends[1] {
            let younger = usize::from(ends[1] > ends[0]);
            let Some(trail) = ends[younger].map(|id| self.trails[id]) else {
                break;
            };
            own[younger].push(trail);
            ends[younger] = trail.before;
        }
        let children =
            (own.each_ref()).map(|own| Vec::from_iter(own.iter().rev().map(|trail| trail.child)));
        let [skipped, others] =
            (own.each_ref()).map(|own| own.iter().map(|trail| &self.grammar[trail.edge].skipped));
        match (self.judge()).compare_children(
            owner,
            [&children[0], &children[1]],
            ends[0].is_none(),
        ) {
            Verdict::Same if skipped.ne(others) => Verdict::Open,
            verdict => verdict,
        }
    }

    fn node(&mut self, entry: EntryId, last: TrailId) -> Option<PhraseId> {
        let (grammar, entry) = (self.grammar, &self.forest.entries[entry]);
        let state = &grammar[grammar[self.trails[last].edge].to];
        let (mut children, mut next) = (SmallVec::<[_; 8]>::new(), Some(last));
        for &symbol in state.ending.iter().flatten().rev() {
            children.push(self.empty(symbol, entry.end)?);
        }
        while let Some(Trail {
            before,
            edge,
            child,
        }) = next.map(|id| self.trails[id])
        {
            children.push(child);
            for &symbol in grammar[edge].skipped.iter().rev() {
                children.push(self.empty(symbol, self.phrases[child].extent.start)?);
            }
            next = before;
        }
        self.budget.spend(children.len()).then_some(())?;
        children.reverse();
        let score = self.judge().score(&children) + grammar[state.production].preference.into();
        let row = self.phrases.row(&children);
        let node = self
            .phrases
            .node(state.production, row, entry.start..entry.end);
        if score != Score::default() {
            self.scores.insert(node, score);
        }
        Some(node)
    }

    /// The empty phrase of `symbol`, if it has one.
    pub(super) fn empty(&mut self, symbol: SymbolId, offset: u32) -> Option<PhraseId> {
        let (grammar, extent) = (self.grammar, offset..offset);
        (grammar[symbol].can_be_empty && self.budget.spend(COST_OF_EMPTY)).then_some(())?;
        if grammar[symbol].is_token {
            return Some(
                self.phrases
                    .add(symbol, Shape::Token(extent.clone()), extent),
            );
        }
        let mut readings = Few::new();
        for &production in &grammar[symbol].productions {
            if let Some(parts) = &grammar[grammar[production].start?].ending {
                let children = parts
                    .iter()
                    .map(|&part| deeper(|| self.empty(part, offset)));
                let children = children.collect::<Option<Vec<_>>>()?;
                let row = self.phrases.row(&children);
                readings.push(self.phrases.node(production, row, extent.clone()));
            }
        }
        self.best_of(readings)
    }
}

fn unbeaten<T: Copy>(candidates: Few<T>, compare: impl Fn(T, T) -> Verdict) -> Few<T> {
    if candidates.len() == 1 {
        return candidates;
    }
    let (mut kept, mut beaten) = (Few::<T>::new(), Few::<T>::new());
    'candidates: for candidate in candidates {
        let mut position = 0;
        while position < kept.len().min(MOST_RIVALS) {
            match compare(kept[position], candidate) {
                Verdict::Same => continue 'candidates,
                Verdict::First => {
                    beaten.push(candidate);
                    continue 'candidates;
                }
                Verdict::Second => beaten.push(kept.remove(position)),
                Verdict::Open => position += 1,
            }
        }
        kept.push(candidate);
    }
    // Verdicts are not transitive, so a reading that has lost may still be what beats another.
    for loser in beaten.into_iter().take(MOST_RIVALS) {
        if (2..=MOST_RIVALS).contains(&kept.len())
            && let Some(worse) = kept
                .iter()
                .position(|&own| compare(loser, own) == Verdict::First)
        {
            kept.remove(worse);
        }
    }
    kept
}
