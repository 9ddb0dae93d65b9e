//! Compares the types that `check` infers, and the programs that it rejects, with `ocamlc -i`.
//!
//! A test takes programs from `cases`, has `comparison` put each to `ocamlc` and to the `checker`,
//! and gives the results to a `report`. `FUNCONS_SEED` is the first seed and `FUNCONS_COUNT` the
//! number of generated programs or mutants.

mod cases;
mod checker;
mod comparison;
mod generator;
mod library;
mod mutants;
mod ocamlc;
mod omissions;
mod report;
mod signature;
mod tokens;

use crate::generated::seeds;
use cases::Case;
use comparison::{Comparison, Finding, compare};
use report::Report;

#[test]
#[ignore = "needs ocaml"]
fn programs_have_the_signatures_of_ocamlc() {
    let mut comparisons = compare(cases::programs());
    for each in &mut comparisons {
        if each.theirs.is_err() && !matches!(each.finding, Finding::Skipped(_)) {
            each.finding = Finding::Skipped("rejected by ocamlc");
        }
    }
    let mut report = Report::new("programs", &comparisons);
    report.require_verdicts();
    report.require_signatures();
    report.finish();
}

#[test]
#[ignore = "needs ocaml"]
fn the_accepted_corpus_has_the_signatures_of_ocamlc() {
    let comparisons = compare(cases::corpus("accepted"));
    let mut report = Report::new("accepted corpus", &comparisons);
    report.require_verdicts();
    report.require_signatures();
    report.forbid("ill-typed or skipped", |each| {
        each.theirs.is_err() || each.is_skipped()
    });
    report.finish();
}

#[test]
#[ignore = "needs ocaml"]
fn the_rejected_corpus_is_rejected_as_by_ocamlc() {
    let comparisons = compare(cases::corpus("rejected"));
    let mut report = Report::new("rejected corpus", &comparisons);
    report.require_verdicts();
    report.mention("other lines", Finding::OtherLine);
    report.forbid("well-typed", |each| each.theirs.is_ok());
    report.finish();
}

#[test]
fn the_corpus_has_the_verdicts_of_its_folders() {
    let comparisons = [("accepted", true), ("rejected", false)]
        .map(|(folder, accepted)| comparison::assume(cases::corpus(folder), accepted));
    let comparisons = Vec::from_iter(comparisons.into_iter().flatten());
    let mut report = Report::new("corpus", &comparisons);
    report.require_verdicts();
    report.finish();
}

#[test]
#[ignore = "needs ocaml"]
fn programs_generated_for_inference_have_the_signatures_of_ocamlc() {
    check_generated("generated for inference", 400, cases::for_inference);
}

#[test]
#[ignore = "needs ocaml"]
fn programs_generated_for_running_have_the_signatures_of_ocamlc() {
    check_generated("generated for running", 100, cases::for_running);
}

fn check_generated(title: &str, default_count: u64, generate: fn(u64) -> Case) {
    let seeds = Vec::from_iter(seeds(default_count));
    let comparisons = compare(crate::parallel::map_all(&seeds, |&seed| generate(seed)));
    let mut report = Report::new(title, &comparisons);
    report.require_verdicts();
    report.require_signatures();
    report.limit("ill-typed or skipped", 5, |each: &Comparison| {
        each.theirs.is_err() || each.is_skipped()
    });
    report.finish();
}

#[test]
#[ignore = "needs ocaml"]
fn mutants_have_the_verdicts_of_ocamlc() {
    let comparisons = compare(cases::mutants(seeds(600)));
    let mut report = Report::new("mutants", &comparisons);
    report.require_verdicts();
    report.require_lines(90);
    report.mention("other signatures", Finding::OtherSignature);
    report.limit("skipped", 40, Comparison::is_skipped);
    report.finish();
}
