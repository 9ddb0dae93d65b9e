//! `funcons repl` on a script. `terminal` has the tests of the line editor.

#[cfg(unix)]
mod terminal;

use pretty_assertions::assert_eq;

use crate::sandbox::{Outcome, Sandbox};

fn repl(script: &str) -> Outcome {
    Sandbox::new().run_with_input(&["repl"], script)
}

/// The output and the diagnostics of a script that carries on after its errors.
#[track_caller]
fn with_errors(script: &str) -> (String, String) {
    let outcome = repl(script);
    assert_eq!(outcome.status, Some(0), "{}", outcome.stderr);
    (outcome.stdout, outcome.stderr)
}

#[test]
fn a_phrase_ends_at_two_semicolons_a_command_or_the_end() {
    let script = "let f = function 0 -> \";;\"\n\n  | _ -> \"a\n:quit\" (* ;;\n *);; f\n0;; (* none *)\n;;\nf 1\n:lang\n1 + 2";
    assert_eq!(
        repl(script).yes(),
        "f = <fun>\n- = \";;\"\n- = \"a\\n:quit\"\nocaml\n- = 3\n"
    );
}

#[test]
fn a_term_continues_while_brackets_are_open() {
    let script = "// (\nbind(\"x\",\n  6) /* (\n*/\nprint(\"(\", ')')\n[integer-multiply(bound \"x\",\n\n7)]\n";
    let outcome = Sandbox::new().run_with_input(&["repl", "--lang", "fct"], script);
    assert_eq!(outcome.yes(), "{\"x\" |-> 6}\n(')'\n[42]\n");
}

#[test]
fn definitions_of_every_kind_persist() {
    let script = "type t = B | A of int;; type r = {mutable n : int};; exception E;;
        let old () = raise E;; exception E;; open List;; let r = {n = 1};;
        r.n <- 2;; r.n;; B < A 0;; length [Undeclared; Undeclared];;
        try old () with E -> 1 | _ -> 2;;";
    let expected = "old = <fun>\nr = {n = 1}\n- = ()\n- = 2\n- = true\n- = 2\n- = 2\n";
    assert_eq!(repl(script).yes(), expected);
}

#[test]
fn env_and_store_show_current_values() {
    let script = "let rec f n = f n;; let a = [|1; 2|];; a.(0) <- 3;;\n:env\n:store\n";
    let shown = "a = [|3; 2|]\nf = <fun>\n@1 = 3\n@2 = 2\n";
    assert_eq!(
        repl(script).yes(),
        format!("f = <fun>\na = [|1; 2|]\n- = ()\n{shown}")
    );
}

#[test]
fn a_term_may_be_a_sequence() {
    assert_eq!(
        repl(":lang fct\n(1, integer-add(1, 1))\nlist-elements [3, 4]").yes(),
        "(1, 2)\n(3, 4)\n"
    );
}

#[test]
fn the_library_is_not_affected_by_shadowing() {
    let script = "let (+) a b = a - b;; List.length [1; 2];; Stdlib.(+) 5 2;; 5 + 2;;";
    assert_eq!(repl(script).yes(), "(+) = <fun>\n- = 2\n- = 7\n- = 3\n");
}

#[test]
fn a_phrase_that_fails_changes_nothing() {
    let (output, errors) = with_errors(
        "let r = ref 1;;\nlet y = 2 let () = r := 5; failwith \"no\";;\ny;;\nlet = ;;\n!r;;",
    );
    assert_eq!(output, "r = ref 1\ny = 2\n- = 1\n");
    assert!(
        errors.starts_with("Exception: Failure \"no\".\n"),
        "{errors}"
    );
    assert!(errors.contains("unbound value `y`"), "{errors}");
}

#[test]
fn an_error_in_an_earlier_function_shows_its_line() {
    let (_, errors) = with_errors("0;;\nlet f x =\n  x + 1;;\n1;;\nf true;;");
    assert!(errors.contains("<phrase 2>:2:3"), "{errors}");
    assert!(errors.contains("x + 1;;"), "{errors}");
}

