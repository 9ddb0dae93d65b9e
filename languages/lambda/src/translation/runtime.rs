//! The definitions around every program, written in funcons, and the wording of its errors.

use funcons::{Error, ErrorKind, Term, TermKind, Value, syntax};

const NEED: &str = include_str!("need.fct");
const EQUAL: &str = include_str!("equal.fct");
const PRINT: &str = include_str!("print.fct");

/// The term that prints the value of `program`.
pub(super) fn around(program: &Term, uses_equality: bool) -> Term {
    let read = |text| {
        let term = syntax::parse_term(text, 0).expect("the definitions are well formed");
        instantiate(&term, program)
    };
    let mut term = read(PRINT);
    if uses_equality {
        term = Term::apply("scope", [read(EQUAL), term]);
    }
    Term::apply("scope", [read(NEED), term])
}

/// Puts `program` for `PROGRAM`, and drops the positions, which are not in the user's text.
fn instantiate(term: &Term, program: &Term) -> Term {
    let arguments = term
        .arguments()
        .iter()
        .map(|argument| instantiate(argument, program));
    match term.kind() {
        TermKind::Name(name) if *name == "PROGRAM".into() => program.clone(),
        TermKind::Apply(name, _) => Term::apply(*name, arguments),
        TermKind::Sequence(_) => Term::sequence(arguments),
        leaf => Term::new(leaf.clone()),
    }
}

/// Words an error that a translated program raised. Other errors, such as limits, give `None`.
pub fn explain(error: &Error) -> Option<String> {
    let ErrorKind::Abrupt(reason) = &error.kind else {
        return None;
    };
    let thrown = reason.data_fields("thrown")?.first()?;
    match thrown.as_tuple() {
        Some([demand, found]) => Some(format!(
            "{}, but this is {}",
            demand.to_text()?,
            describe(found)
        )),
        _ => thrown.to_text(),
    }
}

fn describe(value: &Value) -> String {
    let elements = value.datatype_elements().unwrap_or_default();
    if value.is_integer() {
        format!("the number {}", syntax::abbreviate(value, 40))
    } else if let Some(character) = value.as_character() {
        format!("the character '{character}'")
    } else if value.data_fields("failed").is_some() {
        "`FAIL`".into()
    } else if let [name, fields] = &*elements {
        let name = name.to_text().unwrap_or_default();
        match fields.as_tuple() {
            Some([]) => format!("`{name}`"),
            _ => format!("a `{name}`"),
        }
    } else {
        "a function".into()
    }
}
