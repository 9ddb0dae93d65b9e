//! Expressions, cases and value bindings.

use super::{
    Constant, Direction, ExceptionDefinition, Indexed, Item, Label, Name, Node, Path, Pattern,
    Span, Type, Width,
};

/// An expression and its span.
pub type Expr = Node<ExprKind>;

/// The forms of [`Expr`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ExprKind {
    /// `x`, `List.map`, `( + )`
    Var(Path),
    /// `1`, `-2.5`, `'c'`, `"s"`, `true`, `()`
    Constant(Constant),
    /// `1l`, `-1L`, `1n`
    SizedInt(Width, i64),
    /// `C` or `C e`
    Construct(Path, Option<Box<Expr>>),
    /// `` `A `` or `` `A e ``
    Variant(Name, Option<Box<Expr>>),
    /// `e1, e2, …`: two or more components.
    Tuple(Vec<Expr>),
    /// `e1 :: e2`, also written `(::) (e1, e2)`
    Cons(Box<Expr>, Box<Expr>),
    /// `[e1; …]` or `[]`
    List(Vec<Expr>),
    /// `[|e1; …|]` or `[||]`
    Array(Vec<Expr>),
    /// `{f = e; g}` or `{base with f = e}`
    Record {
        /// The record that supplies the other fields.
        base: Option<Box<Expr>>,
        /// One or more fields.
        fields: Vec<FieldExpr>,
    },
    /// `f a1 a2 …`: one or more arguments, as written. `a.%(i)` applies the variable `.%()`.
    Apply(Box<Expr>, Vec<Argument>),
    /// `!e` or `-e`. The signs go by their functions' names: `~-`, `~-.`, `~+`, `~+.`.
    Prefix(Name, Box<Expr>),
    /// `e1 op e2` for every operator but `::`, so also `&&`, `&`, `||`, `or` and `:=`.
    Infix(Box<Expr>, Name, Box<Expr>),
    /// `e.f`
    Field(Box<Expr>, Path),
    /// `e1.f <- e2`
    SetField(Box<Expr>, Path, Box<Expr>),
    /// `e1.(e2)` or `e1.[e2]`
    Index(Indexed, Box<Expr>, Box<Expr>),
    /// `e1.(e2) <- e3` or `e1.[e2] <- e3`
    SetIndex(Indexed, Box<Expr>, Box<Expr>, Box<Expr>),
    /// `if e1 then e2 else e3`
    If(Box<Expr>, Box<Expr>, Option<Box<Expr>>),
    /// `while e1 do e2 done`
    While(Box<Expr>, Box<Expr>),
    /// `for i = e1 to e2 do e3 done`
    For(Box<ForLoop>),
    /// `e1; e2; …`: two or more steps.
    Sequence(Vec<Expr>),
    /// `match e with cases`
    Match(Box<Expr>, Vec<Case>),
    /// `try e with cases`
    Try(Box<Expr>, Vec<Case>),
    /// `function cases`
    Function(Vec<Case>),
    /// `fun p1 p2 … -> e`: one or more parameters, up to any `(type a)`.
    /// In `fun p : t -> e`, the body is [`Annotated`](Self::Annotated).
    Fun(Vec<Parameter>, Box<Expr>),
    /// `fun (type a) -> e`, which computes `e`. `(type a b)` nests, and later parameters belong to
    /// a [`Fun`](Self::Fun) inside.
    NewType(Name, Box<Expr>),
    /// `let … in e`
    Let(LetDefinition, Box<Expr>),
    /// `let* p1 = e1 and* p2 = e2 in e`: the `let` binding, then any `and`s.
    LetOperator(Vec<OperatorBinding>, Box<Expr>),
    /// `let exception E in e`
    LetException(Box<ExceptionDefinition>, Box<Expr>),
    /// `let open M in e` or `M.(e)`
    Open(Path, Box<Expr>),
    /// `let module M = m in e`, or `let open m in e` where `m` is more than a path.
    LetModule(Box<Item>, Box<Expr>),
    /// `assert e`
    Assert(Box<Expr>),
    /// `lazy e`
    Lazy(Box<Expr>),
    /// `(e : t)`
    Annotated(Box<Expr>, Box<Type>),
    /// `(e :> t)` or `(e : s :> t)`
    Coerce(Box<Expr>, Box<Coercion>),
    /// `.`, the body of a case that claims to be impossible.
    Unreachable,
}

impl Default for ExprKind {
    fn default() -> Self {
        ExprKind::Constant(Constant::Unit)
    }
}

/// `e`, `~label:e` or `?label:e` in an application.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Argument {
    /// Its label.
    pub label: Label,
    /// Its value.
    pub value: Expr,
}

impl Argument {
    pub(crate) fn unlabelled(value: Expr) -> Self {
        let label = Label::None;
        Argument { label, value }
    }
}

/// `: from :> to`
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Coercion {
    /// The type of the expression, if it is written.
    pub from: Option<Type>,
    /// The type of the result.
    pub to: Type,
}

/// `f = e` in a record expression.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct FieldExpr {
    /// The field's name.
    pub field: Path,
    /// Its value.
    pub value: Expr,
}

/// `for variable = first to last do body done`
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ForLoop {
    /// The counter, or `None` for `_`.
    pub variable: Option<Name>,
    /// The counter's first value.
    pub first: Expr,
    /// Which way it counts.
    pub direction: Direction,
    /// Its last value.
    pub last: Expr,
    /// What is repeated.
    pub body: Expr,
}

/// `pattern when guard -> body`
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Case {
    /// What the value must match.
    pub pattern: Pattern,
    /// What must then hold.
    pub guard: Option<Expr>,
    /// The result.
    pub body: Expr,
}

/// One parameter of a curried function.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Parameter {
    /// Its label. A lone `~x` also has the pattern `x`.
    pub label: Label,
    /// What the argument must match.
    pub pattern: Pattern,
    /// The `e` of `?(x = e)`.
    pub default: Option<Box<Expr>>,
    /// The one-parameter function that starts here, which is where OCaml reports that the pattern
    /// is partial or has failed.
    pub function_span: Span,
}

impl Parameter {
    pub(crate) fn unlabelled(pattern: Pattern, function_span: Span) -> Self {
        Self {
            label: Label::None,
            pattern,
            default: None,
            function_span,
        }
    }
}

/// `let rec b1 and b2 …`
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LetDefinition {
    /// Whether `rec` is present.
    pub recursive: bool,
    /// One or more bindings.
    pub bindings: Vec<Binding>,
}

/// `pattern = value`. `f x : t = e` is held as `f = fun x -> (e : t)`, and `p : t = e` as
/// `(p : t) = e`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Binding {
    /// What is bound.
    pub pattern: Pattern,
    /// What it is bound to.
    pub value: Expr,
    /// From the `let` or `and` to the end of the value.
    pub span: Span,
}

/// `let* p = e` or `and* p = e`
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct OperatorBinding {
    /// The operator, such as `let*` or `and+`.
    pub operator: Name,
    /// What it binds.
    pub binding: Binding,
}
