//! What `funcons check` makes of programs. `FUNCONS_BINARY` names another build of it.

use std::collections::HashMap;
use std::process::Command;

use super::cases::Case;
use super::ocamlc::Rejection;
use crate::sandbox::{Outcome, Sandbox};

const REJECTIONS: [&str; 2] = ["type-error", "illegal-let-rec"];
const SECONDS: &str = "60";

#[derive(Clone)]
pub enum Answer {
    /// With its signature, once that has been asked for.
    Accepted(Option<String>),
    Rejected(Rejection),
    /// A crash, a limit, or output against the contract.
    Broken(String),
}

/// Programs in a folder, known by their indices.
pub struct Checker {
    sandbox: Sandbox,
    files: Vec<String>,
}

impl Checker {
    pub fn new(cases: &[Case]) -> Self {
        let files = Vec::from_iter((0..cases.len()).map(|index| format!("program{index}.ml")));
        let mut sandbox = Sandbox::new();
        for (file, case) in files.iter().zip(cases) {
            sandbox = sandbox.file(file, &case.text);
        }
        Self { sandbox, files }
    }

    /// An answer for each program, without signatures.
    pub fn answers(&self) -> Vec<Answer> {
        self.answers_for(&self.files)
    }

    /// The whole answer for a program that was accepted.
    pub fn with_signature(&self, index: usize) -> Answer {
        let outcome = self.check("--signature", &self.files[index..=index]);
        match outcome.status {
            Some(0) => Answer::Accepted(Some(outcome.stdout)),
            _ => broken("--signature", &outcome),
        }
    }

    /// One process takes all the files. If it breaks, each has its own, to find those at fault.
    fn answers_for(&self, files: &[String]) -> Vec<Answer> {
        let outcome = self.check("--json", files);
        match first_errors(&outcome) {
            Some(mut errors) => Vec::from_iter(files.iter().map(|file| {
                let error = errors.remove(file);
                error.map_or(Answer::Accepted(None), Answer::Rejected)
            })),
            None if files.len() == 1 => vec![broken("--json", &outcome)],
            None => Vec::from_iter(files.chunks(1).flat_map(|file| self.answers_for(file))),
        }
    }

    fn check(&self, flag: &str, files: &[String]) -> Outcome {
        let binary = std::env::var_os("FUNCONS_BINARY");
        let binary = binary.unwrap_or(env!("CARGO_BIN_EXE_funcons").into());
        let mut command = Command::new(std::path::absolute(binary).unwrap());
        command.args(["check", "--timeout", SECONDS, flag]);
        command.args(files);
        self.sandbox.run_other(command)
    }
}

fn broken(flag: &str, outcome: &Outcome) -> Answer {
    let (status, stdout, stderr) = (outcome.status, &outcome.stdout, &outcome.stderr);
    Answer::Broken(format!("`{flag}` has status {status:?}\n{stdout}{stderr}"))
}

/// The first error of each file that has one, unless something went wrong that is no such error.
fn first_errors(outcome: &Outcome) -> Option<HashMap<String, Rejection>> {
    let stderr = format!("\n{}", outcome.stderr);
    let diagnostics = stderr.split("\nerror: ").skip(1).map(hard_error);
    let mut errors: HashMap<_, _> = diagnostics.collect::<Option<_>>()?;
    let is_in_order = match outcome.status? {
        0 | 1 => errors.is_empty(),
        2 => !errors.is_empty(),
        _ => false,
    };
    if !is_in_order || stderr.contains("panicked at") {
        return None;
    }
    if outcome.status == Some(2) && outcome.stdout.is_empty() {
        return Some(errors);
    }
    let json: serde_json::Value = serde_json::from_str(&outcome.stdout).ok()?;
    for finding in json["findings"].as_array()? {
        if REJECTIONS.contains(&finding["kind"].as_str()?) {
            let file = finding["file"].as_str()?.to_owned();
            let line = Some(finding["line"].as_u64()? as usize);
            let message = finding.to_string();
            errors.entry(file).or_insert(Rejection { line, message });
        }
    }
    Some(errors)
}

/// Reads the file and the line from the `,-[file:line:column]` under a message.
fn hard_error(diagnostic: &str) -> Option<(String, Rejection)> {
    let (message, excerpt) = diagnostic.split_once(",-[")?;
    let mut place = excerpt.split(':');
    let (file, line) = (place.next()?.to_owned(), Some(place.next()?.parse().ok()?));
    let message = Vec::from_iter(message.split_whitespace()).join(" ");
    Some((file, Rejection { line, message }))
}
