//! What the symbols of a grammar can derive: nothing, which first tokens, or themselves.

use bit_set::BitSet;
use la_arena::ArenaMap;

use super::{
    END_OF_TEXT, Form, Grammar, Kind, Layout, ProductionId, StateId, SymbolId, lookahead, number,
    numbered,
};
use crate::characters::{Class, bucket};
use crate::finding::{Finding, FindingKind};
use crate::sets::SetId;

/// The characters that each symbol stands for, if it is always one.
type Classes = ArenaMap<SymbolId, Option<Class>>;

impl Grammar {
    pub(crate) fn symbol_ids(&self) -> impl Iterator<Item = SymbolId> + use<> {
        (0..self.symbols.len()).map(numbered)
    }

    /// The occurrences that can follow `state`.
    pub(super) fn successors(&self, state: StateId) -> impl Iterator<Item = StateId> {
        self[state].edges.iter().map(|&edge| self[edge].to)
    }

    /// The occurrences that a phrase of a production can start with.
    pub(super) fn openers(&self, production: ProductionId) -> impl Iterator<Item = StateId> {
        (self[production].start.into_iter()).flat_map(|start| self.successors(start))
    }

    /// Every occurrence of a symbol in a production.
    pub(super) fn occurrences(&self, production: ProductionId) -> impl Iterator<Item = StateId> {
        let first = self[production].start.map_or(usize::MAX, number);
        let later = (first.saturating_add(1)..self.states.len()).map(numbered);
        later.take_while(move |&state: &StateId| self[state].production == production)
    }

    /// The characters that `form` stands for, if it is always one.
    fn class_of(&self, form: &Form, known: &mut Classes) -> Option<Class> {
        let union = |forms: &mut dyn Iterator<Item = &Form>, known: &mut Classes| {
            let mut classes = forms.map(|form| self.class_of(form, known));
            classes.try_fold(Class::default(), |all, class| Some(all.union(&class?)))
        };
        let symbol = match form {
            Form::Choice(alternatives) => {
                return base::deeper(|| union(&mut alternatives.iter(), known));
            }
            Form::Symbol(symbol) => *symbol,
            _ => return None,
        };
        if let Some(class) = known.get(symbol) {
            return class.clone();
        }
        // A sort that is met inside itself is no class.
        known.insert(symbol, None);
        let class = base::deeper(|| match &self[symbol].kind {
            Kind::Class(class) => Some(class.clone()),
            Kind::Complement(form) => Some(self.class_of(form, known)?.complement()),
            Kind::Literal(text) => text.parse().map(|only| Class::range(only, only)).ok(),
            Kind::Sort => {
                let productions = self[symbol].productions.iter();
                union(&mut productions.map(|&id| &self[id].form), known)
            }
        });
        known.insert(symbol, class.clone());
        class
    }
}

pub(super) fn resolve_complements(grammar: &mut Grammar) -> Vec<Finding> {
    let (mut findings, mut known) = (Vec::new(), Classes::new());
    for id in grammar.symbol_ids() {
        if let Kind::Complement(_) = grammar[id].kind {
            let class = grammar.class_of(&Form::Symbol(id), &mut known);
            let message = "`~` takes single characters, ranges, and choices or sorts of those";
            let span = grammar[id].mention;
            findings.extend(class.is_none().then(|| Finding::malformed(message, span)));
            grammar[id].kind = Kind::Class(class.unwrap_or_default());
        }
    }
    findings
}

pub(super) fn find_empty(grammar: &mut Grammar) {
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for sort in grammar.symbol_ids() {
            let mut own = grammar[sort].productions.iter();
            if !grammar[sort].can_be_empty && own.any(|&id| grammar[id].form.can_be_empty(grammar))
            {
                (grammar[sort].can_be_empty, has_grown) = (true, true);
            }
        }
    }
}

/// For each symbol, those that it leads to in one or more steps.
struct Closure(ArenaMap<SymbolId, BitSet>);

impl Closure {
    fn new(grammar: &Grammar, step: impl Fn(ProductionId) -> Vec<SymbolId>) -> Self {
        let direct = ArenaMap::<_, Vec<_>>::from_iter(grammar.symbols.iter().map(|(id, own)| {
            (
                id,
                own.productions.iter().flat_map(|&id| step(id)).collect(),
            )
        }));
        let reached = |symbol: SymbolId| {
            let (mut reached, mut pending) = (BitSet::new(), vec![symbol]);
            while let Some(next) = pending.pop() {
                let new = direct[next].iter();
                pending.extend(new.filter(|&&other| reached.insert(number(other))));
            }
            (symbol, reached)
        };
        Self(grammar.symbol_ids().map(reached).collect())
    }

    fn leads(&self, from: SymbolId, to: SymbolId) -> bool {
        self.0[from].contains(number(to))
    }

    /// `from` itself, and all that it leads to.
    fn around(&self, from: SymbolId) -> impl Iterator<Item = SymbolId> {
        self.0[from].iter().map(numbered).chain([from])
    }
}

