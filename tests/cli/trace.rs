//! `trace`, as text, as JSON and as a page.

use std::fs;

use insta::assert_snapshot;
use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use crate::browser;
use crate::sandbox::{Outcome, Sandbox, funcons};

const TERM: &str = "else(fail, sequential(print \"hi\", int-add(1, 2)))";
const SUM: &str = "let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum";
const MARKUP: &str = "(* é 😀 *) let s = \"</script><!-- <script> <b>\"\nlet () = print_string s\n";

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

fn page(sandbox: &Sandbox) -> String {
    sandbox.run(&["trace", "a.ml", "--html", "a.html"]).yes();
    fs::read_to_string(sandbox.path("a.html")).unwrap()
}

#[test]
fn a_source_adds_no_markup_to_the_page() {
    let page = page(&Sandbox::new().file("a.ml", MARKUP));
    let counts = ["<script", "</script>", "<!--", "<b>"].map(|tag| page.matches(tag).count());
    assert_eq!(counts, [2, 2, 0, 0]);
    let diagnostic = trace("1", &["--html", "missing/a.html"]).diagnostic();
    assert!(diagnostic.contains("cannot write `missing/a.html`"));
}

/// What the page for `program` shows after each of `keys`.
fn browse(program: &str, keys: &[&str]) -> Vec<Value> {
    let sandbox = Sandbox::new().file("a.ml", program);
    page(&sandbox);
    let driver = include_str!("trace_driver.js");
    let script = format!("const KEYS = {};{driver}", json!(keys));
    serde_json::from_value(browser::evaluate(&sandbox, "a.html", &script)).unwrap()
}

#[test]
#[ignore = "needs Chromium"]
fn the_keyboard_chooses_steps_and_highlights_their_source() {
    let keys = [
        "End",
        "ArrowUp",
        "ArrowLeft",
        "ArrowLeft",
        "Enter",
        "ArrowRight",
        "ArrowDown",
        "Home",
    ];
    let states = browse(MARKUP, &keys);
    assert!(states.iter().all(|state| state["source"] == MARKUP));
    let line = |(key, state): (&&str, &Value)| {
        let [level, expanded, row, marked] =
            ["level", "expanded", "row", "marked"].map(|name| &state[name]);
        format!("{key}: level {level}, expanded {expanded}, {row} marks {marked}\n")
    };
    assert_snapshot!(String::from_iter(keys.iter().zip(&states).map(line)));
}

#[test]
#[ignore = "needs Chromium"]
fn a_large_trace_has_few_rows_in_the_document() {
    let states = browse(&format!("{SUM} 3000"), &["*", "End"]);
    assert!(states[1]["index"].as_u64().unwrap() > 30_000);
    assert!(states[1]["rows"].as_u64().unwrap() < 100);
    assert_eq!(states[1]["isInView"], json!(true));
}
