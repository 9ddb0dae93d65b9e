//! The names that could be written at a place.

use std::collections::HashSet;

use cbs::ast::{NameKind, Token, TokenClass};
use cbs::index::Referent;
use funcons::Span;
use lsp_types::{
    CompletionItem, CompletionItemKind as Kind, CompletionList, Documentation, MarkupKind, TextEdit,
};

use super::declarations::{comment, written};
use super::{KEYWORDS, Names, is_abbreviated, namespace};
use crate::commands::lsp::card::Card;

/// What the notation has room for at a place.
#[derive(Clone, Copy, PartialEq)]
enum Context {
    Term,
    Rule,
    Grammar,
    /// Between `[[` and `]]`.
    Phrase,
    /// A comment, a heading or a literal.
    Prose,
}

impl Context {
    fn at(names: &Names, word: Span) -> Self {
        let tokens = names.tokens();
        let before = &tokens[..tokens.partition_point(|token| token.span.start < word.end)];
        let is_around = |token: &Token| {
            let is_line = token.class == TokenClass::Heading
                || names.file.slice(token.span).starts_with("//");
            matches!(
                token.class,
                TokenClass::Comment | TokenClass::Heading | TokenClass::Text
            ) && word.end < token.span.end + u32::from(is_line)
        };
        let mut marks = before.iter().rev().filter(|it| it.span.end <= word.start);
        let opening = marks.find(|it| {
            it.class == TokenClass::Keyword && KEYWORDS.contains(&names.file.slice(it.span))
        });
        let since = opening.map_or("", |it| {
            names.file.slice(Span {
                end: word.start,
                ..it.span
            })
        });
        match () {
            _ if before.last().is_some_and(is_around) => Self::Prose,
            _ if names.reading().is_none() => Self::Term,
            _ if since.starts_with("Syntax") || since.starts_with("Lexis") => Self::Grammar,
            _ if since.rfind("[[") > since.rfind("]]") => Self::Phrase,
            _ => Self::Rule,
        }
    }

    fn admits(self, kind: NameKind) -> bool {
        match self {
            Self::Term => namespace(kind) == NameKind::Funcon,
            Self::Rule => true,
            Self::Grammar | Self::Phrase => kind == NameKind::Nonterminal,
            Self::Prose => false,
        }
    }
}

pub(in crate::commands::lsp) fn complete(
    names: &Names,
    offset: u32,
    markup: &MarkupKind,
) -> CompletionList {
    let before = &names.file.text[..offset as usize];
    let start = before
        .trim_end_matches(|it: char| it.is_ascii_alphanumeric() || it == '-')
        .len();
    // Hyphens and digits that come first are an arrow or a number.
    let typed = before[start..].trim_start_matches(|it: char| !it.is_ascii_alphabetic());
    let word = Span {
        source: names.source,
        start: offset - typed.len() as u32,
        end: offset,
    };
    let context = match typed.is_empty() && start < before.len() {
        true => Context::Prose,
        false => Context::at(names, word),
    };

    let (mut items, mut seen) = (Vec::new(), HashSet::new());
    let mut offer = |label: &str, kind, details: &dyn Fn() -> Option<(String, String)>| {
        let has_same_case =
            |first: char| label.starts_with(char::is_uppercase) == first.is_uppercase();
        let fits = typed.chars().next().is_none_or(has_same_case) && is_abbreviated(label, typed);
        if fits && seen.insert(label.to_owned()) {
            let (detail, description) = details().unzip();
            let card = description
                .filter(|it| !it.is_empty())
                .map(|it| Card::default().prose(&it));
            items.push(CompletionItem {
                label: label.into(),
                kind: Some(kind),
                detail,
                documentation: card
                    .map(|it| Documentation::MarkupContent(it.render(markup.clone()))),
                // What starts with the word comes first, and then the specification's own names.
                sort_text: Some(format!(
                    "{}{:05}",
                    u8::from(!label.starts_with(typed)),
                    items.len()
                )),
                text_edit: Some(TextEdit::new(names.file.range(word), label.into()).into()),
                ..CompletionItem::default()
            });
        }
    };

    if matches!(context, Context::Rule | Context::Phrase) {
        for variable in variables(names, word, context) {
            offer(variable, Kind::VARIABLE, &|| None);
        }
    }
    for declared in names
        .declared()
        .filter(|it| context.admits(it.kind) && !is_being_typed(it.span, word))
    {
        offer(
            &declared.symbol.text(),
            item_kind(declared.kind),
            &|| match declared.referent {
                Referent::Declared(span) => {
                    let declaration = written(names, span)?;
                    let signature = declaration
                        .split("~>")
                        .next()
                        .unwrap_or_default()
                        .split_whitespace();
                    let description = comment(names, span).unwrap_or_default();
                    Some((
                        Vec::from_iter(signature.take(40)).join(" "),
                        description.into(),
                    ))
                }
                _ => None,
            },
        );
    }
    for (_, funcon) in names
        .project
        .native
        .iter()
        .filter(|(_, it)| context.admits(NameKind::of(it)))
    {
        for name in [&funcon.name()].into_iter().chain(funcon.aliases()) {
            let details = || Some((funcon.signature().into(), funcon.description().into()));
            offer(&name.text(), item_kind(NameKind::of(funcon)), &details);
        }
    }
    let line = before[..word.start as usize]
        .rsplit('\n')
        .next()
        .unwrap_or_default();
    if matches!(context, Context::Rule | Context::Grammar)
        && ["", "Auxiliary", "Built-in"].contains(&line.trim())
    {
        KEYWORDS
            .iter()
            .for_each(|it| offer(it, Kind::KEYWORD, &|| None));
    }
    CompletionList {
        is_incomplete: !typed.is_empty(),
        items,
    }
}

fn is_being_typed(name: Span, word: Span) -> bool {
    (name.source, name.start) == (word.source, word.start)
}

/// The meta-variables of the rule at `word`, and those that are declared for any rule.
fn variables(names: &Names, word: Span, context: Context) -> impl Iterator<Item = &str> {
    let blocks = names.reading().map_or(&[][..], |file| &file.blocks);
    let block = blocks[..blocks.partition_point(|it| it.span.start < word.start)].last();
    let own = block.map_or(&[][..], |block| names.index().within(block.span));
    let families = names.index().occurrences().iter().filter(move |it| {
        let span = it.name.span;
        it.family == Some(span)
            && match context {
                Context::Phrase => names.is_in_grammar(span),
                _ => span.source == word.source && !names.is_in_grammar(span),
            }
    });
    (own.iter().chain(families))
        .filter(move |it| it.kind == NameKind::MetaVariable && !is_being_typed(it.name.span, word))
        .map(|it| names.text_at(it.name.span))
}

fn item_kind(kind: NameKind) -> Kind {
    match kind {
        NameKind::Funcon => Kind::FUNCTION,
        NameKind::Type => Kind::STRUCT,
        NameKind::Constructor => Kind::CONSTRUCTOR,
        NameKind::Entity => Kind::PROPERTY,
        NameKind::SemanticFunction => Kind::METHOD,
        NameKind::Nonterminal => Kind::CLASS,
        NameKind::MetaVariable => Kind::VARIABLE,
    }
}
