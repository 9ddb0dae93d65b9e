//! OCaml patterns on their own.

use funcons::{Error, Host, Machine, Term};
use translator::Binding;

use super::{Ocaml, errors, explanation, source};
use crate::diagnostic::Diagnostic;
use crate::language::abilities::{Answer, Notation, Patterns, Query};
use crate::source::Sources;

impl Patterns for Ocaml {
    fn translate_pattern(&self, sources: &Sources, pattern: u32) -> Result<Term, Diagnostic> {
        translator::translate_pattern(source(sources, pattern))
            .map_err(|error| errors::explain(&error, sources))
    }

    fn translate_match(
        &self,
        sources: &Sources,
        pattern: u32,
        value: u32,
        definitions: Option<u32>,
    ) -> Result<Box<dyn Query>, Diagnostic> {
        let source = |id| source(sources, id);
        let query =
            translator::translate_match(source(pattern), source(value), definitions.map(source))
                .map_err(|error| errors::explain(&error, sources))?;
        let warnings = self.screen(query.warnings(), sources)?;
        warnings.iter().for_each(Diagnostic::warn);
        Ok(Box::new(query))
    }
}

impl Query for translator::Query {
    fn answer(
        &self,
        machine: &mut Machine,
        host: &mut dyn Host,
        notation: Option<Notation>,
        sources: &Sources,
    ) -> Result<Answer, Error> {
        let (bindings, account) = match notation {
            None => (self.run(machine, host)?, None),
            Some(notation) => {
                let (bindings, account) = self.explain(machine, host)?;
                let account = match notation {
                    Notation::Text => explanation::text(&account, sources),
                    Notation::Json => explanation::json(&account, sources).to_string(),
                };
                (bindings, Some(account))
            }
        };
        let row = |binding: Binding| (binding.name, binding.text);
        let bindings = bindings.map(|bindings| bindings.into_iter().map(row).collect());
        Ok(Answer { bindings, account })
    }
}
