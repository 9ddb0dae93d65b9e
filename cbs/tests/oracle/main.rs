//! The official specification as an oracle for the native library and the optimiser.
//!
//! `FUNCONS_CBS` names a checkout of CBS-beta. `FUNCONS_SEEDS=FIRST..END` chooses other cases.

mod assertions;
mod comparison;
mod library;
mod official;
mod patterns;
mod samples;
#[path = "../../../funcons/tests/agreement/terms.rs"]
mod terms;

use cbs::FindingKind;
use funcons::{Registry, syntax};
use pretty_assertions::assert_eq;

use crate::comparison::{Comparison, seeds};
use crate::official::Official;

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn every_official_file_is_read() {
    let official = Official::read(&[""]);
    assert_eq!(official.files.len(), 66);
    let declared = |keyword: &str| {
        let lines = official.files.iter().flat_map(|(_, text)| text.lines());
        lines.filter(|line| line.trim_end() == keyword).count()
    };
    let items = official.specification.items().iter();
    let aliases = items.filter(|item| matches!(item, cbs::ast::Item::Alias(..)));
    assert_eq!(aliases.count(), declared("Alias"));
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn the_analysis_finds_only_the_true_defects() {
    let official = Official::read(&[""]);
    let describe = |finding: cbs::Finding| {
        let kind = match finding.kind {
            FindingKind::UnknownName { .. } => "unknown",
            FindingKind::WrongArity { .. } => "arity",
            FindingKind::UnboundVariable { .. } => "unbound",
            _ => "misused",
        };
        format!("{} {kind} {}", official.place(finding.span), finding.name)
    };
    let findings = official.specification.analyse(&Registry::standard());
    let expected = [
        "Flowing.cbs:209 unknown abrupt",
        "Flowing.cbs:211 unknown abrupt",
        "Flowing.cbs:213 unknown abrupt",
        "Flowing.cbs:215 unknown abrupt",
    ];
    assert_eq!(Vec::from_iter(findings.into_iter().map(describe)), expected);
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn random_terms_end_as_the_rules_say() {
    let mut comparison = Comparison::new();
    for seed in seeds(0..100) {
        comparison.compare(&syntax::parse_term(&terms::program(seed), 0).unwrap());
    }
    comparison.conclude(&[("value", 30), ("abrupt", 5), ("stuck", 2)]);
}
