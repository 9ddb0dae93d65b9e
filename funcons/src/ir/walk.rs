//! Visiting the parts of an expression.

use base::deeper;
use smallvec::{SmallVec, smallvec};

use super::{Expr, Match, Statement, Var};

/// Defines a visit of the direct parts, in evaluation order, for one kind of borrow.
macro_rules! for_each_part {
    ($name:ident, $iter:ident $(, $mutable:tt)?) => {
        impl Expr {
            pub(crate) fn $name<'a>(
                &'a $($mutable)? self,
                visit: &mut impl FnMut(&'a $($mutable)? Expr),
            ) {
                match self {
                    Self::Constant(_) | Self::Variable(_) | Self::Read(_) => {}
                    Self::Write(_, part)
                    | Self::Expect(_, part, _)
                    | Self::Raise(_, part, _)
                    | Self::Capture(_, part, _) => visit(part),
                    Self::Operation(_, parts, _) | Self::Build(_, parts) | Self::Stuck(parts, _) => {
                        parts.$iter().for_each(visit)
                    }
                    Self::If(parts, _) => parts.$iter().for_each(visit),
                    Self::Loop(parts, _) => parts.$iter().for_each(visit),
                    Self::Lambda(lambda) => visit(&$($mutable)? lambda.body),
                    Self::Match(matching) => matching.$name(visit),
                    Self::Block(statements, result) => {
                        statements.$iter().for_each(|statement| statement.$name(visit));
                        visit(result);
                    }
                    Self::Call(call) => {
                        visit(&$($mutable)? call.callee);
                        call.arguments.$iter().for_each(visit);
                    }
                    Self::Catch(catch) => {
                        visit(&$($mutable)? catch.body);
                        visit(&$($mutable)? catch.handler);
                    }
                }
            }
        }

        impl Statement {
            pub(crate) fn $name<'a>(
                &'a $($mutable)? self,
                visit: &mut impl FnMut(&'a $($mutable)? Expr),
            ) {
                match self {
                    Self::Let(_, part) | Self::Mutable(_, part) | Self::Do(part) => visit(part),
                    Self::Functions(group) => {
                        group.$iter().for_each(|(_, lambda)| visit(&$($mutable)? lambda.body))
                    }
                    Self::Destructure(matching) => matching.$name(visit),
                }
            }
        }

        impl Match {
            pub(crate) fn $name<'a>(
                &'a $($mutable)? self,
                visit: &mut impl FnMut(&'a $($mutable)? Expr),
            ) {
                visit(&$($mutable)? self.subject);
                self.computations.$iter().for_each(&mut *visit);
                self.cases.$iter().for_each(|case| visit(&$($mutable)? case.body));
                visit(&$($mutable)? self.otherwise);
            }
        }
    };
}

for_each_part!(for_each_part, iter);
for_each_part!(for_each_part_mut, iter_mut, mut);

impl Expr {
    /// This expression and every one inside it, in no particular order.
    pub(crate) fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut pending: SmallVec<[&Self; 32]> = smallvec![self];
        std::iter::from_fn(move || {
            let expr = pending.pop()?;
            expr.for_each_part(&mut |part| pending.push(part));
            Some(expr)
        })
    }

    /// The match that this expression is, or those among its statements.
    pub(crate) fn own_matches(&self) -> impl Iterator<Item = &Match> {
        let (own, statements) = match self {
            Self::Match(matching) => (Some(&**matching), &[][..]),
            Self::Block(statements, _) => (None, &statements[..]),
            _ => (None, &[][..]),
        };
        own.into_iter()
            .chain(statements.iter().filter_map(|statement| match statement {
                Statement::Destructure(matching) => Some(&**matching),
                _ => None,
            }))
    }

    /// Each match in this expression that stands in the source.
    pub(crate) fn written_matches(&self) -> impl Iterator<Item = &Match> {
        self.descendants()
            .flat_map(Self::own_matches)
            .filter(|matching| matching.is_written())
    }

    /// Each mention of a variable.
    pub(crate) fn mentions(&self) -> impl Iterator<Item = Var> {
        self.descendants().filter_map(|expr| match expr {
            Self::Variable(variable) | Self::Read(variable) | Self::Write(variable, _) => {
                Some(*variable)
            }
            _ => None,
        })
    }

    /// Rewrites every expression in this one, innermost first.
    pub(crate) fn rewrite(&mut self, rule: &mut impl FnMut(&mut Self)) {
        deeper(|| self.for_each_part_mut(&mut |part| part.rewrite(rule)));
        rule(self);
    }
}
