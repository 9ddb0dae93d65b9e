//! The syntax of OCaml Light and of the everyday OCaml around it.
//!
//! ```
//! use ocaml_light::syntax::{bound_variables, parse_pattern};
//!
//! let pattern = parse_pattern("(x :: _ as l), {size = 0 | 1}")?;
//! let variables = bound_variables(&pattern)?;
//! assert_eq!(variables.iter().map(|name| &name.text).collect::<Vec<_>>(), ["x", "l"]);
//!
//! let error = parse_pattern("(x, y in").unwrap_err();
//! assert_eq!(error.to_string(), "expected `)`, found `in`");
//! assert_eq!(error.span.range(), 6..8);
//! # Ok::<(), ocaml_light::SyntaxError>(())
//! ```
//!
//! Start at [`syntax`], which has the parser, its tree and the static rules of patterns.
//! [`typing`] resolves names, checks types and finds missing and unused cases, which [`analysis`]
//! gives alone, and [`mod@format`] reads format strings.
//!
//! The functions at the root of the crate are those of [`syntax`] for [`ast`], a tree whose types
//! are exhaustive and so never gain a form. They refuse what it cannot hold.

pub mod analysis;
pub mod ast;
mod error;
mod finding;
pub mod format;
mod lexer;
mod matching;
mod mentions;
mod node;
mod parser;
mod recovery;
mod rules;
mod separator;
pub mod syntax;
#[cfg(test)]
mod tests;
mod traversal;
mod tree;
mod types;
pub mod typing;
mod view;

pub use error::{Feature, Related, SyntaxError, SyntaxErrorKind};
pub use node::{Node, Span, grow_stack};
pub use view::{
    bound_variables, case_variables, check_expression, check_program, definition_variables,
    parse_expression, parse_guarded_pattern, parse_pattern, parse_program,
};
