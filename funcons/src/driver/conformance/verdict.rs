//! What is reported of a test.

use crate::{Error, Span, Symbol};

/// How a test went.
#[derive(Debug)]
#[non_exhaustive]
pub struct Verdict {
    /// Every way in which it fails: none if it passes.
    pub problems: Vec<Problem>,
    /// The search for a schedule of threads that passes it, if there was one.
    pub search: Option<Search>,
}

/// How a search for a schedule ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Search {
    /// The test passes with this [`Options::seed`](crate::Options::seed), or without one.
    Found(Option<u64>),
    /// None of this many schedules passes; the problems are those of the first.
    Exhausted(u64),
}

/// One reason why a test fails.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Problem {
    /// There is nothing to run.
    #[error("the test has no `funcon-term`")]
    NoTerm,
    /// An expectation or an input names something that cannot be checked or supplied.
    #[error("unknown {role} `{name}`")]
    Unknown {
        /// `expectation` or `input entity`.
        role: &'static str,
        /// The name as written.
        name: Symbol,
        /// Where it is.
        span: Option<Span>,
    },
    /// The run did something other than expected.
    #[error("`{name}` is not as expected")]
    Mismatch {
        /// `result-term`, or an entity.
        name: Symbol,
        /// Where the expectation is, unless it is implied.
        span: Option<Span>,
        /// What was expected, printed.
        expected: String,
        /// What happened, printed.
        actual: String,
    },
    /// The test's term, an input or an expected term could not be evaluated.
    #[error(transparent)]
    Evaluation(#[from] Error),
}

impl From<Problem> for Verdict {
    fn from(problem: Problem) -> Self {
        Self {
            problems: vec![problem],
            search: None,
        }
    }
}
