//! Checks the files of programs, each after those of the others that it uses as modules.
//!
//! A `stack.ml` may be the `Stack` of a project, or one exercise among unrelated ones that use the
//! library's. So a file is checked both alone and after the files that it names, and the second
//! stands unless it goes worse.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};
use std::path::Path;

use anyhow::anyhow;
use base::deeper;

use crate::diagnostic::Diagnostic;
use crate::language::abilities::{Review, Unit};
use crate::language::{self, FrontEnd, Language, Mode};
use crate::source::{Sources, printable};

/// A file to check, with its sources loaded.
pub(crate) struct Program<'a> {
    pub(crate) path: &'a Path,
    /// Whether the command line names it, and not only its folder.
    pub(crate) is_named: bool,
    /// Its name is empty if no other file can use it.
    pub(crate) unit: Unit,
    pub(crate) language: Language,
}

struct File<'a> {
    program: Program<'a>,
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

/// The review of each program, and whether it rests on any of the others.
pub(crate) fn check(
    programs: Vec<Program>,
    sources: &Sources,
    wants_signature: bool,
) -> Vec<(anyhow::Result<Review>, bool)> {
    let mut project = Project::new(programs, sources, wants_signature);
    (0..project.files.len()).for_each(|index| project.settle(index));
    Vec::from_iter(
        project
            .files
            .into_iter()
            .map(|file| (file.review, !file.uses.is_empty())),
    )
}

/// Checks the text of a `file`, or else a snippet, as a whole program.
pub(super) fn check_source(
    language: &dyn FrontEnd,
    sources: &Sources,
    source: u32,
    file: Option<&Path>,
    wants_signature: bool,
) -> anyhow::Result<Review> {
    let Some(checker) = language.checker() else {
        let name = file.map_or_else(|| "<snippet>".into(), printable);
        let programs = language::list(has_checker, |names| names.programs, ", ");
        anyhow::bail!(
            "cannot check `{name}`: only {programs}, funcon terms and .cbs files can be checked"
        );
    };
    let mode = file.map_or(Mode::Snippet, |_| Mode::Script);
    Ok(checker.check(sources, source, mode, wants_signature)?)
}

pub(super) fn has_checker(language: &dyn FrontEnd) -> bool {
    language.checker().is_some()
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

impl Program<'_> {
    fn check_alone(&self, sources: &Sources, wants_signature: bool) -> anyhow::Result<Review> {
        let (language, unit, path) = (&*self.language, &self.unit, Some(self.path));
        match language.modules().filter(|_| unit.interface.is_some()) {
            Some(modules) => Ok(modules.check_unit(sources, &[], unit, wants_signature)?),
            None => check_source(
                language,
                sources,
                unit.implementation,
                path,
                wants_signature,
            ),
        }
    }
}

struct Project<'a> {
    files: Vec<File<'a>>,
    by_name: HashMap<String, Vec<usize>>,
    sources: &'a Sources,
    wants_signature: bool,
}

impl<'a> Project<'a> {
    fn new(programs: Vec<Program<'a>>, sources: &'a Sources, wants_signature: bool) -> Self {
        let files = Vec::from_iter(programs.into_iter().map(|program| File {
            review: program.check_alone(sources, wants_signature),
            program,
            uses: Vec::new(),
            progress: Progress::CheckedAlone,
        }));
        let mut by_name = HashMap::<_, Vec<_>>::new();
        for (index, file) in files.iter().enumerate() {
            by_name
                .entry(file.program.unit.name.clone())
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
        let named = self.named_by(&self.files[index].program);
        deeper(|| named.iter().for_each(|&other| self.settle(other)));
        let together = self.check_after(&named, &self.files[index].program);
        let file = &mut self.files[index];
        if let Some(review) = together.filter(|it| Trouble::of(it) <= Trouble::of(&file.review)) {
            (file.review, file.uses) = (review, named);
        }
        file.progress = Progress::Settled;
    }

    /// The files whose modules `user` names.
    fn named_by(&self, user: &Program) -> Vec<usize> {
        let Some(modules) = user.language.modules().filter(|_| self.files.len() > 1) else {
            return Vec::new();
        };
        let names = (user.unit.sources()).flat_map(|id| modules.mentions(self.sources.text(id)));
        names.filter_map(|name| self.provider(user, name)).collect()
    }

    /// A neighbour in the folder; or else the only such file, if the command line names both.
    fn provider(&self, user: &Program, name: &str) -> Option<usize> {
        let namesakes = self.by_name.get(name).filter(|_| name != user.unit.name)?;
        let is_neighbour = |&at: &usize| self.files[at].program.path.parent() == user.path.parent();
        let neighbour = namesakes.iter().copied().find(is_neighbour);
        neighbour.or(match namesakes[..] {
            [only] if user.is_named && self.files[only].program.is_named => Some(only),
            _ => None,
        })
    }

    /// The review of `file` after the files `named`, if there are any.
    fn check_after(&self, named: &[usize], file: &Program) -> Option<anyhow::Result<Review>> {
        let modules = file.language.modules().filter(|_| !named.is_empty())?;
        let mut others = named.iter().map(|&at| &self.files[at]);
        if let Some(other) = others.find(|other| other.progress != Progress::Settled) {
            let (own, other) = (printable(file.path), printable(other.program.path));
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
                units.push(self.files[index].program.unit.clone());
            }
        }
    }
}
