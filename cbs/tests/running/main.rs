//! Small specifications, on the machine and by their rules.

mod review;
mod rewrites;
mod transitions;

use cbs::{Engine, Specification};
use funcons::{Error, ErrorKind, Machine, Options, Registry, Term, Transcript, Value, syntax};

/// Each text is one source.
fn specification(texts: &[&str]) -> Specification {
    let mut specification = Specification::default();
    for (source, text) in (1..).zip(texts) {
        specification.read(text, source).unwrap();
    }
    specification
}

fn engine(texts: &[&str]) -> Engine {
    Engine::new(
        &specification(texts),
        &Registry::standard(),
        Options::default(),
    )
}

fn parse(term: &str) -> Term {
    syntax::parse_term(term, 0).unwrap()
}

/// The output, and then the values or what went wrong.
fn shown(output: &[Value], result: Result<Vec<Value>, Error>) -> String {
    let end = match result.map_err(|error| error.kind) {
        Ok(values) => Vec::from_iter(values.iter().map(Value::to_string)).join(", "),
        Err(ErrorKind::Stuck {
            funcon,
            explanation,
            ..
        }) => (explanation.iter()).fold(format!("stuck {funcon}"), |stuck, why| {
            format!("{stuck}: {why}")
        }),
        Err(other) => other.to_string(),
    };
    String::from_iter(output.iter().map(|value| format!("{value}; "))) + &end
}

fn by_rules(texts: &[&str], term: &str) -> String {
    let mut host = Transcript::default();
    host.input.extend([4.into(), 5.into()]);
    let result = engine(texts).run(&parse(term), &mut host);
    shown(&host.output, result)
}

/// The same with and without the optimiser.
fn on_machine(texts: &[&str], term: &str) -> String {
    let mut registry = Registry::standard();
    specification(texts).extend(&mut registry);
    let [plain, optimised] = [false, true].map(|optimise| {
        let (mut options, mut host) = (Options::default(), Transcript::default());
        options.optimise = optimise;
        let result = Machine::new(&registry, options).run(&parse(term), &mut host);
        shown(&host.output, result)
    });
    assert_eq!(plain, optimised, "{term}");
    plain
}
