//! One arm for each form of expression.

use super::annotations::arrow_head;
use super::application::{Callee, Operand};
use super::cases::{Clause, Clauses};
use super::checker::Checker;
use super::constructors::{NIL, constructor_name};
use super::expectation::{Expected, Reason};
use super::mismatch::Culprit;
use super::names::Written;
use crate::Span;
use crate::tree::{
    Case, Coercion, Constant, Expr, ExprKind, ForLoop, Indexed, Label, Name, Parameter, Type, Width,
};
use crate::types::{Declared, Head, Identity, Ty, predefined};

impl<'c> Checker<'c> {
    pub(super) fn infer(&mut self, expression: &'c Expr) -> Ty {
        let ty = self.types.variable();
        self.check(expression, ty.into());
        ty
    }

    pub(super) fn check(&mut self, expression: &'c Expr, expected: Expected<'c>) {
        let earlier = self.matches.len();
        self.at(expression.span, |this| {
            match this.expression_rule(expression, expected) {
                Some(found) => this.expect(found, expected, Culprit::Expr(expression)),
                None => this.note_type(expression.span, expected.ty),
            }
        });
        if self.types.has_empty_variant {
            self.analyse_early(earlier);
        }
    }

    /// Checks an expression against a type without parameters, for the reason given.
    fn check_basic(&mut self, expression: &'c Expr, declared: Declared, reason: Reason<'c>) {
        let ty = self.basic(declared);
        self.check(expression, Expected::because(ty, reason));
    }

    /// Gives the type of an expression, unless it has checked it against `expected` already.
    fn expression_rule(&mut self, expression: &'c Expr, expected: Expected<'c>) -> Option<Ty> {
        use ExprKind::*;
        let span = expression.span;
        self.is_expansive |= matches!(
            expression.kind,
            SetField(..) | While(..) | For(_) | Try(..) | LetOperator(..) | LetException(..)
        );
        match &expression.kind {
            Var(path) => return Some(self.variable(path.into())),
            Constant(constant) => match constructor_name(constant) {
                Some(name) => self.construct(Written::bare(name, span), None, expression, expected),
                None => return Some(self.literal(constant, expression, expected.ty)),
            },
            &SizedInt(width, _) => return Some(self.sized_type(width)),
            Construct(path, argument) => {
                self.construct(path.into(), argument.as_deref(), expression, expected);
            }
            Variant(name, argument) => {
                return Some(self.tag(name, argument.as_deref(), expected.ty));
            }
            Tuple(parts) => {
                let types = self.parts(
                    Head::Tuple,
                    parts.len(),
                    expected,
                    Culprit::Expr(expression),
                );
                for (part, ty) in parts.iter().zip(types) {
                    self.check(part, expected.part(ty));
                }
            }
            Cons(head, tail) => {
                let rest = self.cell(head, expression, expected);
                self.argument(tail, rest);
            }
            List(elements) => {
                self.suspicions.note_list(elements, span);
                let cell = |rest, element| self.cell(element, expression, rest);
                let rest = elements.iter().fold(expected, cell);
                self.construct(Written::bare(NIL, span), None, expression, rest);
            }
            Array(elements) => {
                self.suspicions.note_list(elements, span);
                self.is_expansive |= !elements.is_empty();
                let array = Head::Named(predefined::ARRAY);
                let ty = self.parts(array, 1, expected, Culprit::Expr(expression))[0];
                // All the elements must agree, even on what the expected type leaves open.
                (elements.iter()).for_each(|element| self.check(element, expected.part(ty)));
            }
            Lazy(body) => {
                let lazy = Head::Named(predefined::LAZY);
                let ty = self.parts(lazy, 1, expected, Culprit::Expr(expression))[0];
                self.check(body, expected.part(ty));
            }

            Record { base, fields } => self.record(base.as_deref(), fields, expression, expected),
            Field(record, field) => return Some(self.field(record, field)),
            SetField(record, field, value) => {
                self.set_field(record, field, value, span);
                return Some(self.basic(predefined::UNIT));
            }

            Apply(function, arguments) => {
                let operands = arguments
                    .iter()
                    .map(|each| Operand::new(&each.label, &each.value));
                return Some(self.application(Callee::of(function), operands.collect(), span));
            }
            Prefix(operator, operand) => return Some(self.operator(operator, [&**operand], span)),
            Infix(left, operator, right) => {
                self.suspicions.note_infix(left, operator, right);
                return Some(self.operator(operator, [&**left, right], span));
            }
            Index(indexed, sequence, index) => {
                return Some(self.index(*indexed, "get", [&**sequence, index], expression));
            }
            SetIndex(indexed, sequence, index, value) => {
                return Some(self.index(*indexed, "set", [&**sequence, index, value], expression));
            }

            If(condition, yes, no) => {
                self.apart(|this| this.condition(condition, "the condition of `if`"));
                let Some(no) = no else {
                    self.check_basic(yes, predefined::UNIT, Reason::NoElse);
                    return Some(self.basic(predefined::UNIT));
                };
                self.check(yes, expected);
                self.check(no, expected);
            }
            While(condition, body) => {
                self.condition(condition, "the condition of `while`");
                self.infer(body);
                return Some(self.basic(predefined::UNIT));
            }
            For(each) => return Some(self.for_loop(each)),
            Sequence(steps) => {
                let (last, earlier) = steps.split_last()?;
                self.apart(|this| earlier.iter().for_each(|step| _ = this.infer(step)));
                self.check(last, expected);
            }
            Assert(condition) => {
                self.condition(condition, "the argument of `assert`");
                return (!is_false(condition)).then(|| self.basic(predefined::UNIT));
            }

            Match(subject, cases) => {
                let scheme = self.infer_scheme(subject);
                let clauses = Clauses::new(scheme, Reason::Subject(subject.span), span);
                self.cases(cases, clauses, expected);
            }
            Try(body, cases) => {
                self.check(body, expected);
                let reason = Reason::Rule("what `try` catches");
                let clauses = Clauses::new(self.basic(predefined::EXN), reason, span);
                self.cases(cases, clauses.partial(), expected);
            }
            Function(cases) => _ = self.apart(|this| this.function(cases, expression, expected)),
            Fun(parameters, body) => {
                self.apart(|this| {
                    this.locally(|this| this.fun(parameters, body, expression, expected))
                });
            }
            Unreachable => {}

            Let(definition, body) => self.let_in(definition, body, span, expected),
            LetOperator(bindings, body) => return Some(self.let_operator(bindings, body, span)),
            LetException(definition, body) => self.locally(|this| {
                this.define_exception(definition, Identity::Local);
                this.check(body, expected);
            }),
            Open(module, body) => self.locally(|this| {
                this.open(module);
                this.check(body, expected);
            }),
            LetModule(item, body) => self.let_module(item, body, expected),
            NewType(name, body) => {
                let names = std::slice::from_ref(name);
                return Some(self.with_abstract_types(names, |this| this.infer(body)).1);
            }
            Annotated(inner, written) => return Some(self.annotated(inner, written)),
            Coerce(inner, coercion) => return Some(self.coerce(inner, coercion, expression)),
        }
        None
    }

