//! Runs the programs under `tests/programs/` and `examples/`.
//!
//! Beside `name.ml` or `name.fct` stand `name.output`, its standard output; `name.status`, its exit
//! status unless that is 0; and `name.input`, its standard input if it has any. A program runs in
//! its own folder. Those under `heavy/` take a minute without the optimiser, so that run of them is
//! an ignored test. `FUNCONS_PROGRAMS=text` selects those whose path contains the text.
//! The `.java` programs are left to `minijava.rs`.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use walkdir::WalkDir;

use crate::parallel::check_all;

const FUNCONS: &str = env!("CARGO_BIN_EXE_funcons");
const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub struct Program(pub PathBuf);

pub fn programs(extensions: &[&str]) -> Vec<Program> {
    let wanted = std::env::var("FUNCONS_PROGRAMS").unwrap_or_default();
    let folders = ["tests/programs", "examples"].map(|folder| Path::new(ROOT).join(folder));
    let programs: Vec<_> = folders
        .iter()
        .filter(|folder| folder.exists())
        .flat_map(|folder| WalkDir::new(folder).sort_by_file_name())
        .map(|entry| Program(entry.unwrap().into_path()))
        .filter(|program| extensions.iter().any(|end| program.has_extension(end)))
        .filter(|program| program.name().contains(&wanted))
        .collect();
    assert!(!programs.is_empty(), "no program is selected");
    programs
}

impl Program {
    fn has_extension(&self, extension: &str) -> bool {
        self.0.extension().is_some_and(|own| own == extension)
    }

    fn is_heavy(&self) -> bool {
        self.0.parent().unwrap().ends_with("heavy")
    }

    pub fn name(&self) -> String {
        self.0.strip_prefix(ROOT).unwrap().display().to_string()
    }

    fn file(&self) -> &str {
        self.0.file_name().unwrap().to_str().unwrap()
    }

    fn execute(&self, command: &str, arguments: &[&str]) -> Output {
        let input = File::open(self.0.with_extension("input"));
        Command::new(command)
            .args(arguments)
            // OCaml's own stack is too small for recursion a million deep.
            .env("OCAMLRUNPARAM", "l=16M")
            .current_dir(self.0.parent().unwrap())
            .stdin(input.map_or_else(|_| Stdio::null(), Stdio::from))
            .output()
            .unwrap()
    }

    /// How the outcome of running it in some `way` departs from what is expected.
    fn complaints(&self, way: &str, outcome: &Output) -> Vec<String> {
        let status = fs::read_to_string(self.0.with_extension("status"))
            .map_or(0, |text| text.trim().parse().unwrap());
        let fault = match fs::read(self.0.with_extension("output")) {
            Err(error) => format!("its .output cannot be read: {error}"),
            Ok(output) if output != outcome.stdout => first_difference(&output, &outcome.stdout),
            Ok(_) if outcome.status.code() != Some(status) => {
                format!("expected status {status}, but got {}", outcome.status)
            }
            Ok(_) => return Vec::new(),
        };
        let errors = String::from_utf8_lossy(&outcome.stderr);
        vec![format!("{} ({way}): {fault}\n{errors}", self.name())]
    }
}

/// Shows the first line at which two different outputs part.
pub fn first_difference(expected: &[u8], actual: &[u8]) -> String {
    let common = expected.iter().zip(actual).take_while(|(a, b)| a == b);
    let line = common.filter(|(byte, _)| **byte == b'\n').count();
    let show = |output: &[u8]| {
        let mut lines = output.split_inclusive(|&byte| byte == b'\n');
        let found = lines.nth(line);
        found.map_or("no more output".to_owned(), |text| {
            text.escape_ascii().to_string()
        })
    };
    format!(
        "line {} differs\n  expected: {}\n  actual:   {}",
        line + 1,
        show(expected),
        show(actual)
    )
}

#[test]
fn programs_run() {
    check_all(&programs(&["ml", "fct", "lama", "lam"]), |program| {
        program.complaints("run", &program.execute(FUNCONS, &["run", program.file()]))
    });
}

#[test]
fn programs_run_in_machine_code() {
    let mut programs = programs(&["ml", "fct", "lama", "lam"]);
    // That build walks the whole stack at every call.
    programs.retain(|program| !(cfg!(feature = "checked-heap") && program.is_heavy()));
    check_all(&programs, |program| {
        let run = |when| {
            let outcome = program.execute(FUNCONS, &["run", "--native", when, program.file()]);
            program.complaints(&format!("run --native {when}"), &outcome)
        };
        ["always", "early"].map(run).concat()
    });
}

#[test]
fn programs_run_unoptimised() {
    check_unoptimised(|program| !program.is_heavy());
}

#[test]
#[ignore = "slow"]
fn heavy_programs_run_unoptimised() {
    check_unoptimised(Program::is_heavy);
}

fn check_unoptimised(is_wanted: fn(&Program) -> bool) {
    let mut programs = programs(&["ml", "fct", "lama", "lam"]);
    programs.retain(is_wanted);
    check_all(&programs, |program| {
        let outcome = program.execute(FUNCONS, &["run", "--no-optimise", program.file()]);
        program.complaints("run --no-optimise", &outcome)
    });
}

#[test]
fn programs_run_once_translated() {
    check_all(&programs(&["ml", "lama", "lam"]), |program| {
        let translation = program.execute(FUNCONS, &["translate", program.file()]);
        if !translation.status.success() {
            let errors = String::from_utf8_lossy(&translation.stderr);
            return vec![format!("{} (translate): {errors}", program.name())];
        }
        let term = tempfile::NamedTempFile::with_suffix(".fct").unwrap();
        fs::write(&term, translation.stdout).unwrap();
        let outcome = program.execute(FUNCONS, &["run", term.path().to_str().unwrap()]);
        program.complaints("translate, then run", &outcome)
    });
}

#[test]
#[ignore = "needs ocaml"]
fn the_expectations_are_those_of_ocaml() {
    check_all(&programs(&["ml"]), |program| {
        let outcome = program.execute("ocaml", &["-w", "-a", program.file()]);
        program.complaints("ocaml", &outcome)
    });
}
