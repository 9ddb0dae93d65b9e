//! A specification that has been read. What else is known of it is worked out when first needed.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use cbs::Specification;
use cbs::index::Index;
use funcons::{Registry, Span, Term};
use lsp_types::Location;

use super::samples::Samples;
use super::text::{self, File};
use crate::commands::check::rules::{self, Headings};
use crate::language::abilities::Finding;
use crate::language::{Language, SPECIFIED};
use crate::source::Sources;

pub(super) const SYNTAX_ERROR: &str = "syntax-error";

pub(super) struct Project {
    /// These three are numbered alike.
    pub(super) files: Vec<Rc<File>>,
    pub(super) readings: Vec<Rc<cbs::File>>,
    pub(super) sources: Sources,
    /// One for each language, and at least one.
    pub(super) views: Vec<View>,
    pub(super) native: Registry,
    headings: Headings,
    findings: OnceCell<Vec<Finding>>,
    /// Those of each view, which the project's next version takes over.
    samples: Rc<RefCell<Vec<Samples>>>,
}

/// The files that one language sees.
#[derive(Default)]
pub(super) struct View {
    pub(super) members: Vec<u32>,
    specification: Specification,
    index: OnceCell<Index>,
    registry: OnceCell<Registry>,
    language: OnceCell<Result<specified::Language, specified::Error>>,
    front_end: OnceCell<Option<Language>>,
}

impl View {
    fn language(&self) -> &Result<specified::Language, specified::Error> {
        (self.language).get_or_init(|| specified::Language::new(&self.specification))
    }
}

impl Project {
    pub(super) fn new(files: Vec<Rc<File>>, native: &Registry, earlier: Option<&Self>) -> Self {
        let readings = Vec::from_iter(files.iter().zip(0..).map(|(file, id)| file.read(Some(id))));
        let headings = Headings::of(readings.iter().map(Rc::as_ref));
        let views = Vec::from_iter(headings.languages().into_iter().map(|members| {
            let mut specification = Specification::default();
            (members.iter()).for_each(|&source| specification.add(&readings[source as usize]));
            View {
                members,
                specification,
                ..View::default()
            }
        }));
        Self {
            sources: text::sources(&files),
            files,
            readings,
            views,
            native: native.clone(),
            headings,
            findings: OnceCell::new(),
            samples: earlier.map(|it| it.samples.clone()).unwrap_or_default(),
        }
    }

    /// The number of a file that is part of it.
    pub(super) fn source_of(&self, file: &Rc<File>) -> Option<u32> {
        let position = self.files.iter().position(|own| Rc::ptr_eq(own, file));
        position.map(|position| position as u32)
    }

    pub(super) fn location(&self, span: Span) -> Option<Location> {
        Some(self.files.get(span.source as usize)?.location(span))
    }

    fn readings_of(&self, view: &View) -> Vec<&cbs::File> {
        Vec::from_iter(view.members.iter().map(|&id| &*self.readings[id as usize]))
    }

    pub(super) fn index<'v>(&self, view: &'v View) -> &'v Index {
        (view.index)
            .get_or_init(|| Index::new(&view.specification, &self.readings_of(view), &self.native))
    }

    /// The funcons that a term may use.
    pub(super) fn registry(&self) -> &Registry {
        self.views[0].registry.get_or_init(|| {
            let mut registry = self.native.clone();
            self.views[0].specification.extend(&mut registry);
            registry
        })
    }

    /// The language that it defines, unless that cannot be prepared.
    pub(super) fn front_end(&self) -> Option<&Language> {
        let view = &self.views[0];
        let load = || {
            let mut language = SPECIFIED.language();
            language.load(&view.specification, &self.sources).ok()?;
            specified::Language::is_in(&view.specification).then_some(language)
        };
        view.front_end.get_or_init(load).as_ref()
    }

    /// The terms of as much of a program as can be translated.
    pub(super) fn fragments(&self, program: &str) -> Vec<Term> {
        let source = self.files.len() as u32;
        let language = self.views[0].language().as_ref();
        language.map_or(Vec::new(), |it| {
            it.fragments(specified::START, program, source)
        })
    }

    /// What `check` finds, and where it would stop at one syntax error, all of those and the rest.
    pub(super) fn findings(&self) -> &[Finding] {
        self.findings.get_or_init(|| {
            let mut samples = self.samples.borrow_mut();
            samples.resize_with(self.views.len(), Samples::default);
            let views = self.views.iter().zip(&mut *samples);
            let found = views.map(|(view, samples)| self.check(view, samples));
            let mut findings = self.headings.merge(found.collect());
            let errors = self.readings.iter().flat_map(|read| &read.errors);
            findings.extend(errors.map(|error| Finding {
                is_error: true,
                ..Finding::new(SYNTAX_ERROR, error.span, error)
            }));
            findings.sort_by_key(|finding| (finding.span.source, finding.span.start));
            findings
        })
    }

    fn check(&self, view: &View, samples: &mut Samples) -> Vec<Finding> {
        let mut findings = rules::of_funcons(&view.specification, &self.native);
        match view.language() {
            Ok(language) => {
                let found = samples.check(language, &self.readings_of(view));
                findings.extend(found.into_iter().map(rules::of_language));
            }
            Err(error) => findings.extend(error.span.map(|span| Finding {
                is_error: true,
                ..Finding::new("", span, error)
            })),
        }
        findings
    }
}
