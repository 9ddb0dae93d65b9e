//! Young objects: those that machine code makes, without counting their references to their parts.
//!
//! Most die before the next [`Nursery::settle`], and then their slots are used again at no cost.
//! Only the survivors count their parts. Machine code takes slots from a [`Lane`] by itself.
//!
//! Invariants, on which the `unsafe` here rests:
//! 1. An entry of lane `n > 0` is a slot for an object of `n` words. Before `next` it holds a live
//!    object, and from there on it is unused.
//! 2. An entry of lane [`KEPT`] before `next` is a value that the nursery owns.
//! 3. A young object's count is [`YOUNG`] plus its counted owners, and any other's is below that.
//!    So no owner frees a young object.
//! 4. A young object is a float, or its words are values that live until the next `settle`. Only
//!    machine code writes to its cells, and labels them [`WATCHED`] if it may have made a cycle.
#![allow(unsafe_code)]

use std::cell::RefCell;
use std::marker::PhantomData;
use std::ptr::{null_mut, with_exposed_provenance_mut};

use super::layout::{WATCHED, YOUNG};
use super::tag::Storage;
use super::{Suspects, Tag, Value, allocator};

/// The lane of the values that must outlive the young objects.
pub(crate) const KEPT: usize = 0;
/// Whether a memory checker is to see each slot come and go.
const IS_CHECKED: bool = cfg!(feature = "checked-heap");
/// How many entries a lane gets at a time.
const BATCH: usize = if IS_CHECKED { 1 } else { 128 };
/// How many unused slots a lane holds on to.
const MOST_SPARE: usize = if IS_CHECKED { 0 } else { 1 << 16 };

/// Entries that are taken in order: machine code advances `next` until it reaches `end`.
#[repr(C)]
pub(crate) struct Lane {
    pub(crate) next: *mut u64,
    pub(crate) end: *mut u64,
    entries: Vec<u64>,
}

impl Lane {
    fn taken(&self) -> usize {
        self.entries.len() - (self.end.addr() - self.next.addr()) / size_of::<u64>()
    }

    fn resume_at(&mut self, taken: usize) {
        let start = self.entries.as_mut_ptr();
        self.next = start.wrapping_add(taken);
        self.end = start.wrapping_add(self.entries.len());
    }
}

/// The lanes, by the number of words in their objects.
pub(crate) struct Nursery {
    lanes: Box<[Lane; Tag::LONG]>,
    /// The lanes that have ever been extended.
    used: Vec<usize>,
    /// By lane: how many of the objects that were taken from it are no longer young.
    promoted: [usize; Tag::LONG],
    /// Survivors whose parts are still to be counted.
    waiting: Vec<*mut u32>,
}

thread_local! {
    /// Values pass freely between the runs of a thread, so they must all know of its nursery.
    static NURSERY: RefCell<Option<Nursery>> = const { RefCell::new(None) };
}

/// Shows that a run has the nursery of its thread, which ends with it.
pub(crate) struct Tenancy(PhantomData<*const ()>);

impl Tenancy {
    /// `None` inside a run that has it already.
    pub(crate) fn new() -> Option<Self> {
        let start = |nursery: &mut Option<Nursery>| {
            nursery.is_none().then(|| *nursery = Some(Nursery::new()))
        };
        let started = NURSERY.try_with(|nursery| start(&mut nursery.borrow_mut()));
        started.ok()?.map(|()| Self(PhantomData))
    }
}

impl Drop for Tenancy {
    fn drop(&mut self) {
        _ = NURSERY.try_with(RefCell::take);
    }
}

/// Uses the nursery of this thread, if it has one.
#[inline(always)]
pub(crate) fn with<R>(work: impl FnOnce(&mut Nursery) -> R) -> Option<R> {
    let outcome = NURSERY.try_with(|nursery| nursery.borrow_mut().as_mut().map(work));
    outcome.ok().flatten()
}

fn count(object: u64) -> *mut u32 {
    with_exposed_provenance_mut(object as usize)
}

impl Nursery {
    fn new() -> Self {
        let lane = |_| Lane {
            next: null_mut(),
            end: null_mut(),
            entries: Vec::new(),
        };
        Self {
            lanes: Box::new(std::array::from_fn(lane)),
            used: Vec::new(),
            promoted: [0; Tag::LONG],
            waiting: Vec::new(),
        }
    }

    /// The address of the first lane, which does not move.
    pub(crate) fn address(&mut self) -> usize {
        self.lanes.as_mut_ptr().expose_provenance()
    }

    /// How many entries have been taken since the last `settle`.
    pub(crate) fn taken(&self) -> usize {
        self.used.iter().map(|&lane| self.lanes[lane].taken()).sum()
    }

