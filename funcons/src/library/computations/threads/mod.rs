//! Threads. These funcons, and those for indexing, memos and postponing, are Unstable-Funcons-beta.

mod multithreading;
mod scheduler;
mod switching;
mod synchronising;

pub(super) use scheduler::Scheduler;

use crate::Registry;

pub(super) fn register(registry: &mut Registry) {
    registry.register(
        "computations/threads/multithreading",
        multithreading::funcons(),
    );
    synchronising::register(registry);
}
