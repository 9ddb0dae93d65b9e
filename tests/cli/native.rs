//! Machine code: limits and errors inside it, its memory, and doing without it.

use std::process::Command;

use pretty_assertions::assert_eq;

use crate::limits::{assert_stopped, capped};
use crate::programs::programs;
use crate::sandbox::{Outcome, Sandbox, funcons};

const TIERS: [&str; 4] = ["never", "auto", "always", "early"];

/// The outcome, which must be the same on every tier, with 4 GB of address space.
#[track_caller]
fn on_every_tier(sandbox: &Sandbox, arguments: &[&str]) -> Outcome {
    let [interpreted, others @ ..] =
        TIERS.map(|when| capped(sandbox, 4000, &[arguments, &["--native", when]].concat()));
    for (outcome, when) in others.iter().zip(&TIERS[1..]) {
        assert_eq!(*outcome, interpreted, "--native {when}");
    }
    interpreted
}

fn run(program: &str, flags: &[&str]) -> Outcome {
    let sandbox = Sandbox::new().file("a.ml", program);
    on_every_tier(
        &sandbox,
        &[&["run", "a.ml", "--no-warnings"], flags].concat(),
    )
}

#[test]
fn a_time_out_shows_the_same_place() {
    for endless in [
        "let n = ref 0 in while true do n := !n + 1 done",
        "let rec go n l = go (n + 1) [n; List.hd l] in go 0 [0]",
        "let rec go x = go (x +. 1.0) in go 0.0",
    ] {
        let outcome = run(
            &format!("print_string \"so far\";;\n{endless}"),
            &["--timeout", "0.4"],
        );
        assert!(outcome.stderr.contains("a.ml:"), "{}", outcome.stderr);
        assert_stopped(outcome, "so far", "timed out after 0.4 s");
    }
}

#[test]
fn a_time_out_ends_calls_that_never_loop() {
    let program = "let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in fib 99";
    let outcome = funcons(&["run", "-e", program, "--native=always", "--timeout=0.3"]);
    assert!(outcome.stderr.contains("fib (n - "), "{}", outcome.stderr);
    assert_stopped(outcome, "", "timed out after 0.3 s");
}

#[test]
fn the_memory_limit_ends_a_loop_that_only_builds() {
    let program =
        "print_string \"so far\";; let rec hoard n l = hoard (n + 1) ((n, n) :: l) in hoard 0 []";
    assert_stopped(
        run(program, &["--max-memory", "80M"]),
        "so far",
        "the limit is 80 MiB",
    );
}

#[test]
fn garbage_does_not_count_against_the_limit() {
    let program = "
        type 'a stream = Next of 'a * 'a stream Lazy.t
        type node = { mutable link : node option; load : int array }
        let rec from n = Next (n, lazy (from (n + 1)))
        let rec nth (Next (x, rest)) n = if n = 0 then x else nth (Lazy.force rest) (n - 1)
        let kept = ref { link = None; load = [||] }
        let () = for n = 1 to 400_000 do
          let node = { link = None; load = [| n; n; n; n; n; n; n; n; n; n; n; n |] } in
          node.link <- Some node;
          kept := node;
          if n mod 100 = 0 then ignore (Array.make 5000 node)
        done; print_int (nth (from 0) 1_000_000 + !kept.load.(0))";
    assert_eq!(run(program, &["--max-memory", "60M"]).yes(), "1400000");
}

#[test]
fn garbage_is_freed_while_a_deep_recursion_returns() {
    let program = r#"
        let rec text n = if n = 0 then "" else let rest = text (n - 1) in rest ^ "abcdefgh"
        let rec reverse = function [] -> [] | x :: rest -> reverse rest @ [x]
        let () = print_int (String.length (text 8000) + List.hd (reverse (List.init 3000 succ)))"#;
    assert_eq!(run(program, &["--max-memory", "60M"]).yes(), "67000");
}

#[test]
fn what_has_left_a_queue_is_freed() {
    let program = "
        let queue = Queue.create ()
        let () =
          for n = 1 to 10 do Queue.add n queue done;
          for n = 1 to 4_000_000 do Queue.add n queue; ignore (Queue.pop queue) done;
          print_int (Queue.peek queue)";
    assert_eq!(run(program, &["--max-memory", "16M"]).yes(), "3999991");
}

#[test]
fn errors_deep_in_hot_code_are_located_alike() {
    let hot = |last: &str| {
        format!(
            "let rec down n k = if n = 0 then k () else 1 + down (n - 1) k
             let () = for i = 1 to 30_000 do
               ignore (try down 20 (fun () -> if i < 30_000 then raise Exit else {last}) with Exit -> 0)
             done"
        )
    };
    for (last, cause) in [
        ("[| 1 |].(i)", "index out of bounds"),
        ("List.assoc i []", "Not_found"),
        ("failwith \"enough\"", "enough"),
        ("i + \"text\"", "text"),
    ] {
        let Outcome { status, stderr, .. } = run(&hot(last), &[]);
        assert_eq!(status, Some(2));
        assert!(
            stderr.contains(cause) && stderr.contains("a.ml:3:"),
            "{stderr}"
        );
    }
}

