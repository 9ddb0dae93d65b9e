//! Widths.

use funcons::{Fault, limits};
use ocaml_light::format::{Directive, Size};

/// Pads what `text` holds from `start` on to the directive's width.
pub(super) fn pad(directive: &Directive, text: &mut Vec<u8>, start: usize) -> Result<(), Fault> {
    let Some(width) = directive.width.and_then(Size::known) else {
        return Ok(());
    };
    let missing = magnitude(width)?.saturating_sub(text.len() - start);
    limits::string_length(text.len() + missing)?;
    let allows_zeros =
        directive.is_float() || directive.is_integer() && directive.precision.is_none();
    match directive.is_left_aligned || width < 0 {
        true => insert(text, text.len(), b' ', missing),
        false if directive.pads_with_zeros && allows_zeros => {
            insert(text, start + prefix_length(&text[start..]), b'0', missing);
        }
        false => insert(text, start, b' ', missing),
    }
    Ok(())
}

/// A width or a precision as a number of characters.
pub(super) fn magnitude(size: i64) -> Result<usize, Fault> {
    limits::string_length(usize::try_from(size.unsigned_abs()).unwrap_or(usize::MAX))
}

/// The length of the sign or `0x` that stays ahead of added zeros.
pub(super) fn prefix_length(numeral: &[u8]) -> usize {
    match numeral {
        [b'+' | b'-' | b' ', ..] => 1,
        [b'0', b'x' | b'X', ..] => 2,
        _ => 0,
    }
}

pub(super) fn insert(text: &mut Vec<u8>, at: usize, filler: u8, count: usize) {
    text.resize(text.len() + count, filler);
    text[at..].rotate_right(count);
}
