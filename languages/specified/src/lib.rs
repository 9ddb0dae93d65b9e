//! Any language, straight from its CBS specification: `Syntax`, `Lexis`, the SDF that disambiguates
//! them, and `Semantics`. Nothing is generated. Start at [`Language`].
//!
//! ```
//! let mut specification = cbs::Specification::default();
//! specification.read(r#"
//!     Syntax E : exp ::= num | exp '+' exp
//!     Lexis N : num ::= ('0'-'9')+
//!     Syntax SDF /* context-free syntax ``exp ::= exp '+' exp`` {left} */
//!     Semantics start[[ _:exp ]] : =>integers
//!     Rule start[[ N ]] = decimal-natural(\"N\")
//!     Rule start[[ E1 '+' E2 ]] = integer-add(start[[ E1 ]], start[[ E2 ]])"#, 0)?;
//!
//! let language = specified::Language::new(&specification)?;
//! let term = language.translate(specified::START, "1 + 20", 1)?;
//! assert_eq!(term.to_string(), r#"integer-add(decimal-natural("1"), decimal-natural("20"))"#);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! `notation` reads the specification into a `grammar`. The `parser` makes `phrases` of a program,
//! and patterns of the phrases in `rules`. `translation` applies those rules.

mod budget;
mod characters;
mod check;
mod error;
mod finding;
mod grammar;
mod language;
mod notation;
mod parser;
mod phrases;
mod rules;
mod scanner;
mod sets;
mod translation;

pub use error::Error;
pub use finding::{Finding, FindingKind};
pub use language::{Branch, Language, START};
