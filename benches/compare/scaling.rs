//! How time and memory, compilation included, grow with the size of a program.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, bail};

use crate::measure::{self, Bench, Cost, funcons};

/// What grows, its smaller size, and a program of any size that prints that size.
pub type Family = (&'static str, usize, fn(usize) -> String);

pub fn repeated(count: usize, part: impl Fn(usize) -> String) -> String {
    (1..=count).map(part).collect()
}

const FAMILIES: &[Family] = &[
    ("statements", 10_000, |n| {
        format!(
            "let r = ref 0 let () = {} print_int !r",
            repeated(n, |_| "r := !r + 1;\n".into())
        )
    }),
    ("elements of a list literal", 10_000, |n| {
        format!(
            "let () = print_int (List.length [{}])",
            repeated(n, |i| format!("succ {i};"))
        )
    }),
    ("elements of a computed list", 300_000, |n| {
        format!("let () = print_int (List.length (List.map succ (List.init {n} succ)))")
    }),
    ("constant cases", 2_000, |n| {
        format!(
            "let f = function {} | _ -> 0 let () = print_int (f {n})",
            repeated(n, |i| format!("| {i} -> {i}\n"))
        )
    }),
    ("cases over pairs", 2_000, |n| {
        let case = |i| {
            if i % 2 == 0 {
                format!("| {i}, [_] -> {i}\n")
            } else {
                format!("| _, [{i}; _] -> 0\n")
            }
        };
        format!(
            "let f = function {} | _ -> 0 let () = print_int (f ({n}, [0]))",
            repeated(n, case)
        )
    }),
    ("top-level definitions", 2_000, |n| {
        format!(
            "let f0 x = x {} let () = print_int (f{n} 0)",
            repeated(n, |i| format!(
                "let f{i} x = if x < 0 then x else f{} x + 1\n",
                i - 1
            ))
        )
    }),
    ("types that share names", 2_000, |n| {
        let item = |i| {
            format!(
                "type 'a t{i} = Leaf | Node{i} of 'a r{i} and 'a r{i} = {{item : 'a; next{i} : 'a t{i}}}
                 let f{i} (t : _ t{i}) = match t with Leaf -> {i} | Node{i} r -> List.length [r.item]\n"
            )
        };
        format!("{} let () = print_int (f{n} Leaf)", repeated(n, item))
    }),
    ("functor applications", 200, |n| {
        format!(
            "module Next (X : sig val f : int -> int end) = struct let f x = X.f x + 1 end
             module M0 = struct let f x = x end {} let () = print_int (M{n}.f 0)",
            repeated(n, |i| format!("module M{i} = Next (M{})\n", i - 1))
        )
    }),
    ("nested `let`s", 2_000, |n| {
        format!(
            "let f x0 = {} x{n} let () = print_int (f 0)",
            repeated(n, |i| format!("let x{i} = x{} + 1 in\n", i - 1))
        )
    }),
    ("iterations with a `ref` and a `let rec`", 500_000, |n| {
        format!(
            "let total = ref 0 let () = for i = 1 to {n} do
               let r = ref 0 in let rec count k = if k > 0 then (incr r; count (k - 1)) in count 1; total := !total + !r
             done; print_int !total"
        )
    }),
];

pub fn report(bench: &Bench) -> Result<()> {
    heading();
    let source = bench.scratch.join("scaled.ml");
    let run = || funcons(&[&"run", &source]);
    (FAMILIES.iter())
        .try_for_each(|family| row(bench, family, &source, run, |size| size.to_string()))
}

pub fn heading() {
    measure::heading(&[
        "what grows",
        "larger size",
        "ms",
        "MB",
        "time, × smaller",
        "memory, × smaller",
    ]);
}

/// Writes a family's program to `source` at both sizes, and measures how it is `run`.
pub fn row(
    bench: &Bench,
    (name, size, program): &Family,
    source: &Path,
    run: impl Fn() -> Command,
    output: impl Fn(usize) -> String,
) -> Result<()> {
    let (once, mut best) = (Bench { runs: 1, ..*bench }, [None::<Cost>; 2]);
    // The sizes take turns, so that a busy moment harms both alike.
    for _ in 0..bench.runs {
        for (size, best) in [*size, 10 * size].into_iter().zip(&mut best) {
            fs::write(source, program(size))?;
            let [cost] = once.compare([run()], output(size).as_bytes())?;
            *best = best
                .filter(|best| best.seconds < cost.seconds)
                .or(Some(cost));
        }
    }
    let [Some(small), Some(large)] = best else {
        bail!("`--runs` must be at least 1");
    };
    println!(
        "| {name} | {} | {:.0} | {:.0} | {:.1} | {:.1} |",
        10 * size,
        large.seconds * 1e3,
        large.megabytes,
        large.seconds / small.seconds,
        large.megabytes / small.megabytes,
    );
    Ok(())
}
