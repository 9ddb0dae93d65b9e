//! An open document: what it is, and its findings.

use std::path::PathBuf;
use std::rc::Rc;

use funcons::Span;
use lsp_types::{
    Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, NumberOrString, TextDocumentItem,
};

use super::names::Names;
use super::phrases::{Phrase, Version};
use super::project::{Project, SYNTAX_ERROR};
use super::text::{self, Encoding, File};
use super::units::Units;
use crate::commands::check::terms;
use crate::language::abilities::Finding;
use crate::language::{self, FrontEnd, Language, Mode};

/// An editor shows no more at once, and is slow with more.
const MOST_FINDINGS: usize = 1_000;

pub(super) struct Document {
    /// Exactly as the editor has it.
    pub(super) buffer: String,
    pub(super) version: i32,
    /// Its path, with the extension of its language if the editor gave that and it has none.
    pub(super) path: PathBuf,
    /// The buffer as of the latest check.
    pub(super) file: Rc<File>,
    pub(super) subject: Subject,
    /// If it is a specified program, the latest version that had no error.
    latest_whole: Option<Rc<File>>,
    /// Where to look for a phrase: in this version, and then in that one.
    versions: Vec<Version>,
    /// What the editor has been told of this version.
    pub(super) published: Option<Vec<Diagnostic>>,
}

/// What a document is, with the other files that it rests on.
pub(super) enum Subject {
    Rules(Rc<Project>),
    Term(Rc<Project>),
    /// The listing of the native library.
    Library(Rc<Project>),
    Specified(Rc<Project>),
    Units(Units),
    /// A program of any other built-in language.
    Program(Language),
    Unknown,
}

impl Subject {
    pub(super) fn project(&self) -> Option<&Rc<Project>> {
        match self {
            Self::Rules(it) | Self::Term(it) | Self::Library(it) | Self::Specified(it) => Some(it),
            _ => None,
        }
    }

    /// Whether it would give the same findings for the same text.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Units(ours), Self::Units(theirs)) => text::are_same(&ours.files, &theirs.files),
            _ => self.project().map(Rc::as_ptr) == other.project().map(Rc::as_ptr),
        }
    }
}

impl Document {
    pub(super) fn new(item: TextDocumentItem, encoding: Encoding) -> Self {
        let file = File::new(item.uri, &item.text, encoding);
        let mut path = file.path.clone();
        if path.extension().is_none() {
            let is_named = |language: &dyn FrontEnd| language.names().flag == item.language_id;
            let extension = language::names_of(is_named).find_map(|names| names.extension);
            path.push("untitled");
            path = match extension.or((item.language_id == "cbs").then_some("cbs")) {
                Some(extension) => path.with_extension(extension),
                None => file.path.clone(),
            };
        }
        Self {
            buffer: item.text,
            version: item.version,
            path,
            file,
            subject: Subject::Unknown,
            versions: Vec::new(),
            latest_whole: None,
            published: None,
        }
    }

    pub(super) fn names(&self) -> Option<Names> {
        match &self.subject {
            Subject::Rules(project) => Names::of_rules(project, &self.file).next(),
            Subject::Term(project) | Subject::Library(project) => {
                Some(Names::of_term(project, &self.file))
            }
            _ => None,
        }
    }

    pub(super) fn phrase_at(&self, offset: u32) -> Option<Phrase<'_>> {
        let Subject::Specified(project) = &self.subject else {
            return None;
        };
        let offset = self.file.pointed_at(offset);
        (self.versions.iter()).find_map(|it| it.phrase_at(project, &self.file, offset))
    }

    /// Takes it to be this from now on, and gives its findings.
    pub(super) fn check(&mut self, subject: Subject) -> Vec<Diagnostic> {
        (self.subject, self.versions) = (subject, Vec::new());
        let mut files = match &self.subject {
            Subject::Units(units) => units.files.clone(),
            subject => subject
                .project()
                .map_or_else(Vec::new, |it| it.files.clone()),
        };
        let known = files.iter().position(|it| Rc::ptr_eq(it, &self.file));
        let source = known.unwrap_or(files.len()) as u32;
        files.extend(known.is_none().then(|| self.file.clone()));
        let sources = || text::sources(&files);

        let (found, kind) = match &self.subject {
            Subject::Rules(project) => return diagnostics(project.findings(), source, &files),
            Subject::Term(project) => (
                terms::check(&sources(), source, project.registry()),
                SYNTAX_ERROR,
            ),
            Subject::Units(units) => (units.check(), ""),
            Subject::Program(language) => {
                let term = language.translate(&sources(), source, Mode::Script);
                (term.map(|_| Vec::new()), "")
            }
            Subject::Specified(project) if let Some(language) = project.front_end() => {
                let term = language.translate(&sources(), source, Mode::Script);
                if term.is_ok() {
                    self.latest_whole = Some(self.file.clone());
                }
                let earlier = self.latest_whole.clone().filter(|_| term.is_err());
                let versions = [self.file.clone()].into_iter().chain(earlier);
                self.versions = versions.map(Version::new).collect();
                (term.map(|_| Vec::new()), "")
            }
            _ => (Ok(Vec::new()), ""),
        };
        let findings = found.unwrap_or_else(|error| vec![refusal(kind, error, source, &files)]);
        diagnostics(&findings, source, &files)
    }
}

/// An error that stops the check of `source`. It stands at the start if the fault is elsewhere.
fn refusal(
    kind: &'static str,
    error: crate::diagnostic::Diagnostic,
    source: u32,
    files: &[Rc<File>],
) -> Finding {
    let (start, end) = (0, 0);
    let top = Span { source, start, end };
    let mut finding = Finding::refusal(kind, error, top);
    let place = finding.span;
    if let Some(other) = files
        .get(place.source as usize)
        .filter(|_| place.source != source)
    {
        let (name, message) = (other.name(), finding.message);
        finding.message = format!("in `{name}`: {message}");
        finding.related.insert(0, (place, message));
        finding.span = top;
    }
    finding
}

/// The findings in one of `files`.
fn diagnostics(findings: &[Finding], source: u32, files: &[Rc<File>]) -> Vec<Diagnostic> {
    let own = findings
        .iter()
        .filter(|finding| finding.span.source == source);
    let diagnostic = |finding: &Finding| {
        let help = finding.help.iter().map(|help| format!("help: {help}"));
        let lines = [&finding.message]
            .into_iter()
            .chain(&finding.notes)
            .cloned()
            .chain(help);
        let related = Vec::from_iter(finding.related.iter().filter_map(|(span, message)| {
            Some(DiagnosticRelatedInformation {
                location: files.get(span.source as usize)?.location(*span),
                message: message.clone(),
            })
        }));
        Diagnostic {
            range: files[source as usize].range(finding.span),
            severity: Some(match finding.is_error {
                true => DiagnosticSeverity::ERROR,
                false => DiagnosticSeverity::WARNING,
            }),
            code: (!finding.kind.is_empty()).then(|| NumberOrString::String(finding.kind.into())),
            source: Some("funcons".into()),
            message: Vec::from_iter(lines).join("\n"),
            related_information: (!related.is_empty()).then_some(related),
            ..Diagnostic::default()
        }
    };
    own.take(MOST_FINDINGS).map(diagnostic).collect()
}
