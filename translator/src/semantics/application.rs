//! Applications, and the operators and binding operators that stand for them.

use base::deeper;
use funcons::Term;
use ocaml_light::syntax::{Expr, ExprKind, OperatorBinding, Path, Span};

use super::match_failures::unmatched_by;
use super::order::{Operand, right_to_left};
use super::{Activity, Result, Translator};
use crate::erasure::{form, values};
use crate::library::{self, Module, spelling};
use crate::terms::{
    apply, case_match, else_, funcon, function_closure, given, if_true_else, named, null, tuple,
};

impl Translator<'_> {
    /// `E A+`
    pub(super) fn application(
        &mut self,
        function: &Expr,
        arguments: Vec<&Expr>,
        span: Span,
    ) -> Result {
        if let ExprKind::Var(path) = form(function) {
            return self.call_by_name(path, arguments, span);
        }
        let function = self.operand(function)?;
        self.call(function, None, &arguments, span)
    }

    pub(super) fn call_library(
        &mut self,
        module: &str,
        name: &str,
        arguments: Vec<&Expr>,
        span: Span,
    ) -> Result {
        let id = format!("{module}.{name}");
        let function = self.observed(|this| {
            let term = this.library_value(&id);
            Ok(this.locate(term, span))
        })?;
        self.call(function, library::primitive(&id), &arguments, span)
    }

    pub(super) fn call_by_name(
        &mut self,
        path: &Path,
        arguments: Vec<&Expr>,
        span: Span,
    ) -> Result {
        let mut primitive = None;
        if let Some(module) = self.module_of(path) {
            let name = spelling(&path.name);
            match (module, name.as_str(), arguments.as_slice()) {
                (_, "(&&)" | "(&)", [left, right]) => {
                    return Ok(if_true_else(
                        self.evaluate(left)?,
                        self.evaluate(right)?,
                        named("false"),
                    ));
                }
                (_, "(||)" | "(or)", [left, right]) => {
                    return Ok(if_true_else(
                        self.evaluate(left)?,
                        named("true"),
                        self.evaluate(right)?,
                    ));
                }
                (Module::STDLIB, "(|>)", [argument, function])
                | (Module::STDLIB, "(@@)", [function, argument]) => {
                    return self.pipe(function, argument, span);
                }
                // In `raise Failure "…"`, the constructor is not meant as a function.
                (Module::STDLIB, "raise", [exception, ..]) => {
                    if let ExprKind::Construct(constructor, None) = form(exception) {
                        self.bare_constructor(constructor)?;
                    }
                    primitive = library::primitive(&name);
                }
                _ => primitive = library::primitive(&module.qualify(&name)),
            }
        }
        let function = self.observed(|this| Ok(this.value_path(path)))?;
        self.call(function, primitive, &arguments, span)
    }

    /// `A |> F A*` and `F A* @@ A` are `F A* A`.
    fn pipe(&mut self, function: &Expr, argument: &Expr, span: Span) -> Result {
        deeper(|| match form(function) {
            ExprKind::Apply(function, earlier) => {
                self.application(function, values(earlier).chain([argument]).collect(), span)
            }
            _ => self.application(function, vec![argument], span),
        })
    }

    /// Applies a function to one argument after another, having evaluated them from last to first.
    fn call(
        &mut self,
        mut function: Operand,
        primitive: Option<&library::Primitive>,
        arguments: &[&Expr],
        span: Span,
    ) -> Result {
        // Marking every computed argument alike lets the machine make a single call of them all.
        let is_curried_call = primitive.is_none() && arguments.len() > 1;
        for (count, &expr) in (1..).zip(arguments) {
            let argument = self.operand(expr)?;
            let own = primitive.map_or(Activity::Acts, |primitive| primitive.activity_after(count));
            let activity = own.max(function.activity).max(argument.activity);
            let operands = match is_curried_call && !is_immediate(expr) {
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
