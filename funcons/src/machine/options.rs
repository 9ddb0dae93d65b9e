//! What a caller can choose about a run.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

/// When code is compiled to machine code. Results are the same whichever is chosen.
///
/// Everything is interpreted without the Cargo feature `native`, on a processor that is not
/// supported, where the system refuses executable memory, and in a run inside one that has machine code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Native {
    /// Once the run has lasted some milliseconds, and then the code that is hot.
    #[default]
    Auto,
    /// Before it first runs.
    Always,
    /// Once it has been seen to run this many times, whatever compiling costs.
    After(u32),
    /// Never: it is all interpreted.
    Never,
}

/// How a [`Machine`](crate::Machine) runs terms.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Whether to optimise. Results are the same either way.
    pub optimise: bool,
    /// Whether to [report each step](crate::trace). That turns the optimiser off.
    pub trace: bool,
    /// Whether a trace also reports [callbacks](crate::trace::Step::is_callback).
    pub trace_callbacks: bool,
    /// Keeps every variable, reachable or not, for [`Machine::entity`](crate::Machine::entity).
    pub keep_store: bool,
    /// Keeps a closure's bindings in the term that it is printed as. That turns the optimiser off.
    pub keep_bindings: bool,
    /// Makes the choice among threads random, and the same for the same seed.
    pub seed: Option<u64>,
    /// A flag that another thread sets to stop the run.
    pub interrupt: Option<Arc<AtomicBool>>,
    /// Stops the run after about this many calls and loop iterations.
    pub max_steps: Option<u64>,
    /// When to compile to machine code.
    pub native: Native,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            optimise: true,
            trace: false,
            trace_callbacks: false,
            keep_store: false,
            keep_bindings: false,
            seed: None,
            interrupt: None,
            max_steps: None,
            native: Native::Auto,
        }
    }
}
