//! End-to-end tests of the `funcons` binary.

mod diagnostics;
mod doc;
mod outside;
mod run;
mod sandbox;
mod test;
