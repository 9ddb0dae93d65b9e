//! Lama, a small imperative language with pattern matching, defined by translation to funcons.
//!
//! [`translate`] gives a program's term, which runs with the funcons that [`register`] adds.
//! [`desugar`] gives the program with its patterns' names turned into variables.
//!
//! ```
//! use funcons::{Machine, Options, Registry, Transcript, Value};
//!
//! let term = lama::translate("case [1, Leaf (2)] of [x, Leaf (y)] -> write (x + y) esac", 0)?;
//! let mut registry = Registry::standard();
//! lama::register(&mut registry, lama::Prompt::Hidden);
//! let mut host = Transcript::default();
//! Machine::new(&registry, Options::default()).run(&term, &mut host)?;
//! assert_eq!(host.output, [Value::from("3\n")]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod desugaring;
mod error;
mod library;
mod program;
mod semantics;
mod syntax;

pub use error::{Error, ErrorKind};
pub use library::{Prompt, explain_stuck, register, show_traced};
pub use program::{desugar, translate};