    pub(super) fn condition(&mut self, condition: &'c Expr, role: &'static str) {
        self.check_basic(condition, predefined::BOOL, Reason::Rule(role));
    }

    pub(super) fn variable(&mut self, written: Written) -> Ty {
        let scheme = self.value(written);
        if self.types.inline_record(scheme).is_some() {
            let message = "an inline record cannot be used apart from its constructor";
            self.error(written.span, message);
        }
        let ty = self.types.instantiate(scheme);
        self.note_type(written.span, ty);
        ty
    }

    pub(super) fn literal_type(&mut self, constant: &Constant) -> Ty {
        self.basic(match constant {
            Constant::Int(_) => predefined::INT,
            Constant::Float(_) => predefined::FLOAT,
            Constant::Char(_) => predefined::CHAR,
            Constant::String(_) => predefined::STRING,
            Constant::Bool(_) => predefined::BOOL,
            Constant::Unit => predefined::UNIT,
        })
    }

    pub(super) fn sized_type(&mut self, width: Width) -> Ty {
        self.basic(match width {
            Width::Int32 => predefined::INT32,
            Width::Int64 => predefined::INT64,
            Width::Nativeint => predefined::NATIVEINT,
        })
    }

    fn literal(&mut self, constant: &Constant, whole: &Expr, expected: Ty) -> Ty {
        match constant {
            Constant::String(text) if self.is_format(expected) => self.format(text, whole.span),
            _ => self.literal_type(constant),
        }
    }

