//! The syntax of OCaml Light and of the everyday OCaml around it.
//!
//! ```
//! use ocaml_light::{bound_variables, parse_pattern};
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
//! [`parse_pattern`], [`parse_expression`] and [`parse_program`] build an [`ast`], with the
//! precedence and source extents of OCaml 4.13. They check the grammar only: [`bound_variables`],
//! [`check_expression`] and [`check_program`] then apply the static rules of patterns, and
//! [`analysis`] finds missing and unused cases. [`Tree`] traverses expressions and patterns.

pub mod analysis;
pub mod ast;
mod error;
mod lexer;
mod node;
mod parser;
mod rules;
mod separator;
#[cfg(test)]
mod tests;
mod traversal;

pub use error::{Feature, Related, SyntaxError, SyntaxErrorKind};
pub use node::{Node, Span, grow_stack};
pub use parser::{parse_expression, parse_guarded_pattern, parse_pattern, parse_program};
pub use rules::{
    bound_variables, case_variables, check_expression, check_program, definition_variables,
};
pub use separator::missing_separator;
pub use traversal::Tree;
