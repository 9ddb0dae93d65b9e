//! Sets the tokens of CBS as a book would: with arrows, subscripts and labels over transitions.
//!
//! The author's lines and their indentation are kept.

use cbs::ast::{NameKind, Token, TokenClass};
use funcons::Span;

use super::html::escape;

const SIGNS: [(&str, &str); 7] = [
    ("~>", "⇝"),
    ("=>", "⇒"),
    ("|-", "⊢"),
    ("|->", "↦"),
    ("=/=", "≠"),
    ("[[", "⟦"),
    ("]]", "⟧"),
];
/// The style draws the arrow, as long as its label. The sign is for those who copy or listen.
const ARROW_END: &str = "<span class=\"unseen\">→</span></span>";

/// How a name is shown.
#[derive(Clone, Default)]
pub(super) struct Look {
    pub(super) kind: Option<NameKind>,
    pub(super) address: Option<String>,
    /// It has one where it is declared.
    pub(super) id: Option<String>,
    pub(super) is_unknown: bool,
}

pub(super) struct Notation<'a> {
    /// What the spans of the tokens are in.
    pub(super) text: &'a str,
    pub(super) look: &'a dyn Fn(Token) -> Look,
    /// Whether `<` and `>` enclose a state.
    pub(super) has_states: bool,
}

/// The tokens of a piece of CBS that is in no file.
pub(super) fn tokens(text: &str) -> Vec<Token> {
    let (source, start, end) = (0, 0, 0);
    cbs::tokens_of(text, Span { source, start, end }).collect()
}

pub(super) fn written(text: &str, token: Token) -> &str {
    &text[token.span.start as usize..token.span.end as usize]
}

/// Sets a piece of CBS that is in no file.
pub(super) fn snippet(text: &str, look: &dyn Fn(Token) -> Look) -> String {
    let has_states = ["<", ",", "--"].iter().all(|mark| text.contains(mark));
    Notation {
        text,
        look,
        has_states,
    }
    .set(&tokens(text))
}

/// The word for a kind of name, which is also its class in the style.
pub(super) fn noun(kind: NameKind) -> &'static str {
    match kind {
        NameKind::Funcon => "funcon",
        NameKind::Type => "type",
        NameKind::Constructor => "constructor",
        NameKind::Entity => "entity",
        NameKind::SemanticFunction => "semantics",
        NameKind::Nonterminal => "syntax",
        NameKind::MetaVariable => "meta",
    }
}

impl Look {
    pub(super) fn around(&self, html: &str) -> String {
        let class = self.kind.map_or("name", noun);
        let id = (self.id.as_ref()).map_or(String::new(), |id| format!(" id=\"{id}\""));
        match &self.address {
            Some(address) => format!("<a class=\"{class}\"{id} href=\"{address}\">{html}</a>"),
            None if self.is_unknown => {
                format!("<span class=\"unknown\"{id} title=\"Nothing declares this\">{html}</span>")
            }
            None => format!("<span class=\"{class}\"{id}>{html}</span>"),
        }
    }
}

