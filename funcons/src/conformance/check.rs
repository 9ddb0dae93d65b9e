//! Runs the term of a `.config` and compares what happens with what it expects.

use std::io;

use super::{Config, Entry};
use crate::syntax::abbreviate;
use crate::{
    Error, ErrorKind, Funcon, Host, Machine, Map, Options, Registry, Span, Symbol, Transcript,
    Value,
};

/// The most characters of a value that a [`Problem`] shows.
const SHOWN: usize = 2000;
/// The most values that a test may print, so that an endless loop cannot fill the memory.
const MOST_OUTPUT: usize = 1 << 22;
const NOTHING: &str = "nothing";

/// One reason why a test fails.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Problem {
    /// There is nothing to run.
    #[error("the test has no `funcon-term`")]
    NoTerm,
    /// An expectation or an input names something that cannot be checked or supplied.
    #[error("unknown {role} `{name}`")]
    Unknown {
        /// `expectation` or `input entity`.
        role: &'static str,
        /// The name as written.
        name: Symbol,
        /// Where it is.
        span: Option<Span>,
    },
    /// The run did something other than expected.
    #[error("`{name}` is not as expected")]
    Mismatch {
        /// `result-term`, or an entity.
        name: Symbol,
        /// Where the expectation is, unless it is implied.
        span: Option<Span>,
        /// What was expected, printed.
        expected: String,
        /// What happened, printed.
        actual: String,
    },
    /// The test's term, an input or an expected term could not be evaluated.
    #[error(transparent)]
    Evaluation(#[from] Error),
}

/// Runs a test and gives every way in which it fails: none if it passes.
///
/// An abrupt or stuck end must be expected, by `result-term: stuck` or by `abrupted`. A test with
/// any expectation also fails on output, or input left over, that it does not mention.
pub fn check(config: &Config, registry: &Registry, options: &Options) -> Vec<Problem> {
    let mut registry = registry.clone();
    if !config.definitions.is_empty() {
        let define = |entry: &Entry| {
            let signature = format!("{} : =>values*", entry.name);
            Funcon::rewrite_to(signature, "Defined by a test.", entry.term.clone())
        };
        registry.register("test", config.definitions.iter().map(define));
    }
    let test = Test {
        config,
        registry,
        options,
    };
    test.problems().unwrap_or_else(|problem| vec![problem])
}

struct Test<'a> {
    config: &'a Config,
    registry: Registry,
    options: &'a Options,
}

struct Run {
    result: Result<Vec<Value>, Error>,
    transcript: Transcript,
    store: Option<Map>,
}

impl Test<'_> {
    fn problems(&self) -> Result<Vec<Problem>, Problem> {
        let run = self.run()?;
        let expectations = self.config.expectations.iter();
        let mut problems =
            Vec::from_iter(expectations.filter_map(|entry| self.compare(entry, &run).err()));
        let unmentioned = [
            ("standard-out", run.transcript.output),
            ("standard-in", run.transcript.input.into()),
        ];
        for (name, values) in unmentioned {
            if !values.is_empty() && !self.config.expectations.is_empty() && !self.expects(name) {
                problems.push(Problem::Mismatch {
                    name: name.into(),
                    span: None,
                    expected: NOTHING.into(),
                    actual: abbreviate(&Value::list(values), SHOWN),
                });
            }
        }
        if let Err(error) = run.result
            && !self.foresees(&error)
        {
            problems.insert(0, error.into());
        }
        Ok(problems)
    }

    fn expects(&self, name: &str) -> bool {
        let name = Symbol::from(name);
        let mut entries = self.config.expectations.iter();
        entries.any(|entry| entry.name == name)
    }

    fn foresees(&self, error: &Error) -> bool {
        self.config.expectations.iter().any(expects_stuck)
            || matches!(error.kind, ErrorKind::Abrupt(_)) && self.expects("abrupted")
    }

    /// An end other than with values, abruptly or stuck is no behaviour that a test can expect.
    fn run(&self) -> Result<Run, Problem> {
        let term = self.config.term.as_ref().ok_or(Problem::NoTerm)?;
        let mut host = Bounded(Transcript::default());
        for entry in &self.config.inputs {
            if entry.name != "standard-in".into() {
                return Err(unknown("input entity", entry));
            }
            host.0.input.extend(self.evaluate(entry)?);
        }
        let mut options = self.options.clone();
        options.keep_store |= self.expects("store");
        let mut machine = Machine::new(&self.registry, options);
        match machine.run(term, &mut host) {
            Err(error) if !matches!(error.kind, ErrorKind::Abrupt(_) | ErrorKind::Stuck { .. }) => {
                Err(error.into())
            }
            result => Ok(Run {
                result,
                transcript: host.0,
                store: machine.store(),
            }),
        }
    }

    fn evaluate(&self, entry: &Entry) -> Result<Vec<Value>, Error> {
        let mut machine = Machine::new(&self.registry, self.options.clone());
        let result = machine.run(&entry.term, &mut Bounded(Transcript::default()));
        result.map_err(|error| error.kind.at(error.span.or(entry.term.span())))
    }

    fn compare(&self, entry: &Entry, run: &Run) -> Result<(), Problem> {
        // `None` is the result of a run that gave no values.
        let actual = match (&*entry.name.text(), &run.result) {
            ("result-term", result) => result.as_ref().ok().cloned(),
            ("standard-out", _) => Some(vec![Value::list(run.transcript.output.clone())]),
            ("standard-in", _) => Some(vec![Value::list(run.transcript.input.clone())]),
            ("store", _) => Some(Vec::from_iter(run.store.clone().map(Value::from))),
            (
                "abrupted",
                Err(Error {
                    kind: ErrorKind::Abrupt(reason),
                    ..
                }),
            ) => Some(vec![reason.clone()]),
            ("abrupted", _) => Some(Vec::new()),
            _ => return Err(unknown("expectation", entry)),
        };
        let expected = match expects_stuck(entry) {
            true => None,
            false => Some(self.evaluate(entry)?),
        };
        if expected == actual {
            return Ok(());
        }
        Err(Problem::Mismatch {
            name: entry.name,
            span: entry.term.span(),
            expected: show(expected.as_deref()),
            actual: show(actual.as_deref()),
        })
    }
}

fn expects_stuck(entry: &Entry) -> bool {
    entry.name == "result-term".into()
        && entry.term.head() == Some("stuck".into())
        && entry.term.arguments().is_empty()
}

fn unknown(role: &'static str, entry: &Entry) -> Problem {
    Problem::Unknown {
        role,
        name: entry.name,
        span: entry.span,
    }
}

fn show(values: Option<&[Value]>) -> String {
    match values {
        None => "stuck".into(),
        Some([]) => NOTHING.into(),
        Some([value]) => abbreviate(value, SHOWN),
        Some(values) => {
            let tuple = abbreviate(&Value::tuple(values.iter().cloned()), SHOWN);
            tuple.trim_start_matches("tuple").into()
        }
    }
}

struct Bounded(Transcript);

impl Host for Bounded {
    fn print(&mut self, value: &Value) -> io::Result<()> {
        if self.0.output.len() >= MOST_OUTPUT {
            let message = format!("the test printed more than {MOST_OUTPUT} values");
            return Err(io::Error::other(message));
        }
        self.0.print(value)
    }

    fn read(&mut self) -> io::Result<Option<Value>> {
        self.0.read()
    }
}
