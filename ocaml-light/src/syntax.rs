//! The parser, its tree and the static rules. Start at [`parse_program`] and [`Program`].
//!
//! [`parse_pattern`], [`parse_expression`] and [`parse_program`] follow the precedence and source
//! extents of OCaml 4.13. They check the grammar only: [`bound_variables`], [`check_expression`]
//! and [`check_program`] then apply the static rules of patterns.
//!
//! Parentheses, `begin … end` and attributes leave no node, and punned fields are written out.
//! Chains of operators, `let`s and `else if`s nest, so a recursive walk needs [`Tree`] or
//! [`grow_stack`](crate::grow_stack). The tree gains forms as the language does.

pub use crate::mentions::mentioned_modules;
pub use crate::parser::{
    parse_expression, parse_guarded_pattern, parse_interface, parse_pattern, parse_program,
};
pub use crate::recovery::parse_recovering;
pub use crate::rules::{
    bound_variables, case_variables, check_expression, check_program, definition_variables,
};
pub use crate::separator::missing_separator;
pub use crate::traversal::Tree;
pub use crate::tree::*;
