//! Checks the files of programs, each after those of the others that it uses as modules.
//!
//! A `stack.ml` may be the `Stack` of a project, or one exercise among unrelated ones that use the
//! library's. So a file is checked both alone and after the files that it names, and the second
//! stands unless it goes worse.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use anyhow::anyhow;
use base::deeper;

use super::Check;
use crate::diagnostic::Diagnostic;
use crate::language::abilities::{Review, Unit};
use crate::language::{self, Language};
use crate::source::{self, Sources, is_standard_input, printable};

struct File<'a> {
    path: &'a Path,
    /// Whether the command line names it, and not only its folder.
    is_named: bool,
    /// Its name is empty if no other file can use it.
    unit: Unit,
    language: Language,
    review: anyhow::Result<Review>,
    /// The files that its review rests on.
    uses: Vec<usize>,
    progress: Progress,
}

#[derive(Clone, Copy, PartialEq)]
enum Progress {
    CheckedAlone,
    AwaitingOthers,
    Settled,
}

/// The source and the review of each file, after the errors of those that cannot be read.
pub(super) fn check(
    command: &Check,
    paths: &[PathBuf],
    sources: &mut Sources,
) -> Vec<anyhow::Result<(u32, Review)>> {
    let (mut files, mut outcomes) = (Vec::new(), Vec::new());
    let named = HashSet::from_iter(command.files.iter().map(PathBuf::as_path));
    for path in paths {
        match File::read(command, path, &named, sources) {
            Ok(file) => files.push(file),
            Err(error) => outcomes.push(Err(error)),
        }
    }
    let mut project = Project::new(files, sources, command.signature);
    (0..project.files.len()).for_each(|index| project.settle(index));
    let outcome = |file: File| Ok((file.unit.implementation, file.review?));
    outcomes.extend(project.files.into_iter().map(outcome));
    outcomes
}

/// How badly a check went.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Trouble {
    Errors(usize),
    /// Another file is to blame.
    Hindered,
    /// At this source and offset. The further it got, the likelier that it had the right modules.
    Refused(Reverse<(u32, u32)>),
}

impl Trouble {
    fn of(review: &anyhow::Result<Review>) -> Self {
        match review {
            Ok(review) => Self::Errors(review.findings.iter().filter(|it| it.is_error).count()),
            Err(error) => match error.downcast_ref().and_then(Diagnostic::span) {
                Some(span) => Self::Refused(Reverse((span.source, span.start))),
                None => Self::Hindered,
            },
        }
    }
}

impl<'a> File<'a> {
    fn read(
        command: &Check,
        path: &'a Path,
        named: &HashSet<&Path>,
        sources: &mut Sources,
    ) -> anyhow::Result<Self> {
        let mut unit = Unit {
            name: String::new(),
            implementation: sources.load(path)?,
            interface: None,
        };
        let language = language::choose(command.lang, Some(path))?;
        let modules = language.modules().filter(|_| !is_standard_input(path));
        if let Some(modules) = modules {
            unit.name = modules.module_name(path).unwrap_or_default();
            let interface = source::beside(path, modules.interface_extension());
            unit.interface = interface.map(|file| sources.load(&file)).transpose()?;
        }
        let review = match modules.filter(|_| unit.interface.is_some()) {
            Some(modules) => (modules.check_unit(sources, &[], &unit, command.signature))
                .map_err(anyhow::Error::from),
            None => command.check_source(sources, unit.implementation, Some(path)),
        };
        Ok(Self {
            path,
            is_named: named.contains(path),
            unit,
            language,
            review,
            uses: Vec::new(),
            progress: Progress::CheckedAlone,
        })
    }
}

struct Project<'a> {
    files: Vec<File<'a>>,
    by_name: HashMap<String, Vec<usize>>,
    sources: &'a Sources,
    wants_signature: bool,
}

impl<'a> Project<'a> {
    fn new(files: Vec<File<'a>>, sources: &'a Sources, wants_signature: bool) -> Self {
        let mut by_name = HashMap::<_, Vec<_>>::new();
        for (index, file) in files.iter().enumerate() {
            by_name
                .entry(file.unit.name.clone())
                .or_default()
                .push(index);
        }
        Self {
            files,
            by_name,
            sources,
            wants_signature,
        }
    }

    /// Gives a file its final review.
    fn settle(&mut self, index: usize) {
        if self.files[index].progress != Progress::CheckedAlone {
            return;
        }
        self.files[index].progress = Progress::AwaitingOthers;
        let named = self.named_by(&self.files[index]);
        deeper(|| named.iter().for_each(|&other| self.settle(other)));
        let together = self.check_after(&named, &self.files[index]);
        let file = &mut self.files[index];
        if let Some(review) = together.filter(|it| Trouble::of(it) <= Trouble::of(&file.review)) {
            (file.review, file.uses) = (review, named);
        }
        file.progress = Progress::Settled;
    }

    /// The files whose modules `user` names.
    fn named_by(&self, user: &File) -> Vec<usize> {
        let Some(modules) = user.language.modules().filter(|_| self.files.len() > 1) else {
            return Vec::new();
        };
        let names = (user.unit.sources()).flat_map(|id| modules.mentions(self.sources.text(id)));
        names.filter_map(|name| self.provider(user, name)).collect()
    }

    /// A neighbour in the folder; or else the only such file, if the command line names both.
    fn provider(&self, user: &File, name: &str) -> Option<usize> {
        let namesakes = self.by_name.get(name).filter(|_| name != user.unit.name)?;
        let is_neighbour = |&at: &usize| self.files[at].path.parent() == user.path.parent();
        let neighbour = namesakes.iter().copied().find(is_neighbour);
        neighbour.or(match namesakes[..] {
            [only] if user.is_named && self.files[only].is_named => Some(only),
            _ => None,
        })
    }

    /// The review of `file` after the files `named`, if there are any.
    fn check_after(&self, named: &[usize], file: &File) -> Option<anyhow::Result<Review>> {
        let modules = file.language.modules().filter(|_| !named.is_empty())?;
        let mut others = named.iter().map(|&at| &self.files[at]);
        if let Some(other) = others.find(|other| other.progress != Progress::Settled) {
            let (own, other) = (printable(file.path), printable(other.path));
            return Some(Err(anyhow!(
                "cannot check `{own}`: it and `{other}` need each other"
            )));
        }
        let mut earlier = Vec::new();
        self.gather(named, &mut HashSet::new(), &mut earlier);
        let review = modules.check_unit(self.sources, &earlier, &file.unit, self.wants_signature);
        Some(review.map_err(anyhow::Error::from))
    }

    /// Adds the `wanted` files to `units`, each after those that it uses.
    fn gather(&self, wanted: &[usize], seen: &mut HashSet<usize>, units: &mut Vec<Unit>) {
        for &index in wanted {
            if seen.insert(index) {
                deeper(|| self.gather(&self.files[index].uses, seen, units));
                units.push(self.files[index].unit.clone());
            }
        }
    }
}
