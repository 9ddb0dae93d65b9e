//! The lazy pattern-matching lambda calculus, as a translation to Funcons-beta's own funcons.
//!
//! [`parse`] reads a [`Program`], and [`Program::to_term`] gives a term that prints its result.
//!
//! ```
//! use funcons::{Machine, Options, Registry, Transcript, Value};
//! use lambda::Products;
//!
//! let program = lambda::parse(r"(\(PAIR _ n). * n n) (PAIR BOTTOM 9)", 0)?;
//! let mut host = Transcript::default();
//! Machine::new(&Registry::standard(), Options::default())
//!     .run(&program.to_term(Products::Lazy), &mut host)?;
//! assert_eq!(String::from_iter(host.output.iter().filter_map(Value::to_text)), "81\n");
//!
//! assert_eq!(
//!     program.without_patterns(Products::Lazy),
//!     r"UNPACK-PRODUCT-PAIR (\v. \n. * n n) (PAIR BOTTOM 9)",
//! );
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod ast;
mod error;
mod names;
mod parser;
mod program;
mod scopes;
mod tokens;
mod translation;
mod unpacking;

pub use ast::{Products, Program};
pub use error::Error;
pub use program::parse;
pub use translation::explain;
