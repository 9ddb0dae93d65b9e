//! A declaration in brief, for the indexes and the search.

use cbs::File;
use cbs::ast::{Block, Item, NameKind, TokenClass};
use cbs::index::Occurrence;
use funcons::Span;

/// The most bytes that are kept of a signature, give or take a token.
const LONGEST_SIGNATURE: usize = 140;

/// The start of a declaration, from its name, on one line.
pub(super) fn signature(file: &File, block: &Block, declared: &Occurrence) -> String {
    let start = declared.name.span.start;
    let spans = &file.spans[block.items.clone()];
    let index = block.items.start + spans.partition_point(|span| span.end <= start);
    let end = match file.items.get(index) {
        Some(Item::Disambiguation(_)) | None => declared.name.span.end,
        _ => file.spans[index].end,
    };
    let (mut text, mut depth, mut last) = (String::new(), 0, start);
    for token in file.tokens_in(Span {
        start,
        end,
        ..block.span
    }) {
        let written = file.text_at(token.span);
        let ends = match (declared.kind, written) {
            (NameKind::Entity, "," | ">" | "->" | "|-") | (NameKind::Constructor, "|") => {
                depth == 0
            }
            _ => written == "~>",
        };
        if ends || text.len() > LONGEST_SIGNATURE {
            return text + if ends { "" } else { " …" };
        }
        depth += i32::from(written == "(") - i32::from(written == ")");
        if token.class != TokenClass::Comment {
            text.extend([if last < token.span.start { " " } else { "" }, written]);
            last = token.span.end;
        }
    }
    text
}
