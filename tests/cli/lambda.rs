//! The lambda calculus through `run`, `translate` and `trace`.

use pretty_assertions::assert_eq;

use crate::sandbox::{Outcome, Sandbox, funcons};

const UNUSED_FIELD: &str = r"type box = BOX _; + 1 ((\(BOX lid). 5) BOTTOM)";

fn snippet(command: &[&str], text: &str) -> Outcome {
    funcons(&[command, &["--lang", "lambda", "-e", text]].concat())
}

#[test]
fn products_are_lazy_unless_the_flag_says_otherwise() {
    assert_eq!(snippet(&["run"], UNUSED_FIELD).yes(), "6\n");
    let strict = snippet(&["run", "--products", "strict"], UNUSED_FIELD).diagnostic();
    assert!(
        strict.contains("bottom") && strict.contains("<snippet>:1:40"),
        "{strict}"
    );
    let traced = snippet(&["trace", "--products", "strict"], UNUSED_FIELD);
    assert_eq!((traced.status, traced.stderr), (Some(2), strict));
}

#[test]
fn a_translation_keeps_the_choice_of_products() {
    for (form, file) in [("funcons", "x.fct"), ("lambda", "x.lam")] {
        let run = |products| {
            let text = snippet(
                &["translate", "--emit", form, "--products", products],
                UNUSED_FIELD,
            )
            .yes();
            Sandbox::new().file(file, text).run(&["run", file])
        };
        assert_eq!(run("lazy").yes(), "6\n");
        assert!(run("strict").diagnostic().contains("bottom"));
    }
}

#[test]
fn the_trace_shows_a_shared_argument_computed_once() {
    let trace = snippet(
        &["trace", "--only", "integer-multiply"],
        r"(\x. + x x) (* 3 4)",
    )
    .yes();
    assert_eq!(
        trace.matches("integer-multiply(3, 4)").count(),
        1,
        "{trace}"
    );
    assert!(trace.contains("» 24\n"), "{trace}");
}

#[test]
fn its_flags_are_refused_for_other_languages() {
    let products = funcons(&["run", "--products", "strict", "-e", "1"]).diagnostic();
    assert!(
        products.contains("only for the lambda calculus"),
        "{products}"
    );
    let emit = funcons(&["translate", "--emit", "lambda", "-e", "1"]).diagnostic();
    assert!(
        emit.contains("only for programs of the lambda calculus"),
        "{emit}"
    );
}
