//! The core that funcon terms are lowered to, and that the optimiser rewrites.
//!
//! It is what remains of a term once the contextual entities are explicit: the bindings and the
//! given value are ordinary variables, and every funcon is an operation on values, a call, a
//! branch or a handler. Operands are evaluated from left to right.

mod cloning;
mod folding;
mod matching;
mod print;
mod program;
mod walk;

use std::rc::Rc;

use base::deeper;
pub(crate) use folding::Folder;
pub(crate) use matching::{Case, Match, Node, Pattern, Position, Test, Tree};
pub(crate) use program::{DeadMatches, Program};

use crate::registry::{Builtin, Purity};
use crate::terms::value::{Kind, Sorts, Tag};
use crate::{Funcon, Span, Symbol, Term, Value};

/// The most arguments that one call passes. Gathering them takes quadratic time.
pub(crate) const MAX_ARITY: usize = 256;

/// A variable. Each is bound in exactly one place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Var(u32);

impl Var {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// All variables of a program, with the sorts of what each is bound to or, if it is mutable, of
/// what is written to it.
#[derive(Default)]
pub(crate) struct Variables(Vec<Sorts>);

impl Variables {
    pub(crate) fn fresh(&mut self, single: bool) -> Var {
        self.fresh_of(if single {
            Sorts::VALUES
        } else {
            Sorts::VALUES | Sorts::SEQUENCE
        })
    }

    pub(crate) fn fresh_of(&mut self, sorts: Sorts) -> Var {
        self.0.push(sorts);
        Var(self.0.len() as u32 - 1)
    }

    pub(crate) fn sorts(&self, variable: Var) -> Sorts {
        self.0[variable.index()]
    }

