//! Programs that each lean on one feature, beside OCaml's toplevel.

use std::fs;

use anyhow::Result;

use crate::measure::{Bench, command, funcons, heading};

fn joined(count: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    Vec::from_iter((0..count).map(part)).join(separator)
}

fn string_cases(count: usize) -> String {
    let cases = joined(count, "\n", |n| format!("| \"word{n}\" -> {n}"));
    format!(
        "let code = function {cases} | _ -> -1
         let words = Array.init 500 (fun n -> \"word\" ^ string_of_int (n * 7 mod 450))
         let sum = ref 0
         let () = for n = 1 to 5_000_000 do sum := !sum + code words.(n mod 500) done; print_int !sum"
    )
}

/// A loop over this many parameters, and calls of a function of them that the caller cannot know.
fn parameters(count: usize) -> String {
    let all = joined(count, " ", |n| format!("p{n}"));
    let rotated = joined(count, " ", |n| format!("p{}", (n + 1) % count));
    let (numbers, sum) = (
        joined(count, " ", |n| n.to_string()),
        all.replace(' ', " + "),
    );
    let turns = 60_000_000 / count;
    format!(
        "let rec loop f n total {all} =
           if n = 0 then total else loop f (n - 1) (total + f {all}) {rotated}
         let () = print_int (loop (List.hd [fun {all} -> {sum}]) {turns} 0 {numbers})"
    )
}

/// A search that calls `next`, which calls `below`. `wrap` puts `next` somewhere, and `path` leads there.
fn calls(wrap: fn(&str) -> String, path: &str) -> String {
    let next = wrap("let rec next n = if below n 2 then n else next (n / 2) + next (n / 3) + 1");
    format!(
        "let below (a : int) b = a < b
         {next}
         let sum = ref 0
         let () = for n = 1 to 20_000 do sum := !sum + {path}next n done; print_int !sum"
    )
}

fn in_module(definition: &str) -> String {
    format!("module Outer = struct module Inner = struct {definition} end end")
}

fn in_functor(definition: &str) -> String {
    format!(
        "module Make (Order : sig val below : int -> int -> bool end) = struct open Order {definition} end
         module Made = Make (struct let below = below end)"
    )
}

const BYTE_BY_BYTE: &str = "
    let flags = Bytes.make 20_000_000 'y' and count = ref 0
    let () = for n = 2 to Bytes.length flags - 1 do
      if Bytes.get flags n = 'y' then begin
        incr count;
        let m = ref (n * n) in
        while !m < Bytes.length flags do Bytes.set flags !m 'n'; m := !m + n done
      end
    done; print_int !count";

const BYTES_IN_BULK: &str = "
    let a = Bytes.create 1_000_000 and b = Bytes.create 1_000_000
    let () = for n = 1 to 4_000 do
      Bytes.fill a 0 1_000_000 (Char.chr (n land 255)); Bytes.blit a 1 b 0 999_999
    done; print_int (Char.code (Bytes.get b 5))";

const BYTES_IN_PART: &str = "
    let a = Bytes.make 1_000_000 'a' and b = Bytes.make 1_000_000 'b' and sum = ref 0
    let () = for n = 1 to 1_000_000 do
      Bytes.set a (999_990 + n mod 10) 'x';
      Bytes.blit b 0 a 8 4;
      sum := !sum + Bytes.rindex a 'x' + Bytes.compare a b;
      sum := !sum + String.length (Bytes.unsafe_to_string a)
    done; print_int !sum";

const BUFFER: &str = "
    let b = Buffer.create 16 and sum = ref 0
    let () = for _ = 1 to 20 do
      Buffer.clear b;
      for n = 1 to 300_000 do
        Buffer.add_char b 'x'; Buffer.add_string b \"a line of no great length\";
        sum := !sum + Char.code (Buffer.nth b n)
      done;
      sum := !sum + String.length (Buffer.contents b)
    done; print_int !sum";

const PATTERNS_AS_PARAMETERS: &str = "
    let pairs = List.init 1000 (fun n -> (n * 7919 mod 1000, n)) and sum = ref 0
    let () = for _ = 1 to 3_000 do
      let sorted = List.sort (fun (a, _) (b, _) -> a - b) pairs in
      sum := !sum + fst (List.fold_left (fun (s, m) (a, b) -> (s + a * m, max m b)) (0, 0) sorted)
    done; print_int !sum";

const STRUCTURES: &str = "
    type tree = Leaf of int list | Node of tree * tree
    let rec grow depth n =
      if depth = 0 then Leaf [ 1; 2; n ] else Node (grow (depth - 1) 0, grow (depth - 1) n)
    let trees = Array.init 7 (fun n -> grow n n) and twins = Array.init 7 (fun n -> grow n 3)
    let sum = ref 0
    let () = for n = 1 to 500_000 do
      let a = trees.(n mod 7) and b = twins.(n mod 7) in
      sum := !sum + if a = b then 5 else compare a b
    done; print_int !sum";

/// A generator of random bits, on the integers of this module.
fn shifts(module: &str) -> String {
    format!(
        "open {module}
         let state = ref one and sum = ref 0
         let () = for _ = 1 to 10_000_000 do
           state := logxor !state (shift_left !state 13);
           state := logxor !state (shift_right_logical !state 17);
           state := add !state (mul !state (of_int 32));
           sum := !sum + to_int !state land 255
         done; print_int !sum"
    )
}

pub fn report(bench: &Bench) -> Result<()> {
    heading(&["feature", "seconds", "÷ `ocaml`", "MB", "`ocaml` MB"]);
    let source = bench.scratch.join("feature.ml");
    for (name, program) in [
        ("a match on 400 strings", string_cases(400)),
        ("13 parameters", parameters(13)),
        ("50 parameters", parameters(50)),
        ("tuples as parameters", PATTERNS_AS_PARAMETERS.into()),
        ("plain calls", calls(str::to_owned, "")),
        (
            "the same through a module",
            calls(in_module, "Outer.Inner."),
        ),
        ("the same through a functor", calls(in_functor, "Made.")),
        ("`Bytes.get`, `set`", BYTE_BY_BYTE.into()),
        ("`Bytes.fill`, `blit`", BYTES_IN_BULK.into()),
        (
            "`Bytes.rindex`, `compare`, `unsafe_to_string`",
            BYTES_IN_PART.into(),
        ),
        ("`Buffer`", BUFFER.into()),
        ("`=` and `compare` on trees", STRUCTURES.into()),
        ("`Int32`", shifts("Int32")),
        ("`Int64`", shifts("Int64")),
    ] {
        fs::write(&source, program)?;
        let (_, expected) = bench.run(&mut command("ocaml", &[&source]))?;
        let commands = [funcons(&[&"run", &source]), command("ocaml", &[&source])];
        let [ours, ocaml] = bench.compare(commands, &expected)?;
        println!(
            "| {name} | {:.2} | {:.2} | {:.0} | {:.0} |",
            ours.seconds,
            ours.seconds / ocaml.seconds,
            ours.megabytes,
            ocaml.megabytes
        );
    }
    Ok(())
}
