//! Tests in the `.config` format of the CBS conformance suite.
//!
//! [`Config::parse`] reads one and [`check()`] runs it:
//!
//! ```text
//! general { funcon-term: print(integer-multiply(read, dozen)); }
//! funcons { dozen = 12; }
//! inputs  { standard-in: (5, 8); }
//! tests   { result-term: null-value; standard-out: [60]; standard-in: [8]; }
//! ```

mod check;
mod config;
mod interpreter;
mod schedules;
#[cfg(test)]
mod tests;
mod verdict;
mod watch;

pub use check::{check, check_with};
pub use config::{Config, Entry};
pub use interpreter::Interpreter;
pub use verdict::{Problem, Search, Verdict};
pub use watch::Watch;
