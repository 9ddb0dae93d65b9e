//! Finds the values that a match misses and the cases that it never uses. Start at [`Match`].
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
//! | `pat`, `constructor` | patterns reduced to wildcards, constructors and alternatives |
//! | `matrix`, `usefulness` | the rows, and the search |
//! | `closing` | which polymorphic variant types have no further tags |
//! | `emptiness` | which missing values cannot exist, because a type has no values |
//! | `example` | a missing value in OCaml's syntax |

mod closing;
mod constructor;
mod emptiness;
mod example;
mod matrix;
mod pat;
mod usefulness;

pub(crate) use constructor::Constructor;
pub(crate) use pat::{Alternative, Arm, PatId, PatKind, Pats};
pub(crate) use usefulness::Match;
