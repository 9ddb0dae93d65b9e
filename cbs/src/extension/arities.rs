//! Funcons that take a sequence of computations, such as `first-of(_:(=>T)+)`.
//!
//! The length of such a sequence shows in the term, so each length gets a definition of its own,
//! in whose rules every sequence variable for computations is spelt out as single ones.

use funcons::Symbol;

use crate::ast::{Expr, ExprKind, Formula, Multiplicity, Rule};
use crate::deeper;
use crate::definitions::{Declared, Parameter};

/// The most computations in one sequence.
const LONGEST: usize = 32;

/// A definition for each length, if the only sequence that `declared` takes is of computations.
pub(super) fn by_length(declared: &Declared) -> Option<Vec<Declared>> {
    let mut sequences = declared
        .parameters
        .iter()
        .enumerate()
        .filter(|(_, parameter)| parameter.multiplicity != Multiplicity::One);
    let (Some((position, sequence)), None) = (
        sequences.next().filter(|(_, first)| first.is_lazy),
        sequences.next(),
    ) else {
        return None;
    };
    let lengths = sequence
        .multiplicity
        .range()
        .take_while(|&length| length <= LONGEST);
    let member = |length| {
        let mut parameters = declared.parameters.clone();
        parameters.splice(
            position..=position,
            vec![
                Parameter {
                    multiplicity: Multiplicity::One,
                    ..*sequence
                };
                length
            ],
        );
        let rules = declared
            .rules
            .iter()
            .filter_map(|rule| spelt_out(rule, parameters.len()))
            .collect();
        Declared {
            definition: declared.definition.clone(),
            role: declared.role,
            parameters,
            rules,
        }
    };
    Some(lengths.map(member).collect())
}

/// `rule` for exactly `count` arguments, if it can take so many. Later sequences take the most.
fn spelt_out(rule: &Rule, count: usize) -> Option<Rule> {
    let Formula::Rewrite(source, target) = &rule.conclusion else {
        return Some(rule.clone());
    };
    let (name, patterns) = source.as_application()?;
    let variable = |pattern: &Expr| match pattern.split_type().0.kind() {
        ExprKind::Variable(name, multiplicity) => (*name, *multiplicity),
        _ => (None, Multiplicity::One),
    };
    let mut spare = count.checked_sub(
        patterns
            .iter()
            .map(|pattern| *variable(pattern).1.range().start())
            .sum(),
    )?;
    let (mut singles, mut sequences) = (Vec::new(), Vec::new());
    for pattern in patterns.iter().rev() {
        let (sequence, multiplicity) = variable(pattern);
        let (least, most) = multiplicity.range().into_inner();
        let extra = spare.min(most - least);
        spare -= extra;
        let single = |index| {
            let own = sequence.map(|name| Symbol::new(format!("{name}{index}").as_str()));
            let own = Expr::new(ExprKind::Variable(own, Multiplicity::One), pattern.span());
            match pattern.split_type().1 {
                Some(sort) => Expr::new(ExprKind::Typed(own, sort.clone()), pattern.span()),
                None => own,
            }
        };
        let parts = if multiplicity == Multiplicity::One {
            vec![pattern.clone()]
        } else {
            (0..least + extra).map(single).collect()
        };
        sequences.extend(
            sequence
                .filter(|_| multiplicity != Multiplicity::One)
                .map(|name| (name, parts.clone())),
        );
        singles.splice(0..0, parts);
    }
    let source = Expr::new(ExprKind::Apply(name, singles), source.span());
    (spare == 0).then(|| Rule {
        conclusion: Formula::Rewrite(source, substitute(target, &sequences)),
        ..rule.clone()
    })
}

fn substitute(expr: &Expr, sequences: &[(Symbol, Vec<Expr>)]) -> Expr {
    let all = |parts: &[Expr]| {
        deeper(|| {
            parts
                .iter()
                .map(|part| substitute(part, sequences))
                .collect()
        })
    };
    let kind = match expr.kind() {
        ExprKind::Apply(name, parts) => ExprKind::Apply(*name, all(parts)),
        ExprKind::Sequence(parts) => ExprKind::Sequence(all(parts)),
        ExprKind::Variable(Some(name), _)
            if let Some((_, parts)) = sequences.iter().find(|(own, _)| own == name) =>
        {
            ExprKind::Sequence(parts.clone())
        }
        _ => return expr.clone(),
    };
    Expr::new(kind, expr.span())
}
