//! Strings and characters as they are written in source.

/// What stands between two `quote`s for these bytes: all printable ASCII.
pub fn escaped(bytes: &[u8], quote: u8) -> Vec<u8> {
    let mut text = Vec::with_capacity(bytes.len());
    for &byte in bytes {
        match byte {
            b'\n' => text.extend(b"\\n"),
            b'\t' => text.extend(b"\\t"),
            b'\r' => text.extend(b"\\r"),
            8 => text.extend(b"\\b"),
            _ if byte == b'\\' || byte == quote => text.extend([b'\\', byte]),
            b' '..=b'~' => text.push(byte),
            _ => text.extend(format!("\\{byte:03}").bytes()),
        }
    }
    text
}

/// The literal for these bytes.
pub fn quoted(bytes: &[u8], quote: u8) -> Vec<u8> {
    [&[quote], &escaped(bytes, quote)[..], &[quote]].concat()
}
