//! Makes each production an automaton whose every edge reads some text.
//!
//! Groups, options and lists become branches and loops, so a phrase has one flat row of children.
//! An edge passes over whatever may be empty before its symbol, and remembers whether layout was
//! allowed on the way. The parser then never meets an empty phrase, and no phrase starts or ends
//! with layout.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::{Edge, Form, Grammar, Kind, Production, ProductionId, State, StateId, SymbolId};
use crate::sets::SetId;

pub(super) fn build(grammar: &mut Grammar) {
    let sorts = grammar.symbols.values().filter(|own| !own.is_token);
    for id in Vec::from_iter(sorts.flat_map(|sort| sort.productions.clone())) {
        grammar[id].start = Some(automaton(grammar, id));
    }
    for symbol in grammar.symbol_ids() {
        // No sort lists these productions, so they take no part in the analyses.
        let span = grammar[symbol].mention;
        let whole = grammar.symbol("the text", Kind::Class(Default::default()), span);
        let root = Production::new(whole, Form::Symbol(symbol), span, false);
        let root = grammar.productions.alloc(root);
        let start = automaton(grammar, root);
        grammar.roots.push(start);
    }
}

/// An arc between two junctions of a production.
enum Arc {
    Pass { allows_layout: bool },
    Read(StateId),
}

/// Where in its production a form stands.
#[derive(Clone, Copy, Default)]
struct Place {
    index: usize,
    is_optional: bool,
    repeats: bool,
}

struct Network<'a> {
    grammar: &'a mut Grammar,
    production: ProductionId,
    /// The arcs from each junction, with the junctions that they lead to.
    arcs: Vec<Vec<(Arc, usize)>>,
    /// Each state, with the junction that it stands at.
    states: Vec<(StateId, usize)>,
}

fn automaton(grammar: &mut Grammar, production: ProductionId) -> StateId {
    let (sort, form) = (grammar[production].sort, grammar[production].form.clone());
    let mut network = Network {
        grammar,
        production,
        arcs: Vec::new(),
        states: Vec::new(),
    };
    let (start, entry) = network.state(sort, Place::default());
    let exit = match &form {
        Form::Sequence(parts) => network.sequence(parts, entry, None),
        _ => network.form(&form, entry, Place::default()),
    };
    for (state, junction) in std::mem::take(&mut network.states) {
        network.connect(state, junction, exit, state == start);
    }
    start
}

impl Network<'_> {
    fn junction(&mut self) -> usize {
        self.arcs.push(Vec::new());
        self.arcs.len() - 1
    }

    fn state(&mut self, symbol: SymbolId, place: Place) -> (StateId, usize) {
        let state = self.grammar.states.alloc(State {
            production: self.production,
            symbol,
            index: place.index,
            is_optional: place.is_optional,
            repeats: place.repeats,
            edges: Vec::new(),
            ending: None,
            next: SetId::EMPTY,
            barred: SetId::EMPTY,
            refused_marks: SetId::EMPTY,
            marks: SetId::EMPTY,
        });
        let junction = self.junction();
        self.states.push((state, junction));
        (state, junction)
    }

    fn pass(&mut self, from: usize, to: usize, allows_layout: bool) {
        self.arcs[from].push((Arc::Pass { allows_layout }, to));
    }

    fn allows_layout(&self, before: &Form, after: &Form) -> bool {
        !self.grammar[self.production].is_lexical
            && !before.is_joined_at(<[Form]>::last)
            && !after.is_joined_at(<[Form]>::first)
    }

    /// Adds the arcs of `form` after the junction `from`, and gives the one where they end.
    fn form(&mut self, form: &Form, from: usize, mut place: Place) -> usize {
        match form {
            Form::Join => from,
            Form::Symbol(symbol) => {
                let (state, to) = self.state(*symbol, place);
                self.arcs[from].push((Arc::Read(state), to));
                to
            }
            Form::Sequence(parts) => self.sequence(parts, from, Some(place)),
            Form::Choice(alternatives) => {
                let end = self.junction();
                for alternative in alternatives {
                    let last = self.form(alternative, from, place);
                    self.pass(last, end, false);
                }
                end
            }
            Form::Repeat(body, multiplicity) => {
                let counts = multiplicity.range();
                let (first, end) = (self.junction(), self.junction());
                place.is_optional |= counts.contains(&0);
                place.repeats |= counts.contains(&2);
                let last = self.form(body, first, place);
                self.pass(from, first, false);
                self.pass(last, end, false);
                if counts.contains(&0) {
                    self.pass(from, end, false);
                }
                if counts.contains(&2) {
                    self.pass(last, first, self.allows_layout(body, body));
                }
                end
            }
        }
    }

    /// Without a `place`, these are the parts of the production itself.
    fn sequence(&mut self, parts: &[Form], mut from: usize, place: Option<Place>) -> usize {
        let mut own = Place::default();
        for (position, part) in parts.iter().enumerate() {
            if position > 0 && self.allows_layout(&parts[position - 1], part) {
                let to = self.junction();
                self.pass(from, to, true);
                from = to;
            }
            from = self.form(part, from, place.unwrap_or(own));
            own.index += usize::from(*part != Form::Join);
        }
        from
    }

    /// Gives a state an edge to each symbol that can come next, past as few empty ones as may be.
    fn connect(&mut self, state: StateId, junction: usize, exit: usize, is_start: bool) {
        let mut pending = VecDeque::from([(junction, false, Vec::new())]);
        let (mut seen, mut edges) = (FxHashSet::default(), Vec::<Edge>::new());
        while let Some((junction, has_layout, skipped)) = pending.pop_front() {
            if !seen.insert((junction, has_layout)) {
                continue;
            }
            if junction == exit {
                (self.grammar[state].ending).get_or_insert_with(|| skipped.clone());
            }
            for &(ref arc, next) in &self.arcs[junction] {
                let to = match *arc {
                    Arc::Read(to) => to,
                    Arc::Pass { allows_layout } => {
                        // Layout before a phrase is for the production around it to allow.
                        let has_layout = (has_layout || allows_layout) && !is_start;
                        pending.push_front((next, has_layout, skipped.clone()));
                        continue;
                    }
                };
                let symbol = self.grammar[to].symbol;
                if self.grammar[symbol].can_be_empty {
                    pending.push_back((next, has_layout, [&skipped[..], &[symbol]].concat()));
                }
                match edges.iter_mut().find(|edge| edge.to == to) {
                    Some(known) => known.allows_layout |= has_layout,
                    None => edges.push(Edge {
                        to,
                        allows_layout: has_layout,
                        skipped: skipped.clone(),
                    }),
                }
            }
        }
        self.grammar[state].edges = self.grammar.edges.alloc_many(edges).collect();
    }
}
