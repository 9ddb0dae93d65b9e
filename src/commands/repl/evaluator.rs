//! Runs phrases, and keeps the machine's state and the translator's in step.

use std::io;
use std::path::Path;
use std::sync::Arc;

use funcons::{ErrorKind, Options, Registry, Session, Term, Value, syntax};
use translator::{Mode, Phrase, Source, Toplevel};

use super::completion::Vocabulary;
use super::interrupts::Interrupts;
use crate::commands::run::display;
use crate::diagnostic::Diagnostic;
use crate::host::{self, Stdio};
use crate::language::{Language, is_funcon_term};
use crate::source::{Sources, is_standard_input, printable};
use crate::{bounds, failure, ocaml};

/// The columns that a term may fill before it is broken into lines.
const WIDTH: usize = 80;

/// Why a phrase or a command did not finish.
pub(super) enum Stop {
    Error(Diagnostic),
    /// A line in the words of OCaml's toplevel, and any note under it.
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

/// `language`, if its programs can be run a phrase at a time.
pub(super) fn supported(language: Language) -> Result<Language, Diagnostic> {
    match [Language::Ocaml, Language::Fct].contains(&language) {
        true => Ok(language),
        false => Err(Diagnostic::new("the REPL reads only `ocaml` and `fct`")),
    }
}

pub(super) fn name_of(language: Language) -> &'static str {
    match language {
        Language::Ocaml => "ocaml",
        _ => "fct",
    }
}

pub(super) struct Evaluator {
    pub(super) language: Language,
    pub(super) registry: Registry,
    pub(super) host: Stdio,
    interrupts: Interrupts,
    session: Session,
    toplevel: Toplevel,
    sources: Sources,
    /// One for each term in the session's history.
    entries: Vec<Entry>,
}

/// A phrase that ran to its end.
struct Entry {
    language: Language,
    source: u32,
    /// The identifiers that a funcon term bound.
    declared: Vec<String>,
    /// Its translation, as `:translate` shows it.
    translation: Term,
}

impl Evaluator {
    pub(super) fn new(
        registry: Registry,
        sources: Sources,
        mut options: Options,
        language: Language,
        interrupts: Interrupts,
    ) -> Self {
        options.interrupt = Some(Arc::clone(&interrupts.requested));
        Self {
            language,
            session: Session::new(&registry, options),
            registry,
            host: Stdio::interruptible(Arc::clone(&interrupts.requested)),
            interrupts,
            toplevel: Toplevel::new(Session::bindings_term()),
            sources,
            entries: Vec::new(),
        }
    }

    /// Runs a phrase and shows its result. If it stops early, nothing has changed.
    pub(super) fn run(&mut self, text: &str) -> Result<(), Stop> {
        let source = self.add_source(text);
        self.run_source(self.language, source)
    }

    /// Runs a whole file as one phrase, in the language of its extension or else the current one.
    pub(super) fn load(&mut self, file: &Path) -> Result<(), Stop> {
        let language = supported(Language::of(file).unwrap_or(self.language))?;
        if is_standard_input(file) {
            return Err(Diagnostic::new("standard input is in use, so name a file").into());
        }
        let source = self.sources.load(file).map_err(Diagnostic::from)?;
        self.run_source(language, source)
    }

    fn run_source(&mut self, language: Language, source: u32) -> Result<(), Stop> {
        let (translation, declared) = if language == Language::Ocaml {
            let phrase = self.translate_ocaml(source)?;
            ocaml::warn(&phrase.warnings, &self.sources);
            self.execute(&phrase.term, language)?;
            self.toplevel = phrase.after;
            (phrase.items, Vec::new())
        } else {
            let term = language.translate(&self.sources, source, Mode::Snippet)?;
            // `scope` gives one value, and the term may give any number.
            let packed = Term::apply("tuple", [term.clone()]);
            let scoped = Term::apply("scope", [Session::bindings_term(), packed]);
            let unpacked = Term::apply("tuple-elements", [scoped]).at(term.span());
            let values = self.execute(&unpacked, language)?;
            if values != [Value::NULL] {
                self.host.print_line(&display(&values))?;
            }
            (term, identifiers(&values))
        };
        declared.iter().for_each(|id| self.toplevel.declare(id));
        self.entries.push(Entry {
            language,
            source,
            declared,
            translation,
        });
        Ok(())
    }

    /// Calls the functions given to `at_exit`.
    pub(super) fn finish(&mut self) -> Result<(), Stop> {
        if let Some(term) = self.toplevel.finish() {
            self.execute(&term, Language::Ocaml)?;
        }
        Ok(())
    }

