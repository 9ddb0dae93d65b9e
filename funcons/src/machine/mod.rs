//! The machine: runs bytecode, with its continuation on the heap.
//!
//! Start at [`execute`]. The [`interpreter`] does the common case of each instruction, and
//! [`deferred`] the rest.

mod calls;
mod common_cases;
mod continuations;
mod cursor;
mod deferred;
mod housekeeping;
mod interpreter;
mod options;
mod registers;
mod run;
mod store_cases;
mod unwinding;

pub use options::{Native, Options};
pub(crate) use run::{Run, execute};
#[cfg(feature = "native")]
pub(crate) use {
    common_cases::{ABSENT, CONS, TRUNCATED, plainly_equal, scalar_order},
    housekeeping::{Alarm, IS_EAGER},
    interpreter::Pause,
    registers::BLANK,
    run::{End, Flow, Frame},
};
