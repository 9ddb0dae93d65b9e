//! Finds the mistakes in a specification that show without running it.
//!
//! It reports only what is certain. A count of arguments is a range, since a term may stand for a
//! sequence; and a rule is a relation, so a meta-variable may be bound anywhere in it.

use std::ops::RangeInclusive;

use base::closest;
pub use finding::{Finding, FindingKind};
use funcons::{Registry, Span, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Specification;
use crate::ast::{Category, Definition, Expr, ExprKind, Item, Multiplicity, Name};
use crate::definitions::Definitions;
use crate::mentions::{self, Mention, Namespace, is_notation};
use crate::signature::{is_computation_type, split_sequence_type, total};
use base::deeper;

mod circles;
mod finding;
mod misuse;
mod scoping;
#[cfg(test)]
mod tests;

/// Each suggestion takes a pass over all names, so only this many are looked for.
const MAX_SUGGESTIONS: usize = 200;

struct Analysis<'a> {
    definitions: Definitions,
    native: &'a Registry,
    known: FxHashSet<(Namespace, Symbol)>,
    /// How many terms each translation function gives.
    translations: FxHashMap<Symbol, RangeInclusive<usize>>,
    findings: Vec<Finding>,
}

impl Specification {
    /// The mistakes that show without running it, by source and position.
    ///
    /// The names in `native` count as declared.
    pub fn analyse(&self, native: &Registry) -> Vec<Finding> {
        let mut analysis = Analysis::new(self, native);
        self.items().iter().for_each(|item| analysis.item(item));
        let mut findings = analysis.findings;
        findings.extend(circles::find(self, &analysis.definitions));
        findings.extend(misuse::duplicates(&analysis.definitions));
        findings.sort_by_key(|finding| (finding.span.source, finding.span.start));
        findings
    }
}

impl<'a> Analysis<'a> {
    fn new(specification: &Specification, native: &'a Registry) -> Self {
        let definitions = Definitions::new(specification, native);
        let terms = definitions.iter().map(|(name, _)| name);
        let mut known = FxHashSet::from_iter(terms.map(|name| (Namespace::Term, name)));
        let entities = definitions.own.entities.iter();
        known.extend(entities.map(|entity| (Namespace::Entity, entity.name)));
        for (_, funcon) in native.iter() {
            let namespace = match funcon.category() {
                funcons::Category::Entity => Namespace::Entity,
                _ => Namespace::Term,
            };
            known.insert((namespace, funcon.name()));
            known.extend(funcon.aliases().iter().map(|&alias| (namespace, alias)));
        }
        for alias in definitions.aliases() {
            let name = definitions.resolve(alias);
            known.insert(match known.contains(&(Namespace::Entity, name)) {
                true => (Namespace::Entity, alias),
                false => (Namespace::Term, alias),
            });
        }
        let mut translations = FxHashMap::default();
        for item in specification.items() {
            if let Item::Semantics(name, _, result) = item {
                known.insert((Namespace::Translation, name.symbol));
                translations.insert(name.symbol, length_of_type(result));
            } else if let Item::Unfinished(kind, name) = item {
                known.insert((Namespace::of(*kind), name.symbol));
            }
        }
        Self {
            definitions,
            native,
            known,
            translations,
            findings: Vec::new(),
        }
    }

    fn item(&mut self, item: &Item) {
        self.findings.extend(scoping::unbound(item));
        if let Item::Rule(rule) = item {
            self.findings
                .extend(misuse::in_rule(&self.definitions, rule));
        }
        mentions::walk(item, |name, mention| match mention {
            Mention::Declares(_) | Mention::DeclaresAlias => {}
            Mention::Applies(expr) => {
                self.name(Namespace::Term, name);
                let arguments = expr.as_application().map_or(&[][..], |(_, parts)| parts);
                self.arity(name.symbol, arguments, expr.span());
            }
            Mention::Uses(namespace) => self.name(namespace, name),
            Mention::Refers => {
                let is_in = |namespace| self.known.contains(&(namespace, name.symbol));
                if !is_in(Namespace::Entity) && !is_in(Namespace::Translation) {
                    self.name(Namespace::Term, name);
                }
            }
        });
    }

