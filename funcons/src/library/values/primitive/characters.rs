//! Characters, which are the Unicode scalar values, and their encodings.

use crate::library::values::composite::bits::BitVector;
use crate::{Argument, Funcon, Primitive, Value};

/// A code point that some character has.
struct Point(char);

impl Argument for Point {
    fn from_value(value: &Value) -> Option<Self> {
        char::from_u32(value.as_small_integer()?.try_into().ok()?).map(Self)
    }
}

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        characters_to(char::MAX, "characters", "The type of all characters.").alias("chars"),
        characters_to(
            char::MAX,
            "unicode-characters",
            "The characters of Unicode, which are all that there are.",
        )
        .alias("unicode-chars"),
        points_to(
            char::MAX,
            "unicode-points",
            "The code points of characters: those up to U+10FFFF, but for the surrogates.",
        ),
        Funcon::operation(
            "unicode-character(_:unicode-points) : unicode-characters",
            "Gives the character at a code point.",
            |Point(character)| character,
        )
        .alias("unicode-char"),
        Funcon::operation(
            "unicode-point(_:unicode-characters) : =>unicode-points",
            "Gives a character's code point.",
            |character: char| i64::from(u32::from(character)),
        )
        .alias("unicode")
        .primitive(Primitive::CodePoint),
        characters_to(
            '\u{ffff}',
            "basic-multilingual-plane-characters",
            "The characters up to U+FFFF.",
        )
        .alias("bmp-chars"),
        points_to(
            '\u{ffff}',
            "basic-multilingual-plane-points",
            "The code points of the characters up to U+FFFF.",
        ),
        characters_to(
            '\u{ff}',
            "iso-latin-1-characters",
            "The characters up to U+00FF.",
        )
        .alias("latin-1-chars"),
        Funcon::rewrite(
            "iso-latin-1-points",
            "The code points from 0 to 255.",
            "bounded-integers(0, 255)",
        )
        .as_type(),
        characters_to('\u{7f}', "ascii-characters", "The characters up to U+007F.")
            .alias("ascii-chars"),
        Funcon::rewrite(
            "ascii-points",
            "The code points from 0 to 127.",
            "bounded-integers(0, 127)",
        )
        .as_type(),
        Funcon::operation(
            "ascii-character(_:strings) : =>ascii-characters?",
            "Gives the character of a string that is one ASCII character, and otherwise no value.",
            |text: String| text.chars().next().filter(|_| text.len() == 1),
        )
        .alias("ascii-char"),
        Funcon::operation(
            "utf-8(_:unicode-points) : =>bytes+",
            "Encodes a code point as one to four bytes.",
            |Point(character)| units(character.encode_utf8(&mut [0; 4]).as_bytes(), 8),
        ),
        Funcon::operation(
            "utf-16(_:unicode-points) : =>bit-vectors(16)+",
            "Encodes a code point as one or two 16-bit units.",
            |Point(character)| units(character.encode_utf16(&mut [0; 2]), 16),
        ),
        Funcon::operation(
            "utf-32(_:unicode-points) : =>bit-vectors(32)",
            "Encodes a code point as one 32-bit unit.",
            |Point(character)| BitVector::of(&u32::from(character).into(), 32),
        ),
        Funcon::operation(
            "backspace : =>ascii-characters",
            "The character U+0008.",
            || '\u{8}',
        ),
        Funcon::operation(
            "horizontal-tab : =>ascii-characters",
            "The character U+0009.",
            || '\t',
        ),
        Funcon::operation(
            "line-feed : =>ascii-characters",
            "The character U+000A.",
            || '\n',
        ),
        Funcon::operation(
            "form-feed : =>ascii-characters",
            "The character U+000C.",
            || '\u{c}',
        ),
        Funcon::operation(
            "carriage-return : =>ascii-characters",
            "The character U+000D.",
            || '\r',
        ),
        Funcon::operation(
            "double-quote : =>ascii-characters",
            "The character U+0022.",
            || '"',
        ),
        Funcon::operation(
            "single-quote : =>ascii-characters",
            "The character U+0027.",
            || '\'',
        ),
        Funcon::operation(
            "backslash : =>ascii-characters",
            "The character U+005C.",
            || '\\',
        ),
    ]
}

fn characters_to(last: char, name: &'static str, description: &'static str) -> Funcon {
    Funcon::value_type(name, description, move |_, value, _| {
        value
            .as_character()
            .is_some_and(|character| character <= last)
    })
}

fn points_to(last: char, name: &'static str, description: &'static str) -> Funcon {
    Funcon::value_type(name, description, move |_, value, _| {
        Point::from_value(value).is_some_and(|Point(character)| character <= last)
    })
}

fn units<U: Copy + Into<u32>>(units: &[U], width: usize) -> Vec<BitVector> {
    units
        .iter()
        .map(|&unit| BitVector::of(&unit.into().into(), width))
        .collect()
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn code_points() {
        check(&[
            (
                "tuple(unicode-character(97), unicode-point('a'), unicode(unicode-char(1114111)))",
                "tuple('a', 97, 1114111)",
            ),
            ("unicode-character(55296)", "stuck unicode-character"),
            ("unicode-character(-1)", "stuck unicode-character"),
            (r#"unicode-point("a")"#, "stuck unicode-point"),
            (
                r#"[ascii-character("a"), ascii-char("ab"), ascii-char(""),
                    ascii-char([unicode-char(233)]), 0]"#,
                "['a', 0]",
            ),
        ]);
    }

    #[test]
    fn character_sets() {
        check(&[
            (
                "[is('a', characters), is(97, chars), is('a', unicode-characters)]",
                "[true, false, true]",
            ),
            (
                "[is(unicode-char(127), ascii-chars), is(unicode-char(128), ascii-chars),
                    is(128, ascii-points)]",
                "[true, false, false]",
            ),
            (
                "[is(unicode-char(255), latin-1-chars), is(unicode-char(256), latin-1-chars),
                    is(255, iso-latin-1-points)]",
                "[true, false, true]",
            ),
            (
                "[is(unicode-char(65535), bmp-chars), is(unicode-char(65536), bmp-chars),
                    is(65536, basic-multilingual-plane-points)]",
                "[true, false, false]",
            ),
            (
                "[is(1114111, unicode-points), is(1114112, unicode-points)]",
                "[true, false]",
            ),
        ]);
    }

    #[test]
    fn encodings() {
        check(&[
            (
                "[left-to-right-map(bit-vector-to-natural(given), utf-8(97), utf-8(8364))]",
                "[97, 226, 130, 172]",
            ),
            (
                "[left-to-right-map(bit-vector-to-natural(given), utf-16(8364), utf-16(128512))]",
                "[8364, 55357, 56832]",
            ),
            (
                "tuple(bit-vector-to-natural(utf-32(128512)), is(utf-32(0), bit-vectors(32)),
                    is(utf-8(0), bytes))",
                "tuple(128512, true, true)",
            ),
            ("utf-8(55296)", "stuck utf-8"),
        ]);
    }

    #[test]
    fn named_characters() {
        check(&[
            (
                "[unicode(backspace), unicode(horizontal-tab), unicode(line-feed),
                    unicode(form-feed), unicode(carriage-return)]",
                "[8, 9, 10, 12, 13]",
            ),
            (
                "[unicode(double-quote), unicode(single-quote), unicode(backslash)]",
                "[34, 39, 92]",
            ),
        ]);
    }
}
