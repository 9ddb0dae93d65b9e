//! A grammar, and the tables that the parser follows.
//!
//! The readers add symbols and productions, and [`Grammar::finish`] derives the rest: what can be
//! empty and what can come first ([`analysis`]), an automaton for each production ([`automaton`]),
//! and what each operand refuses ([`priorities`]).

mod analysis;
mod automaton;
mod form;
mod layout;
mod priorities;

use std::ops::{Index, IndexMut};

pub(crate) use form::Form;
use funcons::Span;
use la_arena::{Arena, Idx};
use layout::Layout;
pub(crate) use priorities::{Associativity, Priority, Relations};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::characters::Class;
use crate::finding::{Finding, FindingKind};
use crate::sets::{SetId, Sets};

pub(crate) type SymbolId = Idx<Symbol>;
pub(crate) type ProductionId = Idx<Production>;
pub(crate) type StateId = Idx<State>;
pub(crate) type EdgeId = Idx<Edge>;

/// The sort that SDF defines to say what may stand between tokens.
pub(crate) const LAYOUT: &str = "LAYOUT";

#[derive(Default)]
pub(crate) struct Grammar {
    pub(crate) symbols: Arena<Symbol>,
    names: FxHashMap<String, SymbolId>,
    pub(crate) productions: Arena<Production>,
    states: Arena<State>,
    edges: Arena<Edge>,
    /// For each symbol, where the parse of a whole text as one starts.
    roots: Vec<StateId>,
    /// The sort of each meta-variable.
    pub(crate) variables: FxHashMap<String, SymbolId>,
    pub(crate) layout: Layout,
    pub(crate) sets: Sets,
    /// Every [lookahead](lookahead) without layout before it, and every one with.
    pub(crate) lookaheads: [SetId; 2],
    /// The marks that a phrase takes over from its last operand.
    pub(crate) inherited_marks: SetId,
    /// The pairs in which the first binds tighter.
    pub(crate) tighter: FxHashSet<(ProductionId, ProductionId)>,
    /// The infix operators between which nothing chooses.
    pub(crate) unrelated: Vec<(ProductionId, ProductionId)>,
    /// A sort that derives itself alone, with which nothing can be parsed.
    pub(crate) cycle: Option<Finding>,
}

pub(crate) struct Symbol {
    /// As CBS writes it: `exp`, `'if'` or `'a'-'z'`.
    pub(crate) name: String,
    pub(crate) kind: Kind,
    /// Where it is first written.
    pub(crate) mention: Span,
    pub(crate) productions: Vec<ProductionId>,
    /// The texts that it excludes.
    pub(crate) rejections: Vec<Form>,
    /// The characters that may not follow it, each a class after another.
    pub(crate) restrictions: Vec<Vec<Class>>,
    /// Whether the scanner reads it whole: all but the sorts that have a `Syntax` production.
    pub(crate) is_token: bool,
    pub(crate) is_recursive: bool,
    /// A bit for the bucket of each character that it can start with.
    pub(crate) initials: u128,
    pub(crate) can_be_empty: bool,
    /// Its first tokens as [lookaheads](lookahead), without and with layout before them.
    pub(crate) first: [SetId; 2],
    /// The productions that a phrase of it can start with.
    pub(crate) leftmost: SetId,
}

pub(crate) enum Kind {
    Literal(String),
    Class(Class),
    /// `~form`, until all sorts are known and it becomes a class.
    Complement(Form),
    Sort,
}

