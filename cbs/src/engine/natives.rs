//! The steps that the native library makes.

use funcons::{ErrorKind, Fault, Value};

use super::rulebook::unspecified;
use super::search::{Extent, Search};
use crate::terms::{Application, Terms};

impl Search<'_, '_> {
    /// What a term can become without rules; or else why nothing, if that is not plain.
    pub(super) fn natively(&self, term: &Application) -> Result<Vec<Terms>, Option<String>> {
        let (name, registry) = (term.head.name, &self.book.registry);
        match self.book.definitions.get(name) {
            // The official `some-element` has neither rules nor the mark.
            Some(declared) if declared.definition.is_built_in || term.head.is("some-element") => {}
            Some(_) => return Err(None),
            None if registry.is_value_operation(name) => {}
            None if self.book.funcons.contains_key(&name) => return Err(None),
            None if registry.get(name).is_some() => return Err(Some(unspecified(name))),
            None => return Err(Some(format!("nothing declares `{name}`"))),
        }
        // Every entity starts initialised here.
        if term.head.is("initialise-generating") {
            return Ok(vec![term.arguments.clone()]);
        }
        let values = term.arguments.values().ok_or(None)?;
        if let Some(monitor) = self.monitor {
            monitor.note_operation(term, &values);
        }
        if let Some(results) = self.special(term, &values) {
            return Ok(results.into_iter().map(Terms::from).collect());
        }
        match registry.apply(name, &values) {
            Ok(results) => Ok(vec![Terms::from_values(results)]),
            Err(Fault::Explained(explanation)) => Err(Some(explanation)),
            Err(Fault::Limit(message)) => {
                self.give_up(ErrorKind::Limit(message), term.place.program);
                Err(None)
            }
            Err(_) if registry.get(name).is_none() => Err(Some(format!(
                "`{name}` is marked `Built-in`, but the library lacks it"
            ))),
            Err(_) => Err(None),
        }
    }

    /// The possible results, where the library's one is not what the rules need.
    fn special(&self, term: &Application, values: &[Value]) -> Option<Vec<Value>> {
        match (term.head.name.bytes(), values) {
            (b"some-element", [set]) => {
                let set = set.as_set().filter(|set| set.len() > 1)?;
                self.had_choice.set(true);
                let elements = set.iter().cloned();
                Some(match self.extent {
                    Extent::First => {
                        let position = self.chance? % set.len() as u64;
                        elements.skip(position as usize).take(1).collect()
                    }
                    _ => elements.collect(),
                })
            }
            // The library would look the location up in the machine's store.
            (b"datatype-value", [id, elements @ ..]) if *id == Value::from("variable") => {
                Some(vec![Value::datatype(id, elements)])
            }
            _ => None,
        }
    }
}
