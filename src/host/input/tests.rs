use std::io::{self, BufReader, Read};

use super::InputUnit::{Characters, Lines, ValueOrLine, Values};
use super::*;

/// All the values, which must not depend on how the bytes arrive.
fn all(unit: InputUnit, bytes: impl AsRef<[u8]>) -> Vec<Value> {
    let [piecemeal, whole] = [1, 4096].map(|capacity| {
        let mut stream = BufReader::with_capacity(capacity, bytes.as_ref());
        let mut input = Input::new(unit);
        Vec::from_iter(std::iter::from_fn(|| input.read(&mut stream).unwrap()))
    });
    assert_eq!(piecemeal, whole);
    whole
}

fn shown(unit: InputUnit, text: &str) -> Vec<String> {
    all(unit, text).iter().map(Value::to_string).collect()
}

#[test]
fn values_are_separated_by_white_space() {
    let values = [
        "-1",
        "true",
        r#""a \" ] b""#,
        "' '",
        r"'\''",
        "'é'",
        "[1, -2.5]",
        r#"tuple(1, "a b", ')', [' ', '"', 3])"#,
        "{1 |-> {false}}",
        r#"variant("C", null-value)"#,
    ];
    for separator in [" ", "\r\n", " \t\n\n"] {
        let text = format!("{separator}{}", values.join(separator));
        let expected = values.map(|text| notation::parse(text.as_bytes()).unwrap());
        assert_eq!(all(Values, text), expected);
    }
    assert_eq!(shown(Values, "[1,\n 2]\n\n"), ["[1, 2]"]);
    assert_eq!(all(Values, " \n"), []);
}

#[test]
fn other_words_are_strings() {
    for text in [
        "don't say it's",
        "'tis ' so",
        ":-( f(x y) print(1)",
        "(an aside) [x, y]",
        "\"open ended\nquote",
        "\"a\"b 5\" é ]",
        "[ [ [",
    ] {
        let words = Vec::from_iter(text.split_whitespace().map(Value::from));
        assert_eq!(all(Values, text), words);
    }
    assert_eq!(shown(Values, "[1  2 3"), ["\"[1\"", "2", "3"]);
    assert_eq!(shown(Values, "' [1, 2]"), ["\"'\"", "[1, 2]"]);
    assert_eq!(all(Values, b"\xe9 1"), ["é".into(), 1.into()]);
}

#[test]
fn lines_are_strings_unless_values_are_asked_for() {
    let text = "1\r\n\n a b";
    assert_eq!(all(Lines, text), ["1", "", " a b"].map(Value::from));
    assert_eq!(all(ValueOrLine, text), [1.into(), "".into(), " a b".into()]);
}

#[test]
fn characters_are_utf8_or_else_latin1() {
    let characters = |text: &str| Vec::from_iter(text.chars().map(Value::from));
    assert_eq!(all(Characters, "a€😀\r\n\r\r"), characters("a€😀\n\r\r"));
    assert_eq!(
        all(Characters, b"\xe9a\xe2\x82\xc3\xa9\xed\xa0\x80\xff\xf0\x9f"),
        characters("éaâ\u{82}éí\u{a0}\u{80}ÿð\u{9f}")
    );
}

#[test]
fn no_more_is_awaited_than_is_needed() {
    struct Silence;
    impl Read for Silence {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::WouldBlock.into())
        }
    }
    for (unit, text) in [
        (Values, "1 "),
        (Values, "[1, 2]\n"),
        (Values, "it's "),
        (Values, "(so "),
        (Values, "\"a b\n"),
        (Lines, "a\n"),
        (Characters, "a"),
        (Characters, "€"),
    ] {
        let mut stream = BufReader::new(text.as_bytes().chain(Silence));
        assert!(Input::new(unit).read(&mut stream).is_ok(), "{text}");
    }
}
