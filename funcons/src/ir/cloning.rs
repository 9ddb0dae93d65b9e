//! Copies of trees of any depth, which a derived `Clone` would make on one stack.

use base::deeper;

use super::{Expr, Pattern};

fn deep<T: Clone>(parts: &T) -> T {
    deeper(|| parts.clone())
}

impl Clone for Expr {
    fn clone(&self) -> Self {
        match self {
            Self::Constant(value) => Self::Constant(value.clone()),
            Self::Variable(variable) => Self::Variable(*variable),
            Self::Read(variable) => Self::Read(*variable),
            Self::Write(variable, value) => Self::Write(*variable, deep(value)),
            Self::Block(statements, result) => Self::Block(deep(statements), deep(result)),
            Self::Operation(funcon, operands, site) => {
                Self::Operation(funcon.clone(), deep(operands), *site)
            }
            Self::Build(tag, fields) => Self::Build(*tag, deep(fields)),
            Self::Expect(count, inner, site) => Self::Expect(*count, deep(inner), *site),
            Self::If(parts, site) => Self::If(deep(parts), *site),
            Self::Loop(parts, site) => Self::Loop(deep(parts), *site),
            Self::Lambda(lambda) => Self::Lambda(deep(lambda)),
            Self::Call(call) => Self::Call(deep(call)),
            Self::Raise(reason, value, site) => Self::Raise(*reason, deep(value), *site),
            Self::Catch(catch) => Self::Catch(deep(catch)),
            Self::Match(matching) => Self::Match(deep(matching)),
            Self::Capture(delimiter, function, site) => {
                Self::Capture(*delimiter, deep(function), *site)
            }
            Self::Stuck(culprits, site) => Self::Stuck(deep(culprits), *site),
        }
    }
}

impl Clone for Pattern {
    fn clone(&self) -> Self {
        match *self {
            Self::Any => Self::Any,
            Self::Bind(variable) => Self::Bind(variable),
            Self::Shape(ref test, ref parts, site) => Self::Shape(test.clone(), deep(parts), site),
            Self::List(ref parts, site) => Self::List(deep(parts), site),
            Self::Cons(ref parts, site) => Self::Cons(deep(parts), site),
            Self::Either(ref parts) => Self::Either(deep(parts)),
            Self::All(ref parts) => Self::All(deep(parts)),
            Self::Guard {
                subject,
                computation,
                expected,
                site,
            } => Self::Guard {
                subject,
                computation,
                expected,
                site,
            },
            Self::View {
                subject,
                computation,
                ref result,
                span,
            } => Self::View {
                subject,
                computation,
                result: deep(result),
                span,
            },
        }
    }
}
