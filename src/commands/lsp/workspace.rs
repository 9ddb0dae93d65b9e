//! The open documents, and the specifications that they belong to.

use std::collections::HashSet;
use std::mem::take;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::rc::Rc;

use funcons::Registry;
use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams,
    PublishDiagnosticsParams, TextDocumentItem, Uri,
};
use serde_json::Value;

use super::capabilities::Client;
use super::discovery::Discovery;
use super::document::{Document, Subject};
use super::files::Files;
use super::library::Library;
use super::names::Names;
use super::project::Project;
use super::settings::Settings;
use super::text::{self, File};
use super::units::Units;
use super::uri;
use crate::language::{self, FCT};
use crate::source::has_extension;

/// Files that lie among programs, and are none.
const NO_PROGRAMS: [&str; 5] = ["config", "input", "output", "md", "json"];

pub(super) struct Workspace {
    pub(super) client: Client,
    pub(super) settings: Settings,
    pub(super) library: Library,
    native: Registry,
    files: Files,
    /// The latest to be opened or changed is the first.
    documents: Vec<Document>,
    /// The closed file that the latest request was about.
    visitor: Option<Document>,
    projects: Vec<Rc<Project>>,
    /// The documents whose findings are yet to be cleared.
    closed: Vec<Uri>,
}

impl Workspace {
    pub(super) fn new(client: Client, settings: Settings) -> Self {
        Self {
            files: Files::new(client.encoding()),
            client,
            settings,
            library: Library::default(),
            native: language::every_funcon(),
            documents: Vec::new(),
            visitor: None,
            projects: Vec::new(),
            closed: Vec::new(),
        }
    }

    pub(super) fn configure(&mut self, settings: &Value) {
        self.files
            .start_round(self.documents.iter().map(|it| &it.file));
        let complaints = self.settings.configure(settings, &mut self.files);
        self.files.complaints.extend(complaints);
    }

    /// What has been found wrong with the settings and the files since it was last asked.
    pub(super) fn take_complaints(&mut self) -> Vec<String> {
        take(&mut self.files.complaints)
    }

    pub(super) fn document(&self, uri: &Uri) -> Option<&Document> {
        (self.documents.iter().chain(&self.visitor)).find(|it| uri::are_same(&it.file.uri, uri))
    }

    fn remove(&mut self, uri: &Uri) -> Option<Document> {
        let position = (self.documents.iter()).position(|it| uri::are_same(&it.file.uri, uri))?;
        Some(self.documents.remove(position))
    }

    pub(super) fn open(&mut self, opened: DidOpenTextDocumentParams) {
        self.remove(&opened.text_document.uri);
        self.closed.retain(|uri| *uri != opened.text_document.uri);
        (self.documents).insert(0, Document::new(opened.text_document, self.files.encoding));
    }

    pub(super) fn change(&mut self, changed: DidChangeTextDocumentParams) {
        if let Some(mut document) = self.remove(&changed.text_document.uri) {
            for change in changed.content_changes {
                self.files.encoding.apply(change, &mut document.buffer);
            }
            (document.version, document.published) = (changed.text_document.version, None);
            self.documents.insert(0, document);
        }
    }

    pub(super) fn close(&mut self, closed: DidCloseTextDocumentParams) {
        let document = self.remove(&closed.text_document.uri);
        self.closed.extend(document.map(|it| it.file.uri.clone()));
    }

    /// Makes a document of a file that a request is about, unless it is open.
    pub(super) fn visit(&mut self, uri: Option<Uri>) {
        // Its project may serve again.
        let earlier = self.visitor.take();
        if let Some(uri) = uri.filter(|uri| self.document(uri).is_none())
            && uri::is_local(&uri)
            && let Some(file) = self.files.get(&uri::path(&uri))
        {
            let item = TextDocumentItem::new(uri, String::new(), 0, String::new());
            let mut document = Document::new(item, self.files.encoding);
            let subject = self.subject(&file, &file.path);
            document.file = file;
            document.check(subject);
            self.visitor = Some(document);
        }
        drop(earlier);
        self.tidy();
    }

    /// Looks at the buffers and the disk again, and gives the findings that have changed.
    pub(super) fn refresh(&mut self) -> Vec<PublishDiagnosticsParams> {
        for document in self
            .documents
            .iter_mut()
            .filter(|it| it.published.is_none())
        {
            document.file = File::new(
                document.file.uri.clone(),
                &document.buffer,
                self.files.encoding,
            );
        }
        self.files
            .start_round(self.documents.iter().map(|it| &it.file));
        let cleared = |uri| PublishDiagnosticsParams::new(uri, Vec::new(), None);
        let mut reports = Vec::from_iter(take(&mut self.closed).into_iter().map(cleared));
        for index in 0..self.documents.len() {
            let Document { file, path, .. } = &self.documents[index];
            let subject = self.subject(&file.clone(), &path.clone());
            let document = &mut self.documents[index];
            if document.published.is_some() && document.subject.is_like(&subject) {
                continue;
            }
            let found = guarded(|| document.check(subject)).unwrap_or_default();
            if document.published.replace(found.clone()).as_ref() != Some(&found) {
                let uri = document.file.uri.clone();
                reports.push(PublishDiagnosticsParams::new(
                    uri,
                    found,
                    Some(document.version),
                ));
            }
        }
        reports
    }

