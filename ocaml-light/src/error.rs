//! The one error type of the lexer, the parser and the static rules.

use std::fmt;

use crate::Span;

/// How deeply expressions, patterns and types may nest.
///
/// Length is not depth: lists, sequences, cases and chains of operators, `let`s or `else if`s count
/// as one level however long they are.
pub(crate) const MAX_NESTING: u32 = 25_000;

/// Why a source text was rejected, and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{kind}")]
#[non_exhaustive]
pub struct SyntaxError {
    /// What is wrong.
    pub kind: SyntaxErrorKind,
    /// The offending text; empty at the end of the input.
    pub span: Span,
    /// Another place that explains the error, such as an unclosed bracket.
    pub related: Option<Related>,
}

/// A second location in a [`SyntaxError`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Related {
    /// The place.
    pub span: Span,
    /// A short label for it.
    pub message: String,
}

impl SyntaxError {
    pub(crate) fn new(kind: SyntaxErrorKind, span: Span) -> Self {
        SyntaxError {
            kind,
            span,
            related: None,
        }
    }

    pub(crate) fn with_related(self, span: Span, message: impl Into<String>) -> Self {
        SyntaxError {
            related: Some(Related {
                span,
                message: message.into(),
            }),
            ..self
        }
    }

    /// Whether the input stopped too early, so that more of it might help.
    pub fn is_incomplete(&self) -> bool {
        matches!(
            self.kind,
            SyntaxErrorKind::UnexpectedEnd { .. } | SyntaxErrorKind::Unterminated(_)
        )
    }
}

