//! The explanation of a match agrees with the match.

use funcons::{Machine, Options, Transcript};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use translator::{Explanation, Role, Source, translate_match};

const DEFINITIONS: &str = "type ('a, 'b) r = {mutable z : 'a; a : 'b}";

/// A pattern and a value of the same type. Each `?` in the pattern is to become a variable.
fn pairs() -> impl Strategy<Value = (String, String)> {
    let of = |patterns: &'static [&str], values: &'static [&str]| {
        let pick = |texts| prop::sample::select(texts).prop_map(String::from);
        (pick(patterns), pick(values))
    };
    let leaf = prop_oneof![
        of(&["_", "?", "0", "(0 | 1 | -1)"], &["0", "(-1)", "2"]),
        of(&["?", "'a'..'c'", "'b'"], &["'b'", "'z'"]),
        of(&["?", "\"a\"", "\"\""], &["\"a\"", "\"\""]),
        of(&["[]", "[?]", "(? :: ?)"], &["[]", "[1]", "[1; 2]"]),
        of(&["[||]", "[|?; _|]"], &["[||]", "[|1; 2|]"]),
        of(&["None", "(Some ?)"], &["None", "(Some 1)"]),
    ];
    leaf.prop_recursive(3, 12, 2, |inner| {
        (0..12, inner.clone(), inner).prop_map(|(form, (p, v), (q, w))| match form {
            0 => (format!("({p}, {q})"), format!("({v}, {w})")),
            1 => (format!("[{p}; {p}]"), format!("[{v}; {v}]")),
            2 => (format!("({p} :: ?)"), format!("[{v}]")),
            3 => (format!("[|{p}|]"), format!("[|{v}|]")),
            4 => (format!("(C ({p}, {q}))"), format!("(C ({v}, {w}))")),
            5 => (format!("(`A ({p}))"), format!("(`A {v})")),
            6 => (
                format!("{{z = {p}; a = {q}}}"),
                format!("{{a = {w}; z = {v}}}"),
            ),
            7 => (format!("{{contents = {p}}}"), format!("(ref {v})")),
            8 => (format!("(lazy ({p}))"), format!("(lazy {v})")),
            9 => (format!("({p} as ?)"), v),
            10 => (format!("({p} : _)"), v),
            _ => {
                let closed = |p: String| p.replace(" as ?", "").replace(['?', '#'], "_");
                let (p, q) = (closed(p), closed(q));
                (
                    format!("((#, {p}, _) | (_, #, {q}))"),
                    format!("(7, {v}, {w})"),
                )
            }
        })
    })
}

/// Names the variables. A `#` is one that both sides of an or-pattern bind.
fn named(template: &str) -> String {
    let (mut pattern, mut shared) = (String::new(), Vec::new());
    for (offset, character) in template.char_indices() {
        match character {
            '?' => pattern += &format!("x{offset}"),
            '#' if pattern.ends_with('(') => pattern += shared.push_mut(format!("x{offset}")),
            '#' => pattern += &shared.pop().unwrap(),
            _ => pattern.push(character),
        }
    }
    pattern
}

/// The bindings that no failure undid, sorted by name, if everything at the top succeeded.
fn conclusion(explanation: &Explanation) -> Option<Vec<(String, String)>> {
    let (mut enclosing, mut bindings) = (Vec::new(), Vec::new());
    for attempt in &explanation.attempts {
        if attempt.depth == 0 && !attempt.matched {
            return None;
        }
        enclosing.truncate(attempt.depth);
        enclosing.push(attempt.matched);
        if let Some(name) = attempt
            .binds
            .clone()
            .filter(|_| !enclosing.contains(&false))
        {
            bindings.push((name, attempt.value.clone()));
        }
    }
    bindings.sort();
    Some(bindings)
}

#[test]
fn the_verdict_and_the_bindings_are_those_of_the_match() {
    let registry = translator::registry();
    let config = ProptestConfig {
        cases: 300,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    };
    let guards = prop::sample::select(&["", "", " when true", " when 1 > 2"][..]);
    proptest!(config, |((template, value) in pairs(), guard in guards)| {
        let pattern = named(&template) + guard;
        let query = translate_match(
            Source::new(0, "pattern", &pattern),
            Source::new(1, "value", &value),
            Some(Source::new(2, "definitions", DEFINITIONS)),
        )?;
        let mut machine = Machine::new(&registry, Options::default());
        let plain = query.run(&mut machine, &mut Transcript::default()).unwrap();
        let (_, explanation) = query.explain(&mut machine, &mut Transcript::default()).unwrap();

        prop_assert_eq!(explanation.failure.is_none(), plain.is_some());
        let explained = conclusion(&explanation);
        prop_assert_eq!(explained.is_some(), plain.is_some());
        let has_guard = explanation.attempts.iter().any(|attempt| attempt.role == Role::Guard);
        prop_assert_eq!(has_guard, !guard.is_empty() && explanation.attempts[0].matched);
        let (explained, plain) = (explained.unwrap_or_default(), plain.unwrap_or_default());
        prop_assert_eq!(explained.len(), plain.len());
        for ((name, text), binding) in explained.iter().zip(&plain) {
            prop_assert_eq!(name, &binding.name);
            // The account cuts long values, and shows a lazy value as it was when it was met.
            match text.find("...").into_iter().chain(text.find("<lazy>")).min() {
                Some(end) => prop_assert!(binding.text.starts_with(&text[..end]), "{text}"),
                None => prop_assert_eq!(text, &binding.text),
            }
        }
    });
}
