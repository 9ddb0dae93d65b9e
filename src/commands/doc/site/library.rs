//! What a site has of the native library.

use std::collections::{HashMap, HashSet};

use cbs::ast::{NameKind, TokenClass};
use cbs::index::Referent;
use funcons::{Funcon, Registry, Symbol, Term, syntax};

use super::documents::Document;
use super::notation::{tokens, written};

/// How many columns a definition may take on a page.
pub(super) const WIDTH: usize = 76;

pub(super) struct Section<'a> {
    /// Such as `values/composite/lists`.
    pub(super) path: &'a str,
    pub(super) funcons: Vec<&'a Funcon>,
    native: &'a Registry,
}

impl Section<'_> {
    /// The names in the signature and the definition of one of its funcons, but for its own.
    pub(super) fn used_by(&self, funcon: &Funcon) -> Vec<Symbol> {
        let definition = readable_definition(funcon, WIDTH).unwrap_or_default();
        let text = format!("{} {definition}", funcon.signature());
        let names = tokens(&text)
            .into_iter()
            .filter(|own| own.class == TokenClass::Name);
        let known = names.filter_map(|own| self.native.get(written(&text, own)));
        Vec::from_iter(
            known
                .map(Funcon::name)
                .filter(|&name| name != funcon.name()),
        )
    }
}

/// The sections that the documents lead to, directly or not. Without documents, all.
pub(super) fn sections<'a>(native: &'a Registry, documents: &[Document]) -> Vec<Section<'a>> {
    let (mut sections, mut homes) = (Vec::<Section>::new(), HashMap::new());
    for (path, funcon) in native.iter() {
        let known = sections.iter().position(|section| section.path == path);
        let home = known.unwrap_or(sections.len());
        let funcons = Vec::new();
        sections.extend(known.is_none().then_some(Section {
            path,
            funcons,
            native,
        }));
        sections[home].funcons.push(funcon);
        homes.insert(funcon.name(), home);
    }
    let occurrences = documents.iter().flat_map(|own| &own.occurrences);
    let mut pending = Vec::from_iter(occurrences.filter_map(|own| match own.referent {
        Referent::Native(name) => Some(name),
        _ => None,
    }));
    let mut reached = HashSet::new();
    while let Some(name) = pending.pop() {
        if let Some(section) = homes.get(&name).map(|&home| &sections[home])
            && reached.insert(section.path)
        {
            pending.extend(section.funcons.iter().flat_map(|own| section.used_by(own)));
        }
    }
    sections.retain(|section| documents.is_empty() || reached.contains(section.path));
    sections
}

pub(in super::super) fn keyword(funcon: &Funcon) -> &'static str {
    match NameKind::of(funcon) {
        NameKind::Type => "Type",
        NameKind::Entity => "Entity",
        _ => "Funcon",
    }
}

/// The term that a funcon rewrites to, in so many columns.
pub(in super::super) fn readable_definition(funcon: &Funcon, width: usize) -> Option<String> {
    // What a specification's rules were compiled to would mean nothing to their author.
    let is_readable = |definition: &&Term| {
        let mut names = definition.subterms().filter_map(Term::head);
        names.all(|name| !name.bytes().starts_with(b"%"))
    };
    Some(syntax::pretty(
        funcon.definition().filter(is_readable)?,
        width,
    ))
}
