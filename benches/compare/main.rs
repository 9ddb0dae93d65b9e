//! Times whole `funcons` processes beside their peers, and prints the ratios as Markdown tables.
//!
//! Run it with `cargo bench --bench compare`; `-- --help` lists the options.

#![allow(
    clippy::print_stdout,
    clippy::print_stderr,
    reason = "it prints its tables"
)]

mod editing;
mod exploring;
mod features;
mod languages;
mod measure;
mod peers;
mod scaling;
mod specified;

use std::path::PathBuf;

use anyhow::Result;
use clap::{Parser, ValueEnum};

#[derive(Parser)]
struct Options {
    /// The tables to print; all by default
    #[arg(long, value_delimiter = ',')]
    only: Vec<Table>,
    /// A further folder of `.ml` and `.fct` programs, each with its `.output`
    #[arg(long)]
    programs: Vec<PathBuf>,
    /// The `runfct` executable, to compare with on the `.fct` programs
    #[arg(long)]
    runfct: Option<PathBuf>,
    /// The folder `Funcons-beta`, to compare with `runfct` on its tests
    #[arg(long, requires = "runfct")]
    suite: Option<PathBuf>,
    /// A checkout of CBS-beta, to run programs by its languages and to edit one
    #[arg(long)]
    cbs: Option<PathBuf>,
    /// How often to run each process; the quickest run counts
    #[arg(long, default_value_t = 5)]
    runs: usize,
    /// Only the programs whose name contains this
    filter: Option<String>,
    /// Passed by `cargo bench`
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Table {
    Ocaml,
    Features,
    StartUp,
    Fct,
    Suite,
    Scaling,
    Specified,
    Languages,
    Editing,
    Exploring,
}

impl Options {
    /// The programs with this extension, in the order of their names.
    fn programs(&self, extension: &str) -> Result<Vec<PathBuf>> {
        let files = self.files("programs", &self.programs)?;
        Ok(with_extension(&files, extension).cloned().collect())
    }

    /// The files that pass the filter, from a folder of `benches` and from further ones.
    fn files(&self, own: &str, further: &[PathBuf]) -> Result<Vec<PathBuf>> {
        let own = PathBuf::from_iter([env!("CARGO_MANIFEST_DIR"), "benches", own]);
        let mut files = Vec::new();
        for folder in [&own].into_iter().chain(further) {
            for entry in folder.read_dir()? {
                files.push(entry?.path());
            }
        }
        files.retain(|path| {
            self.filter
                .as_ref()
                .is_none_or(|part| peers::name(path).contains(part))
        });
        files.sort();
        Ok(files)
    }
}

fn with_extension<'a>(files: &'a [PathBuf], extension: &str) -> impl Iterator<Item = &'a PathBuf> {
    (files.iter()).filter(move |path| path.extension().is_some_and(|found| found == extension))
}

fn main() -> Result<()> {
    let options = Options::parse();
    let scratch = tempfile::tempdir()?;
    let bench = measure::Bench {
        runs: options.runs,
        scratch: scratch.path(),
    };
    let wanted = |table| options.only.is_empty() || options.only.contains(&table);
    if wanted(Table::Ocaml) {
        peers::against_ocaml(&bench, &options.programs("ml")?)?;
    }
    if wanted(Table::Features) {
        features::report(&bench)?;
    }
    if wanted(Table::StartUp) {
        peers::start_up(&bench)?;
    }
    if wanted(Table::Fct) {
        peers::against_runfct(&bench, &options.programs("fct")?, options.runfct.as_deref())?;
    }
    if let (true, Some(suite), Some(runfct)) =
        (wanted(Table::Suite), &options.suite, &options.runfct)
    {
        peers::conformance(&bench, suite, runfct)?;
    }
    if wanted(Table::Languages) {
        let files = options.files("languages", &[])?;
        languages::report(&bench, &files, options.cbs.as_deref())?;
    }
    if let (true, Some(checkout)) = (wanted(Table::Editing), &options.cbs) {
        editing::report(&bench, checkout)?;
    }
    if let (true, Some(checkout)) = (wanted(Table::Exploring), &options.cbs) {
        exploring::report(&bench, checkout)?;
    }
    // Last, since their programs are large, and a child's peak memory starts at its parent's.
    if wanted(Table::Scaling) {
        scaling::report(&bench)?;
    }
    if let (true, Some(checkout)) = (wanted(Table::Specified), &options.cbs) {
        specified::report(&bench, checkout)?;
    }
    Ok(())
}