    /// The parts that `expected` must have, where something built by `head` is found.
    pub(super) fn parts(
        &mut self,
        head: Head,
        count: usize,
        expected: Expected<'c>,
        culprit: Culprit<'c>,
    ) -> Vec<Ty> {
        let known = self.types.parts_of(expected.ty, &head);
        if let Some(parts) = known.filter(|parts| parts.len() == count) {
            return parts.to_vec();
        }
        let parts = self.types.variables(count);
        let found = self.types.build(head, &parts);
        self.expect(found, expected, culprit);
        parts
    }

    fn operator<const N: usize>(
        &mut self,
        operator: &'c Name,
        operands: [&'c Expr; N],
        whole: Span,
    ) -> Ty {
        let callee = Callee::Named(Written::bare(&operator.text, operator.span));
        self.application(callee, operands.map(Operand::plain).into(), whole)
    }

    fn index<const N: usize>(
        &mut self,
        indexed: Indexed,
        name: &'static str,
        operands: [&'c Expr; N],
        whole: &Expr,
    ) -> Ty {
        let module = match indexed {
            Indexed::Array => "Array",
            Indexed::String => "String",
        };
        let callee = Callee::Implied(module, name, whole.span);
        self.application(callee, operands.map(Operand::plain).into(), whole.span)
    }

    fn for_loop(&mut self, each: &'c ForLoop) -> Ty {
        for bound in [&each.first, &each.last] {
            self.check_basic(bound, predefined::INT, Reason::Rule("a bound of `for`"));
        }
        self.locally(|this| {
            if let Some(name) = &each.variable {
                let ty = this.at(name.span, |this| this.basic(predefined::INT));
                this.bind(&[super::patterns::Bound { name, ty }]);
            }
            this.infer(&each.body);
        });
        self.basic(predefined::UNIT)
    }

    /// The parameter and the result that a function is expected to have.
    fn signature_of(
        &mut self,
        label: &Label,
        whole: &'c Expr,
        expected: Expected<'c>,
    ) -> (Ty, Expected<'c>) {
        let ty = self.types.instantiate(expected.ty);
        let instance = Expected { ty, ..expected };
        let parts = self.parts(arrow_head(label), 2, instance, Culprit::Expr(whole));
        (parts[0], expected.part(parts[1]))
    }

    fn function(&mut self, cases: &'c [Case], whole: &'c Expr, expected: Expected<'c>) {
        let (parameter, result) = self.signature_of(&Label::None, whole, expected);
        self.cases(
            cases,
            Clauses::new(parameter, Reason::None, whole.span),
            result,
        );
    }

    fn fun(
        &mut self,
        parameters: &'c [Parameter],
        body: &'c Expr,
        whole: &'c Expr,
        mut expected: Expected<'c>,
    ) {
        for parameter in parameters {
            let (mut ty, result) = self.signature_of(&parameter.label, whole, expected);
            if parameter.label.is_optional() && parameter.default.is_none() {
                ty = self.option(ty);
            }
            let clauses = Clauses::new(ty, Reason::None, parameter.function_span);
            let variables = self.patterns(&[Clause::plain(&parameter.pattern)], clauses);
            if let Some(default) = &parameter.default {
                self.check(default, ty.into());
            }
            self.bind(&variables.concat());
            expected = result;
        }
        self.check(body, expected);
    }

    pub(super) fn annotated(&mut self, inner: &'c Expr, written: &Type) -> Ty {
        let ty = self.annotation(written);
        self.argument(
            inner,
            Expected::because(ty, Reason::Annotation(written.span)),
        );
        self.types.instantiate(ty)
    }

    fn coerce(&mut self, inner: &'c Expr, coercion: &Coercion, whole: &Expr) -> Ty {
        let target = self.annotation(&coercion.to);
        let to = self.types.instantiate(target);
        let from = match &coercion.from {
            Some(from) => self.annotated(inner, from),
            None => {
                let found = self.infer(inner);
                if !self.types.flexible_parts(&[found, to]).is_empty() {
                    let reason = Reason::Annotation(coercion.to.span);
                    let expected = Expected::because(self.types.any_subtype(to), reason);
                    self.expect(found, expected, Culprit::Expr(inner));
                    return to;
                }
                found
            }
        };
        if self.types.subtype(from, to).is_err() {
            let [from, to] = self.show_together([from, to]);
            self.error(whole.span, format!("`{from}` is not a subtype of `{to}`"));
        }
        self.types.instantiate(target)
    }
}

fn is_false(mut expression: &Expr) -> bool {
    while let ExprKind::Annotated(inner, _) | ExprKind::Coerce(inner, _) = &expression.kind {
        expression = inner;
    }
    expression.kind == ExprKind::Constant(Constant::Bool(false))
}
