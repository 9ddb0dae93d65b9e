//! Lama through `run`, `translate` and `trace`.

use pretty_assertions::assert_eq;

use crate::sandbox::{Sandbox, funcons, smaller_benchmark};

const SUM: &str =
    r#"case [read (), Pair ("", read ())] of [a, Pair ("", b)] -> write (a + b) esac"#;

#[test]
fn a_program_and_its_translations_run_alike() {
    let sandbox = Sandbox::new().file("sum.lama", SUM);
    let term = sandbox.run(&["translate", "sum.lama"]).yes();
    let desugared = sandbox
        .run(&["translate", "--emit", "desugared", "sum.lama"])
        .yes();
    assert!(
        desugared.contains("var a = s[0], b = s[1][1];"),
        "{desugared}"
    );
    let sandbox = sandbox.file("sum.fct", term).file("plain.lama", desugared);
    for file in ["sum.lama", "sum.fct", "plain.lama"] {
        assert_eq!(sandbox.run_with_input(&["run", file], "3 4\n").yes(), "7\n");
    }
}

#[test]
fn smaller_benchmarks_print_what_their_ocaml_twins_do() {
    for (name, large, small) in [
        ("formulas", "500", "2"),
        ("heaps", "10000)", "20)"),
        ("lists", "400", "2"),
    ] {
        let [ours, twin] = ["lama", "ml"].map(|extension| {
            let file = format!("{name}.{extension}");
            let sandbox = smaller_benchmark(&file, large, small);
            sandbox.run(&["run", &file]).yes()
        });
        assert_eq!(ours, twin, "{name}");
    }
}

#[test]
fn a_trace_shows_the_match() {
    let trace = funcons(&["trace", "--lang", "lama", "-e", "case 1 of x -> x esac"]).yes();
    assert!(trace.contains("case-match"), "{trace}");
}

#[test]
fn errors_are_located() {
    let sandbox = Sandbox::new().file("a.lama", "skip;\n  case [1] of [] -> 0 esac");
    let report = sandbox.run(&["run", "a.lama"]).diagnostic();
    assert!(
        report.contains("no branch of this `case` matches [1]"),
        "{report}"
    );
    assert!(report.contains("a.lama:2:3"), "{report}");
}

#[test]
fn only_lama_is_desugared() {
    let report = funcons(&["translate", "--emit", "desugared", "-e", "1"]).diagnostic();
    assert!(report.contains("only for Lama programs"), "{report}");
}
