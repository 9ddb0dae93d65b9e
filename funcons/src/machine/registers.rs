//! The register stack. Registers *borrow* their values, so a move, a call or a return touches no
//! reference count.
//!
//! Each new value that enters a register is put in a pool, which owns it. From time to time
//! [`Stack::release`] replaces the pool by the values still in registers, which frees the rest.
//!
//! Invariants, on which the `unsafe` here rests:
//! 1. Every word of `words` is an immediate, or an object kept alive by `pool` or `statics`,
//!    directly or through immutable fields. Once machine code runs, it may also be in the nursery,
//!    or in a cell, whose old content the nursery then keeps until the next release.
//! 2. `base + margin <= words.len()`, where `margin` exceeds every [`Reg`] by more than the most
//!    fields that are unpacked at once. A `Reg` comes only from an [`Extent`], and a stack runs
//!    only the code whose extent it was made with. A [`Place`] is checked when it is used.
//! 3. References to registers borrow the [`Window`], so none outlives a write or a release.
#![allow(unsafe_code)]

use crate::Value;
use crate::bytecode::{Extent, Reg};
use crate::registry::Store;
use crate::terms::value::Tag;

/// The most registers that [`Window::unpack`] reaches beyond a given one.
const REACH: usize = Tag::LONG;
const GROWTH: usize = 1024;
pub(crate) const BLANK: u64 = Value::wrapping(0).into_bits();

/// A register whose number is computed as the code runs.
#[derive(Clone, Copy)]
pub(crate) struct Place(usize);

impl Reg {
    /// The register `distance` places on.
    #[inline(always)]
    pub(crate) fn after(self, distance: u32) -> Place {
        Place(self.index() + distance as usize)
    }
}

/// A [`Reg`] or a [`Place`].
///
/// # Safety
/// `within` gives an index below the `margin` of the stack that the register is used on.
pub(crate) unsafe trait Register: Copy {
    fn within(self, margin: usize) -> usize;
}

// SAFETY: the margin exceeds every `Reg` (2).
unsafe impl Register for Reg {
    #[inline(always)]
    fn within(self, margin: usize) -> usize {
        debug_assert!(self.index() < margin);
        self.index()
    }
}

// SAFETY: the index is checked.
unsafe impl Register for Place {
    #[inline(always)]
    fn within(self, margin: usize) -> usize {
        assert!(self.0 < margin);
        self.0
    }
}

pub(crate) struct Stack {
    words: Vec<u64>,
    base: usize,
    margin: usize,
    pool: Vec<Value>,
    spare: Vec<Value>,
    /// How much of the pool the last release left.
    retained: usize,
    /// The constants, and the variables that are bound only once.
    statics: Vec<Value>,
    /// Whether one of those has been bound again to something else, as a guard's can be.
    has_reassignment: bool,
}

impl Stack {
    /// # Safety
    /// Every [`Reg`] that is used with the stack comes from `extent`, or is [`Reg::FIRST`] (2).
    pub(crate) unsafe fn new(extent: Extent, statics: Vec<Value>) -> Self {
        let margin = extent.highest() + REACH + 1;
        Self {
            words: vec![BLANK; margin + GROWTH],
            base: 0,
            margin,
            pool: Vec::new(),
            spare: Vec::new(),
            retained: 0,
            statics,
            has_reassignment: false,
        }
    }

    pub(crate) fn into_statics(self, store: &mut Store) -> Vec<Value> {
        // SAFETY: the registers end here.
        unsafe { settle(store) };
        #[cfg(feature = "native")]
        store.tenancy.take();
        self.statics
    }

    /// The words below the current frame.
    pub(crate) fn base(&self) -> usize {
        self.base
    }

    /// Moves the current frame, growing the stack so that a call can follow.
    pub(crate) fn set_base(&mut self, base: usize) {
        let needed = base + 2 * self.margin;
        if self.words.len() < needed {
            self.words.resize(needed + GROWTH, BLANK);
        }
        self.base = base;
    }

    /// The values that have entered registers since the last release.
    pub(crate) fn pending(&self) -> usize {
        self.pool.len() - self.retained
    }

