//! What a caller can choose about a run.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

/// How a [`Machine`](crate::Machine) runs terms.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Whether to optimise. Results are the same either way.
    pub optimise: bool,
    /// Whether to [report each step](crate::trace). That turns the optimiser off.
    pub trace: bool,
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
}

impl Default for Options {
    fn default() -> Self {
        Self {
            optimise: true,
            trace: false,
            keep_store: false,
            keep_bindings: false,
            seed: None,
            interrupt: None,
            max_steps: None,
        }
    }
}