    /// Frees the projects that no document rests on, which need not hold up the findings.
    pub(super) fn tidy(&mut self) {
        self.projects
            .retain(|project| Rc::strong_count(project) > 1);
    }

    fn discovery(&mut self) -> Discovery<'_> {
        let (files, settings) = (&mut self.files, &self.settings);
        Discovery { files, settings }
    }

    fn subject(&mut self, file: &Rc<File>, path: &Path) -> Subject {
        if Library::is_at(path) {
            return Subject::Library(self.project(Vec::new()));
        }
        if has_extension(path, "cbs") {
            let files = self.discovery().of_rules(file);
            return Subject::Rules(self.project(files));
        }
        if let Some(units) = Units::gather(file, path, &mut self.files) {
            return Subject::Units(units);
        }
        match language::of(path) {
            Some(language) if FCT.is(&*language) => {
                let files = self.discovery().of_term(file);
                Subject::Term(self.project(files))
            }
            Some(language) => Subject::Program(language),
            None if NO_PROGRAMS.iter().any(|end| has_extension(path, end)) => Subject::Unknown,
            None => {
                let files = self.discovery().of_program(file);
                Subject::Specified(self.project(files))
            }
        }
    }

    /// The project of exactly these versions of these files.
    fn project(&mut self, files: Vec<Rc<File>>) -> Rc<Project> {
        if let Some(known) = self
            .projects
            .iter()
            .find(|it| text::are_same(&it.files, &files))
        {
            return known.clone();
        }
        let has_same_paths = |it: &&Rc<Project>| {
            (it.files.iter().map(|it| &it.path)).eq(files.iter().map(|it| &it.path))
        };
        let earlier = self.projects.iter().rfind(has_same_paths).map(Rc::as_ref);
        let project = Rc::new(Project::new(files, &self.native, earlier));
        self.projects.push(project.clone());
        project
    }

    /// The files with this extension that are open, or in use, or in the workspace's folders.
    pub(super) fn known_files(&mut self, extension: &str) -> Vec<Rc<File>> {
        let open = self
            .documents
            .iter()
            .filter(|it| has_extension(&it.path, extension) && !Library::is_at(&it.path));
        let mut known = Vec::from_iter(open.map(|it| it.file.clone()));
        let used = self.projects.iter().flat_map(|project| &project.files);
        let homes = used
            .filter(|it| uri::is_local(&it.uri))
            .filter_map(|file| file.path.parent());
        for folder in homes {
            known.extend(self.files.near(folder, extension));
        }
        for folder in self
            .settings
            .roots
            .iter()
            .chain(&self.settings.specifications(None))
        {
            known.extend(self.files.near(folder, extension));
        }
        let mut seen = HashSet::new();
        known.retain(|file| seen.insert(Rc::as_ptr(file)));
        known
    }

    /// The names of each file, open or not, that can see what `home` declares. A file comes once
    /// for each language that it is part of.
    pub(super) fn users_of(&mut self, home: &Rc<File>) -> Vec<Names> {
        let (mut users, mut projects) = (Vec::new(), Vec::<Rc<Project>>::new());
        let has_home = |files: &[Rc<File>]| files.iter().any(|it| Rc::ptr_eq(it, home));
        for file in self.known_files("cbs") {
            let files = self.discovery().of_rules(&file);
            if has_home(&files) && !projects.iter().any(|it| text::are_same(&it.files, &files)) {
                projects.push(self.project(files));
            }
        }
        users.extend((projects.iter().flat_map(Names::of_project)).filter(|it| it.sees(home)));
        for file in self.known_files("fct") {
            let files = self.discovery().of_term(&file);
            if has_home(&files) {
                users.push(Names::of_term(&self.project(files), &file));
            }
        }
        users
    }

    /// The names of the open documents, and of the rest of their specifications.
    pub(super) fn names_in_use(&self) -> Vec<Names> {
        let terms = (self.documents.iter().chain(&self.visitor))
            .filter(|it| matches!(it.subject, Subject::Term(_)));
        (self.projects.iter().flat_map(Names::of_project))
            .chain(terms.filter_map(Document::names))
            .collect()
    }

    /// The names of a `.cbs` file, as if there were no other.
    pub(super) fn names_alone(&self, file: &Rc<File>) -> Option<Names> {
        Names::of_rules(
            &Rc::new(Project::new(vec![file.clone()], &self.native, None)),
            file,
        )
        .next()
    }
}

/// Keeps a defect in one answer from costing the editor its server.
pub(super) fn guarded<T>(work: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(work)).ok()
}
