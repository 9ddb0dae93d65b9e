//! The phrase in a rule, parsed by the language's own grammar into a tree with holes.

use std::cell::RefCell;

use base::deeper;
use cbs::ast::Multiplicity;
use rustc_hash::FxHashMap;

use crate::budget::Budget;
use crate::grammar::{Grammar, ProductionId, State, SymbolId};
use crate::notation::{Piece, Variable};
use crate::parser;
use crate::phrases::{PhraseId, Phrases, Shape};
use crate::scanner::{BREAK, HOLE, Holes, Input, Scanner};

/// What making one node of a pattern takes from the budget, which so bounds its size too.
const COST_OF_NODE: usize = 100;

/// On the left of a rule it is matched, and on the right it is built.
pub(crate) enum Pattern {
    Variable(Slot),
    Node(ProductionId, Vec<Pattern>),
    /// A literal has no fragments.
    Token(SymbolId, Vec<Fragment>),
    /// A meta-variable for phrases of a sort that is injected into that of their list or option,
    /// with the pattern for one of them.
    Each(Slot, Box<Pattern>),
    /// The readings of an ambiguous pattern.
    Either(Vec<Pattern>),
}

/// A part of the text of a lexeme.
#[derive(Clone, PartialEq)]
pub(crate) enum Fragment {
    Text(String),
    Variable(Slot),
}

/// Where a rule keeps the phrases that a meta-variable stands for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Slot {
    pub(crate) number: usize,
    pub(crate) sort: SymbolId,
    pub(crate) multiplicity: Multiplicity,
}

impl Pattern {
    /// This pattern and all inside it.
    pub(crate) fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            if let Self::Node(_, parts) | Self::Either(parts) = next {
                pending.extend(parts);
            }
            Some(next)
        })
    }
}

// A pattern can be as deep as its rule is long, which the derived walks would not survive.
impl Clone for Pattern {
    fn clone(&self) -> Self {
        deeper(|| match self {
            Self::Variable(slot) => Self::Variable(*slot),
            Self::Node(production, parts) => Self::Node(*production, parts.clone()),
            Self::Token(symbol, fragments) => Self::Token(*symbol, fragments.clone()),
            Self::Each(slot, element) => Self::Each(*slot, element.clone()),
            Self::Either(readings) => Self::Either(readings.clone()),
        })
    }
}

impl PartialEq for Pattern {
    fn eq(&self, other: &Self) -> bool {
        deeper(|| match (self, other) {
            (Self::Variable(own), Self::Variable(other)) => own == other,
            (Self::Node(own, parts), Self::Node(other, others)) => (own, parts) == (other, others),
            (Self::Token(own, parts), Self::Token(other, others)) => {
                (own, parts) == (other, others)
            }
            (Self::Each(_, own), Self::Each(_, other)) => own == other,
            (Self::Either(own), Self::Either(other)) => own == other,
            _ => false,
        })
    }
}

impl Drop for Pattern {
    fn drop(&mut self) {
        if let Self::Node(_, parts) | Self::Either(parts) = self {
            deeper(|| parts.clear());
        }
    }
}

/// Parses the phrases of one rule.
pub(super) struct PatternParser<'a> {
    grammar: &'a Grammar,
    /// The meta-variables of the rule's left side, each at the number of its slot.
    bound: &'a [&'a Variable],
    budget: Budget,
    /// Each group, by its address, as a phrase of a sort.
    groups: RefCell<FxHashMap<(*const Piece, SymbolId), Option<Pattern>>>,
}

/// Some pieces as a text for the parser.
struct Text<'a> {
    parser: &'a PatternParser<'a>,
    text: String,
    /// The pieces that are holes, by their offsets.
    holes: FxHashMap<u32, &'a Piece>,
    /// Whether parentheses and a joining `_` are left out, a token may be written in pieces, and a
    /// list may be of an injected sort.
    is_lenient: bool,
}

impl<'a> PatternParser<'a> {
    pub(super) fn new(grammar: &'a Grammar, bound: &'a [&'a Variable]) -> Self {
        Self {
            grammar,
            bound,
            budget: Budget::for_text(0),
            groups: RefCell::default(),
        }
    }

    /// The slot of a meta-variable: its own if it is on the left, or else that of its first mention.
    fn slot_number(&self, variable: &Variable) -> Option<usize> {
        let own = self
            .bound
            .iter()
            .position(|other| other.span == variable.span);
        own.or_else(|| {
            self.bound
                .iter()
                .position(|other| other.name == variable.name)
        })
    }

    /// The pieces as a phrase of `sort`, or else how many of them make the start of one.
    pub(super) fn parse(&self, pieces: &[Piece], sort: SymbolId) -> Result<Pattern, usize> {
        let strict = Text::new(self, pieces, false).parse(sort);
        strict.or_else(|count| Text::new(self, pieces, true).parse(sort).map_err(|_| count))
    }

    fn group(&self, pieces: &[Piece], sort: SymbolId) -> Option<Pattern> {
        let key = (pieces.as_ptr(), sort);
        let known = self.groups.borrow().get(&key).cloned();
        known.unwrap_or_else(|| {
            let pattern = deeper(|| Text::new(self, pieces, false).parse(sort)).ok();
            self.groups.borrow_mut().insert(key, pattern.clone());
            pattern
        })
    }

    /// One of the phrases of a sequence variable, as a phrase of `sort`.
    fn element(&self, variable: &Variable, sort: SymbolId) -> Option<Pattern> {
        let (name, multiplicity) = (variable.name.clone(), Multiplicity::One);
        let one = [Piece::Variable(Variable {
            name,
            multiplicity,
            ..*variable
        })];
        (variable.multiplicity != multiplicity)
            .then(|| Text::new(self, &one, false).parse(sort).ok())?
    }
}

impl<'a> Text<'a> {
    fn new(parser: &'a PatternParser<'a>, pieces: &'a [Piece], is_lenient: bool) -> Self {
        let (text, holes) = Default::default();
        let mut own = Self {
            parser,
            text,
            holes,
            is_lenient,
        };
        own.write(pieces);
        own
    }