    /// The cost of a release.
    pub(crate) fn size(&self) -> usize {
        self.base + self.margin
    }

    /// The values in a range of the whole stack.
    pub(crate) fn values(&self, range: std::ops::Range<usize>) -> &[Value] {
        let words = self.words.get(range).unwrap_or_default();
        // SAFETY: `Value` is a transparent word, and these are alive (1) while `self` is borrowed.
        unsafe { std::slice::from_raw_parts(words.as_ptr().cast(), words.len()) }
    }

    /// Writes `values` to the registers of the current frame, and as far beyond as they go.
    pub(crate) fn restore(&mut self, values: &[Value]) {
        let end = self.base + values.len();
        self.words.resize(self.words.len().max(end), BLANK);
        for (word, value) in self.words[self.base..end].iter_mut().zip(values) {
            *word = value.bits();
        }
        self.pool
            .extend(values.iter().filter(|value| value.is_heap()).cloned());
    }

    /// Frees what only dead registers hold: those from `live` on in the current frame, and above.
    pub(crate) fn release(&mut self, live: usize, store: &mut Store) {
        let top = self.base + live.min(self.margin);
        let mut kept = std::mem::take(&mut self.spare);
        kept.extend(
            self.values(0..top)
                .iter()
                .filter(|value| value.is_heap())
                .cloned(),
        );
        self.words
            .truncate(self.base + 2 * self.margin + GROWTH / 8);
        self.words[top..].fill(BLANK);
        // SAFETY: every register is blank, or has an owner in `kept`.
        unsafe { settle(store) };
        self.retained = kept.len();
        self.spare = std::mem::replace(&mut self.pool, kept);
        self.spare.clear();
    }

    #[inline(always)]
    pub(crate) fn window(&mut self) -> Window<'_> {
        let words = self.words.as_mut_ptr();
        // SAFETY: both offsets are inside the stack (2).
        let (frame, limit) = unsafe {
            (
                words.add(self.base),
                words.add(self.words.len() - self.margin),
            )
        };
        Window {
            frame,
            limit,
            stack: self,
        }
    }
}

/// # Safety
/// No register is read again unless its value has an owner.
#[cfg_attr(not(feature = "native"), allow(unused_variables))]
unsafe fn settle(store: &mut Store) {
    #[cfg(feature = "native")]
    if store.tenancy.is_some() {
        // SAFETY: only the registers of the tenant's run borrow young objects.
        crate::terms::value::nursery::with(|nursery| unsafe {
            nursery.settle(&mut store.suspects)
        });
    }
}

/// What machine code needs, which addresses the registers by itself.
#[cfg(feature = "native")]
impl Stack {
    pub(crate) fn statics(&self) -> &[Value] {
        &self.statics
    }

    /// Whether a static has changed from one value to another since this was last asked.
    pub(crate) fn take_reassignment(&mut self) -> bool {
        std::mem::take(&mut self.has_reassignment)
    }

    /// The word of a value, which lives until the next release.
    #[inline(always)]
    pub(crate) fn lend(&mut self, value: Value) -> u64 {
        let word = value.bits();
        if value.is_heap() {
            push(&mut self.pool, value);
        }
        word
    }

    /// The addresses of the current frame, and of the highest that has room for any call.
    #[inline(always)]
    pub(crate) fn addresses(&mut self) -> [usize; 2] {
        let start = self.words.as_mut_ptr().expose_provenance();
        let highest = self.words.len().saturating_sub(2 * self.margin);
        [self.base, highest].map(|index| start + index * size_of::<u64>())
    }

    /// Makes the frame at this address the current one.
    #[inline(always)]
    pub(crate) fn move_to(&mut self, frame: usize) {
        self.base = (frame - self.words.as_ptr().addr()) / size_of::<u64>();
        assert!(self.base + self.margin <= self.words.len());
    }

    /// Whether the current frame can get room for a call without the stack's moving in memory.
    pub(crate) fn can_grow_in_place(&self) -> bool {
        let needed = self.base + 2 * self.margin;
        needed <= self.words.len() || needed + GROWTH <= self.words.capacity()
    }
}

