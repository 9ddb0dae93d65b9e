//! Splits source text into tokens, dropping blanks, comments and attributes.

mod layout;
mod number;
mod text;

use nom::{
    IResult, Offset, Parser,
    branch::alt,
    bytes::complete::{tag, take_while, take_while1},
    character::complete::{char, one_of, satisfy},
    combinator::{not, recognize},
    error::{ErrorKind, ParseError},
};

use crate::{
    Feature, Span, SyntaxError, SyntaxErrorKind,
    tree::{Constant, Width},
};
pub(crate) use number::negate;

pub(crate) use layout::Attributes;

/// A token. No two classes share a spelling, so `text` alone identifies a keyword or symbol.
#[derive(Debug)]
pub(crate) struct Token<'s> {
    pub class: Class,
    pub text: &'s str,
    pub span: Span,
    pub preceded_by: Attributes,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Class {
    Lowercase,
    Capitalised,
    /// A keyword or punctuation.
    Reserved,
    Infix,
    Prefix,
    LetOperator,
    AndOperator,
    Literal(Box<Constant>),
    SizedInt(Width, i64),
    End,
}

/// A lexical error, as slices of the source.
enum Fault<'s> {
    /// The text is not this kind of token.
    Mismatch,
    Invalid(SyntaxErrorKind, &'s str),
}

impl<'s> ParseError<&'s str> for Fault<'s> {
    fn from_error_kind(_: &'s str, _: ErrorKind) -> Self {
        Fault::Mismatch
    }

    fn append(_: &'s str, _: ErrorKind, other: Self) -> Self {
        other
    }
}

type Lexed<'s, T> = IResult<&'s str, T, Fault<'s>>;

fn invalid<T>(kind: SyntaxErrorKind, text: &str) -> Lexed<'_, T> {
    Err(nom::Err::Failure(Fault::Invalid(kind, text)))
}

/// The part of `input` that comes before its suffix `rest`.
fn before<'s>(input: &'s str, rest: &str) -> &'s str {
    &input[..input.len() - rest.len()]
}

/// The tokens up to the first lexical error, closed by [`Class::End`], and that error.
///
/// The source must be short enough for its offsets to fit in a [`Span`].
pub(crate) fn tokenize(source: &str) -> (Vec<Token<'_>>, Option<SyntaxError>) {
    let span_of = |text: &str| {
        let start = source.offset(text);
        Span {
            start: start as u32,
            end: (start + text.len()) as u32,
        }
    };
    let mut tokens = Vec::new();
    let mut input = layout::skip_preamble(source);
    let mut last = Attributes::default();
    let error = loop {
        match next_token(input) {
            Ok((_, (attributes, _, Class::End))) => {
                last = attributes;
                break None;
            }
            Ok((rest, (preceded_by, text, class))) => {
                tokens.push(Token {
                    class,
                    text,
                    span: span_of(text),
                    preceded_by,
                });
                input = rest;
            }
            Err(nom::Err::Failure(Fault::Invalid(kind, text))) => {
                break Some(SyntaxError::new(kind, span_of(text)));
            }
            Err(_) => {
                let kind = SyntaxErrorKind::Malformed("unrecognised token");
                break Some(SyntaxError::new(kind, span_of(input)));
            }
        }
    };
    let end = tokens.last().map_or(0, |token| token.span.end);
    tokens.push(Token {
        class: Class::End,
        text: "",
        span: Span { start: end, end },
        preceded_by: last,
    });
    (tokens, error)
}

fn next_token(input: &str) -> Lexed<'_, (Attributes, &str, Class)> {
    let (input, attributes) = layout::blanks_and_attributes(input)?;
    let (rest, class) = token(input)?;
    Ok((rest, (attributes, before(input, rest), class)))
}

