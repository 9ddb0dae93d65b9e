//! An Earley parser that filters as it goes, and gives all readings as one shared forest.
//!
//! A [`Call`] is a sort that is wanted at an offset, with the steps that wait for it. An [`Entry`]
//! is a production that has been read up to some state, or to its end, with a [`Link`] for each way
//! in which it got there. Two things keep the work linear wherever the text has one reading:
//!
//! - Priorities are applied at once, so a refused operand is never built upon.
//! - Nothing is completed unless the next token can follow it *in its own context*, as in LR(1).
//!   So a right-recursive list is completed once, at its end, and not after each element.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use base::deeper;
use la_arena::{Arena, Idx};
use rustc_hash::FxHashMap;

use super::lookahead::Lookahead;
use crate::budget::Budget;
use crate::grammar::{END_OF_TEXT, EdgeId, Grammar, State, StateId, SymbolId, number};
use crate::scanner::{HOLE, Input, Scanner};
use crate::sets::SetId;

pub(super) type EntryId = Idx<Entry>;
type CallId = Idx<Call>;

#[derive(Default)]
pub(super) struct Forest {
    pub(super) entries: Arena<Entry>,
    links: Arena<Link>,
}

pub(super) struct Entry {
    pub(super) start: u32,
    pub(super) end: u32,
    newest: Idx<Link>,
}

/// One way of reaching an entry: what had been read before, and one more child.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) before: Option<EntryId>,
    pub(super) edge: EdgeId,
    pub(super) child: Child,
    older: Option<Idx<Link>>,
}

#[derive(Clone, Copy)]
pub(super) enum Child {
    Phrase(EntryId),
    Token { start: u32 },
}

impl Forest {
    pub(super) fn links(&self, entry: EntryId) -> impl Iterator<Item = Link> {
        let newest = self.links[self.entries[entry].newest];
        std::iter::successors(Some(newest), |link| Some(self.links[link.older?]))
    }
}

/// How far a parse got, and the lookaheads with which it could have gone on.
#[derive(Clone, Copy)]
pub(super) struct Progress {
    pub(super) offset: u32,
    pub(super) expected: SetId,
}

pub(super) struct Outcome {
    pub(super) forest: Forest,
    /// The whole text, as the only child of its root.
    pub(super) root: Option<EntryId>,
    pub(super) progress: Progress,
    /// The latest entry to be reached in more than one way.
    pub(super) ambiguous: Option<EntryId>,
}

struct Call {
    start: u32,
    /// The productions that the phrase may not start with.
    barred: SetId,
    /// None for the root, which only the end of the text follows.
    newest_waiter: Option<Idx<Waiter>>,
}

/// An edge that is being followed, in a production that was predicted for `call`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Step {
    call: CallId,
    before: Option<EntryId>,
    edge: EdgeId,
}

#[derive(Clone, Copy)]
struct Waiter {
    step: Step,
    older: Option<Idx<Waiter>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Stage {
    At(StateId),
    /// A whole phrase, with its marks.
    Complete(SetId),
}

struct Chart<'a> {
    grammar: &'a Grammar,
    budget: &'a Budget,
    heeds_priorities: bool,
    lookahead: Lookahead<'a>,
    calls: Arena<Call>,
    waiters: Arena<Waiter>,
    /// The calls that can still get waiters, by sort, start and what they bar.
    recent_calls: FxHashMap<(SymbolId, u32, SetId), CallId>,
    /// The lookaheads that can follow a phrase with some marks, for a call.
    followers: FxHashMap<(CallId, SetId), SetId>,
    /// The tokens that have been found, as their ends, their starts and what reads them.
    tokens: BinaryHeap<Reverse<(u32, u32, Step)>>,
    /// The entries that end at the present offset, and those of them not yet worked on.
    present: FxHashMap<(CallId, Stage), EntryId>,
    agenda: Vec<(CallId, Stage, EntryId)>,
    outcome: Outcome,
}

/// Parses all of `input` from the state `root`, or as much as the budget allows.
pub(super) fn parse(
    grammar: &Grammar,
    root: StateId,
    input: Input,
    budget: &Budget,
    heeds_priorities: bool,
) -> Outcome {
    let mut expected = grammar[grammar[grammar[grammar[root].edges[0]].to].symbol].first[1];
    if grammar[root].ending.is_some() {
        expected = grammar.sets.union(expected, grammar.sets.of([END_OF_TEXT]));
    }
    let mut chart = Chart {
        grammar,
        budget,
        heeds_priorities,
        lookahead: Lookahead::new(grammar, Scanner::new(grammar, input, budget)),
        calls: Arena::new(),
        waiters: Arena::new(),
        recent_calls: FxHashMap::default(),
        followers: FxHashMap::default(),
        tokens: BinaryHeap::new(),
        present: FxHashMap::default(),
        agenda: Vec::new(),
        outcome: Outcome {
            forest: Forest::default(),
            root: None,
            progress: Progress {
                offset: 0,
                expected,
            },
            ambiguous: None,
        },
    };
    chart.run(root);
    chart.outcome
}

