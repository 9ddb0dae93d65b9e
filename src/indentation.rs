//! Indents the lines of an account that may nest very deeply.

/// How many levels are indented before indentation starts again from the left.
const LEVELS: usize = 24;

/// A `unit` for each level. Deep levels are counted instead, so that lines stay short.
pub(crate) fn indentation(depth: usize, unit: &str) -> String {
    let drawn = unit.repeat(depth % LEVELS);
    match depth - depth % LEVELS {
        0 => drawn,
        counted => format!("[+{counted}] {drawn}"),
    }
}
