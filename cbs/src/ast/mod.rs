//! The declarations of a `.cbs` file.

mod expression;
mod layout;

use funcons::{Span, Symbol};

pub use expression::{Excerpt, Expr, ExprKind, Multiplicity};
pub use layout::{Block, BlockKind, Token, TokenClass};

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
    /// The inside of the comment after `Syntax SDF` or `Lexis SDF`.
    Disambiguation(Excerpt),
    /// `Semantics`: a translation function, the phrase that it takes, and its result type.
    Semantics(Name, Excerpt, Expr),
    /// A `Rule` or `Otherwise` that translates or desugars a phrase.
    Translation(Equation),
    /// A name in a list in square brackets.
    Reference(Name),
    /// A name whose declaration has a syntax error, so that no more is known of it.
    Unfinished(NameKind, Name),
}

/// What sort of thing a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NameKind {
    /// A funcon.
    Funcon,
    /// A type or a datatype.
    Type,
    /// A constructor of a datatype.
    Constructor,
    /// An entity.
    Entity,
    /// A function that `Semantics` declares.
    SemanticFunction,
    /// A sort of a grammar.
    Nonterminal,
    /// A meta-variable.
    MetaVariable,
}

impl NameKind {
    /// The kind of something in the native library.
    pub fn of(native: &funcons::Funcon) -> Self {
        match native.category() {
            funcons::Category::Entity => Self::Entity,
            funcons::Category::Type => Self::Type,
            _ if native.is_constructor() => Self::Constructor,
            _ => Self::Funcon,
        }
    }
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

/// A rule that translates or desugars a phrase.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Equation {
    /// `function[[ phrase ]]`, or `[[ phrase ]] : sort`.
    pub left: Expr,
    /// The terms, or the phrase, after `=`.
    pub right: Vec<Expr>,
    /// Whether it applies only where no other rule does.
    pub is_otherwise: bool,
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
    /// What follows `::=`.
    pub body: Excerpt,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EntityKind {
    Contextual,
    Mutable,
    Input,
    Output,
    Control,
}

impl EntityKind {
    /// The kind of an entity on an arrow.
    pub(crate) fn of(label: &Label) -> Self {
        match label.polarity {
            Some('?') => Self::Input,
            Some(_) => Self::Output,
            None => Self::Control,
        }
    }

    /// A transition that mentions `entity` as one of this kind.
    pub(crate) fn notation(self, entity: Symbol) -> String {
        match self {
            Self::Contextual => format!("{entity}(…) |- _ ---> _"),
            Self::Mutable => {
                format!("< _ , {entity}(…) > ---> < _ , {entity}(…) >")
            }
            Self::Input => format!("_ --{entity}?(…)-> _"),
            Self::Output => format!("_ --{entity}!(…)-> _"),
            Self::Control => format!("_ --{entity}(…)-> _"),
        }
    }
}