    fn name(&mut self, namespace: Namespace, Name { symbol, span }: Name) {
        if self.known.contains(&(namespace, symbol)) {
            return;
        }
        let alike = self.known.iter().filter(|(own, _)| *own == namespace);
        let suggestion = (self.findings.len() < MAX_SUGGESTIONS)
            .then(|| closest(&symbol.text(), alike.map(|&(_, known)| known)))
            .flatten()
            .or_else(|| as_variable(symbol).filter(|_| namespace == Namespace::Term));
        self.findings.push(Finding {
            kind: FindingKind::UnknownName { suggestion },
            name: symbol,
            span,
        });
    }

    fn arity(&mut self, name: Symbol, arguments: &[Expr], span: Span) {
        let meant = self.definitions.meant(name, span);
        let (declared, native) = (self.definitions.get(meant), self.native.get(meant));
        let (expected, is_type) = match (declared, native) {
            (Some(declared), _) => (
                declared.arity(),
                declared.definition.category != Category::Funcon,
            ),
            (_, Some(funcon)) => (funcon.arity(), funcon.category() == funcons::Category::Type),
            _ => return,
        };
        let found = self.length_of_all(arguments);
        let fits = found.start() <= expected.end() && expected.start() <= found.end();
        // A type without its arguments is the union over them.
        if fits || (is_type && arguments.is_empty()) {
            return;
        }
        let signature = declared
            .map(|declared| declared.signature())
            .or(native.map(|funcon| funcon.signature().to_owned()))
            .unwrap_or_default();
        let kind = FindingKind::WrongArity {
            expected,
            found,
            signature,
        };
        self.findings.push(Finding { kind, name, span });
    }

    fn length_of_all(&self, exprs: &[Expr]) -> RangeInclusive<usize> {
        total(exprs.iter().map(|expr| deeper(|| self.length(expr))))
    }

    /// How many arguments an expression may count as.
    fn length(&self, expr: &Expr) -> RangeInclusive<usize> {
        let any = Multiplicity::Any.range();
        match expr.kind() {
            ExprKind::Literal(_) | ExprKind::Phrase(None, _) => 1..=1,
            ExprKind::Variable(_, multiplicity) => multiplicity.range(),
            ExprKind::Typed(pattern, sort) => match pattern.kind() {
                ExprKind::Variable(None, Multiplicity::One) => split_sequence_type(sort).1.range(),
                _ => self.length(pattern),
            },
            ExprKind::Sequence(parts) => or_one(self.length_of_all(parts)),
            ExprKind::Phrase(Some(function), _) => {
                self.translations.get(function).cloned().unwrap_or(any)
            }
            ExprKind::Apply(name, _) if is_notation(*name) => split_sequence_type(expr).1.range(),
            ExprKind::Apply(name, _) => match self
                .definitions
                .get(self.definitions.meant(*name, expr.span()))
            {
                Some(declared) => match &declared.definition {
                    Definition {
                        category: Category::Funcon,
                        result: Some(result),
                        ..
                    } => length_of_type(result),
                    _ => 1..=1,
                },
                None => match self.native.get(self.definitions.resolve(*name)) {
                    Some(funcon) if funcon.gives_one_value() => 1..=1,
                    _ => any,
                },
            },
        }
    }
}

/// A name such as `x` or `n1`, as the meta-variable that it may be meant for.
fn as_variable(name: Symbol) -> Option<Symbol> {
    let is_short = name.bytes().iter().skip(1).all(u8::is_ascii_digit);
    is_short.then(|| Symbol::new(name.bytes().to_ascii_uppercase()))
}

/// How many values a term of this type may give.
fn length_of_type(mut sort: &Expr) -> RangeInclusive<usize> {
    while let Some((_, [.., result])) = sort.as_application().filter(|_| is_computation_type(sort))
    {
        sort = result;
    }
    split_sequence_type(sort).1.range()
}

/// In the place of a computation, a whole sequence is one argument.
fn or_one(length: RangeInclusive<usize>) -> RangeInclusive<usize> {
    1.min(*length.start())..=1.max(*length.end())
}
