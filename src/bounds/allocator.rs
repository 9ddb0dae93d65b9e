//! The process's allocator: the system's, with a count of the bytes in use and a limit on them.
//!
//! Rust aborts when an allocation fails, so this ends the process with a diagnostic first.
//!
//! Invariants, on which the `unsafe` here rests:
//! 1. Every request reaches [`System`] unchanged, and its answer is returned unchanged.
//! 2. Nothing here unwinds or allocates: the count wraps,
//!    and [`stop::now`] and [`allowance::count`] do neither.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicI64, Ordering};

use super::allowance;
use super::quantities::Size;
use super::stop::{self, Cause};

/// How far a thread's own count may drift before it is added to the shared one, which is slower.
const BATCH: u64 = 64 << 10;
/// About what the system adds to each block.
const OVERHEAD: i64 = 16;

static IN_USE: AtomicI64 = AtomicI64::new(0);
static LIMIT: AtomicI64 = AtomicI64::new(4 << 30);

thread_local! {
    // Constant and without a destructor, so that using it never allocates or fails.
    static DRIFT: Cell<i64> = const { Cell::new(0) };
}

unsafe extern "C" {
    /// Unlike `process::exit`, runs no destructor, which might want a lock that the caller holds.
    pub(super) safe fn _exit(status: std::ffi::c_int) -> !;
}

pub(super) fn set_limit(size: Size) {
    LIMIT.store(size.0.try_into().unwrap_or(i64::MAX), Ordering::Relaxed);
}

/// About how many bytes the process has allocated and not freed.
pub(crate) fn memory_in_use() -> u64 {
    IN_USE.load(Ordering::Relaxed).try_into().unwrap_or(0)
}

#[inline]
fn count(change: i64) {
    let drift = DRIFT.get().saturating_add(change);
    if drift.unsigned_abs() < BATCH {
        DRIFT.set(drift);
    } else {
        settle(drift);
    }
}

#[cold]
fn settle(drift: i64) {
    DRIFT.set(0);
    let total = IN_USE
        .fetch_add(drift, Ordering::Relaxed)
        .saturating_add(drift);
    allowance::count(drift, total);
    let limit = LIMIT.load(Ordering::Relaxed);
    if drift > 0 && total > limit {
        stop::now(Cause::past(Size(limit.unsigned_abs())));
    }
}

#[inline]
fn cost(layout: Layout) -> i64 {
    (layout.size() as i64).saturating_add(OVERHEAD)
}

#[inline]
fn granted(memory: *mut u8) -> *mut u8 {
    if memory.is_null() {
        stop::now(Cause::MemoryRefused);
    }
    memory
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: `System` keeps the contract (1), and nothing added to it unwinds (2).
unsafe impl GlobalAlloc for Counting {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(cost(layout));
        // SAFETY: the caller's promise is the one needed (1).
        granted(unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(cost(layout));
        // SAFETY: the caller's promise is the one needed (1).
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as i64 - layout.size() as i64);
        // SAFETY: the caller's promise is the one needed (1).
        granted(unsafe { System.realloc(memory, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        count(-cost(layout));
        // SAFETY: the caller's promise is the one needed (1).
        unsafe { System.dealloc(memory, layout) }
    }
}

#[cfg(test)]
mod tests {
    use std::hint::black_box;

    use super::*;

    #[test]
    fn a_block_is_counted_while_it_lives_and_keeps_its_contents() {
        settle(DRIFT.get());
        let mut block = black_box(vec![0u8; 100]);
        assert_eq!(DRIFT.get(), 100 + OVERHEAD);
        block[99] = 7;
        block.reserve_exact(900);
        assert_eq!(DRIFT.get(), 1000 + OVERHEAD);
        assert_eq!(block[97..], [0, 0, 7]);
        drop(block);
        assert_eq!(DRIFT.get(), 0);
    }

    #[test]
    fn a_large_block_reaches_the_shared_count_at_once() {
        let block = black_box(Vec::<u8>::with_capacity(256 << 20));
        assert!(IN_USE.load(Ordering::Relaxed) > 200 << 20);
        drop(block);
        assert!(IN_USE.load(Ordering::Relaxed) < 200 << 20);
    }
}
