//! What the text has after the place that the parser has reached. Each question is answered once.

use la_arena::ArenaMap;

use crate::characters::bucket;
use crate::grammar::{END_OF_TEXT, Grammar, SymbolId, token_of};
use crate::scanner::{Ends, Scanner};
use crate::sets::SetId;

pub(super) struct Lookahead<'a> {
    grammar: &'a Grammar,
    pub(super) scanner: Scanner<'a>,
    /// The end of the last token.
    pub(super) offset: u32,
    /// Where the next token starts, without and with layout.
    starts: [Option<u32>; 2],
    /// For each token, the start at which it was last tried, without and with layout, and its ends.
    tokens: ArenaMap<SymbolId, [Option<(u32, Ends)>; 2]>,
    /// By the index of their set.
    choices: Vec<Option<Box<Choice>>>,
}

/// A set of lookaheads, made quick to try.
#[derive(Default)]
struct Choice {
    /// Its tokens, without and with layout before them.
    tokens: [Vec<SymbolId>; 2],
    /// The buckets of the characters that those can start with.
    initials: [u128; 2],
    has_end: bool,
    /// The offset at which it was last tried, and the answer.
    answer: Option<(u32, bool)>,
}

impl Choice {
    fn new(grammar: &Grammar, set: SetId) -> Self {
        let mut choice = Self::default();
        for member in grammar.sets.members(set) {
            choice.has_end |= member == END_OF_TEXT;
            if let Some(token) = token_of(member) {
                choice.tokens[member % 2].push(token);
                choice.initials[member % 2] |= grammar[token].initials;
            }
        }
        choice
    }
}

impl<'a> Lookahead<'a> {
    pub(super) fn new(grammar: &'a Grammar, scanner: Scanner<'a>) -> Self {
        Self {
            grammar,
            scanner,
            offset: 0,
            starts: [None; 2],
            tokens: ArenaMap::new(),
            choices: Vec::new(),
        }
    }

    pub(super) fn move_to(&mut self, offset: u32) {
        (self.offset, self.starts) = (offset, [None; 2]);
    }

    pub(super) fn start(&mut self, allows_layout: bool) -> u32 {
        let start = &mut self.starts[usize::from(allows_layout)];
        *start.get_or_insert_with(|| self.scanner.next_start(self.offset, allows_layout))
    }

    /// Where `token` can end, if it comes next and is not empty.
    pub(super) fn ends(&mut self, token: SymbolId, allows_layout: bool) -> &[u32] {
        let start = self.start(allows_layout);
        let known = &mut self.tokens.entry(token).or_default()[usize::from(allows_layout)];
        known.take_if(|(tried, _)| *tried != start);
        let (_, ends) = known.get_or_insert_with(|| {
            let mut ends = self.scanner.ends(token, start);
            ends.retain(|end| *end > start);
            (start, ends)
        });
        ends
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
        if self.choices.len() <= set.index() {
            self.choices.resize_with(set.index() + 1, || None);
        }
        let known = self.choices[set.index()].take();
        let mut choice = known.unwrap_or_else(|| Box::new(Choice::new(self.grammar, set)));
        let answer = match choice.answer {
            Some((offset, answer)) if offset == self.offset => answer,
            _ => self.finds(&choice, true) || self.finds(&choice, false),
        };
        choice.answer = Some((self.offset, answer));
        self.choices[set.index()] = Some(choice);
        answer
    }

    fn finds(&mut self, choice: &Choice, allows_layout: bool) -> bool {
        let (grammar, own) = (self.grammar, usize::from(allows_layout));
        let has_end = choice.has_end && allows_layout;
        // What looks like layout inside a string is not even measured.
        if choice.initials[own] == 0 && !has_end {
            return false;
        }
        let start = self.start(allows_layout);
        let Some(first) = self.scanner.rest(start).chars().next() else {
            return has_end;
        };
        let bit = 1 << bucket(first);
        choice.initials[own] & bit != 0
            && (choice.tokens[own].iter()).any(|&token| {
                grammar[token].initials & bit != 0 && !self.ends(token, allows_layout).is_empty()
            })
    }
}
