//! Runs Lama programs on the machine.

mod errors;
mod generated;
mod language;
mod matching;

use funcons::{Machine, Options, Registry, Span, Transcript, Value};
use pretty_assertions::assert_eq;

/// The output's words, then any error and the text that it blames.
fn run_with(program: &str, optimise: bool) -> String {
    let blame = |span: Span| format!("at `{}`", &program[span.start as usize..span.end as usize]);
    let term = match lama::translate(program, 0) {
        Ok(term) => term,
        Err(error) => return format!("{error} {}", blame(error.span)),
    };
    let mut registry = Registry::standard();
    lama::register(&mut registry, lama::Prompt::Hidden);
    let mut host = Transcript {
        input: ["3 -4", "", "x"].map(Value::from).into(),
        output: Vec::new(),
    };
    let mut options = Options::default();
    options.optimise = optimise;
    let result = Machine::new(&registry, options).run(&term, &mut host);
    let mut text = String::from_iter(host.output.iter().map(|value| value.to_text().unwrap()));
    if let Err(error) = result {
        let sentence = lama::explain_stuck(&error).unwrap_or_else(|| error.to_string());
        text += &format!("{sentence} {}", error.span.map(blame).unwrap_or_default());
    }
    Vec::from_iter(text.split_whitespace()).join(" ")
}

fn run(program: &str) -> String {
    run_with(program, true)
}

/// The outcome without the blamed text, which desugaring changes.
fn unlocated(outcome: &str) -> &str {
    outcome.split(" at `").next().unwrap()
}

/// Each program has its outcome with and without the optimiser, and desugared.
#[track_caller]
fn check(cases: &[(&str, &str)]) {
    for &(program, outcome) in cases {
        assert_eq!(run(program), outcome, "{program}");
        assert_eq!(run_with(program, false), outcome, "unoptimised: {program}");
        if lama::translate(program, 0).is_ok() {
            let desugared = lama::desugar(program, 0).unwrap();
            assert_eq!(
                unlocated(&run(&desugared)),
                unlocated(outcome),
                "{desugared}"
            );
        }
    }
}
