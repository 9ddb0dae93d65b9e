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
//! The method is that of Luc Maranget, *Warnings for pattern matching* (2007). The cases of a match
//! are the rows of a matrix, and a row is *useful* if some value matches it and no row above it.
//! Values are sorted by the constructor in their first column: one class for each constructor that
//! the column names, and one for all the others. Each class keeps the rows that admit it, with the
//! column replaced by the constructor's fields.
//!
//! ```text
//! 1  None            None:  1                    row 1 is useful
//! 2  Some (_ :: _)   Some:  2  _ :: _    ::      2 3   row 2 is useful, and hides row 3
//! 3  Some [_]               3  _ :: []   other   no rows, so `Some []` is missing
//! ```
//!
//! When the columns run out, the first row is useful. When the rows run out, the constructors
//! chosen on the way spell a missing value. An or-pattern becomes a row for each alternative, and a
//! guarded row hides only the later alternatives of its own case. One search answers for all rows.
//! The question is NP-hard, so the search has a budget.
//!
//! | file | job |
//! |---|---|
//! | `walk` | finds each match, and where OCaml would report it |
//! | `scope`, `types` | the declarations in scope, and what patterns and annotations tell of types |
//! | `lowering`, `pat`, `constructor` | patterns reduced to wildcards, constructors and alternatives |
//! | `matrix`, `usefulness` | the rows, and the search |
//! | `closing` | which polymorphic variant types have no further tags |
//! | `example` | a missing value in OCaml's syntax |

mod closing;
mod constructor;
mod example;
mod lowering;
mod matrix;
mod pat;
mod scope;
mod types;
mod usefulness;
mod walk;

use crate::{Span, ast::Program, view::lift_program};

/// Something amiss in a match.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// What is amiss.
    pub kind: FindingKind,
    /// Where OCaml 4.13 reports it.
    pub span: Span,
}

/// The kinds of [`Finding`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FindingKind {
    /// Some value matches no unguarded case: OCaml's warning 8.
    NonExhaustive {
        /// Such a value, as an expression. It has `_` where nothing is known of the type.
        example: String,
        /// Whether a guarded case might match it. An example that none can match is preferred.
        guarded: bool,
    },
    /// Earlier cases take every value of this one: warning 11.
    UnusedCase,
    /// Earlier cases and alternatives take every value of this side of a `|`: warning 12.
    UnusedAlternative,
    /// The search ran out of budget, so nothing is known about this match.
    TooComplex,
}

impl FindingKind {
    /// Its name in reports, such as `non-exhaustive`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::NonExhaustive { .. } => "non-exhaustive",
            Self::UnusedCase => "unused-case",
            Self::UnusedAlternative => "unused-alternative",
            Self::TooComplex => "too-complex",
        }
    }
}

/// The findings for every pattern in a program, in source order.
///
/// The program need not be well typed. Constructors without a declaration are treated as
/// polymorphic variants, and fields without one as making up a record of their own.
pub fn analyse(program: &Program) -> Vec<Finding> {
    let mut findings = walk::findings(&lift_program(program));
    findings.sort_by_key(|finding| finding.span.start);
    findings
}
