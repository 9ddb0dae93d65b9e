//! A value in one machine word: an immediate, or a counted pointer to a heap object.
//!
//! | low bits | the rest of the word |
//! |---|---|
//! | `1` | a 63-bit integer |
//! | `010` | a [`Tag`] in the upper half: a block without fields |
//! | `110` | an atom |
//! | `100` | a binary64 float of ordinary size: see [`Value::from_float`] |
//! | `000` | the address of a header, which the object's words follow |
//!
//! Invariants, on which the `unsafe` here rests:
//! 1. A pointer `Value` owns one unit of its object's count; the object lives while that is not 0.
//!    Only the parts of a young object, which is in a nursery, own none.
//! 2. The tag's storage says what every word of the object holds: values (`Fields`, `Cells`),
//!    plain data (`Raw`), or one `Box<dyn Any>` (`Boxed`). Only this module writes tags.
//! 3. The tag's length is the number of words. If it is [`Tag::LONG`], the number stands in the
//!    word before the header, and the object came from `allocate_large`.
//! 4. Nothing changes while it is borrowed. No reference into `Cells` is ever handed out, so they
//!    may change, and a hole's may become `Fields`. A string changes only through its sole owner.
//! 5. `Value` is neither `Send` nor `Sync`, so counts need no atomics.
#![allow(unsafe_code)]

use std::any::Any;
use std::hint::cold_path;
use std::marker::PhantomData;
use std::ptr::with_exposed_provenance_mut;

use base::deeper;

use super::allocator;
use super::layout::{
    ATOM_BITS, FLOAT_BIAS, FLOAT_BITS, FLOAT_ROTATION, IMMEDIATE_BITS, LOW_BITS, YOUNG,
};
use super::tag::{Kind, Storage, Tag};

/// A funcon value: immutable, and cheap to clone. [`Value::view`] takes one apart.
#[repr(transparent)]
pub struct Value(u64, PhantomData<*const ()>);

#[repr(C)]
struct Header {
    count: u32,
    tag: Tag,
}

type Boxed = Box<dyn Any>;

impl Value {
    #[inline(always)]
    const fn from_bits(bits: u64) -> Self {
        Self(bits, PhantomData)
    }

    /// The word itself. Equal words are the same value.
    #[inline(always)]
    pub(crate) const fn bits(&self) -> u64 {
        self.0
    }

    /// The value that is this word, unless the word is an address.
    pub(crate) fn from_immediate_bits(bits: u64) -> Option<Self> {
        (bits & LOW_BITS != 0).then(|| Self::from_bits(bits))
    }

    /// The word of a constant. An object would leak.
    pub(crate) const fn into_bits(self) -> u64 {
        let bits = self.0;
        std::mem::forget(self);
        bits
    }

    /// The small integer `bits >> 1`.
    #[inline(always)]
    pub(crate) const fn from_integer_bits(bits: i64) -> Self {
        Self::from_bits(bits as u64 | 1)
    }

    #[inline(always)]
    pub(crate) const fn immediate(tag: Tag) -> Self {
        Self::from_bits((tag.with_length(0).bits() as u64) << 32 | IMMEDIATE_BITS)
    }

    /// The atom with this number, of which 61 bits count.
    pub(crate) const fn atom(number: u64) -> Self {
        Self::from_bits(number << 3 | ATOM_BITS)
    }

    #[inline(always)]
    pub(crate) const fn is_heap(&self) -> bool {
        self.0 & LOW_BITS == 0
    }

    #[inline(always)]
    pub(super) const fn is_atom(&self) -> bool {
        self.0 & LOW_BITS == ATOM_BITS
    }

    /// Whether it is a block of this kind without fields.
    #[inline(always)]
    pub(super) const fn is_immediate_of(&self, kind: Kind) -> bool {
        self.0 & LOW_BITS == IMMEDIATE_BITS && Tag((self.0 >> 32) as u32).is(kind)
    }

    #[inline(always)]
    fn header(&self) -> *mut Header {
        with_exposed_provenance_mut(self.0 as usize)
    }

    /// The tag of a heap object.
    #[inline(always)]
    pub(crate) fn heap_tag(&self) -> Option<Tag> {
        // SAFETY: the object is alive (1).
        self.is_heap().then(|| unsafe { (*self.header()).tag })
    }

