//! Computations that end normally.

mod binding;
mod flowing;
mod generating;
mod giving;
mod indexing;
mod interacting;
mod linking;
mod memos;
mod storing;

use crate::Registry;

pub(super) fn register(registry: &mut Registry) {
    registry.register("computations/normal/flowing", flowing::funcons());
    registry.register("computations/normal/giving", giving::funcons());
    registry.register("computations/normal/binding", binding::funcons());
    registry.register("computations/normal/generating", generating::funcons());
    registry.register("computations/normal/storing", storing::funcons());
    registry.register("computations/normal/linking", linking::funcons());
    registry.register("computations/normal/interacting", interacting::funcons());
    registry.register("computations/normal/indexing", indexing::funcons());
    registry.register("computations/normal/memos", memos::funcons());
}