/// The symbols at the two ends of the phrases of each sort.
pub(super) struct Reach {
    left: Closure,
    right: Closure,
}

impl Reach {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let symbol = |state: StateId| grammar[state].symbol;
        let closers = |production| {
            let all = grammar.occurrences(production);
            Vec::from_iter(all.filter(|&id| grammar[id].ending.is_some()).map(symbol))
        };
        Self {
            left: Closure::new(grammar, |id| grammar.openers(id).map(symbol).collect()),
            right: Closure::new(grammar, closers),
        }
    }

    pub(super) fn can_start_with(&self, outer: SymbolId, inner: SymbolId) -> bool {
        outer == inner || self.left.leads(outer, inner)
    }

    pub(super) fn can_end_with(&self, outer: SymbolId, inner: SymbolId) -> bool {
        outer == inner || self.right.leads(outer, inner)
    }

    /// Whether the end of `outer` can grow into a phrase of `inner`.
    pub(super) fn can_absorb(&self, outer: SymbolId, inner: SymbolId) -> bool {
        (self.right.around(outer)).any(|last| self.can_start_with(last, inner))
    }
}

pub(super) fn find_first(grammar: &mut Grammar, reach: &Reach) {
    for id in grammar.symbol_ids() {
        let (tokens, sorts): (Vec<_>, Vec<_>) =
            (reach.left.around(id)).partition(|&other| grammar[other].is_token);
        let productions = sorts.iter().flat_map(|&sort| &grammar[sort].productions);
        grammar[id].leftmost = grammar.sets.of(productions.copied().map(number));
        grammar[id].first = [false, true]
            .map(|layout| (grammar.sets).of(tokens.iter().map(|&token| lookahead(token, layout))));
    }
    for id in (0..grammar.states.len()).map(numbered::<super::State>) {
        let first = |&edge: &super::EdgeId| {
            grammar[grammar[grammar[edge].to].symbol].first
                [usize::from(grammar[edge].allows_layout)]
        };
        let firsts = grammar[id].edges.iter().map(first);
        grammar[id].next = firsts.fold(SetId::EMPTY, |all, set| grammar.sets.union(all, set));
    }
    let [joined, spaced] = [false, true]
        .map(|layout| (grammar.symbol_ids()).map(move |token| lookahead(token, layout)));
    let spaced = spaced.chain([END_OF_TEXT]);
    grammar.lookaheads = [grammar.sets.of(joined), grammar.sets.of(spaced)];
}

/// Finds what each token can start with, which tokens are recursive, and what layout is.
pub(super) fn prepare_scanning(grammar: &mut Grammar) {
    let mentioned = Closure::new(grammar, |production| {
        let own = &grammar[grammar[production].sort];
        let forms = own.rejections.iter().chain([&grammar[production].form]);
        forms.flat_map(Form::symbols).collect()
    });
    let initial = Closure::new(grammar, |id| initial_symbols(grammar, &grammar[id].form));
    let buckets = |symbol| {
        (initial.around(symbol)).fold(0, |bits, first| match &grammar[first].kind {
            Kind::Literal(text) => {
                (text.chars().take(1)).fold(bits, |bits, c| bits | 1 << bucket(c))
            }
            Kind::Class(class) => bits | class.buckets(),
            _ => bits,
        })
    };
    let initials = ArenaMap::from_iter(grammar.symbol_ids().map(|id| (id, buckets(id))));
    for id in grammar.symbol_ids() {
        grammar[id].initials = initials[id];
        grammar[id].is_recursive = mentioned.leads(id, id);
    }
    grammar.layout = Layout::new(grammar, |token| initial.around(token).collect());
}

fn initial_symbols(grammar: &Grammar, form: &Form) -> Vec<SymbolId> {
    let parts = match form {
        Form::Symbol(symbol) => return vec![*symbol],
        Form::Sequence(parts) => {
            let empty = parts.iter().take_while(|part| part.can_be_empty(grammar));
            &parts[..parts.len().min(empty.count() + 1)]
        }
        _ => form.parts(),
    };
    Vec::from_iter(parts.iter().flat_map(|part| initial_symbols(grammar, part)))
}

/// The first production by which a sort derives itself and nothing else.
pub(super) fn cycle(grammar: &Grammar) -> Option<Finding> {
    let sole_parts = |production| {
        let openers = grammar.openers(production).map(|state| &grammar[state]);
        let sole = openers.filter(|state| state.ending.is_some());
        Vec::from_iter(sole.map(|state| state.symbol))
    };
    let injections = Closure::new(grammar, sole_parts);
    let (id, production) = grammar.productions.iter().find(|&(id, production)| {
        let mut parts = sole_parts(id).into_iter();
        parts.any(|part| part == production.sort || injections.leads(part, production.sort))
    })?;
    let name = &grammar[production.sort].name;
    let message = format!("the grammar is cyclic: `{name}` can consist of `{name}` alone");
    let note = format!("by `{}`, a phrase has endless readings", grammar.show(id));
    Some(Finding::new(FindingKind::CyclicGrammar, name, production.span, message).notes([note]))
}