    fn write(&mut self, pieces: &'a [Piece]) {
        for piece in pieces {
            match piece {
                Piece::Literal(text) => self.text.push_str(text),
                Piece::Variable(joiner)
                    if self.is_lenient && joiner.name == "_" && joiner.sort.is_none() => {}
                Piece::Group(inner) if self.is_lenient => self.write(inner),
                _ => {
                    self.holes.insert(self.text.len() as u32, piece);
                    self.text.push(HOLE);
                }
            }
            self.text.push(BREAK);
        }
    }

    fn parse(&self, sort: SymbolId) -> Result<Pattern, usize> {
        let mut phrases = Phrases::new(self.parser.grammar, &self.text);
        match parser::parse(&mut phrases, sort, self.input(), &self.parser.budget) {
            Ok(phrase) => self.pattern(&phrases, phrase).ok_or(0),
            Err(refusal) => {
                let (read, unread) = self.text.split_at(refusal.offset() as usize);
                Err(read.matches(BREAK).count() + usize::from(unread.starts_with(BREAK)))
            }
        }
    }

    fn slot(&self, variable: &Variable, sort: SymbolId) -> Option<Slot> {
        let (number, multiplicity) = (self.parser.slot_number(variable)?, variable.multiplicity);
        Some(Slot {
            number,
            sort,
            multiplicity,
        })
    }

    fn pattern(&self, phrases: &Phrases, phrase: PhraseId) -> Option<Pattern> {
        self.parser.budget.spend(COST_OF_NODE).then_some(())?;
        let all = |row| {
            let members = phrases.members(row);
            deeper(|| {
                members
                    .map(|inner| self.pattern(phrases, inner))
                    .collect::<Option<Vec<_>>>()
            })
        };
        match &phrases[phrase].shape {
            Shape::Node(production, children) => Some(Pattern::Node(*production, all(children)?)),
            Shape::Open { readings, .. } => {
                let mut readings = all(readings)?;
                readings.dedup();
                Some(<[_; 1]>::try_from(readings).map_or_else(Pattern::Either, |[only]| only))
            }
            Shape::Token(extent) => {
                self.token(phrases[phrase].symbol, extent.start, phrases.source(extent))
            }
        }
    }

    /// Whether the hole at `start` makes up one `lexeme`, as `D+` does for `digit+`.
    fn fits_whole_lexeme(&self, start: u32, lexeme: SymbolId) -> bool {
        let (grammar, input) = (self.parser.grammar, self.input());
        let ends = || Scanner::new(grammar, input, &self.parser.budget).ends(lexeme, start);
        grammar[lexeme].is_token && ends().contains(&(start + HOLE.len_utf8() as u32))
    }

    fn input(&self) -> Input<'_> {
        Input {
            text: &self.text,
            holes: Some(self),
        }
    }

    fn token(&self, symbol: SymbolId, start: u32, text: &str) -> Option<Pattern> {
        let mut fragments = Vec::new();
        if self.parser.grammar[symbol].literal().is_some() {
            return Some(Pattern::Token(symbol, fragments));
        }
        let is_one_hole = text.trim_end_matches(BREAK).len() == HOLE.len_utf8();
        for (offset, character) in text.char_indices() {
            match (
                self.holes.get(&(start + offset as u32)),
                fragments.last_mut(),
            ) {
                (Some(Piece::Group(pieces)), _) => return self.parser.group(pieces, symbol),
                (Some(Piece::Variable(variable)), _) => {
                    let slot = self.slot(variable, variable.sort.unwrap_or(symbol))?;
                    if is_one_hole && slot.sort == symbol {
                        return Some(Pattern::Variable(slot));
                    }
                    if is_one_hole
                        && self.is_lenient
                        && let Some(element) = self.parser.element(variable, symbol)
                        && !self.fits_whole_lexeme(start, symbol)
                    {
                        return Some(Pattern::Each(slot, Box::new(element)));
                    }
                    fragments.push(Fragment::Variable(slot));
                }
                _ if character == BREAK => {}
                (_, Some(Fragment::Text(text))) => text.push(character),
                _ => fragments.push(Fragment::Text(character.into())),
            }
        }
        Some(Pattern::Token(symbol, fragments))
    }
}

impl Holes for Text<'_> {
    fn fits(&self, offset: u32, occurrence: &State) -> bool {
        let sort = occurrence.symbol;
        match self
            .holes
            .get(&offset)
            .filter(|_| self.parser.grammar[sort].is_sort())
        {
            Some(Piece::Group(pieces)) => self.parser.group(pieces, sort).is_some(),
            Some(Piece::Variable(variable)) => {
                let fits_count = match variable.multiplicity {
                    Multiplicity::One => true,
                    Multiplicity::Optional => occurrence.is_optional || occurrence.repeats,
                    _ => occurrence.repeats,
                };
                let is_injected =
                    || self.is_lenient && self.parser.element(variable, sort).is_some();
                fits_count && (variable.sort.is_none_or(|own| own == sort) || is_injected())
            }
            _ => false,
        }
    }

    fn fits_in_lexeme(&self, offset: u32, sort: SymbolId, is_repeated: bool) -> bool {
        matches!(self.holes.get(&offset), Some(Piece::Variable(variable))
            if variable.sort == Some(sort) && (variable.multiplicity == Multiplicity::One || (is_repeated && self.is_lenient)))
    }

    fn allows_split_tokens(&self) -> bool {
        self.is_lenient
    }
}
