//! Why a source has no translation, or one that OCaml would not give it.

use std::fmt;

use funcons::Span;
use ocaml_light::SyntaxErrorKind;
use ocaml_light::analysis::Finding;

/// Why a source has no translation, and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{kind}")]
#[non_exhaustive]
pub struct Error {
    /// What is wrong.
    pub kind: ErrorKind,
    /// The offending text.
    pub span: Span,
    /// Another place that explains the error, with a short label.
    pub related: Option<(Span, String)>,
}

/// The kinds of [`Error`]. Each displays as its message.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text breaks the grammar or a static rule of patterns.
    #[error("{0}")]
    Syntax(SyntaxErrorKind),
    /// Nothing defines a name.
    #[error("unbound {namespace} `{name}`")]
    Unbound {
        /// What the name should stand for.
        namespace: Namespace,
        /// The name as written.
        name: String,
        /// A defined name close to it.
        suggestion: Option<String>,
    },
    /// A module or value of OCaml's library is left out of this one.
    #[error("`{0}` is in OCaml's library, but is not supported")]
    Unsupported(String),
    /// A pattern or a `raise` leaves out a constructor's argument.
    #[error("the constructor `{0}` expects an argument")]
    MissingArgument(String),
    /// A constant constructor is applied.
    #[error("the constructor `{0}` expects no argument")]
    UnexpectedArgument(String),
    /// A constructor is given a tuple of another length than it was declared with.
    #[error("the constructor `{name}` expects {expected} arguments, but is given {found}")]
    ArgumentCount {
        /// The constructor as written.
        name: String,
        /// The number in its declaration.
        expected: usize,
        /// The number here.
        found: usize,
    },
    /// A field is assigned that no type declares `mutable`.
    #[error("the record field `{0}` is not mutable")]
    ImmutableField(String),
    /// One definition declares a constructor or a field twice.
    #[error("`{0}` is declared twice in this type")]
    DeclaredTwice(String),
    /// A record leaves out fields of its type.
    #[error("some record fields are undefined: {}", .0.join(", "))]
    MissingFields(Vec<String>),
    /// No record type has both this field and those written before it.
    #[error("the record field `{0}` belongs to another type than the fields before it")]
    MixedFields(String),
    /// `let rec` needs a value before it has been computed.
    #[error("`{0}` is used here before `let rec` has defined it")]
    UsedBeforeDefined(String),
    /// `let rec` stores a value before it is known what kind of value that is.
    #[error(
        "`let rec` cannot store `{0}` here: its definition must end in a function or a constructor"
    )]
    RecursiveValue(String),
    /// An `external` names a primitive that is not known here.
    #[error("the primitive `{0}` is not supported")]
    UnknownPrimitive(String),
    /// Modules grow past the limit, so that what their names mean is not known.
    #[error("the modules here grow too large")]
    ModulesTooLarge,
}

/// Something that OCaml refuses or warns of, but that has a translation.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{kind}")]
#[non_exhaustive]
pub struct Warning {
    /// What is amiss.
    pub kind: WarningKind,
    /// The offending text.
    pub span: Span,
}

/// The kinds of [`Warning`]. Each displays as its message.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WarningKind {
    /// The right-hand side of a `let rec` might use this variable before it has a value.
    #[error(
        "OCaml does not allow this expression in `let rec`, since it might use `{0}` too early"
    )]
    IllegalRecursion(String),
    /// A type error, or something amiss in a match.
    #[error("{}", .0.kind.message())]
    Finding(Finding),
}

impl Warning {
    /// Whether OCaml would refuse the program for it, or may do so.
    pub fn is_refusal(&self) -> bool {
        match &self.kind {
            WarningKind::IllegalRecursion(_) => true,
            WarningKind::Finding(finding) => finding.kind.is_about_types(),
        }
    }
}

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Namespace {
    /// A variable or function.
    Value,
    /// A variant's constructor, or an exception.
    Constructor,
    /// A record's field.
    Field,
    /// A module.
    Module,
}

impl fmt::Display for Namespace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Value => "value",
            Self::Constructor => "constructor",
            Self::Field => "record field",
            Self::Module => "module",
        })
    }
}
