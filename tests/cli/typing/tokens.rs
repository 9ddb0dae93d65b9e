//! Splits OCaml into tokens, well enough to mutate programs and to read signatures.

const KEYWORDS: &str = "_ and as assert begin constraint do done downto else end exception external \
    for fun function if in lazy let match mutable nonrec of open private rec then to try type val \
    when while with";
const WORD_OPERATORS: &str = "asr land lor lsl lsr lxor mod or";
const SYMBOLS: &str = "!$%&*+-./:<=>?@^|~";
const RESERVED_SYMBOLS: &str = "-> <- | : . .. :> ~ ?";

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Name,
    Capitalised,
    Tag,
    TypeVariable,
    Literal,
    Operator,
    /// A keyword or punctuation.
    Reserved,
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub start: usize,
}

impl Token<'_> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    /// Whether it is one of some words, with spaces between them.
    pub fn is_in(&self, words: &str) -> bool {
        is_in(self.text, words)
    }
}

pub fn tokens(source: &str) -> Vec<Token<'_>> {
    let (mut tokens, mut rest, mut comments) = (Vec::new(), source.trim_start(), 0);
    while !rest.is_empty() {
        let (kind, length) = next(rest, comments > 0);
        let (text, start) = (&rest[..length], source.len() - rest.len());
        match text {
            "(*" => comments += 1,
            "*)" => comments -= 1,
            _ if comments == 0 => tokens.push(Token { kind, text, start }),
            _ => {}
        }
        rest = rest[length..].trim_start();
    }
    tokens
}

fn is_in(text: &str, words: &str) -> bool {
    words.split(' ').any(|word| word == text)
}

/// The kind and length of the token that starts a text.
fn next(text: &str, in_comment: bool) -> (Kind, usize) {
    let run = |from: usize, belongs: fn(char) -> bool| {
        text.len() - text[from..].trim_start_matches(belongs).len()
    };
    let in_word = |c: char| c.is_ascii_alphanumeric() || "_'".contains(c);
    if let Some(length) = quoted(text) {
        return (Kind::Literal, length);
    }
    let pair = text.get(..2).unwrap_or_default();
    if is_in(pair, "(* [| |] ;;") || in_comment && pair == "*)" {
        return (Kind::Reserved, 2);
    }
    match text.chars().next().unwrap() {
        'a'..='z' | '_' => match &text[..run(0, in_word)] {
            word if is_in(word, KEYWORDS) => (Kind::Reserved, word.len()),
            word if is_in(word, WORD_OPERATORS) => (Kind::Operator, word.len()),
            word if is_in(word, "true false") => (Kind::Literal, word.len()),
            word => (Kind::Name, word.len()),
        },
        'A'..='Z' => (Kind::Capitalised, run(0, in_word)),
        '`' => (Kind::Tag, run(1, in_word)),
        '\'' => (Kind::TypeVariable, run(1, in_word)),
        '0'..='9' => {
            let in_number = |c: char| c.is_ascii_alphanumeric() || "_.".contains(c);
            (Kind::Literal, run(0, in_number))
        }
        first if SYMBOLS.contains(first) && !in_comment => {
            match &text[..run(0, |c| SYMBOLS.contains(c))] {
                symbol if is_in(symbol, RESERVED_SYMBOLS) => (Kind::Reserved, symbol.len()),
                symbol => (Kind::Operator, symbol.len()),
            }
        }
        first => (Kind::Reserved, first.len_utf8()),
    }
}

/// The length of the string or character that starts a text.
fn quoted(text: &str) -> Option<usize> {
    match text.as_bytes() {
        [b'"', rest @ ..] => {
            let mut escaped = false;
            let end = rest.iter().position(|&byte| {
                let closes = byte == b'"' && !escaped;
                escaped = byte == b'\\' && !escaped;
                closes
            });
            Some(end? + 2)
        }
        [b'\'', b'\\', _, rest @ ..] => Some(rest.iter().position(|&byte| byte == b'\'')? + 4),
        [b'\'', _, b'\'', ..] => Some(3),
        [b'{', ..] => {
            let rest = text[1..].trim_start_matches(|c: char| c.is_ascii_lowercase() || c == '_');
            let closing = format!("|{}}}", &text[1..text.len() - rest.len()]);
            Some(rest.strip_prefix('|')?.find(&closing)? + 2 * closing.len())
        }
        _ => None,
    }
}
