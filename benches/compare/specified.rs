//! Languages that run straight from the official specification: start-up, and growth.

use std::ffi::OsStr;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::Result;

use crate::measure::{Bench, command, funcons, heading};
use crate::scaling::{self, Family, repeated};

const SIMPLE: &str = "function factorial(n) {
  var product = 1;
  for (var i = 2; i <= n; ++i) { product = product * i; }
  return product;
}
function main() { print(factorial(10)); }";

const OCAML_LIGHT: &str = "let rec length = function [] -> 0 | _ :: rest -> 1 + length rest in
length [1; 2; 3] * 2";

/// Each family with its language.
const FAMILIES: &[(&str, Family)] = &[
    (
        "SIMPLE",
        ("SIMPLE statements", 2_000, |n| {
            format!(
                "function main() {{ var x = 0;\n{} print(x); }}",
                repeated(n, |_| "x = x + 1;\n".into())
            )
        }),
    ),
    (
        "SIMPLE",
        ("SIMPLE lines, in functions of five", 2_000, |n| {
            let function = |i| {
                format!(
                    "function f{i}(x) {{\n var y = x + 5;\n if (y < 0) {{ return 0; }}\n return f{}(y);\n}}\n",
                    i - 1
                )
            };
            format!(
                "function f0(x) {{ return x; }}\n{}function main() {{ print(f{}(0)); }}",
                repeated(n / 5, function),
                n / 5
            )
        }),
    ),
    (
        "SIMPLE",
        ("SIMPLE terms of a sum", 1_000, |n| {
            format!(
                "function main() {{ var x = 1; print(0{}); }}",
                repeated(n, |_| " + x".into())
            )
        }),
    ),
    (
        "SL",
        ("SL statements", 2_000, |n| {
            format!(
                "function main() {{ x = 0;\n{} println(x); }}",
                repeated(n, |_| "x = x + 1;\n".into())
            )
        }),
    ),
    (
        "MiniJava",
        ("MiniJava statements", 2_000, |n| {
            format!(
            "class M {{ public static void main(String[] a) {{ System.out.println(new C().f()); }} }}
             class C {{ public int f() {{ int x; x = 0;\n{} return x; }} }}",
            repeated(n, |_| "x = x + 1;\n".into())
        )
        }),
    ),
    (
        "OCaml-Light",
        ("OCaml Light statements", 2_000, |n| {
            format!(
                "let r = ref 0 in\n{} !r",
                repeated(n, |_| "r := !r + 1;\n".into())
            )
        }),
    ),
    (
        "OCaml-Light",
        ("OCaml Light terms of a sum", 1_000, |n| {
            format!("0{}", repeated(n, |_| " + 1".into()))
        }),
    ),
];

pub fn run(checkout: &Path, language: &str, program: &Path) -> Command {
    let folder = checkout.join("Languages-beta").join(language);
    funcons(&[&"run", &"--spec", &folder, &program])
}

/// What `language` prints for a program that gives or prints `number`.
fn shown(language: &str, number: usize) -> String {
    match language {
        "SIMPLE" => number.to_string(),
        "OCaml-Light" => format!("- = {number}\nmap()\n"),
        _ => format!("{number}\n"),
    }
}

pub fn report(bench: &Bench, checkout: &Path) -> Result<()> {
    start_up(bench, checkout)?;
    scaling::heading();
    let source = bench.scratch.join("scaled.txt");
    for (language, family) in FAMILIES {
        scaling::row(
            bench,
            family,
            &source,
            || run(checkout, language, &source),
            |size| shown(language, size),
        )?;
    }
    Ok(())
}

fn start_up(bench: &Bench, checkout: &Path) -> Result<()> {
    let bench = Bench {
        runs: 10 * bench.runs,
        ..*bench
    };
    let (sum, source) = (
        bench.scratch.join("sum.ml"),
        bench.scratch.join("small.txt"),
    );
    fs::write(&sum, "1 + 1")?;
    heading(&[
        "small program",
        "ms",
        "with Funcons-beta",
        "`ocaml` ms on `1 + 1`",
        "÷ `ocaml`",
        "with Funcons-beta",
    ]);
    for (language, program, result) in [
        ("SIMPLE", SIMPLE, 3_628_800),
        ("OCaml-Light", OCAML_LIGHT, 6),
    ] {
        fs::write(&source, program)?;
        let mut with_library = run(checkout, language, &source);
        with_library.args([
            OsStr::new("--spec"),
            checkout.join("Funcons-beta").as_os_str(),
        ]);
        let commands = [run(checkout, language, &source), with_library];
        let [alone, with_library] = (bench
            .compare(commands, shown(language, result).as_bytes())?)
        .map(|cost| cost.seconds * 1e3);
        let ocaml = bench.compare([command("ocaml", &[&sum])], b"")?[0].seconds * 1e3;
        println!(
            "| {language} | {alone:.1} | {with_library:.1} | {ocaml:.1} | {:.2} | {:.2} |",
            alone / ocaml,
            with_library / ocaml
        );
    }
    Ok(())
}
