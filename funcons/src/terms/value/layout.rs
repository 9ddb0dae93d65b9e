//! The numbers in the layout of a value, which machine code shares with [`word`](super::word).

/// The bits of a word that say what the rest of it is.
pub(crate) const LOW_BITS: u64 = 0b111;
pub(crate) const IMMEDIATE_BITS: u64 = 0b010;
pub(crate) const ATOM_BITS: u64 = 0b110;
pub(crate) const FLOAT_BITS: u64 = 0b100;
/// Added to a float's exponent, this leaves [`FLOAT_BITS`] in it for the commonest exponents.
pub(crate) const FLOAT_BIAS: u64 = (1 + 2 * FLOAT_BITS) << 58;
/// How far left a biased float is rotated.
pub(crate) const FLOAT_ROTATION: u32 = 5;

/// The parts of a tag, from its lowest bit: the kind, the length and the label.
pub(crate) const KIND_MASK: u32 = 0x1f;
pub(crate) const LENGTH_SHIFT: u32 = 5;
pub(crate) const LABEL_SHIFT: u32 = 10;

/// The bit of a count that marks a young object. No object has that many owners.
pub(crate) const YOUNG: u32 = 1 << 31;
/// The label of cells that the collector of cycles knows of.
pub(crate) const WATCHED: u32 = 1;
/// The cells of a variable of type `values`: its content and its location.
#[cfg(feature = "native")]
pub(crate) const PLAIN_CELLS: usize = 2;
/// The cells of a variable with a type: its content, location, type and sure sorts.
pub(crate) const TYPED_CELLS: usize = 4;
