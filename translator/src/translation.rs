//! The terms for whole programs and for patterns.

use funcons::Term;
use ocaml_light::typing::{Checked, Environment};

use crate::semantics::{Mode, Translator};
use crate::{Error, Source, Unit, Warning};

/// The term that runs a program and gives `null-value`.
///
/// An uncaught exception is shown on the host's error stream, and the run exits with status 2.
/// Its error [tells](funcons::Error::uncaught) where the exception was raised.
///
/// # Errors
///
/// The program is malformed, unsupported, or uses a name that nothing defines.
pub fn translate_program(source: Source, mode: Mode) -> Result<Term, Error> {
    Ok(Translation::new(source, mode)?.term)
}

/// A program's term, with what the type checker found on the way.
#[non_exhaustive]
pub struct Translation {
    /// As from [`translate_program`].
    pub term: Term,
    /// What OCaml would refuse or warn of, in the order of the text.
    pub warnings: Vec<Warning>,
    environment: Environment,
    checked: Checked,
}

impl Translation {
    /// Translates a program.
    ///
    /// # Errors
    ///
    /// As for [`translate_program`].
    pub fn new(source: Source, mode: Mode) -> Result<Self, Error> {
        Self::by(Translator::new(source, mode), source)
    }

    /// Translates a program whose items display their results with types: `val x : int = 1`.
    ///
    /// # Errors
    ///
    /// As for [`translate_program`].
    pub fn showing_types(source: Source, mode: Mode) -> Result<Self, Error> {
        Self::by(Translator::new(source, mode).showing_types(true), source)
    }

    /// Translates a program of several files, which run in order. Its signature is the last one's.
    ///
    /// # Errors
    ///
    /// As for [`translate_program`].
    pub fn of_units(units: &[Unit], mode: Mode) -> Result<Self, Error> {
        let mut translator = Translator::new(Source::new(0, "", ""), mode);
        let (mut items, mut last) = (Vec::new(), Checked::default());
        for unit in units {
            let (item, checked) = translator.define_unit(unit)?;
            items.push(item);
            last = checked;
        }
        Ok(Self::finish(translator, items, last))
    }

    fn by(mut translator: Translator, source: Source) -> Result<Self, Error> {
        let (items, checked) = translator.define_or_evaluate_items(&source.parse_program()?)?;
        Ok(Self::finish(translator, items, checked))
    }

    fn finish(mut translator: Translator, items: Vec<Term>, checked: Checked) -> Self {
        Self {
            term: translator.interpret(items),
            warnings: translator.take_warnings(),
            environment: translator.memory.environment,
            checked,
        }
    }

    /// What `ocamlc -i` prints, an item at a time. An item with a type error defines no value.
    pub fn signature(&self) -> Vec<String> {
        self.environment.signature(&self.checked)
    }
}

/// The term for a pattern, which may end in a guard. Constructors and fields need no declaration.
///
/// # Errors
///
/// The pattern is malformed, or binds a variable twice or on one side of `|` only.
pub fn translate_pattern(source: Source) -> Result<Term, Error> {
    let (pattern, guard) = source.parse_guarded_pattern()?;
    let mut translator = Translator::for_query(source);
    translator.check_case((&pattern, guard.as_ref()), None)?;
    translator.evaluate_guarded_pattern(&pattern, guard.as_ref())
}
