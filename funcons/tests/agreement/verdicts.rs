//! The tally finds the faults that it is there to find.

use funcons::Registry;

use crate::MAX_STEPS;
use crate::tally::{End, Outcome, Tally};

const LOOP: &str = "while-true(true, null)";

/// The verdict on 99 pairs that agree, and on `pairs` of a term and what an optimiser made of it.
fn verdict(pairs: &[(&str, &str)]) -> Result<(), String> {
    let registry = Registry::standard();
    let run = |text, optimise| {
        let term = funcons::syntax::parse_term(text, 0).unwrap();
        Outcome::of(&registry, &term, optimise, MAX_STEPS)
    };
    let agreeing = ["1", "fail", "not 1"].map(|text| (text, text)).repeat(33);
    let mut tally = Tally::default();
    for &(plain, optimised) in agreeing.iter().chain(pairs) {
        tally.compare(plain, |optimise| {
            run(if optimise { optimised } else { plain }, optimise)
        });
    }
    tally.verdict(&[(End::Value, 30), (End::Abrupt, 30), (End::Stuck, 30)])
}

#[test]
fn a_loop_in_the_optimised_run_alone_is_a_difference() {
    for plain in ["null", "fail", "not 1"] {
        let fault = verdict(&[(plain, LOOP)]).unwrap_err();
        assert!(fault.contains("optimised: Outcome { end: Limit"), "{fault}");
    }
}

#[test]
fn another_result_or_output_is_a_difference() {
    for pair in [("1", "2"), ("throw 1", "throw 2"), ("print 1", "print 2")] {
        let fault = verdict(&[pair]).unwrap_err();
        assert!(fault.starts_with("1 terms differ"), "{fault}");
    }
}

#[test]
fn few_plain_runs_may_reach_a_limit() {
    assert_eq!(verdict(&[(LOOP, LOOP)]), Ok(()));
    assert_eq!(
        verdict(&[(LOOP, LOOP), (LOOP, "1")]).unwrap_err(),
        "2 of 101 plain runs reached a limit"
    );
}

#[test]
fn enough_terms_must_end_in_each_way() {
    assert_eq!(
        verdict(&[("1", "1"); 12]).unwrap_err(),
        "only 33 of 111 terms ended as Abrupt"
    );
    assert_eq!(
        Tally::default().verdict(&[(End::Value, 0)]).unwrap_err(),
        "only 0 of 0 terms ended as Value"
    );
}

#[test]
fn a_panic_is_a_difference() {
    let mut tally = Tally::default();
    tally.compare("seed 7", |_| panic!("a slip"));
    assert!(tally.verdict(&[]).unwrap_err().contains("seed 7"));
}
