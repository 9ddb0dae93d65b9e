//! Funcon terms, values, the funcon library and the machine that runs them.
//!
//! Build a [`Term`] or [read one](syntax::parse_term), and give it to [`Machine::run`]. A
//! [`Registry`] holds the funcons that the machine knows; [`Funcon`] defines more.
//!
//! ```
//! use funcons::{Funcon, Machine, Options, Registry, Transcript, Value, syntax};
//!
//! let mut registry = Registry::standard();
//! registry.register("mine", [Funcon::operation(
//!     "is-even(_:integers) : =>booleans",
//!     "Tests whether 2 divides a small integer.",
//!     |number: i64| number % 2 == 0,
//! )]);
//!
//! let term = syntax::parse_term("[left-to-right-filter(is-even given, 1, 2, 3, 4)]", 0)?;
//! let values = Machine::new(&registry, Options::default()).run(&term, &mut Transcript::default())?;
//! assert_eq!(values, [Value::list([2.into(), 4.into()])]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod compiler;
pub mod conformance;
pub mod decision;
mod error;
mod interner;
mod library;
pub mod limits;
mod machine;
mod optimiser;
mod registry;
mod symbol;
pub mod syntax;
mod term;
pub mod trace;
mod value;

pub use error::{Error, ErrorKind, Uncaught};
pub use machine::{Context, Host, Machine, Options, Session, Stream, Transcript};
pub use registry::{
    Answer, Argument, Category, Checked, Effect, Fault, Funcon, Operation, Primitive, Registry,
};
pub use symbol::Symbol;
pub use term::{Span, Term, TermKind};
pub use value::{List, ListIter, Map, Multiset, Record, Set, Value, Variable, Vector, View};
