//! Reads bytes as choices of funcons and awkward arguments, so that every input is a term.

use funcons::Funcon;

const LEAVES: &[&str] = &[
    "0",
    "1",
    "2",
    "-1",
    "64",
    "55296",
    "4611686018427387903",
    "-4611686018427387904",
    "9223372036854775807",
    "-9223372036854775808",
    "18446744073709551616",
    "true",
    "null-value",
    "( )",
    "(1, 2)",
    "'a'",
    r#""""#,
    r#""x""#,
    r#""é%d""#,
    "[1, 2]",
    "{1, 2}",
    r#"{"x" |-> 1}"#,
    "map( )",
    "tuple(1, 2)",
    "vector( )",
    "vector(allocate-initialised-variable(values, 1))",
    "allocate-variable(values)",
    r#"variant("A", 1)"#,
    "bit-vector(true, false)",
    "function closure given",
    "thunk closure 1",
    r#"pattern-bind "x""#,
    "integers",
    "given",
    r#"bound "x""#,
    "fail",
];

/// The text of the term that `choices` selects from `funcons`.
pub fn term_from_choices(choices: &[u8], funcons: &[&Funcon]) -> String {
    let call = call(&mut choices.iter().map(|&byte| byte.into()), funcons);
    format!("initialise-binding initialise-storing initialise-giving {call}")
}

fn call(choices: &mut impl Iterator<Item = usize>, funcons: &[&Funcon]) -> String {
    let mut next = || choices.next().unwrap_or(0);
    let funcon = funcons[(next() * 256 + next()) % funcons.len()];
    let parameters = funcon.signature().split(" : ").next().unwrap_or_default();
    let count = match parameters.contains(['*', '+', '?']) {
        true => next() % 5,
        false => parameters.matches(':').count(),
    };
    let arguments = (0..count).map(|_| match choices.next().unwrap_or(0) {
        leaf @ ..200 => LEAVES[leaf % LEAVES.len()].to_owned(),
        _ => call(choices, funcons),
    });
    format!(
        "{}({})",
        funcon.name(),
        Vec::from_iter(arguments).join(", ")
    )
}
