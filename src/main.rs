//! The `funcons` command line. Each command has a file under `commands/`.

#![allow(clippy::disallowed_methods, reason = "the binary owns the streams")]

mod bounds;
mod commands;
mod diagnostic;
mod failure;
mod host;
mod indentation;
mod language;
mod source;
mod specification;

use std::env;
use std::ffi::OsString;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::commands::{Arguments, Command};
use crate::diagnostic::Diagnostic;

fn main() -> ExitCode {
    bounds::report_refused_stacks();
    let outcome = Arguments::parse_from(with_command_first(env::args_os().collect()))
        .command
        .execute();
    bounds::yield_to_a_stop();
    outcome.unwrap_or_else(report)
}

/// Lets a command's flags stand before its name, as in `funcons --timeout 5 run a.ml`.
fn with_command_first(mut words: Vec<OsString>) -> Vec<OsString> {
    let is_command = |word: &OsString| word.to_str().is_some_and(Command::has_subcommand);
    if let [_program, arguments @ ..] = words.as_mut_slice()
        && arguments
            .first()
            .is_some_and(|first| first.as_encoded_bytes().starts_with(b"-"))
        // A folder may well be called `test` or `doc`.
        && let Some(command) = (1..arguments.len())
            .find(|&at| is_command(&arguments[at]) && arguments[at - 1] != "--dir")
    {
        arguments[..=command].rotate_right(1);
    }
    words
}

fn report(error: anyhow::Error) -> ExitCode {
    if error.downcast_ref().is_some_and(host::is_closed_pipe) {
        return ExitCode::SUCCESS;
    }
    Diagnostic::from(error).report();
    ExitCode::from(host::TROUBLE)
}
