//! Reads what it can of a half-typed program, for an editor.
//!
//! Indentation splits the text into pieces, one for each definition. A piece that does not parse is
//! blanked, so that the others keep their offsets. A structure is mended in the same way inside.
//! The piece at the place of interest is instead cut at its mistake, and given an ending.

use std::ops::Range;

use crate::parser::parse_program;
use crate::separator::starts_definition;
use crate::tree::{Item, ItemKind, Program};

/// How many pieces a definition may span, as one with a `let` at the margin does.
const MOST_JOINED: usize = 8;
const DEEPEST_STRUCTURE: usize = 8;
const MOST_ENDINGS: usize = 64;
/// Each trial of an ending reads the piece again.
const MOST_TRIAL_BYTES: usize = 4 << 20;
/// What may go on a text, with those that finish something first.
const ENDINGS: [&str; 16] = [
    ")", "]", "|]", "}", "end", "done", "in", "then", "with", "do", "->", "=", "to", "Hole", "x",
    "0",
];

/// Parses a program, leaving out the definitions that have syntax errors.
///
/// The one around the offset `focus` is kept as far as its error, and then ends the program.
pub fn parse_recovering(source: &str, focus: u32) -> Program {
    let mended = |_| {
        let mut text = source.to_owned();
        mend(&mut text, 0..source.len(), focus as usize, 0);
        parse_program(&text)
    };
    (parse_program(source).or_else(mended)).unwrap_or(Program { items: Vec::new() })
}

fn mend(text: &mut String, range: Range<usize>, focus: usize, depth: usize) {
    let bounds = bounds(text, range);
    let mut first = 0;
    while first + 1 < bounds.len() {
        let mut lasts = (first + 1..bounds.len()).take(MOST_JOINED);
        let piece = bounds[first]..bounds[first + 1];
        match lasts.find(|&last| fits(text, piece.start..bounds[last])) {
            Some(last) => first = last,
            None if piece.contains(&focus) && depth == 0 => {
                return finish(text, piece, focus);
            }
            None => {
                mend_piece(text, piece, focus, depth);
                first += 1;
            }
        }
    }
}

/// Whether a piece parses. An expression does so only at the start of a phrase.
fn fits(text: &str, piece: Range<usize>) -> bool {
    let before = text[..piece.start].trim_end();
    let starts_phrase = before.is_empty() || before.ends_with(";;");
    let is_expression = |item: &Item| matches!(item.kind, ItemKind::Expr(_));
    parse_program(&text[piece])
        .is_ok_and(|program| starts_phrase || !program.items.first().is_some_and(is_expression))
}

/// Where the pieces start, and the end.
fn bounds(text: &str, range: Range<usize>) -> Vec<usize> {
    let (mut bounds, mut start, mut margin) = (vec![range.start], range.start, usize::MAX);
    for line in text[range.clone()].split_inclusive('\n') {
        let indentation = line.len() - line.trim_start().len();
        let mut words = line[indentation..].split(|it: char| !it.is_alphanumeric() && it != '_');
        if indentation <= margin && words.next().is_some_and(starts_definition) {
            margin = indentation;
            bounds.push(start);
        }
        start += line.len();
        bounds.extend(line.trim_end().ends_with(";;").then_some(start));
    }
    bounds.push(range.end);
    bounds.dedup();
    bounds
}

fn mend_piece(text: &mut String, piece: Range<usize>, focus: usize, depth: usize) {
    if !mend_structure(text, piece.clone(), focus, depth) {
        // What follows may be an expression.
        let separator = if piece.len() < 2 { "" } else { ";;" };
        let blank = " ".repeat(piece.len() - separator.len()) + separator;
        text.replace_range(piece, &blank);
    }
}

fn mend_structure(text: &mut String, piece: Range<usize>, focus: usize, depth: usize) -> bool {
    let whole = &text[piece.clone()];
    let start = whole.find("struct").map(|at| at + "struct".len());
    match start.zip(whole.rfind("end")) {
        Some((start, end)) if start <= end && depth < DEEPEST_STRUCTURE => {
            mend(
                text,
                piece.start + start..piece.start + end,
                focus,
                depth + 1,
            );
            parse_program(&text[piece]).is_ok()
        }
        _ => false,
    }
}

/// Ends the text with the piece at `focus`, in whichever way keeps that place.
fn finish(text: &mut String, piece: Range<usize>, focus: usize) {
    text.truncate(piece.end);
    match completed(&text[piece.clone()], focus - piece.start) {
        Some(completed) => text.replace_range(piece, &completed),
        None => mend_piece(text, piece, focus, 0),
    }
}

/// A piece up to its mistake, with an ending, unless the mistake comes before `focus`.
fn completed(piece: &str, focus: usize) -> Option<String> {
    let error = parse_program(piece).err()?;
    let cut = piece.get(..error.span.start as usize)?;
    let mut text = String::from(if is_short(piece) { piece } else { cut });
    if text.len() <= focus {
        return None;
    }
    for _ in 0..MOST_ENDINGS.min(MOST_TRIAL_BYTES / (ENDINGS.len() * piece.len())) {
        if parse_program(&text).is_ok() {
            return Some(text);
        }
        let mut longer = ENDINGS.iter().map(|ending| format!("{text} {ending}"));
        text = longer.find(|longer| is_short(longer) || parse_program(longer).is_ok())?;
    }
    None
}

/// Whether all that is wrong with a text is that it ends too soon.
fn is_short(text: &str) -> bool {
    let ended = parse_program(&format!("{text} ;;"));
    ended.is_err_and(|error| error.span.start as usize > text.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The first two words of each item that is kept, with the focus at any `§`.
    fn kept(marked: &str) -> String {
        let (focus, text) = (marked.find('§').unwrap_or(0), marked.replace('§', ""));
        let items = parse_recovering(&text, focus as u32).items;
        let name = |start| text[start..].split_whitespace().nth(1).unwrap();
        Vec::from_iter(items.iter().map(|item| name(item.span.start as usize))).join(" ")
    }

    #[test]
    fn only_the_broken_definitions_are_left_out() {
        for broken in [
            "let b =",
            "let b = (1 +",
            "let b = \"é",
            "type b = A of",
            "let b = (*",
        ] {
            let text = format!("let a = 1\n{broken}\nlet c = 2\nlet d =\nlet e = 3 in e\n");
            assert_eq!(kept(&text), "a c d", "{broken}");
        }
        let structure = "let a = 1\nmodule M = struct\n  let b =\n  let c = 2\nend\nlet d = M.c";
        assert_eq!(kept(structure), "a M d");
        assert_eq!(
            kept("let a = 1;;\nf (;;\ng b ;;\nlet c = (\nlet d = 1 in d"),
            "a b d"
        );
    }

    #[test]
    fn the_definition_in_focus_gets_an_ending() {
        for broken in [
            "let b §x =",
            "let b §x = List.map (fun y -> [y +",
            "let b §x =\n  let y = if x",
            "let b §x = match x with Some",
            "let b §x = x + ) 1",
            "let b §x = x ^ \"é",
        ] {
            assert_eq!(
                kept(&format!("let a = 1\n{broken}\nlet c = 2")),
                "a b",
                "{broken}"
            );
        }
    }
}
