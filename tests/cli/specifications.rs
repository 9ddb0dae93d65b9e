//! `--spec`, `--engine rules`, `step` and `explore`, on small specifications.

use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use crate::sandbox::{Outcome, Sandbox};

const REWRITES: &str = "
Meta-variables T <: values
Type pairs(T) ~> tuples(T, T)
Datatype trees(T) ::= leaf | node(_:trees(T), _:T, _:trees(T))

Funcon flatten(_:trees(T)) : =>T*
Alias flat = flatten
Rule flatten(leaf) ~> ( )
Rule flatten(node(L:trees(_), V:T, R:trees(_))) ~> (flatten L, V, flatten R)

Funcon kind(_:values) : =>strings
Rule kind(_:booleans) ~> \"truth\"
Rule kind(_:pairs(integers)) ~> \"point\"
Otherwise kind(_:values) ~> \"other\"

Funcon repeated-one(_:values*) : =>values
Rule
  V1 == V2
  ------------------------------------------------------
  repeated-one(_*:values*, V1:values, _*:values*, V2:values, _*:values*) ~> V1

Funcon unless(_:booleans, _:=>T, _:=>T) : =>T
Rule unless(false, X, _) ~> X
Rule unless(true, _, Y) ~> Y

Funcon first-of(_:(=>T)+) : =>T
Rule first-of(X) ~> X
Rule first-of(X, Y+) ~> else(X, first-of(Y+))

Funcon rotated(_:integers, _:(=>T)*) : =>lists(T)
Rule rotated(0, X*) ~> [X*]
Otherwise rotated(N:integers, X, Y*) ~> rotated(integer-subtract(N, 1), Y*, X)

Funcon count-down(_:integers) : =>integers
Rule count-down(0) ~> 0
Rule
  N =/= 0
  -------
  count-down(N:integers) ~> count-down(integer-subtract(N, 1))
";

const TRANSITIONS: &str = "
Entity _ --standard-out!(_:values*)-> _
Entity _ --abrupted(_:values?)-> _
Entity depth(_:integers) |- _ ---> _

Funcon say(_:values) : =>null-type
Rule say(V:values) --standard-out!(V)-> null-value

Funcon quit(_:values) : =>empty-type
Rule quit(V:values) --abrupted(V)-> null-value

Funcon level : =>integers
Rule depth(N) |- level ---> N