/// One alternative of a sort.
pub(crate) struct Production {
    pub(crate) sort: SymbolId,
    pub(crate) form: Form,
    pub(crate) span: Span,
    pub(crate) is_lexical: bool,
    pub(crate) preference: Preference,
    pub(crate) is_longest_match: bool,
    /// The start of its automaton, unless its sort is a token or only SDF has it.
    pub(crate) start: Option<StateId>,
    /// Whether its first operand can start with a phrase of its own sort.
    pub(crate) is_left_open: bool,
    /// Whether its last operand can end with a phrase of its own sort.
    pub(crate) is_right_open: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Preference {
    Avoid,
    Neutral,
    Prefer,
}

/// The start of a production, or the place after one occurrence of a symbol in it.
pub(crate) struct State {
    pub(crate) production: ProductionId,
    /// What has just been read. At the start, it is the production's sort.
    pub(crate) symbol: SymbolId,
    /// Which part of the production the occurrence is in, as SDF counts them.
    index: usize,
    pub(crate) is_optional: bool,
    pub(crate) repeats: bool,
    pub(crate) edges: Vec<EdgeId>,
    /// If the production can end here, the empty symbols that complete it.
    pub(crate) ending: Option<Vec<SymbolId>>,
    /// The [lookaheads](lookahead) with which it can go on.
    pub(crate) next: SetId,
    /// The productions that the occurrence may not start with.
    pub(crate) barred: SetId,
    /// The marks that the occurrence may not have.
    pub(crate) refused_marks: SetId,
    /// The marks of a phrase that ends here.
    pub(crate) marks: SetId,
}

/// Reads the symbol of the state `to`, which is then not empty.
pub(crate) struct Edge {
    pub(crate) to: StateId,
    pub(crate) allows_layout: bool,
    /// The empty symbols before it.
    pub(crate) skipped: Vec<SymbolId>,
}

/// The number of the end of the text as a lookahead. Layout may come before it.
pub(crate) const END_OF_TEXT: usize = 1;

/// The number for a token as what comes next, after layout or directly.
pub(crate) fn lookahead(token: SymbolId, allows_layout: bool) -> usize {
    2 * (number(token) + 1) + usize::from(allows_layout)
}

/// The token of a [`lookahead`], unless that is the end of the text.
pub(crate) fn token_of(lookahead: usize) -> Option<SymbolId> {
    Some(numbered((lookahead / 2).checked_sub(1)?))
}

pub(crate) fn number<T>(id: Idx<T>) -> usize {
    id.into_raw().into_u32() as usize
}

fn numbered<T>(number: usize) -> Idx<T> {
    Idx::from_raw((number as u32).into())
}

impl Symbol {
    pub(crate) fn literal(&self) -> Option<&str> {
        match &self.kind {
            Kind::Literal(text) => Some(text),
            _ => None,
        }
    }

    pub(crate) fn is_sort(&self) -> bool {
        matches!(self.kind, Kind::Sort)
    }

    /// Whether it is a sort, but not the argument of a semantic function such as `exp*`.
    pub(crate) fn is_named_sort(&self) -> bool {
        self.is_sort()
            && self
                .name
                .chars()
                .all(|part| part.is_alphanumeric() || part == '-')
    }

    /// Whether it is a literal that could be an identifier, or that ends in one such.
    pub(crate) fn is_word(&self) -> bool {
        self.literal().is_some_and(|text| {
            let mut words = text.rsplit(|mark: char| !mark.is_alphanumeric() && mark != '_');
            let starts_word = |word: &str| word.starts_with(char::is_alphabetic);
            // A lone `λ` is a sign.
            let is_sign = !text.is_ascii() && text.chars().nth(1).is_none();
            text.starts_with(char::is_alphabetic)
                && !is_sign
                && words.next().is_some_and(starts_word)
        })
    }
}

impl Production {
    pub(crate) fn new(sort: SymbolId, form: Form, span: Span, is_lexical: bool) -> Self {
        Self {
            sort,
            form,
            span,
            is_lexical,
            preference: Preference::Neutral,
            is_longest_match: false,
            start: None,
            is_left_open: false,
            is_right_open: false,
        }
    }

    pub(crate) fn is_infix(&self) -> bool {
        self.is_left_open && self.is_right_open
    }
}

impl Grammar {
    pub(crate) fn named(&self, name: &str) -> Option<SymbolId> {
        self.names.get(name).copied()
    }

    /// The symbol with this name, which is added if it is new.
    pub(crate) fn symbol(&mut self, name: &str, kind: Kind, mention: Span) -> SymbolId {
        self.named(name).unwrap_or_else(|| {
            let id = self.symbols.alloc(Symbol {
                name: name.into(),
                kind,
                mention,
                productions: Vec::new(),
                rejections: Vec::new(),
                restrictions: Vec::new(),
                is_token: true,
                is_recursive: false,
                initials: 0,
                can_be_empty: false,
                first: [SetId::EMPTY; 2],
                leftmost: SetId::EMPTY,
            });
            self.names.insert(name.into(), id);
            id
        })
    }

    pub(crate) fn literal(&mut self, text: String, mention: Span) -> Form {
        if text.is_empty() {
            return Form::Sequence(Vec::new());
        }
        Form::Symbol(self.symbol(&quoted(&text), Kind::Literal(text), mention))
    }

