//! The terms for whole programs and for patterns.

use funcons::Term;

use crate::semantics::{Mode, Translator};
use crate::{Error, Source, Warning};

/// The term that runs a program and gives `null-value`.
///
/// An uncaught exception is shown on the host's error stream, and the run exits with status 2.
/// Its error [tells](funcons::Error::uncaught) where the exception was raised.
///
/// # Errors
///
/// The program is malformed, unsupported, or uses a name that nothing defines.
pub fn translate_program(source: Source, mode: Mode) -> Result<Term, Error> {
    Ok(translate_with_warnings(source, mode)?.0)
}

/// As [`translate_program`], with what OCaml would refuse in it.
///
/// # Errors
///
/// As for [`translate_program`].
pub fn translate_with_warnings(source: Source, mode: Mode) -> Result<(Term, Vec<Warning>), Error> {
    let mut translator = Translator::new(source, mode);
    let items = translator.define_or_evaluate_items(&source.parse_program()?)?;
    Ok((translator.interpret(items), translator.into_warnings()))
}

/// The term for a pattern, which may end in a guard. Constructors and fields need no declaration.
///
/// # Errors
///
/// The pattern is malformed, or binds a variable twice or on one side of `|` only.
pub fn translate_pattern(source: Source) -> Result<Term, Error> {
    let (pattern, guard) = source.parse_guarded_pattern()?;
    Translator::new(source, Mode::Snippet).evaluate_guarded_pattern(&pattern, guard.as_ref())
}
