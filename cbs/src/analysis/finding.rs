//! What the analysis reports.

use std::fmt;
use std::ops::RangeInclusive;

use funcons::{Span, Symbol};

/// A mistake in a specification.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finding {
    /// What is wrong.
    pub kind: FindingKind,
    /// The funcon, type, entity or meta-variable concerned.
    pub name: Symbol,
    /// Where.
    pub span: Span,
}

/// What a [`Finding`] is about.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum FindingKind {
    /// Nothing of the kind that is needed there has this name.
    UnknownName {
        /// A known name that is spelt much like it.
        suggestion: Option<Symbol>,
    },
    /// No way of counting the arguments fits the signature.
    WrongArity {
        /// How many it takes; `usize::MAX` is no limit.
        expected: RangeInclusive<usize>,
        /// How many it has.
        found: RangeInclusive<usize>,
        /// Its signature.
        signature: String,
    },
    /// Nothing in the rule says what the meta-variable stands for.
    UnboundVariable {
        /// A bound one that differs only in its primes, digits or mark.
        suggestion: Option<Symbol>,
    },
    /// The same source has declared the name before.
    Duplicate,
    /// An alias or a type stands for itself, with no constructor in between.
    Circular,
    /// A pattern for a value applies a funcon that is no constructor to meta-variables.
    NotConstructor,
    /// An entity stands where one of another kind would.
    MisplacedEntity {
        /// A transition that mentions it rightly.
        notation: String,
    },
}

impl FindingKind {
    /// Its name in reports, such as `unknown-name`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::UnknownName { .. } => "unknown-name",
            Self::WrongArity { .. } => "wrong-arity",
            Self::UnboundVariable { .. } => "unbound-meta-variable",
            Self::Duplicate => "duplicate-declaration",
            Self::Circular => "circular-definition",
            Self::NotConstructor => "not-a-constructor",
            Self::MisplacedEntity { .. } => "misplaced-entity",
        }
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.name;
        match &self.kind {
            FindingKind::UnknownName { .. } => write!(f, "unknown name `{name}`"),
            FindingKind::WrongArity {
                expected, found, ..
            } => {
                let noun = match (expected.start(), *expected.end()) {
                    (1, 1 | usize::MAX) => "argument",
                    _ => "arguments",
                };
                let (expected, found) = (count(expected), count(found));
                write!(f, "`{name}` takes {expected} {noun}, but has {found}")
            }
            FindingKind::UnboundVariable { .. } => {
                write!(f, "nothing binds the meta-variable `{name}`")
            }
            FindingKind::Circular => write!(f, "`{name}` is defined in terms of itself"),
            FindingKind::Duplicate => write!(f, "`{name}` is declared twice"),
            FindingKind::NotConstructor => write!(
                f,
                "`{name}` is not a constructor, so this pattern never matches"
            ),
            FindingKind::MisplacedEntity { .. } => {
                write!(f, "`{name}` is declared as another kind of entity")
            }
        }
    }
}

fn count(range: &RangeInclusive<usize>) -> String {
    match (*range.start(), *range.end()) {
        (least, usize::MAX) => format!("at least {least}"),
        (least, most) if least == most => least.to_string(),
        (least, most) => format!("{least} to {most}"),
    }
}
