//! Finds the values that a match misses and the cases that it never uses. Start at [`analyse`].
//!
//! ```
//! use ocaml_light::{analysis::{FindingKind, analyse}, parse_program};
//!
//! let findings = analyse(&parse_program("let f = function None -> 0 | Some (x :: _) -> x")?);
//! let FindingKind::NonExhaustive { example, .. } = &findings[0].kind else { panic!() };
//! assert_eq!(example, "Some []");
//! # Ok::<(), ocaml_light::SyntaxError>(())
//! ```
//!
//! [`typing`](crate::typing) gives the same findings, and the type errors too.

use crate::ast::Program;
pub use crate::finding::{Finding, FindingKind, Note, Site};
use crate::typing::{Environment, Options};
use crate::view::lift_program;

/// The findings for every pattern in a program, in source order.
///
/// The program need not be well typed. Constructors without a declaration are treated as
/// polymorphic variants, and fields without one as making up a record of their own.
pub fn analyse(program: &Program) -> Vec<Finding> {
    let options = Options::new(0).lenient(true);
    let checked = Environment::new().check_program(&lift_program(program), options);
    let mut findings = checked.findings;
    findings.retain(|finding| !finding.kind.is_about_types());
    findings
}
