//! `funcons check`: reports type errors, missing and unused cases, and the mistakes in specifications.

pub(super) mod programs;
mod report;
pub(super) mod rules;
pub(super) mod terms;

use std::collections::HashSet;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use self::programs::{Program, has_checker};
use self::report::{Report, write_json, write_signatures, write_text};
use super::answer;
use crate::bounds::Bounds;
use crate::host::TROUBLE;
use crate::language::abilities::Unit;
use crate::language::{self, FCT, Listed};
use crate::source::{self, Sources};
use crate::specification::{self, SpecFlag};

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("input").required(true))]
#[command(after_help = "Examples:
  funcons check program.ml
  funcons check stack.ml main.ml
  funcons check homework/
  funcons check --signature program.ml
  funcons check --json -e 'function None -> 0 | Some (x :: _) -> x'
  funcons check mine.cbs --spec base.cbs
  funcons check term.fct --spec mine.cbs")]
pub(crate) struct Check {
    /// Programs, .fct and .cbs files, folders to search for programs and .cbs files, or `-` for standard input
    #[arg(group = "input", value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Take this text instead of a file
    #[arg(short = 'e', long, group = "input", allow_hyphen_values = true)]
    snippet: Option<String>,
    #[arg(long, conflicts_with = "spec", hide_possible_values = true, help = lang_help())]
    lang: Option<Listed>,
    /// Print {"findings": [{"kind": …, "line": …, "column": …, "file": …}, …]}
    #[arg(long)]
    json: bool,
    /// Print what each program defines, as `ocamlc -i` does; findings go to standard error
    #[arg(long, conflicts_with = "spec")]
    signature: bool,
    #[command(flatten)]
    spec: SpecFlag,
    #[command(flatten)]
    bounds: Bounds,
}

impl Check {
    pub(super) fn execute(mut self) -> anyhow::Result<ExitCode> {
        self.bounds.enforce()?;
        for file in &mut self.files {
            implementation_of(file)
                .into_iter()
                .for_each(|own| *file = own);
        }
        let mut sources = Sources::default();
        let basis = self.spec.load_texts(&mut sources)?;
        let mut kinds =
            Vec::from_iter(language::names_of(has_checker).filter_map(|names| names.extension));
        kinds.extend(self.lang.is_none().then_some("cbs"));
        if self.is_term(None) {
            kinds = vec!["fct"];
        }
        let (specification, programs): (Vec<_>, Vec<_>) =
            source::find_all(&self.files, &kinds, "files")?
                .into_iter()
                .partition(|file| self.lang.is_none() && source::has_extension(file, "cbs"));
        let (terms, programs): (Vec<_>, Vec<_>) =
            (programs.into_iter()).partition(|file| self.is_term(Some(file)));
        anyhow::ensure!(
            basis.is_empty() || !specification.is_empty() || !terms.is_empty(),
            "`--spec` is for checking .cbs files and funcon terms"
        );
        anyhow::ensure!(
            !self.signature || specification.is_empty(),
            "`--signature` is for programs, not for .cbs files"
        );
        let has_terms = !terms.is_empty() || self.is_term(None);
        anyhow::ensure!(
            !self.signature || !has_terms,
            "`--signature` is for programs, not for funcon terms"
        );

        let mut report = Report::default();
        if has_terms {
            self.check_terms(&terms, &basis, &mut sources, &mut report)?;
        } else if let Some(snippet) = &self.snippet {
            let source = sources.add("<snippet>", snippet);
            let language = language::choose(self.lang, None)?;
            let review = programs::check_source(&*language, &sources, source, None, self.signature);
            report.add_program(source, review);
        }
        self.check_programs(&programs, &mut sources, &mut report);
        if !specification.is_empty() {
            let findings = rules::check(&specification, &basis, &mut sources);
            report.add(specification.len(), findings);
        }

        if report.checked > 0 {
            let mut out = BufWriter::new(io::stdout());
            match (self.json, self.signature) {
                (true, _) => write_json(&mut out, &report, self.signature, &sources)?,
                (false, true) => write_signatures(&mut out, &report, &sources)?,
                (false, false) => write_text(&mut out, &report, &sources)?,
            }
            out.flush()?;
        }
        Ok(match report.refused {
            0 if self.signature => answer(report.signatures.len() == report.checked),
            0 => answer(report.findings.is_empty()),
            _ => TROUBLE.into(),
        })
    }

    /// Whether a `file`, or else any input, is taken as a funcon term.
    fn is_term(&self, file: Option<&Path>) -> bool {
        language::choose(self.lang, file).is_ok_and(|language| FCT.is(&*language))
    }

    /// Checks the terms in `files` and in any snippet, which may use the funcons of `basis`.
    fn check_terms(
        &self,
        files: &[PathBuf],
        basis: &[u32],
        sources: &mut Sources,
        report: &mut Report,
    ) -> anyhow::Result<()> {
        let mut registry = language::every_funcon();
        specification::read(sources, basis)?.extend(&mut registry);
        let snippet = (self.snippet.as_ref()).map(|text| Ok(sources.add("<snippet>", text)));
        let loaded = Vec::from_iter(files.iter().map(|file| sources.load(file)).chain(snippet));
        for source in loaded {
            report.add(
                1,
                source.and_then(|id| Ok(terms::check(sources, id, &registry)?)),
            );
        }
        Ok(())
    }

    fn check_programs(&self, files: &[PathBuf], sources: &mut Sources, report: &mut Report) {
        let named = HashSet::from_iter(self.files.iter().map(PathBuf::as_path));
        let mut programs = Vec::new();
        for file in files {
            match self.load_program(file, &named, sources) {
                Ok(program) => programs.push(program),
                Err(error) => report.add(1, Err(error)),
            }
        }
        let numbers = Vec::from_iter(programs.iter().map(|it| it.unit.implementation));
        let reviews = programs::check(programs, sources, self.signature);
        for (source, (review, _)) in numbers.into_iter().zip(reviews) {
            report.add_program(source, review);
        }
    }

    fn load_program<'a>(
        &self,
        path: &'a Path,
        named: &HashSet<&Path>,
        sources: &mut Sources,
    ) -> anyhow::Result<Program<'a>> {
        let mut unit = Unit {
            name: String::new(),
            implementation: sources.load(path)?,
            interface: None,
        };
        let language = language::choose(self.lang, Some(path))?;
        if let Some(modules) = language
            .modules()
            .filter(|_| !source::is_standard_input(path))
        {
            unit.name = modules.module_name(path).unwrap_or_default();
            let interface = source::beside(path, modules.interface_extension());
            unit.interface = interface.map(|file| sources.load(&file)).transpose()?;
        }
        Ok(Program {
            path,
            is_named: named.contains(path),
            unit,
            language,
        })
    }
}

/// The file beside an `interface`, with which that is checked.
fn implementation_of(interface: &Path) -> Option<PathBuf> {
    let extension = language::of_interface(interface)?.names().extension?;
    source::beside(interface, extension).filter(|_| interface.is_file())
}

fn lang_help() -> String {
    let flags = language::list(has_checker, |names| names.flag, "` or `");
    let extensions = language::list(
        has_checker,
        |names| names.extension.unwrap_or_default(),
        " or .",
    );
    format!("Give `{flags}` or `fct` for a file whose extension is not .{extensions} or .fct")
}
