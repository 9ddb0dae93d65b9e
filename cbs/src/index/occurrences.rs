//! Finds the occurrences in a file, one block at a time.

use funcons::{Span, Symbol};
use rustc_hash::FxHashMap;

use super::names::{Names, sdf_sorts};
use super::{Occurrence, Referent, Role};
use crate::ast::{Block, BlockKind, Expr, Item, Name, NameKind, Token, TokenClass};
use crate::mentions::{self, Mention, Namespace};
use crate::reader::{File, quotations, tokens_of};

/// Where to look for a name that may be of any kind.
const ANY: [Namespace; 4] = [
    Namespace::Term,
    Namespace::Entity,
    Namespace::Translation,
    Namespace::Grammar,
];

struct Gatherer<'a> {
    file: &'a File,
    names: &'a Names<'a>,
    found: &'a mut Vec<Occurrence>,
}

pub(super) fn gather(file: &File, names: &Names, found: &mut Vec<Occurrence>) {
    let mut gatherer = Gatherer { file, names, found };
    for block in &file.blocks {
        gatherer.names(block);
        gatherer.variables(block);
    }
    for comment in (file.tokens.iter()).filter(|token| token.class == TokenClass::Comment) {
        gatherer.quoted(comment.span);
    }
}

impl<'a> Gatherer<'a> {
    fn written(&self, span: Span, class: TokenClass) -> impl Iterator<Item = Name> + use<'a> {
        let file = self.file;
        let tokens = (file.tokens_in(span).iter()).filter(move |token| token.class == class);
        tokens.map(move |&Token { span, .. }| Name {
            symbol: file.text_at(span).into(),
            span,
        })
    }

    /// A name that stands where the notation does not say what it is.
    fn guess(&self, name: Name, role: Role) -> Occurrence {
        let is_translation = self.file.text[name.span.end as usize..].starts_with("[[");
        let first = if is_translation { 2 } else { 0 };
        let found = self.names.resolve(name, role, &ANY[first..]);
        match found.referent {
            Referent::Unknown if is_translation => self.names.resolve(name, role, &ANY),
            _ => found,
        }
    }

    fn names(&mut self, block: &Block) {
        let items = &self.file.items[block.items.clone()];
        let mut mentions = FxHashMap::<(u32, Symbol), Mention>::default();
        let mut note = |name: Name, mention| {
            mentions
                .entry((name.span.start, name.symbol))
                .or_insert(mention);
        };
        for item in items {
            mentions::walk(item, &mut note);
            let declares = Mention::Declares(NameKind::Nonterminal);
            sdf_sorts(self.file, item).for_each(|sort| note(sort, declares));
        }
        let head = items
            .first()
            .and_then(left_side)
            .map(|left| left.split_type());
        let head = head.map(|(left, sort)| sort.unwrap_or(left).span().start);
        let is_grammar = |item: &Item| {
            use Item::{Disambiguation, Production, Semantics, Translation};
            matches!(
                item,
                Production(_) | Disambiguation(_) | Semantics(..) | Translation(_)
            )
        };
        let has_grammar = block.kind != BlockKind::Broken && items.iter().any(is_grammar);
        for name in self.written(block.span, TokenClass::Name) {
            let role = match block.kind {
                BlockKind::List => Role::Listed,
                _ if head == Some(name.span.start) => Role::RuleHead,
                _ => Role::Use,
            };
            let resolve = |role, namespace| self.names.resolve(name, role, &[namespace]);
            let occurrence = match mentions.get(&(name.span.start, name.symbol)) {
                Some(&Mention::Declares(kind)) => resolve(Role::Declaration, Namespace::of(kind)),
                Some(Mention::DeclaresAlias) => self.guess(name, Role::Declaration),
                Some(Mention::Applies(_)) => resolve(role, Namespace::Term),
                Some(&Mention::Uses(namespace)) => resolve(role, namespace),
                Some(Mention::Refers) if self.follows("Entity", name) => {
                    self.names
                        .resolve(name, role, &[Namespace::Entity, Namespace::Term])
                }
                None if has_grammar => resolve(role, Namespace::Grammar),
                _ => self.guess(name, role),
            };
            // SDF has names of its own, for constructors and for layout.
            let is_foreign = name
                .symbol
                .bytes()
                .first()
                .is_some_and(u8::is_ascii_uppercase);
            if !(is_foreign && occurrence.referent == Referent::Unknown) {
                self.found.push(occurrence);
            }
        }
    }

    fn follows(&self, keyword: &str, name: Name) -> bool {
        (self.file.text[..name.span.start as usize].trim_end()).ends_with(keyword)
    }

    fn variables(&mut self, block: &Block) {
        let items = &self.file.items[block.items.clone()];
        let is_named = |name: &Name| !name.symbol.bytes().starts_with(b"_");
        let written = |span| self.written(span, TokenClass::Variable).filter(is_named);
        let left = items.first().and_then(left_side).map(Expr::span);
        let mut firsts = FxHashMap::default();
        for name in left.into_iter().chain([block.span]).flat_map(written) {
            firsts.entry(name.symbol).or_insert(name.span);
        }
        let has_phrases = block.kind == BlockKind::Broken
            || matches!(
                items.first(),
                Some(Item::Production(_) | Item::Semantics(..) | Item::Translation(_))
            );
        for name in written(block.span) {
            let of_phrase = || self.names.phrase_family(self.file.text_at(name.span));
            let first = firsts.get(&name.symbol).copied().unwrap_or(name.span);
            self.found.push(Occurrence {
                name,
                kind: NameKind::MetaVariable,
                role: if first == name.span {
                    Role::Declaration
                } else {
                    Role::Use
                },
                referent: Referent::Declared(first),
                alias: None,
                family: (has_phrases.then(of_phrase).flatten())
                    .or_else(|| self.names.bounded(name)),
            });
        }
    }

    fn quoted(&mut self, comment: Span) {
        for quotation in quotations(self.file.text_at(comment), comment) {
            let text = self.file.text_at(quotation);
            let (tokens, is_production) = (tokens_of(text, quotation), text.contains("::="));
            for Token { span, .. } in tokens.filter(|token| token.class == TokenClass::Name) {
                let symbol = self.file.text_at(span).into();
                let name = Name { symbol, span };
                let occurrence = match is_production {
                    true => self.names.resolve(
                        name,
                        Role::Quoted,
                        &[Namespace::Grammar, Namespace::Term],
                    ),
                    false => self.guess(name, Role::Quoted),
                };
                if occurrence.referent != Referent::Unknown {
                    self.found.push(occurrence);
                }
            }
        }
    }
}

/// What a rule applies to.
fn left_side(item: &Item) -> Option<&Expr> {
    match item {
        Item::Rule(rule) => rule.conclusion.source(),
        Item::Translation(equation) => Some(&equation.left),
        _ => None,
    }
}
