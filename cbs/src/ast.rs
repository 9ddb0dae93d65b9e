//! The declarations of a `.cbs` file.

use std::fmt;
use std::rc::Rc;

use funcons::{Span, Symbol, Value};

use crate::deeper;
use crate::definitions::EntityKind;

/// One declaration.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Item {
    /// `Funcon`, `Type` or `Datatype`.
    Definition(Definition),
    /// `Rule` or `Otherwise`, for a funcon.
    Rule(Rule),
    /// `Alias`: a new name, and the one that it stands for.
    Alias(Name, Name),
    /// `Entity`: a transition that mentions the entity with its type, and where it all is.
    Entity(Box<Transition>, Span),
    /// `Meta-variables`: some variables, and the type that bounds them.
    MetaVariables(Vec<Expr>, Expr),
    /// `Assert`.
    Assertion(Formula),
    /// `Language`, with its name.
    Language(String),
    /// A production of `Syntax` or `Lexis`.
    Production(Production),
    /// `Semantics`: a translation function, the phrase that it takes, and its result type.
    Semantics(Name, String, Expr),
    /// A `Rule` or `Otherwise` that translates or desugars a phrase.
    Translation(Expr, Vec<Expr>),
    /// A name in a list in square brackets.
    Reference(Name),
}

/// A name where it is written.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Name {
    /// The name.
    pub symbol: Symbol,
    /// Where it is.
    pub span: Span,
}

/// The declaration of a funcon or a type.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Definition {
    /// Which keyword declares it.
    pub category: Category,
    /// Its name.
    pub name: Name,
    /// Its parameters, such as `X:=>T`.
    pub parameters: Vec<Expr>,
    /// A funcon's result type, or the type that a type is part of.
    pub result: Option<Expr>,
    /// What follows `~>`.
    pub body: Option<Expr>,
    /// What follows `::=`: constructors, and `{_:T}` for a type that is included whole.
    pub alternatives: Vec<Expr>,
    /// Whether it is marked `Built-in`.
    pub is_built_in: bool,
    /// Whether it is marked `Auxiliary`.
    pub is_auxiliary: bool,
    /// The comment that follows it, if any.
    pub comment: String,
    /// Where it is, from its first keyword.
    pub span: Span,
}

/// The keyword of a [`Definition`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Category {
    /// `Funcon`.
    Funcon,
    /// `Type`.
    Type,
    /// `Datatype`.
    Datatype,
}

/// An inference rule, or an axiom.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rule {
    /// What stands above the line.
    pub premises: Vec<Formula>,
    /// A rewrite or a transition.
    pub conclusion: Formula,
    /// Whether it applies only where the earlier rules do not.
    pub is_otherwise: bool,
    /// Where it is, from its keyword.
    pub span: Span,
}

impl Rule {
    /// The name that it is a rule for, as written.
    pub(crate) fn funcon(&self) -> Option<Symbol> {
        Some(self.conclusion.source()?.as_application()?.0)
    }
}

/// A premise, a conclusion or an assertion.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Formula {
    /// `X ~> Y`.
    Rewrite(Expr, Expr),
    /// `X == Y`.
    Equal(Expr, Expr),
    /// `X =/= Y`.
    Unequal(Expr, Expr),
    /// `V : T`.
    HasType(Expr, Expr),
    /// `X ---> Y`, with its entities.
    Transition(Box<Transition>),
}

impl Formula {
    /// The two terms that it relates.
    pub(crate) fn sides(&self) -> [&Expr; 2] {
        match self {
            Self::Rewrite(left, right)
            | Self::Equal(left, right)
            | Self::Unequal(left, right)
            | Self::HasType(left, right) => [left, right],
            Self::Transition(step) => [&step.source, &step.target],
        }
    }

    /// The term that a rewrite or a transition starts from.
    pub(crate) fn source(&self) -> Option<&Expr> {
        match self {
            Self::Rewrite(source, _) => Some(source),
            Self::Transition(transition) => Some(&transition.source),
            _ => None,
        }
    }
}

/// `context |- < source, before > --labels-> < target, after >`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Transition {
    /// The contextual entities.
    pub context: Vec<Label>,
    /// The term before the step.
    pub source: Expr,
    /// The mutable entities before the step.
    pub before: Vec<Label>,
    /// The input, output and control entities; of every arrow, where several are composed.
    pub labels: Vec<Label>,
    /// The term after the step.
    pub target: Expr,
    /// The mutable entities after the step.
    pub after: Vec<Label>,
}

impl Transition {
    /// Every entity in it, with the kind that its place implies.
    pub(crate) fn mentions(&self) -> impl Iterator<Item = (&Label, EntityKind)> {
        let context = self.context.iter();
        let states = self.before.iter().chain(&self.after);
        (context.map(|label| (label, EntityKind::Contextual)))
            .chain(states.map(|label| (label, EntityKind::Mutable)))
            .chain(
                self.labels
                    .iter()
                    .map(|label| (label, EntityKind::of(label))),
            )
    }
}

/// An entity with its values.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Label {
    /// The entity.
    pub name: Name,
    /// `!` for output and `?` for input.
    pub polarity: Option<char>,
    /// Its values, or patterns for them.
    pub arguments: Vec<Expr>,
}

/// A production of a grammar.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Production {
    /// Whether it stands under `Lexis`.
    pub is_lexical: bool,
    /// The meta-variable for its phrases, if it has one.
    pub variable: Option<Name>,
    /// The nonterminal.
    pub name: Name,
    /// The words, quoted terminals and operators after `::=`.
    pub symbols: Vec<String>,
}

/// A term, a pattern or a type. Notation is expanded as in [`funcons::Term`].
#[derive(Clone, Debug)]
pub struct Expr(Rc<(ExprKind, Span)>);

