//! Lays out the declarations that are more than lines of tokens: inference rules and grammars.

use cbs::ast::{Formula, Rule, Token, TokenClass};
use funcons::Span;

use super::notation::{Notation, written};

pub(super) fn lines(notation: &Notation, tokens: &[Token]) -> String {
    format!("<div class=\"cbs\">{}</div>", notation.set(tokens))
}

/// Premises that share a line in the source stand side by side.
pub(super) fn rule(notation: &Notation, tokens: &[Token], rule: &Rule) -> String {
    let Some(bar) = tokens.iter().position(|own| own.class == TokenClass::Bar) else {
        return lines(notation, tokens);
    };
    let opens = |own: &Token| matches!(written(notation.text, *own), "(" | "<");
    let starts = rule
        .premises
        .iter()
        .skip(1)
        .filter_map(start_of)
        .map(|span| {
            let inner = before(&tokens[..bar], span.start);
            inner
                - tokens[..inner]
                    .iter()
                    .rev()
                    .take_while(|own| opens(own))
                    .count()
        });
    let (mut premises, mut first) = (String::new(), 0);
    for end in starts.chain([bar]) {
        premises += &lines(notation, &tokens[first..end]);
        if end < bar && starts_line(notation, tokens, end) {
            premises += "</div><div class=\"premises\">";
        }
        first = end;
    }
    let conclusion = lines(notation, &tokens[bar + 1..]);
    format!(
        "<div class=\"inference\"><div class=\"premises\">{premises}</div><hr>{conclusion}</div>"
    )
}

/// The first term or entity of a formula, which brackets may come before.
fn start_of(formula: &Formula) -> Option<Span> {
    match formula {
        Formula::Transition(step) => Some(
            step.context
                .first()
                .map_or(step.source.span(), |own| own.name.span),
        ),
        Formula::Rewrite(left, _)
        | Formula::Equal(left, _)
        | Formula::Unequal(left, _)
        | Formula::HasType(left, _) => Some(left.span()),
        _ => None,
    }
}

/// Productions at these places, in columns. An alternative that starts a line starts a row.
pub(super) fn grammar(notation: &Notation, tokens: &[Token], productions: &[Span]) -> String {
    let (mut html, mut first) = (String::from("<div class=\"grammar\">"), 0);
    for span in productions {
        let start = before(tokens, span.start);
        if first < start {
            html += &format!(
                "<div class=\"cbs across\">{}</div>",
                notation.set(&tokens[first..start])
            );
        }
        // With any comment on its last line.
        let mut rest = before(tokens, span.end)..tokens.len();
        let ends = |&index: &usize| {
            tokens[index].class != TokenClass::Comment || starts_line(notation, tokens, index)
        };
        first = rest.find(ends).unwrap_or(tokens.len());
        html += &production(notation, &tokens[start..first]);
    }
    html + "</div>"
}

fn production(notation: &Notation, tokens: &[Token]) -> String {
    let (mut html, mut first, mut depth) = (String::new(), 0, 0);
    for (index, &token) in tokens.iter().enumerate() {
        let mark = written(notation.text, token);
        depth += i32::from(mark == "(") - i32::from(mark == ")");
        let breaks = || {
            let is_last = index + 1 < tokens.len() && starts_line(notation, tokens, index + 1);
            is_last || starts_line(notation, tokens, index)
        };
        if (mark == "::=" && first == 0) || (mark == "|" && depth == 0 && breaks()) {
            html += &lines(notation, &tokens[first..index]);
            html += &format!("<div class=\"cbs mark\">{mark}</div>");
            first = index + 1;
        }
    }
    format!(
        "<div class=\"production\">{html}{}</div>",
        lines(notation, &tokens[first..])
    )
}

/// How many tokens start before `offset`.
fn before(tokens: &[Token], offset: u32) -> usize {
    tokens.partition_point(|own| own.span.start < offset)
}

fn starts_line(notation: &Notation, tokens: &[Token], index: usize) -> bool {
    index > 0
        && notation
            .between(tokens[index - 1], tokens[index])
            .contains('\n')
}

/// A declaration with its keywords in the margin, and with what comes `after` its body.
pub(super) fn block(keywords: &str, id: Option<&str>, body: &str, after: &str) -> String {
    let class = match keywords.rsplit(' ').next().unwrap_or_default() {
        "Funcon" => "card of-funcon",
        "Type" | "Datatype" => "card of-type",
        "Entity" => "card of-entity",
        "Semantics" => "card of-semantics",
        "Syntax" | "Lexis" | "SDF" => "card of-syntax",
        _ => "plain",
    };
    let id = id.map_or(String::new(), |id| format!(" id=\"{id}\""));
    format!(
        "<section class=\"block {class}\"{id}><div class=\"keyword\">{keywords}</div>\
         <div class=\"body\">{body}</div>{after}</section>"
    )
}