/// The registers of the current frame.
pub(crate) struct Window<'a> {
    frame: *mut u64,
    /// The highest frame for which there is room.
    limit: *mut u64,
    stack: &'a mut Stack,
}

impl Window<'_> {
    #[inline(always)]
    fn word(&self, place: impl Register) -> *mut u64 {
        // SAFETY: the register is within the margin (2).
        unsafe { self.frame.add(place.within(self.stack.margin)) }
    }

    /// # Safety
    /// `bits` is an immediate, or an object that the pool or the statics keep alive (1).
    #[inline(always)]
    unsafe fn write(&mut self, place: impl Register, bits: u64) {
        // SAFETY: the word is in the stack (2) and not borrowed (3).
        unsafe { self.word(place).write(bits) }
    }

    #[inline(always)]
    pub(crate) fn get(&self, place: impl Register) -> &Value {
        // SAFETY: `Value` is a transparent word, and this one is alive (1, 3).
        unsafe { &*self.word(place).cast() }
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, place: impl Register, value: Value) {
        // SAFETY: an object joins the pool next.
        unsafe { self.write(place, value.bits()) };
        if value.is_heap() {
            push(&mut self.stack.pool, value);
        }
    }

    #[inline(always)]
    pub(crate) fn copy(&mut self, target: impl Register, source: impl Register) {
        // SAFETY: it is in a register already.
        unsafe { self.write(target, self.get(source).bits()) };
    }

    /// Copies a value that `select` finds in `source`, and says whether it found one.
    ///
    /// The signature lets `select` return only what lives as long as its argument.
    #[inline(always)]
    pub(crate) fn select(
        &mut self,
        target: impl Register,
        source: impl Register,
        select: impl FnOnce(&Value) -> Option<&Value>,
    ) -> bool {
        let found = select(self.get(source)).map(Value::bits);
        // SAFETY: it lives as long as a register's value, through immutable fields.
        found
            .inspect(|&bits| unsafe { self.write(target, bits) })
            .is_some()
    }

    /// Copies the values, fewer than [`Tag::LONG`], that `select` finds in `source` to `first` on.
    #[inline(always)]
    pub(crate) fn unpack(
        &mut self,
        first: Reg,
        source: impl Register,
        select: impl FnOnce(&Value) -> Option<&[Value]>,
    ) -> bool {
        // A copy of the word, since `source` may be among the registers written.
        let bits = self.get(source).bits();
        // SAFETY: as in `get`; no release can happen here.
        let Some(fields) =
            select(unsafe { &*(&raw const bits).cast() }).filter(|fields| fields.len() < Tag::LONG)
        else {
            return false;
        };
        for (index, field) in fields.iter().enumerate() {
            // SAFETY: the register is within the margin (2). Volatile keeps this short loop from
            // becoming a call to `memcpy`.
            unsafe { self.word(first).add(index).write_volatile(field.bits()) };
        }
        true
    }

    #[inline(always)]
    pub(crate) fn get_static(&self, index: u32) -> &Value {
        &self.stack.statics[index as usize]
    }

    #[inline(always)]
    pub(crate) fn load(&mut self, target: Reg, index: u32) {
        // SAFETY: it is a static, and `store` passes the old one to the pool.
        unsafe { self.write(target, self.get_static(index).bits()) };
    }

    pub(crate) fn store(&mut self, index: u32, source: Reg) {
        let value = self.get(source).clone();
        let old = std::mem::replace(&mut self.stack.statics[index as usize], value);
        self.stack.has_reassignment |= !old.is_vacant() && !old.is_identical(self.get(source));
        self.stack.pool.push(old);
    }

    #[inline(always)]
    pub(crate) fn has_room(&self, window: Reg) -> bool {
        self.word(window) <= self.limit
    }

    /// Starts a frame at `window`, if there is room.
    #[inline(always)]
    pub(crate) fn enter(&mut self, window: Reg) {
        assert!(self.has_room(window));
        self.frame = self.word(window);
    }

    /// Returns to the frame in which the current one starts at `window`.
    #[inline(always)]
    pub(crate) fn leave(&mut self, window: u32) {
        let room = self.frame.addr() - self.stack.words.as_ptr().addr();
        assert!(window as usize * size_of::<u64>() <= room);
        self.frame = self.frame.wrapping_sub(window as usize);
    }
}

