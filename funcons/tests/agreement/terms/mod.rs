//! Seeded random funcon terms.
//!
//! They are mostly well typed, so that they run for a while, and now and then not, so that they get
//! stuck. Each topic has a grammar to itself, so that its forms meet each other often. None prints
//! a function, since that shows how it was made, which is no part of its behaviour.

mod calls;
mod classes;
pub mod common;
mod frames;
mod general;
pub mod grammar;
mod maps;
mod records;
mod types;
mod variables;
mod vectors;

use common::{BODY, COMMON};
use grammar::{Grammar, Part};

pub const GENERAL: Grammar = Grammar {
    name: "general",
    parts: &[general::GENERAL],
    depths: 2..6,
    strays: Some((150, &["i", "b", "l", "c"])),
};
pub const TYPES: Grammar = topic("types", &[COMMON, types::TYPES, BODY]);
pub const VARIABLES: Grammar = topic("variables", &[COMMON, variables::VARIABLES, BODY]);
pub const VECTORS: Grammar = topic("vectors", &[COMMON, vectors::VECTORS, BODY]);
pub const MAPS: Grammar = topic("maps", &[COMMON, maps::MAPS, BODY]);
pub const FRAMES: Grammar = topic("frames", &[COMMON, frames::FRAMES, BODY]);
pub const CALLS: Grammar = topic("calls", &[COMMON, calls::CALLS, BODY]);
pub const CLASSES: Grammar = topic("classes", &[COMMON, classes::CLASSES, BODY]);
pub const RECORDS: Grammar = topic("records", &[COMMON, records::RECORDS, BODY]);
pub const MIXED: Grammar = topic(
    "mixed",
    &[
        COMMON,
        types::TYPES,
        variables::VARIABLES,
        vectors::VECTORS,
        maps::MAPS,
        frames::FRAMES,
        calls::CALLS,
        classes::CLASSES,
        BODY,
    ],
);

pub const fn topic(name: &'static str, parts: &'static [Part]) -> Grammar {
    Grammar {
        name,
        parts,
        depths: 1..5,
        strays: Some((500, &["i", "b", "a"])),
    }
}