fn token(input: &str) -> Lexed<'_, Class> {
    let literal = |constant| Class::Literal(Box::new(constant));
    let string = |bytes| literal(Constant::String(bytes));
    match input.chars().next() {
        None => Ok((input, Class::End)),
        Some('a'..='z' | 'A'..='Z' | '_') => alt((binding_operator, word)).parse(input),
        Some('0'..='9') => number::number(input),
        Some('"') => text::string.map(string).parse(input),
        Some('{') if let Ok((rest, ())) = text::quoted_extension(input) => invalid(
            SyntaxErrorKind::Unsupported(Feature::ExtensionNodes),
            before(input, rest),
        ),
        Some('{') => alt((text::quoted_string.map(string), punctuation)).parse(input),
        Some('\'') => alt((
            text::character.map(Constant::Char).map(literal),
            punctuation,
        ))
        .parse(input),
        Some(first) => alt((punctuation, operator)).parse(input).or_else(|_| {
            invalid(
                SyntaxErrorKind::StrayCharacter(first),
                &input[..first.len_utf8()],
            )
        }),
    }
}

fn is_word_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '_' | '\'')
}

fn identifier(input: &str) -> Lexed<'_, &str> {
    let first = satisfy(|c| c.is_ascii_alphabetic() || c == '_');
    recognize((first, take_while(is_word_character))).parse(input)
}

fn word(input: &str) -> Lexed<'_, Class> {
    let (rest, text) = identifier(input)?;
    let class = match text {
        "asr" | "land" | "lor" | "lsl" | "lsr" | "lxor" | "mod" | "or" => Class::Infix,
        "_" | "and" | "as" | "assert" | "begin" | "class" | "constraint" | "do" | "done"
        | "downto" | "else" | "end" | "exception" | "external" | "false" | "for" | "fun"
        | "function" | "functor" | "if" | "in" | "include" | "inherit" | "initializer" | "lazy"
        | "let" | "match" | "method" | "module" | "mutable" | "new" | "nonrec" | "object"
        | "of" | "open" | "private" | "rec" | "sig" | "struct" | "then" | "to" | "true" | "try"
        | "type" | "val" | "virtual" | "when" | "while" | "with" => Class::Reserved,
        _ if text.starts_with(|c: char| c.is_ascii_uppercase()) => Class::Capitalised,
        _ => Class::Lowercase,
    };
    Ok((rest, class))
}

/// The characters that may continue a binding operator or start an indexing one.
const DOT_SYMBOLS: &str = "!$%&*+-/:=>?@^|";

fn is_symbol(character: char) -> bool {
    DOT_SYMBOLS.contains(character) || matches!(character, '.' | '<' | '~')
}

fn binding_operator(input: &str) -> Lexed<'_, Class> {
    let keyword = alt((
        tag("let").map(|_| Class::LetOperator),
        tag("and").map(|_| Class::AndOperator),
    ));
    (
        keyword,
        one_of("$&*+-/<=>@^|"),
        take_while(|c| DOT_SYMBOLS.contains(c)),
    )
        .map(|(class, ..)| class)
        .parse(input)
}

fn punctuation(input: &str) -> Lexed<'_, Class> {
    alt((
        recognize((char('['), one_of("|<>%"))),
        recognize((char(':'), one_of(":>"))),
        recognize((char(':'), not(char('=')))),
        recognize((char('.'), one_of(DOT_SYMBOLS), take_while(is_symbol))),
        tag("|]"),
        tag("{<"),
        tag(";;"),
        tag(".."),
        recognize(one_of("()[]{},;.`'")),
    ))
    .map(|_| Class::Reserved)
    .parse(input)
}

fn operator(input: &str) -> Lexed<'_, Class> {
    let (rest, text) = alt((
        tag(":="),
        recognize((one_of("!~?#"), take_while(|c| is_symbol(c) || c == '#'))),
        take_while1(is_symbol),
    ))
    .parse(input)?;
    let class = match text {
        "->" | "<-" | "|" | "~" | "?" | "#" => Class::Reserved,
        "!=" => Class::Infix,
        _ if text.starts_with(['!', '~', '?']) => Class::Prefix,
        _ => Class::Infix,
    };
    Ok((rest, class))
}
