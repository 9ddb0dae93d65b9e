//! Translating a program one phrase at a time, each in the scope of those before it.

use funcons::{Term, TermKind};
use ocaml_light::typing::Description;

use super::linking::link;
use super::modules::MODULE_PREFIX;
use super::{Memory, Mode, Result, Translator};
use crate::library;
use crate::terms::{
    apply, bound, constant_variant, empty_map, funcon, given, handle_thrown, id, named, null,
    scope, sequential, throw,
};
use crate::{Source, Warning};

/// What the phrases so far have defined: variables, constructors, fields and opened modules.
#[derive(Clone)]
pub struct Toplevel {
    bindings: Term,
    /// Absent until it is needed, so that making a toplevel costs nothing.
    memory: Option<Memory>,
    shows_types: bool,
    /// The library's own variables that are among the bindings, so that all phrases share them.
    library_state: Vec<&'static str>,
}

/// A phrase translated by a [`Toplevel`].
#[non_exhaustive]
pub struct Phrase {
    /// The translation of its items alone.
    pub items: Term,
    /// The term that runs and displays the items, and gives the bindings that they add.
    ///
    /// An uncaught exception is thrown on as a string, in OCaml's syntax.
    pub term: Term,
    /// What is defined once the term has run without error.
    pub after: Toplevel,
    /// What OCaml would refuse or warn of in it.
    pub warnings: Vec<Warning>,
}

impl Toplevel {
    /// Nothing defined. In each phrase's term, `bindings` must give the bindings made so far.
    pub fn new(bindings: Term) -> Self {
        Self {
            bindings,
            memory: None,
            shows_types: false,
            library_state: Vec::new(),
        }
    }

    /// Whether phrases are to display their results with types, as OCaml does: `val x : int = 1`.
    pub fn showing_types(self, shows_types: bool) -> Self {
        Self {
            shows_types,
            ..self
        }
    }

    fn translator<'s>(&self, source: Source<'s>, shows_types: bool) -> Translator<'s> {
        Translator {
            memory: self.memory.clone().unwrap_or_default(),
            is_whole: false,
            ..Translator::new(source, Mode::Snippet).showing_types(shows_types)
        }
    }

    /// A line with the type of each thing that a phrase would define or compute, and its warnings.
    ///
    /// # Errors
    ///
    /// The phrase is malformed, unsupported, or uses a value that nothing defines.
    pub fn describe(&self, source: Source) -> Result<(Vec<String>, Vec<Warning>)> {
        let mut translator = self.translator(source, true);
        let checked = translator.check_program(&source.parse_program()?);
        translator.require_bound(u32::MAX)?;
        let lines = checked.descriptions.iter().flatten().map(Description::text);
        Ok((
            lines.map(str::to_owned).collect(),
            translator.take_warnings(),
        ))
    }

    /// Translates the next phrase, as [`Mode::Snippet`] says.
    ///
    /// # Errors
    ///
    /// The phrase is malformed, unsupported, or uses a value that nothing defines.
    pub fn translate(&self, source: Source) -> Result<Phrase> {
        let program = source.parse_program()?;
        let mut translator = self.translator(source, self.shows_types);
        let items = match translator.define_or_evaluate_items(&program)?.0.as_slice() {
            [] => empty_map(),
            [only] => only.clone(),
            several => funcon("accumulate", several.iter().cloned()),
        };
        let constant = |name: &String| (id(name), constant_variant(name));
        let undeclared = Term::map(translator.undeclared.iter().map(constant));
        let (term, library_state) = self.close(scope(undeclared, items.clone()));
        let warnings = translator.take_warnings();
        let after = Self {
            bindings: self.bindings.clone(),
            memory: Some(translator.memory),
            shows_types: self.shows_types,
            library_state,
        };
        Ok(Phrase {
            items,
            term,
            after,
            warnings,
        })
    }

    /// Lets later phrases use an identifier that something other than a phrase has bound.
    pub fn declare(&mut self, identifier: &str) {
        let name = without_parentheses(identifier);
        let memory = self.memory.get_or_insert_default();
        memory.environment.declare(name);
        memory
            .declared
            .insert(name.to_owned(), identifier.to_owned());
    }

    /// The values and constructors that a phrase can name, the library's included, in no order.
    pub fn names(&self) -> impl Iterator<Item = String> {
        let memory = self.memory.clone().unwrap_or_default();
        memory.environment.names().into_iter()
    }

    /// Whether an identifier among the bindings holds a module, or belongs to the library's workings.
    pub fn is_internal(&self, identifier: &str) -> bool {
        identifier.starts_with(MODULE_PREFIX) || self.library_state.contains(&identifier)
    }

    /// The term that calls the functions given to `at_exit`, if there may be any.
    pub fn finish(&self) -> Option<Term> {
        let finish = sequential([apply(bound("Sys._finish"), null())], empty_map());
        self.is_internal(library::FAREWELLS)
            .then(|| self.close(finish).0)
    }

    /// Puts a declaration in the scope of the library and the bindings so far. Also gives the
    /// library's variables that are among the bindings afterwards.
    fn close(&self, declaration: Term) -> (Term, Vec<&'static str>) {
        let wanted = declaration.subterms().filter_map(looked_up);
        let (library, state) = link(wanted, &self.library_state, &self.bindings);
        let kept = Term::map(state.iter().map(|name| (id(name), bound(name))));
        let declaration = funcon("accumulate", [kept, declaration]);
        let body = scope(library, scope(self.bindings.clone(), declaration));
        let describe = throw(funcon("ocaml-light-give-up", [given()]));
        let initialise = named("ocaml-light-initialise");
        (
            sequential([initialise], handle_thrown(body, describe)),
            state,
        )
    }
}

fn without_parentheses(identifier: &str) -> &str {
    let operator = identifier
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'));
    operator.unwrap_or(identifier)
}

/// The identifier in `bound(I)`.
fn looked_up(term: &Term) -> Option<String> {
    match term.arguments().first()?.kind() {
        TermKind::Literal(name) if term.head() == Some("bound".into()) => name.to_text(),
        _ => None,
    }
}