    /// The production of `sort` that is written so, whatever its `_`.
    pub(crate) fn find(&self, sort: SymbolId, form: &Form) -> Option<ProductionId> {
        fn is_alike(first: &Form, second: &Form) -> bool {
            let [firsts, seconds] =
                [first, second].map(|form| form.parts().iter().filter(|part| **part != Form::Join));
            let have_one_shape = match (first, second) {
                (Form::Symbol(first), Form::Symbol(second)) => first == second,
                (Form::Repeat(_, first), Form::Repeat(_, second)) => first == second,
                _ => std::mem::discriminant(first) == std::mem::discriminant(second),
            };
            have_one_shape
                && firsts.clone().count() == seconds.clone().count()
                && firsts.zip(seconds).all(|(one, other)| is_alike(one, other))
        }
        let own = || self[sort].productions.iter().copied();
        let exact = own().find(|&id| self[id].form == *form);
        exact.or_else(|| own().find(|&id| is_alike(&self[id].form, form)))
    }

    /// Adds a production, unless its sort has it already.
    pub(crate) fn add(&mut self, production: Production) -> ProductionId {
        let sort = production.sort;
        let same = self.find(sort, &production.form);
        same.filter(|&id| self[id].form == production.form)
            .unwrap_or_else(|| {
                self[sort].is_token &= production.is_lexical;
                let id = self.productions.alloc(production);
                self[sort].productions.push(id);
                id
            })
    }

    pub(crate) fn root(&self, sort: SymbolId) -> StateId {
        self.roots[number(sort)]
    }

    /// Whether `text`, as a `token`, is a literal that looks like a word. A sort of single letters
    /// has none, so that a list of them needs no spaces.
    pub(crate) fn is_keyword(&self, token: SymbolId, text: &str) -> bool {
        let is_this_word = |&production: &ProductionId| match self[production].form {
            Form::Symbol(only) => self[only].literal() == Some(text) && self[only].is_word(),
            _ => false,
        };
        self[token].is_word()
            || (text.chars().nth(1).is_some() && self[token].productions.iter().any(is_this_word))
    }

    /// A production as SDF quotes it.
    pub(crate) fn show(&self, production: ProductionId) -> String {
        let Production { sort, form, .. } = &self[production];
        match &self[*sort].name {
            // The argument of a semantic function, if it has no name, is called as it is written.
            written if *written == form.grouped(self) => written.clone(),
            name => format!("{name} ::= {}", form.show(self)),
        }
    }

    /// The finding for a sort that has no production.
    pub(crate) fn undefined(&self, name: &str, span: Span) -> Finding {
        let defined = self
            .symbols
            .values()
            .filter(|own| own.is_named_sort() && !own.productions.is_empty());
        let message = format!("no production defines the sort `{name}`");
        Finding::new(FindingKind::UndefinedSort, name, span, message)
            .suggest(defined.map(|own| own.name.as_str()))
    }

    /// Derives the parser's tables, and gives the mistakes that it meets.
    pub(crate) fn finish(&mut self, relations: &Relations) -> Vec<Finding> {
        let mut findings = analysis::resolve_complements(self);
        analysis::find_empty(self);
        automaton::build(self);
        let reach = analysis::Reach::new(self);
        analysis::find_first(self, &reach);
        analysis::prepare_scanning(self);
        findings.extend(priorities::apply(self, &reach, relations));
        self.cycle = analysis::cycle(self);
        findings.extend(self.cycle.clone());
        findings
    }
}

/// A literal in the notation of CBS.
pub(crate) fn quoted(text: &str) -> String {
    let escaped = text.chars().map(|character| match character {
        '"' => character.to_string(),
        _ => character.escape_debug().to_string(),
    });
    format!("'{}'", String::from_iter(escaped))
}

macro_rules! indexed {
    ($($field:ident: $kind:ty),*) => {$(
        impl Index<Idx<$kind>> for Grammar {
            type Output = $kind;

            fn index(&self, id: Idx<$kind>) -> &$kind {
                &self.$field[id]
            }
        }

        impl IndexMut<Idx<$kind>> for Grammar {
            fn index_mut(&mut self, id: Idx<$kind>) -> &mut $kind {
                &mut self.$field[id]
            }
        }
    )*};
}

indexed!(symbols: Symbol, productions: Production, states: State, edges: Edge);
