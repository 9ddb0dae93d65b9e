//! A file of a language that has modules, with the files beside it that it uses.

use std::cell::Cell;
use std::collections::HashSet;
use std::path::Path;
use std::rc::Rc;

use funcons::Span;

use super::card::Card;
use super::files::Files;
use super::text::{self, File};
use super::uri;
use crate::commands::check::programs::{self, Program};
use crate::diagnostic::Diagnostic;
use crate::language::abilities::{Finding, Modules, Review, Unit};
use crate::language::{self, Language};
use crate::source::has_extension;

pub(super) struct Units {
    language: Language,
    /// Numbered as in the units.
    pub(super) files: Vec<Rc<File>>,
    /// Each after those that it uses, so that the document's own is the last.
    units: Vec<Unit>,
    /// The number of the document.
    source: u32,
    is_lone_interface: bool,
    /// Whether the latest check found that it needs none of the others.
    stands_alone: Cell<bool>,
}

struct Gatherer<'a> {
    modules: &'a dyn Modules,
    extension: &'a str,
    disk: Option<&'a mut Files>,
    seen: HashSet<String>,
    files: Vec<Rc<File>>,
    units: Vec<Unit>,
}

impl Units {
    /// Those of a document that is taken to be at `path`.
    pub(super) fn gather(file: &Rc<File>, path: &Path, disk: &mut Files) -> Option<Self> {
        let language = language::of(path).or_else(|| language::of_interface(path))?;
        let (modules, extension) = (language.modules()?, language.names().extension?);
        let mut gatherer = Gatherer {
            modules,
            extension,
            disk: uri::is_local(&file.uri).then_some(disk),
            seen: HashSet::new(),
            files: Vec::new(),
            units: Vec::new(),
        };
        let is_interface = !has_extension(path, extension);
        let (implementation, interface) = match is_interface {
            true => (gatherer.beside(path, extension), Some(file.clone())),
            false => (
                Some(file.clone()),
                gatherer.beside(path, modules.interface_extension()),
            ),
        };
        let is_lone_interface = implementation.is_none();
        let empty = || File::new(file.uri.clone(), "", file.encoding);
        gatherer.add(path, implementation.unwrap_or_else(empty), interface);
        let Gatherer { files, units, .. } = gatherer;
        Some(Self {
            source: files.len() as u32
                - 1
                - u32::from(units.last()?.interface.is_some() && !is_interface),
            language,
            files,
            units,
            is_lone_interface,
            stands_alone: Cell::new(false),
        })
    }

    /// What `check` finds in the document's unit, when it is given their folder.
    pub(super) fn check(&self) -> Result<Vec<Finding>, Diagnostic> {
        let sources = text::sources(&self.files);
        if let Some(modules) = self.language.modules().filter(|_| self.is_lone_interface) {
            return modules
                .read_interface(&sources, self.source)
                .map(|()| Vec::new());
        }
        let programs = self.units.iter().filter_map(|unit| {
            let extension = Path::new("_").with_extension(self.language.names().extension?);
            Some(Program {
                path: Path::new(&sources.get(unit.implementation)?.name),
                is_named: false,
                unit: unit.clone(),
                language: language::of(&extension)?,
            })
        });
        let Some((review, uses_others)) =
            programs::check(programs.collect(), &sources, false).pop()
        else {
            return Ok(Vec::new());
        };
        // It may use the library's `List`, whatever `list.ml` lies beside it.
        let is_sound = |review: &Review| review.findings.iter().all(|it| !it.is_error);
        self.stands_alone
            .set(!uses_others && review.as_ref().is_ok_and(is_sound));
        Ok(review?.findings)
    }

    /// The innermost phrase at an offset in the document, with its type.
    pub(super) fn hover(&self, offset: u32) -> Option<(Span, Card)> {
        let first = if self.stands_alone.get() {
            self.units.len() - 1
        } else {
            0
        };
        let (sources, units) = (text::sources(&self.files), &self.units[first..]);
        let (span, ty) =
            (self.language.modules()?).type_at(&sources, units, self.source, offset)?;
        let phrase = self.files[self.source as usize].slice(span);
        let is_name = phrase.starts_with(|first: char| first.is_alphabetic() || first == '_')
            && (phrase.chars()).all(|it| it.is_alphanumeric() || "_'.".contains(it));
        let text = if is_name {
            format!("{phrase} : {ty}")
        } else {
            ty
        };
        Some((
            span,
            Card::default().code(self.language.names().flag, &text),
        ))
    }
}

impl Gatherer<'_> {
    fn beside(&mut self, path: &Path, extension: &str) -> Option<Rc<File>> {
        let disk = self.disk.as_mut()?;
        let extensions = [extension, &extension.to_uppercase()];
        extensions
            .iter()
            .find_map(|it| disk.get(&path.with_extension(it)))
    }

    fn add(&mut self, path: &Path, implementation: Rc<File>, interface: Option<Rc<File>>) {
        let name = self.modules.module_name(path).unwrap_or_default();
        self.seen.insert(name.clone());
        let own = Vec::from_iter([implementation].into_iter().chain(interface));
        let modules = self.modules;
        let read =
            |file: &File| Vec::from_iter(modules.mentions(&file.text).into_iter().map(Into::into));
        for module in own
            .iter()
            .flat_map(|file| file.mentions.get_or_init(|| read(file)))
        {
            let stems = [module[..1].to_lowercase() + &module[1..], module.into()];
            if self.seen.insert(module.into())
                && let Some(used) = (stems.iter())
                    .find_map(|it| self.beside(&path.with_file_name(it), self.extension))
            {
                let interface = self.beside(&used.path, self.modules.interface_extension());
                base::deeper(|| self.add(&used.path.clone(), used, interface));
            }
        }
        let implementation = self.files.len() as u32;
        self.units.push(Unit {
            name,
            implementation,
            interface: (own.len() > 1).then_some(implementation + 1),
        });
        self.files.extend(own);
    }
}
