//! Resolves names and infers types, as OCaml 4.13 does. Start at [`Environment`].
//!
//! ```
//! use ocaml_light::syntax::parse_program;
//! use ocaml_light::typing::{Environment, Options};
//!
//! let program = parse_program("let twice f x = f (f x)  let n = twice succ 1.5")?;
//! let mut environment = Environment::new();
//! let checked = environment.check_program(&program, Options::new(0));
//! assert_eq!(environment.signature(&checked)[0], "val twice : ('a -> 'a) -> 'a -> 'a");
//! assert_eq!(
//!     checked.findings[0].kind.message(),
//!     "this expression has type `float`, but `int` is expected"
//! );
//! # Ok::<(), ocaml_light::SyntaxError>(())
//! ```
//!
//! Each expression and pattern is checked against the type that its context expects, in OCaml's
//! order, because what is known by then chooses among constructors and fields of one name.
//!
//! Checking goes on after an error, since an ill-typed program still runs and needs its names. Only
//! the first error of an item is reported, and the variables of that item then fit any type.
//!
//! | file | job |
//! |---|---|
//! | `environment`, `checker`, `items` | what lasts between texts; the state of one check; definitions |
//! | `scope`, `shelves`, `library`, `names`, `module_paths` | what is in scope, and what a name of a value or module means |
//! | `constructors`, `fields` | which constructor or field is meant |
//! | `resolution`, `addresses` | the answers, for the translator |
//! | `annotations`, `definitions`, `soundness`, `extensions` | type expressions, and definitions of types and exceptions |
//! | `expressions`, `application`, `constructions`, `records`, `formats` | expressions |
//! | `bindings`, `approximation`, `let_operators`, `polymorphism` | `let`, and explicit polymorphism |
//! | `cases`, `patterns`, `declared_patterns`, `aliases` | matches |
//! | `structure`, `copying`, `substitution` | what a module is, and copies of one |
//! | `inclusion`, `shortfall` | matching a module to a signature |
//! | `module_expressions`, `module_types`, `refinements` | the language of modules |
//! | `expectation`, `mismatch` | why a type is expected, and the words for a type error |
//! | `suspicions`, `causes` | its likely cause |
//! | `signature`, `printed_definitions` | what a program defines, in OCaml's syntax |
//! | `probe` | the type at one place |

mod addresses;
mod aliases;
mod annotations;
mod application;
mod approximation;
mod bindings;
mod cases;
mod causes;
mod checker;
mod constructions;
mod constructors;
mod copying;
mod declared_patterns;
mod definitions;
mod environment;
mod expectation;
mod expressions;
mod extensions;
mod fields;
mod formats;
mod inclusion;
mod items;
mod let_operators;
mod library;
mod mismatch;
mod module_expressions;
mod module_paths;
mod module_types;
mod names;
mod patterns;
mod polymorphism;
mod printed_definitions;
mod probe;
mod records;
mod refinements;
mod resolution;
mod scope;
mod shelves;
mod shortfall;
mod signature;
mod soundness;
mod structure;
mod substitution;
mod suspicions;

pub use crate::types::{Declaration, Declared, Member};
pub use environment::{Checked, Environment, Options};
pub use probe::Typed;
pub use resolution::{
    Address, Choice, Export, ModuleValue, Namespace, Resolution, Root, Slot, Unbound, Value,
};
pub use shelves::{External, externals};
pub use signature::Description;