    pub(crate) fn set_sorts(&mut self, variable: Var, sorts: Sorts) {
        self.0[variable.index()] = sorts;
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn holds_one(&self, variable: Var) -> bool {
        !self.sorts(variable).meets(Sorts::SEQUENCE)
    }

    pub(crate) fn note_single(&mut self, variable: Var) {
        self.set_sorts(variable, self.sorts(variable) - Sorts::SEQUENCE);
    }

    /// Whether `expr` gives exactly one value whenever it ends normally.
    pub(crate) fn is_single(&self, expr: &Expr) -> bool {
        deeper(|| match expr {
            Expr::Constant(value) => !value.is_sequence(),
            Expr::Variable(variable) | Expr::Read(variable) => self.holds_one(*variable),
            Expr::Operation(funcon, ..) => funcon.shape().gives_one_value,
            Expr::Build(tag, _) => !tag.is(Kind::Sequence),
            Expr::Expect(count, inner, _) => *count == Count::One || self.is_single(inner),
            Expr::Block(_, result) => self.is_single(result),
            Expr::If(parts, _) => self.is_single(&parts[1]) && self.is_single(&parts[2]),
            Expr::Catch(catch) => self.is_single(&catch.body) && self.is_single(&catch.handler),
            Expr::Match(matching) => matching.outcomes().all(|outcome| self.is_single(outcome)),
            Expr::Call(call) => call.is_single,
            Expr::Capture(..) => false,
            Expr::Lambda(_)
            | Expr::Write(..)
            | Expr::Loop(..)
            | Expr::Raise(..)
            | Expr::Stuck(..) => true,
        })
    }
}

/// The funcon and the source position to report if an expression goes wrong.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Site {
    pub(crate) name: Symbol,
    pub(crate) span: Option<Span>,
    /// The innermost position in the program's own source. In a function that another source
    /// defines there is none, and a caller's serves.
    pub(crate) program_span: Option<Span>,
}

pub(crate) enum Expr {
    Constant(Value),
    Variable(Var),
    /// The current value of a [`Statement::Mutable`].
    Read(Var),
    Write(Var, Box<Expr>),
    Block(Vec<Statement>, Box<Expr>),
    /// A funcon over values. Sequences among the operands are spliced, as they are by `Build`.
    Operation(Rc<Funcon>, Vec<Expr>, Site),
    /// A block of fields: a tuple, a sequence, a record, or a variant with its tuple inline.
    Build(Tag, Vec<Expr>),
    /// Stuck unless the operand gives this many values.
    Expect(Count, Box<Expr>, Site),
    /// Condition, consequent, alternative.
    If(Box<[Expr; 3]>, Site),
    /// Condition and body.
    Loop(Box<[Expr; 2]>, Site),
    Lambda(Box<Lambda>),
    Call(Box<Call>),
    Raise(Reason, Box<Expr>, Site),
    Catch(Box<Catch>),
    Match(Box<Match>),
    /// Applies a function to the continuation up to the nearest [`Convention::Delimited`] call.
    Capture(Delimiter, Box<Expr>, Site),
    Stuck(Vec<Expr>, Site),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Count {
    One,
    AtMostOne,
}

impl Count {
    pub(crate) fn admits(self, values: &Value) -> bool {
        matches!((self, values.spread()), (_, [_]) | (Self::AtMostOne, []))
    }
}

#[derive(Clone)]
pub(crate) enum Statement {
    Let(Var, Expr),
    Mutable(Var, Expr),
    Do(Expr),
    /// Mutually recursive functions.
    Functions(Vec<(Var, Lambda)>),
    /// A match with one case, whose variables stay in scope for the rest of the block.
    Destructure(Box<Match>),
}

#[derive(Clone)]
pub(crate) struct Lambda {
    /// `Function` or `Abstraction`.
    pub(crate) kind: Kind,
    pub(crate) parameters: Vec<Var>,
    pub(crate) body: Expr,
    /// The term to print for it, and for each partial application of it.
    pub(crate) origins: Vec<Term>,
}

#[derive(Clone)]
pub(crate) struct Call {
    pub(crate) convention: Convention,
    pub(crate) callee: Expr,
    pub(crate) arguments: Vec<Expr>,
    pub(crate) site: Site,
    /// The call is stuck unless the callee gives one value.
    pub(crate) is_single: bool,
    /// The callee is known to take more arguments, so nothing runs yet.
    pub(crate) is_partial: bool,
    /// The arguments are evaluated from right to left, and then the callee.
    pub(crate) is_reversed: bool,
    pub(crate) can_fail: bool,
    pub(crate) is_tail: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Convention {
    /// The callee is a function, applied to one argument after another.
    Apply,
    /// The callee is an abstraction that takes exactly these arguments.
    Enact,
    /// The callee is an abstraction without parameters, and the call delimits continuations. The
    /// arguments are kept for whichever function takes control, to follow its continuation.
    Delimited(Delimiter),
}

/// Who a delimiter is for; a capture passes through those of the other kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Delimiter {
    Control,
    Thread,
}

/// The reasons for abrupt termination that have handlers of their own. They travel unwrapped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reason {
    Failed,
    Thrown,
    Returned,
    Broken,
    Continued,
    /// Whichever reason the value is.
    Any,
}

impl Reason {
    pub(crate) fn carries_value(self) -> bool {
        matches!(self, Self::Thrown | Self::Returned | Self::Any)
    }
}

#[derive(Clone)]
pub(crate) struct Catch {
    pub(crate) body: Expr,
    pub(crate) reason: Reason,
    pub(crate) variable: Var,
    pub(crate) handler: Expr,
}

impl Expr {
    pub(crate) const NULL: Self = Self::Constant(Value::NULL);

    pub(crate) fn block(statements: Vec<Statement>, result: Self) -> Self {
        if statements.is_empty() {
            result
        } else {
            Self::Block(statements, Box::new(result))
        }
    }

    pub(crate) fn branch(condition: Self, consequent: Self, alternative: Self, site: Site) -> Self {
        Self::If(Box::new([condition, consequent, alternative]), site)
    }

    pub(crate) fn call(
        convention: Convention,
        callee: Self,
        arguments: Vec<Self>,
        is_single: bool,
        site: Site,
    ) -> Self {
        let (is_partial, is_reversed, can_fail, is_tail) = (false, false, true, false);
        Self::Call(Box::new(Call {
            convention,
            callee,
            arguments,
            site,
            is_single,
            is_partial,
            is_reversed,
            can_fail,
            is_tail,
        }))
    }

