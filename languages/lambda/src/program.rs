//! Reading a program, and what can be made of one.

use crate::ast::{Products, Program};
use crate::{Error, parser, scopes, translation, unpacking};

/// Reads a program and checks its names. Spans carry the number `source`.
pub fn parse(text: &str, source: u32) -> Result<Program, Error> {
    let program = parser::program(text, source)?;
    scopes::check(&program.body)?;
    Ok(program)
}

impl Program {
    /// The term that evaluates the program by need, and prints the result as it is computed.
    pub fn to_term(&self, products: Products) -> funcons::Term {
        translation::program(self, products)
    }

    /// The text of an equivalent program in which every abstraction binds a plain variable.
    pub fn without_patterns(&self, products: Products) -> String {
        unpacking::program(self, products)
    }
}
