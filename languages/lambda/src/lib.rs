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
mod scopes;
mod tokens;
mod translation;
mod unpacking;

pub use ast::Program;
pub use error::Error;
pub use translation::explain;

/// When a pattern for the only constructor of a type evaluates its argument.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Products {
    /// When one of the fields is needed.
    #[default]
    Lazy,
    /// At once, as any other constructor pattern does.
    Strict,
}

/// Reads a program and checks its names. Spans carry the number `source`.
pub fn parse(text: &str, source: u32) -> Result<Program, Error> {
    let program = parser::program(text, source)?;
    scopes::check(&program.body)?;
    Ok(program)
}

impl Program {
    /// The term that evaluates the program by need, and prints the result as it is computed.
    pub fn to_term(&self, products: Products) -> funcons::Term {
        translation::program(self, products)
    }

    /// The text of an equivalent program in which every abstraction binds a plain variable.
    pub fn without_patterns(&self, products: Products) -> String {
        unpacking::program(self, products)
    }
}
