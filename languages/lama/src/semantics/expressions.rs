//! Expressions: for their value, for their effect, as conditions, and as references.

use base::deeper;
use funcons::{Span, Term};

use super::terms::{bound, funcon, given, id, sequential};
use super::{Meaning, Translated, Translator, Want, functions};
use crate::ErrorKind;
use crate::syntax::{CONS, Expr, ExprKind, Operator, Scope};

impl<'s> Translator<'s> {
    pub(super) fn value(&mut self, expr: &Expr<'s>) -> Translated {
        self.expression(expr, Want::Value)
    }

    pub(super) fn values(&mut self, exprs: &[Expr<'s>]) -> Translated<Vec<Term>> {
        exprs.iter().map(|expr| self.value(expr)).collect()
    }

    fn operands(&mut self, left: &Expr<'s>, right: &Expr<'s>) -> Translated<[Term; 2]> {
        Ok([self.value(left)?, self.value(right)?])
    }

    pub(super) fn expression(&mut self, expr: &Expr<'s>, want: Want) -> Translated {
        let span = expr.span;
        deeper(|| {
            let term = match (&*expr.kind, want) {
                // The term of a scope may be that of its only step, which keeps its own position.
                (ExprKind::Scope(scope), _) => return self.scope(scope, want, span),
                (ExprKind::If(condition, yes, no), _) => {
                    let condition = self.condition(condition)?;
                    funcon(
                        "if-true-else",
                        [
                            condition,
                            self.scope(yes, want, span)?,
                            self.scope(no, want, span)?,
                        ],
                    )
                }
                (ExprKind::Case(scrutinee, branches), _) => {
                    self.case(scrutinee, branches, want, span)?
                }
                (ExprKind::Name(name), _) => self.name(name, want, span)?,
                (ExprKind::Index(whole, index), Want::Value) => {
                    funcon("lama-element", self.operands(whole, index)?)
                }
                (ExprKind::Index(whole, index), Want::Reference) => {
                    funcon("lama-element-variable", self.operands(whole, index)?)
                }
                (_, Want::Reference) => return Err(ErrorKind::NotAssignable.at(span)),
                (ExprKind::Skip, _) => Term::literal(0),
                (ExprKind::Number(number), _) => Term::literal(number.clone()),
                (ExprKind::String(text), _) => {
                    funcon("lama-string", [Term::literal(text.as_str())])
                }
                (ExprKind::Array(parts), _) => funcon("lama-array", self.values(parts)?),
                (ExprKind::List(parts), _) => funcon(
                    "lama-list",
                    self.values(parts)?.into_iter().chain([Term::literal(0)]),
                ),
                (ExprKind::Sexp(tag, parts), _) => sexp(tag, self.values(parts)?),
                (ExprKind::Function(function), _) => self.function(function)?,
                (ExprKind::Call(function, arguments), _) => self.call(function, arguments)?,
                (ExprKind::Binary(operator, left, right), _) => {
                    self.operation(*operator, left, right, span)?
                }
                (ExprKind::While(condition, body), _) => sequential(
                    vec![self.while_loop(condition, body, span)?],
                    Term::literal(0),
                ),
            };
            Ok(term.at(span))
        })
    }

    /// The term that runs `expr` and gives `null-value`.
    pub(super) fn command(&mut self, expr: &Expr<'s>) -> Translated {
        let term = match &*expr.kind {
            ExprKind::Binary(Operator::Assign, left, right) => funcon(
                "assign",
                [self.expression(left, Want::Reference)?, self.value(right)?],
            ),
            ExprKind::While(condition, body) => self.while_loop(condition, body, expr.span)?,
            _ => funcon("effect", [self.value(expr)?]),
        };
        Ok(term.at(expr.span))
    }

    fn while_loop(&mut self, condition: &Expr<'s>, body: &Scope<'s>, span: Span) -> Translated {
        let condition = self.condition(condition)?;
        Ok(funcon(
            "while-true",
            [
                condition,
                funcon("effect", [self.scope(body, Want::Value, span)?]),
            ],
        ))
    }

    fn name(&self, name: &str, want: Want, span: Span) -> Translated {
        let function = match (self.meaning(name), want) {
            (Some(Meaning::Variable), Want::Value) => return Ok(funcon("assigned", [bound(name)])),
            (Some(Meaning::Variable), Want::Reference) => return Ok(bound(name)),
            (Some(Meaning::Function { .. }), _) => bound(name),
            (None, _) => functions::predefined(name, span)
                .ok_or_else(|| ErrorKind::Unbound(name.into()).at(span))?,
        };
        match want {
            Want::Value => Ok(function),
            Want::Reference => Err(ErrorKind::NotAssignable.at(span)),
        }
    }

    /// The Boolean that says whether `expr` is not 0.
    fn condition(&mut self, expr: &Expr<'s>) -> Translated {
        let value = self.value(expr)?;
        if let [test, yes, no] = value.arguments()
            && value.head() == Some("if-true-else".into())
            && (yes, no) == (&Term::literal(1), &Term::literal(0))
        {
            return Ok(test.clone());
        }
        Ok(funcon(
            "not",
            [funcon("is-equal", [value, Term::literal(0)])],
        ))
    }

    fn operation(
        &mut self,
        operator: Operator,
        left: &Expr<'s>,
        right: &Expr<'s>,
        span: Span,
    ) -> Translated {
        let truth = |test: Term| {
            funcon(
                "if-true-else",
                [test.at(span), Term::literal(1), Term::literal(0)],
            )
        };
        let mut apply = |name| Ok(funcon(name, self.operands(left, right)?));
        Ok(match operator {
            Operator::Add => apply("integer-add")?,
            Operator::Subtract => apply("integer-subtract")?,
            Operator::Multiply => apply("integer-multiply")?,
            Operator::Divide => apply("lama-divide")?,
            Operator::Remainder => apply("lama-remainder")?,
            Operator::Less => truth(apply("integer-is-less")?),
            Operator::LessOrEqual => truth(apply("integer-is-less-or-equal")?),
            Operator::Greater => truth(apply("integer-is-greater")?),
            Operator::GreaterOrEqual => truth(apply("integer-is-greater-or-equal")?),
            Operator::Equal => truth(apply("lama-is-same")?),
            Operator::Unequal => truth(funcon("not", [apply("lama-is-same")?])),
            Operator::And => truth(funcon(
                "and",
                [self.condition(left)?, self.condition(right)?],
            )),
            Operator::Or => truth(funcon(
                "or",
                [self.condition(left)?, self.condition(right)?],
            )),
            Operator::Cons => self.cells(left, right)?,
            Operator::Assign => self.assignment(left, right)?,
        })
    }

    /// A chain of `:` becomes one flat term, however long it is.
    fn cells(&mut self, head: &Expr<'s>, mut tail: &Expr<'s>) -> Translated {
        let mut parts = vec![self.value(head)?];
        while let ExprKind::Binary(Operator::Cons, next, rest) = &*tail.kind {
            parts.push(self.value(next)?);
            tail = rest;
        }
        parts.push(self.value(tail)?);
        Ok(match parts.len() {
            2 => sexp(CONS, parts),
            _ => funcon("lama-list", parts),
        })
    }

    /// An assignment whose value is used.
    fn assignment(&mut self, left: &Expr<'s>, right: &Expr<'s>) -> Translated {
        let (variable, value) = (self.expression(left, Want::Reference)?, self.value(right)?);
        let store = |variable| {
            let assign = funcon("assign", [variable, given()]);
            funcon("give", [value, sequential(vec![assign], given())])
        };
        if matches!(*left.kind, ExprKind::Name(_)) {
            return Ok(store(variable));
        }
        // The left side runs first. No Lama name is spelt like this identifier.
        Ok(funcon(
            "scope",
            [Term::map([(id(":="), variable)]), store(bound(":="))],
        ))
    }
}

fn sexp(tag: &str, parts: impl IntoIterator<Item = Term>) -> Term {
    funcon("variant", [id(tag), funcon("lama-array", parts)])
}
