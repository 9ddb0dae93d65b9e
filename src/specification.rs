//! Loads the `.cbs` files that `--spec` names, and makes the machine or the rule engine run them.

use std::collections::BTreeSet;
use std::fmt::Display;
use std::path::PathBuf;

use cbs::{Finding, FindingKind, Name, Specification};
use funcons::{Registry, Span, Symbol};

use crate::diagnostic::Diagnostic;
use crate::source::{self, Positions, Sources, printable};

// The flag of every command that can use a specification.
#[derive(clap::Args)]
pub(crate) struct SpecFlag {
    /// Load the funcons and any language of a .cbs file, or a folder of them; may be repeated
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

    /// Adds the files to `sources`, and gives their numbers. A copy of an earlier file is left
    /// out, as a link to it is.
    pub(crate) fn load_texts(&self, sources: &mut Sources) -> anyhow::Result<Vec<u32>> {
        let files = source::find_all(&self.paths, &["cbs"], "files")?;
        let numbers = files.iter().map(|file| sources.load(file));
        let numbers = numbers.collect::<anyhow::Result<Vec<_>>>()?;
        Ok(distinct(sources, numbers.into_iter()))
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
        let help =
            "name them with `--spec PATH`, such as the Funcons-beta folder of a CBS-beta checkout";
        match self.paths.is_empty() {
            true => Err(Diagnostic::new("there are no rules to step by").help(help)),
            false => Ok(self),
        }
    }
}

/// The first source with each text.
fn distinct(sources: &Sources, numbers: impl Iterator<Item = u32>) -> Vec<u32> {
    let mut seen = BTreeSet::new();
    Vec::from_iter(numbers.filter(|&source| seen.insert(sources.text(source))))
}

/// The declarations in the sources with these numbers.
///
/// Of two with the same text only the later is read, since it would take over from the other.
pub(crate) fn read(sources: &Sources, numbers: &[u32]) -> Result<Specification, Diagnostic> {
    let mut specification = Specification::default();
    for &source in distinct(sources, numbers.iter().copied().rev())
        .iter()
        .rev()
    {
        let read = specification.read(sources.text(source), source);
        read.map_err(|error| Diagnostic::new(&error).at(sources, error.span))?;
    }
    Ok(specification)
}

/// Extends `registry`, and warns of what the machine will not run as it is written.
pub(crate) fn extend_and_warn(
    specification: &Specification,
    registry: &mut Registry,
    sources: &Sources,
) {
    warn_of_takeovers(specification, registry, sources);
    let review = specification.extend_and_review(registry);
    warn_of_findings(review.findings, sources);
    warn_of_names(&review.ignored, sources, |names| {
        Diagnostic::new(format!("the machine keeps its own {names}"))
            .help("choose another name, or run the rules as they are written with `--engine rules`")
    });
}

/// Warns of what would otherwise show only as a rule that never applies.
pub(crate) fn warn_of_mistakes(
    specification: &Specification,
    native: &Registry,
    sources: &Sources,
) {
    if specification.is_empty() {
        return;
    }
    warn_of_takeovers(specification, native, sources);
    warn_of_findings(specification.analyse(native), sources);
}

fn warn_of_takeovers(specification: &Specification, native: &Registry, sources: &Sources) {
    let names = specification.changed_redeclarations(native);
    warn_of_names(&names, sources, |names| {
        Diagnostic::new(format!("a later file takes over the definition of {names}"))
    });
}

fn warn_of_findings(mut findings: Vec<Finding>, sources: &Sources) {
    // The official rules misspell `abrupted` so, and are read as they were meant.
    findings.retain(|finding| {
        !matches!(finding.kind, FindingKind::UnknownName { .. }) || finding.name != "abrupt".into()
    });
    if let Some(first) = findings.first() {
        mistake(first, first.span, findings.len(), sources).warn();
    }
}

/// The warning for the first of so many mistakes.
pub(crate) fn mistake(
    first: impl Display,
    span: Span,
    count: usize,
    sources: &Sources,
) -> Diagnostic {
    Diagnostic::new(first).at(sources, span).help(match count {
        1 => "`funcons check` explains this mistake".into(),
        _ => format!("`funcons check` explains all {count} mistakes"),
    })
}

/// Warns at the first of some names, if there are any.
fn warn_of_names(names: &[Name], sources: &Sources, word: impl Fn(String) -> Diagnostic) {
    if let Some(Name { symbol, span, .. }) = names.first() {
        let warning = word(match names.len() - 1 {
            0 => format!("`{symbol}`"),
            others => format!("`{symbol}` and {others} more"),
        });
        warning.at(sources, *span).warn();
    }
}

/// The declaration and rules of a name, each with its file and line, as they are written.
pub(crate) fn quote(
    specification: &Specification,
    name: Symbol,
    native: &Registry,
    sources: &Sources,
) -> String {
    let mut positions = Positions::new(sources);
    let places = specification.places(name, native).into_iter();
    String::from_iter(places.filter_map(|span| {
        let (file, line) = (
            printable(&sources.get(span.source)?.name),
            positions.of(span).line,
        );
        let text = sources
            .text(span.source)
            .get(span.start as usize..span.end as usize)?;
        let lines = text.lines().map(|line| format!("  {}\n", line.trim_end()));
        Some(format!("\n{file}:{line}\n{}", String::from_iter(lines)))
    }))
}
