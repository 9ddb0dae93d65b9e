//! Makes any text safe as the content of an element, as a file's name, or as an `id`.

use std::collections::HashMap;

/// The most characters that a name takes from the text that it is made of.
const LONGEST_NAME: usize = 80;

/// `text` as the content of an element or of an attribute in double quotes.
pub(super) fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            '\r' => {}
            // These would reverse the text after them, such as the rest of a rule.
            '\u{202d}' | '\u{202e}' => escaped.push('\u{fffd}'),
            _ if character.is_control() && !character.is_whitespace() => escaped.push('\u{fffd}'),
            _ => escaped.push(character),
        }
    }
    escaped
}

pub(super) fn link(address: &str, text: &str) -> String {
    format!("<a href=\"{address}\">{}</a>", escape(text))
}

/// `1 use`, `2 uses`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Gives out names that differ in more than their case, and that no address needs to escape.
#[derive(Default)]
pub(super) struct Namer(HashMap<String, usize>);

impl Namer {
    /// `prefix` and the ASCII words of `text`, and then a number if that name is taken.
    pub(super) fn name(&mut self, prefix: &str, text: &str) -> String {
        let words = text.split(|character: char| !character.is_ascii_alphanumeric());
        let mut name = Vec::from_iter(words.filter(|word| !word.is_empty())).join("-");
        name.truncate(LONGEST_NAME);
        let name = format!(
            "{prefix}{}",
            if name.is_empty() { "untitled" } else { &name }
        );
        let count = self.0.entry(name.to_ascii_lowercase()).or_default();
        *count += 1;
        match count {
            1 => name,
            _ => format!("{name}_{count}"),
        }
    }
}
