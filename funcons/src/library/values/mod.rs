//! The funcons for values.

use crate::Registry;

pub(super) fn register(_registry: &mut Registry) {}
