//! The walk over the names in a declaration, for the analysis and for the index.
//!
//! It leaves out meta-variables, and what is in productions and phrases.

use funcons::{Span, Symbol};

use crate::ast::{Category, Definition, Expr, ExprKind, Formula, Item, Name, NameKind, Transition};
use crate::signature::inclusion;

/// The names that the reader gives to the operators on types.
const NOTATION: [&str; 9] = [
    "computes",
    "computes-from",
    "type-union",
    "type-intersection",
    "type-complement",
    "repeated",
    "zero-or-more",
    "one-or-more",
    "zero-or-one",
];

/// Two things may have the same name if they differ in this.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Namespace {
    Term,
    Entity,
    Translation,
    Grammar,
}

impl Namespace {
    pub(crate) fn of(kind: NameKind) -> Self {
        match kind {
            NameKind::Entity => Self::Entity,
            NameKind::SemanticFunction => Self::Translation,
            NameKind::Nonterminal => Self::Grammar,
            _ => Self::Term,
        }
    }
}

/// How a name is mentioned.
#[derive(Clone, Copy)]
pub(crate) enum Mention<'a> {
    Declares(NameKind),
    DeclaresAlias,
    /// A funcon, type or constructor with its arguments. Notation such as `[…]` implies one.
    Applies(&'a Expr),
    Uses(Namespace),
    /// In a list or after an alias's `=`, where it may be of any kind.
    Refers,
}

pub(crate) fn is_notation(name: Symbol) -> bool {
    NOTATION.iter().any(|mark| mark.as_bytes() == name.bytes())
}

pub(crate) fn walk<'a>(item: &'a Item, visit: impl FnMut(Name, Mention<'a>)) {
    Walk(visit).item(item);
}

struct Walk<Visit>(Visit);

impl<'a, Visit: FnMut(Name, Mention<'a>)> Walk<Visit> {
    fn item(&mut self, item: &'a Item) {
        match item {
            Item::Definition(definition) => self.definition(definition),
            Item::Rule(rule) => {
                for formula in rule.premises.iter().chain([&rule.conclusion]) {
                    self.formula(formula);
                }
            }
            Item::Entity(step, _) => self.transition(step, Mention::Declares(NameKind::Entity)),
            Item::Assertion(formula) => self.formula(formula),
            Item::Alias(alias, name) => {
                self.0(*alias, Mention::DeclaresAlias);
                self.0(*name, Mention::Refers);
            }
            Item::Reference(name) => self.0(*name, Mention::Refers),
            Item::MetaVariables(_, sort) => self.expr(sort),
            Item::Semantics(name, _, sort) => {
                self.0(*name, Mention::Declares(NameKind::SemanticFunction));
                self.expr(sort);
            }
            Item::Translation(equation) => {
                // The type of a phrase is a nonterminal.
                self.expr(equation.left.split_type().0);
                equation.right.iter().for_each(|term| self.expr(term));
            }
            Item::Production(own) => self.0(own.name, Mention::Declares(NameKind::Nonterminal)),
            Item::Unfinished(kind, name) => self.0(*name, Mention::Declares(*kind)),
            Item::Language(_) | Item::Disambiguation(_) => {}
        }
    }

    fn definition(&mut self, definition: &'a Definition) {
        let kind = match definition.category {
            Category::Funcon => NameKind::Funcon,
            Category::Type | Category::Datatype => NameKind::Type,
        };
        self.0(definition.name, Mention::Declares(kind));
        let parts = definition.parameters.iter().chain(&definition.result);
        parts
            .chain(&definition.body)
            .for_each(|part| self.expr(part));
        for alternative in &definition.alternatives {
            if let (Some((name, _)), None) = (alternative.as_application(), inclusion(alternative))
            {
                self.0(
                    leading(name, alternative),
                    Mention::Declares(NameKind::Constructor),
                );
            }
            self.expr(alternative);
        }
    }

    fn formula(&mut self, formula: &'a Formula) {
        match formula {
            Formula::Transition(step) => self.transition(step, Mention::Uses(Namespace::Entity)),
            _ => formula.sides().into_iter().for_each(|side| self.expr(side)),
        }
    }

    fn transition(&mut self, transition: &'a Transition, entities: Mention<'a>) {
        self.expr(&transition.source);
        self.expr(&transition.target);
        for (label, _) in transition.mentions() {
            self.0(label.name, entities);
            label.arguments.iter().for_each(|value| self.expr(value));
        }
    }

    fn expr(&mut self, expr: &'a Expr) {
        for part in expr.descendants() {
            match *part.kind() {
                ExprKind::Apply(name, _) if !is_notation(name) => {
                    self.0(leading(name, part), Mention::Applies(part));
                }
                ExprKind::Phrase(Some(function), _) => {
                    self.0(
                        leading(function, part),
                        Mention::Uses(Namespace::Translation),
                    );
                }
                _ => {}
            }
        }
    }
}

/// The name at the start of `expr`.
fn leading(symbol: Symbol, expr: &Expr) -> Name {
    let Span { start, end, .. } = expr.span();
    let end = end.min(start.saturating_add(symbol.bytes().len() as u32));
    let span = Span { end, ..expr.span() };
    Name { symbol, span }
}