/// `Vec::push`, with growth marked as rare,
/// so that the loop's state can stay in the processor's registers.
#[inline(always)]
pub(super) fn push<T>(items: &mut Vec<T>, item: T) {
    #[cold]
    #[inline(never)]
    fn grow<T>(items: &mut Vec<T>, item: T) {
        items.push(item);
    }
    if items.len() == items.capacity() {
        grow(items, item);
    } else {
        items.push(item);
    }
}

/// A few borrowed values side by side, so that a funcon gets a slice without their being cloned.
pub(crate) struct Borrowed<'a> {
    words: [u64; 6],
    length: usize,
    lender: std::marker::PhantomData<&'a Value>,
}

impl<'a> Borrowed<'a> {
    /// `None` if there are too many, or if one is a sequence.
    #[inline(always)]
    pub(crate) fn gather(values: impl Iterator<Item = &'a Value>) -> Option<Self> {
        let (mut words, mut length) = ([BLANK; 6], 0);
        for value in values {
            *words.get_mut(length).filter(|_| !value.is_sequence())? = value.bits();
            length += 1;
        }
        Some(Self {
            words,
            length,
            lender: std::marker::PhantomData,
        })
    }

    #[inline(always)]
    pub(crate) fn as_slice(&self) -> &[Value] {
        // SAFETY: `Value` is a transparent word, and each of these is borrowed for `'a`.
        unsafe { std::slice::from_raw_parts(self.words.as_ptr().cast(), self.length) }
    }
}

impl Drop for Window<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        self.stack.base = (self.frame.addr() - self.stack.words.as_ptr().addr()) / size_of::<u64>();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn stack() -> (Stack, [Reg; 3]) {
        let mut extent = Extent::default();
        let registers = [0, 1, 2].map(|index| extent.register(index));
        // SAFETY: the tests use no other registers.
        (unsafe { Stack::new(extent, vec![Value::NULL]) }, registers)
    }

    #[test]
    fn a_borrowed_field_outlives_its_parent() {
        let (mut stack, [a, b, _]) = stack();
        let field = Value::from("object");
        stack.window().set(b, Value::tuple([field.clone()]));
        assert!(stack.window().select(a, b, |tuple| tuple.fields().first()));
        stack.release(1, &mut Store::default());
        assert_eq!(field.owners(), 2);
        assert_eq!(*stack.window().get(a), field);
        assert_eq!(*stack.window().get(b), Value::from(0));
        stack.release(0, &mut Store::default());
        assert_eq!(field.owners(), 1);
    }

    #[test]
    fn an_overwritten_static_stays_alive_for_its_borrowers() {
        let (mut stack, [a, b, _]) = stack();
        let value = Value::from("object");
        stack.window().set(b, value.clone());
        stack.window().store(0, b);
        stack.release(0, &mut Store::default());
        let mut window = stack.window();
        window.load(a, 0);
        window.store(0, b);
        assert_eq!(value.owners(), 2);
    }

    #[test]
    fn unpacking_may_overwrite_its_source() {
        let (mut stack, [a, b, c]) = stack();
        let mut window = stack.window();
        window.set(a, Value::tuple([1.into(), 2.into(), 3.into()]));
        assert!(window.unpack(a, a, Value::as_tuple));
        assert_eq!(
            [a, b, c].map(|register| window.get(register).clone()),
            [1, 2, 3].map(Value::from)
        );
    }

    #[test]
    fn frames_stop_at_the_end_of_the_stack_until_it_grows() {
        let (mut stack, [_, _, c]) = stack();
        while stack.window().has_room(c) {
            stack.window().enter(c);
        }
        assert!(stack.base + stack.margin <= stack.words.len());
        stack.set_base(stack.base());
        assert!(stack.window().has_room(c));
    }
}
