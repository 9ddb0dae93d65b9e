//! The files of a site, each with its language and the meaning of its names.
//!
//! Languages reuse each other's names. So, as in `check`, each is resolved apart, with the files
//! of no language.

use std::collections::HashMap;
use std::path::{Component, Path, PathBuf};

use cbs::index::{Index, Occurrence, Referent};
use cbs::{File, Specification};
use funcons::{Registry, Span};

use super::headings::{self, Heading};
use crate::commands::check::rules::Headings;
use crate::diagnostic::Diagnostic;
use crate::source::Sources;

pub(super) struct Document {
    pub(super) file: File,
    /// Absolute, so that any two can be compared. No page shows all of it.
    pub(super) path: PathBuf,
    /// The one that it is in, not counting one that has only it and repeats its name.
    pub(super) folder: PathBuf,
    /// The one in its heading, or else the one whose folder it is in.
    pub(super) language: Option<String>,
    pub(super) headings: Vec<Heading>,
    pub(super) occurrences: Vec<Occurrence>,
}

impl Document {
    /// The occurrences that start in `span`.
    pub(super) fn within(&self, span: Span) -> &[Occurrence] {
        let before = |end| (self.occurrences).partition_point(|own| own.name.span.start < end);
        &self.occurrences[before(span.start)..before(span.end)]
    }

    /// Takes from `index` what is not yet known of its names.
    fn resolve(&mut self, index: &Index) {
        let (source, start, end) = (self.file.source, 0, u32::MAX);
        if self.occurrences.is_empty() {
            self.occurrences = index.within(Span { source, start, end }).into();
        }
        for own in &mut self.occurrences {
            if own.referent == Referent::Unknown {
                *own = *index.at(source, own.name.span.start).unwrap_or(own);
            }
        }
    }
}

/// It refuses a syntax error, and warns of names that lead nowhere.
pub(super) fn read(
    sources: &Sources,
    numbers: &[u32],
    native: &Registry,
) -> Result<Vec<Document>, Diagnostic> {
    let mut documents = Vec::new();
    for &source in numbers {
        let file = File::read(sources.text(source), source);
        if let Some(error) = file.errors.first() {
            return Err(Diagnostic::new(error).at(sources, error.span));
        }
        documents.push(Document {
            path: absolute(sources.file_name(source).unwrap_or("input").as_ref()),
            folder: PathBuf::new(),
            language: None,
            headings: headings::of(&file),
            occurrences: Vec::new(),
            file,
        });
    }
    find_folders(&mut documents);
    let languages = Headings::of(documents.iter().map(|own| &own.file));
    for language in languages.names() {
        claim(&mut documents, language);
    }
    for language in [None]
        .into_iter()
        .chain(languages.names().into_iter().map(Some))
    {
        resolve(
            &mut documents,
            language,
            &languages.members(language),
            native,
        );
    }
    warn_of_unknown_names(&documents, sources);
    Ok(documents)
}

fn find_folders(documents: &mut [Document]) {
    let mut counts = HashMap::<PathBuf, usize>::new();
    for folder in documents.iter().flat_map(|own| own.path.ancestors()) {
        *counts.entry(folder.into()).or_default() += 1;
    }
    for Document { path, folder, .. } in documents {
        let parent = path.parent().unwrap_or(path);
        let is_own = parent.file_name() == path.file_stem() && counts[parent] == 1;
        *folder = parent.parent().filter(|_| is_own).unwrap_or(parent).into();
    }
}

/// Gives `language` its files, and the rest of its folder unless another language is there too.
fn claim(documents: &mut [Document], language: &str) {
    let own = documents
        .iter()
        .filter(|own| own.file.language() == Some(language));
    let folder = common_folder(own).to_owned();
    let mut inside = documents.iter().filter(|own| own.path.starts_with(&folder));
    let is_alone = inside.all(|own| own.file.language().is_none_or(|name| name == language));
    for document in documents {
        // What is deeper is more likely a library of funcons that is kept with it.
        let is_beside = is_alone && document.folder == folder;
        if document
            .file
            .language()
            .map_or(is_beside, |name| name == language)
        {
            document.language = Some(language.into());
        }
    }
}

fn resolve(documents: &mut [Document], language: Option<&str>, members: &[u32], native: &Registry) {
    let is_member = |own: &Document| members.contains(&own.file.source);
    let is_foreign = |own: &Document| own.language.is_some() && own.language.as_deref() != language;
    let mut members = Vec::from_iter(documents.iter().filter(|own| is_member(own)));
    // A later declaration takes over, and none in the folder of another language should.
    members.sort_by_key(|own| !is_foreign(own));
    let files = Vec::from_iter(members.iter().map(|own| &own.file));
    let mut specification = Specification::default();
    files.iter().for_each(|file| specification.add(file));
    let index = Index::new(&specification, &files, native);
    for document in documents.iter_mut().filter(|own| !is_foreign(own)) {
        document.resolve(&index);
    }
}

fn warn_of_unknown_names(documents: &[Document], sources: &Sources) {
    let all = documents.iter().flat_map(|own| &own.occurrences);
    let mut unknown = all.filter(|own| own.referent == Referent::Unknown);
    // Every command passes over this slip in the official rules.
    if let Some(first) = unknown.find(|own| own.name.symbol != "abrupt".into()) {
        let message = format!("unknown name `{}`, which has no link", first.name.symbol);
        let warning = Diagnostic::new(message).at(sources, first.name.span);
        warning.help("`funcons check` lists every mistake").warn();
    }
}

/// The deepest folder that has them all.
pub(super) fn common_folder<'a>(documents: impl Iterator<Item = &'a Document>) -> &'a Path {
    let shared = |first: &'a Path, other: &'a Path| {
        let mut folders = first.ancestors();
        folders
            .find(|own| other.starts_with(own))
            .unwrap_or(Path::new(""))
    };
    documents
        .map(|own| own.folder.as_path())
        .reduce(shared)
        .unwrap_or(Path::new(""))
}

fn absolute(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in std::path::absolute(path)
        .as_deref()
        .unwrap_or(path)
        .components()
    {
        match part {
            Component::ParentDir => _ = plain.pop(),
            _ => plain.push(part),
        }
    }
    plain
}
