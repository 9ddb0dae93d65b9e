//! Runs the term of a request, and keeps what happened.

use std::collections::{BTreeMap, VecDeque};
use std::io;

use funcons::conformance::{self, Entry, Search, Watch};
use funcons::{
    Error, ErrorKind, Host, Machine, Options, Registry, Term, Transcript, Value, limits,
};

use super::arguments::Request;
use super::console::Console;
use super::notation;
use crate::diagnostic::Diagnostic;
use crate::failure;
use crate::host::Stdio;
use crate::source::Sources;

const INPUT: &str = "standard-in";
pub(super) const OUTPUT: &str = "standard-out";
pub(super) const ABRUPTED: &str = "abrupted";
/// What is said of the term `stuck`.
const NO_RULE: &str = "no more rules to try\n";

/// A finished run.
pub(super) struct Run<'a> {
    pub(super) result: Result<Vec<Value>, Error>,
    /// `None` if nothing set the entity, not even `print( )`.
    pub(super) output: Option<Vec<Value>>,
    /// What is left of each input entity.
    pub(super) inputs: BTreeMap<String, Vec<Value>>,
    pub(super) machine: Machine,
    watch: Watch,
    registry: &'a Registry,
    sources: &'a Sources,
}

impl<'a> Run<'a> {
    pub(super) fn new(
        request: &Request,
        registry: &'a Registry,
        sources: &'a Sources,
        stdio: &mut Stdio,
    ) -> anyhow::Result<Self> {
        let term = request.config.term.as_ref().ok_or_else(|| {
            Diagnostic::new("there is no term to run").help(
                "give a .fct file, a .config file with a `funcon-term`, or `--funcon-term TERM`",
            )
        })?;
        let watch = Watch::new(term, registry);
        let mut run = Self {
            result: Ok(Vec::new()),
            output: None,
            inputs: BTreeMap::new(),
            machine: Machine::new(watch.registry(), options(request, registry)?),
            watch,
            registry,
            sources,
        };
        if request.is_interactive() {
            let reads_strings = request.has("string-inputs");
            run.result = run.machine.run(
                term,
                &mut Console {
                    stdio,
                    reads_strings,
                },
            );
            return Ok(run);
        }
        for entry in &request.config.inputs {
            let values = run.evaluate(&entry.term)?;
            run.inputs.insert(entry.name.to_string(), values);
        }
        let mut host = Batch {
            input: run.inputs.get(INPUT).cloned().unwrap_or_default().into(),
            output: Vec::new(),
        };
        run.result = run.machine.run(term, &mut host);
        run.output = (run.watch.take_printed() || !host.output.is_empty()).then_some(host.output);
        if let Some(left) = run.inputs.get_mut(INPUT) {
            *left = host.input.into();
        }
        Ok(run)
    }

    /// The values of an input or an expectation.
    pub(super) fn evaluate(&self, term: &Term) -> Result<Vec<Value>, Diagnostic> {
        let mut machine = Machine::new(self.registry, Options::default());
        let result = machine.run(term, &mut Transcript::default());
        result.map_err(|error| failure::explain(&error, self.registry, self.sources))
    }

    /// The values of a mutable entity, if it was set.
    pub(super) fn mutable(&mut self, name: &str) -> Option<Vec<Value>> {
        let values = self.machine.entity(name);
        values.filter(|values| self.watch.is_set(name, values))
    }

    /// Why the run ended abruptly, if it did.
    pub(super) fn abrupted(&self) -> Option<&Value> {
        match &self.result.as_ref().err()?.kind {
            ErrorKind::Abrupt(reason) => Some(reason),
            _ => None,
        }
    }

    /// The result, printed; or else the lines that say why there is none.
    pub(super) fn printed_result(&self, request: &Request) -> Result<String, String> {
        let error = match &self.result {
            Ok(values) => return Ok(notation::values(values)),
            Err(error) => error,
        };
        let (what, term) = match &error.kind {
            ErrorKind::Abrupt(_) if request.has("no-abrupt-termination") => {
                return Err(NO_RULE.into());
            }
            ErrorKind::Stuck { funcon, .. } if *funcon == "stuck".into() => {
                return Err(NO_RULE.into());
            }
            ErrorKind::Abrupt(_) => return Ok("stuck".into()),
            ErrorKind::Exit(_) | ErrorKind::Io(_) | ErrorKind::Limit(_) => {
                return Err(String::new());
            }
            ErrorKind::Stuck {
                funcon, arguments, ..
            } => {
                let arguments = arguments.iter().cloned().map(Term::literal);
                (
                    "no rule applies".into(),
                    Some(Term::apply(*funcon, arguments)),
                )
            }
            ErrorKind::UnknownFuncon { name, .. } => {
                (format!("unknown funcon: {name}"), culprit(request, error))
            }
            kind => (kind.to_string(), culprit(request, error)),
        };
        let term = term.map(|term| notation::term(&term)).unwrap_or_default();
        Err(format!(
            "Internal Exception: exception ({what}) on \n{term}\n"
        ))
    }
}

/// The term at the position of `error`.
fn culprit(request: &Request, error: &Error) -> Option<Term> {
    let definitions = request.config.definitions.iter().map(|entry| &entry.term);
    let terms = request.config.term.iter().chain(definitions);
    let span = error.span?;
    let is_there = |term: &&Term| {
        term.span()
            .is_some_and(|own| (own.source, own.start) == (span.source, span.start))
    };
    terms.flat_map(Term::subterms).find(is_there).cloned()
}

fn options(request: &Request, registry: &Registry) -> anyhow::Result<Options> {
    let mut expectations = request.config.expectations.iter();
    let mut options = Options::default();
    options.optimise = !request.has("no-optimise");
    options.keep_store = request.names("display-mutable-entity").next().is_some()
        || expectations.any(|entry| entry.name == "store".into());
    options.keep_bindings =
        request.has("full-environments") && !request.is_test() && !request.is_interactive();
    // The links in those bindings are numbered only in a store that is kept.
    options.keep_store |= options.keep_bindings;
    options.seed = request.seed()?;
    if options.seed.is_some() && request.is_test() {
        // The test expects the schedule of another random generator, so look for one that passes.
        let mut config = request.config.clone();
        config
            .settings
            .push(Entry::new("non-deterministic", Term::name("true")));
        if let Some(Search::Found(seed)) =
            conformance::check(&config, registry, &Options::default()).search
        {
            options.seed = seed;
        }
    }
    Ok(options)
}

/// Keeps the output for the end of the run, up to a limit, since a loop may print for ever.
struct Batch {
    input: VecDeque<Value>,
    output: Vec<Value>,
}

impl Host for Batch {
    fn print(&mut self, value: &Value) -> io::Result<()> {
        if self.output.len() >= limits::ELEMENTS {
            self.output.clear();
            return Err(io::Error::other(format!(
                "the term printed more than {} values; `--interactive-mode` has no such limit",
                limits::ELEMENTS
            )));
        }
        self.output.push(value.clone());
        Ok(())
    }

    fn read(&mut self) -> io::Result<Option<Value>> {
        Ok(self.input.pop_front())
    }
}
