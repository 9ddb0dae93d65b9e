//! What can be made of the text of a program.

use funcons::Term;

use crate::{Error, desugaring, semantics, syntax};

/// The term for the program `text`, whose positions refer to the source numbered `source`.
pub fn translate(text: &str, source: u32) -> Result<Term, Error> {
    semantics::program(&syntax::parse(text, source)?)
}

/// An equivalent program in which no pattern binds a name.
pub fn desugar(text: &str, source: u32) -> Result<String, Error> {
    let program = syntax::parse(text, source)?;
    // Only a program that passes the static checks has a runnable form.
    semantics::program(&program)?;
    Ok(desugaring::print(&program, text))
}
