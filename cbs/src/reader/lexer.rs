//! The tokens of the CBS notation.

use funcons::Span;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_till1, take_until, take_while};
use nom::character::complete::{anychar, char, digit1, multispace1, none_of, one_of, satisfy};
use nom::combinator::{not, opt, peek, recognize};
use nom::multi::many0_count;
use nom::sequence::terminated;
use nom::{IResult, Parser};

use super::flaw::Flaw;
use super::{MAX_NESTING, Parsed};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TokenKind {
    Name,
    /// With its `*`, `+` or `?`, and `_` too.
    Variable,
    Keyword,
    Literal,
    Mark,
    /// `[[ … ]]` or `\"…\"`.
    Phrase,
    /// A line that starts with `#`.
    Heading,
    /// The line under the premises of a rule.
    Bar,
    /// Only where the lexer [goes on](Mistakes::Pass) after a mistake.
    Invalid(Flaw),
    End,
}

/// What the lexer does at a mistake.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mistakes {
    Refuse,
    /// It makes an invalid token, and lets nothing that is left open take in the next declaration.
    Pass,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub(super) kind: TokenKind,
    pub(super) text: &'a str,
    pub(super) span: Span,
    /// The white space and comments before it.
    pub(super) gap: &'a str,
}

impl Token<'_> {
    pub(super) fn is(&self, text: &str) -> bool {
        matches!(self.kind, TokenKind::Keyword | TokenKind::Mark) && self.text == text
    }

    /// Where the first block comment before it is.
    pub(super) fn comment_before(&self) -> Option<Span> {
        let mut plain = many0_count(alt((multispace1, line_comment)));
        let (rest, _) = plain.parse(self.gap).ok()?;
        let start = self.span.start - rest.len() as u32;
        let end = start + block_comment(rest).ok()?.1.len() as u32;
        Some(Span {
            start,
            end,
            ..self.span
        })
    }

    /// How far it is indented, if it is the first on its line.
    pub(super) fn indentation(&self) -> Option<usize> {
        let line = self.gap.rsplit_once('\n').map(|(_, line)| line);
        (line.or((self.span.start as usize == self.gap.len()).then_some(self.gap))).map(str::len)
    }

    pub(super) fn is_in_first_column(&self) -> bool {
        self.gap.ends_with('\n')
    }
}

const FUNCON_KEYWORDS: [&str; 11] = [
    "Funcon",
    "Rule",
    "Otherwise",
    "Alias",
    "Type",
    "Datatype",
    "Entity",
    "Meta-variables",
    "Assert",
    "Built-in",
    "Auxiliary",
];
/// After one of these, `[[` opens a phrase and not two lists.
const LANGUAGE_KEYWORDS: [&str; 5] = ["Language", "Syntax", "Lexis", "Semantics", "SDF"];
/// Longer marks come before their prefixes.
const MARKS: [&str; 14] = [
    "--->", "|->", "=/=", "::=", "--", "->", "~>", "=>", "==", "|-", "<:", ":>", "...", "..",
];

fn is_keyword(word: &&str) -> bool {
    FUNCON_KEYWORDS.contains(word) || LANGUAGE_KEYWORDS.contains(word)
}

/// Where the first later line that starts with a keyword is, or else the end.
fn next_declaration(text: &str) -> usize {
    let mut lines = text.match_indices('\n').map(|(end, _)| end);
    let has_keyword = |&end: &usize| {
        let line = text[end + 1..].trim_start_matches([' ', '\t']);
        word(line).is_ok_and(|(_, first)| is_keyword(&first))
    };
    lines.find(has_keyword).unwrap_or(text.len())
}

fn line_comment(input: &str) -> IResult<&str, &str> {
    recognize((tag("//"), take_till(|c| c == '\n'))).parse(input)
}

fn block_comment(input: &str) -> IResult<&str, &str> {
    recognize((tag("/*"), take_until("*/"), tag("*/"))).parse(input)
}

fn gap(input: &str) -> IResult<&str, &str> {
    recognize(many0_count(alt((multispace1, line_comment, block_comment)))).parse(input)
}

/// Letters and digits, joined by single hyphens.
pub(super) fn word(input: &str) -> IResult<&str, &str> {
    // Most of a specification is words, and combinators take several times as long over them.
    satisfy(|c| c.is_ascii_alphabetic()).parse(input)?;
    let (bytes, mut length) = (input.as_bytes(), 1);
    loop {
        let hyphen = usize::from(bytes.get(length) == Some(&b'-'));
        match bytes.get(length + hyphen) {
            Some(next) if next.is_ascii_alphanumeric() => length += hyphen + 1,
            _ => return Ok((&input[length..], &input[..length])),
        }
    }
}

/// A word with its primes. `_` takes none, since in a grammar a literal may follow it directly.
fn primed_word(input: &str) -> IResult<&str, &str> {
    recognize((word, take_while(|c| c == '\''))).parse(input)
}

fn variable(input: &str) -> IResult<&str, &str> {
    recognize((alt((primed_word, tag("_"))), opt(one_of("*+?")))).parse(input)
}

