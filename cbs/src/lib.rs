//! CBS specifications: reading them, and running the funcons that they define.
//!
//! Read files into a [`Specification`]. Then either [extend a registry](Specification::extend), so
//! that the machine runs the funcons defined by rewrites, or make an [`Engine`], which takes one
//! small step at a time by the rules as they are written.
//!
//! ```
//! use funcons::{Machine, Options, Registry, Transcript, syntax};
//!
//! let mut specification = cbs::Specification::default();
//! specification.read("Funcon double(N:integers) : =>integers ~> integer-add(N, N)", 0)?;
//! let term = syntax::parse_term("double double 3", 1)?;
//!
//! let mut registry = Registry::standard();
//! specification.extend(&mut registry);
//! let mut machine = Machine::new(&registry, Options::default());
//! assert_eq!(machine.run(&term, &mut Transcript::default())?, [12.into()]);
//!
//! let mut engine = cbs::Engine::new(&specification, &Registry::standard(), Options::default());
//! assert_eq!(engine.run(&term, &mut Transcript::default())?, [12.into()]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod analysis;
// What is hidden is public only for this workspace: its front ends, tools and tests.
#[doc(hidden)]
pub mod ast;
mod datatypes;
mod declarations;
mod definitions;
mod engine;
mod extension;
#[doc(hidden)]
pub mod index;
mod mentions;
mod official;
mod reader;
mod review;
mod rules;
mod signature;
mod specification;
mod terms;

pub use analysis::{Finding, FindingKind};
pub use ast::Name;
pub use engine::{Census, Change, Configuration, Engine, Exploration, Outcome, Progress, Step};
pub use reader::SyntaxError;
#[doc(hidden)]
pub use reader::{File, quotations, tokens_of};
pub use review::Review;
pub use specification::Specification;
