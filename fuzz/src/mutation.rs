//! Mutations that tend to leave a program well formed, since changing bytes seldom does.

use std::ops::Range;

use libfuzzer_sys::fuzzer_mutate;

const EDGES: &[&str] = &[
    "0",
    "1",
    "(-1)",
    "63",
    "64",
    "256",
    "55296",
    "4294967296",
    "4611686018427387903",
    "(-4611686018427387904)",
    "9223372036854775808",
];

/// Changes the first `size` bytes of `data`, and gives their new number.
pub fn mutate(data: &mut [u8], size: usize, max_size: usize, seed: u32) -> usize {
    match replace_part(&data[..size], seed as usize) {
        Some(text) if text.len() <= max_size => {
            data[..text.len()].copy_from_slice(&text);
            text.len()
        }
        _ => fuzzer_mutate(data, size, max_size),
    }
}

/// `text` with a number replaced by an extreme one, or a word or group by another of its own.
fn replace_part(text: &[u8], seed: usize) -> Option<Vec<u8>> {
    let (kind, target, source) = (seed % 8, (seed >> 3) & 0xfff, seed >> 15);
    let parts = match kind {
        0 => words(text, u8::is_ascii_digit),
        1 => words(text, u8::is_ascii_alphabetic),
        2 => groups(text),
        3 => [groups(text), words(text, u8::is_ascii_alphanumeric)].concat(),
        _ => return None,
    };
    let old = &parts[target.checked_rem(parts.len())?];
    let new = match kind {
        0 => EDGES[source % EDGES.len()].as_bytes(),
        _ => &text[parts[source % parts.len()].clone()],
    };
    Some([&text[..old.start], new, &text[old.end..]].concat())
}

fn words(text: &[u8], starts: fn(&u8) -> bool) -> Vec<Range<usize>> {
    let is_in_word = |byte: &u8| byte.is_ascii_alphanumeric() || b"-_.".contains(byte);
    let mut words = Vec::new();
    let mut start = 0;
    for word in text.split(|byte| !is_in_word(byte)) {
        if word.first().is_some_and(starts) {
            words.push(start..start + word.len());
        }
        start += word.len() + 1;
    }
    words
}

fn groups(text: &[u8]) -> Vec<Range<usize>> {
    let (mut open, mut groups) = (Vec::new(), Vec::new());
    for (index, byte) in text.iter().enumerate() {
        match byte {
            b'(' | b'[' | b'{' => open.push(index),
            b')' | b']' | b'}' => groups.extend(open.pop().map(|start| start..index + 1)),
            _ => {}
        }
    }
    groups
}
