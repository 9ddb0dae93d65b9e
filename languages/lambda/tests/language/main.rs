//! Tests of the lambda calculus, through its translation and the machine.

mod errors;
mod evaluation;
mod rules;
mod unpacking;

use funcons::{Machine, Options, Registry, Span, Transcript, Value};
use lambda::Products;
use pretty_assertions::assert_eq;

thread_local! {
    static REGISTRY: Registry = Registry::standard();
}

/// What a program prints, and its error if it has one.
fn execute(
    text: &str,
    products: Products,
    options: Options,
) -> (String, Option<(String, Option<Span>)>) {
    let term = match lambda::parse(text, 0) {
        Ok(program) => program.to_term(products),
        Err(error) => return (String::new(), Some((error.message, Some(error.span)))),
    };
    let mut host = Transcript::default();
    let result = REGISTRY.with(|registry| Machine::new(registry, options).run(&term, &mut host));
    let explain = |error| {
        (
            lambda::explain(&error).unwrap_or_else(|| error.to_string()),
            error.span,
        )
    };
    (
        host.output.iter().filter_map(Value::to_text).collect(),
        result.err().map(explain),
    )
}

/// What a program prints, followed by `⊥` for bottom or by any other error's message.
fn result(text: &str, products: Products) -> String {
    match execute(text, products, Options::default()) {
        (output, None) => output.trim_end().into(),
        (output, Some((message, _))) if message.contains("bottom") => output + "⊥",
        (output, Some((message, _))) => output + &message,
    }
}

/// Checks the result of each program, and of its form without patterns.
#[track_caller]
fn check(products: Products, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(result(text, products), *expected, "{text}");
        let unpacked = lambda::parse(text, 0).unwrap().without_patterns(products);
        assert_eq!(result(&unpacked, products), *expected, "{unpacked}");
    }
}
