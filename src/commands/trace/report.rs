//! All that is kept of a run, which becomes JSON or a page.

use funcons::{Error, Registry, Span};

use super::mishap::Mishap;
use super::recording::Recording;
use crate::diagnostic::Style;
use crate::failure;
use crate::language::FrontEnd;
use crate::source::Sources;

/// The most characters kept of a message.
const MESSAGE_LENGTH: usize = 10_000;

pub(super) struct Report<'a> {
    pub(super) sources: &'a Sources,
    /// The source of the program, or of its last file.
    pub(super) program: u32,
    pub(super) steps: Recording,
    pub(super) calls: Recording,
    /// The result that `run` prints last.
    pub(super) result: Option<&'a str>,
    pub(super) failure: Option<Failure>,
    /// Whether some values have had no room to be kept whole.
    pub(super) cuts_values: bool,
}

/// How a run went wrong.
pub(super) struct Failure {
    pub(super) message: String,
    pub(super) remark: Option<String>,
    /// All that standard error shows of it, if that is more.
    pub(super) diagnostic: Option<String>,
    /// What the diagnostic underlines.
    pub(super) span: Option<Span>,
    pub(super) mishap: Mishap,
}

impl Failure {
    /// The `report` is what the language itself has said of an uncaught exception.
    pub(super) fn new(
        mishap: Mishap,
        error: Option<&Error>,
        report: &str,
        language: &dyn FrontEnd,
        registry: &Registry,
        sources: &Sources,
    ) -> Self {
        let mut failure = Self {
            message: String::new(),
            remark: None,
            diagnostic: None,
            span: None,
            mishap,
        };
        let message = match error {
            Some(error) if let Some(uncaught) = &error.uncaught => {
                (failure.remark, failure.span) = (uncaught.remark.clone(), uncaught.span);
                report.trim_end().to_owned()
            }
            Some(error) => {
                let diagnostic = language.explain(error, registry, sources);
                failure.diagnostic = Some(diagnostic.render(Style::Plain));
                failure.span = diagnostic.span();
                diagnostic.to_string()
            }
            None => {
                failure.remark =
                    Some("a `finalise-…` funcon then ends the run without an error".into());
                (failure.mishap.swallowed.as_ref()).map_or_else(String::new, failure::unhandled)
            }
        };
        failure.message = message.chars().take(MESSAGE_LENGTH).collect();
        failure
    }
}
