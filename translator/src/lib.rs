//! Translates OCaml Light to funcon terms, and defines the funcons of its core library.
//!
//! ```
//! use funcons::{Machine, Options, Transcript};
//! use translator::{Source, translate_match};
//!
//! let pattern = Source::new(0, "pattern", "x :: _ as l");
//! let value = Source::new(1, "value", "[1; 1 + 1]");
//! let query = translate_match(pattern, value, None)?;
//!
//! let mut machine = Machine::new(&translator::registry(), Options::default());
//! let bindings = query.run(&mut machine, &mut Transcript::default())?.expect("it matches");
//! let lines: Vec<String> = bindings.iter().map(ToString::to_string).collect();
//! assert_eq!(lines, ["l = [1; 2]", "x = 1"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`translate_program`] and [`translate_pattern`] give plain terms, which run on any machine
//! whose registry has been through [`register`]. Inside, `semantics` has one function for each
//! semantic function of the specification, `library` defines OCaml's standard names, and
//! `runtime` compares and displays OCaml values.

#[cfg(test)]
mod coverage;
pub mod decision;
mod error;
mod explain;
mod library;
mod query;
mod runtime;
mod semantics;
mod source;
mod stuck;
mod terms;

use funcons::{Registry, Term};

pub use error::{Error, ErrorKind, Namespace, Warning, WarningKind};
pub use explain::{Attempt, Explanation, Failure, Role};
pub use query::{Binding, Query, translate_match};
pub use semantics::{Phrase, Toplevel};
pub use source::Source;
pub use stuck::explain_stuck;

use semantics::Translator;

/// How [`translate_program`] treats a program.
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

/// Adds the funcons that translated terms use beyond the standard ones.
pub fn register(registry: &mut Registry) {
    registry.register("ocaml-light/values", runtime::funcons());
    registry.register("ocaml-light/core-library", library::funcons());
}

/// The standard funcons, with those of [`register`].
pub fn registry() -> Registry {
    let mut registry = Registry::standard();
    register(&mut registry);
    registry
}

/// The term that runs a program and gives `null-value`.
///
/// An uncaught exception is shown on the host's error stream, and the run exits with status 2.
/// Its error [tells](funcons::Error::uncaught) where the exception was raised.
///
/// # Errors
///
/// The program is malformed, unsupported, or uses a name that nothing defines.
pub fn translate_program(source: Source, mode: Mode) -> Result<Term, Error> {
    Ok(translate_with_warnings(source, mode)?.0)
}

/// As [`translate_program`], with what OCaml would refuse in it.
///
/// # Errors
///
/// As for [`translate_program`].
pub fn translate_with_warnings(source: Source, mode: Mode) -> Result<(Term, Vec<Warning>), Error> {
    let mut translator = Translator::new(source, mode);
    let items = translator.define_or_evaluate_items(&source.parse_program()?)?;
    Ok((translator.interpret(items), translator.into_warnings()))
}

/// The term for a pattern, which may end in a guard. Constructors and fields need no declaration.
///
/// # Errors
///
/// The pattern is malformed, or binds a variable twice or on one side of `|` only.
pub fn translate_pattern(source: Source) -> Result<Term, Error> {
    let (pattern, guard) = source.parse_guarded_pattern()?;
    Translator::new(source, Mode::Snippet).evaluate_guarded_pattern(&pattern, guard.as_ref())
}
