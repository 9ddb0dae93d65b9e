//! `run --store`.

use pretty_assertions::assert_eq;

use crate::sandbox::{Outcome, Sandbox, funcons};

const RULES: &str = "
Entity < _ , store(_:maps(values, values)) > ---> < _ , store(_:maps(values, values)) >
Funcon put(_:values) : =>values
Rule < put(V:values) , store(S) > ---> < V , store(map-override({\"x\" |-> V}, S)) >
";

fn on_the_machine(term: &str) -> Outcome {
    let arguments = ["run", "--store", "--lang", "fct", "-e", term];
    let outcome = funcons(&arguments);
    assert_eq!(
        outcome,
        funcons(&[&arguments[..], &["--no-optimise"]].concat())
    );
    outcome
}

fn by_rules(rules: &str, term: &str) -> Outcome {
    let sandbox = Sandbox::new().file("s.cbs", rules);
    sandbox.run(&[
        "run", "--store", "--engine", "rules", "--spec", "s.cbs", "-e", term,
    ])
}

#[test]
fn the_store_follows_the_output_and_the_result() {
    let term = r#"initialise-binding initialise-storing initialise-giving finalise-failing
        scope(collateral(bind("n", alloc-init(integers, 0)), bind("unused", alloc-init(integers, 7))),
          sequential(assign(bound "n", 5), print "open"))"#;
    assert_eq!(
        on_the_machine(term).yes(),
        "open\nstore: {atom(\"@1\") |-> 5, atom(\"@2\") |-> 7}\n"
    );
    assert_eq!(on_the_machine("1").yes(), "1\nstore: map()\n");
    assert_eq!(by_rules(RULES, "put 1").yes(), "1\nstore: {\"x\" |-> 1}\n");
}

#[test]
fn a_run_that_goes_wrong_shows_its_store_too() {
    for end in ["throw 1", "integer-add(1, true)"] {
        let outcome = on_the_machine(&format!("give(alloc-init(values, 1), {end})"));
        assert_eq!(outcome.stdout, "store: {atom(\"@1\") |-> 1}\n");
        assert_eq!(outcome.status, Some(2));
    }
    let outcome = by_rules(RULES, "integer-add(put 1, true)");
    assert_eq!(outcome.stdout, "store: {\"x\" |-> 1}\n");
    assert!(outcome.stderr.contains("stuck"));
}

#[test]
fn nothing_is_shown_where_there_is_no_store() {
    on_the_machine("no-such-funcon").diagnostic();
    by_rules(RULES, "no-such-funcon").diagnostic();
    assert_eq!(by_rules("Funcon one : =>values ~> 1", "one").yes(), "1\n");
}
