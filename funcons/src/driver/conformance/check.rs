//! Runs the term of a `.config` and compares what happens with what it expects.

use std::cell::OnceCell;
use std::collections::VecDeque;
use std::io;

use super::interpreter::{Interpreter, expand};
use super::{Config, Entry, Problem, Search, Verdict, Watch};
use crate::bytecode::Code;
use crate::registry::Facts;
use crate::syntax::abbreviate;
use crate::{Error, ErrorKind, Host, Machine, Options, Registry, Term, Transcript, Value};

/// The most characters of a value that a [`Problem`] shows.
const SHOWN: usize = 2000;
/// The most values that a test may print, so that an endless loop cannot fill the memory.
const MOST_OUTPUT: usize = 1 << 22;
const NOTHING: &str = "nothing";
const NEVER_SET: &str = "never set";

/// Runs a test.
///
/// An abrupt or stuck end must be expected, by `result-term: stuck` or by `abrupted`. A test with
/// any expectation also fails on output, or input left over, that it does not mention. No
/// expectation is met by an entity that was never set. A test with threads that is marked
/// `non-deterministic` passes if one of a bounded number of schedules does.
pub fn check(config: &Config, registry: &Registry, options: &Options) -> Verdict {
    Test::new(config, registry, options)
        .and_then(|test| test.verdict())
        .unwrap_or_else(Verdict::from)
}

/// As [`check`], but `interpreter` runs the term, once. The machine evaluates the expectations.
pub fn check_with(
    interpreter: &mut dyn Interpreter,
    config: &Config,
    registry: &Registry,
    options: &Options,
) -> Verdict {
    let mut problems = || {
        let test = Test::new(config, registry, options)?;
        let term = expand(test.term, &config.definitions_beyond(registry));
        let mut host = Bounded::reading(test.input()?);
        let result = interpreter.run(&term, &mut host);
        Ok(test.judge(Run {
            result,
            transcript: host.0,
            has_printed: test.watch.may_print(),
            interpreter,
        })?)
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
    term: &'a Term,
    registry: Registry,
    watch: Watch,
    options: &'a Options,
    /// The values of each expectation, once it has been evaluated.
    expected: Vec<OnceCell<Vec<Value>>>,
}

struct Run<'a> {
    result: Result<Vec<Value>, Error>,
    transcript: Transcript,
    /// Whether a `print` ran, even one of no values.
    has_printed: bool,
    interpreter: &'a mut dyn Interpreter,
}

impl<'a> Test<'a> {
    fn new(config: &'a Config, registry: &Registry, options: &'a Options) -> Result<Self, Problem> {
        let term = config.term.as_ref().ok_or(Problem::NoTerm)?;
        let registry = config.extend(registry);
        Ok(Self {
            config,
            term,
            watch: Watch::new(term, &registry),
            registry,
            options,
            expected: vec![OnceCell::new(); config.expectations.len()],
        })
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
        let input = self.input()?;
        let mut options = self.options.clone();
        options.keep_store |= self.config.expects("store");
        let mut machine = Machine::new(self.watch.registry(), options);
        let mut code = Code::default();
        let facts = machine.compile(self.term, &mut code)?;
        let mut attempt = |seed| {
            machine.set_seed(seed);
            machine.reset(facts);
            let mut host = Bounded::reading(input.clone());
            let result = machine.execute(&mut code, &mut host);
            self.judge(Run {
                result,
                transcript: host.0,
                has_printed: self.watch.take_printed(),
                interpreter: &mut machine,
            })
        };
        let mut verdict = Verdict {
            problems: attempt(self.options.seed)?,
            search: None,
        };
        if self.config.is_non_deterministic() && facts.has(Facts::THREADS) {
            match verdict.problems.is_empty() {
                true => verdict.search = Some(Search::Found(self.options.seed)),
                false => verdict.search_schedules(|seed| {
                    attempt(Some(seed)).map(|problems| problems.is_empty())
                })?,
            }
        }
        Ok(verdict)
    }

    fn judge(&self, run: Run) -> Result<Vec<Problem>, Error> {
        match run.result {
            // No test can expect an end other than with values, abruptly or stuck.
            Err(error) if !matches!(error.kind, ErrorKind::Abrupt(_) | ErrorKind::Stuck { .. }) => {
                Err(error)
            }
            _ => Ok(self.problems(run)),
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
            if !values.is_empty()
                && !self.config.expectations.is_empty()
                && !self.config.expects(name)
            {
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

    fn foresees(&self, error: &Error) -> bool {
        self.config.expectations.iter().any(expects_stuck)
            || matches!(error.kind, ErrorKind::Abrupt(_)) && self.config.expects("abrupted")
    }

    fn evaluate(&self, entry: &Entry) -> Result<Vec<Value>, Error> {
        let mut machine = Machine::new(&self.registry, self.options.clone());
        let result = machine.run(&entry.term, &mut Bounded(Transcript::default()));
        result.map_err(|error| Error {
            span: error.span.or(entry.term.span()),
            ..error
        })
    }

    fn compare(
        &self,
        entry: &Entry,
        known: &OnceCell<Vec<Value>>,
        run: &mut Run,
    ) -> Result<(), Problem> {
        let actual = self.actual(entry, run)?;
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
            actual: match actual {
                None if entry.name != "result-term".into() => NEVER_SET.into(),
                actual => show(actual.as_deref()),
            },
        })
    }

    /// `None` is the result of a run that gave no values, or an entity that was never set.
    fn actual(&self, entry: &Entry, run: &mut Run) -> Result<Option<Vec<Value>>, Problem> {
        let Transcript { input, output } = &run.transcript;
        Ok(match &*entry.name.text() {
            "result-term" => run.result.as_ref().ok().cloned(),
            "standard-out" => {
                (run.has_printed || !output.is_empty()).then(|| vec![Value::list(output.clone())])
            }
            "standard-in" => {
                (!self.config.inputs.is_empty()).then(|| vec![Value::list(input.clone())])
            }
            "abrupted" => match run.result.as_ref().map_err(|error| &error.kind) {
                Err(ErrorKind::Abrupt(reason)) => Some(vec![reason.clone()]),
                _ => None,
            },
            entity => {
                let values = run.interpreter.entity(entity);
                Some(values.ok_or_else(|| unknown("expectation", entry))?)
                    .filter(|values| self.watch.is_set(entity, values))
            }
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
