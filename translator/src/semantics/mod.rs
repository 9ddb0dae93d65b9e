//! The semantic functions of OCaml Light, as methods of [`Translator`].
//!
//! Start at `items` for programs, `expressions` for `evaluate`, or `patterns` for
//! `evaluate-pattern`. Where the specification and OCaml disagree, the rule here follows OCaml.

mod application;
mod checking;
mod components;
mod constants;
mod constructors;
mod definitions;
mod expressions;
mod functions;
mod items;
mod labels;
mod linking;
mod locations;
mod match_failures;
mod matching;
mod modules;
mod names;
mod order;
mod patterns;
mod records;
mod recursion;
mod representation;
mod toplevel;
mod types;
mod uses;

use std::cell::OnceCell;
use std::collections::BTreeSet;

use funcons::Term;
use ocaml_light::SyntaxErrorKind;
use ocaml_light::syntax::Span;
use ocaml_light::typing::{Environment, Resolution};
use rustc_hash::FxHashMap;

pub(crate) use linking::core_library;
pub(crate) use matching::{RAISED, RETURNED, catches};
pub(crate) use representation::Representations;
use representation::Sharing;
pub use toplevel::{Phrase, Toplevel};

use crate::library::{Activity, Place};
use crate::{Error, ErrorKind, Source, Warning};

type Result<T = Term> = std::result::Result<T, Error>;

/// How [`translate_program`](crate::translate_program) treats a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mode {
    /// It prints only what it prints itself, as under `ocaml file.ml`.
    Script,
    /// It also displays what each item defines or computes: `x = 1`, `- = 2`.
    Toplevel,
    /// As [`Mode::Toplevel`], and its constructors and fields need no declaration.
    Snippet,
}

/// What the sources so far have defined.
#[derive(Clone, Default)]
pub(crate) struct Memory {
    pub(crate) environment: Environment,
    pub(crate) representations: Representations,
    exceptions: constructors::ExceptionTags,
    /// Whether `Format` has been used, whose standard formatter may then hold text back.
    uses_format: bool,
    /// The identifiers of the variables that something other than a source has bound.
    declared: FxHashMap<String, String>,
}

/// What is known at the point of a source that is being translated.
pub(crate) struct Translator<'a> {
    source: Source<'a>,
    line_starts: OnceCell<Vec<usize>>,
    /// Whether items display what they define or compute.
    displays: bool,
    /// Whether they do so with types, as OCaml's toplevel does.
    shows_types: bool,
    /// Whether the source is all that there is.
    is_whole: bool,
    /// Whether constructors and fields may go undeclared.
    lenient: bool,
    /// Set while translating a definition of the library.
    library: Option<Place>,
    pub(crate) memory: Memory,
    /// What the names of the source mean, and how its types are told apart.
    pub(crate) names: Resolution,
    sharing: Sharing,
    /// The constant constructors met without a declaration.
    undeclared: BTreeSet<String>,
    /// The names of the library that have been referred to.
    library_uses: Vec<String>,
    /// What evaluating the current operand may do.
    activity: Activity,
    /// The module that the source is, in a program of several.
    unit: Option<&'a str>,
    /// How many structures enclose this point.
    depth: usize,
    /// The name of the innermost, as OCaml puts it before those of exceptions. Some have none.
    title: Option<String>,
    /// The variables that `external` has made names for values of the library, by their sites.
    externals: FxHashMap<Span, String>,
    /// How many functions and `lazy`s enclose this point.
    delays: usize,
    /// What the enclosing `let rec`s need to know of the variables in them.
    uses: uses::Uses,
    warnings: Vec<Warning>,
}

impl<'a> Translator<'a> {
    pub(crate) fn new(source: Source<'a>, mode: Mode) -> Self {
        Self {
            source,
            line_starts: OnceCell::new(),
            displays: mode != Mode::Script,
            shows_types: false,
            is_whole: true,
            lenient: mode == Mode::Snippet,
            library: None,
            memory: Memory::default(),
            names: Resolution::default(),
            sharing: Sharing::All,
            undeclared: BTreeSet::new(),
            library_uses: Vec::new(),
            activity: Activity::Inert,
            unit: None,
            depth: 0,
            title: Some(String::new()),
            externals: FxHashMap::default(),
            delays: 0,
            uses: uses::Uses::default(),
            warnings: Vec::new(),
        }
    }

    /// A translator that needs no declarations and displays nothing.
    pub(crate) fn for_query(source: Source<'a>) -> Self {
        Self {
            displays: false,
            is_whole: false,
            ..Self::new(source, Mode::Snippet)
        }
    }

    fn remembering(self, memory: Memory) -> Self {
        Self { memory, ..self }
    }

    /// Makes items display what they define with its type, if `shows_types`.
    pub(crate) fn showing_types(self, shows_types: bool) -> Self {
        Self {
            shows_types,
            ..self
        }
    }

    #[cfg(test)]
    pub(crate) fn library_uses(&self) -> &[String] {
        &self.library_uses
    }

    /// The warnings so far, in the order of the text.
    pub(crate) fn take_warnings(&mut self) -> Vec<Warning> {
        self.warnings
            .sort_by_key(|warning| (warning.span.source, warning.span.start));
        std::mem::take(&mut self.warnings)
    }

    /// Goes on to another source, keeping what has been defined.
    pub(crate) fn read_from(&mut self, source: Source<'a>) {
        self.source = source;
        self.line_starts.take();
        self.externals.clear();
    }

    /// Library terms have no position, so that an error in one is reported at its caller.
    fn locate(&self, term: Term, span: Span) -> Term {
        match self.library {
            Some(_) => term,
            None => term.at(self.source.span(span)),
        }
    }

    /// The error for a form of the syntax tree that has no rule here.
    fn untranslatable(&self, span: Span) -> Error {
        let kind = SyntaxErrorKind::Malformed("this construct has no translation");
        self.error(ErrorKind::Syntax(kind), span)
    }

    fn error(&self, kind: ErrorKind, span: Span) -> Error {
        Error {
            kind,
            span: self.source.span(span),
            related: None,
        }
    }
}
