//! The places in its source that a program can see.

use funcons::{Term, Value};
use ocaml_light::syntax::{Path, Span};

use super::Translator;
use crate::terms::{funcon, function_closure, given, tuple};

impl Translator<'_> {
    /// `exception(file, line, column)` for the start of `span`.
    pub(super) fn located_exception(&self, exception: &str, span: Span) -> Term {
        let (line, column) = self.line_and_column(span);
        funcon(
            exception,
            [self.file(), Term::literal(line), Term::literal(column)],
        )
    }

    /// The value of `__LINE__` and its like for what is at `span`, unless `path` is something else.
    pub(super) fn location(&self, path: &Path, span: Span) -> Option<Term> {
        let name = path.name.strip_prefix("__")?.strip_suffix("__")?;
        self.module_of(path).filter(|_| self.library.is_none())?;
        let (line, start) = self.line_and_column(span);
        let (end, file) = (start + span.range().len(), self.source.name);
        let location = match name.trim_end_matches("_OF") {
            "FILE" => self.file(),
            "MODULE" => match self.unit {
                Some(unit) => string(unit),
                None => string(&format!("//{}//", file.rsplit('/').next().unwrap_or(file))),
            },
            "LINE" => Term::literal(line),
            "POS" => tuple(
                [self.file()]
                    .into_iter()
                    .chain([line, start, end].map(Term::literal)),
            ),
            "LOC" => string(&format!(
                "File \"{file}\", line {line}, characters {start}-{end}"
            )),
            _ => return None,
        };
        Some(match name.ends_with("_OF") {
            true => function_closure(tuple([location, given()])),
            false => location,
        })
    }

    fn file(&self) -> Term {
        string(self.source.name)
    }

    fn line_and_column(&self, span: Span) -> (usize, usize) {
        let starts = self.line_starts.get_or_init(|| self.source.line_starts());
        let offset = span.start as usize;
        let line = starts.partition_point(|&start| start <= offset);
        (line, offset - starts[line - 1])
    }
}

fn string(text: &str) -> Term {
    Term::literal(Value::from_bytes(text.as_bytes()))
}
