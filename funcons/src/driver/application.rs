//! Applying the library's operations on values one at a time,
//! for an interpreter other than the machine.

use crate::registry::{Behaviour, Entities, Purity};
use crate::{
    Category, Context, ErrorKind, Fault, Machine, Options, Registry, Symbol, Term, Transcript,
    Value,
};

impl Registry {
    /// Whether `name` is a type, or a funcon that takes values and touches no entity.
    pub fn is_value_operation(&self, name: Symbol) -> bool {
        let Some((section, funcon)) = self.section(name).zip(self.get(name)) else {
            return false;
        };
        let is_strict = funcon
            .shape()
            .parameters
            .iter()
            .all(|parameter| !parameter.lazy);
        let is_about_data =
            section.starts_with("values") && !section.starts_with("values/abstraction");
        let is_pure = matches!(funcon.behaviour(), Behaviour::Native(_))
            && funcon.purity != Purity::Effect
            && !funcon.can_fail;
        is_strict
            && (is_about_data
                || is_pure
                || funcon.is_constructor()
                || funcon.category() == Category::Type)
    }

    /// What a funcon gives for these values, with all entities empty.
    pub fn apply(&self, name: Symbol, arguments: &[Value]) -> Result<Vec<Value>, Fault> {
        let funcon = self
            .get(name)
            .filter(|funcon| funcon.shape().admits(arguments.len()))
            .ok_or(Fault::Stuck)?;
        let host = &mut Transcript::default();
        if let Behaviour::Native(_) | Behaviour::Constructor | Behaviour::Type(_) =
            funcon.behaviour()
        {
            let mut context = Context {
                entities: &mut Entities::default(),
                registry: self,
                host,
            };
            return Ok(funcon.call(&mut context, arguments)?.spread().to_vec());
        }
        let term = Term::apply(name, arguments.iter().cloned().map(Term::literal));
        let options = Options {
            optimise: false,
            ..Options::default()
        };
        Machine::new(self, options)
            .run(&term, host)
            .map_err(|error| match error.kind {
                ErrorKind::Limit(message) => Fault::Limit(message),
                ErrorKind::Stuck {
                    explanation: Some(explanation),
                    ..
                } => Fault::Explained(explanation),
                _ => Fault::Stuck,
            })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn operations_apply_to_values() {
        let registry = Registry::standard();
        assert_eq!(
            registry
                .apply("int-add".into(), &[1.into(), 2.into()])
                .unwrap(),
            [3.into()]
        );
        assert!(matches!(
            registry.apply("not".into(), &[1.into()]),
            Err(Fault::Stuck)
        ));
        let names = ["int-add", "map-lookup", "lists", "print", "apply", "else"];
        assert_eq!(
            names.map(|name| registry.is_value_operation(name.into())),
            [true, true, true, false, false, false]
        );
    }
}