/// The outermost form of an [`Expr`].
#[derive(Debug)]
#[non_exhaustive]
pub enum ExprKind {
    /// A funcon, constructor or type, with any arguments.
    Apply(Symbol, Vec<Expr>),
    /// A meta-variable; `_` has no name.
    Variable(Option<Symbol>, Multiplicity),
    /// `pattern : type`.
    Typed(Expr, Expr),
    /// A number, character or string.
    Literal(Value),
    /// Expressions in parentheses.
    Sequence(Vec<Expr>),
    /// `function[[ phrase ]]`, `[[ phrase ]]` or `\"phrase\"`.
    Phrase(Option<Symbol>, String),
}

/// How many terms a meta-variable stands for. Its mark is part of its name: `V` and `V*` differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Multiplicity {
    /// No mark.
    One,
    /// `?`.
    Optional,
    /// `*`.
    Any,
    /// `+`.
    Some,
}

impl Multiplicity {
    pub(crate) fn mark(self) -> &'static str {
        ["", "?", "*", "+"][self as usize]
    }

    pub(crate) fn range(self) -> std::ops::RangeInclusive<usize> {
        match self {
            Self::One => 1..=1,
            Self::Optional => 0..=1,
            Self::Any => 0..=usize::MAX,
            Self::Some => 1..=usize::MAX,
        }
    }
}

impl Expr {
    pub(crate) fn new(kind: ExprKind, span: Span) -> Self {
        Self(Rc::new((kind, span)))
    }

    /// The outermost form.
    pub fn kind(&self) -> &ExprKind {
        &self.0.0
    }

    /// Where it is.
    pub fn span(&self) -> Span {
        self.0.1
    }

    /// The name and arguments, if it is an application.
    pub fn as_application(&self) -> Option<(Symbol, &[Self])> {
        match self.kind() {
            ExprKind::Apply(name, arguments) => Some((*name, arguments)),
            _ => None,
        }
    }

    /// This expression and all inside it, outermost first.
    pub fn descendants(&self) -> impl Iterator<Item = &Self> {
        self.walk(true)
    }

    /// As [`Self::descendants`], but for the types after a `:`.
    pub(crate) fn outside_types(&self) -> impl Iterator<Item = &Self> {
        self.walk(false)
    }

    fn walk(&self, enters_types: bool) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let expr = pending.pop()?;
            match expr.kind() {
                ExprKind::Apply(_, parts) | ExprKind::Sequence(parts) => {
                    pending.extend(parts.iter().rev())
                }
                ExprKind::Typed(pattern, sort) if enters_types => pending.extend([sort, pattern]),
                ExprKind::Typed(pattern, _) => pending.push(pattern),
                _ => {}
            }
            Some(expr)
        })
    }

    /// The pattern and its type, if it has one.
    pub(crate) fn split_type(&self) -> (&Self, Option<&Self>) {
        match self.kind() {
            ExprKind::Typed(pattern, sort) => (pattern, Some(sort)),
            _ => (self, None),
        }
    }

    /// The named meta-variables in it.
    pub(crate) fn variables(&self) -> impl Iterator<Item = Symbol> {
        self.descendants().filter_map(Self::as_variable)
    }

    /// The meta-variables that it binds as a pattern.
    pub(crate) fn binders(&self) -> impl Iterator<Item = Symbol> {
        self.outside_types().filter_map(Self::as_variable)
    }

    pub(crate) fn as_variable(&self) -> Option<Symbol> {
        match self.kind() {
            ExprKind::Variable(name, _) => *name,
            _ => None,
        }
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let list = |parts: &[Self]| {
            deeper(|| {
                parts
                    .iter()
                    .map(Self::to_string)
                    .collect::<Vec<_>>()
                    .join(", ")
            })
        };
        match self.kind() {
            ExprKind::Apply(name, parts) => match (name.bytes(), parts.as_slice()) {
                (_, []) => write!(f, "{name}"),
                (b"computes", [result]) => write!(f, "=>{result}"),
                (b"computes-from", [given, result]) => write!(f, "{given}=>{result}"),
                (b"type-complement", [only]) => write!(f, "~{only}"),
                (b"type-union", [left, right]) => write!(f, "{left}|{right}"),
                (b"type-intersection", [left, right]) => write!(f, "{left}&{right}"),
                (b"repeated", [element, count]) => write!(f, "{element}^{count}"),
                (mark @ (b"zero-or-more" | b"one-or-more" | b"zero-or-one"), [only]) => {
                    let mark = if mark == b"zero-or-more" {
                        '*'
                    } else if mark == b"one-or-more" {
                        '+'
                    } else {
                        '?'
                    };
                    let is_plain = only
                        .as_application()
                        .is_some_and(|(_, arguments)| arguments.is_empty());
                    if is_plain {
                        write!(f, "{only}{mark}")
                    } else {
                        write!(f, "({only}){mark}")
                    }
                }
                _ => write!(f, "{name}({})", list(parts)),
            },
            ExprKind::Variable(Some(name), _) => write!(f, "{name}"),
            ExprKind::Variable(None, multiplicity) => {
                write!(f, "_{}", multiplicity.mark())
            }
            ExprKind::Typed(pattern, sort) => write!(f, "{pattern}:{sort}"),
            ExprKind::Literal(value) => write!(f, "{value}"),
            ExprKind::Sequence(parts) => write!(f, "({})", list(parts)),
            ExprKind::Phrase(function, phrase) => write!(
                f,
                "{}[[ {phrase} ]]",
                function.map(Symbol::text).unwrap_or_default()
            ),
        }
    }
}