/// The kinds of [`SyntaxError`]. Each displays as its message.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SyntaxErrorKind {
    /// A token that the grammar does not allow here.
    #[error("expected {expected}, found {found}")]
    UnexpectedToken {
        /// A description of what would do.
        expected: String,
        /// A description of the token.
        found: String,
    },
    /// The input ends in the middle of a phrase.
    #[error("expected {expected}, found the end of the input")]
    UnexpectedEnd {
        /// A description of what would do.
        expected: String,
    },
    /// A string, comment or attribute that never ends.
    #[error("unterminated {0}")]
    Unterminated(&'static str),
    /// A character that starts no token.
    #[error("unexpected character {}", describe_character(*.0))]
    StrayCharacter(char),
    /// A character literal that needs several bytes.
    #[error("{} does not fit in a `char`, which is one byte; use a string", describe_character(*.0))]
    WideCharacter(char),
    /// A backslash escape that stands for nothing.
    #[error("invalid escape: {0}")]
    InvalidEscape(&'static str),
    /// A number with letters stuck to it.
    #[error("invalid numeric literal")]
    InvalidNumber,
    /// An integer literal beyond 63 bits.
    #[error("this integer literal exceeds the range of `int`, which has 63 bits")]
    IntegerOutOfRange,
    /// A construct that breaks a rule of the grammar, which the text states.
    #[error("{0}")]
    Malformed(&'static str),
    /// Valid OCaml that lies outside the language.
    #[error("{0} are not supported")]
    Unsupported(Feature),
    /// Nesting beyond the parser's limit.
    #[error("this is nested more than {MAX_NESTING} levels deep")]
    TooDeep,
    /// A source whose offsets do not fit in a [`Span`].
    #[error("the source is larger than 4 GiB")]
    TooLarge,
    /// A variable bound twice by one pattern or one `let … and`.
    #[error("variable `{0}` is bound several times in this matching")]
    DuplicateVariable(String),
    /// A variable that only some alternatives bind.
    #[error("variable `{0}` must occur on both sides of this `|` pattern")]
    OneSidedVariable(String),
    /// A field named twice in one record.
    #[error("field `{0}` appears several times in this record")]
    DuplicateField(String),
    /// `exception p` anywhere but at the top of a case of `match`.
    #[error("exception patterns are allowed only at the top of a `match` case")]
    MisplacedException,
    /// A literal beyond the bits of the type that its suffix names.
    #[error("this integer literal exceeds the range of `{0}`")]
    SizedIntegerOutOfRange(&'static str),
}

/// A part of OCaml that is refused by name, always or where the result is to be an [`ast`](crate::ast).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Feature {
    /// `module`, `struct`, `include`
    Modules,
    /// `module type`, `sig`, `val`
    Signatures,
    /// `functor`, `module F (X : S)`, `F (M)`
    Functors,
    /// `(module M)`, `(val m)`
    FirstClassModules,
    /// `object`, `o#m`, `< m : t >`
    Objects,
    /// `class`, `new`
    Classes,
    /// `~x`
    LabelledArguments,
    /// `?x`
    OptionalArguments,
    /// `C : t -> u`
    Gadts,
    /// `external`
    Externals,
    /// `type t = ..`, `type t += C`
    ExtensibleVariants,
    /// `[%name]`, `let%name`
    ExtensionNodes,
    /// `#use "file"`
    Directives,
    /// `#t` as a pattern
    TypePatterns,
    /// `a.{i}`
    Bigarrays,
    /// `a.%(i)`
    IndexOperators,
    /// `1l`
    Int32Literals,
    /// `1L`
    Int64Literals,
    /// `1n`
    NativeintLiterals,
    /// `module rec`
    RecursiveModules,
}

impl fmt::Display for Feature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Feature::Modules => "modules",
            Feature::Signatures => "module signatures",
            Feature::Functors => "functors",
            Feature::FirstClassModules => "first-class modules",
            Feature::Objects => "objects",
            Feature::Classes => "classes",
            Feature::LabelledArguments => "labelled arguments",
            Feature::OptionalArguments => "optional arguments",
            Feature::Gadts => "GADTs",
            Feature::Externals => "external declarations",
            Feature::ExtensibleVariants => "extensible variants",
            Feature::ExtensionNodes => "extension nodes",
            Feature::Directives => "toplevel directives",
            Feature::TypePatterns => "`#type` patterns",
            Feature::Bigarrays => "bigarrays",
            Feature::IndexOperators => "user-defined indexing operators",
            Feature::Int32Literals => "int32 literals",
            Feature::Int64Literals => "int64 literals",
            Feature::NativeintLiterals => "nativeint literals",
            Feature::RecursiveModules => "recursive modules",
        })
    }
}

/// Names a character, with the ASCII to type for those that word processors substitute.
fn describe_character(character: char) -> String {
    let code = format!("U+{:04X}", u32::from(character));
    let (name, ascii) = match character {
        '‘' | '’' | '‚' | '′' | '´' => ("a typographic single quote", "`'`"),
        '“' | '”' | '„' | '″' | '«' | '»' => ("a typographic double quote", "`\"`"),
        '‐'..='―' | '−' => ("a typographic dash", "`-`"),
        '→' => ("an arrow", "`->`"),
        '←' => ("an arrow", "`<-`"),
        '…' => ("an ellipsis", "`..`"),
        '×' | '∗' => ("a multiplication sign", "`*`"),
        '≤' => ("a comparison sign", "`<=`"),
        '≥' => ("a comparison sign", "`>=`"),
        '≠' => ("a comparison sign", "`<>`"),
        'ﬀ'..='ﬄ' => ("a ligature", "separate letters"),
        '\u{a0}' | '\u{2007}' | '\u{202f}' => {
            return format!("{code} (a non-breaking space; write an ordinary space)");
        }
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' => {
            return format!("{code} (an invisible character)");
        }
        '\u{feff}' => return format!("{code} (a byte-order mark)"),
        _ if character.is_control() => return format!("{code} (a control character)"),
        _ if character.is_whitespace() => return format!("{code} (a non-ASCII space)"),
        _ => return format!("`{character}` ({code})"),
    };
    format!("`{character}` ({code}, {name}; write {ascii})")
}
