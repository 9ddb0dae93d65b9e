//! Finds where a token that starts at some offset can end, and where layout ends.
//!
//! There is no token stream: the parser asks only for the tokens that it can use at each place, and
//! follows every length that they have. A form maps a set of offsets to the set of its ends, so any
//! context-free `Lexis` works. A left-recursive sort grows from no match until it stops growing.

use base::deeper;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use crate::budget::Budget;
use crate::characters::{Class, bucket};
use crate::grammar::{Form, Grammar, Kind, State, SymbolId};

/// Stands between the pieces of a pattern.
pub(crate) const BREAK: char = '\u{fffe}';
/// Stands for a meta-variable or a group in a pattern.
pub(crate) const HOLE: char = '\u{ffff}';

/// Offsets in ascending order.
pub(crate) type Ends = SmallVec<[u32; 4]>;

/// What makes a text the phrase of a rule, and not a program.
pub(crate) trait Holes {
    /// Whether the [`HOLE`] at `offset` can be this occurrence of a symbol in a production.
    fn fits(&self, offset: u32, occurrence: &State) -> bool;

    /// Whether it can be a `sort` inside a lexeme, where that may be absent or repeated.
    fn fits_in_lexeme(&self, offset: u32, sort: SymbolId, is_repeated: bool) -> bool;

    /// Whether one token may be written as several pieces.
    fn allows_split_tokens(&self) -> bool;
}

#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub(crate) text: &'a str,
    pub(crate) holes: Option<&'a dyn Holes>,
}

pub(crate) struct Scanner<'a> {
    grammar: &'a Grammar,
    pub(crate) input: Input<'a>,
    budget: &'a Budget,
    recursions: FxHashMap<(SymbolId, u32), Recursion>,
    /// The keys of `recursions`, oldest first.
    history: Vec<(SymbolId, u32)>,
    /// Whether the form being scanned is inside a `?`, `*` or `+`.
    is_repeated: bool,
}

/// What is known of a recursive sort at one offset.
#[derive(Default)]
struct Recursion {
    ends: Ends,
    was_consulted: bool,
}

impl<'a> Scanner<'a> {
    pub(crate) fn new(grammar: &'a Grammar, input: Input<'a>, budget: &'a Budget) -> Self {
        Self {
            grammar,
            input,
            budget,
            recursions: FxHashMap::default(),
            history: Vec::new(),
            is_repeated: false,
        }
    }

