//! The outline of a document, and the declarations of the whole workspace.
#![expect(
    deprecated,
    reason = "the protocol's symbols must be given that member"
)]

use cbs::ast::{Block, BlockKind, NameKind, TokenClass};
use cbs::index::Role;
use funcons::Span;
use lsp_types::{
    DocumentSymbol, DocumentSymbolResponse, Location, SymbolInformation, SymbolKind, Uri,
    WorkspaceSymbolResponse,
};

use super::{Mention, Names, is_abbreviated};
use crate::commands::lsp::workspace::Workspace;

/// The funcons whose first argument is the identifier that they bind.
const BINDERS: [&str; 3] = ["bind", "bind-value", "bind-recursively"];
/// Deeper headings count as this deep, since a deep outline is deep JSON.
const DEEPEST_HEADING: usize = 8;

pub(in crate::commands::lsp) fn of_document(names: &Names, nests: bool) -> DocumentSymbolResponse {
    let symbols = symbols(names);
    match nests {
        true => DocumentSymbolResponse::Nested(symbols),
        false => DocumentSymbolResponse::Flat(flatten(symbols, None, &names.file.uri)),
    }
}

pub(in crate::commands::lsp) fn of_workspace(
    workspace: &mut Workspace,
    query: &str,
) -> WorkspaceSymbolResponse {
    let files = workspace.known_files("cbs");
    let all = files.iter().filter_map(|file| workspace.names_alone(file));
    let mut found =
        Vec::from_iter(all.flat_map(|names| flatten(symbols(&names), None, &names.file.uri)));
    found.retain(|symbol| {
        symbol.kind != SymbolKind::NAMESPACE && is_abbreviated(&symbol.name, query)
    });
    found.sort_by_key(|symbol| (symbol.name != query, !symbol.name.contains(query)));
    WorkspaceSymbolResponse::Flat(found)
}

fn flatten(
    symbols: Vec<DocumentSymbol>,
    container: Option<&str>,
    uri: &Uri,
) -> Vec<SymbolInformation> {
    Vec::from_iter(symbols.into_iter().flat_map(|symbol| {
        let inner = flatten(symbol.children.unwrap_or_default(), Some(&symbol.name), uri);
        let own = SymbolInformation {
            name: symbol.name,
            kind: symbol.kind,
            tags: None,
            deprecated: None,
            location: Location::new(uri.clone(), symbol.selection_range),
            container_name: container.map(str::to_owned),
        };
        [own].into_iter().chain(inner)
    }))
}

fn symbol(names: &Names, name: &str, kind: SymbolKind, own: Span, whole: Span) -> DocumentSymbol {
    DocumentSymbol {
        name: name.into(),
        detail: None,
        kind,
        tags: None,
        deprecated: None,
        range: names.file.range(whole),
        selection_range: names.file.range(own),
        children: None,
    }
}

/// The declarations, under their headings.
fn symbols(names: &Names) -> Vec<DocumentSymbol> {
    let Some(file) = names.reading() else {
        return bindings(names);
    };
    let (mut top, mut open) = (Vec::new(), Vec::<(usize, DocumentSymbol)>::new());
    let mut add =
        |open: &mut Vec<(usize, DocumentSymbol)>, symbol: DocumentSymbol| match open.last_mut() {
            Some((_, heading)) => {
                heading.range.end = heading.range.end.max(symbol.range.end);
                heading.children.get_or_insert_default().push(symbol);
            }
            None => top.push(symbol),
        };
    for block in &file.blocks {
        let title = file.text_at(block.span).trim_start_matches('#').trim();
        match block.kind {
            BlockKind::Heading(level) if !title.is_empty() => {
                let level = level.min(DEEPEST_HEADING);
                while let Some((_, heading)) = open.pop_if(|(own, _)| *own >= level) {
                    add(&mut open, heading);
                }
                open.push((
                    level,
                    symbol(names, title, SymbolKind::NAMESPACE, block.span, block.span),
                ));
            }
            _ => declarations(names, file, block)
                .into_iter()
                .for_each(|it| add(&mut open, it)),
        }
        if let Some((_, heading)) = open.last_mut() {
            heading.range.end = names.file.position(block.span.end);
        }
    }
    while let Some((_, heading)) = open.pop() {
        add(&mut open, heading);
    }
    top
}

/// Those of one block, with constructors under their type.
fn declarations(names: &Names, file: &cbs::File, block: &Block) -> Vec<DocumentSymbol> {
    let within = names.index().within(block.span).iter().map(Mention::from);
    let mut symbols = Vec::<DocumentSymbol>::new();
    for mention in
        within.filter(|it| it.role == Role::Declaration && it.kind != NameKind::MetaVariable)
    {
        let (name, span) = (mention.symbol.text(), mention.span);
        let mut items = file.spans[block.items.clone()].iter();
        let item = items.find(|item| item.start <= span.start && span.end <= item.end);
        let kind = symbol_kind(mention.kind);
        match (symbols.last_mut(), mention.kind) {
            (Some(ty), NameKind::Constructor) => {
                (ty.children.get_or_insert_default()).push(symbol(names, &name, kind, span, span))
            }
            // A mutable entity is written on both sides of its arrow.
            (Some(same), NameKind::Entity) if same.name == name => {}
            _ => symbols.push(DocumentSymbol {
                detail: mention
                    .alias
                    .map(|_| format!("= {}", names.meant(&mention))),
                ..symbol(names, &name, kind, span, *item.unwrap_or(&block.span))
            }),
        }
    }
    symbols
}

/// The outermost funcon of a term, and under it the identifiers that are bound.
fn bindings(names: &Names) -> Vec<DocumentSymbol> {
    let tokens = names.tokens();
    let text = |index: usize| names.file.slice(tokens[index].span);
    let binders = (2..tokens.len())
        .filter(|&at| tokens[at].class == TokenClass::Text && BINDERS.contains(&text(at - 2)));
    let bound = binders.filter_map(|at| {
        let (name, span) = (text(at).trim_matches('"'), tokens[at].span);
        (!name.trim().is_empty()).then(|| symbol(names, name, SymbolKind::VARIABLE, span, span))
    });
    let outermost = (names.mentions.first().zip(tokens.last())).map(|(first, last)| {
        let whole = Span {
            end: last.span.end,
            ..first.span
        };
        DocumentSymbol {
            children: Some(bound.collect()),
            ..symbol(
                names,
                &first.symbol.text(),
                symbol_kind(first.kind),
                first.span,
                whole,
            )
        }
    });
    Vec::from_iter(outermost)
}

fn symbol_kind(kind: NameKind) -> SymbolKind {
    match kind {
        NameKind::Funcon => SymbolKind::FUNCTION,
        NameKind::Type => SymbolKind::STRUCT,
        NameKind::Constructor => SymbolKind::CONSTRUCTOR,
        NameKind::Entity => SymbolKind::PROPERTY,
        NameKind::SemanticFunction => SymbolKind::METHOD,
        NameKind::Nonterminal => SymbolKind::CLASS,
        NameKind::MetaVariable => SymbolKind::VARIABLE,
    }
}
