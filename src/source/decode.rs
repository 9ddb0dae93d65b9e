//! Turns a file as an editor saved it into clean text, keeping its line numbers.

#[derive(Debug, PartialEq, thiserror::Error)]
pub(super) enum NotText {
    #[error("it is a binary file, not text")]
    Binary,
    #[error("it is not valid UTF-16")]
    BrokenUtf16,
}

/// Reads UTF-8, UTF-16 or else Latin-1. Line ends become `\n`, and a `#!` line becomes empty.
pub(super) fn decode(mut bytes: Vec<u8>) -> Result<String, NotText> {
    // Without a byte-order mark, UTF-16 shows in the zero halves of its first ASCII characters.
    let text = match bytes.as_slice() {
        [0xff, 0xfe, units @ ..] => utf16(units, u16::from_le_bytes)?,
        [0xfe, 0xff, units @ ..] => utf16(units, u16::from_be_bytes)?,
        [1..=0x7e, 0, 1..=0x7e, 0, ..] => utf16(&bytes, u16::from_le_bytes)?,
        [0, 1..=0x7e, 0, 1..=0x7e, ..] => utf16(&bytes, u16::from_be_bytes)?,
        [0xef, 0xbb, 0xbf, ..] => utf8_or_latin1(bytes.split_off(3))?,
        _ => utf8_or_latin1(bytes)?,
    };
    if text.contains('\0') {
        return Err(NotText::Binary);
    }
    Ok(clean(text))
}

/// Makes line ends `\n`, and a `#!` line empty.
pub(crate) fn clean(mut text: String) -> String {
    if text.contains('\r') {
        let line_end = if text.contains('\n') { "\r\n" } else { "\r" };
        text = text.replace(line_end, "\n");
    }
    if text.starts_with("#!") {
        text.drain(..text.find('\n').unwrap_or(text.len()));
    }
    text
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, NotText> {
    let (pairs, []) = bytes.as_chunks() else {
        return Err(NotText::BrokenUtf16);
    };
    char::decode_utf16(pairs.iter().copied().map(unit))
        .collect::<Result<_, _>>()
        .map_err(|_| NotText::BrokenUtf16)
}

/// Takes each byte that is not part of UTF-8 as Latin-1, since one file may have both.
/// Any bytes can be read so, and only control characters tell text from binary data.
fn utf8_or_latin1(bytes: Vec<u8>) -> Result<String, NotText> {
    String::from_utf8(bytes).or_else(|error| {
        let bytes = error.as_bytes();
        if bytes.iter().any(|byte| matches!(byte, 0..=6 | 14..=25)) {
            return Err(NotText::Binary);
        }
        let mut text = String::with_capacity(bytes.len());
        for chunk in bytes.utf8_chunks() {
            text.push_str(chunk.valid());
            text.extend(chunk.invalid().iter().copied().map(latin1));
        }
        Ok(text)
    })
}

/// Latin-1 as Windows writes it, with punctuation in place of the upper control characters.
fn latin1(byte: u8) -> char {
    const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    let replacement = |index| WINDOWS_1252.chars().nth(usize::from(index));
    byte.checked_sub(0x80)
        .and_then(replacement)
        .unwrap_or(byte.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    const CLEAN: &str = "\nf(\"é\")\n";

    #[test]
    fn saved_forms_give_the_clean_text() {
        let wide =
            |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
        let marked = format!("\u{feff}{CLEAN}");
        for saved in [
            marked.clone().into_bytes(),
            wide(&marked, u16::to_le_bytes),
            wide(&marked, u16::to_be_bytes),
            wide(CLEAN, u16::to_le_bytes),
            wide(CLEAN, u16::to_be_bytes),
            b"\nf(\"\xe9\")\n".to_vec(),
            CLEAN.replace('\n', "\r\n").into_bytes(),
            CLEAN.replace('\n', "\r").into_bytes(),
            format!("#!/usr/bin/env funcons{CLEAN}").into_bytes(),
        ] {
            assert_eq!(decode(saved).as_deref(), Ok(CLEAN));
        }
    }

    #[test]
    fn single_bytes_are_read_as_windows_writes_them_even_among_utf8() {
        let saved = b"\x80\x93\xc3\xa9\xe9 \x94\x9f\xa0".to_vec();
        assert_eq!(decode(saved).as_deref(), Ok("€“éé ”Ÿ\u{a0}"));
    }

    #[test]
    fn other_data_is_refused() {
        assert_eq!(decode(b"\x7fELF\0\0".to_vec()), Err(NotText::Binary));
        assert_eq!(decode(b"\x89\x01\x02".to_vec()), Err(NotText::Binary));
        assert_eq!(decode(b"\xff\xfea".to_vec()), Err(NotText::BrokenUtf16));
    }
}
