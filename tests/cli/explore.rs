//! `explore` on real programs, the replay of its outcomes, and progress on a terminal.

use std::process::Command;

use pretty_assertions::assert_eq;
use rexpect::session::spawn_command;
use serde_json::{Value, json};

use crate::outside::folder;
use crate::sandbox::{Outcome, Sandbox};

const RULES: &str = "
Entity _ --standard-in?(_:values*)-> _
Entity _ --standard-out!(_:values*)-> _
Entity _ --abrupted(_:values?)-> _
Entity level(_:integers) |- _ ---> _

Funcon say(_:values) : =>values
Rule say(V:values) --standard-out!(V)-> V
Funcon ask : =>values
Rule ask --standard-in?(V)-> V
Funcon quit(_:values) : =>values
Rule quit(V:values) --abrupted(V)-> V
Funcon depth : =>integers
Rule level(N) |- depth ---> N

Funcon count(_:integers, _:integers) : =>integers
Rule count(N:integers, N) ~> N
Otherwise count(M:integers, N:integers) ~> count(integer-add(M, 1, depth), N)
Funcon deepen(N:integers) : =>values ~> say say say say say say say say deepen N
";

fn run(words: &[&str], term: &str) -> Outcome {
    let arguments = [words, &["--spec", "rules.cbs", "-e", term]].concat();
    (Sandbox::new().file("rules.cbs", RULES)).run_with_input(&arguments, "4\n5\n")
}

fn parsed(outcome: Outcome) -> Value {
    serde_json::from_str(&outcome.stdout).unwrap()
}

fn outcomes(report: &Value) -> &[Value] {
    report["outcomes"].as_array().unwrap()
}

/// Checks that `step --outcome N` prints and ends as each outcome in a report says.
fn check_replays(report: &Value, step: impl Fn(&[&str]) -> Outcome) {
    for (number, outcome) in (1..).zip(outcomes(report)) {
        let replay = parsed(step(&["--json", "--outcome", &format!("{number}")]));
        let steps = replay["steps"].as_array().unwrap();
        let printed = steps.iter().map(|step| &step["entities"]["standard-out"]);
        let expected = outcome["output"].as_array().unwrap().iter();
        let [printed, expected] = [Vec::from_iter(printed), expected.collect()].map(|texts| {
            let texts = texts.into_iter().filter_map(Value::as_str);
            String::from_iter(texts).replace(['(', ')', ',', ' '], "")
        });
        assert_eq!(
            (printed, &replay["end"], json!(steps.len())),
            (expected, &outcome["end"], outcome["steps"].clone()),
        );
        assert!(outcome["end"] != "values" || replay["result"] == outcome["result"]);
    }
}

#[test]
fn steps_that_commute_do_not_multiply_the_states() {
    let term = "[count(0, 5), count(0, 5), say 1, count(0, 5), say 2]";
    let [reduced, full] = [&[][..], &["--no-optimise"]]
        .map(|flags| parsed(run(&[&["explore", "--json"], flags].concat(), term)));
    assert_eq!(reduced["outcomes"], full["outcomes"]);
    assert_eq!(outcomes(&reduced).len(), 2);
    assert_eq!(reduced["states"], 3);
    assert!(full["states"].as_u64() > Some(500), "{full}");
}

#[test]
fn each_outcome_is_replayed_with_the_same_input() {
    let term = "[say ask, say count(0, 2), not ask, some-element {3, 6}]";
    for flags in [&[][..], &["--no-optimise"]] {
        let report = parsed(run(&[&["explore", "--json"], flags].concat(), term));
        assert_eq!(outcomes(&report).len(), 4);
        check_replays(&report, |own| run(&[&["step"], flags, own].concat(), term));
    }
    let message = run(&["step", "--outcome", "3"], "[say 1, say 2]").diagnostic();
    assert!(message.contains("there is no outcome 3; the search found 2"));
}

#[test]
fn a_search_that_is_cut_short_has_found_outcomes_that_replay() {
    for (term, least) in [
        ("[say 1, say 2, say 3, say 4]", 10),
        // The first argument never ends, and never has to wait.
        ("[count(1, 0), quit 7]", 1),
        // Only an ordinary run gets to the end.
        ("count(0, 130000)", 1),
    ] {
        let outcome = run(&["explore", "--json", "--max-states", "2"], term);
        assert_eq!(outcome.status, Some(2));
        let report = parsed(outcome);
        assert!(report["complete"] == false && outcomes(&report).len() >= least);
        if least > 1 {
            let step = ["step", "--max-states", "2"];
            check_replays(&report, |own| run(&[&step, own].concat(), term));
        }
    }
}

