//! Matches over known patterns, and the decision trees that they become.

use base::deeper;

use super::{Expr, Site, Var, Variables};
use crate::registry::Builtin;
use crate::terms::value::{Bounds, Kind, Sorts};
use crate::{Registry, Span, Symbol, Value};

/// Runs the body of the first case whose pattern matches and whose body does not fail.
#[derive(Clone)]
pub(crate) struct Match {
    pub(crate) subject: Expr,
    pub(crate) cases: Vec<Case>,
    /// What the patterns' guards and views compute.
    pub(crate) computations: Vec<Expr>,
    pub(crate) otherwise: Expr,
    /// How to choose the case, once that is decided.
    pub(crate) tree: Option<Tree>,
}

#[derive(Clone)]
pub(crate) struct Case {
    pub(crate) pattern: Pattern,
    pub(crate) body: Expr,
    pub(crate) can_fail: bool,
    /// Where the pattern was written. An inlined copy was written nowhere.
    pub(crate) span: Option<Span>,
}

/// A known pattern. Parts are tried from left to right, which matters where they can be stuck.
pub(crate) enum Pattern {
    Any,
    Bind(Var),
    /// A test, and patterns for the parts that it uncovers. See [`Test::needs_datatype`].
    Shape(Test, Vec<Pattern>, Site),
    /// A list of exactly this length.
    List(Vec<Pattern>, Site),
    /// Head and tail: fails on `[]`, and is stuck on anything but a list.
    Cons(Vec<Pattern>, Site),
    /// The first alternative that matches; all bind the same variables.
    Either(Vec<Pattern>),
    All(Vec<Pattern>),
    /// Matches if a computation, which sees the value as `subject`, gives `expected`.
    Guard {
        subject: Var,
        computation: usize,
        expected: bool,
        site: Site,
    },
    /// Matches the result of such a computation.
    View {
        subject: Var,
        computation: usize,
        result: Vec<Pattern>,
        span: Option<Span>,
    },
}

/// A question about the outermost form of a value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Test {
    Constant(Value),
    Nil,
    /// Uncovers the head and the tail.
    Cons,
    /// Uncovers the payload.
    Variant(Symbol),
    Tuple(usize),
    /// Any other constructor with this many arguments.
    Data(Symbol, usize),
    /// Whether it is a record with this field, which it uncovers.
    Field(Symbol),
    /// Whether it is a datatype value.
    Datatype,
    /// Whether it is a vector of this length. The patterns for its parts are views of the whole.
    Length(usize),
}

/// A part of the subject.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Position {
    Subject,
    /// One of `count` components of the position numbered `parent`. All have consecutive numbers.
    Component {
        parent: usize,
        count: usize,
        index: usize,
    },
    Payload {
        parent: usize,
    },
    Field {
        parent: usize,
        name: Symbol,
    },
    /// The result of a view.
    Computed,
}

/// A decision tree with shared subtrees.
#[derive(Clone)]
pub(crate) struct Tree {
    pub(crate) root: usize,
    pub(crate) nodes: Vec<Node>,
    /// The subject is number 0.
    pub(crate) positions: Vec<Position>,
    /// The variables that name the same position on every path, and so need no `Bind`.
    pub(crate) aliases: Vec<(Var, usize)>,
}

#[derive(Clone, Debug)]
pub(crate) enum Node {
    /// At most one test holds. Each comes with the first position that it uncovers, and the next
    /// node. Before the default, the match is stuck at `strict`, if any,
    /// unless it has a datatype value.
    Switch {
        position: usize,
        branches: Vec<(Test, usize, usize)>,
        default: usize,
        strict: Option<Site>,
    },
    Bind {
        variable: Var,
        position: usize,
        next: usize,
    },
    Guard {
        computation: usize,
        expected: bool,
        site: Site,
        next: usize,
        failed: usize,
    },
    View {
        computation: usize,
        position: usize,
        next: usize,
        failed: usize,
    },
    Body {
        case: usize,
        failed: Option<usize>,
    },
    NotAList {
        position: usize,
        site: Site,
    },
    Otherwise,
}

impl Match {
    pub(crate) fn new(subject: Expr, pattern: Pattern, body: Expr, otherwise: Expr) -> Self {
        let cases = vec![Case {
            pattern,
            body,
            can_fail: true,
            span: None,
        }];
        Self {
            subject,
            cases,
            computations: Vec::new(),
            otherwise,
            tree: None,
        }
    }

    /// The components of the subject, if it is a tuple that need not be built to be matched.
    pub(crate) fn unbuilt_components(&self, variables: &Variables) -> Option<&[Expr]> {
        let Expr::Build(tag, parts) = &self.subject else {
            return None;
        };
        (tag.is(Kind::Tuple)
            && !parts.is_empty()
            && parts.iter().all(|part| variables.is_single(part)))
        .then_some(parts)
    }