    #[inline(always)]
    pub(crate) fn tag(&self) -> Tag {
        match self.heap_tag() {
            Some(tag) => tag,
            None if self.0 & 1 == 1 => Tag::new(Kind::Integer, 0),
            None if self.0 & 0b100 == 0 => Tag((self.0 >> 32) as u32),
            None if self.is_inline_float() => Tag::new(Kind::Float, 0),
            None => Tag::new(Kind::Atom, 0),
        }
    }

    /// How many values point to this object; 0 for an immediate.
    pub(crate) fn owners(&self) -> u32 {
        if !self.is_heap() {
            return 0;
        }
        // SAFETY: the object is alive (1).
        unsafe { (*self.header()).count }
    }

    /// The start and number of the object's words, if they are of this storage.
    #[inline(always)]
    fn words(&self, storage: Storage) -> Option<(*mut u64, usize)> {
        let tag = self.heap_tag().filter(|tag| tag.storage() == storage)?;
        let object = self.header().cast::<u64>();
        // SAFETY: the object is alive (1) and has a header (3).
        Some(unsafe { (object.add(1), length(object, tag)) })
    }

    /// An object whose `length` words the caller must fill before the value is used or dropped.
    #[inline(always)]
    fn allocate(tag: Tag, length: usize) -> (u64, *mut u64) {
        // SAFETY: each write is inside the memory just allocated.
        unsafe {
            let object = if length < Tag::LONG {
                allocator::allocate_small(length + 1)
            } else {
                let memory = allocator::allocate_large(length.saturating_add(2));
                memory.write(length as u64);
                memory.add(1)
            };
            let tag = tag.with_length(length);
            object.cast::<Header>().write(Header { count: 1, tag });
            (object.expose_provenance() as u64, object.add(1))
        }
    }

    /// An object of `length` fields or cells, the `i`th of which is `field(i)`.
    #[inline(always)]
    pub(crate) fn build(tag: Tag, length: usize, mut field: impl FnMut(usize) -> Self) -> Self {
        assert!(matches!(tag.storage(), Storage::Fields | Storage::Cells));
        if length == 0 {
            return Self::immediate(tag);
        }
        let (bits, words) = Self::allocate(tag, length);
        for index in 0..length {
            // SAFETY: the index is in range. If `field` unwinds, the object only leaks.
            unsafe { words.add(index).cast::<Self>().write(field(index)) };
        }
        Self::from_bits(bits)
    }

    /// The immutable fields; none for any other value.
    #[inline(always)]
    pub(crate) fn fields(&self) -> &[Self] {
        match self.words(Storage::Fields) {
            // SAFETY: they are values (2) that never change (4) and live as long as `self` (1).
            Some((words, length)) => unsafe { std::slice::from_raw_parts(words.cast(), length) },
            None => &[],
        }
    }

    /// The number of mutable cells; 0 for any other value.
    #[inline(always)]
    pub(crate) fn cell_count(&self) -> usize {
        self.words(Storage::Cells).map_or(0, |(_, length)| length)
    }

    #[inline(always)]
    fn cell_pointer(&self, index: usize) -> Option<*mut Self> {
        let (words, length) = self.words(Storage::Cells)?;
        // SAFETY: the index is in range.
        (index < length).then(|| unsafe { words.add(index).cast() })
    }

    #[inline(always)]
    pub(crate) fn cell(&self, index: usize) -> Option<Self> {
        // SAFETY: it is a value (2), and `clone` writes to no cell.
        self.cell_pointer(index)
            .map(|cell| unsafe { (*cell).clone() })
    }

    /// Stores `value` in a cell and returns what was there.
    #[inline(always)]
    pub(crate) fn replace_cell(&self, index: usize, value: Self) -> Option<Self> {
        // SAFETY: it is a value (2) to which no reference exists (4).
        self.cell_pointer(index)
            .map(|cell| unsafe { cell.replace(value) })
    }

    /// Changes the label of an object of cells.
    pub(crate) fn relabel_cells(&self, label: u32) {
        if let Some((_, length)) = self.words(Storage::Cells) {
            let tag = Tag::new(self.tag().kind(), label).with_length(length);
            // SAFETY: the kind and length stay (2, 3), and headers are never borrowed.
            unsafe { (*self.header()).tag = tag };
        }
    }

