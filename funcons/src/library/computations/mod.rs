//! The funcons for computations.

mod abnormal;
mod normal;

use crate::Registry;

pub(super) fn register(registry: &mut Registry) {
    normal::register(registry);
    abnormal::register(registry);
}