    pub(crate) fn rest(&self, offset: u32) -> &'a str {
        &self.input.text[offset as usize..]
    }

    fn offset_of(&self, rest: &str) -> u32 {
        (self.input.text.len() - rest.len()) as u32
    }

    /// Where a token can start after one that ends at `offset`.
    pub(crate) fn next_start(&mut self, offset: u32, allows_layout: bool) -> u32 {
        let mut rest = self.rest(offset);
        if self.input.holes.is_some() {
            let is_gap =
                |next: char| next == BREAK || (allows_layout && self.grammar.layout.is_space(next));
            return self.offset_of(rest.trim_start_matches(is_gap));
        }
        while allows_layout && let Some(after) = self.after_layout(rest) {
            rest = after;
        }
        self.offset_of(rest)
    }

    /// What follows the white space or the comment that `text` starts with.
    fn after_layout(&mut self, text: &'a str) -> Option<&'a str> {
        let layout = &self.grammar.layout;
        let after_spaces = text.trim_start_matches(|next| layout.is_space(next));
        if after_spaces.len() < text.len() {
            return Some(after_spaces);
        }
        if layout.has_line_comments && text.starts_with("//") {
            return Some(&text[text.find('\n').unwrap_or(text.len())..]);
        }
        if layout.has_block_comments
            && let Some(inside) = text.strip_prefix("/*")
        {
            let after = inside.split_once("*/").map(|(_, after)| after);
            // The search for an end that is not there may be repeated at every `/*`.
            self.budget.spend(after.map_or(text.len() / 8, |_| 0));
            return after;
        }
        let comments = layout.own?;
        let start = self.offset_of(text);
        let end = self
            .ends(comments, start)
            .pop()
            .filter(|&end| end > start)?;
        Some(self.rest(end))
    }

    /// Where `symbol` can end, with its restrictions and rejections applied.
    pub(crate) fn ends(&mut self, symbol: SymbolId, start: u32) -> Ends {
        let ends = self.symbol(symbol, start);
        if !self.history.is_empty() {
            (self.recursions, self.history) = Default::default();
        }
        ends
    }

    /// Whether a phrase of `sort` that the parser has found passes those filters.
    pub(crate) fn permits(&mut self, sort: SymbolId, start: u32, end: u32) -> bool {
        let mut ends = smallvec![end];
        self.filter(sort, start, &mut ends);
        !ends.is_empty()
    }

    /// Whether `sort` has this text among its rejections.
    pub(crate) fn rejects(&mut self, sort: SymbolId, start: u32, end: u32) -> bool {
        (self.grammar[sort].rejections.iter()).any(|form| self.form(form, &[start]).contains(&end))
    }

    fn symbol(&mut self, symbol: SymbolId, mut start: u32) -> Ends {
        let Some(holes) = self.input.holes else {
            return self.spelt(symbol, start);
        };
        if holes.allows_split_tokens() {
            start = self.next_start(start, false);
        }
        let mut ends = self.spelt(symbol, start);
        if self.rest(start).starts_with(HOLE)
            && holes.fits_in_lexeme(start, symbol, self.is_repeated)
        {
            ends.push(start + HOLE.len_utf8() as u32);
        }
        sorted(ends)
    }

    /// Where `symbol` can end by its own definition, and not as a hole.
    fn spelt(&mut self, symbol: SymbolId, start: u32) -> Ends {
        let own = &self.grammar[symbol];
        if !self.budget.spend(1) {
            return Ends::new();
        }
        let rest = self.rest(start);
        let can_start = |first| own.initials >> bucket(first) & 1 == 1;
        if self.input.holes.is_none() && !own.can_be_empty && !rest.starts_with(can_start) {
            return Ends::new();
        }
        let after = match &own.kind {
            Kind::Literal(text) => rest.strip_prefix(text.as_str()),
            Kind::Class(class) => self.after_member(class, rest),
            Kind::Sort if own.is_recursive => return deeper(|| self.recursive(symbol, start)),
            _ => return deeper(|| self.sort(symbol, start)),
        };
        let mut ends = Ends::from_iter(after.map(|after| self.offset_of(after)));
        self.filter(symbol, start, &mut ends);
        ends
    }

    fn after_member(&self, class: &Class, text: &'a str) -> Option<&'a str> {
        let is_text = |next| self.input.holes.is_none() || (next != BREAK && next != HOLE);
        text.strip_prefix(|next| class.contains(next) && is_text(next))
    }

    fn sort(&mut self, sort: SymbolId, start: u32) -> Ends {
        let (grammar, mut ends) = (self.grammar, Ends::new());
        for &production in &grammar[sort].productions {
            let own = self.form(&grammar[production].form, &[start]);
            let shorter = own.len().saturating_sub(1);
            let left_out = if grammar[production].is_longest_match {
                shorter
            } else {
                0
            };
            ends.extend_from_slice(&own[left_out..]);
        }
        let mut ends = sorted(ends);
        self.filter(sort, start, &mut ends);
        ends
    }

    fn recursive(&mut self, sort: SymbolId, start: u32) -> Ends {
        let key = (sort, start);
        if let Some(known) = self.recursions.get_mut(&key) {
            known.was_consulted = true;
            self.budget.spend(known.ends.len());
            return known.ends.clone();
        }
        self.recursions.insert(key, Recursion::default());
        self.history.push(key);
        let settled = self.history.len();
        loop {
            let found = self.sort(sort, start);
            let own = self.recursions.entry(key).or_default();
            let known = own.ends.len();
            own.ends = sorted(own.ends.iter().copied().chain(found).collect());
            if !self.budget.spend(own.ends.len()) {
                return Ends::new();
            }
            if !own.was_consulted || own.ends.len() == known {
                return own.ends.clone();
            }
            // What was found from the last guess must be found again.
            for later in self.history.split_off(settled) {
                match later.1 == start {
                    true => _ = self.recursions.remove(&later),
                    false => self.history.push(later),
                }
            }
        }
    }

    fn filter(&mut self, symbol: SymbolId, start: u32, ends: &mut Ends) {
        let own = &self.grammar[symbol];
        for classes in &own.restrictions {
            ends.retain(|&mut end| {
                let mut classes = classes.iter();
                (classes.try_fold(self.rest(end), |rest, class| self.after_member(class, rest)))
                    .is_none()
            });
        }
        for rejection in &own.rejections {
            if !ends.is_empty() {
                let rejected = self.form(rejection, &[start]);
                ends.retain(|end| rejected.binary_search(end).is_err());
            }
        }
    }

    fn form(&mut self, form: &Form, starts: &[u32]) -> Ends {
        match form {
            _ if starts.is_empty() || self.budget.is_spent() => Ends::new(),
            Form::Symbol(symbol) => match *starts {
                [only] => self.symbol(*symbol, only),
                _ => {
                    sorted((starts.iter().flat_map(|&start| self.symbol(*symbol, start))).collect())
                }
            },
            Form::Join => starts.into(),
            Form::Sequence(parts) => {
                (parts.iter()).fold(starts.into(), |ends, part| self.form(part, &ends))
            }
            Form::Choice(parts) => {
                sorted((parts.iter().flat_map(|part| self.form(part, starts))).collect())
            }
            Form::Repeat(body, multiplicity) => {
                let counts = multiplicity.range();
                let was_repeated = std::mem::replace(&mut self.is_repeated, true);
                let mut ends = self.form(body, starts);
                // All new ends go on together, or each level of nested lists would multiply the work.
                let mut fresh = ends.clone();
                while counts.contains(&2) && !fresh.is_empty() {
                    fresh.retain(|end| starts.binary_search(end).is_err());
                    fresh = self.form(body, &fresh);
                    fresh.retain(|&mut end| {
                        let position = ends.binary_search(&end);
                        position.map_err(|place| ends.insert(place, end)).is_err()
                    });
                }
                self.is_repeated = was_repeated;
                if counts.contains(&0) {
                    ends.insert_from_slice(0, starts);
                }
                self.budget.spend(ends.len());
                sorted(ends)
            }
        }
    }
}

fn sorted(mut ends: Ends) -> Ends {
    ends.sort_unstable();
    ends.dedup();
    ends
}
