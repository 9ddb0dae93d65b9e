//! The syntax tree, with constructors and built-in functions already resolved.

use std::rc::Rc;

use funcons::Span;
use num_bigint::BigInt;

use base::deeper;

/// When a pattern for the only constructor of a type evaluates its argument.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Products {
    /// When one of the fields is needed.
    #[default]
    Lazy,
    /// At once, as any other constructor pattern does.
    Strict,
}

/// Type declarations and an expression, in which every name is bound.
pub struct Program {
    pub(crate) types: Vec<Type>,
    pub(crate) body: Expression,
    /// A variable that the program does not mention.
    pub(crate) spare_name: String,
}

pub(crate) struct Type {
    pub name: String,
    pub constructors: Vec<Rc<Constructor>>,
}

pub(crate) struct Constructor {
    pub name: String,
    pub arity: usize,
    /// Whether its type has no other constructor.
    pub is_product: bool,
}

pub(crate) enum Constant {
    Number(BigInt),
    Character(char),
}

pub(crate) struct Expression {
    pub kind: Kind,
    pub span: Span,
}

pub(crate) enum Kind {
    Constant(Constant),
    Variable(String),
    Builtin(Builtin),
    Lambda(Vec<Pattern>, Box<Expression>),
    Apply(Box<Expression>, Vec<Expression>),
    Let(Vec<Binding>, Box<Expression>),
    Letrec(Vec<Binding>, Box<Expression>),
    Fatbar(Box<Expression>, Box<Expression>),
}

pub(crate) struct Binding {
    pub name: String,
    pub span: Span,
    pub value: Expression,
}

pub(crate) struct Pattern {
    pub shape: Shape,
    pub span: Span,
}

pub(crate) enum Shape {
    Wildcard,
    Variable(String),
    Constant(Constant),
    Constructor(Rc<Constructor>, Vec<Pattern>),
}

#[derive(Clone)]
pub(crate) enum Builtin {
    Primitive(&'static str, Primitive),
    Construct(Rc<Constructor>),
    UnpackSum(Rc<Constructor>),
    UnpackProduct(Rc<Constructor>),
    /// Fields count from 1.
    Select(Rc<Constructor>, usize),
}

#[derive(Clone, Copy)]
pub(crate) enum Primitive {
    Fail,
    Error,
    Bottom,
    /// With the funcon that does it.
    Arithmetic(&'static str),
    /// With the funcon that does it.
    Comparison(&'static str),
    Divide,
    Equal,
    If,
    And,
    Or,
    Not,
    Fatbar,
    FixedPoint,
}

impl Builtin {
    /// How many arguments it waits for.
    pub(crate) fn arity(&self) -> usize {
        use Primitive::*;
        match self {
            Self::Construct(constructor) => constructor.arity,
            Self::Primitive(_, Fail | Error | Bottom) => 0,
            Self::Primitive(_, Not | FixedPoint) | Self::Select(..) => 1,
            Self::Primitive(_, If) => 3,
            Self::Primitive(..) | Self::UnpackSum(_) | Self::UnpackProduct(_) => 2,
        }
    }

    pub(crate) fn name(&self) -> String {
        match self {
            Self::Primitive(name, _) => (*name).into(),
            Self::Construct(constructor) => constructor.name.clone(),
            Self::UnpackSum(constructor) => format!("UNPACK-SUM-{}", constructor.name),
            Self::UnpackProduct(constructor) => format!("UNPACK-PRODUCT-{}", constructor.name),
            Self::Select(constructor, field) => format!("SEL-{}-{field}", constructor.name),
        }
    }
}

impl Constructor {
    /// Whether a pattern for it leaves the argument unevaluated.
    pub(crate) fn is_lazy(&self, products: Products) -> bool {
        self.is_product && products == Products::Lazy
    }
}

impl Drop for Expression {
    fn drop(&mut self) {
        deeper(|| self.kind = Kind::Variable(String::new()));
    }
}

impl Drop for Pattern {
    fn drop(&mut self) {
        deeper(|| self.shape = Shape::Wildcard);
    }
}
