//! Visits every pattern of a program with the declarations in scope there.
//!
//! Each expression is visited with its type, so that an annotation on a parameter, a function or
//! the subject of a match reaches the patterns.

use base::deeper;

use super::{
    Finding,
    lowering::{Lowering, Outcome},
    pat::{Arm, PatId, Pats},
    scope::{Meaning, Namespace, Scope},
    types::{Head, Ty},
    usefulness::Match,
};
use crate::{
    Span,
    traversal::Tree,
    tree::{
        Case, Expr, ExprKind, ItemKind, LetDefinition, OperatorBinding, Parameter, Path, Program,
    },
};

type Variables<'p> = Vec<(&'p str, Ty)>;

pub(super) fn findings(program: &Program) -> Vec<Finding> {
    let mut walk = Walk {
        scope: Scope::with_library(),
        findings: Vec::new(),
    };
    for item in &program.items {
        match &item.kind {
            ItemKind::Let(definition) => walk.definition(definition, None),
            ItemKind::Expr(expression) => walk.visit_all([expression]),
            _ => walk.scope.declare(item),
        }
    }
    walk.findings
}

struct Walk {
    scope: Scope,
    findings: Vec<Finding>,
}

impl Walk {
    /// Visits expressions of unknown types.
    fn visit_all<'e>(&mut self, expressions: impl IntoIterator<Item = &'e Expr>) {
        for expression in expressions {
            self.infer(expression);
        }
    }

    fn infer(&mut self, expression: &Expr) -> Ty {
        let ty = self.scope.types.unknown();
        self.visit(expression, ty);
        ty
    }

    fn visit(&mut self, expression: &Expr, ty: Ty) {
        let outer = self.scope.depth();
        deeper(|| self.visit_parts(expression, ty));
        self.scope.leave(outer);
    }

    fn visit_parts(&mut self, expression: &Expr, ty: Ty) {
        use ExprKind::*;
        let span = expression.span;
        match &expression.kind {
            Var(path) => self.variable(path, ty),
            Field(record, field) => self.field(record, field, ty),
            Tuple(parts) => {
                let types = self.scope.types.arguments(ty, Head::Tuple, parts.len());
                for (part, ty) in parts.iter().zip(types) {
                    self.visit(part, ty);
                }
            }
            For(each) => {
                self.visit_all([&each.first, &each.last]);
                let counter = self.primitive(Head::Int);
                self.bind(each.variable.iter().map(|name| (&*name.text, counter)));
                self.visit_all([&each.body]);
            }
            Match(subject, cases) => {
                let subject = self.infer(subject);
                let exception = self.primitive(Head::Exception);
                let mut variables = vec![Vec::new(); cases.len()];
                self.cases(cases, subject, Outcome::Value, span, true, &mut variables);
                self.cases(
                    cases,
                    exception,
                    Outcome::Exception,
                    span,
                    false,
                    &mut variables,
                );
                self.bodies(cases, variables, ty);
            }
            Try(body, cases) => {
                self.visit(body, ty);
                let exception = self.primitive(Head::Exception);
                let mut variables = vec![Vec::new(); cases.len()];
                self.cases(
                    cases,
                    exception,
                    Outcome::Value,
                    span,
                    false,
                    &mut variables,
                );
                self.bodies(cases, variables, ty);
            }
            Function(cases) => {
                let arrow = self.scope.types.arguments(ty, Head::Arrow, 2);
                let mut variables = vec![Vec::new(); cases.len()];
                self.cases(cases, arrow[0], Outcome::Value, span, true, &mut variables);
                self.bodies(cases, variables, arrow[1]);
            }
            Fun(parameters, body) => {
                let result = parameters
                    .iter()
                    .fold(ty, |ty, each| self.parameter(each, ty));
                self.visit(body, result);
            }
            Let(definition, body) => {
                self.definition(definition, Some(span));
                self.visit(body, ty);
            }
            LetOperator(bindings, body) => {
                self.operator_bindings(bindings, span);
                self.visit_all([&**body]);
            }
            LetException(definition, body) => {
                self.scope.declare_exception(definition);
                self.visit(body, ty);
            }
            Open(module, body) => {
                self.scope.open(module);
                self.visit(body, ty);
            }
            Annotated(inner, annotation) => {
                self.scope.annotate(ty, annotation);
                self.visit(inner, ty);
            }
            Coerce(inner, coercion) => {
                self.scope.annotate(ty, &coercion.to);
                self.visit_all([&**inner]);
            }
            _ => expression.for_each_child(|child| _ = self.infer(child)),
        }
    }

    fn primitive(&mut self, head: Head) -> Ty {
        let ty = self.scope.types.unknown();
        self.scope.types.arguments(ty, head, 0);
        ty
    }

    fn bind<'p>(&mut self, variables: impl IntoIterator<Item = (&'p str, Ty)>) {
        for (name, ty) in variables {
            self.scope
                .bind(Namespace::Variable, name, Meaning::Variable(ty));
        }
    }

    fn latest(&self, namespace: Namespace, path: &Path) -> Option<Meaning> {
        self.scope
            .meanings(namespace, &path.modules, &path.name)
            .next()
    }

    fn variable(&mut self, path: &Path, ty: Ty) {
        if let Some(Meaning::Variable(known)) = self.latest(Namespace::Variable, path) {
            self.scope.types.unify(ty, known);
        }
    }

    fn field(&mut self, record: &Expr, field: &Path, ty: Ty) {
        let record = self.infer(record);
        let member = match (
            self.scope.types.head(record),
            self.latest(Namespace::Field, field),
        ) {
            (Some(Head::Declared(declared)), _) => {
                Some(declared).zip(self.scope.index(declared, &field.name))
            }
            (_, Some(Meaning::Member(declared, index))) => Some((declared, index)),
            _ => None,
        };
        if let Some((declared, index)) = member
            && let Some(known) = self.scope.types.member(record, declared, index)
        {
            self.scope.types.unify(ty, known);
        }
    }

    /// Checks the cases for one outcome, and adds to the variables of each.
    fn cases<'p>(
        &mut self,
        cases: &'p [Case],
        ty: Ty,
        outcome: Outcome,
        span: Span,
        must_be_exhaustive: bool,
        variables: &mut [Variables<'p>],
    ) {
        let mut pats = Pats::default();
        let arms = cases.iter().zip(variables).filter_map(|(case, variables)| {
            let mut lowering = Lowering::new(&mut self.scope, &mut pats, variables);
            Some(Arm {
                pattern: lowering.case(&case.pattern, ty, outcome)?,
                guarded: case.guard.is_some(),
                may_be_unused: matches!(case.body.kind, ExprKind::Unreachable),
            })
        });
        let arms = arms.collect();
        self.check(&Match {
            pats,
            arms,
            ty,
            span,
            must_be_exhaustive,
        });
    }

    fn check(&mut self, each: &Match) {
        self.findings.extend(each.findings(&mut self.scope.types));
    }

    fn bodies(&mut self, cases: &[Case], variables: Vec<Variables>, ty: Ty) {
        for (case, variables) in cases.iter().zip(variables) {
            let outer = self.scope.depth();
            self.bind(variables);
            self.visit_all(&case.guard);
            self.visit(&case.body, ty);
            self.scope.leave(outer);
        }
    }

    /// Checks a parameter of a function of type `ty`, and gives the type of the result.
    fn parameter(&mut self, parameter: &Parameter, ty: Ty) -> Ty {
        let arrow = self.scope.types.arguments(ty, Head::Arrow, 2);
        let (mut pats, mut variables) = (Pats::default(), Vec::new());
        let mut lowering = Lowering::new(&mut self.scope, &mut pats, &mut variables);
        let pattern = lowering.lower(&parameter.pattern, arrow[0]);
        self.check(&single(pats, pattern, parameter.function_span));
        self.bind(variables);
        arrow[1]
    }

    /// Checks and binds a definition, which is part of `expression` unless it is an item.
    fn definition(&mut self, definition: &LetDefinition, expression: Option<Span>) {
        let alone = definition.bindings.len() == 1;
        let mut variables = Vec::new();
        let mut matches = Vec::new();
        for binding in &definition.bindings {
            let (mut pats, ty) = (Pats::default(), self.scope.types.unknown());
            let mut lowering = Lowering::new(&mut self.scope, &mut pats, &mut variables);
            let pattern = lowering.lower(&binding.pattern, ty);
            // OCaml treats a lone local binding with a constructor in it as a `match`, and looks
            // for unused alternatives in no other.
            let whole = expression.filter(|_| alone && lowering.met_constructor);
            let span = whole.unwrap_or(pats[pattern].span);
            let mut each = single(pats, pattern, span);
            each.arms[0].may_be_unused = whole.is_none();
            matches.push(each);
        }
        if definition.recursive {
            self.bind(variables.drain(..));
        }
        for (binding, each) in definition.bindings.iter().zip(&matches) {
            self.visit(&binding.value, each.ty);
            self.check(each);
        }
        self.bind(variables);
    }

    /// The patterns of `let* … and* …` are one pattern, of the function that the operator gets.
    fn operator_bindings(&mut self, bindings: &[OperatorBinding], span: Span) {
        self.visit_all(bindings.iter().map(|each| &each.binding.value));
        let (mut pats, mut variables) = (Pats::default(), Vec::new());
        let mut lowering = Lowering::new(&mut self.scope, &mut pats, &mut variables);
        let patterns = bindings.iter().map(|each| &each.binding.pattern);
        if let Some(pattern) = lowering.nested_pairs(patterns, span) {
            self.check(&single(pats, pattern, span));
        }
        self.bind(variables);
    }
}

fn single(pats: Pats, pattern: PatId, span: Span) -> Match {
    Match {
        ty: pats[pattern].ty,
        pats,
        arms: vec![Arm {
            pattern,
            guarded: false,
            may_be_unused: false,
        }],
        span,
        must_be_exhaustive: true,
    }
}