    pub(crate) fn extend(&mut self, words: usize) {
        let lane = &mut self.lanes[words];
        if lane.end.is_null() {
            self.used.push(words);
        }
        let taken = lane.taken();
        lane.entries.extend((0..BATCH).map(|_| match words {
            KEPT => 0,
            _ => allocator::allocate_small(words + 1).expose_provenance() as u64,
        }));
        lane.resume_at(taken);
    }

    fn take(&mut self, words: usize) -> *mut u64 {
        if self.lanes[words].next == self.lanes[words].end {
            self.extend(words);
        }
        let entry = self.lanes[words].next;
        self.lanes[words].next = entry.wrapping_add(1);
        entry
    }

    /// Keeps a value alive until the next `settle`.
    #[inline]
    fn keep(&mut self, value: Value) {
        // SAFETY: the entry has just been taken (2).
        unsafe { self.take(KEPT).write(value.into_bits()) };
    }

    /// Gets a cell ready for Rust to write to it, while machine code may be borrowing its content.
    #[inline(always)]
    pub(crate) fn before_write(
        &mut self,
        (cells, index): (&Value, usize),
        suspects: &mut Suspects,
    ) {
        self.adopt(cells, suspects);
        if let Some(old) = cells.cell(index).filter(Value::is_heap) {
            self.keep(old);
        }
    }

    /// Makes an ordinary object of one that may be young.
    #[inline(always)]
    fn adopt(&mut self, cells: &Value, suspects: &mut Suspects) {
        if cells.owners() >= YOUNG {
            self.keep(cells.clone());
            // SAFETY: it is young (3), and has that owner.
            unsafe { self.promote(count(cells.bits()), suspects) };
        }
    }

    /// Makes ordinary objects of the young ones that have an owner, and then drops what was kept.
    ///
    /// # Safety
    /// No young object is used again unless it has a counted owner, or is part of one that has.
    pub(crate) unsafe fn settle(&mut self, suspects: &mut Suspects) {
        let used = std::mem::take(&mut self.used);
        let sizes = || used.iter().copied().filter(|&words| words != KEPT);
        for words in sizes() {
            let (mut next, taken) = (0, self.lanes[words].taken());
            // SAFETY: the objects are alive (1).
            let is_owned = |&object: &u64| unsafe { *count(object) } > YOUNG;
            while let Some(found) = self.lanes[words].entries[next..taken]
                .iter()
                .position(is_owned)
            {
                next += found + 1;
                // SAFETY: its count says that it is young and has an owner (3).
                unsafe { self.promote(count(self.lanes[words].entries[next - 1]), suspects) };
            }
        }
        for words in sizes() {
            let (lane, promoted) = (
                &mut self.lanes[words],
                std::mem::take(&mut self.promoted[words]),
            );
            // Survivors are mostly the newest, so the dead that follow them move up to close the gap.
            let (mut unread, mut dead) = (lane.taken(), lane.taken());
            while dead - unread < promoted {
                unread -= 1;
                let object = lane.entries[unread];
                lane.entries[dead - 1] = object;
                // SAFETY: the object is alive (1), as nothing has been dropped yet.
                dead -= usize::from(unsafe { *count(object) } == YOUNG);
            }
            lane.entries.drain(unread..dead);
            // SAFETY: what is left is unused, by the caller's promise.
            unsafe { free_beyond(lane, words, MOST_SPARE) };
        }
        self.used = used;
        let kept = &mut self.lanes[KEPT];
        if let taken @ 1.. = kept.taken() {
            kept.resume_at(0);
            // SAFETY: these are owned values (2), and no longer count as taken.
            unsafe {
                std::ptr::slice_from_raw_parts_mut(kept.next.cast::<Value>(), taken)
                    .drop_in_place();
            }
        }
    }

    /// Counts the references of a young object, and of the young ones that it reaches.
    ///
    /// # Safety
    /// `object` is the count of a young object that has an owner.
    unsafe fn promote(&mut self, mut object: *mut u32, suspects: &mut Suspects) {
        // SAFETY: the tag follows the count, and gives the number of parts, which are alive (4).
        unsafe {
            *object -= YOUNG;
            loop {
                let (tag, mut next) = (object.add(1).cast::<Tag>().read(), None);
                self.promoted[tag.length()] += 1;
                if tag.storage() == Storage::Cells && tag.label() == WATCHED {
                    suspects.watch(&*(&raw const object).cast());
                }
                let parts = if tag.storage() == Storage::Raw {
                    0
                } else {
                    tag.length()
                };
                for index in 0..parts {
                    let part = &*object.cast::<Value>().add(1 + index);
                    if part.is_heap() {
                        let count = count(part.clone().into_bits());
                        if *count > YOUNG {
                            *count -= YOUNG;
                            self.waiting.extend(next.replace(count));
                        }
                    }
                }
                let Some(next) = next.or_else(|| self.waiting.pop()) else {
                    return;
                };
                object = next;
            }
        }
    }
}

