//! The syntax of OCaml Light and of the everyday OCaml around it.

pub mod ast;
mod node;

pub use node::{Node, Span, grow_stack};
