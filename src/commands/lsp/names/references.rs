//! Finds the other mentions of a name: references and highlights.

use std::collections::HashSet;
use std::rc::Rc;

use cbs::ast::NameKind;
use cbs::index::{Referent, Role};
use funcons::{Span, Symbol};
use lsp_types::{DocumentHighlight, DocumentHighlightKind, Location};

use super::{Mention, Names, namespace};
use crate::commands::lsp::text::File;
use crate::commands::lsp::workspace::Workspace;

/// What some mentions have in common.
pub(super) enum Target {
    /// The meta-variable that a rule or a definition has first at this place.
    Variable(Span),
    /// The meta-variables, such as `E1` and `E'`, of the one that is declared at this offset.
    Family(Rc<File>, u32),
    /// A name of this namespace, as it is written.
    Spelling(NameKind, Symbol),
    /// The same, and its aliases.
    Meaning(NameKind, Symbol),
}

impl Target {
    pub(super) fn of(names: &Names, mention: &Mention) -> Self {
        match (mention.referent, mention.family) {
            // A rule binds its own `E1`, but its `T` is the one that `Meta-variables` declares.
            (_, Some(family))
                if names.is_in_grammar(mention.span) || !names.is_in_grammar(family) =>
            {
                Self::Family(names.home(family).clone(), family.start)
            }
            (Referent::Declared(first), _) if mention.kind == NameKind::MetaVariable => {
                Self::Variable(first)
            }
            _ if mention.alias.is_some() => Self::Spelling(namespace(mention.kind), mention.symbol),
            _ => Self::Meaning(namespace(mention.kind), mention.symbol),
        }
    }

    pub(super) fn mentions_in<'n>(&self, names: &'n Names) -> impl Iterator<Item = &'n Mention> {
        names.mentions.iter().filter(move |it| match self {
            &Self::Variable(first) => it.referent == Referent::Declared(first),
            Self::Family(file, start) => (it.family)
                .is_some_and(|own| own.start == *start && Rc::ptr_eq(names.home(own), file)),
            &Self::Spelling(space, symbol) => (namespace(it.kind), it.symbol) == (space, symbol),
            &Self::Meaning(space, symbol) => {
                (namespace(it.kind), names.meant(it)) == (space, symbol)
            }
        })
    }
}

/// The names of the other files that may mention what `mention` does.
pub(super) fn reach(workspace: &mut Workspace, names: &Names, mention: &Mention) -> Vec<Names> {
    match (
        Target::of(names, mention),
        mention.alias.unwrap_or(mention.referent),
    ) {
        (Target::Variable(_), _) => Vec::new(),
        (Target::Family(home, _), _) => workspace.users_of(&home),
        (_, Referent::Declared(span)) => workspace.users_of(names.home(span)),
        (_, Referent::Native(_)) => workspace.names_in_use(),
        (_, Referent::Unknown) => workspace.users_of(&names.file),
    }
}

/// Each mention of `target` once, though several languages may see its file.
pub(super) fn gather<'n>(
    target: &Target,
    all: impl Iterator<Item = &'n Names>,
) -> Vec<(&'n Names, &'n Mention)> {
    let mut seen = HashSet::new();
    let found = all.flat_map(|names| target.mentions_in(names).map(move |it| (names, it)));
    let mut found = Vec::from_iter(
        found.filter(|(names, it)| seen.insert((Rc::as_ptr(&names.file), it.span.start))),
    );
    found.sort_by_key(|&(names, it)| (&names.file.path, it.span.start));
    found
}

pub(in crate::commands::lsp) fn all(
    workspace: &mut Workspace,
    names: &Names,
    offset: u32,
    with_declarations: bool,
) -> Option<Vec<Location>> {
    let mention = names.at(offset)?;
    let (target, others) = (
        Target::of(names, &mention),
        reach(workspace, names, &mention),
    );
    let is_wanted = |(_, it): &(_, &Mention)| {
        with_declarations
            || match target {
                Target::Family(..) => it.family != Some(it.span),
                _ => it.role != Role::Declaration || it.symbol != mention.symbol,
            }
    };
    let found = gather(&target, [names].into_iter().chain(&others))
        .into_iter()
        .filter(is_wanted);
    Some(
        found
            .map(|(names, it)| names.file.location(it.span))
            .collect(),
    )
}

pub(in crate::commands::lsp) fn highlights(
    names: &Names,
    offset: u32,
) -> Option<Vec<DocumentHighlight>> {
    let target = Target::of(names, &names.at(offset)?);
    let highlight = |mention: &Mention| DocumentHighlight {
        range: names.file.range(mention.span),
        kind: Some(match mention.role {
            Role::Declaration => DocumentHighlightKind::WRITE,
            _ => DocumentHighlightKind::READ,
        }),
    };
    Some(target.mentions_in(names).map(highlight).collect())
}
