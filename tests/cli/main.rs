//! End-to-end tests of the `funcons` binary.

mod arguments;
mod check;
mod diagnostics;
mod doc;
mod explain;
mod files;
mod generated;
mod lama;
mod lambda;
mod limits;
mod manual;
mod ocaml;
mod outside;
mod parallel;
mod programs;
mod repl;
mod run;
mod runfct;
mod sandbox;
mod specifications;
mod test;
mod threads;
mod trace;
mod tree;