    /// Turns a hole's cells into the fields of an object with this tag.
    pub(super) fn freeze_hole(&self, tag: Tag) {
        assert!(self.is_heap() && self.kind() == Kind::Hole && tag.storage() == Storage::Fields);
        // SAFETY: the words stay values and as many (2, 3), and nothing borrows them (4).
        unsafe { (*self.header()).tag = tag.with_length(self.cell_count()) };
    }

    /// Turns an object's fields into the cells of a hole.
    ///
    /// # Safety
    /// Nothing borrows the fields, or a value that lives only through them.
    pub(super) unsafe fn thaw(&self) {
        if let Some((_, length)) = self.words(Storage::Fields) {
            // SAFETY: the words stay values and as many (2, 3); the caller vouches for (4).
            unsafe { (*self.header()).tag = Tag::new(Kind::Hole, 0).with_length(length) };
        }
    }

    /// A binary64 float. Zeros, infinities, NaNs and all sizes from 1e-19 to 3e19 need no object:
    /// three bits of their exponent are the same, and are rotated to where the word's kind is.
    #[inline(always)]
    pub(super) fn from_float(number: f64) -> Self {
        match number
            .to_bits()
            .wrapping_add(FLOAT_BIAS)
            .rotate_left(FLOAT_ROTATION)
        {
            bits if bits & LOW_BITS == FLOAT_BITS => Self::from_bits(bits),
            _ => {
                cold_path();
                Self::labelled_float(0, number)
            }
        }
    }

    #[inline(always)]
    fn is_inline_float(&self) -> bool {
        self.0 & LOW_BITS == FLOAT_BITS
    }

    /// Whether only this very word can equal this value.
    #[inline(always)]
    pub(crate) fn is_plain(&self) -> bool {
        self.0 & 0b011 != 0
    }

    /// The number, if this is a binary64 float.
    #[inline(always)]
    pub fn as_float(&self) -> Option<f64> {
        if self.is_inline_float() {
            return Some(f64::from_bits(
                self.0.rotate_right(FLOAT_ROTATION).wrapping_sub(FLOAT_BIAS),
            ));
        }
        self.as_labelled_float(0)
    }

    #[inline(never)]
    pub(crate) fn labelled_float(label: u32, number: f64) -> Self {
        let (bits, words) = Self::allocate(Tag::new(Kind::Float, label), 1);
        // SAFETY: the object has this one word.
        unsafe { words.write(number.to_bits()) };
        Self::from_bits(bits)
    }

    #[inline(always)]
    pub(crate) fn as_labelled_float(&self, label: u32) -> Option<f64> {
        let is_float = self.heap_tag() == Some(Tag::new(Kind::Float, label).with_length(1));
        // SAFETY: the tag says that one word of plain data follows the header (2, 3).
        is_float.then(|| unsafe { self.header().cast::<f64>().add(1).read() })
    }

    /// The string of these characters, each a code point up to U+00FF.
    pub fn from_bytes(bytes: &[u8]) -> Self {
        Self::from_byte_slices(&[bytes])
    }

    /// As [`Value::from_bytes`], for these parts one after another.
    #[inline]
    pub fn from_byte_slices(parts: &[&[u8]]) -> Self {
        // A sum that saturates is too much to allocate.
        let length = parts
            .iter()
            .map(|part| part.len())
            .fold(0, usize::saturating_add);
        let (bits, mut end) = Self::string(length);
        for part in parts {
            // SAFETY: there is room for all the parts.
            unsafe {
                end.copy_from_nonoverlapping(part.as_ptr(), part.len());
                end = end.add(part.len());
            }
        }
        Self::from_bits(bits)
    }

    /// The string of one character, a code point up to U+00FF, `length` times over.
    pub fn repeated_byte(byte: u8, length: usize) -> Self {
        let (bits, start) = Self::string(length);
        // SAFETY: there is room for that many.
        unsafe { start.write_bytes(byte, length) };
        Self::from_bits(bits)
    }

    /// A string whose `length` bytes the caller must write before the value is used.
    /// The rest of its last word is zero, so that short strings compare as words.
    #[inline(always)]
    fn string(length: usize) -> (u64, *mut u8) {
        let (bits, words) = Self::allocate(Tag::new(Kind::Bytes, 0), 1 + length.div_ceil(8));
        // SAFETY: there is room for the count, which the bytes follow.
        unsafe {
            words.add(length.div_ceil(8)).write(0);
            words.write(length as u64);
            (bits, words.add(1).cast())
        }
    }

