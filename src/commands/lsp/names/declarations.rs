//! What a name is, and where it is declared: hover and definition.

use cbs::ast::{BlockKind, Item, NameKind};
use cbs::index::Referent;
use funcons::Span;
use lsp_types::Location;

use super::{Mention, Names};
use crate::commands::lsp::card::Card;
use crate::commands::lsp::library::{self, Library};

pub(in crate::commands::lsp) fn hover(names: &Names, offset: u32) -> Option<(Span, Card)> {
    let mention = names.at(offset)?;
    let (mut code, mut description) = match mention.referent {
        _ if mention.kind == NameKind::MetaVariable => (variable(names, &mention)?, String::new()),
        Referent::Declared(span) => {
            let mut parts = Vec::from_iter(
                places(names, &mention, span)
                    .iter()
                    .filter_map(|&it| written(names, it)),
            );
            let aliases = names
                .declared()
                .filter(|it| it.alias.is_some() && it.referent == mention.referent);
            parts
                .extend(aliases.map(|it| format!("Alias {} = {}", it.symbol, names.text_at(span))));
            parts.dedup();
            (
                parts.join("\n"),
                comment(names, span).unwrap_or_default().into(),
            )
        }
        Referent::Native(name) => {
            let funcon = names.project.native.get(name)?;
            (library::declaration(funcon), funcon.description().into())
        }
        Referent::Unknown => return None,
    };
    if let (Referent::Native(name), Some(Referent::Declared(_))) = (mention.referent, mention.alias)
    {
        code += &format!("\nAlias {} = {name}", mention.symbol);
    }
    // The official files leave many a native name without a word.
    if description.is_empty() && matches!(mention.kind, NameKind::Funcon | NameKind::Type) {
        let native = names.project.native.get(names.meant(&mention));
        description.extend(
            native
                .filter(|_| is_built_in(names, &mention))
                .map(|it| it.description()),
        );
    }
    Some((
        mention.span,
        Card::default().code("cbs", &code).prose(&description),
    ))
}

/// Whether a specification declares it, and leaves its meaning to the native library.
pub(super) fn is_built_in(names: &Names, mention: &Mention) -> bool {
    let Referent::Declared(span) = mention.referent else {
        return false;
    };
    (names.block_around(span))
        .is_some_and(|block| names.text_at(block.span).starts_with("Built-in"))
        && names.project.native.get(names.meant(mention)).is_some()
}

/// The declaration at `span`, or every production of a sort.
fn places(names: &Names, mention: &Mention, span: Span) -> Vec<Span> {
    match mention.kind {
        NameKind::Nonterminal => {
            let productions = names
                .declared()
                .filter(|it| it.referent == mention.referent);
            productions.map(|it| it.span).collect()
        }
        _ => vec![span],
    }
}

/// The declaration that has the name at `span`, as it is written.
pub(super) fn written(names: &Names, span: Span) -> Option<String> {
    let file = names.project.readings.get(span.source as usize)?;
    let block = file.block_around(span)?;
    let mut items = (file.items[block.items.clone()].iter()).zip(&file.spans[block.items.clone()]);
    Some(
        match items.find(|(_, own)| (own.start..own.end).contains(&span.start)) {
            Some((Item::Production(production), &own)) if block.items.len() > 1 => {
                let keyword = if production.is_lexical {
                    "Lexis"
                } else {
                    "Syntax"
                };
                format!("{keyword}\n  {}", file.text_at(own))
            }
            Some((Item::Disambiguation(_), _)) => {
                let line = file.text.get(span.start as usize..)?.lines().next()?;
                line.into()
            }
            _ => file.text_at(block.span).into(),
        },
    )
}

/// The inside of the comment that follows the declaration at `span`, and any aliases of it.
pub(super) fn comment(names: &Names, span: Span) -> Option<&str> {
    let file = names.project.readings.get(span.source as usize)?;
    let after = file
        .blocks
        .partition_point(|block| block.span.start <= span.start);
    let mut later = file.blocks[after..].iter();
    let next = later.find(|block| !file.text_at(block.span).starts_with("Alias"))?;
    let text = (next.kind == BlockKind::Comment).then(|| file.text_at(next.span))?;
    Some(text.strip_prefix("/*")?.strip_suffix("*/")?.trim())
}

/// What a meta-variable stands for: by its production or its bound, or by the type beside it.
fn variable(names: &Names, mention: &Mention) -> Option<String> {
    if let Some(family) = mention.family {
        return written(names, family);
    }
    let file = names.reading()?;
    let tokens = file.tokens_in(file.block_around(mention.span)?.span);
    let name = file.text_at(mention.span);
    let is_typed =
        |pair: &[cbs::ast::Token]| [name, ":"] == [0, 1].map(|at| file.text_at(pair[at].span));
    let Some(start) = tokens.windows(2).position(is_typed) else {
        return Some(name.into());
    };
    let mut depth = 0;
    let line_of = |span: Span| names.file.position(span.start).line;
    let typed = tokens[start..].iter().take_while(|token| {
        let text = file.text_at(token.span);
        depth +=
            i32::from(["(", "[", "{"].contains(&text)) - i32::from([")", "]", "}"].contains(&text));
        let ends = depth == 0 && [",", ">", "|-", "|->", "~>", "--", "--->"].contains(&text);
        depth >= 0 && !ends && line_of(token.span) == line_of(tokens[start].span)
    });
    let end = typed.last()?.span.end;
    Some(
        file.text_at(Span {
            end,
            ..tokens[start].span
        })
        .into(),
    )
}

pub(in crate::commands::lsp) fn definition(
    names: &Names,
    offset: u32,
    library: &Library,
) -> Option<Vec<Location>> {
    let mention = names.at(offset)?;
    let spans = match (mention.referent, mention.alias) {
        // From where a rule binds a meta-variable, it goes on to the production or the bound.
        (Referent::Declared(span), _) if span == mention.span && mention.family.is_some() => {
            Vec::from_iter(mention.family)
        }
        (Referent::Declared(span), _) => places(names, &mention, span),
        (_, Some(Referent::Declared(alias))) if alias != mention.span => vec![alias],
        (Referent::Native(name), _) => {
            return Some(vec![library.location(name, &names.project.native)?]);
        }
        (Referent::Unknown, _) => Vec::new(),
    };
    spans
        .into_iter()
        .map(|it| names.project.location(it))
        .collect()
}