fn literal(input: &str) -> IResult<&str, &str> {
    let quoted = |quote: char, stops| {
        recognize((
            char(quote),
            many0_count(alt(((char('\\'), anychar).map(|_| ' '), none_of(stops)))),
            char(quote),
        ))
    };
    let exponent = (one_of("eE"), opt(one_of("+-")), digit1);
    let number = recognize((
        opt(char('-')),
        digit1,
        opt((char('.'), digit1)),
        opt(exponent),
    ));
    // A grammar may leave a lone backslash unescaped.
    let backslash = terminated(tag(r"'\'"), peek(multispace1));
    alt((quoted('"', "\"\n"), backslash, quoted('\'', "'\n"), number)).parse(input)
}

/// A literal inside a phrase may hold `]]`.
fn phrase(input: &str) -> IResult<&str, &str> {
    let other = recognize((not(tag("]]")), anychar));
    let marks = take_till1(|c: char| c == '\'' || c.is_whitespace());
    let quoted = recognize((char('\''), marks, char('\'')));
    let symbols = many0_count(alt((primed_word, quoted, other)));
    alt((
        recognize((tag("[["), symbols, tag("]]"))),
        recognize((tag("\\\""), take_until("\\\""), tag("\\\""))),
    ))
    .parse(input)
}

pub(super) fn token(input: &str, has_phrases: bool) -> Option<(TokenKind, &str)> {
    let text =
        |result: IResult<&'_ str, &'_ str>| result.ok().map(|(_, text)| &input[..text.len()]);
    let hyphens = input.len() - input.trim_start_matches('-').len();
    Some(match input.chars().next()? {
        '#' => (TokenKind::Heading, input.lines().next()?),
        'a'..='z' => (TokenKind::Name, text(word(input))?),
        'A'..='Z' | '_' => (text(word(input)).filter(is_keyword))
            .map(|word| (TokenKind::Keyword, word))
            .or_else(|| Some((TokenKind::Variable, text(variable(input))?)))?,
        '-' if hyphens >= 3 && !input[hyphens..].starts_with('>') => {
            (TokenKind::Bar, &input[..hyphens])
        }
        '[' | '\\' if has_phrases && let Some(phrase) = text(phrase(input)) => {
            (TokenKind::Phrase, phrase)
        }
        _ if let Some(literal) = text(literal(input)) => (TokenKind::Literal, literal),
        _ if let Some(mark) = MARKS.iter().find(|mark| input.starts_with(**mark)) => {
            (TokenKind::Mark, mark)
        }
        single if "()[]{}<>,;:|&~*+?^!=-".contains(single) => (TokenKind::Mark, &input[..1]),
        _ => return None,
    })
}

/// What is wrong at the start of `input`, where no token is, and the text that goes with it.
fn flaw(input: &str, first: char) -> (Flaw, &str) {
    match first {
        '/' if input.starts_with("/*") => (Flaw::OpenComment, &input[..next_declaration(input)]),
        '"' | '\'' => (Flaw::OpenQuotation, input.lines().next().unwrap_or(input)),
        stray => (Flaw::Stray(stray), &input[..stray.len_utf8()]),
    }
}

pub(super) fn tokens(text: &str, source: u32, mistakes: Mistakes) -> Parsed<Vec<Token<'_>>> {
    let (mut rest, mut tokens, mut has_phrases) = (text, Vec::new(), false);
    let mut open_brackets = 0_usize;
    // No token goes past this.
    let mut limit = if mistakes == Mistakes::Pass {
        0
    } else {
        text.len()
    };
    loop {
        let (after, gap) = gap(rest).unwrap_or((rest, ""));
        let start = text.len() - after.len();
        let span = |length: usize| Span {
            source,
            start: start as u32,
            end: (start + length) as u32,
        };
        let Some(first) = after.chars().next() else {
            tokens.push(Token {
                kind: TokenKind::End,
                text: "",
                span: span(0),
                gap,
            });
            return Ok(tokens);
        };
        if limit <= start {
            (limit, open_brackets) = (start + next_declaration(after), 0);
        }
        let (mut kind, mut text) = token(&text[start..limit], has_phrases).unwrap_or_else(|| {
            let (flaw, text) = flaw(after, first);
            (TokenKind::Invalid(flaw), text)
        });
        match text {
            // In a grammar, `_` joins two symbols.
            _ if kind == TokenKind::Name
                && !has_phrases
                && after[text.len()..].starts_with('_') =>
            {
                kind = TokenKind::Invalid(Flaw::Underscore(text.len() as u32));
                text = &after[..=text.len()];
            }
            // Refusing here saves making tokens of the rest.
            "(" | "[" | "{" if open_brackets == MAX_NESTING => {
                (kind, text) = (TokenKind::Invalid(Flaw::TooDeep), &after[..limit - start]);
            }
            "(" | "[" | "{" => open_brackets += 1,
            ")" | "]" | "}" => open_brackets = open_brackets.saturating_sub(1),
            _ => {}
        }
        if let (TokenKind::Invalid(flaw), Mistakes::Refuse) = (kind, mistakes) {
            return Err(flaw.error(span(0)));
        }
        has_phrases |= kind == TokenKind::Keyword && LANGUAGE_KEYWORDS.contains(&text);
        tokens.push(Token {
            kind,
            text,
            span: span(text.len()),
            gap,
        });
        rest = &after[text.len()..];
    }
}
