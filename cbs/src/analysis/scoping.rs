//! Which meta-variables a declaration binds, and which it uses.

use funcons::{Span, Symbol};
use rustc_hash::FxHashSet;

use super::{Finding, FindingKind, MAX_SUGGESTIONS};
use crate::ast::{Excerpt, Expr, ExprKind, Formula, Item, Label, Rule, TokenClass};
use crate::reader::tokens_of;

#[derive(Default)]
struct Scope {
    bound: FxHashSet<Symbol>,
    used: Vec<(Symbol, Span)>,
}

/// The first use of each meta-variable that `item` does not bind.
pub(super) fn unbound(item: &Item) -> Vec<Finding> {
    let mut scope = Scope::default();
    match item {
        Item::Definition(definition) => {
            scope.bind(&definition.parameters);
            scope.consume(&definition.body);
        }
        Item::Rule(rule) => scope.rule(rule),
        Item::Translation(equation) => {
            scope.bind([&equation.left]);
            scope.consume(&equation.right);
        }
        // The variables of an assertion stand for anything.
        _ => {}
    }
    let Scope { bound, mut used } = scope;
    used.sort_by_key(|(_, span)| span.start);
    let mut reported = FxHashSet::default();
    used.retain(|(name, _)| !bound.contains(name) && reported.insert(*name));
    let finding = |(index, (name, span)): (usize, (Symbol, Span))| {
        let candidates = bound.iter().take_while(|_| index < MAX_SUGGESTIONS);
        let alike = candidates.filter(|other| stem(**other) == stem(name));
        let suggestion = alike.min_by_key(|other| other.bytes()).copied();
        let kind = FindingKind::UnboundVariable { suggestion };
        Finding { kind, name, span }
    };
    used.into_iter().enumerate().map(finding).collect()
}

impl Scope {
    fn rule(&mut self, rule: &Rule) {
        for premise in &rule.premises {
            match premise {
                Formula::Rewrite(term, pattern) | Formula::HasType(term, pattern) => {
                    self.consume([term]);
                    self.bind([pattern]);
                }
                Formula::Equal(left, right) | Formula::Unequal(left, right) => {
                    self.consume([left, right]);
                }
                Formula::Transition(step) => {
                    self.consume([&step.source]);
                    self.consume(values(&step.context).chain(values(&step.before)));
                    self.bind([&step.target]);
                    self.bind(values(&step.labels).chain(values(&step.after)));
                }
            }
        }
        self.bind(rule.conclusion.source());
        match &rule.conclusion {
            Formula::Rewrite(_, target) => self.consume([target]),
            Formula::Transition(step) => {
                self.bind(values(&step.context).chain(values(&step.before)));
                self.consume(values(&step.after).chain([&step.target]));
                let in_target = FxHashSet::from_iter(step.target.variables());
                for label in &step.labels {
                    // A control signal may also come from above, as the value for a `hole` does.
                    let is_received = label.polarity.map_or_else(
                        || {
                            let mut names = label.arguments.iter().flat_map(Expr::variables);
                            rule.premises.is_empty() && names.any(|name| in_target.contains(&name))
                        },
                        |polarity| polarity == '?',
                    );
                    match is_received {
                        true => self.bind(&label.arguments),
                        false => self.consume(&label.arguments),
                    }
                }
            }
            _ => {}
        }
    }

    fn bind<'e>(&mut self, patterns: impl IntoIterator<Item = &'e Expr>) {
        let parts = patterns.into_iter().flat_map(Expr::descendants);
        self.bound.extend(parts.flat_map(own_variables));
    }

    fn consume<'e>(&mut self, terms: impl IntoIterator<Item = &'e Expr>) {
        for part in terms.into_iter().flat_map(Expr::descendants) {
            // A variable in an annotation stands for whatever type fits.
            self.bind(part.split_type().1);
            let names = own_variables(part).into_iter();
            self.used.extend(names.map(|name| (name, part.span())));
        }
    }
}

fn values(labels: &[Label]) -> impl Iterator<Item = &Expr> {
    labels.iter().flat_map(|label| &label.arguments)
}

/// The meta-variable that an expression is, or those in the phrase that it is.
fn own_variables(expr: &Expr) -> Vec<Symbol> {
    match expr.kind() {
        ExprKind::Variable(name, _) => Vec::from_iter(*name),
        ExprKind::Phrase(_, phrase) => phrase_variables(phrase),
        _ => Vec::new(),
    }
}

fn phrase_variables(phrase: &Excerpt) -> Vec<Symbol> {
    let place = Span {
        start: 0,
        ..phrase.span
    };
    let tokens = tokens_of(&phrase.text, place).filter(|own| own.class == TokenClass::Variable);
    let names = tokens.map(|own| &phrase.text[own.span.start as usize..own.span.end as usize]);
    Vec::from_iter(names.filter(|name| !name.starts_with('_')).map(Symbol::new))
}

/// A meta-variable without its digits, primes and mark.
fn stem(variable: Symbol) -> &'static [u8] {
    let mut parts = variable.bytes().split(|byte| !byte.is_ascii_alphabetic());
    parts.next().unwrap_or_default()
}
