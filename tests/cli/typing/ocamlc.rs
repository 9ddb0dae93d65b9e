//! What `ocamlc -i` makes of programs.
//!
//! One process takes many files and stops at the first that it rejects. The next goes on from there.

use std::process::Command;

use super::cases::Case;
use crate::sandbox::Sandbox;

/// Ends each program, and so each signature in the output.
const END: &str = "exception End_of_the_program\n";

/// The signature of a program, or its first error.
pub type Verdict = Result<String, Rejection>;

#[derive(Clone)]
pub struct Rejection {
    /// Where the offending text starts.
    pub line: Option<usize>,
    pub message: String,
}

pub fn verdicts(cases: &[Case]) -> Vec<Verdict> {
    let files = Vec::from_iter((0..cases.len()).map(|index| format!("program{index}.ml")));
    let mut sandbox = Sandbox::new();
    for (file, case) in files.iter().zip(cases) {
        sandbox = sandbox.file(file, format!("{}\n;;{END}", case.text));
    }
    let mut verdicts = Vec::new();
    while verdicts.len() < cases.len() {
        let mut ocamlc = Command::new("ocamlc");
        ocamlc.args("-i -w -a -alert -all -color never -error-style short".split(' '));
        ocamlc.args(&files[verdicts.len()..]);
        let outcome = sandbox.run_other(ocamlc);
        let signatures = outcome.stdout.split_inclusive(END);
        let signatures = signatures.filter_map(|text| text.strip_suffix(END));
        verdicts.extend(signatures.map(|signature| Ok(signature.to_owned())));
        match outcome.status {
            Some(0) => assert_eq!(verdicts.len(), cases.len(), "{}", outcome.stdout),
            _ => verdicts.push(Err(rejection(&outcome.stderr))),
        }
    }
    verdicts
}

/// Attributes can turn warnings back on, so the error need not come first.
fn rejection(errors: &str) -> Rejection {
    let (before, message) = match errors.find("\nError") {
        Some(start) => errors.split_at(start),
        None => ("", errors),
    };
    let line = before.rsplit_once(".ml\", line").and_then(|(_, place)| {
        let mut numbers = place.split([' ', ',', '-', ':']);
        numbers.find_map(|word| word.parse().ok())
    });
    let message = Vec::from_iter(message.split_whitespace()).join(" ");
    Rejection { line, message }
}

impl Rejection {
    pub fn is_of_syntax(&self) -> bool {
        let kinds = [
            "Syntax error",
            "Illegal character",
            "Illegal backslash",
            "Invalid literal",
            "not terminated",
            "unterminated",
        ];
        kinds.iter().any(|kind| self.message.contains(kind))
    }

    pub fn is_crash(&self) -> bool {
        !self.message.starts_with("Error")
    }

    /// The value or module that nothing defines.
    pub fn unbound(&self) -> Option<&str> {
        let rest = self.message.strip_prefix("Error: Unbound ")?;
        let path = rest.strip_prefix("value ").or(rest.strip_prefix("module "));
        path?.split(' ').next()
    }
}
