//! Memory for heap values: a free list for each small size, and the system for the rest.
//!
//! Invariants, on which the `unsafe` here rests:
//! 1. Every node of the free list for `n` words is `n` aligned words that nothing else uses,
//!    and its first word points to the next node or is null.
//! 2. Chunks are never returned to the system, so a node stays valid on any thread's list.
#![allow(unsafe_code)]

use std::alloc::{self, Layout};
use std::cell::Cell;
use std::ptr::null_mut;
use std::sync::{Mutex, PoisonError};

/// The sizes, in words, that have a free list are those below this.
pub(super) const SIZES: usize = 32;
const CHUNK_WORDS: usize = 2048;

struct Heap {
    free: [Cell<*mut u64>; SIZES],
    words_taken: Cell<usize>,
}

thread_local! {
    static HEAP: Heap = const {
        Heap { free: [const { Cell::new(null_mut()) }; SIZES], words_taken: Cell::new(0) }
    };
    static BEQUEST: Bequest = const { Bequest };
}

/// The free lists of threads that have ended, by size.
static INHERITANCE: Mutex<[Vec<usize>; SIZES]> = Mutex::new([const { Vec::new() }; SIZES]);

/// Hands this thread's free lists on when it ends.
struct Bequest;

impl Drop for Bequest {
    fn drop(&mut self) {
        let mut inheritance = INHERITANCE.lock().unwrap_or_else(PoisonError::into_inner);
        for (size, lists) in inheritance.iter_mut().enumerate() {
            let list = HEAP.with(|heap| heap.free[size].replace(null_mut()));
            if !list.is_null() {
                lists.push(list.expose_provenance());
            }
        }
    }
}

/// A running total of the words that this thread has taken other than from its free lists.
pub(crate) fn words_taken() -> usize {
    HEAP.with(|heap| heap.words_taken.get())
}

/// Adds memory that a value holds outside this allocator to [`words_taken`].
pub(super) fn count_words(words: usize) {
    HEAP.with(|heap| {
        heap.words_taken
            .set(heap.words_taken.get().wrapping_add(words))
    });
}

/// Uninitialised room for `size` words, where `0 < size < SIZES`.
#[inline(always)]
pub(super) fn allocate_small(size: usize) -> *mut u64 {
    HEAP.with(|heap| {
        let mut node = heap.free[size].get();
        if node.is_null() {
            node = new_list(size);
        }
        // SAFETY: `node` heads a free list (1).
        heap.free[size].set(unsafe { node.cast::<*mut u64>().read() });
        node
    })
}

/// # Safety
/// `node` came from `allocate_small(size)` and is not used again.
#[inline(always)]
pub(super) unsafe fn free_small(node: *mut u64, size: usize) {
    // SAFETY: the caller gives the node up, so it may hold the link (1).
    HEAP.with(|heap| unsafe { node.cast::<*mut u64>().write(heap.free[size].replace(node)) });
}

#[cold]
fn new_list(size: usize) -> *mut u64 {
    // This fails only while the thread ends, and then nothing is left to hand on.
    let _ = BEQUEST.try_with(|_| ());
    let inherited = INHERITANCE.lock().unwrap_or_else(PoisonError::into_inner)[size].pop();
    if let Some(list) = inherited {
        return std::ptr::with_exposed_provenance_mut(list);
    }
    let chunk = allocate_large(CHUNK_WORDS);
    (0..CHUNK_WORDS / size)
        .rev()
        .fold(null_mut(), |next, index| {
            // SAFETY: the nodes are disjoint and lie inside the fresh chunk.
            unsafe {
                let node = chunk.add(index * size);
                node.cast::<*mut u64>().write(next);
                node
            }
        })
}

fn layout(size: usize) -> Layout {
    Layout::array::<u64>(size.max(1))
        .unwrap_or_else(|_| alloc::handle_alloc_error(Layout::new::<u64>()))
}

/// Uninitialised room for any number of words.
pub(super) fn allocate_large(size: usize) -> *mut u64 {
    count_words(size);
    // SAFETY: the layout is not empty.
    let memory = unsafe { alloc::alloc(layout(size)) };
    if memory.is_null() {
        alloc::handle_alloc_error(layout(size));
    }
    memory.cast()
}

/// # Safety
/// `memory` came from `allocate_large(size)` and is not used again.
pub(super) unsafe fn free_large(memory: *mut u64, size: usize) {
    // SAFETY: the layout is the one it was allocated with.
    unsafe { alloc::dealloc(memory.cast(), layout(size)) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn live_nodes_never_overlap() {
        let mut nodes: Vec<usize> = (0..5000).map(|_| allocate_small(3).addr()).collect();
        nodes.sort_unstable();
        assert!(nodes.windows(2).all(|pair| pair[1] - pair[0] >= 3 * 8));
    }

    #[test]
    fn a_freed_node_is_reused_first() {
        let node = allocate_small(5);
        // SAFETY: it was just allocated with this size.
        unsafe { free_small(node, 5) };
        assert_eq!(allocate_small(5), node);
    }
}