/// Starts the lane again, with at most `most` slots.
///
/// # Safety
/// All its entries are unused slots for objects of this many words.
unsafe fn free_beyond(lane: &mut Lane, words: usize, most: usize) {
    for slot in lane.entries.drain(most.min(lane.entries.len())..) {
        // SAFETY: `extend` allocated it with this size.
        unsafe { allocator::free_small(count(slot).cast(), words + 1) };
    }
    lane.entries.shrink_to(2 * most + BATCH);
    lane.resume_at(0);
}

impl Drop for Nursery {
    /// Whatever has been taken since the last `settle` leaks.
    fn drop(&mut self) {
        for &words in self.used.iter().filter(|&&words| words != KEPT) {
            let lane = &mut self.lanes[words];
            lane.entries.drain(..lane.taken());
            // SAFETY: the rest are unused (1).
            unsafe { free_beyond(lane, words, 0) };
        }
    }
}

#[cfg(test)]
mod tests {
    use std::mem::ManuallyDrop;

    use super::*;
    use crate::terms::value::Kind;

    fn settle(nursery: &mut Nursery) {
        // SAFETY: the tests use only what they own afterwards.
        unsafe { nursery.settle(&mut Suspects::default()) };
    }

    fn young(nursery: &mut Nursery, fields: &[&Value]) -> ManuallyDrop<Value> {
        young_of(nursery, Tag::new(Kind::Tuple, 0), fields)
    }

    /// Makes an object as machine code does.
    fn young_of(nursery: &mut Nursery, tag: Tag, fields: &[&Value]) -> ManuallyDrop<Value> {
        let tag = tag.with_length(fields.len());
        // SAFETY: the slot has room for the header and the fields, which the tests keep alive.
        unsafe {
            let object = nursery.take(fields.len()).read();
            count(object).cast::<[u32; 2]>().write([YOUNG, tag.bits()]);
            for (index, field) in fields.iter().enumerate() {
                count(object)
                    .cast::<u64>()
                    .add(1 + index)
                    .write(field.bits());
            }
            std::mem::transmute::<u64, ManuallyDrop<Value>>(object)
        }
    }

    #[test]
    fn only_survivors_count_their_fields() {
        let (mut nursery, old) = (Nursery::new(), Value::from("old"));
        young(&mut nursery, &[&old, &old]);
        let inner = young(&mut nursery, &[&old]);
        let outer = Value::clone(&young(&mut nursery, &[&inner, &inner]));
        assert_eq!((old.owners(), nursery.taken()), (1, 3));
        settle(&mut nursery);
        assert_eq!([&outer, &inner, &old].map(Value::owners), [1, 2, 2]);
        assert_eq!(nursery.taken(), 0);
        drop(outer);
        assert_eq!(old.owners(), 1);
    }

    #[test]
    fn a_kept_value_outlives_the_young_object_that_borrows_it() {
        let (mut nursery, old) = (Nursery::new(), Value::from("old"));
        let survivor = Value::clone(&young(&mut nursery, &[&old]));
        nursery.keep(old);
        settle(&mut nursery);
        assert_eq!(survivor.fields(), ["old".into()]);
        assert_eq!(survivor.fields()[0].owners(), 1);
    }

    #[test]
    fn adopted_cells_own_their_contents_and_are_suspects_if_they_were_written() {
        let (mut nursery, mut suspects, old) =
            (Nursery::new(), Suspects::default(), Value::from("old"));
        let written = young_of(&mut nursery, Tag::new(Kind::Variable, WATCHED), &[&old]);
        let cells = young_of(
            &mut nursery,
            Tag::new(Kind::Array, 0),
            &[&Value::NULL, &written],
        );
        nursery.adopt(&cells, &mut suspects);
        assert_eq!((cells.owners(), old.owners(), suspects.len()), (1, 2, 1));
        settle(&mut nursery);
        suspects.sweep();
        assert_eq!((old.owners(), suspects.len()), (1, 0));
    }

    #[test]
    fn a_thread_has_one_nursery_at_a_time() {
        let tenancy = Tenancy::new();
        assert!(tenancy.is_some() && Tenancy::new().is_none() && with(|_| ()).is_some());
        drop(tenancy);
        assert!(with(|_| ()).is_none());
    }

    #[test]
    fn a_long_young_list_survives_whole_and_is_not_handed_out_again() {
        let mut nursery = Nursery::new();
        let mut list = ManuallyDrop::new(Value::NIL);
        for number in 0..100_000 {
            young(&mut nursery, &[&list, &list]);
            list = young(&mut nursery, &[&number.into(), &list]);
        }
        let list = Value::clone(&list);
        settle(&mut nursery);
        (0..100_000).for_each(|_| _ = young(&mut nursery, &[&Value::NULL, &Value::NULL]));
        let cells = std::iter::successors(Some(&list), |cell| cell.fields().get(1));
        let numbers = cells.filter_map(|cell| cell.fields().first()?.as_small_integer());
        assert!(numbers.eq((0..100_000).rev()));
    }
}
