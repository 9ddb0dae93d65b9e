//! What the checker has to say about a program.

use crate::Span;

/// A type error, or something amiss in a match.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// What is amiss.
    pub kind: FindingKind,
    /// Where OCaml 4.13 reports it.
    pub span: Span,
    /// What explains it.
    pub notes: Vec<Note>,
    /// The likely cause, and its remedy.
    pub help: Option<String>,
}

/// The kinds of [`Finding`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FindingKind {
    /// Some value matches no unguarded case: OCaml's warning 8.
    NonExhaustive {
        /// Such a value, as an expression. It has `_` where nothing is known of the type.
        example: String,
        /// Whether a guarded case might match it. An example that none can match is preferred.
        guarded: bool,
    },
    /// Earlier cases take every value of this one: warning 11.
    UnusedCase,
    /// Earlier cases and alternatives take every value of this side of a `|`: warning 12.
    UnusedAlternative,
    /// The search ran out of budget, so nothing is known about this match.
    TooComplex,
    /// OCaml's type checker would refuse the program.
    #[non_exhaustive]
    TypeError {
        /// What is wrong.
        message: String,
        /// The type found and the type expected, where two types disagree.
        types: Option<(String, String)>,
    },
    /// Types grew past the limit here, so the rest of the text was not checked.
    TypesTooLarge,
}

/// A remark on a [`Finding`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note {
    /// The remark.
    pub text: String,
    /// The place that it is about, if it is about one.
    pub site: Option<Site>,
}

/// A place in one of the texts that an [`Environment`](crate::typing::Environment) has checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Site {
    /// The number given with the text.
    pub source: u32,
    /// The extent in that text.
    pub span: Span,
}

impl Finding {
    pub(crate) fn new(kind: FindingKind, span: Span) -> Self {
        Self {
            kind,
            span,
            notes: Vec::new(),
            help: None,
        }
    }

    pub(crate) fn note(&mut self, text: impl Into<String>, site: Option<Site>) {
        let text = text.into();
        self.notes.push(Note { text, site });
    }
}

impl FindingKind {
    /// Its name in reports, such as `non-exhaustive`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::NonExhaustive { .. } => "non-exhaustive",
            Self::UnusedCase => "unused-case",
            Self::UnusedAlternative => "unused-alternative",
            Self::TooComplex | Self::TypesTooLarge => "too-complex",
            Self::TypeError { .. } => "type-error",
        }
    }

    /// What it says, in one line.
    pub fn message(&self) -> &str {
        match self {
            Self::NonExhaustive { .. } => "this match is not exhaustive",
            Self::UnusedCase => "this case is unused",
            Self::UnusedAlternative => "this alternative is unused",
            Self::TooComplex => "this match is too complex to analyse",
            Self::TypeError { message, .. } => message,
            Self::TypesTooLarge => "the types here grow too large to check",
        }
    }

    /// Whether it leaves the program not known to be well typed.
    pub fn is_about_types(&self) -> bool {
        matches!(self, Self::TypeError { .. } | Self::TypesTooLarge)
    }
}
