//! The format strings of `Printf`, `Format` and `Scanf`. [`Pieces`] reads one, and [`Signature`] sums up its
//! type.
//!
//! ```
//! use ocaml_light::format::{Conversion, Piece, Pieces};
//!
//! let mut found = Vec::new();
//! for piece in Pieces::of(b"@[<hov %d>%*s: %Lx@]") {
//!     if let Piece::Directive(directive) = piece? {
//!         found.push((directive.stars(), directive.kind()));
//!     }
//! }
//! assert_eq!(found, [(0, Conversion::Int), (1, Conversion::String), (0, Conversion::Int64)]);
//! # Ok::<(), ocaml_light::format::Malformed>(())
//! ```
//!
//! The directives alone decide a format's type. Those in the `<…>` of `@[<…>` or `@{<…>` take their
//! arguments in turn like any other, so they are pieces of the format itself, unless
//! [`Pieces::layout`] sets them apart.

mod directive;
mod escapes;
mod layout;
mod pieces;
mod range;
mod signature;

pub use directive::{Conversion, Directive, Size};
pub use escapes::{escaped, quoted};
pub use layout::Layout;
pub use pieces::{Piece, Pieces};
pub use signature::Signature;

/// OCaml's `Sys.max_string_length`, which also bounds a width or a precision.
pub const MAX_STRING_LENGTH: usize = (1 << 57) - 9;

/// Why a string is not a format.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", String::from_utf8_lossy(.reason))]
#[non_exhaustive]
pub struct Malformed {
    /// OCaml's own words, since `Scan_failure` can carry them. They need not be UTF-8.
    pub reason: Vec<u8>,
}