impl Notation<'_> {
    /// For an element that keeps its white space.
    pub(super) fn set(&self, tokens: &[Token]) -> String {
        let (margin, mut html) = (self.margin(tokens), String::new());
        let (mut label_end, mut is_quoting) = (None, false);
        for (index, &token) in tokens.iter().enumerate() {
            let (text, before) = (
                written(self.text, token),
                index.checked_sub(1).map(|own| tokens[own]),
            );
            let gap = before.map_or("", |before| self.between(before, token));
            match gap.rsplit_once('\n') {
                Some(_) if label_end.is_some() => html.push(' '),
                Some((lines, indentation)) => {
                    html += if lines.contains('\n') { "\n\n" } else { "\n" };
                    html += &" ".repeat((width(indentation) as isize - margin).max(0) as usize);
                }
                None => html += gap,
            }
            let follows_arrow =
                || before.is_some_and(|own| written(self.text, own).ends_with("->"));
            html += &match (token.class, text) {
                (TokenClass::Mark, "--")
                    if label_end.is_none()
                        && let Some(end) = self.label_end(&tokens[index..]) =>
                {
                    label_end = Some(index + end);
                    "<span class=\"arrow\">".into()
                }
                _ if label_end.take_if(|end| *end == index).is_some() => ARROW_END.into(),
                (TokenClass::Mark, "--->") => format!("<span class=\"arrow\">{ARROW_END}"),
                (TokenClass::Number, _) if gap.is_empty() && follows_arrow() => {
                    format!("<sub>{text}</sub>")
                }
                (TokenClass::Mark, "\\\"") => {
                    is_quoting = !is_quoting;
                    styled("text", if is_quoting { "“" } else { "”" })
                }
                _ => self.token(token, text),
            };
        }
        html
    }

    fn token(&self, token: Token, text: &str) -> String {
        match (token.class, text) {
            (TokenClass::Name, _) => (self.look)(token).around(&escape(text)),
            (TokenClass::Variable, _) => match (self.look)(token) {
                look if look.address.is_some() => look.around(&variable(text)),
                _ => variable(text),
            },
            (TokenClass::Keyword, _) => styled("word", text),
            (TokenClass::Text, _) => styled("text", text),
            (TokenClass::Number, _) => styled("number", text),
            (TokenClass::Comment, _) => self.remark(token),
            (_, "``") => styled("tick", text),
            (_, "<") if self.has_states => styled("sign", "⟨"),
            (_, ">") if self.has_states => styled("sign", "⟩"),
            _ => match SIGNS.iter().find(|(ascii, _)| *ascii == text) {
                Some((_, sign)) => styled("sign", sign),
                None => escape(text),
            },
        }
    }

    /// A comment inside a declaration stays as it is written, but for links on its names.
    fn remark(&self, comment: Token) -> String {
        let at = |span: Span| &self.text[span.start as usize..span.end as usize];
        let quotations = cbs::quotations(at(comment.span), comment.span);
        let tokens = quotations
            .into_iter()
            .flat_map(|span| cbs::tokens_of(at(span), span));
        let (mut html, mut rest) = (String::new(), comment.span);
        for name in tokens.filter(|own| own.class == TokenClass::Name) {
            let end = name.span.start;
            html += &escape(at(Span { end, ..rest }));
            html += &(self.look)(name).around(at(name.span));
            rest.start = name.span.end;
        }
        format!("<span class=\"remark\">{html}{}</span>", escape(at(rest)))
    }

    pub(super) fn between(&self, before: Token, token: Token) -> &str {
        &self.text[before.span.end as usize..token.span.start as usize]
    }

    /// How far the `->` is that closes the `--` with which `tokens` start.
    fn label_end(&self, tokens: &[Token]) -> Option<usize> {
        let mut marks = tokens
            .iter()
            .map(|&own| written(self.text, own))
            .enumerate()
            .skip(1);
        let (distance, mark) = marks.find(|(_, mark)| matches!(*mark, "--" | "->"))?;
        (mark == "->").then_some(distance)
    }

    /// How much indentation to take from the lines after the first.
    fn margin(&self, tokens: &[Token]) -> isize {
        let gaps = tokens.windows(2).map(|pair| self.between(pair[0], pair[1]));
        let least = gaps
            .filter_map(|gap| Some(width(gap.rsplit_once('\n')?.1)))
            .min();
        let Some((first, least)) = tokens.first().zip(least) else {
            return 0;
        };
        let before = self.text[..first.span.start as usize].rsplit('\n').next();
        let before = before.unwrap_or_default();
        match least >= width(before) || before.trim().is_empty() {
            true => least.min(width(before)) as isize,
            // The first line followed a keyword, and the others hang under it.
            false => least as isize - 2,
        }
    }
}

fn width(text: &str) -> usize {
    text.chars()
        .map(|own| if own == '\t' { 4 } else { 1 })
        .sum()
}

fn styled(class: &str, text: &str) -> String {
    format!("<span class=\"{class}\">{}</span>", escape(text))
}

/// `E1'*` with its digits lowered and its primes and mark raised.
fn variable(text: &str) -> String {
    let primed = text.trim_end_matches(['*', '+', '?']);
    let numbered = primed.trim_end_matches('\'');
    let stem = numbered.trim_end_matches(|own: char| own.is_ascii_digit());
    let within = |tag: &str, text: &str| match text {
        "" => String::new(),
        _ => format!("<{tag}>{text}</{tag}>"),
    };
    let digits = within("sub", &numbered[stem.len()..]);
    let primes = within("span", &"′".repeat(primed.len() - numbered.len()));
    let mark = within("sup", &text[primed.len()..].replace('*', "∗"));
    match stem {
        "_" => format!("_{mark}"),
        _ => format!("<var>{}{digits}{primes}{mark}</var>", escape(stem)),
    }
}
