//! Runs the term of a `.config` and compares what happens with what it expects.

use std::cell::OnceCell;
use std::collections::VecDeque;
use std::io;

use super::interpreter::{Interpreter, expanded};
use super::{Config, Entry, Problem, Search, Verdict};
use crate::compiler::Facts;
use crate::machine::Code;
use crate::syntax::abbreviate;
use crate::{Error, ErrorKind, Host, Machine, Options, Registry, Symbol, Transcript, Value};

/// The most characters of a value that a [`Problem`] shows.
const SHOWN: usize = 2000;
/// The most values that a test may print, so that an endless loop cannot fill the memory.
const MOST_OUTPUT: usize = 1 << 22;
/// The schedules that are tried for a test that is marked `non-deterministic`.
const SCHEDULES: u64 = 5000;
const NOTHING: &str = "nothing";

/// Runs a test.
///
/// An abrupt or stuck end must be expected, by `result-term: stuck` or by `abrupted`. A test with
/// any expectation also fails on output, or input left over, that it does not mention. A test with
/// threads that is marked `non-deterministic` passes if one of a bounded number of schedules does.
pub fn check(config: &Config, registry: &Registry, options: &Options) -> Verdict {
    Test::new(config, registry, options)
        .verdict()
        .unwrap_or_else(Verdict::from)
}

/// As [`check`], but `interpreter` runs the term, once. The machine evaluates the expectations.
pub fn check_with(
    interpreter: &mut dyn Interpreter,
    config: &Config,
    registry: &Registry,
    options: &Options,
) -> Verdict {
    let test = Test::new(config, registry, options);
    let mut problems = || {
        let term = expanded(
            config.term.as_ref().ok_or(Problem::NoTerm)?,
            &config.definitions,
        );
        let mut host = Bounded::reading(test.input()?);
        let result = interpreter.run(&term, &mut host);
        Ok(test.judge(result, host, interpreter)?)
    };
    problems().map_or_else(
        |problem: Problem| problem.into(),
        |problems| Verdict {
            problems,
            search: None,
        },
    )
}

struct Test<'a> {
    config: &'a Config,
    registry: Registry,
    options: &'a Options,
    /// The values of each expectation, once it has been evaluated.
    expected: Vec<OnceCell<Vec<Value>>>,
}

struct Run<'a> {
    result: Result<Vec<Value>, Error>,
    transcript: Transcript,
    interpreter: &'a mut dyn Interpreter,
}

impl<'a> Test<'a> {
    fn new(config: &'a Config, registry: &Registry, options: &'a Options) -> Self {
        Self {
            config,
            registry: config.extend(registry),
            options,
            expected: vec![OnceCell::new(); config.expectations.len()],
        }
    }

    fn input(&self) -> Result<VecDeque<Value>, Problem> {
        let mut input = VecDeque::new();
        for entry in &self.config.inputs {
            if entry.name != "standard-in".into() {
                return Err(unknown("input entity", entry));
            }
            input.extend(self.evaluate(entry)?);
        }
        Ok(input)
    }

    fn verdict(&self) -> Result<Verdict, Problem> {
        let term = self.config.term.as_ref().ok_or(Problem::NoTerm)?;
        let input = self.input()?;
        let mut options = self.options.clone();
        options.keep_store |= self.expects("store");
        let (mut machine, mut code) = (Machine::new(&self.registry, options), Code::default());
        let facts = machine.compile(term, &mut code)?;
        let mut attempt = |seed| {
            machine.set_seed(seed);
            machine.reset(facts);
            let mut host = Bounded::reading(input.clone());
            let result = machine.execute(&mut code, &mut host);
            self.judge(result, host, &mut machine)
        };
        let problems = attempt(self.options.seed)?;
        let is_marked = self
            .config
            .settings
            .iter()
            .any(|setting| setting.name == "non-deterministic".into());
        if !is_marked || !facts.has(Facts::THREADS) {
            return Ok(Verdict {
                problems,
                search: None,
            });
        }
        if problems.is_empty() {
            return Ok(Verdict {
                problems,
                search: Some(Search::Found(self.options.seed)),
            });
        }
        for seed in 1..SCHEDULES {
            if attempt(Some(seed))?.is_empty() {
                return Ok(Verdict {
                    problems: Vec::new(),
                    search: Some(Search::Found(Some(seed))),
                });
            }
        }
        Ok(Verdict {
            problems,
            search: Some(Search::Exhausted(SCHEDULES)),
        })
    }

    fn judge(
        &self,
        result: Result<Vec<Value>, Error>,
        host: Bounded,
        interpreter: &mut dyn Interpreter,
    ) -> Result<Vec<Problem>, Error> {
        match result {
            // No test can expect an end other than with values, abruptly or stuck.
            Err(error) if !matches!(error.kind, ErrorKind::Abrupt(_) | ErrorKind::Stuck { .. }) => {
                Err(error)
            }
            result => Ok(self.problems(Run {
                result,
                transcript: host.0,
                interpreter,
            })),
        }
    }

    fn problems(&self, mut run: Run) -> Vec<Problem> {
        let expectations = self.config.expectations.iter().zip(&self.expected);
        let mut problems = Vec::from_iter(
            expectations
                .filter_map(|(entry, expected)| self.compare(entry, expected, &mut run).err()),
        );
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
        problems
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

    fn evaluate(&self, entry: &Entry) -> Result<Vec<Value>, Error> {
        let mut machine = Machine::new(&self.registry, self.options.clone());
        let result = machine.run(&entry.term, &mut Bounded(Transcript::default()));
        result.map_err(|error| error.kind.at(error.span.or(entry.term.span())))
    }

    fn compare(
        &self,
        entry: &Entry,
        known: &OnceCell<Vec<Value>>,
        run: &mut Run,
    ) -> Result<(), Problem> {
        // `None` is the result of a run that gave no values.
        let actual = match (&*entry.name.text(), &run.result) {
            ("result-term", result) => result.as_ref().ok().cloned(),
            ("standard-out", _) => Some(vec![Value::list(run.transcript.output.clone())]),
            ("standard-in", _) => Some(vec![Value::list(run.transcript.input.clone())]),
            (
                "abrupted",
                Err(Error {
                    kind: ErrorKind::Abrupt(reason),
                    ..
                }),
            ) => Some(vec![reason.clone()]),
            ("abrupted", _) => Some(Vec::new()),
            (entity, _) => Some(
                run.interpreter
                    .entity(entity)
                    .ok_or_else(|| unknown("expectation", entry))?,
            ),
        };
        let expected = match expects_stuck(entry) {
            true => None,
            false => Some(
                known
                    .get()
                    .cloned()
                    .map_or_else(|| self.evaluate(entry), Ok)?,
            ),
        };
        expected
            .iter()
            .for_each(|values| _ = known.set(values.clone()));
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

/// A host that refuses more than [`MOST_OUTPUT`] values.
struct Bounded(Transcript);

impl Bounded {
    fn reading(input: VecDeque<Value>) -> Self {
        Self(Transcript {
            input,
            output: Vec::new(),
        })
    }
}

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
