//! Loads the `.cbs` files that `--spec` names, and makes the machine or the rule engine run them.

use std::io::{self, Write};
use std::path::PathBuf;

use cbs::Specification;
use funcons::Registry;

use crate::diagnostic::{Diagnostic, Style};
use crate::source::{self, Sources};

// The flag of every command that can use a specification.
#[derive(clap::Args)]
pub(crate) struct SpecFlag {
    /// Load a .cbs file, or a folder of them; may be repeated
    #[arg(id = "spec", long, value_name = "PATH")]
    paths: Vec<PathBuf>,
}

/// What runs a term.
#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum EngineKind {
    /// The compiled machine, with the native library
    #[default]
    Machine,
    /// Small steps, by the rules given with --spec
    Rules,
}

impl SpecFlag {
    /// Adds the files to `sources`, and reads them.
    pub(crate) fn load(&self, sources: &mut Sources) -> anyhow::Result<Specification> {
        let numbers = self.load_texts(sources)?;
        Ok(read(sources, &numbers)?)
    }

    /// Adds the files to `sources`, and gives their numbers.
    pub(crate) fn load_texts(&self, sources: &mut Sources) -> anyhow::Result<Vec<u32>> {
        let files = source::find_all(&self.paths, "cbs", "files")?;
        files.iter().map(|file| sources.load(file)).collect()
    }

    /// `registry`, with the funcons and types that the specification adds to it.
    pub(crate) fn extend(
        &self,
        mut registry: Registry,
        sources: &mut Sources,
    ) -> anyhow::Result<Registry> {
        extend_and_warn(&self.load(sources)?, &mut registry, sources);
        Ok(registry)
    }

    /// Refuses to go on without rules.
    pub(crate) fn require(&self) -> Result<&Self, Diagnostic> {
        match self.paths.is_empty() {
            true => Err(Diagnostic::new("there are no rules to step by")
                .help("name them with `--spec PATH`, such as the Funcons-beta folder of a CBS-beta checkout")),
            false => Ok(self),
        }
    }
}

/// The declarations in the sources with these numbers.
pub(crate) fn read(sources: &Sources, numbers: &[u32]) -> Result<Specification, Diagnostic> {
    let mut specification = Specification::default();
    for &source in numbers {
        let read = specification.read(sources.text(source), source);
        read.map_err(|error| Diagnostic::new(&error).at(sources, error.span))?;
    }
    Ok(specification)
}

/// Extends `registry`, and warns of what would otherwise show only as a rule that never applies.
pub(crate) fn extend_and_warn(
    specification: &Specification,
    registry: &mut Registry,
    sources: &Sources,
) {
    if specification.items().is_empty() {
        return;
    }
    let mistake = specification
        .analyse(registry)
        .into_iter()
        .next()
        .map(|first| {
            Diagnostic::new(format!(
                "the specification has a mistake at `{}`",
                first.name
            ))
            .at(sources, first.span)
            .help("`funcons check FILE.cbs` explains it")
        });
    let kept = match specification.extend(registry).as_slice() {
        [] => None,
        [only] => Some(format!("`{only}`")),
        [first, others @ ..] => Some(format!("`{first}` and {} more", others.len())),
    };
    let kept = kept.map(|names| {
        Diagnostic::new(format!("the machine keeps its own {names}"))
            .help("`--engine rules` runs the library's funcons as a specification defines them")
    });
    for warning in mistake.iter().chain(&kept) {
        // The command goes on whether or not this is written.
        let _ = io::stderr().write_all(
            warning
                .render_as("warning:", Style::of(&io::stderr()))
                .as_bytes(),
        );
    }
}