Funcon nested(_:=>values) : =>values
Rule
  depth(integer-add(N, 1)) |- X ---> X'
  -------------------------------------
  depth(N) |- nested(X) ---> nested(X')
Rule nested(V:values) ~> V

Funcon either(_:=>values, _:=>values) : =>values
Rule either(X, _) ~> X
Rule either(_, Y) ~> Y

Funcon up-from(N:integers) : =>values ~> either(N, up-from(integer-add(N, 1)))
";

fn sandbox() -> Sandbox {
    Sandbox::new()
        .file("spec/rewrites.cbs", REWRITES)
        .file("spec/transitions.cbs", TRANSITIONS)
}

fn with_spec(command: &[&str], term: &str) -> Outcome {
    sandbox().run(&[command, &["--spec", "spec", "--lang", "fct", "-e", term]].concat())
}

const RULES: &[&str] = &["run", "--engine", "rules"];

#[test]
fn rewrites_give_the_same_on_both_engines() {
    for (term, expected) in [
        (
            "[flat node(node(leaf, 1, leaf), 2, node(leaf, 3, leaf))]",
            "[1, 2, 3]",
        ),
        (
            "[kind true, kind tuple(1, 2), kind tuple(1, true)]",
            r#"["truth", "point", "other"]"#,
        ),
        ("repeated-one(1, 2, 3, 4, 2)", "2"),
        ("unless(false, 1, not 1)", "1"),
        (
            "[is-in-type(node(leaf, 1, leaf), trees(integers)), is-in-type(node(leaf, 1, leaf), trees(booleans))]",
            "[true, false]",
        ),
        ("count-down 1000", "0"),
        ("[rotated(0), rotated(4, 1, 2, 3)]", "[[], [2, 3, 1]]"),
    ] {
        for engine in [&["run"], &["run", "--no-optimise"][..], RULES] {
            assert_eq!(
                with_spec(engine, term).yes().trim_end(),
                expected,
                "{engine:?} {term}"
            );
        }
    }
}

#[test]
fn a_sequence_of_computations_runs_only_as_far_as_it_must() {
    assert_eq!(
        with_spec(
            &["run"],
            "first-of(fail, sequential(print 1, fail), 2, print 3)"
        )
        .yes(),
        "1\n2\n"
    );
}

#[test]
fn a_funcon_that_no_rule_fits_is_stuck() {
    for engine in [&["run"], RULES] {
        let message = with_spec(engine, "repeated-one(1, 2)").diagnostic();
        assert!(
            message.contains("no rule for `repeated-one`") && message.contains("<snippet>:1:1"),
            "{message}"
        );
    }
}

#[test]
fn transitions_need_the_rule_engine() {
    assert!(
        with_spec(&["run"], "say 1")
            .diagnostic()
            .contains("--engine rules")
    );
    assert_eq!(
        with_spec(RULES, "[level, nested level, nested nested level]").yes(),
        "[0, 1, 2]\n"
    );
    assert_eq!(with_spec(RULES, "nested say 7").yes(), "7");
    assert!(
        with_spec(RULES, "nested quit 7")
            .diagnostic()
            .contains("abrupt termination: 7")
    );
    assert!(
        with_spec(RULES, "print 1")
            .diagnostic()
            .contains("no rules for `print`")
    );
}

#[test]
fn a_funcon_of_the_library_changes_only_under_the_rules() {
    let sandbox = Sandbox::new()
        .file("not.cbs", "Funcon not(B:booleans) : =>booleans ~> B")
        .file("t.fct", "not true");
    let machine = sandbox.run(&["run", "--spec", "not.cbs", "t.fct"]);
    assert_eq!(machine.stdout, "false\n");
    assert!(
        machine.stderr.contains("keeps its own `not`"),
        "{}",
        machine.stderr
    );
    assert_eq!(
        sandbox
            .run(&[RULES, &["--spec", "not.cbs", "t.fct"]].concat())
            .yes(),
        "true\n"
    );
}

#[test]
fn tests_run_with_a_specification() {
    let test = "general { funcon-term: say(two); } funcons { two = count-down 2; } tests { standard-out: [0]; }";
    let sandbox = sandbox().file("say.config", test);
    let command = ["test", "--spec", "spec", "say.config", "--engine"];
    assert_eq!(
        sandbox.run(&[&command[..], &["rules"]].concat()).yes(),
        "1 passed, 0 failed\n"
    );
    assert!(
        sandbox
            .run(&[&command[..], &["machine"]].concat())
            .no()
            .contains("--engine rules")
    );
}

#[test]
fn the_repl_and_trace_know_a_specification() {
    let repl =
        sandbox().run_with_input(&["repl", "--lang", "fct", "--spec", "spec"], "kind true\n");
    assert_eq!(repl.yes(), "\"truth\"\n");
    assert!(
        with_spec(&["trace"], "count-down 3")
            .yes()
            .contains("count-down(3) → 0")
    );
}

#[test]
fn steps_are_shown_as_json() {
    let report: Value =
        serde_json::from_str(&with_spec(&["step", "--json"], "say integer-add(1, 2)").yes())
            .unwrap();
    let rule = json!({"file": "spec/transitions.cbs", "line": 7});
    let steps = json!([
        {"step": 1, "redex": "integer-add(1, 2)", "rule": null, "term": "say(3)", "entities": {}},
        {"step": 2, "redex": "say(3)", "rule": rule, "term": "null-value", "entities": {"standard-out": "3"}},
    ]);
    assert_eq!(
        report,
        json!({"term": "say(integer-add(1, 2))", "steps": steps, "end": "values", "result": "null-value"})
    );
}

#[test]
fn stepping_stops_at_its_limit() {
    let outcome = with_spec(&["step", "--json", "--max-steps", "3"], "count-down 9");
    let report: Value = serde_json::from_str(&outcome.stdout).unwrap();
    assert_eq!(
        (
            report["steps"].as_array().unwrap().len(),
            &report["end"],
            outcome.status
        ),
        (3, &json!("stopped"), Some(2))
    );
    assert!(
        with_spec(&["step", "--max-steps", "1"], "count-down 0")
            .yes()
            .ends_with("result: 0\n")
    );
}

#[test]
fn exploring_finds_every_kind_of_outcome() {
    let report = with_spec(
        &["explore"],
        "either(either(some-element {1, 2}, quit 3), either(not 4, [say 5, say 6]))",
    )
    .yes();
    let mut lines = Vec::from_iter(report.lines());
    assert!(
        lines
            .pop()
            .unwrap()
            .starts_with("6 outcomes; the search was complete"),
        "{report}"
    );
    lines.sort_unstable();
    let both = "result: [null-value, null-value]";
    let (first, second) = (
        format!("output: [5, 6]; {both}"),
        format!("output: [6, 5]; {both}"),
    );
    assert_eq!(
        lines,
        [
            "abrupt: 3",
            &first,
            &second,
            "result: 1",
            "result: 2",
            "stuck: not(4)"
        ]
    );
}

#[test]
fn exploring_says_when_it_is_cut_short() {
    let outcome = with_spec(&["explore", "--json", "--max-states", "20"], "up-from 0");
    let report: Value = serde_json::from_str(&outcome.stdout).unwrap();
    assert_eq!(
        (
            &report["complete"],
            &report["outcomes"][1]["result"],
            outcome.status
        ),
        (&json!(false), &json!("1"), Some(2))
    );
}

#[test]
fn a_misspelt_type_is_pointed_out() {
    let sandbox = Sandbox::new()
        .file(
            "f.cbs",
            "Funcon f(_:values) : =>values\nRule f(N:naturals) ~> N",
        )
        .file("t.fct", "f 1");
    for engine in [&["run"], RULES] {
        let arguments = [engine, &["--spec", "f.cbs", "t.fct"]].concat();
        let message = sandbox.run(&arguments).diagnostic();
        assert!(
            message.contains("unknown name `naturals`") && message.contains("f.cbs:2:10"),
            "{message}"
        );
    }
}

#[test]
fn a_snippet_that_is_taken_for_ocaml_gets_a_hint() {
    let outcome = sandbox().run(&["run", "--spec", "spec", "-e", "kind true"]);
    assert!(outcome.diagnostic().contains("`--lang fct`"));
}

#[test]
fn output_on_other_entities_is_shown() {
    let text = "Entity _ --log!(_:values*)-> _  Funcon note(_:values) : =>values  Rule note(V) --log!(V)-> V";
    let sandbox = Sandbox::new().file("log.cbs", text);
    let command = |words: &[&str]| {
        sandbox.run(&[words, &["--spec", "log.cbs", "-e", "note note 1"]].concat())
    };
    let run = command(RULES);
    assert_eq!([run.stdout, run.stderr], ["1\n", "log: [1, 1]\n"]);
    assert!(
        command(&["explore"])
            .yes()
            .starts_with("log: [1, 1]; result: 1\n")
    );
    let report: Value = serde_json::from_str(&command(&["explore", "--json"]).yes()).unwrap();
    assert_eq!(
        report["outcomes"][0]["entities"],
        json!({"log": ["1", "1"]})
    );
}

#[test]
fn doc_quotes_an_entity() {
    let expected = "Entity depth(_:integers)\n\n  A contextual entity.\n\nspec/transitions.cbs:4\n  Entity depth(_:integers) |- _ ---> _\n";
    assert_eq!(
        sandbox().run(&["doc", "--spec", "spec", "depth"]).yes(),
        expected
    );
}

#[test]
fn a_bad_specification_is_located() {
    let sandbox = Sandbox::new()
        .file("bad.cbs", "Funcon f(_:values) : =>values\nRule f(V ~> V")
        .file("empty/x.txt", "");
    assert!(
        sandbox
            .run(&["doc", "--spec", "bad.cbs"])
            .diagnostic()
            .contains("bad.cbs:2:")
    );
    assert!(
        sandbox
            .run(&["doc", "--spec", "empty"])
            .diagnostic()
            .contains("no .cbs files")
    );
    assert!(
        sandbox
            .run(&["step", "-e", "1"])
            .diagnostic()
            .contains("--spec")
    );
}