    #[inline(always)]
    pub(super) fn own_bytes(&self) -> Option<&[u8]> {
        self.heap_tag().filter(|tag| tag.is(Kind::Bytes))?;
        let words = self.header().cast::<u64>();
        // SAFETY: only `string` makes this kind, and the bytes stay while `self` is borrowed (4).
        Some(unsafe {
            std::slice::from_raw_parts(words.add(2).cast(), words.add(1).read() as usize)
        })
    }

    /// The bytes of a string that has no other owner, so that nothing can see them change.
    #[inline(always)]
    pub(crate) fn unshared_bytes(&mut self) -> Option<&mut [u8]> {
        let length = self.own_bytes().filter(|_| self.owners() == 1)?.len();
        let words = self.header().cast::<u64>();
        // SAFETY: as in `own_bytes`. Every borrow goes through an owner (1), and ours is exclusive.
        Some(unsafe { std::slice::from_raw_parts_mut(words.add(2).cast(), length) })
    }

    /// Wraps Rust data that holds about `words` words of memory elsewhere.
    pub(crate) fn boxed(kind: Kind, words: usize, data: impl Any) -> Self {
        let tag = Tag::new(kind, 0);
        assert!(tag.storage() == Storage::Boxed);
        allocator::count_words(words);
        let data: Boxed = Box::new(data);
        let (bits, words) = Self::allocate(tag, size_of::<Boxed>().div_ceil(8));
        // SAFETY: there is room for the box.
        unsafe { words.cast::<Boxed>().write(data) };
        Self::from_bits(bits)
    }

    pub(crate) fn unboxed<T: Any>(&self) -> Option<&T> {
        let (words, _) = self.words(Storage::Boxed)?;
        // SAFETY: it is a box (2) that never changes (4) and lives as long as `self` (1).
        unsafe { (*words.cast::<Boxed>()).downcast_ref() }
    }
}

/// # Safety
/// `object` is the header of a live object with this tag.
#[inline(always)]
unsafe fn length(object: *mut u64, tag: Tag) -> usize {
    match tag.length() {
        // SAFETY: a long object has its length before its header (3).
        Tag::LONG => unsafe { object.sub(1).read() as usize },
        length => length,
    }
}

impl Clone for Value {
    #[inline(always)]
    fn clone(&self) -> Self {
        if self.is_heap() {
            // SAFETY: the object is alive (1), and no other thread sees it (5).
            let count = unsafe { &mut (*self.header()).count };
            *count = count.wrapping_add(1);
            if *count & !YOUNG == 0 {
                // As `Rc` does; two thousand million owners take 16 GB.
                std::process::abort();
            }
        }
        Self::from_bits(self.0)
    }
}

impl Drop for Value {
    #[inline(always)]
    fn drop(&mut self) {
        // SAFETY: this value gives up its unit of the count (1),
        // and frees only an ownerless object.
        unsafe {
            if let Some(object) = disown(self.0) {
                cold_path();
                destroy(object);
            }
        }
    }
}

/// Gives up one unit of a value's count, and returns the object if that was the last.
///
/// # Safety
/// `bits` is a value that the caller owns and does not use again.
#[inline(always)]
unsafe fn disown(bits: u64) -> Option<*mut u64> {
    if bits & LOW_BITS != 0 {
        return None;
    }
    let header: *mut Header = with_exposed_provenance_mut(bits as usize);
    // SAFETY: the object is alive (1).
    unsafe {
        (*header).count -= 1;
        ((*header).count == 0).then_some(header.cast())
    }
}

