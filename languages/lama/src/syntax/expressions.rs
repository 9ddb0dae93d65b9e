//! The grammar of expressions. Chains of operators and of `elif` are read by loops, so that only
//! true nesting counts towards the limit.

use funcons::Span;

use super::lexer::Token;
use super::parser::{Parsed, Parser};
use super::{Expr, ExprKind, Grouping, Operator, Scope};
use crate::ErrorKind;

impl<'s> Parser<'s> {
    /// A sequence of operations.
    fn expression(&mut self) -> Parsed<Expr<'s>> {
        let start = self.span;
        Ok(match <[_; 1]>::try_from(self.steps()?) {
            Ok([only]) => only,
            Err(steps) => {
                let scope = Scope {
                    definitions: Vec::new(),
                    steps,
                };
                Expr::new(ExprKind::Scope(scope), self.since(start))
            }
        })
    }

    /// Operands between infix operators.
    pub(super) fn operation(&mut self) -> Parsed<Expr<'s>> {
        let mut waiting: Vec<(Expr, Operator)> = Vec::new();
        loop {
            let mut right = self.nested(Self::operand)?;
            let next = Operator::ALL
                .into_iter()
                .find(|operator| self.sees(operator.notation().0));
            while let Some((left, operator)) =
                waiting.pop_if(|(_, earlier)| goes_first(*earlier, next))
            {
                let (_, precedence, grouping) = operator.notation();
                if grouping == Grouping::Neither
                    && next.is_some_and(|next| next.notation().1 == precedence)
                {
                    let problem = "comparisons cannot be chained without brackets";
                    return Err(ErrorKind::Syntax(problem.into()).at(self.span));
                }
                let span = self.since(left.span);
                right = Expr::new(ExprKind::Binary(operator, left, right), span);
            }
            let Some(next) = next else { return Ok(right) };
            self.advance()?;
            waiting.push((right, next));
        }
    }

    fn operand(&mut self) -> Parsed<Expr<'s>> {
        let start = self.span;
        if self.accept("-")? {
            let zero = Expr::new(ExprKind::Number(0.into()), start);
            let negated = ExprKind::Binary(Operator::Subtract, zero, self.nested(Self::operand)?);
            return Ok(Expr::new(negated, self.since(start)));
        }
        let mut operand = Expr::new(self.primary()?, self.since(start));
        loop {
            let kind = if self.sees("(") {
                ExprKind::Call(operand, self.arguments(Self::expression)?)
            } else if self.accept("[")? {
                ExprKind::Index(operand, self.expression_before("]")?)
            } else if self.accept(".")? {
                let name = self.name()?;
                let mut arguments = self.arguments(Self::expression)?;
                arguments.insert(0, operand);
                ExprKind::Call(Expr::new(ExprKind::Name(name.text), name.span), arguments)
            } else {
                return Ok(operand);
            };
            operand = Expr::new(kind, self.since(start));
        }
    }

    fn primary(&mut self) -> Parsed<ExprKind<'s>> {
        let (token, start) = (self.token.clone(), self.span);
        let rest: fn(&mut Self, Span) -> Parsed<ExprKind<'s>> = match token {
            Token::Number(number) => return self.advance().map(|()| ExprKind::Number(number)),
            Token::String(text) => return self.advance().map(|()| ExprKind::String(text)),
            Token::Name(name) => return self.advance().map(|()| ExprKind::Name(name)),
            Token::Tag(tag) => {
                self.advance()?;
                return Ok(ExprKind::Sexp(tag, self.arguments(Self::expression)?));
            }
            Token::Fixed("skip") => |_, _| Ok(ExprKind::Skip),
            Token::Fixed("true") => |_, _| Ok(ExprKind::Number(1.into())),
            Token::Fixed("false") => |_, _| Ok(ExprKind::Number(0.into())),
            Token::Fixed("(") => |this, _| this.scope_before(")").map(ExprKind::Scope),
            Token::Fixed("[") => |this, _| this.items(Self::expression, "]").map(ExprKind::Array),
            Token::Fixed("{") => |this, _| this.items(Self::expression, "}").map(ExprKind::List),
            Token::Fixed("fun") => |this, start| this.function(start).map(ExprKind::Function),
            Token::Fixed("if") => |this, _| this.conditional(),
            Token::Fixed("case") => |this, _| this.case(),
            Token::Fixed("while") => |this, _| this.while_loop(),
            Token::Fixed("do") => Self::do_loop,
            Token::Fixed("for") => Self::for_loop,
            _ => return Err(self.expected("an expression")),
        };
        self.advance()?;
        rest(self, start)
    }

    fn expression_before(&mut self, closer: &str) -> Parsed<Expr<'s>> {
        let expression = self.expression()?;
        self.expect(closer).map(|()| expression)
    }

    fn scope_before(&mut self, closer: &str) -> Parsed<Scope<'s>> {
        let scope = self.scope()?;
        self.expect(closer).map(|()| scope)
    }

    /// A scope that must not be left blank.
    fn branch(&mut self) -> Parsed<Scope<'s>> {
        let scope = self.scope()?;
        if scope.definitions.is_empty() && scope.steps.is_empty() {
            return Err(self.expected("an expression"));
        }
        Ok(scope)
    }

    fn conditional(&mut self) -> Parsed<ExprKind<'s>> {
        let (condition, yes) = (self.expression_before("then")?, self.branch()?);
        let mut others = Vec::new();
        while self.accept("elif")? {
            others.push((self.expression_before("then")?, self.branch()?));
        }
        let mut no = if self.accept("else")? {
            self.branch()?
        } else {
            Scope::default()
        };
        self.expect("fi")?;
        for (condition, yes) in others.into_iter().rev() {
            let span = self.since(condition.span);
            no = Expr::new(ExprKind::If(condition, yes, no), span).into();
        }
        Ok(ExprKind::If(condition, yes, no))
    }

    fn case(&mut self) -> Parsed<ExprKind<'s>> {
        let scrutinee = self.expression_before("of")?;
        let mut branches = Vec::new();
        loop {
            let pattern = self.pattern()?;
            self.expect("->")?;
            branches.push((pattern, self.branch()?));
            if self.accept("esac")? {
                return Ok(ExprKind::Case(scrutinee, branches));
            }
            if !self.accept("|")? {
                return Err(self.expected("`|` or `esac`"));
            }
        }
    }

    fn while_loop(&mut self) -> Parsed<ExprKind<'s>> {
        Ok(ExprKind::While(
            self.expression_before("do")?,
            self.scope_before("od")?,
        ))
    }

    /// `do s while c od` is `while (s; c) do skip od`, so `c` sees the definitions of `s`.
    fn do_loop(&mut self, start: Span) -> Parsed<ExprKind<'s>> {
        let mut body = self.scope_before("while")?;
        body.steps.push(self.expression_before("od")?);
        let condition = Expr::new(ExprKind::Scope(body), self.since(start));
        Ok(ExprKind::While(condition, Scope::default()))
    }

    /// `for i, c, n do s od` is `(i; while c do (s); n od)`.
    fn for_loop(&mut self, start: Span) -> Parsed<ExprKind<'s>> {
        let mut whole = self.scope_before(",")?;
        let condition = self.expression_before(",")?;
        let next = self.expression_before("do")?;
        let body = ExprKind::Scope(self.scope_before("od")?);
        let span = self.since(start);
        let mut round = Scope::from(Expr::new(body, span));
        round.steps.push(next);
        whole
            .steps
            .push(Expr::new(ExprKind::While(condition, round), span));
        Ok(ExprKind::Scope(whole))
    }
}

/// Whether the operand between two operators belongs to the earlier one.
fn goes_first(earlier: Operator, next: Option<Operator>) -> bool {
    let (_, precedence, grouping) = earlier.notation();
    next.map(|next| next.notation().1)
        .is_none_or(|next| precedence > next || precedence == next && grouping != Grouping::Right)
}
