//! Finds every construct of the source that matches patterns.

use ocaml_light::ast::{Binding, Case, Expr, ExprKind, Item, ItemKind, Pattern, PatternKind, Span};

use super::excerpt;
use crate::Source;

/// The most characters of source in a title.
const TITLE: usize = 40;

#[derive(Clone, Copy)]
pub(super) enum Construct<'a> {
    Match(&'a Expr),
    Function,
    Parameter,
    Try,
    Let(&'a Expr),
    LetOperator(&'a str),
}

pub(super) struct Arm<'a> {
    pub(super) pattern: &'a Pattern,
    pub(super) guard: Option<&'a Expr>,
    pub(super) body: Option<&'a Expr>,
}

pub(super) struct Written<'a> {
    pub(super) construct: Construct<'a>,
    pub(super) span: Span,
    pub(super) arms: Vec<Arm<'a>>,
    /// The innermost named function, or else top-level value, that it is in.
    owner: Option<&'a str>,
}

impl<'a> Written<'a> {
    fn single(construct: Construct<'a>, pattern: &'a Pattern, owner: Option<&'a str>) -> Self {
        let arms = vec![Arm {
            pattern,
            guard: None,
            body: None,
        }];
        Self {
            construct,
            span: pattern.span,
            arms,
            owner,
        }
    }

    pub(super) fn title(&self, source: Source) -> String {
        let text = |span| excerpt(source, span, TITLE);
        let opening = match self.construct {
            Construct::Match(subject) => format!("match {} with", text(subject.span)),
            Construct::Function => "function".to_owned(),
            Construct::Parameter => format!("fun {}", text(self.span)),
            Construct::Try => "try … with".to_owned(),
            Construct::Let(value) => format!("let {} = {}", text(self.span), text(value.span)),
            Construct::LetOperator(operator) => format!("{operator} {}", text(self.span)),
        };
        match self.owner {
            Some(owner) => format!("{owner}: {opening}"),
            None => opening,
        }
    }

    /// The matches that `let P1, P2 = E1, E2` may be translated to.
    pub(super) fn components(&self) -> Option<Vec<Self>> {
        let Construct::Let(value) = self.construct else {
            return None;
        };
        match (&bare(self.arms.first()?.pattern).kind, &value.kind) {
            (PatternKind::Tuple(patterns), ExprKind::Tuple(values))
                if patterns.len() == values.len() =>
            {
                let component =
                    |(pattern, value)| Self::single(Construct::Let(value), pattern, self.owner);
                Some(patterns.iter().zip(values).map(component).collect())
            }
            _ => None,
        }
    }

    /// Every pattern in it, at any depth.
    pub(super) fn patterns(&self) -> impl Iterator<Item = &'a Pattern> {
        self.arms.iter().flat_map(|arm| within(arm.pattern))
    }
}

/// The pattern and every one inside it.
pub(super) fn within(pattern: &Pattern) -> impl Iterator<Item = &Pattern> {
    use PatternKind::*;
    let mut pending = vec![pattern];
    std::iter::from_fn(move || {
        let pattern = pending.pop()?;
        match &pattern.kind {
            Any | Var(_) | Constant(_) | CharRange(..) => {}
            Alias(a, _) | Lazy(a) | Exception(a) | Annotated(a, _) | Open(_, a) => pending.push(a),
            Or(parts) | Tuple(parts) | List(parts) | Array(parts) => pending.extend(parts),
            Construct(_, payload) | Variant(_, payload) => pending.extend(payload.as_deref()),
            Cons(head, tail) => pending.extend([&**head, tail]),
            Record { fields, .. } => pending.extend(fields.iter().map(|field| &field.pattern)),
        }
        Some(pattern)
    })
}

/// The pattern without its annotations and local `open`s.
pub(super) fn bare(mut pattern: &Pattern) -> &Pattern {
    while let PatternKind::Annotated(inner, _) | PatternKind::Open(_, inner) = &pattern.kind {
        pattern = inner;
    }
    pattern
}

pub(super) fn matches_in(item: &Item) -> Vec<Written<'_>> {
    let mut survey = Survey::default();
    match &item.kind {
        ItemKind::Let(definition) => survey.bindings(&definition.bindings),
        ItemKind::Expr(expression) => survey.visit([expression]),
        ItemKind::Type(_) | ItemKind::Exception(_) | ItemKind::Open(_) => {}
    }
    while let Some((expression, owner)) = survey.pending.pop() {
        survey.owner = owner;
        survey.expression(expression);
    }
    survey.found
}

