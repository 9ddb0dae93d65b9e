//! Where a trace says that its run went wrong.

use pretty_assertions::assert_eq;
use serde_json::Value;

use crate::sandbox::funcons;

fn document(program: &str, options: &[&str]) -> Value {
    let outcome = funcons(&[&["trace", "--json", "-e", program], options].concat());
    serde_json::from_str(&outcome.stdout).unwrap()
}

/// The message, and the text of the step and of the call that are to blame.
fn blame(document: &Value) -> [&str; 3] {
    let failure = &document["failure"];
    let text = |level, member| match failure[member].as_u64() {
        Some(index) => &document[level][index as usize]["text"],
        None => &Value::Null,
    };
    [
        &failure["message"],
        text("steps", "step"),
        text("calls", "call"),
    ]
    .map(|text| text.as_str().unwrap_or_default())
}

#[test]
fn an_exception_is_blamed_on_its_raise_whatever_passes_it_on() {
    let handlers = [
        "f 2",
        "try f 2 with Not_found -> 0",
        "match f 2 with n -> n | exception Not_found -> 0",
        "Fun.protect ~finally:ignore (fun () -> f 2)",
        "Fun.protect ~finally:(fun () -> try raise Exit with Exit -> ()) (fun () -> f 2)",
        "at_exit (fun () -> for i = 1 to 9 do try ignore (f 1) with _ -> () done); f 2",
        "(try f 1 with Failure _ -> 0) |> ignore; List.hd (List.map f [0; 2])",
    ];
    for handler in handlers {
        let program =
            format!("let f n = if n > 0 then failwith (string_of_int n) else n in {handler}");
        assert_eq!(
            blame(&document(&program, &[])),
            [
                r#"Exception: Failure "2"."#,
                r#"apply: failwith "2""#,
                r#"failwith "2""#
            ],
            "{handler}"
        );
    }
}

#[test]
fn an_equal_exception_that_was_caught_is_not_blamed() {
    let program = "List.find (fun _ -> try raise Not_found with Not_found -> false) [1]";
    let document = document(program, &[]);
    assert!(blame(&document)[2].starts_with("List.find"), "{document}");
}

#[test]
fn each_way_of_going_wrong_has_its_step() {
    let unmatched = document("let f = function [] -> 0 in f [1]", &[]);
    assert!(blame(&unmatched)[0].starts_with("Exception: Match_failure"));
    assert_eq!(blame(&unmatched)[2], "no case matches [1]");
    assert_eq!(
        blame(&document("1 + true", &[]))[1..],
        ["apply: 1 + true", "1 + true"]
    );
    let terms = [
        ("[else(fail, not 1)]", "stuck", "not(1)"),
        (
            "[else(fail, check false)]",
            "uncaught failure",
            "check-true(false)",
        ),
        (
            "[handle-thrown(throw 1, throw 2)]",
            "uncaught exception: 2",
            "throw(2)",
        ),
        (
            "finalise-throwing [throw 1]",
            "uncaught exception: 1",
            "throw(1)",
        ),
        (
            "[integer-power(9, 999999999)]",
            "the result",
            "integer-power(9, 999999999)",
        ),
    ];
    for (term, start, step) in terms {
        let document = document(term, &["--lang", "fct"]);
        let [message, blamed, _] = blame(&document);
        assert!(message.starts_with(start), "{message}");
        assert_eq!(blamed, step);
    }
}

#[test]
fn what_is_caught_does_not_go_wrong() {
    let programs = [
        ("ocaml", "try raise Exit with Exit -> 1"),
        ("ocaml", "try raise Exit with Exit -> exit 2"),
        ("fct", "finalise-failing else(fail, null)"),
        ("fct", "sequential(finalise-failing fail, print 1)"),
    ];
    for (language, program) in programs {
        assert_eq!(
            document(program, &["--lang", language])["failure"],
            Value::Null
        );
    }
}

#[test]
fn a_failure_past_the_limit_keeps_its_position() {
    let program = "for i = 1 to 99 do if i = 50 then\n  assert false done";
    let failure = &document(program, &["--limit", "3"])["failure"];
    assert_eq!(
        (&failure["position"]["line"], &failure["step"]),
        (&2.into(), &2.into())
    );
}
