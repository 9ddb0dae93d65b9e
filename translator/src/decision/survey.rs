//! Finds every construct of the source that matches patterns.

use ocaml_light::syntax::Tree;
use ocaml_light::syntax::{
    Binding, Case, Expr, ExprKind, Item, ItemKind, Pattern, PatternKind, Span,
};

use super::excerpt;
use crate::Source;
use crate::erasure::{form, without_new_types};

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
        match (&bare(self.arms.first()?.pattern).kind, form(value)) {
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
        self.arms.iter().flat_map(|arm| arm.pattern.subtrees())
    }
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
    survey.items(item);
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
    fn visit(&mut self, expression: &'a Expr) {
        self.pending.push((expression, self.owner));
    }

    fn items(&mut self, outermost: &'a Item) {
        for item in outermost.subtrees() {
            match &item.kind {
                ItemKind::Let(definition) => self.bindings(&definition.bindings),
                ItemKind::Expr(expression) => self.visit(expression),
                _ => {}
            }
        }
    }

    fn single(&mut self, construct: Construct<'a>, pattern: &'a Pattern) {
        self.found
            .push(Written::single(construct, pattern, self.owner));
    }

    fn bindings(&mut self, bindings: &'a [Binding]) {
        for Binding { pattern, value, .. } in bindings {
            let is_function = matches!(form(value), ExprKind::Fun(..) | ExprKind::Function(_));
            let owner = match &bare(pattern).kind {
                PatternKind::Var(name) if is_function || self.owner.is_none() => Some(&*name.text),
                _ => self.owner,
            };
            self.single(Construct::Let(value), pattern);
            self.pending.push((value, owner));
        }
    }

    fn cases(&mut self, construct: Construct<'a>, cases: &'a [Case], span: Span) {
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
        let span = expression.span;
        match form(expression) {
            ExprKind::Match(subject, cases) => self.cases(Construct::Match(subject), cases, span),
            ExprKind::Try(_, cases) => self.cases(Construct::Try, cases, span),
            ExprKind::Function(cases) => self.cases(Construct::Function, cases, span),
            ExprKind::Fun(parameters, _) => {
                for parameter in parameters {
                    self.single(Construct::Parameter, &parameter.pattern);
                }
            }
            // Its values may have owners of their own.
            ExprKind::Let(definition, body) => {
                self.bindings(&definition.bindings);
                return self.visit(body);
            }
            ExprKind::LetModule(item, body) => {
                self.items(item);
                return self.visit(body);
            }
            // With `and*`, the patterns are parts of a tuple that is written nowhere.
            ExprKind::LetOperator(bindings, _) => {
                if let [only] = bindings.as_slice() {
                    let construct = Construct::LetOperator(&only.operator.text);
                    self.single(construct, &only.binding.pattern);
                }
            }
            _ => {}
        }
        without_new_types(expression).for_each_child(|child| self.visit(child));
    }
}
