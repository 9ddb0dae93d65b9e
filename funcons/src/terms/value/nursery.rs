//! Young objects: blocks that machine code makes without counting their references to their fields.
//!
//! Most die before the next [`Nursery::settle`], and then their slots are used again at no cost.
//! Only the survivors count their fields. Machine code takes slots from a [`Lane`] by itself.
//!
//! Invariants, on which the `unsafe` here rests:
//! 1. An entry of lane `n > 0` is a slot for an object of `n` words. Before `next` it holds a live
//!    object, and from there on it is unused.
//! 2. An entry of lane [`KEPT`] before `next` is a value that the nursery owns.
//! 3. A young object's count is [`YOUNG`] plus its counted owners, and any other's is below that.
//!    So no owner frees a young object.
//! 4. A young object has only fields, and each of them lives until the next `settle`.
#![allow(unsafe_code)]

use std::ptr::{null_mut, with_exposed_provenance_mut};

use super::layout::YOUNG;
use super::{Tag, Value, allocator};

/// The lane of the values that must outlive the young objects.
pub(crate) const KEPT: usize = 0;
/// Whether a memory checker is to see each slot come and go.
const IS_CHECKED: bool = cfg!(feature = "checked-heap");
/// How many entries a lane gets at a time.
const BATCH: usize = if IS_CHECKED { 1 } else { 128 };
/// How many unused slots a lane holds on to.
const MOST_SPARE: usize = if IS_CHECKED { 0 } else { 8192 };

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
    /// Survivors whose fields are still to be counted.
    survivors: Vec<*mut u32>,
}

fn count(object: u64) -> *mut u32 {
    with_exposed_provenance_mut(object as usize)
}

impl Nursery {
    pub(crate) fn new() -> Self {
        let lane = |_| Lane {
            next: null_mut(),
            end: null_mut(),
            entries: Vec::new(),
        };
        Self {
            lanes: Box::new(std::array::from_fn(lane)),
            used: Vec::new(),
            survivors: Vec::new(),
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

    /// Makes ordinary objects of the young ones that have an owner, and then drops what was kept.
    ///
    /// # Safety
    /// No young object is used again unless it has a counted owner, or is part of one that has.
    pub(crate) unsafe fn settle(&mut self) {
        let sizes = || self.used.iter().copied().filter(|&words| words != KEPT);
        for words in sizes() {
            let lane = &self.lanes[words];
            for &object in &lane.entries[..lane.taken()] {
                // SAFETY: the object is alive (1), and young if its count says so (3).
                unsafe {
                    if *count(object) > YOUNG {
                        promote(count(object), &mut self.survivors);
                    }
                }
            }
        }
        for words in sizes() {
            let lane = &mut self.lanes[words];
            let (taken, mut dead) = (lane.taken(), 0);
            for index in 0..taken {
                let object = lane.entries[index];
                lane.entries[dead] = object;
                // SAFETY: the object is alive (1), as nothing has been dropped yet.
                dead += usize::from(unsafe { *count(object) } == YOUNG);
            }
            lane.entries.drain(dead..taken);
            // SAFETY: what is left is unused, by the caller's promise.
            unsafe { free_beyond(lane, words, MOST_SPARE) };
        }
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
}

/// Counts the references of a young object, and of the young ones that it reaches.
///
/// # Safety
/// `object` is the count of a young object that has an owner.
unsafe fn promote(mut object: *mut u32, waiting: &mut Vec<*mut u32>) {
    // SAFETY: the tag follows the count, and gives the number of fields, which are alive (4).
    unsafe {
        *object -= YOUNG;
        loop {
            for index in 0..object.add(1).cast::<Tag>().read().length() {
                let field = &*object.cast::<Value>().add(1 + index);
                if field.is_heap() {
                    let count = count(field.clone().into_bits());
                    if *count > YOUNG {
                        *count -= YOUNG;
                        waiting.push(count);
                    }
                }
            }
            let Some(next) = waiting.pop() else { return };
            object = next;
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
    fn drop(&mut self) {
        // SAFETY: whatever borrows a young object borrows it from the nursery's owner.
        unsafe { self.settle() };
        for &words in self.used.iter().filter(|&&words| words != KEPT) {
            // SAFETY: `settle` has left only unused slots.
            unsafe { free_beyond(&mut self.lanes[words], words, 0) };
        }
    }
}

#[cfg(test)]
mod tests {
    use std::mem::ManuallyDrop;

    use super::*;
    use crate::terms::value::Kind;

    fn take(nursery: &mut Nursery, words: usize) -> *mut u64 {
        if nursery.lanes[words].next == nursery.lanes[words].end {
            nursery.extend(words);
        }
        let entry = nursery.lanes[words].next;
        nursery.lanes[words].next = entry.wrapping_add(1);
        entry
    }

    /// Makes a young tuple as machine code does.
    fn young(nursery: &mut Nursery, fields: &[&Value]) -> ManuallyDrop<Value> {
        let tag = Tag::new(Kind::Tuple, 0).with_length(fields.len());
        // SAFETY: the slot has room for the header and the fields, which the tests keep alive.
        unsafe {
            let object = take(nursery, fields.len()).read();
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
        // SAFETY: only `outer` and its parts are used again.
        unsafe { nursery.settle() };
        assert_eq!([&outer, &inner, &old].map(Value::owners), [1, 2, 2]);
        assert_eq!(nursery.taken(), 0);
        drop(outer);
        assert_eq!(old.owners(), 1);
    }

    #[test]
    fn a_kept_value_outlives_the_young_object_that_borrows_it() {
        let (mut nursery, old) = (Nursery::new(), Value::from("old"));
        let survivor = Value::clone(&young(&mut nursery, &[&old]));
        // SAFETY: the entry has just been taken.
        unsafe { take(&mut nursery, KEPT).write(old.into_bits()) };
        drop(nursery);
        assert_eq!(survivor.fields(), ["old".into()]);
        assert_eq!(survivor.fields()[0].owners(), 1);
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
        // SAFETY: only `list` is used again.
        unsafe { nursery.settle() };
        (0..100_000).for_each(|_| _ = young(&mut nursery, &[&Value::NULL, &Value::NULL]));
        let cells = std::iter::successors(Some(&list), |cell| cell.fields().get(1));
        let numbers = cells.filter_map(|cell| cell.fields().first()?.as_small_integer());
        assert!(numbers.eq((0..100_000).rev()));
    }
}