#[test]
fn a_terminal_shows_progress_and_is_left_clean() {
    let config = "general { funcon-term: while-true(true, null-value); } tests { result-term: 1; }";
    let sandbox = (Sandbox::new().file("rules.cbs", RULES)).file("endless.config", config);
    let search = "explore --spec rules.cbs --max-states 1000000 -e count(1,0)";
    let start = |words: &str, timeout| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_funcons"));
        command.args(words.split(' ')).args(["--timeout", timeout]);
        command.current_dir(sandbox.path(""));
        command.env("TERM", "xterm").env("NO_COLOR", "1");
        spawn_command(command, Some(20_000)).unwrap()
    };
    for (words, progress, end) in [
        (search, " of at most 1000000 states", "error: "),
        ("test endless.config", "testing: 0 of 1 done", "FAILED"),
    ] {
        let mut terminal = start(words, "2");
        terminal.exp_string(progress).unwrap();
        assert!(terminal.exp_string(end).unwrap().ends_with("\r\x1b[K"));
    }
    let mut terminal = start(search, "20");
    terminal.exp_string("exploring: ").unwrap();
    terminal.send_control('c').unwrap();
    assert!(terminal.exp_eof().unwrap().ends_with("\r\x1b[K"));
}

#[test]
fn an_endless_recursion_ends_the_search_before_its_states_grow_too_dear() {
    let report = parsed(run(
        &["explore", "--json", "--max-states", "1000"],
        "deepen 1",
    ));
    assert!(report["complete"] == false && report["states"].as_u64() < Some(1000));
}

fn with_threads(words: &[&str], program: &str) -> Outcome {
    let root = folder("FUNCONS_CBS");
    let language = "Unstable-Languages-beta/SIMPLE-Threads";
    let specs = ["Funcons-beta", "Unstable-Funcons-beta", language]
        .map(|inside| format!("--spec={}", root.join(inside).display()));
    let arguments = [words, &["p.simple"], &specs.each_ref().map(String::as_str)].concat();
    Sandbox::new().file("p.simple", program).run(&arguments)
}

#[test]
#[ignore = "needs FUNCONS_CBS and FUNCONS_LANGUAGE_PROGRAMS"]
fn programs_with_threads_are_searched_to_the_end() {
    let shared = folder("FUNCONS_LANGUAGE_PROGRAMS").join("simple-threads/threads_04.simple");
    let doubling = "function main() {
        var n = 3; var a = spawn { n = n + n; }; var b = spawn { n = n + n; };
        join a; join b; print(n); }";
    let meeting = "function main() {
        spawn { print(1); rendezvous 0; print(2); }; print(3); rendezvous 0; print(4); }";
    let publishing = "function main() {
        var box = 0;
        spawn { var own[1]; own[0] = 1; box = own; own[0] = 2; };
        while (box == 0) {} print(box[0]); }";
    let recursing = "function fib(n) { if (n < 2) { return n; } return fib(n - 1) + fib(n - 2); }
        function main() { spawn { print(fib(4)); }; print(fib(3)); }";
    for (program, expected) in [
        (
            &*std::fs::read_to_string(shared).unwrap(),
            &[r#"2" "3" ""#, r#"3" "2" ""#][..],
        ),
        (doubling, &["12", "6", "9"]),
        (meeting, &["1324", "1342", "3124", "3142"]),
        (publishing, &["1", "2"]),
        (recursing, &["23", "32"]),
    ] {
        let report = parsed(with_threads(&["explore", "--json"], program));
        let printed = |outcome: &Value| {
            let values = outcome["output"].as_array().unwrap().iter();
            String::from_iter(values.filter_map(Value::as_str))
        };
        let mut found = Vec::from_iter(outcomes(&report).iter().map(printed));
        found.sort();
        assert_eq!(found, expected, "{program}");
        assert!(report["complete"] == true && report["states"].as_u64() < Some(1000));
        check_replays(&report, |own| {
            with_threads(&[&["step"], own].concat(), program)
        });
    }
}
