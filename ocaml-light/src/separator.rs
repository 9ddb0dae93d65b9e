//! Finds the `;;` that is missing where a definition has swallowed the expression below it.
//!
//! ```text
//! let x = 1
//! print_int x
//! ```
//!
//! This is `let x = 1 print_int x`, so its error is about something else.

use crate::Span;
use crate::lexer::{Class, Token, tokenize};

/// The start of an expression that the layout shows to be a phrase of its own, but that is read as
/// part of the toplevel definition in which there is a `mistake`.
pub fn missing_separator(source: &str, mistake: Span) -> Option<Span> {
    u32::try_from(source.len()).ok()?;
    let (tokens, _) = tokenize(source);
    // The current definition's column, and the first such expression in it.
    let (mut margin, mut found) = (None, None);
    let (mut brackets, mut previous) = (0_usize, None::<&Token>);
    for token in &tokens {
        let gap =
            previous.map_or(0, |previous| previous.span.end) as usize..token.span.start as usize;
        let gap = source.get(gap)?;
        let starts_phrase = previous.is_none_or(|previous| previous.text == ";;");
        let column = gap.rsplit_once('\n').map(|(_, indent)| indent.len());
        let column = column.or(previous.is_none().then_some(gap.len()));
        let is_at_margin = column.is_some() && column <= margin;
        let breaks_off = brackets == 0 && is_at_margin && previous.is_some_and(ends_expression);
        if starts_phrase || (breaks_off && starts_definition(token.text)) {
            if token.span.start > mistake.start {
                break;
            }
            (margin, found) = (
                starts_definition(token.text).then_some(column.unwrap_or(0)),
                None,
            );
        } else if breaks_off && starts_argument(token) {
            found = found.or(Some(token.span));
        }
        match token.text {
            "(" | "[" | "[|" | "{" | "begin" | "do" | "struct" | "sig" => brackets += 1,
            ")" | "]" | "|]" | "}" | "end" | "done" => brackets = brackets.saturating_sub(1),
            _ => {}
        }
        previous = Some(token);
    }
    found.filter(|expression| expression.start <= mistake.end)
}

pub(crate) fn starts_definition(word: &str) -> bool {
    matches!(
        word,
        "let" | "type" | "exception" | "open" | "module" | "include" | "external"
    )
}

fn starts_argument(token: &Token) -> bool {
    is_word_or_literal(token) || matches!(token.text, "(" | "[" | "[|" | "{" | "!" | "begin")
}

fn ends_expression(token: &Token) -> bool {
    is_word_or_literal(token) || matches!(token.text, ")" | "]" | "|]" | "}" | "end" | "done")
}

fn is_word_or_literal(token: &Token) -> bool {
    matches!(
        token.class,
        Class::Lowercase | Class::Capitalised | Class::Literal(_) | Class::SizedInt(..)
    ) || matches!(token.text, "true" | "false")
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What is found for a mistake at the last `x`.
    fn found(source: &str) -> Option<&str> {
        let start = source.rfind('x').unwrap() as u32;
        let mistake = Span {
            start,
            end: start + 1,
        };
        missing_separator(source, mistake).map(|span| &source[span.range()])
    }

    #[test]
    fn an_argument_at_the_margin_was_meant_as_a_phrase() {
        assert_eq!(found("let x = 1\nprint_int x"), Some("print_int"));
        assert_eq!(
            found("  let a = 1\n  let x = [a]\n\n  List.hd x\n  let b = 2"),
            Some("List")
        );
        assert_eq!(found("let f y =\n  y + 1\nshow (f x)"), Some("show"));
    }

    #[test]
    fn other_layouts_and_other_definitions_are_not_blamed() {
        for source in [
            "let a = f\n  x",
            "let a =\nf x",
            "let a = 1;;\nf x",
            "let a = (f\nx)",
            "let a = f\n1\nlet b = x",
            "let b = x\nlet a = f\n1",
            "let b = x + f\n1",
            "f\nx",
        ] {
            assert_eq!(found(source), None, "{source}");
        }
    }
}
