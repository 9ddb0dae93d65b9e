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
    let mut text = match bytes.as_slice() {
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
    if text.contains('\r') {
        let line_end = if text.contains('\n') { "\r\n" } else { "\r" };
        text = text.replace(line_end, "\n");
    }
    if text.starts_with("#!") {
        text.drain(..text.find('\n').unwrap_or(text.len()));
    }
    Ok(text)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, NotText> {
    let (pairs, []) = bytes.as_chunks() else {
        return Err(NotText::BrokenUtf16);
    };
    char::decode_utf16(pairs.iter().copied().map(unit))
        .collect::<Result<_, _>>()
        .map_err(|_| NotText::BrokenUtf16)
}

/// Any bytes are Latin-1, so only control characters tell text in it from binary data.
fn utf8_or_latin1(bytes: Vec<u8>) -> Result<String, NotText> {
    String::from_utf8(bytes).or_else(|error| {
        let bytes = error.as_bytes().iter();
        if bytes.clone().any(|byte| matches!(byte, 0..=6 | 14..=25)) {
            return Err(NotText::Binary);
        }
        Ok(bytes.copied().map(char::from).collect())
    })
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
    fn other_data_is_refused() {
        assert_eq!(decode(b"\x7fELF\0\0".to_vec()), Err(NotText::Binary));
        assert_eq!(decode(b"\x89\x01\x02".to_vec()), Err(NotText::Binary));
        assert_eq!(decode(b"\xff\xfea".to_vec()), Err(NotText::BrokenUtf16));
    }
}
