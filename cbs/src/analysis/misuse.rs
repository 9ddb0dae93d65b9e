//! Names that are known, but used in a way that cannot work.

use super::{Finding, FindingKind};
use crate::ast::{Expr, Formula, Name, Rule};
use crate::definitions::Definitions;
use crate::terms::Forms;

fn finding(kind: FindingKind, Name { symbol, span }: Name) -> Finding {
    let name = symbol;
    Finding { kind, name, span }
}

/// A declaration in another source is no mistake, since it may be meant to replace the first.
pub(super) fn duplicates(definitions: &Definitions) -> impl Iterator<Item = Finding> {
    (definitions.own.replacements.iter())
        .filter(|(name, earlier)| name.span.source == earlier.source)
        .map(|&(name, _)| finding(FindingKind::Duplicate, name))
}

pub(super) fn in_rule(definitions: &Definitions, rule: &Rule) -> Vec<Finding> {
    let mut findings = Vec::new();
    for formula in rule.premises.iter().chain([&rule.conclusion]) {
        let Formula::Transition(transition) = formula else {
            continue;
        };
        for (label, kind) in transition.mentions() {
            if let Some(entity) = definitions.entity(label.name.symbol)
                && entity.kind != kind
            {
                let notation = entity.kind.notation(entity.name);
                findings.push(finding(
                    FindingKind::MisplacedEntity { notation },
                    label.name,
                ));
            }
        }
    }
    if let Some((name, patterns)) = rule.conclusion.source().and_then(Expr::as_application)
        && let Some(declared) = definitions.get(definitions.meant(name, rule.span))
    {
        let strict = (0..patterns.len()).filter(|&index| !declared.is_lazy(index, patterns.len()));
        let computed = strict.filter_map(|index| computed(definitions, &patterns[index]));
        findings.extend(computed.map(|name| finding(FindingKind::NotConstructor, name)));
    }
    findings
}

/// The first funcon in a pattern that would have to be run backwards to bind its meta-variables.
fn computed(definitions: &Definitions, pattern: &Expr) -> Option<Name> {
    let mut pending = vec![pattern];
    while let Some(pattern) = pending.pop() {
        let pattern = pattern.split_type().0;
        let Some((symbol, parts)) = pattern.as_application() else {
            continue;
        };
        let meant = definitions.meant(symbol, pattern.span());
        let head = definitions.head(meant);
        let is_known =
            definitions.get(meant).is_some() || definitions.native.get(head.name).is_some();
        if definitions.is_constructor(&head) {
            let count = parts.len();
            let is_lazy = |index| {
                head.forms == Forms::Abstraction
                    || definitions
                        .get(meant)
                        .is_some_and(|declared| declared.is_lazy(index, count))
            };
            pending.extend(
                (0..count)
                    .filter(|&index| !is_lazy(index))
                    .map(|index| &parts[index]),
            );
        } else if is_known && pattern.binders().next().is_some() {
            let span = pattern.span();
            return Some(Name { symbol, span });
        }
    }
    None
}
