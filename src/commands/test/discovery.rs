//! Finds the tests among files and folders.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use anyhow::{bail, ensure};

use crate::diagnostic::Diagnostic;
use crate::source::{self, has_extension, printable};

const OUTPUT: &str = "output";
pub(super) const INPUT: &str = "input";

pub(super) enum Case {
    Config(PathBuf),
    Program(ProgramTest),
}

impl Case {
    pub(super) fn is_program(&self) -> bool {
        matches!(self, Self::Program(_))
    }

    pub(super) fn name(&self) -> &Path {
        match self {
            Self::Config(file) => file,
            Self::Program(test) => test.name(),
        }
    }

    /// The files that it reads.
    pub(super) fn files(&self) -> Vec<PathBuf> {
        match self {
            Self::Config(file) => Vec::from_iter(
                source::beside(file, "fct")
                    .into_iter()
                    .chain([file.clone()]),
            ),
            Self::Program(test) => test.files().collect(),
        }
    }
}

/// The tests among `paths`. Programs are tests only if the specification has a language.
pub(super) fn find(paths: &[PathBuf], has_language: bool) -> anyhow::Result<Vec<Case>> {
    let kinds = &["config", OUTPUT][..=usize::from(has_language)];
    let (mut finder, mut tests) = (Finder::default(), Vec::new());
    for file in source::find_all(paths, kinds, "tests")? {
        let is_term = file.is_file() && has_extension(&file, "fct");
        let is_of_program = has_language && file.is_file() && !has_extension(&file, "config");
        if is_term && let Some(config) = source::beside(&file, "config") {
            tests.push(Case::Config(config));
        } else if is_of_program && let Some(test) = finder.test_for(&file) {
            tests.push(Case::Program(test));
        } else if is_term {
            bail!("`{}` has no .config file beside it", printable(&file));
        } else if !is_of_program {
            tests.push(Case::Config(file));
        } else if paths.contains(&file) {
            let lacking = if has_extension(&file, OUTPUT) {
                "program"
            } else {
                ".output file"
            };
            bail!("`{}` has no {lacking} beside it", printable(&file));
        } else {
            Diagnostic::new(format!("`{}` has no program beside it", printable(&file))).warn();
        }
    }
    let mut seen = HashSet::new();
    tests.retain(|test| {
        seen.insert(
            test.name()
                .canonicalize()
                .unwrap_or_else(|_| test.name().into()),
        )
    });
    ensure!(
        !tests.is_empty(),
        "there are no tests: no .output file has a program beside it"
    );
    Ok(tests)
}

/// An `.output` file with the files of the same name, any of which may be the program.
#[derive(Clone)]
pub(super) struct ProgramTest {
    pub(super) output: PathBuf,
    pub(super) candidates: Vec<PathBuf>,
}

/// Finds the programs for `.output` files, listing each folder once.
#[derive(Default)]
struct Finder(HashMap<PathBuf, Vec<PathBuf>>);

impl Finder {
    /// The test for an `.output` that has a program, or for a program that has an `.output`.
    fn test_for(&mut self, file: &Path) -> Option<ProgramTest> {
        if !has_extension(file, OUTPUT) {
            let appended = || Some(file.with_added_extension(OUTPUT)).filter(|own| own.is_file());
            let output = source::beside(file, OUTPUT).or_else(appended)?;
            let candidates = vec![file.into()];
            return Some(ProgramTest { output, candidates });
        }
        let siblings = self
            .0
            .entry(file.parent()?.into())
            .or_insert_with_key(|folder| {
                let entries = Path::new(".")
                    .join(folder)
                    .read_dir()
                    .into_iter()
                    .flatten()
                    .flatten();
                let mut files = Vec::from_iter(entries.map(|entry| folder.join(entry.file_name())));
                files.retain(|own| {
                    own.is_file()
                        && ![OUTPUT, INPUT, "cbs", "config"]
                            .iter()
                            .any(|end| has_extension(own, end))
                });
                files.sort();
                files
            });
        let is_namesake =
            |own: &&PathBuf| [own.file_stem(), own.file_name()].contains(&file.file_stem());
        let candidates = Vec::from_iter(siblings.iter().filter(is_namesake).cloned());
        let output = file.into();
        (!candidates.is_empty()).then_some(ProgramTest { output, candidates })
    }
}

impl ProgramTest {
    /// What the report calls it.
    fn name(&self) -> &Path {
        match &self.candidates[..] {
            [only] => only,
            _ => &self.output,
        }
    }

    /// The files that it reads.
    fn files(&self) -> impl Iterator<Item = PathBuf> {
        let beside = [
            Some(self.output.clone()),
            source::beside(&self.output, INPUT),
        ];
        self.candidates
            .iter()
            .cloned()
            .chain(beside.into_iter().flatten())
    }
}
