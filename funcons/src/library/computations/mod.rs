//! The funcons for computations.

use crate::Registry;

pub(super) fn register(_registry: &mut Registry) {}
