//! The mistakes in the definition of a language.

use funcons::Span;

/// A mistake in a grammar, its disambiguation or its translation rules.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Finding {
    /// What kind of mistake it is.
    pub kind: FindingKind,
    /// The sort, meta-variable or semantic function concerned.
    pub name: String,
    /// Where.
    pub span: Span,
    /// What is wrong.
    pub message: String,
    /// Further lines, such as an example or a remedy.
    pub notes: Vec<String>,
}

/// What a [`Finding`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FindingKind {
    /// A production, a rule or some SDF is not in the notation.
    Malformed,
    /// A sort has no production.
    UndefinedSort,
    /// No production declares a meta-variable.
    UndefinedVariable,
    /// A meta-variable is declared for a second sort.
    DuplicateVariable,
    /// Each of two productions is to bind tighter than the other.
    ContradictoryPriorities,
    /// A sort derives itself and nothing else.
    CyclicGrammar,
    /// The grammar does not have a phrase that a rule writes.
    UnparsablePattern,
    /// SDF names a production that the grammar does not have.
    UnknownProduction,
    /// A program can have a phrase that no rule translates.
    UncoveredProduction,
    /// Two infix operators can be read in two ways that differ in meaning.
    AmbiguousOperators,
    /// Desugaring some phrase does not end.
    LoopingDesugaring,
    /// Translating some phrase does not end.
    LoopingTranslation,
}

impl FindingKind {
    /// Its name in reports, such as `undefined-sort`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Malformed => "malformed-notation",
            Self::UndefinedSort => "undefined-sort",
            Self::UndefinedVariable => "undefined-meta-variable",
            Self::DuplicateVariable => "duplicate-declaration",
            Self::ContradictoryPriorities => "contradictory-priorities",
            Self::CyclicGrammar => "cyclic-grammar",
            Self::UnparsablePattern => "unparsable-pattern",
            Self::UnknownProduction => "unknown-production",
            Self::UncoveredProduction => "uncovered-production",
            Self::AmbiguousOperators => "ambiguous-operators",
            Self::LoopingDesugaring => "looping-desugaring",
            Self::LoopingTranslation => "looping-translation",
        }
    }
}

impl Finding {
    pub(crate) fn new(kind: FindingKind, name: &str, span: Span, message: String) -> Self {
        Self {
            kind,
            name: name.into(),
            span,
            message,
            notes: Vec::new(),
        }
    }

    pub(crate) fn malformed(message: impl Into<String>, span: Span) -> Self {
        Self::new(FindingKind::Malformed, "", span, message.into())
    }

    pub(crate) fn notes(mut self, notes: impl IntoIterator<Item = String>) -> Self {
        self.notes.extend(notes);
        self
    }

    /// Suggests the one of the `known` names that its own is likely to be a slip for.
    pub(crate) fn suggest<'a>(self, known: impl IntoIterator<Item = &'a str>) -> Self {
        let close = base::closest(&self.name, known);
        self.notes(close.map(|name| format!("did you mean `{name}`?")))
    }
}
