//! The report of a test: a line or two for each expectation that is not met.

use std::collections::BTreeMap;

use anyhow::Context;
use funcons::{Term, Value};

use super::arguments::Request;
use super::notation;
use super::run::{ABRUPTED, OUTPUT, Run};

const RESULT: &str = "result-term";

/// Nothing, if the test passes.
pub(super) fn check(request: &Request, run: &mut Run) -> anyhow::Result<String> {
    let result = match run.printed_result(request) {
        Ok(result) => result,
        Err(exception) => return Ok(exception),
    };
    let entries = request.config.expectations.iter();
    let mut expected =
        BTreeMap::from_iter(entries.map(|entry| (entry.name.to_string(), &entry.term)));
    let result = expected
        .remove(RESULT)
        .map(|term| check_result(term, &result, run));
    // Each entity that was set takes its expectation, and the rest are unknown.
    let mut signals = String::new();
    if let Some(reason) = run.abrupted() {
        signals += &check_abrupted(expected.remove(ABRUPTED), reason, run)?;
    }
    if let Some(output) = &run.output {
        signals += &check_stream(OUTPUT, expected.remove(OUTPUT), output, run)?;
    }
    for (name, left) in &run.inputs {
        signals += &check_stream(name, expected.remove(name), left, run)?;
    }
    let (mut unknown, mut mutable) = (String::new(), String::new());
    for (name, term) in expected {
        match run.mutable(&name) {
            None => unknown += &format!("unknown entity: {name}\n"),
            Some(actual) if actual == run.evaluate(term)? => {}
            Some(actual) => mutable += &mismatch(&name, &written(term), &listed(&actual)),
        }
    }
    Ok([unknown, result.unwrap_or_default(), mutable, signals].concat())
}

/// An expected term that gives no values, such as `stuck`, stands for itself.
fn check_result(term: &Term, printed: &str, run: &Run) -> String {
    match (run.evaluate(term), &run.result) {
        (Ok(expected), Ok(actual)) if expected == *actual => String::new(),
        (Ok(expected), _) => mismatch(RESULT, &notation::values(&expected), printed),
        (Err(_), Err(_)) if notation::term(term) == printed => String::new(),
        (Err(_), _) => mismatch(RESULT, &notation::term(term), printed),
    }
}

fn check_abrupted(term: Option<&Term>, reason: &Value, run: &Run) -> anyhow::Result<String> {
    let printed = notation::value(reason);
    Ok(match term {
        None => format!("unexpected {ABRUPTED}: {printed}\n"),
        Some(term) if run.evaluate(term)? == std::slice::from_ref(reason) => String::new(),
        Some(term) => mismatch(ABRUPTED, &written(term), &printed),
    })
}

/// Checks the output, or what is left of an input.
fn check_stream(
    name: &str,
    term: Option<&Term>,
    actual: &[Value],
    run: &Run,
) -> anyhow::Result<String> {
    let Some(term) = term else {
        return Ok(match actual {
            [] => String::new(),
            _ => format!("unexpected {name}: {}\n", listed(actual)),
        });
    };
    let list = match &run.evaluate(term)?[..] {
        [value] => value.as_list(),
        _ => None,
    };
    let list = list.with_context(|| format!("the expectation for `{name}` is not a list"))?;
    let expected = Vec::from_iter(list.iter());
    Ok(match expected == actual {
        true => String::new(),
        false => mismatch(name, &listed(&expected), &listed(actual)),
    })
}

fn mismatch(name: &str, expected: &str, actual: &str) -> String {
    format!("expected {name}: {expected}\nactual   {name}: {actual}\n")
}

fn listed(values: &[Value]) -> String {
    format!("[{}]", notation::values(values))
}

fn written(term: &Term) -> String {
    format!("[{}]", notation::term(term))
}
