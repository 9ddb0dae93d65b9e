//! Tests that are programs of a specified language, each with the `.output` that it must print.

use std::io::{self, Cursor};
use std::time::{Duration, Instant};

use cbs::{Engine, Specification};
use funcons::{ErrorKind, Host, Machine, Options, Registry, Span, Term, Value};

use super::case::Outcome;
use super::discovery::{INPUT, ProgramTest};
use crate::bounds;
use crate::commands::run::display;
use crate::diagnostic::Diagnostic;
use crate::host::{Input, InputFlag, printed};
use crate::language::{self, Language, Mode};
use crate::source::{self, Sources, has_extension};
use crate::specification::EngineKind;

/// The most characters shown of a line that differs.
const SHOWN: usize = 200;

/// What one thread runs programs with.
pub(super) struct ProgramRunner {
    /// The files of the specification.
    sources: Sources,
    specification: Specification,
    language: Language,
    registry: Registry,
    engine: EngineKind,
    input: InputFlag,
}

/// A test whose files have been read.
struct Prepared {
    /// Those of its candidates that are programs, translated.
    terms: Vec<Term>,
    output: u32,
    input: String,
}

/// Standard input and output, in memory.
struct Streams<'a> {
    input: Input,
    unread: Cursor<&'a str>,
    output: String,
}

impl Host for Streams<'_> {
    fn print(&mut self, value: &Value) -> io::Result<()> {
        self.output.push_str(&printed(value));
        Ok(())
    }

    fn read(&mut self) -> io::Result<Option<Value>> {
        self.input.read(&mut self.unread)
    }
}

impl ProgramRunner {
    pub(super) fn new(
        specification: &Specification,
        sources: &Sources,
        engine: EngineKind,
        input: InputFlag,
    ) -> Result<Self, Diagnostic> {
        let mut language = language::SPECIFIED.language();
        language.load(specification, sources)?;
        let mut registry = language.registry();
        specification.extend(&mut registry);
        Ok(Self {
            sources: sources.clone(),
            specification: specification.clone(),
            language,
            registry,
            engine,
            input,
        })
    }

    pub(super) fn warnings(&self, sources: &Sources) -> Option<Diagnostic> {
        self.language.warnings(sources)
    }

    /// Runs a test. `timeout` is when `options` will interrupt it.
    pub(super) fn run(&self, test: &ProgramTest, options: &Options, timeout: Duration) -> Outcome {
        let (start, mut sources) = (Instant::now(), self.sources.clone());
        let test = self.prepare(test, &mut sources);
        Outcome::of(
            test.map(|test| self.problems(&test, &sources, options, timeout)),
            start,
        )
    }

    /// A candidate that is no program, such as a twin in another language, is passed over if
    /// another is one.
    fn prepare(&self, test: &ProgramTest, sources: &mut Sources) -> anyhow::Result<Prepared> {
        let (mut terms, mut refusal) = (Vec::new(), None);
        for file in &test.candidates {
            let translated =
                sources
                    .load(file)
                    .and_then(|source| match has_extension(file, "fct") {
                        true => Ok(language::fct::parse(sources, source)?),
                        false => Ok(self.language.translate(sources, source, Mode::Script)?),
                    });
            match translated {
                Ok(term) => terms.push(term),
                Err(error) => _ = refusal.get_or_insert(error),
            }
        }
        refusal.filter(|_| terms.is_empty()).map_or(Ok(()), Err)?;
        let input = source::beside(&test.output, INPUT)
            .map(|file| sources.load(&file))
            .transpose()?;
        let input = input
            .map(|source| sources.text(source).into())
            .unwrap_or_default();
        Ok(Prepared {
            terms,
            output: sources.load(&test.output)?,
            input,
        })
    }

    fn problems(
        &self,
        test: &Prepared,
        sources: &Sources,
        options: &Options,
        timeout: Duration,
    ) -> Vec<Diagnostic> {
        let problem = |term| {
            let mut host = Streams {
                input: Input::new(self.input.or(self.language.input_unit())),
                unread: Cursor::new(&test.input),
                output: String::new(),
            };
            let result = match self.engine {
                EngineKind::Machine => {
                    Machine::new(&self.registry, options.clone()).run(term, &mut host)
                }
                EngineKind::Rules => Engine::new(
                    &self.specification,
                    &self.language.registry(),
                    options.clone(),
                )
                .run(term, &mut host),
            };
            match result {
                Ok(values) => difference(host.output, &values, sources, test.output),
                Err(error) if matches!(error.kind, ErrorKind::Interrupted) => {
                    Some(bounds::interruption().unwrap_or_else(|| bounds::timed_out(timeout)))
                }
                Err(error) => Some(self.language.explain(&error, &self.registry, sources)),
            }
        };
        test.terms.iter().filter_map(problem).collect()
    }
}

/// Where the source `expected` is neither the `output` alone, nor that and the result as `run` prints it.
fn difference(
    mut output: String,
    result: &[Value],
    sources: &Sources,
    expected: u32,
) -> Option<Diagnostic> {
    let text = sources.text(expected);
    if text != output && text.starts_with(&output) && result != [Value::NULL] {
        let start = if output.is_empty() || output.ends_with('\n') {
            ""
        } else {
            "\n"
        };
        output += &format!("{start}{}\n", display(result));
    }
    let lines = |text| str::split_inclusive(text, '\n').map(Some).chain([None]);
    let shared = lines(text)
        .zip(lines(&output))
        .take_while(|(one, other)| one == other);
    let start = shared
        .map(|(line, _)| line.map_or(0, str::len))
        .sum::<usize>();
    let [wanted, found] = [text, &output].map(|text| lines(&text[start..]).next().flatten());
    let show = |line: Option<&str>| match line {
        Some(line) => format!("{:?}", &line[..line.floor_char_boundary(SHOWN)]),
        None => "no more output".into(),
    };
    let (start, end) = (
        start as u32,
        (start + wanted.map_or(0, |line| line.trim_end().len())) as u32,
    );
    (wanted != found).then(|| {
        (Diagnostic::new("the output differs").at(
            sources,
            Span {
                source: expected,
                start,
                end,
            },
        ))
        .note(format!("expected: {}", show(wanted)))
        .note(format!("  actual: {}", show(found)))
    })
}
