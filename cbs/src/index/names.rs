//! Where each name is declared.

use funcons::{Registry, Span, Symbol};
use rustc_hash::FxHashMap;

use super::{Occurrence, Referent, Role};
use crate::ast::{Item, Name, NameKind, TokenClass};
use crate::declarations::Declarations;
use crate::mentions::{self, Mention, Namespace};
use crate::reader::File;
use crate::specification::Specification;

pub(super) struct Names<'a> {
    declarations: &'a Declarations,
    native: &'a Registry,
    declared: FxHashMap<(Namespace, Symbol), (NameKind, Span)>,
    aliases: FxHashMap<Symbol, Span>,
    /// The meta-variables of productions.
    phrases: FxHashMap<String, Span>,
    /// Those of `Meta-variables`, by source.
    bounded: FxHashMap<(u32, Symbol), Span>,
}

impl<'a> Names<'a> {
    pub(super) fn new(own: &'a Specification, files: &[&File], native: &'a Registry) -> Self {
        let mut names = Self {
            declarations: own.declarations(),
            native,
            declared: FxHashMap::default(),
            aliases: FxHashMap::default(),
            phrases: FxHashMap::default(),
            bounded: FxHashMap::default(),
        };
        // The production with a sort's meta-variable is its main one, whichever file comes first.
        let items = files.iter().flat_map(|file| &file.items);
        let is_main =
            |item: &&Item| matches!(item, Item::Production(own) if own.variable.is_some());
        let others = items.clone().filter(|item| !is_main(item));
        (items.filter(is_main).chain(others)).for_each(|item| names.add(item));
        // SDF may only be adding to a sort of the grammar, so it comes last.
        for file in files {
            for sort in file.items.iter().flat_map(|item| sdf_sorts(file, item)) {
                names.declare(NameKind::Nonterminal, sort);
            }
        }
        names
    }

    fn add(&mut self, item: &Item) {
        match item {
            // These declare nothing, and are most of a specification.
            Item::Rule(_) | Item::Translation(_) => return,
            Item::Production(production) if let Some(own) = production.variable => {
                (self.phrases.entry(own.symbol.to_string())).or_insert(own.span);
            }
            Item::MetaVariables(variables, _) => {
                let named = variables
                    .iter()
                    .filter_map(|own| Some((own.as_variable()?, own.span())));
                (self.bounded).extend(named.map(|(name, span)| ((span.source, name), span)));
            }
            _ => {}
        }
        mentions::walk(item, |name, mention| match mention {
            Mention::Declares(kind) => self.declare(kind, name),
            Mention::DeclaresAlias => _ = self.aliases.insert(name.symbol, name.span),
            _ => {}
        });
    }

    fn declare(&mut self, kind: NameKind, Name { symbol, span }: Name) {
        let end = span.start + symbol.bytes().len() as u32;
        let new = (kind, Span { end, ..span });
        let known = self
            .declared
            .entry((Namespace::of(kind), symbol))
            .or_insert(new);
        // A later production adds to its sort, and a mutable entity is declared on both sides.
        let is_same_entity = kind == NameKind::Entity && known.1.source == span.source;
        if kind != NameKind::Nonterminal && !is_same_entity {
            *known = new;
        }
    }

    /// `name` as the first of these namespaces has it, or else as an unknown name of the first.
    pub(super) fn resolve(&self, name: Name, role: Role, namespaces: &[Namespace]) -> Occurrence {
        let found = namespaces
            .iter()
            .find_map(|&own| self.find(name, role, own));
        let kind = match namespaces.first() {
            Some(Namespace::Entity) => NameKind::Entity,
            Some(Namespace::Translation) => NameKind::SemanticFunction,
            Some(Namespace::Grammar) => NameKind::Nonterminal,
            _ => NameKind::Funcon,
        };
        let (kind, referent, meant) = found.unwrap_or((kind, Referent::Unknown, name.symbol));
        let alias = self
            .aliases
            .get(&name.symbol)
            .copied()
            .map(Referent::Declared);
        let alias = match (found, meant == name.symbol) {
            (None, _) => alias,
            (_, true) => None,
            (_, false) => alias.or(Some(Referent::Native(name.symbol))),
        };
        Occurrence {
            name,
            kind,
            role,
            referent,
            alias,
            family: None,
        }
    }

    /// With the name that it has behind any aliases.
    fn find(
        &self,
        name: Name,
        role: Role,
        space: Namespace,
    ) -> Option<(NameKind, Referent, Symbol)> {
        let declared = |symbol| {
            let &(kind, span) = self.declared.get(&(space, symbol))?;
            Some((kind, Referent::Declared(span), symbol))
        };
        let meant = match space {
            Namespace::Translation | Namespace::Grammar => return declared(name.symbol),
            Namespace::Entity if let Some(entity) = declared(name.symbol) => return Some(entity),
            _ => (self.declarations).meant(name.symbol, name.span, self.native),
        };
        let own = declared(name.symbol)
            .filter(|found| role == Role::Declaration && found.1 == Referent::Declared(name.span));
        own.or_else(|| declared(meant)).or_else(|| {
            let kind = NameKind::of(self.native.get(meant)?);
            (Namespace::of(kind) == space).then_some((kind, Referent::Native(meant), meant))
        })
    }

    /// The `E` that a production declares, for `E1'*`.
    pub(super) fn phrase_family(&self, variable: &str) -> Option<Span> {
        let mut word = variable.trim_end_matches(['\'', '*', '+', '?']);
        loop {
            if let Some(&span) = self.phrases.get(word) {
                return Some(span);
            }
            word = word.strip_suffix(|last: char| last.is_ascii_digit() || last == '-')?;
        }
    }

    /// Where `Meta-variables` declares it in its own file.
    pub(super) fn bounded(&self, variable: Name) -> Option<Span> {
        (self.bounded.get(&(variable.span.source, variable.symbol))).copied()
    }
}

/// The sorts that a comment of SDF defines in its own notation, as in `LAYOUT = …`.
pub(super) fn sdf_sorts<'a>(file: &'a File, item: &Item) -> impl Iterator<Item = Name> + use<'a> {
    let tokens = match item {
        Item::Disambiguation(sdf) => file.tokens_in(sdf.span),
        _ => &[],
    };
    let text = move |index: usize| tokens.get(index).map_or("", |own| file.text_at(own.span));
    let is_defined = move |&index: &usize| {
        let has_constructor = (text(index + 1), text(index + 3)) == (".", "=");
        tokens[index].class == TokenClass::Name
            && (index == 0 || text(index - 1) != ".")
            && (text(index + 1) == "=" || has_constructor)
    };
    (0..tokens.len()).filter(is_defined).map(move |index| Name {
        symbol: text(index).into(),
        span: tokens[index].span,
    })
}
