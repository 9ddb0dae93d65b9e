//! Applications, and the operators and binding operators that stand for them.

use base::deeper;
use funcons::Term;
use ocaml_light::syntax::{Argument, Expr, ExprKind, Name, OperatorBinding, Path, Span};

use super::labels::Actual;
use super::match_failures::unmatched_by;
use super::order::{Operand, right_to_left};
use super::{Activity, Result, Translator};
use crate::erasure::form;
use crate::library;
use crate::terms::{
    apply, case_match, else_, funcon, function_closure, given, if_true_else, named, null, tuple,
};

impl Translator<'_> {
    /// `E A+`
    pub(super) fn application(
        &mut self,
        function: &Expr,
        arguments: Vec<Actual>,
        span: Span,
    ) -> Result {
        if let ExprKind::Var(path) = form(function) {
            return self.call_by_name(path, arguments, span);
        }
        let function = self.operand(function)?;
        self.call(function, None, &self.arrange(arguments, span), span)
    }

    /// An operator, or the `get` or `set` that indexing stands for, and its operands.
    pub(super) fn operation<const N: usize>(
        &mut self,
        name: Name,
        operands: [&Expr; N],
        span: Span,
    ) -> Result {
        self.call_by_name(&name.into(), operands.map(Actual::Plain).into(), span)
    }

    fn call_by_name(&mut self, path: &Path, arguments: Vec<Actual>, span: Span) -> Result {
        use Actual::Plain;
        let id = self.library_id(path).unwrap_or_default();
        let is_external = self.module_of(path).is_none();
        match (id.as_str(), arguments.as_slice()) {
            ("(&&)" | "(&)" | "Bool.(&&)", [Plain(left), Plain(right)]) => {
                return Ok(if_true_else(
                    self.evaluate(left)?,
                    self.evaluate(right)?,
                    named("false"),
                ));
            }
            ("(||)" | "(or)" | "Bool.(||)", [Plain(left), Plain(right)]) => {
                return Ok(if_true_else(
                    self.evaluate(left)?,
                    named("true"),
                    self.evaluate(right)?,
                ));
            }
            ("(|>)", &[Plain(argument), Plain(function)])
            | ("(@@)", &[Plain(function), Plain(argument)])
                if !is_external =>
            {
                return self.pipe(function, argument, span);
            }
            // In `raise Failure "…"`, the constructor is not meant as a function.
            ("raise", [Plain(exception), ..]) => {
                if let ExprKind::Construct(constructor, None) = form(exception) {
                    self.bare_constructor(constructor)?;
                }
            }
            _ => {}
        }
        let function = self.observed(|this| {
            Ok(this
                .location(path, span)
                .unwrap_or_else(|| this.value_path(path)))
        })?;
        self.call(
            function,
            library::primitive(&id),
            &self.arrange(arguments, span),
            span,
        )
    }

    /// `A |> F A*` and `F A* @@ A` are `F A* A`, unless labels have a say in either part.
    fn pipe(&mut self, function: &Expr, argument: &Expr, span: Span) -> Result {
        let is_in_turn = |span| self.names.arrangement(span).is_none();
        let is_plain = is_in_turn(span) && is_in_turn(function.span);
        let last = Actual::Plain(argument);
        deeper(|| match form(function) {
            ExprKind::Apply(function, earlier) if is_plain => {
                self.application(function, actuals(earlier).chain([last]).collect(), span)
            }
            _ => self.application(function, vec![last], span),
        })
    }

    /// Applies a function to one argument after another, having evaluated them from last to first.
    pub(super) fn call(
        &mut self,
        mut function: Operand,
        primitive: Option<&library::Primitive>,
        arguments: &[Actual],
        span: Span,
    ) -> Result {
        if let Some(gap) = arguments.iter().position(Actual::is_omitted) {
            return self.partial_call(function, arguments, gap, span);
        }
        // Marking every computed argument alike lets the machine make a single call of them all.
        let is_curried_call = primitive.is_none() && arguments.len() > 1;
        for (count, &actual) in (1..).zip(arguments) {
            let argument = self.actual(actual)?;
            let own = primitive.map_or(Activity::Acts, |primitive| primitive.activity_after(count));
            let activity = own.max(function.activity).max(argument.activity);
            let operands = match is_curried_call && !actual.written().is_none_or(is_immediate) {
                true => vec![funcon("right-to-left", [function.term, argument.term])],
                false => right_to_left([function, argument]),
            };
            let term = self.locate(funcon("apply", operands), span);
            function = Operand { term, activity };
        }
        self.note(function.activity);
        Ok(function.term)
    }

    /// `let* P1 = E1 and* P2 = E2 in E` is `(let*) ((and*) E1 E2) (fun (P1, P2) -> E)`.
    pub(super) fn let_operator(&mut self, bindings: &[OperatorBinding], body: &Expr) -> Result {
        let Some((first, others)) = bindings.split_first() else {
            return Ok(null());
        };
        self.note(Activity::Acts);
        let mut value = self.evaluate(&first.binding.value)?;
        let mut pattern = self.evaluate_pattern(&first.binding.pattern)?;
        for other in others {
            let pair = self.binding_operator(other, value);
            value = apply(pair, self.evaluate(&other.binding.value)?);
            pattern = tuple([pattern, self.evaluate_pattern(&other.binding.pattern)?]);
        }
        let bind = self.binding_operator(first, value);
        let can_miss = (bindings.iter()).any(|each| unmatched_by(&each.binding.pattern).is_some());
        let continuation = self.delayed(|this| {
            let case = case_match(pattern, this.evaluate(body)?);
            Ok(function_closure(else_(
                [case],
                this.match_failure(body.span, can_miss.then(given)),
            )))
        })?;
        Ok(apply(bind, continuation))
    }

    fn binding_operator(&mut self, binding: &OperatorBinding, operand: Term) -> Term {
        let operator = self.value_path(&binding.operator.clone().into());
        self.locate(apply(operator, operand), binding.binding.span)
    }
}

pub(super) fn actuals(arguments: &[Argument]) -> impl Iterator<Item = Actual<'_>> {
    arguments
        .iter()
        .map(|each| Actual::of(&each.label, &each.value))
}

/// Whether an expression is a name, a constant or a function.
fn is_immediate(expr: &Expr) -> bool {
    match form(expr) {
        ExprKind::List(elements) => elements.is_empty(),
        kind => matches!(
            kind,
            ExprKind::Var(_)
                | ExprKind::Constant(_)
                | ExprKind::Construct(_, None)
                | ExprKind::Fun(..)
                | ExprKind::Function(_)
        ),
    }
}
