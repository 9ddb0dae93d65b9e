//! Small phrases that between them use every production of a grammar in every shape.

use std::collections::VecDeque;

use base::deeper;
use la_arena::ArenaMap;

use crate::budget::Budget;
use crate::grammar::{Form, Grammar, Kind, ProductionId, SymbolId};
use crate::phrases::{PhraseId, Phrases};
use crate::scanner::{Input, Scanner};

/// The most shapes of one production that are tried, and the most samples of one sort.
const MOST_SHAPES: usize = 64;
const MOST_SAMPLES: usize = 500;
/// A sort whose phrases all have more nodes or characters than this gets no samples.
const LARGEST: usize = 1_000;

/// The symbols of one way through a production.
pub(super) type Children = Vec<SymbolId>;

/// A place for a phrase among the children of a production.
#[derive(Clone)]
pub(super) struct Place {
    pub(super) production: ProductionId,
    pub(super) children: Children,
    pub(super) position: usize,
}

pub(super) struct Samples {
    /// For each production, the ways through it whose symbols all have phrases, smallest first.
    pub(super) shapes: ArenaMap<ProductionId, Vec<Children>>,
    smallest: ArenaMap<SymbolId, PhraseId>,
    all: ArenaMap<SymbolId, Vec<PhraseId>>,
}

/// The ways through a form, with each option absent and present, and lists of up to two.
fn shapes(form: &Form) -> Vec<Children> {
    let mut all = match form {
        Form::Symbol(symbol) => vec![vec![*symbol]],
        Form::Join => vec![Vec::new()],
        Form::Choice(alternatives) => alternatives.iter().flat_map(shapes).collect(),
        Form::Sequence(parts) => (parts.iter()).fold(vec![Vec::new()], |fronts, part| {
            product(&fronts, &shapes(part))
        }),
        Form::Repeat(body, multiplicity) => {
            let (once, counts) = (shapes(body), multiplicity.range());
            let twice = counts.contains(&2).then(|| product(&once, &once));
            let never = counts.contains(&0).then(Vec::new);
            never
                .into_iter()
                .chain(once)
                .chain(twice.into_iter().flatten())
                .collect()
        }
    };
    all.retain(|children| children.len() <= LARGEST);
    all.truncate(MOST_SHAPES);
    all
}

/// Every front with every back. Those that vary only one of the two come first.
fn product(fronts: &[Children], backs: &[Children]) -> Vec<Children> {
    let mut pairs = Vec::from_iter(
        (0..fronts.len()).flat_map(|front| (0..backs.len()).map(move |back| (front, back))),
    );
    pairs.sort_by_key(|&(front, back)| front.min(back));
    let pairs = pairs.into_iter().take(MOST_SHAPES);
    pairs
        .map(|(front, back)| [&fronts[front][..], &backs[back]].concat())
        .collect()
}

/// Whether the scanner reads all of `text` as a `token`.
fn is_token(grammar: &Grammar, token: SymbolId, text: &str) -> bool {
    let (input, budget) = (Input { text, holes: None }, Budget::for_text(0));
    (Scanner::new(grammar, input, &budget).ends(token, 0)).contains(&(text.len() as u32))
}

impl Samples {
    pub(super) fn new(phrases: &mut Phrases) -> Self {
        let grammar = phrases.grammar;
        let mut samples = Self {
            shapes: (grammar
                .productions
                .iter()
                .map(|(id, own)| (id, shapes(&own.form))))
            .collect(),
            smallest: ArenaMap::new(),
            all: ArenaMap::new(),
        };
        let sizes = samples.find_smallest(phrases);
        for shapes in samples.shapes.values_mut() {
            shapes.retain(|children| size(&sizes, children).is_some());
            shapes.sort_by_key(|children| size(&sizes, children));
        }
        samples
    }

    /// Gives the size of each.
    fn find_smallest(&mut self, phrases: &mut Phrases) -> ArenaMap<SymbolId, usize> {
        let (grammar, mut sizes) = (phrases.grammar, ArenaMap::new());
        for (symbol, own) in grammar.symbols.iter() {
            let text = match &own.kind {
                Kind::Literal(text) => Some(text.clone()),
                Kind::Class(class) => {
                    let mut usual = "xX1".chars().filter(|&usual| class.contains(usual));
                    let graphic = class.members().take(128).find(char::is_ascii_graphic);
                    (usual.next().or(graphic).or(class.members().next())).map(String::from)
                }
                _ => None,
            };
            if let Some(text) = text {
                sizes.insert(symbol, text.len());
                self.smallest
                    .insert(symbol, phrases.token(symbol, &text, 0..0));
            }
        }
        let mut has_improved = true;
        while std::mem::take(&mut has_improved) {
            for (sort, own) in grammar.symbols.iter() {
                for &production in &own.productions {
                    for children in &self.shapes[production] {
                        let best = sizes.get(sort).copied().unwrap_or(LARGEST);
                        if let Some(size) = size(&sizes, children).filter(|&size| size < best)
                            && let Some(phrase) = self.make(phrases, production, children, None)
                        {
                            sizes.insert(sort, size);
                            self.smallest.insert(sort, phrase);
                            has_improved = true;
                        }
                    }
                }
            }
        }
        sizes
    }

