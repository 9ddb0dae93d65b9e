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
//! [`translate_program`] and [`translate_pattern`] give plain terms, which run on any machine whose
//! registry has been through [`register`]. Inside, `semantics` has one function for each semantic
//! function of the specification, `library` defines OCaml's standard names, and `runtime` compares
//! and displays OCaml values.

#[cfg(test)]
mod coverage;
pub mod decision;
mod erasure;
mod error;
mod explain;
mod library;
mod query;
mod registration;
mod runtime;
mod semantics;
mod source;
mod stuck;
mod terms;
mod translation;

pub use error::{Error, ErrorKind, Namespace, Warning, WarningKind};
pub use explain::{Attempt, Explanation, Failure, Role};
pub use query::{Binding, Query, translate_match};
pub use registration::{register, registry};
pub use runtime::display::show_traced;
pub use semantics::{Mode, Phrase, Toplevel};
pub use source::{Source, Unit};
pub use stuck::explain_stuck;
pub use translation::{Translation, translate_pattern, translate_program};
