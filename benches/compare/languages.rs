//! Programs in SIMPLE, SL, MiniJava and Lama, each beside a twin that a peer runs.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::measure::{Bench, command, funcons, geometric_mean, heading};
use crate::peers::name;
use crate::{specified, with_extension};

/// Our time over the peer's, and our memory over twice the peer's plus 10 MB.
struct Ratios {
    time: f64,
    memory: f64,
}

/// Without a checkout of CBS-beta, only the Lama programs run.
pub fn report(bench: &Bench, files: &[PathBuf], checkout: Option<&Path>) -> Result<()> {
    heading(&[
        "program",
        "seconds",
        "peer",
        "÷ peer",
        "MB",
        "peer MB",
        "÷ (2 × peer + 10 MB)",
    ]);
    let official = match checkout {
        Some(checkout) => official_rows(bench, files, checkout)?,
        None => Vec::new(),
    };
    let lama = lama_rows(bench, files)?;
    mean_row("SIMPLE, SL and MiniJava", &official);
    mean_row("Lama", &lama);
    Ok(())
}

fn official_rows(bench: &Bench, files: &[PathBuf], checkout: &Path) -> Result<Vec<Ratios>> {
    let python = python(bench)?;
    let mut rows = Vec::new();
    for (language, extension) in [("SIMPLE", "simple"), ("SL", "sl")] {
        for program in with_extension(files, extension) {
            let ours = specified::run(checkout, language, program);
            let twin = command(&python, &[&program.with_extension("py")]);
            rows.push(row(bench, program, "CPython", [ours, twin])?);
        }
    }
    let classes = bench.scratch.join("classes");
    for program in with_extension(files, "java") {
        bench.run(&mut command("javac", &[&"-d", &classes, program]))?;
        let ours = specified::run(checkout, "MiniJava", program);
        let twin = command("java", &[&"-Xint", &"-cp", &classes, &name(program)]);
        rows.push(row(bench, program, "`java -Xint`", [ours, twin])?);
    }
    Ok(rows)
}

fn lama_rows(bench: &Bench, files: &[PathBuf]) -> Result<Vec<Ratios>> {
    with_extension(files, "lama")
        .map(|program| {
            let ours = funcons(&[&"run", program]);
            let twin = funcons(&[&"run", &program.with_extension("ml")]);
            row(bench, program, "`funcons` on OCaml", [ours, twin])
        })
        .collect()
}

/// The interpreter itself, since `python3` may be a slow script that starts it.
fn python(bench: &Bench) -> Result<PathBuf> {
    let mut question = command("python3", &[&"-c", &"import sys; print(sys.executable)"]);
    let (_, answer) = bench.run(&mut question)?;
    Ok(String::from_utf8(answer)?.trim_end().into())
}

fn row(bench: &Bench, program: &Path, peer: &str, commands: [Command; 2]) -> Result<Ratios> {
    let [ours, theirs] = bench.compare(commands, &fs::read(program.with_extension("output"))?)?;
    let time = ours.seconds / theirs.seconds;
    let memory = ours.megabytes / (2.0 * theirs.megabytes + 10.0);
    println!(
        "| {} | {:.2} | {peer} | {time:.2} | {:.1} | {:.1} | {memory:.2} |",
        program.file_name().unwrap_or_default().to_string_lossy(),
        ours.seconds,
        ours.megabytes,
        theirs.megabytes,
    );
    Ok(Ratios { time, memory })
}

fn mean_row(languages: &str, rows: &[Ratios]) {
    if !rows.is_empty() {
        println!(
            "| **geometric mean, {languages}** | | | **{:.2}** | | | {:.2} |",
            geometric_mean(rows.iter().map(|row| row.time)),
            geometric_mean(rows.iter().map(|row| row.memory)),
        );
    }
}
