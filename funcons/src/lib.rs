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
//!
//! The modules are layers, and each uses only those before it: `terms`; `registry`; `ir`;
//! `lowering`, `optimiser` and `bytecode`; `codegen` and `machine`; `native` and `library`; `driver`.

mod bytecode;
mod codegen;
mod driver;
mod ir;
mod library;
mod lowering;
mod machine;
#[cfg(feature = "native")]
mod native;
mod optimiser;
mod registry;
mod terms;

pub use driver::{Machine, Session, conformance, decision};
pub use machine::{Native, Options};
pub use registry::{
    Answer, Argument, Category, Channel, Checked, Context, Effect, Funcon, Host, Opening,
    Operation, Primitive, Registry, Request, Stream, Transcript, trace,
};
pub use terms::value::{List, ListIter, Map, Multiset, Record, Set, Value, Variable, Vector, View};
pub use terms::{Error, ErrorKind, Fault, Span, Symbol, Term, TermKind, Uncaught, limits, syntax};