    pub(crate) fn raise(reason: Reason, value: Self, site: Site) -> Self {
        Self::Raise(reason, Box::new(value), site)
    }

    pub(crate) fn fail(site: Site) -> Self {
        Self::raise(Reason::Failed, Self::NULL, site)
    }

    /// Goes on if `condition` holds, and otherwise does `escape`, which never returns.
    pub(crate) fn guard(condition: Self, escape: Self, site: Site) -> Self {
        Self::branch(condition, Self::NULL, escape, site)
    }

    pub(crate) fn catch(body: Self, reason: Reason, variable: Var, handler: Self) -> Self {
        Self::Catch(Box::new(Catch {
            body,
            reason,
            variable,
            handler,
        }))
    }

    pub(crate) fn sequence(mut parts: Vec<Self>) -> Self {
        match parts.len() {
            0 => Self::Constant(Value::NOTHING),
            1 => parts.swap_remove(0),
            _ => Self::Build(Tag::new(Kind::Sequence, 0), parts),
        }
    }

    pub(crate) fn take(&mut self) -> Self {
        std::mem::replace(self, Self::NULL)
    }

    /// Whether it can be evaluated any number of times, anywhere in its scope, at no cost.
    pub(crate) fn is_atom(&self) -> bool {
        matches!(self, Self::Constant(_) | Self::Variable(_))
    }

    pub(crate) fn as_constant(&self) -> Option<&Value> {
        match self {
            Self::Constant(value) => Some(value),
            _ => None,
        }
    }

    /// The operands, if this applies that operation.
    pub(crate) fn operands_of(&self, builtin: Builtin) -> Option<&[Self]> {
        match self {
            Self::Operation(funcon, operands, _) if funcon.builtin == Some(builtin) => {
                Some(operands)
            }
            _ => None,
        }
    }

    /// The subject and the type, if this tests whether one value has a known type.
    pub(crate) fn as_type_test(&self) -> Option<(&Self, &Value)> {
        match self.operands_of(Builtin::IsInType)? {
            [subject, Self::Constant(sort)] if sort.as_type().is_some() => Some((subject, sort)),
            _ => None,
        }
    }

    /// Whether it is a raise that an `else` could handle.
    pub(crate) fn is_failure(&self) -> bool {
        match self {
            Self::Raise(Reason::Any, value, _) => value
                .as_constant()
                .is_none_or(|reason| reason.data_fields(Symbol::FAILED).is_some()),
            other => matches!(other, Self::Raise(Reason::Failed, ..)),
        }
    }

    /// The expression that gives a block its result.
    pub(crate) fn result_mut(&mut self) -> &mut Self {
        match self {
            Self::Block(_, result) => result.result_mut(),
            other => other,
        }
    }

    /// Whether evaluating it can only give a result.
    pub(crate) fn is_total(&self) -> bool {
        let all = |operands: &[Self]| deeper(|| operands.iter().all(Self::is_total));
        match self {
            Self::Constant(_) | Self::Variable(_) | Self::Read(_) | Self::Lambda(_) => true,
            Self::Build(_, operands) => all(operands),
            Self::Operation(funcon, operands, _) => {
                let shape = funcon.shape();
                let takes_anything = shape.minimum() == 0 && shape.maximum().is_none();
                let is_internal = funcon.is_internal();
                funcon.purity == Purity::Total && (takes_anything || is_internal) && all(operands)
            }
            Self::Call(call) => call.is_partial && call.callee.is_atom() && all(&call.arguments),
            _ => false,
        }
    }

    /// Drops a tree of any depth without recursion.
    pub(crate) fn dispose(self) {
        let mut pending: smallvec::SmallVec<[Self; 8]> = smallvec::smallvec![self];
        while let Some(mut expr) = pending.pop() {
            expr.for_each_part_mut(&mut |part| {
                if !part.is_atom() {
                    pending.push(part.take());
                }
            });
        }
    }
}
