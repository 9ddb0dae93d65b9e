//! `funcons doc`: describes one funcon, lists them all, or writes a site.

mod folder;
mod site;

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use funcons::{Funcon, Registry};
use site::{keyword, readable_definition};

use crate::diagnostic::Diagnostic;
use crate::source::{Sources, printable};
use crate::specification::{self, SpecFlag};
use crate::{failure, language};

const WIDTH: usize = 80;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  funcons doc
  funcons doc if-true-else
  funcons doc --spec examples/twig --html site")]
pub(crate) struct Doc {
    /// A name or an alias
    name: Option<String>,
    /// Write pages to browse into this folder: of the specification, or else of the library
    #[arg(long, value_name = "FOLDER", conflicts_with = "name")]
    html: Option<PathBuf>,
    #[command(flatten)]
    spec: SpecFlag,
}

impl Doc {
    pub(super) fn execute(self) -> anyhow::Result<ExitCode> {
        if let Some(folder) = &self.html {
            return self.publish(folder);
        }
        let (mut sources, mut registry) = (Sources::default(), language::every_funcon());
        let specification = self.spec.load(&mut sources)?;
        specification::warn_of_mistakes(&specification, &registry, &sources);
        specification.extend(&mut registry);
        let mut out = BufWriter::new(io::stdout().lock());
        match self.name.as_deref() {
            None => list(&mut out, &registry)?,
            Some(name) => {
                let funcon = registry.get(name).ok_or_else(|| {
                    Diagnostic::new(format!("unknown funcon `{name}`"))
                        .help(failure::suggest(registry.suggest(name)))
                })?;
                describe(&mut out, funcon)?;
                let rules = specification::quote(&specification, name.into(), &registry, &sources);
                out.write_all(rules.as_bytes())?;
            }
        }
        out.flush()?;
        Ok(ExitCode::SUCCESS)
    }

    fn publish(&self, folder: &Path) -> anyhow::Result<ExitCode> {
        let mut sources = Sources::default();
        let numbers = self.spec.load_texts(&mut sources)?;
        let files = site::build(&sources, &numbers, &language::every_funcon())?;
        folder::write(folder, &files)?;
        writeln!(io::stdout(), "{}", printable(folder.join(site::HOME)))?;
        Ok(ExitCode::SUCCESS)
    }
}

pub(super) fn describe(out: &mut impl Write, funcon: &Funcon) -> io::Result<()> {
    writeln!(out, "{} {}", keyword(funcon), funcon.signature())?;
    for alias in funcon.aliases() {
        writeln!(out, "Alias {alias}")?;
    }
    if !funcon.description().is_empty() {
        writeln!(out)?;
        fill(out, funcon.description().split_whitespace())?;
    }
    if let Some(definition) = readable_definition(funcon, WIDTH - 2) {
        writeln!(out, "\nDefinition")?;
        for line in definition.lines() {
            writeln!(out, "  {line}")?;
        }
    }
    Ok(())
}

pub(super) fn list(out: &mut impl Write, registry: &Registry) -> io::Result<()> {
    let mut sections: Vec<(&str, Vec<String>)> = Vec::new();
    for (section, funcon) in registry.iter() {
        let mut names = funcon.name().to_string();
        for alias in funcon.aliases() {
            names += &format!(" ({alias})");
        }
        match sections.iter_mut().find(|(known, _)| *known == section) {
            Some((_, entries)) => entries.push(names),
            None => sections.push((section, vec![names])),
        }
    }
    for (section, entries) in sections {
        writeln!(out, "{section}")?;
        fill(out, entries.iter().map(String::as_str))?;
    }
    Ok(())
}

/// Writes `words` as an indented paragraph.
fn fill<'a>(out: &mut impl Write, words: impl Iterator<Item = &'a str>) -> io::Result<()> {
    let mut line = String::from(" ");
    for word in words {
        if line.len() > 1 && line.len() + word.len() >= WIDTH {
            writeln!(out, "{line}")?;
            line.truncate(1);
        }
        line.extend([" ", word]);
    }
    writeln!(out, "{line}")
}