#[test]
fn revert_takes_back_names_types_and_the_store() {
    let (output, errors) = with_errors(
        "let r = ref 1;;\ntype t = A of int;;\nlet succ = r := 2;;\n:revert 1\n:revert 2\n:session\n:env\n:store\nsucc 1, A;;",
    );
    let expected =
        "r = ref 1\nsucc = ()\n1   ocaml  let r = ref 1;;\nr = ref 1\n@1 = 1\n- = (2, A)\n";
    assert_eq!(output, expected);
    assert!(errors.contains("a number from 0 to 1"), "{errors}");
}

#[test]
fn bindings_cross_between_the_languages() {
    let script = "let double x = 2 * x;;\n:lang fct\nbind(\"n\", apply(bound \"double\", 4))\n:lang ocaml\n0;;\n:revert 2\ndouble n;;";
    assert_eq!(
        repl(script).yes(),
        "double = <fun>\n{\"n\" |-> 8}\n- = 0\n- = 16\n"
    );
}

#[test]
fn a_term_with_new_kinds_of_funcon_leaves_the_state_alone() {
    let script = "let r = ref 0;;\nlet next () = incr r; !r;;\nnext ();;\n:lang fct\napply(function abstraction given, else(fail, 5))\n:lang ocaml\nnext ();;";
    assert_eq!(
        repl(script).yes(),
        "r = ref 0\nnext = <fun>\n- = 1\n5\n- = 2\n"
    );
}

#[test]
fn a_program_reads_the_lines_after_its_phrase() {
    assert_eq!(repl("read_int () + 1;;\n41\n2;;").yes(), "- = 42\n- = 2\n");
}

#[test]
fn leaving_calls_what_at_exit_was_given() {
    let register = "let () = at_exit (fun () -> print_string \"bye\");;\n:env\n";
    assert_eq!(repl(&format!("{register}:quit\n1;;")).yes(), "bye\n");
    let outcome = repl(&format!("{register}exit 3;; 1;;"));
    assert_eq!((outcome.status, &*outcome.stdout), (Some(3), "bye\n"));
}

#[test]
fn commands_describe_without_running() {
    let (output, errors) =
        with_errors(":translate print_int 7\n:doc give\n:help\n:session\n:nope\n:s\n:lang c\n");
    for part in [
        "apply(bound(\"print_int\"), 7)",
        "Funcon give(",
        ":revert N",
    ] {
        assert!(output.contains(part), "{output}");
    }
    assert!(!output.contains("- = "), "{output}");
    for part in [
        "unknown command `:nope`",
        "several commands",
        "unknown language `c`",
    ] {
        assert!(errors.contains(part), "{errors}");
    }
}

#[test]
fn ocamls_own_directive_quits() {
    assert_eq!(repl("1;;\n#quit;;\n2;;\n").yes(), "- = 1\n");
}

#[test]
fn a_file_is_loaded_as_one_phrase() {
    let sandbox = Sandbox::new()
        .file("my defs.ml", "let x = 6\nlet f 0 = x")
        .file("bad.ml", "let x = 0;; let y = z")
        .file("more.fct", r#"bind("y", 7)"#);
    let script = "#use \"my defs.ml\";;\n:load more.fct\n:load bad.ml\n#use \"none.ml\";;\nx * y;;\nf 1;;\n\
        :revert 2\n:load my defs.ml\n:session\n:l\n";
    let outcome = sandbox.run_with_input(&["repl"], script);
    let defined = "x = 6\nf = <fun>\n";
    let session =
        "1   ocaml  :load my defs.ml\n2   fct    :load more.fct\n3   ocaml  :load my defs.ml\n";
    assert_eq!(
        outcome.stdout,
        format!("{defined}{{\"y\" |-> 7}}\n- = 42\n{defined}{session}ocaml\n")
    );
    for part in [
        "[bad.ml:1:21]",
        "cannot read `none.ml`",
        "Match_failure (\"my defs.ml\", 2, 6)",
    ] {
        assert!(outcome.stderr.contains(part), "{}", outcome.stderr);
    }
}

#[test]
fn a_phrase_that_fails_takes_back_its_changes_to_bytes() {
    let script =
        "let b = Bytes.make 2 'a';; Bytes.set b 0 'b';; Bytes.fill b 0 2 'c'; raise Exit;; b;;";
    let shown = Sandbox::new().run_with_input(&["repl"], script).stdout;
    assert!(shown.ends_with("- = Bytes.of_string \"ba\"\n"), "{shown}");
}
