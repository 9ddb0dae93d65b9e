//! Tokens, and the error type that the parsers share.

use funcons::syntax::describe_character;
use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_while, take_while1};
use nom::character::complete::{anychar, char, digit1, satisfy};
use nom::combinator::{consumed, eof, opt, recognize};
use nom::error::{ErrorKind, ParseError};
use nom::multi::many0_count;
use nom::sequence::{delimited, preceded};

pub(crate) type Parsed<'a, T> = nom::IResult<&'a str, T, Problem<'a>>;

pub(crate) struct Problem<'a> {
    /// The part of the text that is wrong.
    pub at: &'a str,
    pub message: String,
}

impl<'a> ParseError<&'a str> for Problem<'a> {
    fn from_error_kind(at: &'a str, _: ErrorKind) -> Self {
        let message = String::new();
        Self { at, message }
    }

    fn append(_: &'a str, _: ErrorKind, other: Self) -> Self {
        other
    }
}

/// An error from which no parser backtracks.
pub(crate) fn wrong(at: &str, message: impl Into<String>) -> nom::Err<Problem<'_>> {
    let message = message.into();
    nom::Err::Failure(Problem { at, message })
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Class {
    Number,
    Character(char),
    Variable,
    /// A constructor or a capitalised built-in.
    Capitalised,
    Operator,
    /// Punctuation, a keyword or `_`.
    Symbol,
    End,
}

#[derive(Clone, Copy)]
pub(crate) struct Token<'a> {
    pub class: Class,
    pub text: &'a str,
}

impl<'a> Token<'a> {
    pub(crate) fn instead_of(self, what: &str) -> nom::Err<Problem<'a>> {
        let found = match self.class {
            Class::End => "the end of the text".into(),
            _ => format!("`{:.40}`", self.text),
        };
        wrong(self.text, format!("expected {what}, found {found}"))
    }
}

/// Skips white space and comments.
pub(crate) fn blank(input: &str) -> Parsed<'_, usize> {
    let comment = preceded(tag("--"), take_till(|c| c == '\n'));
    let spaces = take_while1(|c: char| c.is_ascii_whitespace());
    many0_count(alt((spaces, comment))).parse(input)
}

fn in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '\''
}

pub(crate) fn token(input: &str) -> Parsed<'_, Token<'_>> {
    let (start, _) = blank(input)?;
    let hyphenated = many0_count((char('-'), take_while1(in_word)));
    let capitalised = (
        satisfy(|c| c.is_ascii_uppercase()),
        take_while(in_word),
        hyphenated,
    );
    let word = recognize((
        satisfy(|c| c.is_ascii_lowercase() || c == '_'),
        take_while(in_word),
    ));
    let character = delimited(char('\''), satisfy(|c| !c.is_control()), char('\''));
    let class = alt((
        (opt(char('-')), digit1, take_while(in_word)).map(|_| Class::Number),
        character.map(Class::Character),
        capitalised.map(|_| Class::Capitalised),
        word.map(|word| match word {
            "let" | "letrec" | "in" | "type" | "_" => Class::Symbol,
            _ => Class::Variable,
        }),
        alt((tag("<="), tag(">="))).map(|_| Class::Operator),
        satisfy(|c| "+-*/=<>⊥".contains(c)).map(|_| Class::Operator),
        tag("[]").map(|_| Class::Symbol),
        satisfy(|c| "\\λ.();|".contains(c)).map(|_| Class::Symbol),
        eof.map(|_| Class::End),
    ));
    match consumed(class).parse(start) {
        // The end is reported just after the last token, not after trailing lines.
        Ok((rest, (_, Class::End))) => Ok((
            rest,
            Token {
                class: Class::End,
                text: &input[..0],
            },
        )),
        Ok((rest, (text, class))) => Ok((rest, Token { class, text })),
        Err::<_, nom::Err<Problem>>(_) => {
            let (_, (stray, character)) = consumed(anychar).parse(start)?;
            Err(wrong(stray, match stray {
                "'" => "a character constant is one character in quotes, as in `'a'`".into(),
                "[" => "unexpected `[`: the fat bar is `[]`, and lists are made of `CONS` and `NIL`".into(),
                _ => format!("did not expect {}", describe_character(character)),
            }))
        }
    }
}

/// The token `text`, if it is next.
pub(crate) fn symbol<'a>(text: &'static str) -> impl Fn(&'a str) -> Parsed<'a, ()> {
    move |input| match token(input)? {
        (rest, next) if next.text == text => Ok((rest, ())),
        _ => Err(nom::Err::Error(Problem::from_error_kind(
            input,
            ErrorKind::Tag,
        ))),
    }
}

/// The token `text`, which must be next.
pub(crate) fn expect<'a>(text: &'static str) -> impl Fn(&'a str) -> Parsed<'a, ()> {
    move |input| match token(input)? {
        (rest, next) if next.text == text => Ok((rest, ())),
        (_, next) => Err(next.instead_of(&format!("`{text}`"))),
    }
}

/// A token of this class, which must be next.
pub(crate) fn expect_class<'a>(
    class: Class,
    what: &'static str,
) -> impl Fn(&'a str) -> Parsed<'a, &'a str> {
    move |input| match token(input)? {
        (rest, next) if next.class == class => Ok((rest, next.text)),
        (_, next) => Err(next.instead_of(what)),
    }
}
