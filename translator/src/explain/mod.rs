//! Why a value matches a pattern, or does not.
//!
//! Nothing here matches anything. The [`recorder`] watches the machine run the translated term, and
//! keeps its nested `match` steps; [`alignment`] then names the sub-pattern that each step is for.

mod alignment;
mod recorder;

use funcons::Span;

pub(crate) use alignment::account;
pub(crate) use recorder::Recorder;

/// What the machine did to match a pattern. Values are in OCaml syntax, and long ones are cut.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Explanation {
    /// Each sub-pattern that was tried, in order and before its own parts; then any guard that ran.
    pub attempts: Vec<Attempt>,
    /// What decided that the value does not match.
    pub failure: Option<Failure>,
}

/// A sub-pattern meets a sub-value, or the guard is evaluated.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Attempt {
    /// How many attempts enclose it.
    pub depth: usize,
    /// What it is to the attempt that encloses it.
    pub role: Role,
    /// The sub-pattern or the guard.
    pub span: Span,
    /// The sub-value as it then was, or the guard's value.
    pub value: String,
    /// Whether the sub-pattern matched, or the guard held.
    pub matched: bool,
    /// The variable that it bound to the value. That is undone if an enclosing attempt fails.
    pub binds: Option<String>,
    /// Why it failed, unless that is because one of its parts did.
    pub reason: Option<String>,
}

/// The place of an [`Attempt`] in the one that encloses it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Role {
    /// The whole pattern, or a part that needs no label.
    Part,
    /// The pattern for this field of a record.
    Field(String),
    /// The alternative of an or-pattern with this number, counted from one.
    Alternative(usize),
    /// The name after `as`.
    Alias,
    /// The expression after `when`.
    Guard,
}

/// The place where a match failed.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Failure {
    /// The sub-pattern or the guard.
    pub span: Span,
    /// The sub-value, or the guard's value.
    pub value: String,
    /// Why they do not fit.
    pub reason: String,
    /// The application of the funcon that failed, shortened, in `.fct` syntax.
    pub funcon: String,
}
