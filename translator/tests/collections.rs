//! The parts of the library that OCaml 4.13 cannot vouch for: `Random`, and later additions.

mod terminal;

use funcons::{Machine, Options, Transcript, Value};
use translator::{Mode, Source, translate_program};

/// Checks what each expression displays. `Invalid_argument` displays as its message.
fn check(cases: &[(&str, &str)]) {
    for (expression, expected) in cases {
        let text = format!("try {expression} with Invalid_argument message -> message");
        let term = translate_program(Source::new(0, "test.ml", &text), Mode::Snippet).unwrap();
        let (shown, result) = terminal::run(&term, true);
        assert!(result.is_ok(), "{expression}: {result:?}");

        assert_eq!(shown, format!("- = {expected}\n"), "{expression}");
    }
}

/// Runs a program of assertions.
fn holds(program: &str, input: impl IntoIterator<Item = Value>) {
    let term = translate_program(Source::new(0, "test.ml", program), Mode::Script).unwrap();
    let mut host = Transcript::default();
    host.input.extend(input);
    let result = Machine::new(&translator::registry(), Options::default()).run(&term, &mut host);
    assert!(result.is_ok(), "{result:?}");
}

#[test]
fn later_additions() {
    holds(
        include_str!("later_additions.ml"),
        ["one", "two", "three"].map(Value::from),
    );
    holds(
        r#"assert (In_channel.input_all stdin = "a\nb")"#,
        "a\nb".chars().map(Value::from),
    );
}

#[test]
fn random_numbers_cover_their_range_and_no_more() {
    let distinct = |draw| format!("List.sort_uniq compare (List.init 200 (fun _ -> {draw}))");
    check(&[
        (&distinct("Random.int 3"), "[0; 1; 2]"),
        (&distinct("Random.bool ()"), "[false; true]"),
        (&distinct("floor (Random.float 3.)"), "[0.; 1.; 2.]"),
        (&distinct("Random.bits () lsr 29"), "[0; 1]"),
        (&distinct("Random.full_int max_int lsr 61"), "[0; 1]"),
        ("Random.int 0", r#""Random.int""#),
        ("Random.int (1 lsl 30)", r#""Random.int""#),
        ("Random.full_int 0", r#""Random.full_int""#),
    ]);
}

#[test]
fn a_seed_fixes_the_sequence() {
    let same = |first, second| {
        let draw = "Random.full_int max_int";
        format!("(Random.{first}; {draw}) = (Random.{second}; {draw})")
    };
    check(&[
        (&same("init 7", "init 7"), "true"),
        (&same("init 7", "init 8"), "false"),
        (&same("self_init ()", "self_init ()"), "false"),
    ]);
}
