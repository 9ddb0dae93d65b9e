//! Runs terms for the tests of the library and the optimiser.

use pretty_assertions::assert_eq;

use crate::syntax::parse_term;
use crate::{ErrorKind, Machine, Options, Registry, Term, Transcript, Value};

thread_local! {
    pub(crate) static REGISTRY: Registry = Registry::standard();
}

/// What running a term shows: the printed values, each followed by `; `, and then the result,
/// or `abrupt REASON`, `stuck FUNCON`, `limit` or `error: MESSAGE`.
pub(crate) fn outcome(term: &Term, optimise: bool) -> String {
    let options = Options {
        optimise,
        max_steps: Some(10_000_000),
        ..Options::default()
    };
    let mut host = Transcript::default();
    let end = match REGISTRY.with(|registry| Machine::new(registry, options).run(term, &mut host)) {
        Ok(values) => Value::sequence(values).to_string(),
        Err(error) => match error.kind {
            ErrorKind::Abrupt(reason) => format!("abrupt {reason}"),
            ErrorKind::Stuck { funcon, .. } => format!("stuck {funcon}"),
            ErrorKind::Limit(_) => "limit".into(),
            other => format!("error: {other}"),
        },
    };
    host.output
        .iter()
        .map(|value| format!("{value}; "))
        .chain([end])
        .collect()
}

/// Checks that each term has its [`outcome`], with and without the optimiser.
#[track_caller]
pub(crate) fn check(cases: &[(&str, &str)]) {
    for (source, expected) in cases {
        let term = parse_term(source, 0).unwrap_or_else(|error| panic!("{source}: {error}"));
        assert_eq!(outcome(&term, false), *expected, "{source}");
        assert_eq!(outcome(&term, true), *expected, "optimised: {source}");
    }
}