    fn add_source(&mut self, text: &str) -> u32 {
        let name = format!("<phrase {}>", self.entries.len() + 1);
        self.sources.add(name, text.trim_end())
    }

    fn translate_ocaml(&self, source: u32) -> Result<Phrase, Diagnostic> {
        let (file, text) = (self.sources.file_name(source), self.sources.text(source));
        let phrase =
            self.toplevel
                .translate(Source::new(source, file.unwrap_or("//toplevel//"), text));
        phrase.map_err(|error| {
            let diagnostic = ocaml::explain(&error, &self.sources);
            match is_funcon_term(text.trim_end_matches(";;")) {
                true => diagnostic
                    .note("note: this is read as OCaml; `:lang fct` changes to funcon terms"),
                false => diagnostic,
            }
        })
    }

    fn execute(&mut self, term: &Term, language: Language) -> Result<Vec<Value>, Stop> {
        let result = self
            .interrupts
            .during(|| self.session.run(term, &mut self.host));
        result.map_err(|error| self.explain(error, language))
    }

    fn explain(&self, mut error: funcons::Error, language: Language) -> Stop {
        if matches!(&error.kind, ErrorKind::Io(cause) if host::is_interruption(cause)) {
            error.kind = ErrorKind::Interrupted;
        }
        if let (ErrorKind::Abrupt(reason), Language::Ocaml) = (&error.kind, language)
            && let Some([exception]) = reason.data_fields("thrown")
            && let Some(bytes) = exception.to_bytes()
        {
            let sentence = match &*String::from_utf8_lossy(&bytes) {
                "Stack_overflow" => "Stack overflow during evaluation (looping recursion?).".into(),
                exception => format!("Exception: {exception}."),
            };
            return Stop::Notice(
                sentence,
                failure::origin(&error, &self.sources).map(Box::new),
            );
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
        self.toplevel = Toplevel::new(Session::bindings_term());
        for entry in &self.entries {
            if entry.language == Language::Ocaml {
                self.toplevel = self.translate_ocaml(entry.source)?.after;
            }
            entry
                .declared
                .iter()
                .for_each(|id| self.toplevel.declare(id));
        }
        Ok(())
    }

    pub(super) fn show_phrases(&mut self) -> Result<(), Stop> {
        for (number, entry) in (1..).zip(&self.entries) {
            let label = format!("{number:<3} {:5}  ", name_of(entry.language));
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
        let term = match (text, self.language) {
            ("", _) => {
                let missing = || Diagnostic::new("there is no phrase to translate");
                self.entries.last().ok_or_else(missing)?.translation.clone()
            }
            (_, Language::Ocaml) => self.translate_ocaml(source)?.items,
            (_, language) => language.translate(&self.sources, source, Mode::Snippet)?,
        };
        Ok(self
            .host
            .print_line(syntax::pretty(&term, WIDTH).trim_end())?)
    }

    /// In OCaml, constructors are left out.
    pub(super) fn show_bindings(&mut self) -> Result<(), Stop> {
        let is_ocaml = self.language == Language::Ocaml;
        let mut rows = self.bindings();
        rows.retain(|(name, _)| !(is_ocaml && name.starts_with(char::is_uppercase)));
        self.show_rows(rows)
    }

    fn bindings(&self) -> Vec<(String, Option<Value>)> {
        let bindings = self.session.bindings().iter();
        let rows = bindings.map(|(id, value)| (label(id), value.cloned()));
        rows.filter(|(name, _)| !self.toplevel.is_internal(name))
            .collect()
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
        for (name, value) in rows {
            let text = value.map_or_else(|| "( )".into(), |value| self.show(&value));
            self.host.print_line(&format!("{name} = {text}"))?;
        }
        Ok(())
    }

    fn show(&mut self, value: &Value) -> String {
        if self.language == Language::Ocaml
            && let Some(text) = self
                .session
                .apply("ocaml-light-to-string", std::slice::from_ref(value))
            && let Some(bytes) = text.to_bytes()
        {
            return String::from_utf8_lossy(&bytes).into_owned();
        }
        value.to_string()
    }

    pub(super) fn vocabulary(&self) -> Vocabulary {
        let funcons = self.registry.iter().flat_map(|(_, funcon)| {
            [funcon.name()]
                .into_iter()
                .chain(funcon.aliases().iter().copied())
        });
        Vocabulary {
            language: self.language,
            funcons: funcons.map(|name| name.to_string()).collect(),
            names: match self.language {
                Language::Ocaml => self.toplevel.names().collect(),
                _ => self.bindings().into_iter().map(|(name, _)| name).collect(),
            },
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