    /// Whether it stands in the source, and is not a copy.
    pub(crate) fn is_written(&self) -> bool {
        self.cases.iter().any(|case| case.span.is_some())
    }

    /// The expressions that can give the match its result.
    pub(crate) fn outcomes(&self) -> impl Iterator<Item = &Expr> {
        self.cases
            .iter()
            .map(|case| &case.body)
            .chain([&self.otherwise])
    }

    pub(crate) fn outcomes_mut(&mut self) -> impl Iterator<Item = &mut Expr> {
        self.cases
            .iter_mut()
            .map(|case| &mut case.body)
            .chain([&mut self.otherwise])
    }

    /// The variables that its patterns bind, each once.
    pub(crate) fn variables(&self) -> Vec<Var> {
        let mut pending: Vec<&Pattern> = self.cases.iter().map(|case| &case.pattern).collect();
        let mut variables = Vec::new();
        while let Some(pattern) = pending.pop() {
            if let Pattern::Bind(variable)
            | Pattern::Guard {
                subject: variable, ..
            }
            | Pattern::View {
                subject: variable, ..
            } = pattern
            {
                variables.push(*variable);
            }
            pending.extend(pattern.parts());
        }
        variables.sort_unstable();
        variables.dedup();
        variables
    }
}

impl Test {
    /// Whether `match` has no rule for this pattern against a value that is not of a datatype.
    pub(crate) fn needs_datatype(&self) -> bool {
        match self {
            Self::Constant(value) => value.is_datatype(),
            Self::Datatype => false,
            _ => true,
        }
    }
}

impl Pattern {
    pub(crate) fn parts(&self) -> &[Self] {
        match self {
            Self::Any | Self::Bind(_) | Self::Guard { .. } => &[],
            Self::Shape(_, parts, _)
            | Self::List(parts, _)
            | Self::Cons(parts, _)
            | Self::Either(parts)
            | Self::All(parts) => parts,
            Self::View { result, .. } => result,
        }
    }

    fn parts_mut(&mut self) -> Option<&mut Vec<Self>> {
        match self {
            Self::Any | Self::Bind(_) | Self::Guard { .. } => None,
            Self::Shape(_, parts, _)
            | Self::List(parts, _)
            | Self::Cons(parts, _)
            | Self::Either(parts)
            | Self::All(parts)
            | Self::View { result: parts, .. } => Some(parts),
        }
    }

    /// Whether it is a guard that holds of the datatype values and no others.
    pub(crate) fn only_asks_for_datatype(
        &self,
        computations: &[Expr],
        registry: &Registry,
    ) -> bool {
        let Self::Guard {
            subject,
            computation,
            expected: true,
            ..
        } = *self
        else {
            return false;
        };
        matches!(computations[computation].as_type_test(), Some((&Expr::Variable(tested), value_type))
            if tested == subject && registry.bounds(value_type) == Bounds::exactly(Sorts::DATATYPES))
    }

    /// The site of the reading, if it is a view of what a variable holds.
    pub(crate) fn reading_site(&self, computations: &[Expr]) -> Option<Site> {
        let Self::View {
            subject,
            computation,
            ..
        } = *self
        else {
            return None;
        };
        match &computations[computation] {
            Expr::Operation(funcon, operands, site)
                if funcon.builtin == Some(Builtin::Assigned)
                    && matches!(operands[..], [Expr::Variable(read)] if read == subject) =>
            {
                Some(*site)
            }
            _ => None,
        }
    }

    /// Visits this pattern and each inside it, outermost first.
    pub(crate) fn for_each_mut(&mut self, visit: &mut impl FnMut(&mut Self)) {
        visit(self);
        if let Some(parts) = self.parts_mut() {
            deeper(|| parts.iter_mut().for_each(|part| part.for_each_mut(visit)));
        }
    }
}

impl Drop for Pattern {
    fn drop(&mut self) {
        if let Some(parts) = self.parts_mut() {
            deeper(|| parts.clear());
        }
    }
}

impl Node {
    pub(crate) fn successors(&self) -> Vec<usize> {
        match self {
            Self::Switch {
                branches, default, ..
            } => branches
                .iter()
                .map(|(_, _, next)| *next)
                .chain([*default])
                .collect(),
            Self::Bind { next, .. } => vec![*next],
            Self::Guard { next, failed, .. } | Self::View { next, failed, .. } => {
                vec![*next, *failed]
            }
            Self::Body { failed, .. } => Vec::from_iter(*failed),
            Self::NotAList { .. } | Self::Otherwise => Vec::new(),
        }
    }
}
