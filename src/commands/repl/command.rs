//! The lines that start with a colon.

use std::io::{self, Write};

use clap::ValueEnum;

use super::dialects;
use super::evaluator::{Evaluator, Stop};
use crate::commands::doc;
use crate::diagnostic::Diagnostic;
use crate::failure;
use crate::language::Listed;

pub(super) struct Command<'a> {
    verb: &'static Verb,
    argument: &'a str,
}

/// In the help, `{languages}` and `{extensions}` stand for those that the REPL reads.
struct Verb {
    name: &'static str,
    /// Empty if it takes no argument.
    parameter: &'static str,
    summary: &'static str,
    action: fn(&mut Evaluator, &str) -> Result<(), Stop>,
}

const VERBS: &[Verb] = &[
    Verb {
        name: ":env",
        parameter: "",
        summary: "Show the bindings",
        action: |evaluator, _| evaluator.show_bindings(),
    },
    Verb {
        name: ":store",
        parameter: "",
        summary: "Show the variables and their values",
        action: |evaluator, _| evaluator.show_store(),
    },
    Verb {
        name: ":translate",
        parameter: "[PHRASE]",
        summary: "Show the funcon term for a phrase, or for the last one, without running it",
        action: Evaluator::show_translation,
    },
    Verb {
        name: ":type",
        parameter: "PHRASE",
        summary: "Show the type of an OCaml phrase, without running it",
        action: Evaluator::show_type,
    },
    Verb {
        name: ":doc",
        parameter: "[NAME]",
        summary: "Describe a funcon, or list them all",
        action: describe,
    },
    Verb {
        name: ":lang",
        parameter: "[{languages}]",
        summary: "Change the language, or show it",
        action: change_language,
    },
    Verb {
        name: ":load",
        parameter: "FILE",
        summary: "Run a .{extensions} file as one phrase, as #use \"FILE\";; does",
        action: load,
    },
    Verb {
        name: ":session",
        parameter: "",
        summary: "List the phrases that have run, with their numbers",
        action: |evaluator, _| evaluator.show_phrases(),
    },
    Verb {
        name: ":revert",
        parameter: "N",
        summary: "Go back to the state after phrase N; 0 is the start",
        action: revert,
    },
    Verb {
        name: ":help",
        parameter: "",
        summary: "Show this list",
        action: |_, _| help(),
    },
    Verb {
        name: ":quit",
        parameter: "",
        summary: "Leave, as Ctrl-D does",
        action: |_, _| Err(Stop::Quit),
    },
];

pub(super) fn names() -> impl Iterator<Item = &'static str> {
    VERBS.iter().map(|verb| verb.name)
}

/// Whether the first word of `line` is the full name of a command.
pub(super) fn is_named_by(line: &str) -> bool {
    names().any(|name| line.split_whitespace().next() == Some(name))
}

/// Whether `line` is `#quit;;`, by which one leaves OCaml's own toplevel.
pub(super) fn is_quit_directive(line: &str) -> bool {
    line.trim().trim_end_matches(";;").trim_end() == "#quit"
}

impl<'a> Command<'a> {
    /// A command's name may be cut short, as long as no other starts in the same way.
    /// `:l` is `:lang`, and `:t` is `:translate`.
    pub(super) fn parse(line: &'a str) -> Result<Self, Diagnostic> {
        let line = line.trim().trim_end_matches(";;").trim_end();
        let (name, argument) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let name = match name {
            ":l" => ":lang",
            ":t" => ":translate",
            _ => name,
        };
        let fitting = Vec::from_iter(VERBS.iter().filter(|verb| verb.name.starts_with(name)));
        let message = match fitting.as_slice() {
            [verb] if verb.parameter.is_empty() && !argument.is_empty() => {
                format!("`{}` takes no argument", verb.name)
            }
            [verb] => {
                let argument = argument.trim();
                return Ok(Self { verb, argument });
            }
            [] => format!("unknown command `{name}`"),
            _ => format!("several commands start with `{name}`"),
        };
        Err(Diagnostic::new(message).help("`:help` lists the commands"))
    }

    pub(super) fn execute(self, evaluator: &mut Evaluator) -> Result<(), Stop> {
        (self.verb.action)(evaluator, self.argument)
    }
}

fn describe(evaluator: &mut Evaluator, name: &str) -> Result<(), Stop> {
    let (registry, mut out) = (&evaluator.registry, io::stdout().lock());
    if name.is_empty() {
        return Ok(doc::list(&mut out, registry)?);
    }
    let funcon = registry.get(name).ok_or_else(|| {
        Diagnostic::new(format!("unknown funcon `{name}`"))
            .help(failure::suggest(registry.suggest(name)))
    })?;
    Ok(doc::describe(&mut out, funcon)?)
}

fn change_language(evaluator: &mut Evaluator, name: &str) -> Result<(), Stop> {
    if name.is_empty() {
        return Ok(evaluator.host.print_line(evaluator.language_name())?);
    }
    let listed = Listed::from_str(name, true).map_err(|_| {
        Diagnostic::new(format!("unknown language `{name}`"))
            .help(format!("choose `{}`", dialects::flags("` or `")))
    })?;
    evaluator.current = dialects::index_of(&*listed.language())?;
    Ok(())
}

fn load(evaluator: &mut Evaluator, name: &str) -> Result<(), Stop> {
    if name.is_empty() {
        return Err(Diagnostic::new("`:load` needs the name of a file").into());
    }
    evaluator.load(&evaluator.path(name))
}

fn revert(evaluator: &mut Evaluator, number: &str) -> Result<(), Stop> {
    let last = evaluator.phrase_count();
    let count = number.parse().ok().filter(|&count| count <= last);
    evaluator.revert(count.ok_or_else(|| {
        Diagnostic::new(format!("`:revert` needs a number from 0 to {last}"))
            .help("`:session` lists the phrases with their numbers")
    })?)
}

fn help() -> Result<(), Stop> {
    let mut out = io::stdout().lock();
    for verb in VERBS {
        let usage = format!("{} {}", verb.name, verb.parameter);
        let usage = usage.replace("{languages}", &dialects::flags("|"));
        let summary = verb
            .summary
            .replace("{extensions}", &dialects::extensions(" or ."));
        writeln!(out, "{usage:21}{summary}")?;
    }
    Ok(writeln!(
        out,
        "\nAn OCaml phrase ends at ;; and a funcon term when its brackets are closed.\n\
         Tab completes a name. Ctrl-C drops the phrase that is being typed or run."
    )?)
}
