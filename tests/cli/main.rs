//! End-to-end tests of the `funcons` binary.

#![allow(
    clippy::print_stdout,
    clippy::print_stderr,
    reason = "tests report their counts"
)]

mod arguments;
mod browser;
mod check;
mod diagnostics;
mod doc;
mod emit;
mod explain;
mod explore;
mod files;
mod folders;
mod generated;
mod granted;
mod hints;
mod input;
mod lama;
mod lambda;
mod let_rec;
mod limits;
mod lsp;
mod manual;
mod minijava;
mod modules;
mod native;
mod ocaml;
mod official_ocaml;
mod outside;
mod parallel;
mod places;
mod programs;
mod repl;
mod reports;
mod run;
mod runfct;
mod sandbox;
mod specifications;
mod specified;
mod store;
mod test;
mod threads;
mod trace;
mod tree;
mod type_errors;
mod typing;
mod uncaught;
mod units;
