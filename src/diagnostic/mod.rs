//! Messages for the user, with the source line that they are about.

mod excerpt;

use std::fmt::Display;
use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicBool, Ordering};

use funcons::Span;
use miette::{GraphicalReportHandler, GraphicalTheme, LabeledSpan, SourceCode};

use self::excerpt::Excerpt;
use crate::host;
use crate::source::Sources;

static ARE_WARNINGS_SILENT: AtomicBool = AtomicBool::new(false);

/// Makes [`Diagnostic::warn`] do nothing, for the rest of the process.
pub(crate) fn silence_warnings() {
    ARE_WARNINGS_SILENT.store(true, Ordering::Relaxed);
}

/// An error that owns all it shows, so that it outlives its sources and crosses threads.
#[derive(Debug, thiserror::Error)]
#[error("{message}")]
pub(crate) struct Diagnostic {
    message: String,
    span: Option<Span>,
    excerpt: Option<Box<Excerpt>>,
    notes: Vec<String>,
    help: Option<String>,
    related: Vec<Self>,
}

#[derive(Clone, Copy)]
pub(crate) enum Style {
    Plain,
    Coloured,
}

impl Style {
    /// Colour only on a terminal, and never with `NO_COLOR`.
    pub(crate) fn of(stream: &impl IsTerminal) -> Self {
        let refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        if stream.is_terminal() && !refused {
            Self::Coloured
        } else {
            Self::Plain
        }
    }
}

impl Diagnostic {
    pub(crate) fn new(message: impl Display) -> Self {
        Self {
            message: message.to_string(),
            span: None,
            excerpt: None,
            notes: Vec::new(),
            help: None,
            related: Vec::new(),
        }
    }

    /// Underlines `span`.
    pub(crate) fn at(mut self, sources: &Sources, span: impl Into<Option<Span>>) -> Self {
        self.span = span.into();
        self.excerpt = self.span.and_then(|span| {
            let source = sources.get(span.source)?;
            Some(Box::new(Excerpt::new(
                source,
                span.start as usize..span.end as usize,
            )))
        });
        self
    }

    /// What it underlines.
    pub(crate) fn span(&self) -> Option<Span> {
        self.span
    }

    /// Its lines of detail, and its help.
    pub(crate) fn remarks(&self) -> (&[String], Option<&str>) {
        (&self.notes, self.help.as_deref())
    }

    /// Its notes that have places of their own.
    pub(crate) fn related_notes(&self) -> impl Iterator<Item = &Self> {
        self.related.iter()
    }

    /// Adds a line of detail under the source.
    pub(crate) fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// Adds a note with a place of its own, which is shown below all the rest.
    pub(crate) fn related(mut self, note: Self) -> Self {
        self.related.push(note);
        self
    }

    /// Says what to do about it.
    pub(crate) fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// Writes it to standard error as an error.
    pub(crate) fn report(&self) {
        self.report_as("error:");
    }

    /// Writes it to standard error as a warning.
    pub(crate) fn warn(&self) {
        if !ARE_WARNINGS_SILENT.load(Ordering::Relaxed) {
            self.report_as("warning:");
        }
    }

    /// Writes it to standard error under another heading.
    pub(crate) fn report_as(&self, heading: &str) {
        host::tell(self.render_as(heading, Style::of(&io::stderr())));
    }

    /// Whole lines, ready to print.
    pub(crate) fn render(&self, style: Style) -> String {
        self.render_as("error:", style)
    }

    /// As [`Diagnostic::render`], under another heading.
    pub(crate) fn render_as(&self, heading: &str, style: Style) -> String {
        let mut theme = match style {
            Style::Plain => GraphicalTheme::none(),
            Style::Coloured => GraphicalTheme::unicode(),
        };
        theme.characters.error = heading.into();
        let handler = GraphicalReportHandler::new_themed(theme)
            .with_wrap_lines(false)
            .with_links(false);
        let mut report = String::new();
        if handler.render_report(&mut report, self).is_err() {
            report = format!("{heading} {self}");
        }
        let mut text = String::new();
        let notes = self.notes.iter().map(|note| format!("  {note}"));
        for line in report.trim().lines().map(str::to_owned).chain(notes) {
            text.extend([line.trim_end(), "\n"]);
        }
        text.extend(
            self.related
                .iter()
                .map(|note| note.render_as("note:", style)),
        );
        text
    }
}

impl From<anyhow::Error> for Diagnostic {
    fn from(error: anyhow::Error) -> Self {
        error
            .downcast()
            .unwrap_or_else(|other| Self::new(format!("{other:#}")))
    }
}

impl miette::Diagnostic for Diagnostic {
    fn help(&self) -> Option<Box<dyn Display + '_>> {
        Some(Box::new(self.help.as_ref()?))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(self.excerpt.as_deref()?)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let label = LabeledSpan::underline(self.excerpt.as_ref()?.underlined.clone());
        Some(Box::new(std::iter::once(label)))
    }
}
