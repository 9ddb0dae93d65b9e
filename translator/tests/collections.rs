//! The parts of the library that OCaml 4.13 cannot vouch for: `Random`, and later additions.

mod terminal;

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

#[test]
fn later_additions() {
    check(&[
        ("List.is_empty [], List.is_empty [1]", "(true, false)"),
        ("List.take 1 [1; 2], List.take 5 [1]", "([1], [1])"),
        ("List.drop 1 [1; 2], List.drop 5 [1]", "([2], [])"),
        ("List.take (-1) []", r#""List.take""#),
        ("List.drop (-1) []", r#""List.drop""#),
        ("List.find_index ((=) 5) [4; 5; 5]", "Some 1"),
        ("List.find_index ((=) 6) [4]", "None"),
        ("List.of_seq Seq.(take 2 (ints 5))", "[5; 6]"),
        ("List.of_seq (Seq.take 0 (fun () -> raise Exit))", "[]"),
        ("Seq.take (-1) Seq.empty", r#""Seq.take""#),
        ("List.of_seq Seq.(take_while ((>) 3) (ints 1))", "[1; 2]"),
    ]);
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
