//! Cuts the input into messages, and finds its way back after one that is malformed.
//!
//! A `Content-Length` line cannot be part of any JSON text, so a message starts wherever there is
//! one. A wrong length thus costs one message only.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

const LENGTH: &[u8] = b"content-length:";
/// Four times the largest source, since JSON escapes its text.
const LONGEST_MESSAGE: u64 = 256 << 20;
/// How much of a line that is no message is read at once, and how much of it is kept.
const LONGEST_LINE: u64 = 64 << 10;
const LONGEST_HEADER: usize = 64;

pub(super) type Frame = Result<Message, Malformed>;

/// Input that is no message of the protocol.
pub(super) struct Malformed {
    id: Value,
    code: ErrorCode,
    message: String,
}

impl Malformed {
    fn unreadable(why: impl ToString) -> Self {
        Self {
            id: Value::Null,
            code: ErrorCode::ParseError,
            message: why.to_string(),
        }
    }

    /// Writes the response, whose id may be one that no [`Message`] can have.
    pub(super) fn answer(&self, out: &mut impl Write) -> io::Result<()> {
        let error = json!({"code": self.code as i32, "message": self.message});
        let body = json!({"jsonrpc": "2.0", "id": self.id, "error": error}).to_string();
        write!(out, "Content-Length: {}\r\n\r\n{body}", body.len())?;
        out.flush()
    }
}

pub(super) struct Frames<R> {
    input: R,
    /// What has been read of the current line.
    line: Vec<u8>,
}

impl<R: BufRead> Frames<R> {
    pub(super) fn new(input: R) -> Self {
        let line = Vec::new();
        Self { input, line }
    }

    /// Reads to the end of a line, or `most` bytes. It gives nothing at the end of the input.
    fn read_line(&mut self, most: u64) -> Option<u64> {
        let count = (self.input.by_ref().take(most)).read_until(b'\n', &mut self.line);
        count.ok().filter(|&count| count > 0).map(|it| it as u64)
    }

    fn keep_only_a_header(&mut self) {
        (self.line).drain(..self.line.len().saturating_sub(LONGEST_HEADER));
    }

    /// Reads to the empty line after a length.
    fn headers(&mut self) -> Option<Result<u64, Malformed>> {
        let mut length = None;
        loop {
            while !self.line.ends_with(b"\n") {
                self.keep_only_a_header();
                self.read_line(LONGEST_LINE)?;
            }
            let is_empty = self.line.trim_ascii().is_empty();
            length = announced(&self.line).or(length);
            self.line.clear();
            if let Some(length) = length.filter(|_| is_empty) {
                let refusal = || Malformed::unreadable("the `Content-Length` is no possible size");
                return Some(
                    length
                        .filter(|&it| it <= LONGEST_MESSAGE)
                        .ok_or_else(refusal),
                );
            }
        }
    }
}

/// The value of a length header at the end of a line, if it has one.
fn announced(line: &[u8]) -> Option<Option<u64>> {
    let end = &line[line.len().saturating_sub(LONGEST_HEADER)..];
    let start = (end.windows(LENGTH.len())).rposition(|it| it.eq_ignore_ascii_case(LENGTH))?;
    let value = str::from_utf8(end[start + LENGTH.len()..].strip_suffix(b"\n")?).ok()?;
    // Inside a string of JSON, the same words are followed by its closing quote.
    (!value.contains('"')).then(|| value.trim().parse().ok())
}

impl<R: BufRead> Iterator for Frames<R> {
    type Item = Frame;

    fn next(&mut self) -> Option<Frame> {
        let mut remaining = match self.headers()? {
            Ok(length) => length,
            Err(malformed) => return Some(Err(malformed)),
        };
        while remaining > 0 && announced(&self.line).is_none() {
            remaining -= self.read_line(remaining)?;
        }
        // An editor may pass on the bytes of a file that is not in UTF-8.
        let json = serde_json::from_str(&String::from_utf8_lossy(&self.line));
        match json {
            Ok(_) => self.line = Vec::new(),
            Err(_) => self.keep_only_a_header(),
        }
        Some(json.map_err(Malformed::unreadable).and_then(message))
    }
}

fn message(json: Value) -> Frame {
    let id = json.get("id").cloned().unwrap_or_default();
    let is_request = json.get("method").is_some() && !id.is_null();
    let is_response = json.get("method").is_none() && json.get("error").is_some();
    match json.is_object().then(|| serde_json::from_value(json)) {
        Some(Ok(request @ Message::Request(_))) => Ok(request),
        Some(Ok(other)) if !is_request => Ok(other),
        // To answer an error with an error could go on for ever.
        _ if is_response => Ok(lsp_server::Response::new_ok(0.into(), ()).into()),
        _ => Err(Malformed {
            id,
            code: ErrorCode::InvalidRequest,
            message: "this is neither a request nor a notification".into(),
        }),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const BODY: &str = r#"{"method": "a", "params": "Content-Length: 3"}"#;

    /// The method of each message, or `!`.
    fn read(input: &str) -> String {
        let word = |frame| match frame {
            Ok(Message::Notification(notification)) => notification.method,
            _ => "!".into(),
        };
        Frames::new(input.as_bytes()).map(word).collect()
    }

    fn framed(length: usize) -> String {
        format!("Content-Length: {length}\r\n\r\n{BODY}")
    }

    #[test]
    fn a_wrong_length_costs_one_message() {
        let good = framed(BODY.len());
        for length in (0..4 * BODY.len()).chain([1 << 27, 1 << 60]) {
            let found = read(&[framed(length), good.repeat(2)].concat());
            assert_eq!(
                found,
                if length == BODY.len() { "aaa" } else { "!aa" },
                "{length}"
            );
        }
    }

    #[test]
    fn headers_may_vary_and_stray_text_is_passed_over() {
        let good = framed(BODY.len());
        for (before, expected) in [
            (good.to_lowercase().replace('\r', ""), "aa"),
            (good.replace("\r\n\r", "\r\nContent-Type: any\r\n\r"), "aa"),
            (format!("Content-Type: any\r\n{good}\r\n"), "aa"),
            (format!("Content-Length: -1\r\n\r\n{BODY}"), "!a"),
            (format!("Other: 1\r\n\r\n{BODY}"), "a"),
            ("x".repeat(LONGEST_LINE as usize - 5), "a"),
        ] {
            assert_eq!(read(&(before + &good)), expected);
        }
    }
}
