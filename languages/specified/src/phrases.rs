//! Syntax trees, kept in one arena.

use std::ops::{Index, Range};

use la_arena::{Arena, Idx};
use smallvec::SmallVec;

use crate::budget::Budget;
use crate::grammar::{Grammar, ProductionId, SymbolId};

/// A row in more runs than this is copied into one.
const MOST_RUNS: usize = 16;
/// Offsets have 32 bits, and one rule can multiply a length.
const CAPACITY: usize = 1 << 28;

pub(crate) type PhraseId = Idx<Phrase>;

pub(crate) struct Phrase {
    pub(crate) symbol: SymbolId,
    pub(crate) shape: Shape,
    /// The bytes of the program that it is, or that it was made from.
    pub(crate) extent: Range<u32>,
}

pub(crate) enum Shape {
    /// With where the arena has its text. A literal needs none.
    Token(Range<u32>),
    Node(ProductionId, Row),
    /// Readings between which the grammar does not choose. If they are not those that the parser
    /// found, they were made, in order, from those of `origin`.
    Open {
        readings: Row,
        origin: Option<PhraseId>,
    },
}

/// Phrases side by side, as runs of the arena's cells. Taking a part copies none, so a rule that
/// recurses over a list takes linear time.
#[derive(Clone, Default)]
pub(crate) struct Row(SmallVec<[Range<u32>; 2]>);

#[derive(Clone, Copy)]
struct Cell {
    phrase: PhraseId,
    /// How many cells from this one on have phrases of its symbol.
    alike: u32,
}

pub(crate) struct Phrases<'a> {
    pub(crate) grammar: &'a Grammar,
    phrases: Arena<Phrase>,
    cells: Vec<Cell>,
    /// The program, and then the text of the lexemes that rules have made.
    text: String,
}

impl Row {
    pub(crate) fn len(&self) -> usize {
        self.0.iter().map(ExactSizeIterator::len).sum()
    }

    pub(crate) fn slice(&self, wanted: Range<usize>) -> Self {
        let (mut skipped, mut left) = (wanted.start, wanted.len());
        let parts = self.0.iter().filter_map(|run| {
            let before = skipped.min(run.len());
            let taken = left.min(run.len() - before);
            (skipped, left) = (skipped - before, left - taken);
            let start = run.start + before as u32;
            (taken > 0).then_some(start..start + taken as u32)
        });
        Self(parts.collect())
    }
}

impl Index<PhraseId> for Phrases<'_> {
    type Output = Phrase;

    fn index(&self, id: PhraseId) -> &Phrase {
        &self.phrases[id]
    }
}

