//! `funcons runfct`.

use pretty_assertions::assert_eq;

use crate::sandbox::{Sandbox, funcons};

fn term(term: &str, flags: &[&str]) -> String {
    funcons(&[&["runfct", "--funcon-term", term], flags].concat()).yes()
}

fn config(text: &str) -> String {
    let sandbox = Sandbox::new().file("a.config", text);
    sandbox.run(&["runfct", "a.config"]).yes()
}

#[test]
fn sections_come_in_order_and_each_can_be_hidden() {
    let sandbox = Sandbox::new()
        .file(
            "a.fct",
            r#"give(alloc-init(values, read), throw print("a", given))"#,
        )
        .file(
            "a.config",
            r#"general { display-mutable-entity: store; } inputs { standard-in: (1, 2, 3); }"#,
        );
    let sections: [(&[&str], &str); 5] = [
        (&["--hide-result"], "Result:\nstuck\n\n"),
        (
            &["--display-mutable-entity", ""],
            "Mutable Entity: store\n@1 |-> 1\n\n",
        ),
        (
            &["--hide-control-entity", "abrupted"],
            "Control Entity: abrupted\nthrown(null-value)\n\n",
        ),
        (
            &["--hide-input-entity", "x,standard-in"],
            "Input Entity: standard-in\n2,3\n\n",
        ),
        (
            &["--hide-output-entity", "standard-out"],
            "Output Entity: standard-out\n\"a\",variable(@1, values)\n\n",
        ),
    ];
    let all = sections.map(|(_, text)| text).concat();
    assert_eq!(sandbox.run(&["runfct", "a.fct"]).yes(), all);
    for (flags, text) in sections {
        let arguments = [&["runfct", "a"], flags].concat();
        assert_eq!(sandbox.run(&arguments).yes(), all.replace(text, ""));
    }
}

#[test]
fn values_are_in_the_notation_of_runfct() {
    for (value, expected) in [
        (
            r#"(1, 'a', "", "é", [true], tuple())"#,
            r#"1,unicode-character(97),[],"\233",[true],tuple"#,
        ),
        (
            "({}, {1, map(), -1, true}, {1 |-> (), 2 |-> 3})",
            "{()},{(true,-1,map-empty,1)},{1 |-> (), 2 |-> 3}",
        ),
        (
            r#"(record {"a" |-> 1}, variant("b", tuple(1, 2)))"#,
            r#"record({"a" |-> 1}),variant("b",tuple(1,2))"#,
        ),
        (
            "(booleans | ~ints, bounded-ints(1, 2))",
            "(booleans()|~(integers)),(integers-from(1)&integers-to(2))",
        ),
        (
            "function closure print [given]",
            r#"function(abstraction(closed(scope("...",print([given])))))"#,
        ),
        ("( )", ""),
    ] {
        assert_eq!(term(value, &[]), format!("Result:\n{expected}\n\n"));
    }
}

#[test]
fn locations_are_listed_by_name() {
    let allocate = "effect left-to-right-map(alloc-init(values, given), integer-sequence(1, 10))";
    let report = term(
        allocate,
        &["--hide-result", "--display-mutable-entity", "store"],
    );
    assert!(
        report.starts_with("Mutable Entity: store\n@1 |-> 1\n@10 |-> 10\n@2 |-> 2\n"),
        "{report}"
    );
}

#[test]
fn a_closure_can_show_its_bindings() {
    let program = r#"scope({"x" |-> int-add(1, 2)}, give(function closure bound "x", [apply(given, 0), given]))"#;
    assert_eq!(
        term(program, &["--full-environments"]),
        "Result:\n[3,function(abstraction(closed(scope({\"x\" |-> 3},bound(\"x\")))))]\n\n"
    );
}

