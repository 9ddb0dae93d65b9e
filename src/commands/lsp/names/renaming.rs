//! Renames a name wherever it is written, unless that would change what something means.

use std::collections::HashSet;

use cbs::ast::{NameKind, TokenClass};
use cbs::index::Referent;
use funcons::Span;
use lsp_types::{PrepareRenameResponse, TextEdit, WorkspaceEdit};

use super::declarations::is_built_in;
use super::references::{Target, gather, reach};
use super::{KEYWORDS, Mention, Names, all_of, namespace};
use crate::commands::lsp::workspace::Workspace;

/// What follows a meta-variable to say how many terms it stands for. A new name keeps it.
const MARKS: [char; 3] = ['*', '+', '?'];

/// What is to be renamed, and the part at the start of each mention that changes.
fn subject<'n>(names: &'n Names, mention: &Mention) -> Result<(Target, &'n str), String> {
    let name = names.text_at(mention.span);
    let refusal = match mention.alias.unwrap_or(mention.referent) {
        Referent::Native(_) => "belongs to the native library",
        Referent::Unknown => "is not declared",
        _ if mention.alias.is_none() && is_built_in(names, mention) => {
            "belongs to the native library"
        }
        _ if mention.kind == NameKind::SemanticFunction && name == specified::START => {
            "is the function that translates a whole program"
        }
        _ if mention.kind == NameKind::Nonterminal && name.starts_with(char::is_uppercase) => {
            "belongs to SDF"
        }
        _ => {
            let (target, old) = match Target::of(names, mention) {
                Target::Meaning(space, symbol) => (Target::Spelling(space, symbol), name),
                family @ Target::Family(..) => {
                    (family, mention.family.map_or(name, |it| names.text_at(it)))
                }
                other => (other, name),
            };
            return Ok((target, old.trim_end_matches(MARKS)));
        }
    };
    Err(format!("`{name}` {refusal}, so it cannot be renamed"))
}

fn start_of(span: Span, old: &str) -> Span {
    let end = span.start + old.len() as u32;
    Span { end, ..span }
}

pub(in crate::commands::lsp) fn prepare(
    names: &Names,
    offset: u32,
) -> Result<Option<PrepareRenameResponse>, String> {
    let range = |mention: Mention| {
        let (_, old) = subject(names, &mention)?;
        Ok(PrepareRenameResponse::Range(
            names.file.range(start_of(mention.span, old)),
        ))
    };
    names.at(offset).map(range).transpose()
}

pub(in crate::commands::lsp) fn rename(
    workspace: &mut Workspace,
    names: &Names,
    offset: u32,
    new: &str,
) -> Result<Option<WorkspaceEdit>, String> {
    let Some(mention) = names.at(offset) else {
        return Ok(None);
    };
    let (target, old) = subject(names, &mention)?;
    let mark = names
        .text_at(mention.span)
        .chars()
        .last()
        .filter(|it| MARKS.contains(it));
    let new = mark.and_then(|mark| new.strip_suffix(mark)).unwrap_or(new);
    check_spelling(names, &mention, &target, new)?;

    let others = reach(workspace, names, &mention);
    let all = || [names].into_iter().chain(&others);
    let found = gather(&target, all());
    let clashes = match target {
        _ if new == old => false,
        Target::Spelling(space, _) => {
            let native = names.project.native.get(new).map(NameKind::of);
            let is_taken = |it: &Mention| it.referent != Referent::Unknown || it.alias.is_some();
            let namesake = Target::Spelling(space, new.into());
            native.map(namespace) == Some(space)
                || all().any(|names| namesake.mentions_in(names).any(is_taken))
        }
        _ => {
            let mut seen = HashSet::new();
            let mut variables = found
                .iter()
                .filter(|(names, it)| seen.insert((&names.file.path, it.referent)));
            variables.any(|(names, it)| variable_clashes(names, it, &target, old, new))
        }
    };
    if clashes {
        return Err(format!("`{new}` is taken already"));
    }
    let mut edit = WorkspaceEdit::default();
    for (names, mention) in found {
        let range = names.file.range(start_of(mention.span, old));
        let edits = edit
            .changes
            .get_or_insert_default()
            .entry(names.file.uri.clone());
        edits.or_default().push(TextEdit::new(range, new.into()));
    }
    Ok(Some(edit))
}

/// `E1'` without what tells it from another `E`.
fn stem(variable: &str) -> &str {
    variable.trim_end_matches(|it: char| it.is_ascii_digit() || "-'*+?".contains(it))
}

fn check_spelling(
    names: &Names,
    mention: &Mention,
    target: &Target,
    new: &str,
) -> Result<(), String> {
    let first = cbs::tokens_of(new, all_of(0)).next();
    let class = first
        .filter(|it| (it.span.start, it.span.end as usize) == (0, new.len()))
        .map(|it| it.class);
    let of_phrase =
        (mention.family.filter(|&it| names.is_in_grammar(it))).map(|it| names.text_at(it));
    let is_keyword = KEYWORDS.contains(&new.trim_end_matches('\'')) || new == "SDF";
    let rule = match (target, of_phrase) {
        (Target::Spelling(..), _) if class == Some(TokenClass::Name) => return Ok(()),
        (Target::Spelling(..), _) => "a name starts with a small letter, and has letters, digits and single hyphens".into(),
        _ if class != Some(TokenClass::Variable) || new.starts_with('_') || new.ends_with(MARKS) || is_keyword => {
            "a meta-variable starts with a capital letter, has letters, digits, hyphens and primes, and is no keyword".into()
        }
        (Target::Family(..), Some(_)) if stem(new) != new => "digits and primes are for rules to add to it".into(),
        (Target::Variable(_), Some(family)) if stem(new) != stem(family) || !new.starts_with(family) => {
            format!("it must be `{family}` with digits or primes, to stand for the same sort; rename `{family}` at its production")
        }
        _ => return Ok(()),
    };
    Err(format!(
        "`{}` cannot be the new name: {rule}",
        new.escape_debug()
    ))
}

/// Whether a renamed meta-variable would become another of its rule, or join another family.
fn variable_clashes(
    names: &Names,
    mention: &Mention,
    target: &Target,
    old: &str,
    new: &str,
) -> bool {
    let renamed = format!("{new}{}", &names.text_at(mention.span)[old.len()..]);
    let beside = names
        .block_around(mention.span)
        .map_or(&[][..], |it| names.index().within(it.span));
    let is_of_phrase = mention.family.is_some_and(|it| names.is_in_grammar(it));
    let declares_it = |other: &cbs::index::Occurrence| {
        other.family == Some(other.name.span)
            && match names.is_in_grammar(other.name.span) {
                true => {
                    is_of_phrase
                        && matches!(target, Target::Family(..))
                        && other.name.symbol.text() == new
                }
                false => {
                    other.name.span.source == names.source && other.name.symbol.text() == renamed
                }
            }
    };
    beside
        .iter()
        .any(|other| other.name.symbol.text() == renamed)
        || names.index().occurrences().iter().any(declares_it)
}