/// Frees an object and all that only it owns, in a loop: a long list must not recurse.
///
/// # Safety
/// The object's count is 0.
#[inline(never)]
unsafe fn destroy(mut object: *mut u64) {
    // Dead objects waiting their turn. Each has had its first word dealt with, and links from it.
    let mut waiting: *mut u64 = std::ptr::null_mut();
    let mut first = 0;
    // SAFETY: nothing else can reach a dead object (1), whose tag describes its words (2, 3).
    unsafe {
        loop {
            let tag = (*object.cast::<Header>()).tag;
            let length = length(object, tag);
            let words = object.add(1);
            match tag.storage() {
                Storage::Fields | Storage::Cells => {
                    for index in first..length {
                        let mut dead = disown(words.add(index).read());
                        while let Some(child) = dead {
                            let storage = (*child.cast::<Header>()).tag.storage();
                            if !matches!(storage, Storage::Fields | Storage::Cells) {
                                destroy(child);
                                break;
                            }
                            dead = disown(child.add(1).read());
                            child.add(1).cast::<*mut u64>().write(waiting);
                            waiting = child;
                        }
                    }
                }
                Storage::Raw => {}
                Storage::Boxed => drop_boxed(words.cast::<Boxed>().read()),
            }
            if length < Tag::LONG {
                allocator::free_small(object, length + 1);
            } else {
                allocator::free_large(object.sub(1), length + 2);
            }
            if waiting.is_null() {
                return;
            }
            object = waiting;
            waiting = object.add(1).cast::<*mut u64>().read();
            first = 1;
        }
    }
}

#[cold]
fn drop_boxed(data: Boxed) {
    deeper(|| drop(data));
}

const _: () = assert!(Tag::LONG < allocator::SIZES && size_of::<Header>() == 8);

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use super::*;

    fn probe() -> (Rc<()>, Value) {
        let witness = Rc::new(());
        (witness.clone(), Value::boxed(Kind::Internal, 0, witness))
    }

    #[test]
    fn an_object_dies_with_its_last_owner() {
        let (witness, value) = probe();
        let pair = Value::tuple([value.clone(), value]);
        let copy = pair.clone();
        assert_eq!((pair.owners(), pair.fields()[0].owners()), (2, 2));
        drop(pair);
        assert_eq!(Rc::strong_count(&witness), 2);
        drop(copy);
        assert_eq!(Rc::strong_count(&witness), 1);
    }

    #[test]
    fn deep_values_drop_without_recursion_through_any_field() {
        for position in 0..3 {
            let (witness, mut value) = probe();
            for _ in 0..300_000 {
                let mut fields = [Value::from(1e99), Value::NULL, Value::from("text")];
                fields[position] = value;
                value = Value::tuple(fields);
            }
            drop(value);
            assert_eq!(Rc::strong_count(&witness), 1);
        }
    }

    #[test]
    fn every_length_keeps_its_contents() {
        for length in 0..300 {
            let numbers: Vec<Value> = (0..length).map(Value::from).collect();
            assert_eq!(Value::tuple(numbers.clone()).fields(), numbers);
            let bytes: Vec<u8> = (0..length).map(|n| n as u8).collect();
            assert_eq!(Value::from_bytes(&bytes).own_bytes(), Some(&bytes[..]));
        }
    }

    #[test]
    fn only_a_string_with_one_owner_can_change() {
        let mut string = Value::repeated_byte(b'a', 3);
        let other = string.clone();
        assert!(string.unshared_bytes().is_none());
        drop(other);
        string.unshared_bytes().unwrap()[1] = b'b';
        assert_eq!(string, Value::from("aba"));
        assert!(
            Value::from(crate::Symbol::new("name"))
                .unshared_bytes()
                .is_none()
        );
    }

    #[test]
    fn every_float_keeps_its_bits_and_ordinary_ones_need_no_object() {
        for bits in (0..1 << 12).flat_map(|top: u64| [top << 52, top << 52 | 0xf_ffff_ffff_ffff]) {
            assert_eq!(
                Value::from(f64::from_bits(bits))
                    .as_float()
                    .map(f64::to_bits),
                Some(bits)
            );
        }
        for number in [0.0, -0.0, 1e-18, -2.5, 3e19, f64::INFINITY, f64::NAN] {
            assert!(!Value::from(number).is_heap());
        }
    }

    #[test]
    fn each_storage_is_readable_only_as_itself() {
        let cells = Value::build(Tag::new(Kind::Array, 0), 2, |_| Value::NULL);
        assert!(cells.fields().is_empty() && cells.cell(2).is_none());
        assert_eq!(cells.replace_cell(1, Value::TRUE), Some(Value::NULL));
        assert_eq!(cells.cell(1), Some(Value::TRUE));
        let float = Value::from(1e99);
        assert!(float.fields().is_empty() && float.own_bytes().is_none());
        assert!(Value::tuple([float]).cell(0).is_none());
        assert!(probe().1.unboxed::<u8>().is_none());
    }
}
