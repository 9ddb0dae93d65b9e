//! The official specification as an oracle for the native library and the optimiser.
//!
//! `FUNCONS_CBS` names a checkout of CBS-beta. `FUNCONS_SEEDS=FIRST..END` chooses other cases.

#![allow(clippy::print_stdout, reason = "tests report their counts")]

mod assertions;
mod bounded_types;
mod comparison;
mod digests;
mod exploration;
mod library;
mod official;
mod patterns;
mod races;
mod random_terms;
mod samples;
#[path = "../../../funcons/tests/agreement/seeds.rs"]
mod seeds;
#[path = "../../../funcons/tests/agreement/terms/mod.rs"]
mod terms;
mod users_funcons;

use funcons::Registry;
use pretty_assertions::assert_eq;

use crate::official::Official;

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn every_official_file_is_read() {
    let official = Official::read(&[""]);
    // A whole checkout has more languages than these six.
    assert!(official.files.len() >= 102 && Official::languages().len() >= 6);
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
    let expected =
        [209, 211, 213, 215].map(|line| format!("Flowing.cbs:{line} unknown name `abrupt`"));
    for language in Official::languages() {
        let official = Official::with_library(&language);
        let describe =
            |finding: &cbs::Finding| format!("{} {finding}", official.place(finding.span));
        let findings = official.specification.analyse(&Registry::standard());
        assert_eq!(
            Vec::from_iter(findings.iter().map(describe)),
            expected,
            "{language}"
        );
    }
}
