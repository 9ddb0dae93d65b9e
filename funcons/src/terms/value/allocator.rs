//! Memory for heap values: chunks of equal slots for each small size, and the system for the rest.
//!
//! Free slots are bits, not a linked list. So they are handed out in address order however they
//! were freed, and values that are made together lie together.
//! A memory checker cannot see into chunks, so the feature `checked-heap` does without them.
//!
//! Invariants, on which the `unsafe` here rests:
//! 1. A chunk is aligned to its size, starts with a [`Chunk`], and is never returned to the system.
//! 2. A set bit, in a chunk or in a [`Class`], stands for a slot that nothing uses.
//! 3. A chunk is on its class's list exactly if its `summary` is not 0.
//! 4. Only one thread uses a chunk. It passes to another only when all its slots are free.
#![allow(unsafe_code)]

use std::alloc::{self, Layout};
use std::cell::Cell;
use std::ptr::{null_mut, with_exposed_provenance_mut};
use std::sync::{Mutex, PoisonError};

/// The sizes, in words, that have chunks are those below this.
pub(super) const SIZES: usize = 32;
/// The words that one word of bits covers.
const SPAN: usize = 64;
const CHUNK_WORDS: usize = SPAN * 64;
const CHUNK_BYTES: usize = CHUNK_WORDS * 8;
const FIRST_SLOT: usize = size_of::<Chunk>() / 8;
const CHUNKS_PER_BATCH: usize = 32;

#[repr(C)]
struct Chunk {
    /// Which words of `free` are not 0.
    summary: u64,
    next: *mut Chunk,
    /// A bit for the first word of each free slot.
    free: [u64; CHUNK_WORDS / SPAN],
}

/// The supply of slots of one size.
struct Class {
    /// Free slots, taken from a chunk: bit `n` is the word `span + n`.
    free: Cell<u64>,
    span: Cell<*mut u64>,
    /// The chunks with free slots.
    list: Cell<*mut Chunk>,
}

struct Heap {
    classes: [Class; SIZES],
    words_taken: Cell<usize>,
}

thread_local! {
    static HEAP: Heap = const {
        Heap {
            classes: [const {
                Class {
                    free: Cell::new(0),
                    span: Cell::new(null_mut()),
                    list: Cell::new(null_mut()),
                }
            }; SIZES],
            words_taken: Cell::new(0),
        }
    };
    static BEQUEST: Bequest = const { Bequest };
}

/// The addresses of the chunks that no thread uses.
static SPARE: Mutex<Vec<usize>> = Mutex::new(Vec::new());

/// Hands this thread's empty chunks on when it ends.
struct Bequest;

impl Drop for Bequest {
    fn drop(&mut self) {
        let mut spare = SPARE.lock().unwrap_or_else(PoisonError::into_inner);
        HEAP.with(|heap| {
            heap.classes
                .iter()
                .enumerate()
                .skip(1)
                .for_each(|(size, class)| class.shed(size, &mut spare))
        });
    }
}

impl Class {
    #[inline(always)]
    fn take(&self, size: usize) -> *mut u64 {
        if self.free.get() == 0 {
            std::hint::cold_path();
            self.refill(size);
        }
        let free = self.free.get();
        self.free.set(free & (free - 1));
        self.span.get().wrapping_add(free.trailing_zeros() as usize)
    }

    #[inline(never)]
    fn refill(&self, size: usize) {
        if self.list.get().is_null() {
            self.list.set(new_chunk(size));
        }
        // SAFETY: the list holds this thread's chunks (1, 4), each with a free slot (3).
        let chunk = unsafe { &mut *self.list.get() };
        let index = chunk.summary.trailing_zeros() as usize % SPAN;
        self.free.set(std::mem::take(&mut chunk.free[index]));
        self.span
            .set(self.list.get().cast::<u64>().wrapping_add(index * SPAN));
        chunk.summary &= chunk.summary - 1;
        if chunk.summary == 0 {
            self.list.set(chunk.next);
        }
    }

    /// # Safety
    /// `slot` came from this class and is not used again.
    #[inline(always)]
    unsafe fn give_back(&self, slot: *mut u64) {
        let start = slot
            .map_addr(|address| address & !(CHUNK_BYTES - 1))
            .cast::<Chunk>();
        let word = slot.addr() % CHUNK_BYTES / 8;
        // SAFETY: the slot's chunk starts there (1), and is this thread's (4).
        let chunk = unsafe { &mut *start };
        chunk.free[word / SPAN] |= 1 << (word % SPAN);
        if chunk.summary == 0 {
            chunk.next = self.list.replace(start);
        }
        chunk.summary |= 1 << (word / SPAN);
    }

    /// Moves the chunks whose slots are all free to `spare`.
    fn shed(&self, size: usize, spare: &mut Vec<usize>) {
        while self.free.get() != 0 {
            // SAFETY: the slot has only just been taken.
            unsafe { self.give_back(self.take(size)) };
        }
        let mut next = self.list.replace(null_mut());
        // SAFETY: the list holds this thread's chunks (1, 4).
        while let Some(chunk) = unsafe { next.as_mut() } {
            let this = std::mem::replace(&mut next, chunk.next);
            if chunk
                .free
                .iter()
                .map(|bits| bits.count_ones() as usize)
                .sum::<usize>()
                == (CHUNK_WORDS - FIRST_SLOT) / size
            {
                spare.push(this.expose_provenance());
            } else {
                chunk.next = self.list.replace(this);
            }
        }
    }
}

