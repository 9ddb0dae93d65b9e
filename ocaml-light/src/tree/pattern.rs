//! Patterns.

use super::{Constant, Name, Node, Path, Type, Width};

/// A pattern and its span.
pub type Pattern = Node<PatternKind>;

/// The forms of [`Pattern`].
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum PatternKind {
    /// `_`
    #[default]
    Any,
    /// `x` or `( + )`
    Var(Name),
    /// `1`, `-2.5`, `'c'`, `"s"`, `true`, `()`
    Constant(Constant),
    /// `1l`, `-1L`, `1n`
    SizedInt(Width, i64),
    /// `'a' .. 'z'`, with the lower bound first however it was written.
    CharRange(u8, u8),
    /// `p as x`
    Alias(Box<Pattern>, Name),
    /// `p1 | p2 | …`: two or more alternatives, which associate to the left.
    Or(Vec<Pattern>),
    /// `p1, p2, …`: two or more components.
    Tuple(Vec<Pattern>),
    /// `C` or `C p`
    Construct(Path, Option<Box<Pattern>>),
    /// `` `A `` or `` `A p ``
    Variant(Name, Option<Box<Pattern>>),
    /// `#t`
    Tags(Path),
    /// `p1 :: p2`, also written `(::) (p1, p2)`
    Cons(Box<Pattern>, Box<Pattern>),
    /// `[p1; …]` or `[]`
    List(Vec<Pattern>),
    /// `[|p1; …|]` or `[||]`
    Array(Vec<Pattern>),
    /// `{f = p; g; _}`
    Record {
        /// One or more fields.
        fields: Vec<FieldPattern>,
        /// Whether the pattern ends in `; _`.
        open: bool,
    },
    /// `lazy p`
    Lazy(Box<Pattern>),
    /// `exception p`
    Exception(Box<Pattern>),
    /// `(p : t)`
    Annotated(Box<Pattern>, Box<Type>),
    /// `M.(p)`
    Open(Path, Box<Pattern>),
}

/// `f = p` in a record pattern.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct FieldPattern {
    /// The field's name.
    pub field: Path,
    /// What its value must match.
    pub pattern: Pattern,
}