#[derive(Default)]
struct Survey<'a> {
    found: Vec<Written<'a>>,
    pending: Vec<(&'a Expr, Option<&'a str>)>,
    owner: Option<&'a str>,
}

impl<'a> Survey<'a> {
    fn visit(&mut self, expressions: impl IntoIterator<Item = &'a Expr>) {
        let owned = expressions.into_iter().map(|each| (each, self.owner));
        self.pending.extend(owned);
    }

    fn single(&mut self, construct: Construct<'a>, pattern: &'a Pattern) {
        self.found
            .push(Written::single(construct, pattern, self.owner));
    }

    fn bindings(&mut self, bindings: &'a [Binding]) {
        for Binding { pattern, value, .. } in bindings {
            let is_function = matches!(value.kind, ExprKind::Fun(..) | ExprKind::Function(_));
            let owner = match &bare(pattern).kind {
                PatternKind::Var(name) if is_function || self.owner.is_none() => Some(&*name.text),
                _ => self.owner,
            };
            self.single(Construct::Let(value), pattern);
            self.pending.push((value, owner));
        }
    }

    fn cases(&mut self, construct: Construct<'a>, cases: &'a [Case], span: Span) {
        self.visit(
            cases
                .iter()
                .flat_map(|case| case.guard.iter().chain([&case.body])),
        );
        let arm = |case: &'a Case| Arm {
            pattern: &case.pattern,
            guard: case.guard.as_ref(),
            body: Some(&case.body),
        };
        let arms = cases.iter().map(arm).collect();
        self.found.push(Written {
            construct,
            span,
            arms,
            owner: self.owner,
        });
    }

    fn expression(&mut self, expression: &'a Expr) {
        use ExprKind as E;
        match &expression.kind {
            E::Var(_) | E::Constant(_) | E::Unreachable => {}
            E::Construct(_, payload) | E::Variant(_, payload) => self.visit(payload.as_deref()),
            E::Tuple(parts) | E::List(parts) | E::Array(parts) | E::Sequence(parts) => {
                self.visit(parts)
            }
            E::Prefix(_, a) | E::Field(a, _) | E::LetException(_, a) | E::Open(_, a) => {
                self.visit([&**a])
            }
            E::Assert(a) | E::Lazy(a) | E::Annotated(a, _) | E::Coerce(a, _) => self.visit([&**a]),
            E::Cons(a, b) | E::Infix(a, _, b) | E::While(a, b) => self.visit([&**a, b]),
            E::SetField(a, _, b) | E::Index(_, a, b) => self.visit([&**a, b]),
            E::SetIndex(_, a, b, c) => self.visit([&**a, b, c]),
            E::If(a, b, c) => self.visit([&**a, b].into_iter().chain(c.as_deref())),
            E::For(for_loop) => self.visit([&for_loop.first, &for_loop.last, &for_loop.body]),
            E::Apply(function, arguments) => self.visit(arguments.iter().chain([&**function])),
            E::Record { base, fields } => {
                self.visit(
                    fields
                        .iter()
                        .map(|field| &field.value)
                        .chain(base.as_deref()),
                );
            }
            E::Match(subject, cases) => {
                self.visit([&**subject]);
                self.cases(Construct::Match(subject), cases, expression.span);
            }
            E::Try(body, cases) => {
                self.visit([&**body]);
                self.cases(Construct::Try, cases, expression.span);
            }
            E::Function(cases) => self.cases(Construct::Function, cases, expression.span),
            E::Fun(parameters, body) => {
                for parameter in parameters {
                    self.single(Construct::Parameter, &parameter.pattern);
                }
                self.visit([&**body]);
            }
            E::Let(definition, body) => {
                self.bindings(&definition.bindings);
                self.visit([&**body]);
            }
            E::LetOperator(bindings, body) => {
                // With `and*`, the patterns are parts of a tuple that is written nowhere.
                if let [only] = bindings.as_slice() {
                    self.single(
                        Construct::LetOperator(&only.operator.text),
                        &only.binding.pattern,
                    );
                }
                self.visit(
                    bindings
                        .iter()
                        .map(|each| &each.binding.value)
                        .chain([&**body]),
                );
            }
        }
    }
}
