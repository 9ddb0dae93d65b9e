//! `funcons` beside OCaml's compilers, OCaml's toplevel and `runfct`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;
use walkdir::WalkDir;

use crate::measure::{Bench, command, funcons, geometric_mean, heading};

pub fn name(program: &Path) -> String {
    program
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned()
}

pub fn against_ocaml(bench: &Bench, programs: &[PathBuf]) -> Result<()> {
    heading(&[
        "program",
        "seconds",
        "÷ `ocamlopt`",
        "as `.fct`",
        "÷ bytecode",
        "÷ interpreted",
        "MB",
        "interpreted MB",
        "bytecode MB",
    ]);
    let mut ratios = Vec::new();
    for program in programs {
        let [source, bytecode, native, translated] =
            ["copy.ml", "bytecode", "native", "translated.fct"]
                .map(|file| bench.scratch.join(file));
        fs::write(&source, fs::read(program)?)?;
        bench.run(&mut command(
            "ocamlc",
            &[&"-w", &"-a", &source, &"-o", &bytecode],
        ))?;
        bench.run(&mut command(
            "ocamlopt",
            &[&"-w", &"-a", &source, &"-o", &native],
        ))?;
        fs::write(
            &translated,
            bench.run(&mut funcons(&[&"translate", program]))?.1,
        )?;
        let commands = [
            funcons(&[&"run", program]),
            funcons(&[&"run", &translated]),
            funcons(&[&"run", &"--native=never", program]),
            command(bytecode, &[]),
            command(native, &[]),
        ];
        let [ours, translated, interpreted, bytecode, native] =
            bench.compare(commands, &fs::read(program.with_extension("output"))?)?;
        let row = [
            ours.seconds / native.seconds,
            translated.seconds / native.seconds,
            ours.seconds / bytecode.seconds,
            ours.seconds / interpreted.seconds,
        ];
        println!(
            "| {} | {:.2} | {:.2} | {:.2} | {:.2} | {:.2} | {:.1} | {:.1} | {:.1} |",
            name(program),
            ours.seconds,
            row[0],
            row[1],
            row[2],
            row[3],
            ours.megabytes,
            interpreted.megabytes,
            bytecode.megabytes,
        );
        ratios.push(row);
    }
    let mean = |column: usize| geometric_mean(ratios.iter().map(|row| row[column]));
    println!(
        "| **geometric mean** | | **{:.2}** | {:.2} | {:.2} | {:.2} | | | |",
        mean(0),
        mean(1),
        mean(2),
        mean(3)
    );
    Ok(())
}

pub fn start_up(bench: &Bench) -> Result<()> {
    let bench = Bench {
        runs: 10 * bench.runs,
        ..*bench
    };
    let source = bench.scratch.join("sum.ml");
    fs::write(&source, "1 + 1")?;
    let [ours] = bench.compare([funcons(&[&"run", &"-e", &"1 + 1"])], b"- = 2\n")?;
    let [ocaml] = bench.compare([command("ocaml", &[&source])], b"")?;
    heading(&["start-up", "ms", "`ocaml` ms", "÷ `ocaml`"]);
    println!(
        "| `1 + 1` | {:.1} | {:.1} | {:.2} |",
        ours.seconds * 1e3,
        ocaml.seconds * 1e3,
        ours.seconds / ocaml.seconds
    );
    Ok(())
}

pub fn against_runfct(bench: &Bench, programs: &[PathBuf], runfct: Option<&Path>) -> Result<()> {
    let columns = [
        "program",
        "ms",
        "MB",
        "`--no-optimise` ms",
        "`runfct` s",
        "`runfct` MB",
        "times faster",
    ];
    heading(&columns[..if runfct.is_some() { 7 } else { 4 }]);
    for program in programs {
        let expected = fs::read(program.with_extension("output"))?;
        let [ours, plain] = bench.compare(
            [
                funcons(&[&"run", program]),
                funcons(&[&"run", &"--no-optimise", program]),
            ],
            &expected,
        )?;
        print!(
            "| {} | {:.1} | {:.1} | {:.1} |",
            name(program),
            ours.seconds * 1e3,
            ours.megabytes,
            plain.seconds * 1e3
        );
        if let Some(runfct) = runfct {
            let peer = command(
                runfct,
                &[program, &"--format-string-outputs", &"--show-output-only"],
            );
            let [theirs] = Bench { runs: 1, ..*bench }.compare([peer], &expected)?;
            print!(
                " {:.2} | {:.0} | {:.0} |",
                theirs.seconds,
                theirs.megabytes,
                theirs.seconds / ours.seconds
            );
        }
        println!();
    }
    Ok(())
}

/// Both engines beside `runfct`, on those tests of a specification that `runfct` passes.
pub fn conformance(bench: &Bench, suite: &Path, runfct: &Path) -> Result<()> {
    let (mut tests, mut theirs) = (Vec::new(), 0.0);
    for entry in WalkDir::new(suite) {
        let test = entry?.into_path();
        if test.extension().is_some_and(|found| found == "config") {
            let (cost, complaints) = bench.run(&mut command(runfct, &[&test]))?;
            if complaints.is_empty() {
                theirs += cost.seconds;
                tests.push(test);
            }
        }
    }
    let mut engines = [
        funcons(&[&"test"]),
        funcons(&[&"test", &"--engine", &"rules", &"--spec", &suite]),
    ];
    engines
        .iter_mut()
        .for_each(|engine| _ = engine.args(&tests));
    let verdict = format!("{} passed, 0 failed\n", tests.len());
    let costs = bench.compare(engines, verdict.as_bytes())?;
    heading(&["engine", "tests", "ms", "`runfct` s", "times faster"]);
    for (engine, ours) in ["machine", "rules"].into_iter().zip(costs) {
        println!(
            "| {engine} | {} | {:.0} | {theirs:.1} | {:.0} |",
            tests.len(),
            ours.seconds * 1e3,
            theirs / ours.seconds
        );
    }
    Ok(())
}
