//! Runs phrases, and keeps the machine's state and the languages' in step.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use funcons::{ErrorKind, Options, Registry, Session, Term, Value, syntax};

use super::completion::Vocabulary;
use super::dialects::{self, Dialect};
use super::interrupts::Interrupts;
use crate::commands::run::display;
use crate::diagnostic::Diagnostic;
use crate::host::{self, Stdio};
use crate::language::repl::{Phrase, Repl};
use crate::language::{self, Scrutiny, fct};
use crate::source::{Sources, is_standard_input, printable};
use crate::{bounds, failure};

/// The columns that a term may fill before it is broken into lines.
const WIDTH: usize = 80;

/// Why a phrase or a command did not finish.
pub(super) enum Stop {
    Error(Diagnostic),
    /// A line in the words of a language's own toplevel, and any note under it.
    Notice(String, Option<Box<Diagnostic>>),
    /// The user is done.
    Quit,
    /// The program called `exit`.
    Exit(u8),
    Io(io::Error),
}

impl From<Diagnostic> for Stop {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Error(diagnostic)
    }
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

pub(super) struct Evaluator {
    dialects: Vec<Dialect>,
    scrutiny: Scrutiny,
    /// The index of the dialect that is being read.
    pub(super) current: usize,
    pub(super) registry: Registry,
    pub(super) host: Stdio,
    interrupts: Interrupts,
    session: Session,
    sources: Sources,
    /// One for each term in the session's history.
    entries: Vec<Entry>,
}

/// A phrase that ran to its end.
struct Entry {
    dialect: usize,
    source: u32,
    /// The identifiers that its result bound.
    declared: Vec<String>,
    /// Its translation, as `:translate` shows it.
    translation: Term,
}

impl Evaluator {
    pub(super) fn new(
        registry: Registry,
        sources: Sources,
        mut options: Options,
        current: usize,
        interrupts: Interrupts,
        scrutiny: Scrutiny,
    ) -> Self {
        options.interrupt = Some(Arc::clone(&interrupts.requested));
        Self {
            dialects: dialects::start(scrutiny),
            scrutiny,
            current,
            session: Session::new(&registry, options),
            registry,
            host: Stdio::interruptible(Arc::clone(&interrupts.requested)),
            interrupts,
            sources,
            entries: Vec::new(),
        }
    }