    pub(super) fn smallest(&self, symbol: SymbolId) -> Option<PhraseId> {
        self.smallest.get(symbol).copied()
    }

    /// A phrase with the smallest children, but for any that is `given` for a position.
    pub(super) fn make(
        &self,
        phrases: &mut Phrases,
        production: ProductionId,
        children: &[SymbolId],
        given: Option<(usize, PhraseId)>,
    ) -> Option<PhraseId> {
        let child = |(position, &symbol)| match given {
            Some((own, phrase)) if own == position => Some(phrase),
            _ => self.smallest(symbol),
        };
        let children = children
            .iter()
            .enumerate()
            .map(child)
            .collect::<Option<Vec<_>>>()?;
        let (row, sort) = (phrases.row(&children), phrases.grammar[production].sort);
        if !phrases.grammar[sort].is_token {
            return Some(phrases.node(production, row, 0..0));
        }
        let text = phrases.text(&row, &Budget::for_text(0));
        is_token(phrases.grammar, sort, &text).then(|| phrases.token(sort, &text, 0..0))
    }

    /// A phrase for each shape of each production of `sort`, and of the sorts that it includes.
    pub(super) fn all(&mut self, phrases: &mut Phrases, sort: SymbolId) -> Vec<PhraseId> {
        if let Some(known) = self.all.get(sort) {
            return known.clone();
        }
        let (grammar, mut all) = (phrases.grammar, Vec::new());
        for &production in &grammar[sort].productions {
            for children in self.shapes[production].clone() {
                let inner = match children[..] {
                    [only] if grammar[only].is_sort() && !grammar[sort].is_token => {
                        deeper(|| self.all(phrases, only))
                    }
                    _ => Vec::new(),
                };
                let plain = inner.is_empty().then_some(None);
                let given = inner
                    .into_iter()
                    .map(|phrase| Some((0, phrase)))
                    .chain(plain);
                all.extend(
                    given.filter_map(|given| self.make(phrases, production, &children, given)),
                );
            }
        }
        all.truncate(MOST_SAMPLES);
        self.all.insert(sort, all.clone());
        all
    }

    /// For each sort that a phrase of `root` can have inside it, the first place on a shortest way
    /// out to that. With `is_whole`, only the places of sole children count.
    pub(super) fn ways_out(
        &self,
        grammar: &Grammar,
        root: SymbolId,
        is_whole: bool,
    ) -> ArenaMap<SymbolId, Option<Place>> {
        let (mut ways, mut pending) = (ArenaMap::from_iter([(root, None)]), VecDeque::from([root]));
        while let Some(sort) = pending.pop_front() {
            for &production in grammar[sort]
                .productions
                .iter()
                .filter(|_| !grammar[sort].is_token)
            {
                for children in
                    (self.shapes[production].iter()).filter(|own| !is_whole || own.len() == 1)
                {
                    for (position, &inner) in children.iter().enumerate() {
                        if grammar[inner].is_sort() && !ways.contains_idx(inner) {
                            let children = children.clone();
                            ways.insert(
                                inner,
                                Some(Place {
                                    production,
                                    children,
                                    position,
                                }),
                            );
                            pending.push_back(inner);
                        }
                    }
                }
            }
        }
        ways
    }

    /// A phrase of the root of `ways` that has `phrase` inside it.
    pub(super) fn surround(
        &self,
        phrases: &mut Phrases,
        ways: &ArenaMap<SymbolId, Option<Place>>,
        mut phrase: PhraseId,
    ) -> Option<PhraseId> {
        while let Some(place) = ways.get(phrases[phrase].symbol)? {
            phrase = self.make(
                phrases,
                place.production,
                &place.children,
                Some((place.position, phrase)),
            )?;
        }
        Some(phrase)
    }
}

fn size(sizes: &ArenaMap<SymbolId, usize>, children: &[SymbolId]) -> Option<usize> {
    (children.iter()).try_fold(1, |sum, &child| Some(sum + sizes.get(child)?))
}
