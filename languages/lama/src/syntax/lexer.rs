//! Reads one token at a time, skipping blanks and comments.

use funcons::Span;
use funcons::syntax::describe_character;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_while, take_while1};
use nom::character::complete::{anychar, char, digit1, none_of, one_of, satisfy};
use nom::combinator::{recognize, value};
use nom::multi::{fold_many0, many0_count};
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};
use num_bigint::BigInt;

use crate::{Error, ErrorKind};

const KEYWORDS: [&str; 17] = [
    "case", "do", "elif", "else", "esac", "false", "fi", "for", "fun", "if", "od", "of", "skip",
    "then", "true", "var", "while",
];

#[derive(Clone, PartialEq)]
pub(super) enum Token<'s> {
    /// A keyword, an operator or punctuation.
    Fixed(&'s str),
    Name(&'s str),
    Tag(&'s str),
    Number(BigInt),
    String(String),
    End,
}

#[derive(Clone)]
pub(super) struct Lexer<'s> {
    text: &'s str,
    rest: &'s str,
    source: u32,
}

type Lexed<'s, T> = IResult<&'s str, T, ()>;

impl<'s> Lexer<'s> {
    /// The offsets of `text` must fit a [`Span`].
    pub(super) fn new(text: &'s str, source: u32) -> Self {
        Self {
            text,
            rest: text,
            source,
        }
    }

    pub(super) fn next(&mut self) -> Result<(Token<'s>, Span), Error> {
        self.skip_layout()?;
        let Some(first) = self.rest.chars().next() else {
            // The end is blamed on the last thing written, not on the blank lines after it.
            let end = self.text.trim_end().len() as u32;
            return Ok((
                Token::End,
                Span {
                    source: self.source,
                    start: end,
                    end,
                },
            ));
        };
        let Ok((rest, token)) = token(self.rest) else {
            let problem = match first {
                '"' => "this string is not closed on its line".to_owned(),
                '\'' => "expected one ASCII character between single quotes".to_owned(),
                _ => format!("did not expect {}", describe_character(first)),
            };
            return Err(ErrorKind::Syntax(problem).at(self.ahead(first.len_utf8())));
        };
        let span = self.ahead(self.rest.len() - rest.len());
        self.rest = rest;
        Ok((token, span))
    }

    pub(super) fn spelling(&self, span: Span) -> &'s str {
        &self.text[span.start as usize..span.end as usize]
    }

    /// The span of the next `length` bytes.
    fn ahead(&self, length: usize) -> Span {
        let start = (self.text.len() - self.rest.len()) as u32;
        Span {
            source: self.source,
            start,
            end: start + length as u32,
        }
    }

    fn skip_layout(&mut self) -> Result<(), Error> {
        loop {
            self.rest = blanks(self.rest).map_or(self.rest, |(rest, _)| rest);
            if !self.rest.starts_with("(*") {
                return Ok(());
            }
            let unclosed =
                |_| ErrorKind::Syntax("this comment is not closed".into()).at(self.ahead(2));
            self.rest = block_comment(self.rest).map_err(unclosed)?.0;
        }
    }
}

fn blanks(input: &str) -> Lexed<'_, usize> {
    let line_comment = preceded(tag("--"), take_till(|c| c == '\n'));
    let spaces = take_while1(|c: char| c.is_ascii_whitespace());
    many0_count(alt((spaces, line_comment))).parse(input)
}

fn block_comment(mut input: &str) -> Lexed<'_, ()> {
    let mut depth = 0_i64;
    loop {
        let (rest, change) =
            alt((value(1, tag("(*")), value(-1, tag("*)")), value(0, anychar))).parse(input)?;
        (input, depth) = (rest, depth + change);
        if depth == 0 {
            return Ok((input, ()));
        }
    }
}

fn token(input: &str) -> Lexed<'_, Token<'_>> {
    let character = delimited(char('\''), quoted('\''), char('\''));
    let characters = fold_many0(quoted('"'), String::new, |mut text, character| {
        text.push(character);
        text
    });
    let pair = alt((
        tag(":="),
        tag("->"),
        tag("=="),
        tag("!="),
        tag("<="),
        tag(">="),
        tag("&&"),
        tag("!!"),
    ));
    alt((
        word,
        digit1.map_opt(|digits: &str| digits.parse().ok().map(Token::Number)),
        character.map_opt(|c| c.is_ascii().then(|| Token::Number(u32::from(c).into()))),
        delimited(char('"'), characters, char('"')).map(Token::String),
        alt((pair, recognize(one_of("()[]{},;.:|@#_=<>+-*/%")))).map(Token::Fixed),
    ))
    .parse(input)
}

fn word(input: &str) -> Lexed<'_, Token<'_>> {
    let rest = take_while(|c: char| c.is_ascii_alphanumeric() || c == '_');
    let classify = |word| match word {
        _ if KEYWORDS.contains(&word) => Token::Fixed(word),
        _ if word.starts_with(char::is_uppercase) => Token::Tag(word),
        _ => Token::Name(word),
    };
    recognize((satisfy(|c| c.is_ascii_alphabetic()), rest))
        .map(classify)
        .parse(input)
}

/// One character between `quote`s, where the quote itself is written twice.
fn quoted<'s>(quote: char) -> impl Parser<&'s str, Output = char, Error = ()> {
    let escape = alt((
        value('\n', char('n')),
        value('\t', char('t')),
        value('\r', char('r')),
        char('\\'),
    ));
    alt((
        preceded(char(quote), char(quote)),
        preceded(char('\\'), escape),
        none_of("\n").map_opt(move |c| (c != quote).then_some(c)),
    ))
}
