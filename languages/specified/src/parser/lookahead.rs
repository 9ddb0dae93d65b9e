//! What the text has after the place that the parser has reached. Each question is answered once.

use rustc_hash::FxHashMap;

use crate::characters::bucket;
use crate::grammar::{END_OF_TEXT, Grammar, SymbolId, lookahead};
use crate::scanner::{Ends, Scanner};
use crate::sets::SetId;

pub(super) struct Lookahead<'a> {
    grammar: &'a Grammar,
    pub(super) scanner: Scanner<'a>,
    /// The end of the last token.
    pub(super) offset: u32,
    /// Where the next token starts, without and with layout.
    starts: [Option<u32>; 2],
    /// The ends of a token that starts at an offset.
    tokens: FxHashMap<(SymbolId, u32), Ends>,
    /// For each set, the offset at which it was last tried, and the answer.
    answers: Vec<Option<(u32, bool)>>,
}

impl<'a> Lookahead<'a> {
    pub(super) fn new(grammar: &'a Grammar, scanner: Scanner<'a>) -> Self {
        Self {
            grammar,
            scanner,
            offset: 0,
            starts: [None; 2],
            tokens: FxHashMap::default(),
            answers: Vec::new(),
        }
    }

    pub(super) fn move_to(&mut self, offset: u32) {
        (self.offset, self.starts) = (offset, [None; 2]);
        self.tokens.clear();
    }

    pub(super) fn start(&mut self, allows_layout: bool) -> u32 {
        let start = &mut self.starts[usize::from(allows_layout)];
        *start.get_or_insert_with(|| self.scanner.next_start(self.offset, allows_layout))
    }

    /// Where `token` can end, if it comes next and is not empty.
    pub(super) fn ends(&mut self, token: SymbolId, allows_layout: bool) -> &[u32] {
        let start = self.start(allows_layout);
        self.tokens.entry((token, start)).or_insert_with(|| {
            let mut ends = self.scanner.ends(token, start);
            ends.retain(|end| *end > start);
            ends
        })
    }

    pub(super) fn is_at_end(&mut self) -> bool {
        let start = self.start(true);
        self.scanner.rest(start).is_empty()
    }

    /// Whether one of these lookaheads comes next. In a pattern any may, by way of a hole.
    pub(super) fn admits(&mut self, set: SetId) -> bool {
        if set == SetId::EMPTY || self.scanner.input.holes.is_some() {
            return set != SetId::EMPTY;
        }
        if self.answers.len() <= set.index() {
            self.answers.resize(set.index() + 1, None);
        }
        match self.answers[set.index()] {
            Some((offset, answer)) if offset == self.offset => answer,
            _ => {
                let answer = self.finds(set, true) || self.finds(set, false);
                self.answers[set.index()] = Some((self.offset, answer));
                answer
            }
        }
    }

    fn finds(&mut self, set: SetId, allows_layout: bool) -> bool {
        let grammar = self.grammar;
        // What looks like layout inside a string is not even measured.
        if !(grammar.sets).overlap(set, grammar.lookaheads[usize::from(allows_layout)]) {
            return false;
        }
        let start = self.start(allows_layout);
        let Some(first) = self.scanner.rest(start).chars().next() else {
            return grammar.sets.contains(set, END_OF_TEXT);
        };
        grammar.tokens_starting[bucket(first)].iter().any(|&token| {
            grammar.sets.contains(set, lookahead(token, allows_layout))
                && !self.ends(token, allows_layout).is_empty()
        })
    }
}
