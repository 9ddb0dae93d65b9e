//! Loads the `.cbs` files that `--spec` names, and makes the machine or the rule engine run them.

use std::io::{self, Write};
use std::path::PathBuf;

use cbs::Specification;
use funcons::{Registry, Symbol};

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
        warn_of_kept(&self.load(sources)?.extend(&mut registry));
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

/// Someone who has rewritten a funcon of the library would otherwise wonder why nothing changes.
pub(crate) fn warn_of_kept(kept: &[Symbol]) {
    let names = match kept {
        [] => return,
        [only] => format!("`{only}`"),
        [first, others @ ..] => format!("`{first}` and {} more", others.len()),
    };
    let warning = Diagnostic::new(format!("the machine keeps its own {names}"))
        .help("`--engine rules` runs the library's funcons as a specification defines them");
    // The command goes on whether or not this is written.
    let _ = io::stderr().write_all(
        warning
            .render_as("warning:", Style::of(&io::stderr()))
            .as_bytes(),
    );
}
