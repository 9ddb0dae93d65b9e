//! The funcons for computations.

mod abnormal;
mod normal;
mod threads;

use crate::Registry;

pub(super) fn register(registry: &mut Registry) {
    normal::register(registry);
    abnormal::register(registry);
    threads::register(registry);
}
