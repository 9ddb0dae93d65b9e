//! Tests through the public entry points.

mod errors;
mod formats;
mod limits;
mod literals;
mod modules;
mod rules;
mod sexp;
mod structure;
mod traversal;
mod view;