    pub(super) fn language_name(&self) -> &'static str {
        self.dialects[self.current].language.names().flag
    }

    pub(super) fn repl(&self) -> &dyn Repl {
        &*self.dialects[self.current].repl
    }

    /// The path in a file name, which may be quoted as in any of the languages.
    pub(super) fn path(&self, name: &str) -> PathBuf {
        let mut dialects = self.dialects.iter();
        let quoted = dialects.find_map(|dialect| dialect.repl.quoted_path(name));
        quoted.unwrap_or_else(|| name.into())
    }

    /// Runs a phrase and shows its result. If it stops early, nothing has changed.
    pub(super) fn run(&mut self, text: &str) -> Result<(), Stop> {
        let source = self.add_source(text);
        self.run_source(self.current, source)
    }

    /// Runs a whole file as one phrase, in the language of its extension or else the current one.
    pub(super) fn load(&mut self, file: &Path) -> Result<(), Stop> {
        let dialect = match language::of(file) {
            Some(language) => dialects::index_of(&*language)?,
            None => self.current,
        };
        if is_standard_input(file) {
            return Err(Diagnostic::new("standard input is in use, so name a file").into());
        }
        let source = self.sources.load(file).map_err(Diagnostic::from)?;
        self.host.access.files.protect([file].into_iter());
        self.run_source(dialect, source)
    }

    fn run_source(&mut self, dialect: usize, source: u32) -> Result<(), Stop> {
        let phrase = self.translate(dialect, source)?;
        phrase.warnings.iter().for_each(Diagnostic::warn);
        let values = self.execute(&phrase.term, dialect)?;
        let mut declared = Vec::new();
        if phrase.gives_result && values != [Value::NULL] {
            self.host.print_line(&display(&values))?;
            declared = identifiers(&values);
        }
        let entry = Entry {
            dialect,
            source,
            declared,
            translation: phrase.translation,
        };
        self.record(entry, phrase.after);
        Ok(())
    }

    /// Keeps a phrase, and makes what it defined known to the languages.
    fn record(&mut self, entry: Entry, after: Box<dyn Repl>) {
        self.dialects[entry.dialect].repl = after;
        for Dialect { repl, .. } in &mut self.dialects {
            entry.declared.iter().for_each(|id| repl.declare(id));
        }
        self.entries.push(entry);
    }

    /// Runs what the languages have left for the end of the session.
    pub(super) fn finish(&mut self) -> Result<(), Stop> {
        for dialect in 0..self.dialects.len() {
            if let Some(term) = self.dialects[dialect].repl.finish() {
                self.execute(&term, dialect)?;
            }
        }
        Ok(())
    }

    fn add_source(&mut self, text: &str) -> u32 {
        let name = format!("<phrase {}>", self.entries.len() + 1);
        self.sources.add(name, text.trim_end())
    }

    fn translate(&self, dialect: usize, source: u32) -> Result<Phrase, Diagnostic> {
        let Dialect { language, repl } = &self.dialects[dialect];
        repl.translate(&self.sources, source).map_err(|error| {
            let text = self.sources.text(source).trim_end_matches(";;");
            match fct::is_mistaken_for(&**language, text) {
                true => error.note(format!(
                    "note: this is read as {}; `:lang fct` changes to funcon terms",
                    language.names().noun
                )),
                false => error,
            }
        })
    }

    fn execute(&mut self, term: &Term, dialect: usize) -> Result<Vec<Value>, Stop> {
        let result = self
            .interrupts
            .during(|| self.session.run(term, &mut self.host));
        result.map_err(|error| self.explain(error, &self.dialects[dialect]))
    }

    fn explain(&self, mut error: funcons::Error, Dialect { language, repl }: &Dialect) -> Stop {
        if matches!(&error.kind, ErrorKind::Io(cause) if host::is_interruption(cause)) {
            error.kind = ErrorKind::Interrupted;
        }
        if let Some(sentence) = repl.uncaught(&error) {
            let origin = failure::origin(&error, &self.sources);
            return Stop::Notice(sentence, origin.map(Box::new));
        }
        match error.kind {
            ErrorKind::Exit(status) => Stop::Exit(status),
            ErrorKind::Io(error) => Stop::Io(error),
            ErrorKind::Interrupted if bounds::interruption().is_none() => {
                Stop::Notice("Interrupted.".into(), None)
            }
            _ => language
                .explain(&error, &self.registry, &self.sources)
                .into(),
        }
    }

    pub(super) fn phrase_count(&self) -> usize {
        self.entries.len()
    }

    /// Keeps the first `count` phrases. They are translated again, but not run.
    pub(super) fn revert(&mut self, count: usize) -> Result<(), Stop> {
        self.session.revert(count);
        self.entries.truncate(count);
        self.dialects = dialects::start(self.scrutiny);
        for entry in std::mem::take(&mut self.entries) {
            let after = self.translate(entry.dialect, entry.source)?.after;
            self.record(entry, after);
        }
        Ok(())
    }

    pub(super) fn show_phrases(&mut self) -> Result<(), Stop> {
        for (number, entry) in (1..).zip(&self.entries) {
            let language = self.dialects[entry.dialect].language.names().flag;
            let label = format!("{number:<3} {language:5}  ");
            let indent = format!("\n{}", " ".repeat(label.len()));
            let text = match self.sources.file_name(entry.source) {
                Some(file) => format!(":load {}", printable(file)),
                None => self
                    .sources
                    .text(entry.source)
                    .trim()
                    .replace('\n', &indent),
            };
            self.host.print_line(&(label + &text))?;
        }
        Ok(())
    }

    pub(super) fn show_translation(&mut self, text: &str) -> Result<(), Stop> {
        let source = self.add_source(text);
        let term = match text {
            "" => {
                let missing = || Diagnostic::new("there is no phrase to translate");
                self.entries.last().ok_or_else(missing)?.translation.clone()
            }
            _ => self.translate(self.current, source)?.translation,
        };
        Ok(self
            .host
            .print_line(syntax::pretty(&term, WIDTH).trim_end())?)
    }

    pub(super) fn show_type(&mut self, text: &str) -> Result<(), Stop> {
        if text.is_empty() {
            return Err(Diagnostic::new("`:type` needs a phrase").into());
        }
        let source = self.add_source(text);
        for line in self.repl().describe(&self.sources, source)? {
            self.host.print_line(&line)?;
        }
        Ok(())
    }

    pub(super) fn show_bindings(&mut self) -> Result<(), Stop> {
        let mut rows = self.bindings();
        rows.retain(|(name, _)| self.repl().lists(name));
        self.show_rows(rows)
    }

    fn bindings(&self) -> Vec<(String, Option<Value>)> {
        let bindings = self.session.bindings().iter();
        let rows = bindings.map(|(id, value)| (label(id), value.cloned()));
        let is_internal = |name: &str| self.dialects.iter().any(|one| one.repl.is_internal(name));
        rows.filter(|(name, _)| !is_internal(name)).collect()
    }

    pub(super) fn show_store(&mut self) -> Result<(), Stop> {
        let store = self.session.entity("store").unwrap_or_default();
        let store = store.first().and_then(Value::as_map).unwrap_or_default();
        let rows = store.iter().map(|(location, value)| {
            let text = location.to_string();
            let name = text.split('"').nth(1).unwrap_or(&text);
            (name.to_owned(), value.cloned())
        });
        let mut rows = Vec::from_iter(rows);
        rows.sort_by(|(left, _), (right, _)| (left.len(), left).cmp(&(right.len(), right)));
        self.show_rows(rows)
    }

    /// Prints `name = value` for each, in the syntax of the current language.
    fn show_rows(&mut self, rows: Vec<(String, Option<Value>)>) -> Result<(), Stop> {
        let repl = &self.dialects[self.current].repl;
        for (name, value) in rows {
            let text = match value {
                Some(value) => repl.show(&value, &mut self.session),
                None => "( )".into(),
            };
            self.host.print_line(&format!("{name} = {text}"))?;
        }
        Ok(())
    }

    pub(super) fn vocabulary(&self) -> Vocabulary {
        let funcons = self.registry.iter().flat_map(|(_, funcon)| {
            [funcon.name()]
                .into_iter()
                .chain(funcon.aliases().iter().copied())
        });
        Vocabulary {
            funcons: funcons.map(|name| name.to_string()).collect(),
            identifiers: self.bindings().into_iter().map(|(name, _)| name).collect(),
            words: self.repl().words(),
        }
    }
}

fn label(identifier: &Value) -> String {
    identifier
        .to_text()
        .unwrap_or_else(|| identifier.to_string())
}

/// The identifiers that a result binds, if it is an environment.
fn identifiers(values: &[Value]) -> Vec<String> {
    let [value] = values else {
        return Vec::new();
    };
    let map = value.as_map().unwrap_or_default();
    if !map.iter().all(|(id, _)| id.is_identifier()) {
        return Vec::new();
    }
    let bound = map.iter().filter(|(_, value)| value.is_some());
    bound.filter_map(|(id, _)| id.to_text()).collect()
}
