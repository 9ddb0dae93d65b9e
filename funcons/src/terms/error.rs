//! The ways in which running a term can end other than with its values.

use std::io;

use crate::{Span, Symbol, Value};

/// Why a term gave no values.
#[derive(Debug, thiserror::Error)]
#[error("{kind}")]
#[non_exhaustive]
pub struct Error {
    /// What happened.
    pub kind: ErrorKind,
    /// The innermost term with a source position in which it happened.
    pub span: Option<Span>,
    /// The innermost position in the program's own source, where `span` is in another, such as the
    /// specification that defines a funcon. The program's source is that of its outermost term.
    pub program_span: Option<Span>,
    /// The exception behind it, if a funcon [gave up](crate::Context::give_up_on) on one.
    pub uncaught: Option<Box<Uncaught>>,
}

impl Error {
    /// This error, with its [place in the program](Self::program_span) if `span` is in another source.
    #[must_use]
    pub fn reached_from(mut self, program_span: Option<Span>) -> Self {
        let is_elsewhere = |outer: &Span| self.span.is_some_and(|own| own.source != outer.source);
        self.program_span = program_span.filter(is_elsewhere);
        self
    }
}

/// What is known of an exception that only a language's last handler caught.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Uncaught {
    /// The innermost term with a source position in which it was thrown.
    pub span: Option<Span>,
    /// What the language has to add.
    pub remark: Option<String>,
}

/// What an [`Error`] is about.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The term mentions a name that the registry lacks. Nothing was run.
    #[error("unknown funcon `{name}`")]
    UnknownFuncon {
        /// The name as written.
        name: Symbol,
        /// A known name close to it.
        suggestion: Option<Symbol>,
    },
    /// A funcon has too few or too many arguments. Nothing was run.
    #[error("`{funcon}` takes {expected}, but is given {found}")]
    ArgumentCount {
        /// The funcon's name.
        funcon: Symbol,
        /// How many it takes, in words: `at least 2 arguments`.
        expected: String,
        /// How many it has.
        found: usize,
    },
    /// The term is malformed in another way, which the sentence says. Nothing was run.
    #[error("{0}")]
    Malformed(String),
    /// No rule applies.
    #[error("stuck: no rule for `{funcon}` applies to these arguments")]
    Stuck {
        /// The funcon's name.
        funcon: Symbol,
        /// Its evaluated arguments.
        arguments: Vec<Value>,
        /// Why, where the funcon says.
        explanation: Option<String>,
    },
    /// Nothing handled an abrupt termination: `failed`, `thrown(V)`, or another reason.
    #[error("abrupt termination: {0}")]
    Abrupt(Value),
    /// A limit was reached, which the sentence names.
    #[error("{0}")]
    Limit(String),
    /// The run was stopped through [`Options::interrupt`](crate::Options::interrupt).
    #[error("interrupted")]
    Interrupted,
    /// The program asked to end with this exit status.
    #[error("exit with status {0}")]
    Exit(u8),
    /// Input or output failed.
    #[error("{0}")]
    Io(io::Error),
}

impl ErrorKind {
    /// This kind of error, at a position.
    pub fn at(self, span: Option<Span>) -> Error {
        Error {
            kind: self,
            span,
            program_span: None,
            uncaught: None,
        }
    }
}
