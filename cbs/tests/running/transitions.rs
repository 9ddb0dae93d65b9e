//! Entities of all five kinds, under the rule engine.

use funcons::conformance::{Config, Search};
use funcons::{Options, Registry, Transcript};
use pretty_assertions::assert_eq;

use crate::{by_rules, engine, parse, shown};

const RULES: &[&str] = &["
Datatype colours ::= red | green
Entity level(_:natural-numbers) |- _ ---> _
Entity < _ , light(_:colours, _:integers) > ---> < _ , light(_:colours, _:integers) >
Entity _ --standard-in?(_:values*)-> _
Entity _ --standard-out!(_:values*)-> _
Entity _ --log!(_:values*)-> _
Entity _ --raised(_:values?)-> _

Funcon depth : =>natural-numbers
Rule level(N) |- depth ---> N
Funcon deeper(_:=>T) : =>T
Rule level(natural-successor N) |- X ---> X'
     ---
     level(N) |- deeper(X) ---> deeper(X')
Rule deeper(V:T) ~> V

Funcon switch : =>values
Rule < switch , light(C, N) > ---> < tuple(C, N) , light(green, integer-add(N, 1)) >
Funcon wait : =>values
Rule < wait , light(green, _) > ---> 0
Funcon together(_:(=>T)*) : =>lists(T)
Rule Y ---> Y'
     ---
     together(X*, Y, Z*) ---> together(X*, Y', Z*)
Rule together(V*:T*) ~> [V*]

Funcon ask : =>values
Rule ask --standard-in?(V)-> V
Funcon answering(_:values, _:=>T) : =>T
Rule X --standard-in?(V)-> X'
     ---
     answering(V:values, X) --standard-in?( )-> answering(V, X')
Rule X --standard-in?( )-> X'
     ---
     answering(V:values, X) --standard-in?( )-> answering(V, X')
Rule answering(_, V:T) ~> V
Funcon echoing(_:=>T) : =>T
Rule X --standard-in?(V*)-> X'
     ---
     echoing(X) --standard-in?(V*), standard-out!(V*)-> echoing(X')
Rule echoing(V:T) ~> V

Entity _ --keys?(_:values*)-> _
Funcon key : =>values
Rule key --keys?(V)-> V

Funcon note(_:values) : =>values
Rule note(V:values) --log!(V)-> V

Funcon nothing : =>empty-type
Funcon raise(_:values) : =>empty-type
Rule raise(V:values) --raised(V)-> nothing
Funcon catch(_:types, _:=>T) : =>values
Rule X --raised( )-> X'
     ---
     catch(S:types, X) --raised( )-> catch(S, X')
Rule X --raised(V:S)-> _
     ---
     catch(S:types, X) --raised( )-> tuple(V, depth)
Rule X --raised(V:~S)-> X'
     ---
     catch(S:types, X) --raised(V)-> catch(S, X')
Rule catch(_, V:T) ~> V
Funcon descend(_:integers) : =>values
Rule descend(0) ~> raise depth
Otherwise descend(N) ~> [deeper catch(booleans, descend integer-subtract(N, 1))]

Funcon spin : =>values ~> spin
"];

fn explored(term: &str) -> Vec<String> {
    let mut host = Transcript::default();
    host.input.extend([4.into(), 5.into()]);
    let exploration = engine(RULES)
        .explore(&parse(term), 1000, &mut host)
        .unwrap();
    assert!(exploration.is_complete);
    let describe = |outcome: cbs::Outcome| {
        let logged = outcome
            .emitted
            .iter()
            .flat_map(|change| change.values.clone());
        shown(
            &Vec::from_iter(outcome.output.into_iter().chain(logged)),
            outcome.result,
        )
    };
    exploration.outcomes.into_iter().map(describe).collect()
}

#[test]
fn a_run_ends_as_one_path_of_the_search_does() {
    for (term, expected) in [
        (
            "[depth, deeper [deeper depth, depth], depth]",
            "[0, [2, 1], 0]",
        ),
        (
            "[switch, deeper switch]",
            "[tuple(red, 0), tuple(green, 1)]",
        ),
        (
            "together(deeper [wait], 1, switch)",
            "[[0], 1, tuple(red, 0)]",
        ),
        (
            "[answering(1, [ask, not true, ask]), ask]",
            "[[1, false, 1], 4]",
        ),
        ("[echoing [ask, not true], ask]", "4; [[4, false], 5]"),
        (
            "deeper catch(integers, deeper catch(booleans, deeper [raise depth]))",
            "tuple(3, 1)",
        ),
        ("catch(integers, [1, not true])", "[1, false]"),
        ("deeper catch(integers, [wait])", "stuck wait"),
    ] {
        assert_eq!(by_rules(RULES, term), expected);
        assert!(
            explored(term).iter().any(|outcome| outcome == expected),
            "{term}"
        );
    }
}

#[test]
fn a_signal_passes_any_number_of_handlers() {
    assert_eq!(
        by_rules(RULES, "catch(integers, descend 10000)"),
        "tuple(10000, 0)"
    );
    let unhandled = "stuck nothing: nothing handled the signal `raised(10000)`";
    assert_eq!(by_rules(RULES, "descend 10000"), unhandled);
}

#[test]
fn every_output_entity_tells_outcomes_apart() {
    assert_eq!(
        explored("[note 1, note 2]"),
        ["1; 2; [1, 2]", "2; 1; [1, 2]"]
    );
}

#[test]
fn endless_rewriting_does_not_hide_an_outcome() {
    assert_eq!(
        explored("catch(integers, [spin, raise 1])"),
        ["tuple(1, 0)"]
    );
}

#[test]
fn a_test_can_expect_any_entity_and_search_for_a_choice() {
    let check = |general: &str, expectations: &str| {
        let text = format!(
            "general {{ {general} }} inputs {{ keys: (7, 8); }} tests {{ {expectations} }}"
        );
        let mut registry = Registry::standard();
        crate::specification(RULES).extend(&mut registry);
        let verdict = engine(RULES).check(
            &Config::parse(&text, 0).unwrap(),
            &registry,
            &Options::default(),
        );
        (
            verdict.problems.len(),
            matches!(verdict.search, Some(Search::Found(_))),
        )
    };
    let term = "funcon-term: [note 1, switch, note 2];";
    assert_eq!(check(term, "log: [1, 2]; light: (green, 1);"), (0, false));
    assert_eq!(check(term, "log: [2, 1]; light: (red, 0);"), (2, false));
    let keys = "funcon-term: [key, deeper key, key];";
    assert_eq!(check(keys, "result-term: [7, 8, null-value];"), (0, false));
    let term = "funcon-term: note some-element {1, 2, 3};";
    let marked = format!(r#"{term} non-deterministic: "value-operations";"#);
    assert_eq!(check(term, "log: [3];"), (1, false));
    assert_eq!(check(&marked, "log: [3];"), (0, true));
}
