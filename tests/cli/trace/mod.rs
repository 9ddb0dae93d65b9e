//! `trace`, as text, as JSON and as a page.

mod calls;
mod failures;
mod page;

use insta::assert_snapshot;
use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use crate::sandbox::{Outcome, Sandbox, funcons};

const TERM: &str = "else(fail, sequential(print \"hi\", int-add(1, 2)))";
const SUM: &str = "let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum";

fn trace(term: &str, options: &[&str]) -> Outcome {
    funcons(&[&["trace", "--lang", "fct", "-e", term], options].concat())
}

#[test]
fn steps_nest_with_the_output_in_place() {
    assert_snapshot!(trace(TERM, &[]).yes());
}

#[test]
fn output_is_shown_in_the_lines_that_the_program_wrote() {
    let pieces = r#"sequential(print("a", 1), print "\n", print "\nb")"#;
    assert_eq!(
        trace(pieces, &["--only", "fail"]).yes(),
        "        » a1\n        » \n        » b\n"
    );
    let interrupted = trace(r#"sequential(print "a", print "\n")"#, &[]).yes();
    assert_eq!(interrupted.matches('»').count(), 1, "{interrupted}");
    let lambda = funcons(&["trace", "--lang", "lambda", "-e", "PAIR 1 2"]).yes();
    assert!(lambda.ends_with("\n        » PAIR 1 2\n"), "{lambda}");
}

#[test]
fn ocaml_starts_at_the_code_that_was_written() {
    let program = "match [1] with\n| [] -> ()\n| [x] -> print_int x";
    let sandbox = Sandbox::new().file("a.ml", program);
    assert_snapshot!(sandbox.run(&["trace", "a.ml"]).yes());
}

#[test]
fn an_application_names_its_function() {
    let program = "let add x y = x + y in List.map (add 1) [2] |> Option.some";
    let text = funcons(&["trace", "--only", "apply", "-e", program]).yes();
    for end in [
        "1 + 2 → 3",
        "List.map (add 1) [2] → [3]",
        "Option.some [3] → Some [3]",
    ] {
        assert!(text.contains(&format!("apply: {end}\n")), "{text}");
    }
}

#[test]
fn json_keeps_funcon_terms_beside_the_text() {
    let program = "List.map (fun x -> Some x) [1; 2]";
    let text = funcons(&["trace", "--json", "--only", "apply", "-e", program]).yes();
    let document: Value = serde_json::from_str(&text).unwrap();
    let [outer, inner] = &document["steps"].as_array().unwrap()[..] else {
        panic!("the library's own calls are no steps: {text}");
    };
    assert_eq!(inner["arguments"], json!(["function(…)", "function(…)"]));
    assert_eq!(
        outer["value"],
        r#"[variant("Some", 1), variant("Some", 2)]"#
    );
    assert_eq!(outer["text"], format!("apply: {program}"));
    assert_eq!(outer["value_text"], "[Some 1; Some 2]");
}

#[test]
fn steps_are_selected() {
    let options = [
        ["--depth", "1"],
        ["--only", "int-add,fail"],
        ["--limit", "2"],
    ];
    assert_snapshot!(
        options
            .map(|options| trace(TERM, &options).yes())
            .join("\n")
    );
    let diagnostic = trace(TERM, &["--only", "fail,sequental"]).diagnostic();
    assert!(diagnostic.contains("did you mean `sequential`?"));
}

#[test]
fn a_run_ends_as_it_does_untraced() {
    let programs = [
        ("fct", "[int-add(1, true)]", "✗ stuck"),
        ("fct", "[throw 1]", "✗ thrown(1)"),
        ("ocaml", "1 / 0", "Division_by_zero"),
        ("ocaml", "exit 3", "· stopped"),
    ];
    for (language, program, ending) in programs {
        let outcome =
            |command: &[&str]| funcons(&[command, &["--lang", language, "-e", program]].concat());
        let (run, text) = (outcome(&["run"]), outcome(&["trace"]));
        let json = outcome(&["trace", "--json"]);
        assert!(text.stdout.lines().last().unwrap().contains(ending));
        assert!(serde_json::from_str::<Value>(&json.stdout).is_ok());
        for traced in [text, json] {
            assert_eq!((traced.status, &traced.stderr), (run.status, &run.stderr));
        }
    }
}

#[test]
fn lines_stay_short() {
    let deep = funcons(&["trace", "-e", &format!("{SUM} 200")]).yes();
    let wide = trace("length list-elements [integer-sequence(1, 10000)]", &[]).yes();
    assert!(deep.contains("[+600]") && wide.ends_with("\n10000\n"));
    let mut lines = deep.lines().chain(wide.lines());
    assert_eq!(lines.find(|line| line.chars().count() > 300), None);
}

#[test]
fn json_is_one_document() {
    let text = trace(TERM, &["--json"]).yes();
    assert!(serde_json::from_str::<Value>(&text).is_ok());
    assert_snapshot!(text);
}

#[test]
fn json_says_where_it_is_cut() {
    let text = funcons(&["trace", "--json", "--limit=50", "-e", &format!("{SUM} 100")]).yes();
    let document: Value = serde_json::from_str(&text).unwrap();
    assert_eq!(document["steps"].as_array().unwrap().len(), 50);
    assert_eq!(document["steps"][0]["outcome"], json!("result"));
    assert_eq!(document["truncated"], json!(true));
    assert_eq!(document["output"][0]["text"], json!("- = 5050\n"));
}
