//! OCaml in the REPL, where a phrase ends at `;;`.

use std::path::PathBuf;

use funcons::{Error, ErrorKind, Session, Term, Value};
use ocaml_light::SyntaxErrorKind;
use ocaml_light::syntax::{Constant, ExprKind, parse_expression, parse_program};
use translator::{Source, Toplevel};

use super::{Ocaml, check, errors};
use crate::diagnostic::Diagnostic;
use crate::language::repl::{Phrase, Repl, Words};
use crate::source::Sources;

pub(super) fn start(language: Ocaml) -> Box<dyn Repl> {
    let toplevel = Toplevel::new(Session::bindings_term()).showing_types(language.shows_types());
    Box::new(Definitions { toplevel, language })
}

/// What the phrases so far have defined.
struct Definitions {
    toplevel: Toplevel,
    language: Ocaml,
}

impl Repl for Definitions {
    fn take_phrases(&self, pending: &mut String, line: usize) -> Vec<String> {
        let (mut phrases, mut searched) = (Vec::new(), line);
        while let Some(offset) = pending[searched..].find(";;") {
            searched += offset + ";;".len();
            if !self.is_in_text(&pending[..searched]) {
                let phrase: String = pending.drain(..searched).collect();
                phrases.extend((!is_blank(&phrase)).then(|| phrase.trim_start().to_owned()));
                searched = 0;
            }
        }
        if is_blank(pending) {
            pending.clear();
        }
        phrases
    }

    fn is_in_text(&self, pending: &str) -> bool {
        parse_program(pending)
            .is_err_and(|error| matches!(error.kind, SyntaxErrorKind::Unterminated(_)))
    }

    fn is_finished(&self, pending: &str) -> bool {
        !parse_program(pending).is_err_and(|error| error.is_incomplete())
    }

    fn used_file(&self, phrase: &str) -> Option<Result<PathBuf, Diagnostic>> {
        let directive = phrase.trim_start().strip_prefix('#')?.trim_start();
        let argument = directive.strip_prefix("use")?;
        let is_whole_word =
            !argument.starts_with(|next: char| next.is_alphanumeric() || next == '_');
        let misused =
            || Diagnostic::new(r#"`#use` takes a file name in quotes, as in `#use "f.ml";;`"#);
        is_whole_word.then(|| self.quoted_path(argument).ok_or_else(misused))
    }

    fn quoted_path(&self, literal: &str) -> Option<PathBuf> {
        match &parse_expression(literal).ok()?.kind {
            ExprKind::Constant(Constant::String(bytes)) => Some(str::from_utf8(bytes).ok()?.into()),
            _ => None,
        }
    }

    fn translate(&self, sources: &Sources, source: u32) -> Result<Phrase, Diagnostic> {
        let phrase = self.toplevel.translate(phrase_source(sources, source));
        let phrase = phrase.map_err(|error| errors::explain(&error, sources))?;
        Ok(Phrase {
            translation: phrase.items,
            term: phrase.term,
            gives_result: false,
            warnings: self.language.screen(&phrase.warnings, sources)?,
            after: Box::new(Self {
                toplevel: phrase.after,
                language: self.language,
            }),
        })
    }

    fn describe(&self, sources: &Sources, source: u32) -> Result<Vec<String>, Diagnostic> {
        let described = self.toplevel.describe(phrase_source(sources, source));
        let (lines, warnings) = described.map_err(|error| errors::explain(&error, sources))?;
        let refusal = warnings.iter().find(|warning| warning.is_refusal());
        refusal.map_or(Ok(lines), |refusal| Err(check::diagnose(refusal, sources)))
    }

    fn declare(&mut self, identifier: &str) {
        self.toplevel.declare(identifier);
    }

    /// Calls the functions given to `at_exit`.
    fn finish(&self) -> Option<Term> {
        self.toplevel.finish()
    }

    fn uncaught(&self, error: &Error) -> Option<String> {
        let ErrorKind::Abrupt(reason) = &error.kind else {
            return None;
        };
        let [exception] = reason.data_fields("thrown")? else {
            return None;
        };
        Some(match &*String::from_utf8_lossy(&exception.to_bytes()?) {
            "Stack_overflow" => "Stack overflow during evaluation (looping recursion?).".into(),
            exception => format!("Exception: {exception}."),
        })
    }

    fn show(&self, value: &Value, session: &mut Session) -> String {
        let text = session.apply("ocaml-light-to-string", std::slice::from_ref(value));
        match text.as_ref().and_then(Value::to_bytes) {
            Some(bytes) => String::from_utf8_lossy(&bytes).into_owned(),
            None => value.to_string(),
        }
    }

    fn is_internal(&self, identifier: &str) -> bool {
        self.toplevel.is_internal(identifier)
    }

    /// Constructors are left out.
    fn lists(&self, identifier: &str) -> bool {
        !identifier.starts_with(char::is_uppercase)
    }

    fn words(&self) -> Option<Words> {
        Some(Words {
            names: self.toplevel.names().collect(),
            punctuation: "_'.",
        })
    }
}

fn phrase_source(sources: &Sources, id: u32) -> Source<'_> {
    let file = sources.file_name(id).unwrap_or("//toplevel//");
    Source::new(id, file, sources.text(id))
}

/// Whether there are only comments, white space and `;;`.
fn is_blank(ocaml: &str) -> bool {
    let text = ocaml.trim();
    let may_be = text.is_empty() || text.ends_with("*)") || text.ends_with(";;");
    may_be && parse_program(text).is_ok_and(|program| program.items.is_empty())
}