#[test]
#[ignore = "heavy"]
fn a_stack_overflow_is_caught_or_reported_alike() {
    let endless = "let rec down n = 1 + down (n + 1) let rec bare () = bare (); ()";
    let caught = format!(
        "{endless} let () = List.iter (fun f -> try f () with Stack_overflow -> print_string \"caught \")
           [(fun () -> ignore (down 0)); bare]"
    );
    assert_eq!(run(&caught, &[]).yes(), "caught caught ");
    assert_stopped(run(&format!("{endless} let _ = down 0"), &[]), "", "Stack");
}

#[test]
fn a_seed_gives_the_same_schedule() {
    let worker = |mark: u32| {
        format!(
            r#"thread-activate thread-joinable thunk closure effect left-to-right-repeat(
                 assign(bound "log", integer-modulo(integer-add(integer-multiply(assigned bound "log", 7), {mark}), 1000003)), 1, 1500)"#
        )
    };
    let program = format!(
        r#"multithread scope({{"log" |-> alloc-init(integers, 0)}},
             sequential(effect left-to-right-map(thread-join given, {}, {}), print assigned bound "log"))"#,
        worker(1),
        worker(2)
    );
    let sandbox = Sandbox::new().file("a.fct", program);
    let [first, second] =
        ["1", "2"].map(|seed| on_every_tier(&sandbox, &["run", "a.fct", "--seed", seed]).yes());
    assert_ne!(first, second);
}

/// The permissions of each mapping that is no file's, once a hot loop has run.
#[cfg(target_os = "linux")]
fn anonymous_mappings(prepare: impl FnOnce(&mut Command)) -> Vec<String> {
    use std::io::{BufRead, BufReader};
    use std::process::Stdio;

    let program = "let n = ref 0 in for i = 1 to 30_000_000 do n := !n + i land 1 done;
                   Printf.printf \"%d\\n%!\" !n; read_line ()";
    let mut command = Command::new(env!("CARGO_BIN_EXE_funcons"));
    prepare(command.args(["run", "-e", program]));
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let result = BufReader::new(child.stdout.take().unwrap()).lines().next();
    let maps = std::fs::read_to_string(format!("/proc/{}/maps", child.id())).unwrap();
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(result.unwrap().unwrap(), "15000000");
    let rows = maps
        .lines()
        .map(|line| Vec::from_iter(line.split_whitespace()));
    rows.filter(|row| row.len() == 5)
        .map(|row| row[1].to_owned())
        .collect()
}

#[test]
#[cfg(all(target_os = "linux", feature = "native"))]
fn hot_code_is_executable_and_never_also_writable() {
    let mut executable = anonymous_mappings(|_| {});
    executable.retain(|permissions| permissions.contains('x'));
    executable.dedup();
    assert_eq!(executable, ["r-xp"]);
    let interpreted = anonymous_mappings(|command| _ = command.args(["--native", "never"]));
    assert!(!interpreted.concat().contains('x'));
}

/// Refuses to make memory executable after `GRANTS` times, as a hardened system would.
#[cfg(target_os = "linux")]
const REFUSAL: &str = r#"
    #include <errno.h>
    #include <sys/mman.h>
    #include <sys/syscall.h>
    #include <unistd.h>
    extern "C" int mprotect(void *start, size_t length, int protection) {
        static int granted;
        if ((protection & PROT_EXEC) && (protection & PROT_WRITE)) _exit(99);
        if ((protection & PROT_EXEC) && granted++ >= GRANTS) { errno = EACCES; return -1; }
        return syscall(SYS_mprotect, start, length, protection);
    }"#;

#[test]
#[ignore = "needs g++"]
#[cfg(target_os = "linux")]
fn the_interpreter_takes_over_where_executable_memory_is_refused() {
    let sandbox = Sandbox::new().file("refusal.cc", REFUSAL);
    // Refused at once, among the functions that all regions share, and after some regions.
    for grants in [0, 2, 8] {
        let mut compiler = Command::new("g++");
        compiler.args([
            "-shared",
            "-fPIC",
            "refusal.cc",
            "-o",
            "refusal.so",
            &format!("-DGRANTS={grants}"),
        ]);
        sandbox.run_other(compiler).yes();
        let refuse =
            |command: &mut Command| _ = command.env("LD_PRELOAD", sandbox.path("refusal.so"));
        if grants <= 2 {
            assert!(!anonymous_mappings(refuse).concat().contains('x'));
        }
        for program in programs(&["ml"])
            .iter()
            .filter(|program| program.name().contains("surprises"))
        {
            let mut command = Command::new(env!("CARGO_BIN_EXE_funcons"));
            refuse(command.args(["run", "--native", "always"]).arg(&program.0));
            let expected = std::fs::read_to_string(program.0.with_extension("output")).unwrap();
            assert_eq!(sandbox.run_other(command).yes(), expected);
        }
    }
}
