//! `funcons doc`: describes one funcon, or lists them all.

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use funcons::{Category, Funcon, Registry, Term, syntax};

use crate::diagnostic::Diagnostic;
use crate::source::Sources;
use crate::specification::{self, SpecFlag};
use crate::{failure, language};

const WIDTH: usize = 80;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  funcons doc
  funcons doc if-true-else")]
pub(crate) struct Doc {
    /// A name or an alias
    name: Option<String>,
    #[command(flatten)]
    spec: SpecFlag,
}

impl Doc {
    pub(super) fn execute(self) -> anyhow::Result<ExitCode> {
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
}

pub(super) fn describe(out: &mut impl Write, funcon: &Funcon) -> io::Result<()> {
    let keyword = match funcon.category() {
        Category::Type => "Type",
        Category::Entity => "Entity",
        _ => "Funcon",
    };
    writeln!(out, "{keyword} {}", funcon.signature())?;
    for alias in funcon.aliases() {
        writeln!(out, "Alias {alias}")?;
    }
    if !funcon.description().is_empty() {
        writeln!(out)?;
        fill(out, funcon.description().split_whitespace())?;
    }
    // What a specification's rules were compiled to would mean nothing to their author.
    let is_readable = |definition: &&Term| {
        definition
            .subterms()
            .filter_map(Term::head)
            .all(|name| !name.bytes().starts_with(b"%"))
    };
    if let Some(definition) = funcon.definition().filter(is_readable) {
        writeln!(out, "\nDefinition")?;
        for line in syntax::pretty(definition, WIDTH - 2).lines() {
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