impl<'a> Chart<'a> {
    fn run(&mut self, root: StateId) {
        let call = self.calls.alloc(Call {
            start: self.lookahead.start(true),
            barred: SetId::EMPTY,
            newest_waiter: None,
        });
        self.predict(call, root, true);
        while let Some(&Reverse((end, ..))) = self.tokens.peek() {
            self.lookahead.move_to(end);
            self.present.clear();
            self.recent_calls.retain(|&(_, start, _), _| start >= end);
            while let Some(&Reverse((_, start, step))) =
                self.tokens.peek().filter(|next| next.0.0 == end)
            {
                self.tokens.pop();
                self.read_token(step, start);
            }
            while let Some((call, stage, entry)) = self.agenda.pop() {
                match stage {
                    _ if self.budget.is_spent() => return,
                    Stage::At(state) => self.go_on(call, state, entry),
                    Stage::Complete(marks) => self.complete(call, marks, entry),
                }
            }
        }
    }

    fn target(&self, step: Step) -> &'a State {
        &self.grammar[self.grammar[step.edge].to]
    }

    fn refuses(&self, step: Step, marks: SetId) -> bool {
        self.heeds_priorities && (self.grammar.sets).overlap(self.target(step).refused_marks, marks)
    }

    /// The marks of the phrase that `step` ends, if its last child has the marks `child`.
    fn marks_after(&self, step: Step, child: SetId) -> SetId {
        let sets = &self.grammar.sets;
        let kept = match step.before {
            // All readings of the text meet in one root.
            _ if self.calls[step.call].newest_waiter.is_none() => SetId::EMPTY,
            Some(_) => sets.intersection(child, self.grammar.inherited_marks),
            None => child,
        };
        sets.union(self.target(step).marks, kept)
    }

    /// The lookaheads that can come after `step`.
    fn expected_after(&mut self, step: Step, child: SetId) -> SetId {
        let state = self.target(step);
        if state.ending.is_none() {
            return state.next;
        }
        let followers = self.followers(step.call, self.marks_after(step, child));
        self.grammar.sets.union(state.next, followers)
    }

    /// Only the calls before the present offset are asked about, and they have all their waiters.
    fn followers(&mut self, call: CallId, marks: SetId) -> SetId {
        if let Some(&known) = self.followers.get(&(call, marks)) {
            return known;
        }
        let (sets, mut next) = (&self.grammar.sets, self.calls[call].newest_waiter);
        let mut all = next.map_or_else(|| sets.of([END_OF_TEXT]), |_| SetId::EMPTY);
        while let Some(Waiter { step, older }) = next.map(|id| self.waiters[id]) {
            if self.budget.spend(1) && !self.refuses(step, marks) {
                all = sets.union(all, deeper(|| self.expected_after(step, marks)));
            }
            next = older;
        }
        self.followers.insert((call, marks), all);
        all
    }

    fn read_token(&mut self, step: Step, start: u32) {
        let (grammar, offset) = (self.grammar, self.lookahead.offset);
        let mut expected = self.expected_after(step, SetId::EMPTY);
        let (text, rest) = (self.lookahead.scanner.rest(start)).split_at((offset - start) as usize);
        if rest.starts_with(char::is_alphabetic)
            && grammar.is_keyword(self.target(step).symbol, text)
        {
            // A word runs into a letter only where the grammar joins the two.
            expected = grammar.sets.intersection(expected, grammar.lookaheads[0]);
            if !self.lookahead.admits(expected) {
                return;
            }
        }
        let progress = &mut self.outcome.progress;
        if progress.offset == offset {
            expected = grammar.sets.union(expected, progress.expected);
        }
        *progress = Progress { offset, expected };
        self.advance(step, Child::Token { start }, SetId::EMPTY);
    }

    fn advance(&mut self, step: Step, child: Child, child_marks: SetId) {
        let (grammar, state) = (self.grammar, self.target(step));
        self.budget.spend(1);
        let can_go_on = !state.edges.is_empty() && self.lookahead.scanner.input.holes.is_some();
        if can_go_on || self.lookahead.admits(state.next) {
            self.enter(step, Stage::At(grammar[step.edge].to), child);
        }
        if state.ending.is_some() {
            let marks = self.marks_after(step, child_marks);
            let (start, end) = (self.calls[step.call].start, self.lookahead.offset);
            let is_followed = self.lookahead.scanner.input.holes.is_some() || {
                let followers = self.followers(step.call, marks);
                self.lookahead.admits(followers)
            };
            if is_followed
                && (self.lookahead.scanner).permits(grammar[state.production].sort, start, end)
            {
                self.enter(step, Stage::Complete(marks), child);
            }
        }
    }

    fn enter(&mut self, Step { call, before, edge }: Step, stage: Stage, child: Child) {
        let Forest { entries, links } = &mut self.outcome.forest;
        let known = self.present.get(&(call, stage)).copied();
        let older = known.map(|entry| entries[entry].newest);
        let newest = links.alloc(Link {
            before,
            edge,
            child,
            older,
        });
        if let Some(entry) = known {
            entries[entry].newest = newest;
            self.outcome.ambiguous = known;
            return;
        }
        let (start, end) = (self.calls[call].start, self.lookahead.offset);
        let entry = entries.alloc(Entry { start, end, newest });
        self.present.insert((call, stage), entry);
        self.agenda.push((call, stage, entry));
    }

    fn complete(&mut self, call: CallId, marks: SetId, entry: EntryId) {
        let mut next = self.calls[call].newest_waiter;
        if next.is_none() && self.lookahead.is_at_end() {
            self.outcome.root = Some(entry);
        }
        while let Some(Waiter { step, older }) = next.map(|id| self.waiters[id]) {
            if !self.refuses(step, marks) {
                self.advance(step, Child::Phrase(entry), marks);
            }
            next = older;
        }
    }

    fn go_on(&mut self, call: CallId, state: StateId, entry: EntryId) {
        for &edge in &self.grammar[state].edges {
            let before = Some(entry);
            self.follow(
                Step { call, before, edge },
                self.grammar[edge].allows_layout,
            );
        }
    }

    /// Starts a production for a call, which has layout before it if that is allowed.
    fn predict(&mut self, call: CallId, start: StateId, allows_layout: bool) {
        let grammar = self.grammar;
        let is_barred =
            (grammar.sets).contains(self.calls[call].barred, number(grammar[start].production));
        for &edge in &grammar[start].edges {
            let step = Step {
                call,
                before: None,
                edge,
            };
            let state = self.target(step);
            if !is_barred || grammar[state.symbol].is_token || state.edges.is_empty() {
                self.follow(step, allows_layout);
            }
        }
    }

    fn follow(&mut self, step: Step, allows_layout: bool) {
        let (grammar, state) = (self.grammar, self.target(step));
        let symbol = &grammar[state.symbol];
        let holes = self.lookahead.scanner.input.holes;
        if holes.is_none()
            && !self
                .lookahead
                .admits(symbol.first[usize::from(allows_layout)])
        {
            return;
        }
        let start = self.lookahead.start(allows_layout);
        if self.lookahead.scanner.rest(start).starts_with(HOLE)
            && holes.is_some_and(|holes| holes.fits(start, state))
        {
            let end = start + HOLE.len_utf8() as u32;
            self.tokens.push(Reverse((end, start, step)));
        }
        if symbol.is_token {
            let ends = self.lookahead.ends(state.symbol, allows_layout);
            if self.budget.spend(ends.len()) {
                (self.tokens).extend(ends.iter().map(|&end| Reverse((end, start, step))));
            }
        } else {
            deeper(|| self.call(step, start, allows_layout));
        }
    }

    fn call(&mut self, step: Step, start: u32, allows_layout: bool) {
        let (grammar, state) = (self.grammar, self.target(step));
        let mut barred = if self.heeds_priorities {
            state.barred
        } else {
            SetId::EMPTY
        };
        if step.before.is_none() {
            barred = grammar.sets.union(barred, self.calls[step.call].barred);
        }
        barred = (grammar.sets).intersection(barred, grammar[state.symbol].leftmost);
        let fresh = Call {
            start,
            barred,
            newest_waiter: None,
        };
        let call = *(self.recent_calls.entry((state.symbol, start, barred)))
            .or_insert_with(|| self.calls.alloc(fresh));
        let older = self.calls[call].newest_waiter;
        self.calls[call].newest_waiter = Some(self.waiters.alloc(Waiter { step, older }));
        if self.budget.spend(1) && older.is_none() {
            let productions = grammar[state.symbol].productions.iter();
            for first in productions.filter_map(|&production| grammar[production].start) {
                self.predict(call, first, allows_layout);
            }
        }
    }
}
