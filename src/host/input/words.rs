//! Finds where a value ends in a stream, a byte at a time, since the parser needs a whole text.

use std::io::{self, BufRead};

use super::notation::NAMES;
use super::{byte_if, check_length, is_continuation};

/// The text up to the next white space that cannot be inside a value. It is empty at the end.
pub(super) fn next(stream: &mut impl BufRead) -> io::Result<Vec<u8>> {
    let (mut text, mut scanner) = (Vec::new(), Scanner::default());
    while let Some(byte) = byte_if(stream, |_| true)? {
        if byte.is_ascii_whitespace() && text.is_empty() {
            continue;
        }
        scanner.take(byte);
        if byte.is_ascii_whitespace() && !scanner.is_open() {
            break;
        }
        text.push(byte);
        check_length("value", &text)?;
        // A quote and a space may be a whole word, and then the next one must be left alone.
        if text == b"' " {
            let Some(quote) = byte_if(stream, |next| next == b'\'')? else {
                break;
            };
            scanner.take(quote);
            text.push(quote);
        }
    }
    Ok(text)
}

#[derive(Default)]
struct Scanner {
    state: State,
    /// How many brackets are open.
    depth: usize,
    /// The name or number that is being read.
    token: Vec<u8>,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum State {
    #[default]
    Unquoted,
    /// Up to this quote.
    Quoted(u8),
    /// After a backslash.
    Escaped(u8),
    /// After a single quote.
    CharacterStart,
    /// After the first byte of a character.
    CharacterEnd,
    /// The value is whole, or there is none: only the rest of the word remains.
    Finished,
}

impl Scanner {
    fn is_open(&self) -> bool {
        match self.state {
            State::Unquoted => self.depth > 0,
            state => state != State::Finished,
        }
    }

    fn take(&mut self, byte: u8) {
        self.state = match (self.state, byte) {
            (State::Finished, _) => State::Finished,
            (State::Unquoted, _) => self.unquoted(byte),
            // Or else a stray quote would wait for all the input.
            (_, b'\n') => State::Finished,
            (State::CharacterStart, b'\\') => State::Escaped(b'\''),
            (State::CharacterStart, _) => State::CharacterEnd,
            (State::CharacterEnd, b'\'') => self.closed(),
            (State::CharacterEnd, _) if is_continuation(byte) => State::CharacterEnd,
            (State::CharacterEnd, _) => State::Finished,
            (State::Escaped(quote), _) => State::Quoted(quote),
            (State::Quoted(quote), b'\\') => State::Escaped(quote),
            (State::Quoted(quote), _) if byte == quote => self.closed(),
            (State::Quoted(b'\''), _) if byte.is_ascii_whitespace() => State::Finished,
            (quoted @ State::Quoted(_), _) => quoted,
        };
    }

    fn unquoted(&mut self, byte: u8) -> State {
        if byte.is_ascii_alphanumeric() || b"-+.#".contains(&byte) {
            self.token.push(byte);
            return State::Unquoted;
        }
        let may_be_value = match self.token.as_slice() {
            [] | b"utf8#" => true,
            [b'0'..=b'9' | b'-', ..] => self.depth > 0,
            name => NAMES.contains(&name),
        };
        self.token.clear();
        match byte {
            _ if !may_be_value => State::Finished,
            b'"' => State::Quoted(b'"'),
            b'\'' => State::CharacterStart,
            b'(' | b'[' | b'{' => {
                self.depth += 1;
                State::Unquoted
            }
            _ if self.depth == 0 => State::Finished,
            b')' | b']' | b'}' => {
                self.depth -= 1;
                self.closed()
            }
            b',' | b'|' | b'>' => State::Unquoted,
            _ if byte.is_ascii_whitespace() => State::Unquoted,
            _ => State::Finished,
        }
    }

    /// The state after a closing quote or bracket.
    fn closed(&self) -> State {
        match self.depth {
            0 => State::Finished,
            _ => State::Unquoted,
        }
    }
}