impl<'a> Phrases<'a> {
    pub(crate) fn new(grammar: &'a Grammar, program: &str) -> Self {
        Self {
            grammar,
            phrases: Arena::new(),
            cells: Vec::new(),
            text: program.into(),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.phrases.len()
    }

    /// Whether so many more cells or bytes of text can be added.
    pub(crate) fn has_room_for(&self, more: usize) -> bool {
        self.cells.len().max(self.text.len()).saturating_add(more) < CAPACITY
    }

    pub(crate) fn source(&self, extent: &Range<u32>) -> &str {
        &self.text[extent.start as usize..extent.end as usize]
    }

    pub(crate) fn add(&mut self, symbol: SymbolId, shape: Shape, extent: Range<u32>) -> PhraseId {
        self.phrases.alloc(Phrase {
            symbol,
            shape,
            extent,
        })
    }

    pub(crate) fn node(
        &mut self,
        production: ProductionId,
        children: Row,
        extent: Range<u32>,
    ) -> PhraseId {
        self.add(
            self.grammar[production].sort,
            Shape::Node(production, children),
            extent,
        )
    }

    /// A token whose text is not in the program.
    pub(crate) fn token(&mut self, symbol: SymbolId, text: &str, extent: Range<u32>) -> PhraseId {
        let start = self.text.len() as u32;
        self.text.push_str(text);
        self.add(symbol, Shape::Token(start..self.text.len() as u32), extent)
    }

    /// The one of some readings, or else a phrase that has them all.
    pub(crate) fn any_of(
        &mut self,
        readings: &[PhraseId],
        origin: Option<PhraseId>,
    ) -> Option<PhraseId> {
        let (&first, others) = readings.split_first()?;
        if others.is_empty() {
            return Some(first);
        }
        let readings = self.row(readings);
        let (symbol, extent) = (self[first].symbol, self[first].extent.clone());
        Some(self.add(symbol, Shape::Open { readings, origin }, extent))
    }

    pub(crate) fn row(&mut self, phrases: &[PhraseId]) -> Row {
        let start = self.cells.len() as u32;
        for run in
            phrases.chunk_by(|&one, &next| self.phrases[one].symbol == self.phrases[next].symbol)
        {
            let cells = run.iter().zip((1..=run.len() as u32).rev());
            (self.cells).extend(cells.map(|(&phrase, alike)| Cell { phrase, alike }));
        }
        let run = start..self.cells.len() as u32;
        Row(SmallVec::from_iter((!run.is_empty()).then_some(run)))
    }

    pub(crate) fn append(&mut self, row: &mut Row, more: &Row) {
        for run in &more.0 {
            match row.0.last_mut() {
                Some(last) if last.end == run.start => last.end = run.end,
                _ => row.0.push(run.clone()),
            }
        }
        if row.0.len() > MOST_RUNS {
            *row = self.row(&Vec::from_iter(self.members(row)));
        }
    }

    pub(crate) fn members<'r>(
        &'r self,
        row: &'r Row,
    ) -> impl DoubleEndedIterator<Item = PhraseId> + 'r {
        (row.0.iter().cloned().flatten()).map(|cell| self.cells[cell as usize].phrase)
    }

    pub(crate) fn member(&self, row: &Row, mut position: usize) -> Option<PhraseId> {
        for run in &row.0 {
            if position < run.len() {
                return Some(self.cells[run.start as usize + position].phrase);
            }
            position -= run.len();
        }
        None
    }

    /// How many phrases at the start of `row` are of `symbol`.
    pub(crate) fn count_leading(&self, row: &Row, symbol: SymbolId) -> usize {
        let mut count = 0;
        for run in &row.0 {
            let mut cell = run.start;
            while cell < run.end {
                let Cell { phrase, alike } = self.cells[cell as usize];
                if self[phrase].symbol != symbol {
                    return count;
                }
                count += alike.min(run.end - cell) as usize;
                cell += alike;
            }
        }
        count
    }

    /// Its readings, which are itself unless it is open.
    pub(crate) fn readings(&self, phrase: PhraseId) -> SmallVec<[PhraseId; 2]> {
        match &self[phrase].shape {
            Shape::Open { readings, .. } => self.members(readings).collect(),
            _ => SmallVec::from_slice(&[phrase]),
        }
    }

    pub(crate) fn first_reading(&self, mut phrase: PhraseId) -> PhraseId {
        while let Shape::Open { readings, .. } = &self[phrase].shape
            && let Some(first) = self.member(readings, 0)
        {
            phrase = first;
        }
        phrase
    }

    /// An open phrase in it that has none inside its first reading.
    pub(crate) fn innermost_open(&self, phrase: PhraseId) -> Option<PhraseId> {
        let (mut found, mut pending) = (None, vec![phrase]);
        while let Some(next) = pending.pop() {
            if let Shape::Open { .. } = self[next].shape {
                found = Some(next);
                pending.clear();
            }
            pending.extend(self.children(next).rev());
        }
        found
    }

    /// The production and children of its first reading, unless that is a token.
    pub(crate) fn as_node(&self, phrase: PhraseId) -> Option<(ProductionId, &Row)> {
        match &self[self.first_reading(phrase)].shape {
            Shape::Node(production, children) => Some((*production, children)),
            _ => None,
        }
    }

    /// The children of its first reading.
    pub(crate) fn children(&self, phrase: PhraseId) -> impl DoubleEndedIterator<Item = PhraseId> {
        (self.as_node(phrase).into_iter()).flat_map(|(_, children)| self.members(children))
    }

    /// The phrase and, for as long as each has just one child, that child.
    pub(crate) fn injections(&self, phrase: PhraseId) -> impl Iterator<Item = PhraseId> {
        std::iter::successors(Some(phrase), |&outer| {
            let (_, children) = self
                .as_node(outer)
                .filter(|(_, children)| children.len() == 1)?;
            self.member(children, 0)
        })
    }

    /// The innermost production among its [injections](Self::injections).
    pub(crate) fn production(&self, phrase: PhraseId) -> Option<ProductionId> {
        (self
            .injections(phrase)
            .filter_map(|inner| Some(self.as_node(inner)?.0)))
        .last()
    }

    /// Its first reading and all inside that, in the order of the text. Rules may have put one phrase
    /// in many places, so the walk of a phrase that they made needs a bound.
    pub(crate) fn descendants(&self, phrase: PhraseId) -> impl Iterator<Item = PhraseId> {
        let mut pending = vec![phrase];
        std::iter::from_fn(move || {
            let next = self.first_reading(pending.pop()?);
            pending.extend(self.children(next).rev());
            Some(next)
        })
    }

    /// The tokens of a phrase of the parser's.
    pub(crate) fn tokens(&self, phrase: PhraseId) -> impl Iterator<Item = PhraseId> {
        (self.descendants(phrase)).filter(|&part| self.as_node(part).is_none())
    }

    /// The text of a token, and none for any other phrase.
    pub(crate) fn spelling(&self, token: PhraseId) -> &str {
        match (
            &self[token].shape,
            self.grammar[self[token].symbol].literal(),
        ) {
            (_, Some(literal)) => literal,
            (Shape::Token(text), _) => self.source(text),
            _ => "",
        }
    }

    /// The tokens of a row, with nothing between them.
    pub(crate) fn text(&self, row: &Row, budget: &Budget) -> String {
        let parts = self
            .members(row)
            .flat_map(|phrase| self.descendants(phrase));
        let texts = parts.map(|part| self.spelling(part));
        texts
            .take_while(|text| budget.spend(1 + text.len()))
            .collect()
    }

    /// Its tokens with spaces between them, cut short if they are many.
    pub(crate) fn sketch(&self, phrase: PhraseId) -> String {
        let words = self
            .descendants(phrase)
            .take(100 * SHOWN)
            .map(|part| self.spelling(part));
        match Vec::from_iter(words.filter(|word| !word.is_empty()).take(SHOWN)) {
            none if none.is_empty() => "the empty phrase".into(),
            words => abbreviate(&words.join(" ")),
        }
    }
}

/// The most characters that a message shows of a phrase.
const SHOWN: usize = 120;

/// A text on one line, without its middle if it is long.
pub(crate) fn abbreviate(text: &str) -> String {
    let line = Vec::from_iter(text.split_whitespace()).join(" ");
    let line = line.replace(char::is_control, "\u{fffd}");
    if line.len() <= SHOWN {
        return line;
    }
    let [head, tail] = [SHOWN / 2, line.len() - SHOWN / 2].map(|cut| line.floor_char_boundary(cut));
    format!("{} … {}", &line[..head], &line[tail..])
}
