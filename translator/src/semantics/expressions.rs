//! `evaluate`: one arm for each form of expression.

use base::deeper;
use ocaml_light::syntax::{Direction, Expr, ExprKind, ForLoop, Name, Span};

use super::application::actuals;
use super::constants::sized_integer;
use super::constructors::polymorphic_variant;
use super::order::right_to_left;
use super::{Activity, Result, Translator};
use crate::erasure::form;
use crate::library::spelling;
use crate::runtime::lazy;
use crate::terms::{
    allocate, case_match, effect, else_, funcon, function_closure, given, if_true_else, list,
    named, null, pattern_bind, scope, sequential, throw, tuple, variant,
};

impl Translator<'_> {
    pub(crate) fn evaluate(&mut self, expr: &Expr) -> Result {
        let term = deeper(|| self.expression_rule(expr))?;
        let term = self.locate(term, expr.span);
        Ok(match self.names.elisions(expr.span) {
            0 => term,
            count => self.locate(Self::without_optional(term, count), expr.span),
        })
    }

    fn expression_rule(&mut self, expr: &Expr) -> Result {
        let span = expr.span;
        Ok(match form(expr) {
            ExprKind::Var(path) => match self.location(path, path.span) {
                Some(location) => location,
                None => self.value_path(path),
            },
            ExprKind::Constant(constant) => self.constant(constant, span),
            &ExprKind::SizedInt(width, value) => sized_integer(width, value),
            ExprKind::Annotated(expr, _) | ExprKind::Coerce(expr, _) => self.evaluate(expr)?,

            ExprKind::Tuple(components) => tuple(self.evaluate_sequence(components)?),
            ExprKind::Cons(head, tail) => {
                let parts = self.evaluate_sequence([&**head, tail])?;
                match self.own_cons(head.span) {
                    Some(own) => own.build(tuple(parts)),
                    None => funcon("cons", parts),
                }
            }
            ExprKind::List(elements) => self.list(elements, span)?,
            ExprKind::Array(elements) if elements.is_empty() => funcon("vector", []),
            ExprKind::Array(elements) => {
                funcon("ocaml-light-array", self.evaluate_sequence(elements)?)
            }
            ExprKind::Construct(path, None) => match self.constant_constructor(path) {
                Some(constant) => constant,
                None => function_closure(self.applied_constructor(path, given())?),
            },
            ExprKind::Construct(path, Some(payload)) => {
                let payload = self.evaluate(payload)?;
                self.applied_constructor(path, payload)?
            }
            ExprKind::Variant(name, payload) => {
                let payload = payload.as_ref().map(|payload| self.evaluate(payload));
                polymorphic_variant(name, payload.transpose()?)
            }
            ExprKind::Lazy(body) => self.suspend(body)?,

            ExprKind::Record { base: None, fields } => self.record(fields, span)?,
            ExprKind::Record {
                base: Some(base),
                fields,
            } => self.record_with(base, fields)?,
            ExprKind::Field(record, field) => self.field(record, field)?,
            ExprKind::SetField(record, field, value) => self.set_field(record, field, value)?,

            ExprKind::Apply(function, arguments) => {
                self.application(function, actuals(arguments).collect(), span)?
            }
            ExprKind::Prefix(operator, operand) => {
                self.operation(operator.clone(), [&**operand], span)?
            }
            ExprKind::Infix(left, operator, right) => {
                self.operation(operator.clone(), [&**left, right], span)?
            }
            ExprKind::Index(_, sequence, index) => {
                self.operation(implied("get", span), [&**sequence, index], span)?
            }
            ExprKind::SetIndex(_, sequence, index, value) => {
                self.operation(implied("set", span), [&**sequence, index, value], span)?
            }

            ExprKind::If(condition, yes, no) => if_true_else(
                self.evaluate(condition)?,
                self.evaluate(yes)?,
                no.as_ref()
                    .map_or_else(|| Ok(null()), |no| self.evaluate(no))?,
            ),
            ExprKind::While(condition, body) => {
                self.note(Activity::Acts);
                funcon(
                    "while",
                    [self.evaluate(condition)?, effect(self.evaluate(body)?)],
                )
            }
            ExprKind::For(for_loop) => self.for_loop(for_loop)?,
            ExprKind::Sequence(steps) => {
                let steps = steps.iter().map(|step| self.evaluate(step));
                let mut steps = steps.collect::<Result<Vec<_>>>()?;
                let last = steps.pop().unwrap_or_else(null);
                sequential(steps.into_iter().map(effect), last)
            }
            ExprKind::Assert(condition) => {
                self.note(Activity::Acts);
                let failure = self.located_exception("ocaml-light-assert-failure", span);
                else_(
                    [funcon("check-true", [self.evaluate(condition)?])],
                    throw(failure),
                )
            }

            ExprKind::Match(subject, cases) => self.match_with(subject, cases, span)?,
            ExprKind::Function(cases) => self.function(cases, span)?,
            ExprKind::Fun(parameters, body) => self.fun(parameters, body)?,
            ExprKind::Try(body, cases) => self.try_with(body, cases)?,
            ExprKind::Unreachable => self.match_failure(span, None),

            ExprKind::Let(definition, body) => scope(
                self.define_local_values(definition, span)?,
                self.evaluate(body)?,
            ),
            ExprKind::LetOperator(bindings, body) => self.let_operator(bindings, body)?,
            ExprKind::LetException(definition, body) => scope(
                self.titled(None, |this| this.define_exception(definition, span))?,
                self.evaluate(body)?,
            ),
            ExprKind::LetModule(item, body) => {
                self.depth += 1;
                let module = self.titled(None, |this| this.define_module(item));
                self.depth -= 1;
                module?
                    .into_iter()
                    .fold(self.evaluate(body)?, |body, module| scope(module, body))
            }
            ExprKind::Open(_, body) => self.evaluate(body)?,
            _ => return Err(self.untranslatable(span)),
        })
    }

    /// `[ E ; … ]`
    fn list(&mut self, elements: &[Expr], span: Span) -> Result {
        let places = Vec::from_iter(elements.iter().map(|element| element.span));
        if self.is_plain_list(&places, span) {
            return Ok(match elements {
                [] => named("nil"),
                _ => list(self.evaluate_sequence(elements)?),
            });
        }
        let heads = elements.iter().map(|element| self.evaluate(element));
        let heads = heads.collect::<Result<Vec<_>>>()?;
        let pair = |head, tail| funcon("right-to-left", [head, tail]);
        Ok(
            self.cells(&places, heads, span, |own, head, tail| match own {
                Some(own) => own.build(tuple([pair(head, tail)])),
                None => funcon("cons", [pair(head, tail)]),
            }),
        )
    }

    fn for_loop(&mut self, for_loop: &ForLoop) -> Result {
        let (first, last) = (
            self.operand(&for_loop.first)?,
            self.operand(&for_loop.last)?,
        );
        let counts = match for_loop.direction {
            Direction::Up => funcon("integer-sequence", [first.term, last.term]),
            Direction::Down => funcon(
                "reverse",
                [funcon("integer-sequence", right_to_left([last, first]))],
            ),
        };
        let counter = match &for_loop.variable {
            Some(name) => pattern_bind(&spelling(&name.text)),
            None => named("pattern-any"),
        };
        let body = self.evaluate(&for_loop.body)?;
        Ok(effect(funcon(
            "left-to-right-map",
            [case_match(counter, body), counts],
        )))
    }

    /// `lazy E`
    fn suspend(&mut self, body: &Expr) -> Result {
        let state = match form(body) {
            ExprKind::Constant(_) => variant(lazy::FORCED, self.evaluate(body)?),
            _ => variant(
                lazy::DELAYED,
                function_closure(self.delayed(|this| this.evaluate(body))?),
            ),
        };
        Ok(variant(lazy::TAG, allocate(state)))
    }
}

fn implied(name: &str, span: Span) -> Name {
    let text = name.to_owned();
    Name { text, span }
}