#[cold]
fn new_chunk(size: usize) -> *mut Chunk {
    // This fails only while the thread ends, and then the chunk just stays with it.
    let _ = BEQUEST.try_with(|_| ());
    count_words(CHUNK_WORDS);
    let mut spare = SPARE.lock().unwrap_or_else(PoisonError::into_inner);
    let address = spare.pop().unwrap_or_else(|| {
        let batch = allocate(CHUNKS_PER_BATCH * CHUNK_WORDS, CHUNK_BYTES).expose_provenance();
        spare.extend(
            (1..CHUNKS_PER_BATCH)
                .rev()
                .map(|index| batch + index * CHUNK_BYTES),
        );
        batch
    });
    let mut header = Chunk {
        summary: 0,
        next: null_mut(),
        free: [0; CHUNK_WORDS / SPAN],
    };
    for word in (FIRST_SLOT..=CHUNK_WORDS - size).step_by(size) {
        header.free[word / SPAN] |= 1 << (word % SPAN);
        header.summary |= 1 << (word / SPAN);
    }
    let chunk: *mut Chunk = with_exposed_provenance_mut(address);
    // SAFETY: a spare chunk is aligned memory that nothing uses.
    unsafe { chunk.write(header) };
    chunk
}

/// A running total of the words that this thread has taken other than by reusing a slot.
pub(crate) fn words_taken() -> usize {
    HEAP.with(|heap| heap.words_taken.get())
}

/// Adds memory that a value holds outside the chunks to [`words_taken`].
pub(super) fn count_words(words: usize) {
    HEAP.with(|heap| {
        heap.words_taken
            .set(heap.words_taken.get().wrapping_add(words))
    });
}

/// Uninitialised room for `size` words, where `0 < size < SIZES`.
#[inline(always)]
pub(super) fn allocate_small(size: usize) -> *mut u64 {
    if cfg!(feature = "checked-heap") {
        return allocate_large(size);
    }
    HEAP.with(|heap| heap.classes[size].take(size))
}

/// # Safety
/// `slot` came from `allocate_small(size)` on this thread, and is not used again.
#[inline(always)]
pub(super) unsafe fn free_small(slot: *mut u64, size: usize) {
    if cfg!(feature = "checked-heap") {
        // SAFETY: in this build, that is where it came from.
        return unsafe { free_large(slot, size) };
    }
    // SAFETY: the caller's promise is the one needed.
    HEAP.with(|heap| unsafe { heap.classes[size].give_back(slot) });
}

fn layout(words: usize, alignment: usize) -> Layout {
    Layout::from_size_align(words.max(1).saturating_mul(8), alignment)
        .unwrap_or_else(|_| alloc::handle_alloc_error(Layout::new::<u64>()))
}

fn allocate(words: usize, alignment: usize) -> *mut u64 {
    // SAFETY: the layout is not empty.
    let memory = unsafe { alloc::alloc(layout(words, alignment)) };
    if memory.is_null() {
        alloc::handle_alloc_error(layout(words, alignment));
    }
    memory.cast()
}

/// Uninitialised room for any number of words.
pub(super) fn allocate_large(size: usize) -> *mut u64 {
    count_words(size);
    allocate(size, 8)
}

/// # Safety
/// `memory` came from `allocate_large(size)` and is not used again.
pub(super) unsafe fn free_large(memory: *mut u64, size: usize) {
    // SAFETY: the layout is the one it was allocated with.
    unsafe { alloc::dealloc(memory.cast(), layout(size, 8)) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn live_slots_overlap_neither_one_another_nor_a_header() {
        for size in [1, 3, SIZES - 1] {
            let mut slots: Vec<usize> = (0..5000).map(|_| allocate_small(size).addr()).collect();
            slots.sort_unstable();
            assert!(slots.windows(2).all(|pair| pair[1] - pair[0] >= size * 8));
            assert!(
                slots
                    .iter()
                    .all(|slot| (FIRST_SLOT..=CHUNK_WORDS - size)
                        .contains(&(slot % CHUNK_BYTES / 8)))
            );
        }
    }

    #[test]
    fn freed_slots_are_reused_before_the_heap_grows() {
        let churn = || {
            let slots: Vec<_> = (0..5000).map(|_| allocate_small(5)).collect();
            // SAFETY: each was just allocated with this size.
            slots
                .into_iter()
                .rev()
                .for_each(|slot| unsafe { free_small(slot, 5) });
            words_taken()
        };
        assert_eq!(churn(), churn());
    }

    #[test]
    fn only_an_empty_chunk_is_handed_on() {
        let (slot, mut spare) = (allocate_small(7), Vec::new());
        HEAP.with(|heap| heap.classes[7].shed(7, &mut spare));
        assert_eq!(spare, []);
        // SAFETY: it was allocated with this size.
        unsafe { free_small(slot, 7) };
        HEAP.with(|heap| heap.classes[7].shed(7, &mut spare));
        assert_eq!(spare, [slot.addr() & !(CHUNK_BYTES - 1)]);
    }
}