#[test]
fn output_is_raw_only_if_it_is_all_strings() {
    let flags = ["--show-output-only", "true", "--format-string-outputs"];
    assert_eq!(term(r#"print("a", "b")"#, &flags), "ab");
    assert_eq!(term(r#"print("a", 1)"#, &flags), "\"a\",1\n");
    assert_eq!(
        term(r#"print "a""#, &[&flags[..], &["false"]].concat()),
        "\"a\"\n"
    );
}

#[test]
fn interactive_mode_asks_for_input() {
    let run = |flag| {
        let arguments = [
            "runfct",
            "--interactive-mode",
            "--string-inputs",
            flag,
            "--funcon-term",
            r#"print("got ", [read])"#,
        ];
        Sandbox::new().run_with_input(&arguments, "1\n").yes()
    };
    assert_eq!(run("false"), "Please provide a literal value\n> got [1]");
    assert_eq!(run("true"), "Please provide a literal value\n> got [\"1\"]");
}

#[test]
fn later_arguments_override_earlier_ones_but_a_config_keeps_the_term() {
    let sandbox = Sandbox::new()
        .file("a.fct", "print x")
        .file(
            "a.config",
            "general { show-output-only; } funcons { x = 1; }",
        )
        .file(
            "b.config",
            "general { funcon-term: print(0, x); } funcons { x = 2; }",
        );
    for (arguments, expected) in [
        ("a.fct", "1\n"),
        ("a.fct b.config", "2\n"),
        ("b.config a.fct", "1\n"),
        ("a.config b.config", "0,2\n"),
        (
            "--show-output-only b.config --auto-config false a.fct",
            "2\n",
        ),
        (
            "--show-output-only false a.fct -x",
            "unknown option: -x\n1\n",
        ),
    ] {
        let arguments = Vec::from_iter(["runfct"].into_iter().chain(arguments.split(' ')));
        assert_eq!(sandbox.run(&arguments).yes(), expected, "{arguments:?}");
    }
}

#[test]
fn groups_combine_name_by_name() {
    for (groups, expected) in [
        ("general { funcon-term: 2; }", "Result:\n2\n\n"),
        (
            "general { hide-result; } general { hide-result: false; }",
            "",
        ),
        (
            "general { hide-result; hide-result: false; }",
            "Result:\n1\n\n",
        ),
        ("general { refocus; } general { hide-result; }", ""),
        (
            "general { hide-result; } inputs { a: 1; a: 2; } inputs { a: 3; b: 4; }",
            "Input Entity: a\n2\n\nInput Entity: b\n4\n\n",
        ),
        (
            "general { funcon-term: [x, y, true]; } funcons { x = 1; x = 2; } funcons { x = 3; y = 4; true = 5; }",
            "Result:\n[2,4,true]\n\n",
        ),
        (
            "tests { result-term: 2; } tests { result-term: 1; colour: 1; }",
            "unknown entity: colour\nexpected result-term: 2\nactual   result-term: 1\n",
        ),
        ("tests { result-term: 1; } tests { result-term: 2; }", ""),
    ] {
        let text = format!("general {{ funcon-term: 1; }} {groups}");
        assert_eq!(config(&text), expected, "{groups}");
    }
}

#[test]
fn a_later_file_or_flag_overrides_name_by_name() {
    let sandbox = Sandbox::new()
        .file(
            "a.config",
            "general { funcon-term: 1; } tests { result-term: 2; colour: 1; }",
        )
        .file(
            "b.config",
            "general { funcon-term: 2; } tests { result-term: 1; }",
        );
    let run = |arguments: &[&str]| sandbox.run(&[&["runfct"], arguments].concat()).yes();
    assert_eq!(run(&["a.config", "b.config"]), "unknown entity: colour\n");
    assert_eq!(run(&["b.config", "a.config"]), "unknown entity: colour\n");
    assert_eq!(
        run(&["b.config", "--funcon-term", "3", "--funcon-term", "1"]),
        ""
    );
    assert_eq!(
        run(&["b.config", "--hide-tests", "false", "--hide-tests"]),
        "Result:\n2\n\n"
    );
}

#[test]
fn an_entity_that_was_never_set_is_unknown() {
    let tests = "tests { store: map(); standard-out: []; standard-in: []; abrupted: failed; }";
    assert_eq!(
        config(&format!(
            "general {{ funcon-term: else(read, 1, print()); }} {tests}"
        )),
        "unknown entity: abrupted\nunknown entity: standard-in\n\
         unknown entity: standard-out\nunknown entity: store\n"
    );
    let sets_all = "general { funcon-term: initialise-storing sequential(print(), read); }
        inputs { standard-in: ( ); }";
    assert_eq!(config(&format!("{sets_all} {tests}")), "");
    assert_eq!(
        term("print()", &["--hide-result"]),
        "Output Entity: standard-out\n\n\n"
    );
}

#[test]
fn a_test_prints_only_what_is_wrong() {
    let test = |tests| {
        config(&format!(
            "general {{ funcon-term: sequential(print 1, fail); }} tests {{ {tests} }}"
        ))
    };
    assert_eq!(
        test("result-term: stuck; abrupted: failed; standard-out: [1];"),
        ""
    );
    assert_eq!(
        test("result-term: 2; colour: 1;"),
        "unknown entity: colour\nexpected result-term: 2\nactual   result-term: stuck\n\
         unexpected abrupted: failed\nunexpected standard-out: [1]\n"
    );
    assert_eq!(
        test("abrupted: thrown 1; standard-out: [1, 2];"),
        "expected abrupted: [thrown(1)]\nactual   abrupted: failed\n\
         expected standard-out: [1,2]\nactual   standard-out: [1]\n"
    );
    assert_eq!(
        config("general { funcon-term: 1; hide-tests; } tests { result-term: 2; }"),
        "Result:\n1\n\n"
    );
}

#[test]
fn a_non_deterministic_test_is_searched() {
    let test = r#"general {
        funcon-term: multithread sequential(effect thread-activate thread-detached thunk closure print 2, print 1);
        non-deterministic: "value-operations";
    } tests { standard-out: [2, 1]; }"#;
    assert_eq!(config(test), "");
    assert_eq!(config(&test.replace("[2, 1]", "[1, 2]")), "");
    assert_eq!(
        config(&test.replace("[2, 1]", "[2]")).lines().next(),
        Some("expected standard-out: [2]")
    );
}

#[test]
fn only_bad_input_has_status_2() {
    let unknown = funcons(&["runfct", "--funcon-term", "print foo(1)"]);
    assert_eq!(
        (unknown.status, &*unknown.stdout),
        (
            Some(0),
            "Internal Exception: exception (unknown funcon: foo) on \nfoo(1)\n"
        )
    );
    assert!(unknown.stderr.contains("<funcon-term>:1:7"), "{unknown:?}");
    for arguments in [
        &["runfct"][..],
        &["runfct", "none.fct"],
        &["runfct", "--funcon-term", "f("],
    ] {
        let outcome = funcons(arguments);
        assert_eq!((outcome.status, &*outcome.stdout), (Some(2), ""));
        assert!(outcome.stderr.starts_with("error: "), "{outcome:?}");
    }
}
