//! Tests in the `.config` format of the CBS conformance suite.
//!
//! [`Config::parse`] reads one and [`check`] runs it:
//!
//! ```text
//! general { funcon-term: print(read, answer); }
//! funcons { answer = 42; }
//! inputs  { standard-in: (1, 2); }
//! tests   { result-term: null-value; standard-out: [1, 42]; standard-in: [2]; }
//! ```

mod check;
mod config;
mod interpreter;
#[cfg(test)]
mod tests;
mod verdict;

pub use check::{check, check_with};
pub use config::{Config, Entry};
pub use interpreter::Interpreter;
pub use verdict::{Problem, Search, Verdict};
