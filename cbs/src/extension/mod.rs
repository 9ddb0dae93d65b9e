//! Makes the machine run the funcons that a specification defines by rewrites.

mod arities;
mod patterns;
mod rewrites;

use std::cell::RefCell;
use std::rc::Rc;

use funcons::{Funcon, Registry, Symbol};
use patterns::{Shared, evaluate};
use rewrites::Compiler;

use crate::ast::Category;
use crate::datatypes;
use crate::definitions::{Declared, Definitions, Role, constructors};

/// Whether the machine goes on using its own definition of a name, on which its library may rely.
///
/// A datatype with a new constructor is another type, which only shares its name with the library's.
fn is_kept(name: Symbol, declared: &Declared, registry: &Registry) -> bool {
    registry.get(name).is_some()
        && constructors(&declared.definition).all(|(name, ..)| registry.get(name).is_some())
}

/// Gives the names whose definitions in `registry` are kept.
pub(crate) fn extend(definitions: Definitions, registry: &mut Registry) -> Vec<Symbol> {
    let shared = Rc::new(Shared {
        definitions,
        known: RefCell::default(),
    });
    let definitions = &shared.definitions;
    let (mut funcons, mut pending) = (Vec::new(), Vec::new());
    let (kept, added): (Vec<_>, Vec<_>) = definitions
        .iter()
        .partition(|&(name, declared)| is_kept(name, declared, registry));
    for (name, declared) in added {
        let (signature, description) = (declared.signature(), declared.definition.comment.clone());
        let mut funcon = match declared.role {
            Role::Constructor
                if declared
                    .parameters
                    .iter()
                    .all(|parameter| !parameter.is_lazy) =>
            {
                Funcon::constructor(signature, description)
            }
            Role::Type => {
                let (funcon, members) = datatypes::declare(name, declared);
                pending.push(members);
                funcon
            }
            _ => Compiler {
                shared: &shared,
                name,
                declared,
                helpers: &mut funcons,
            }
            .funcon(),
        };
        for (&alias, _) in definitions
            .aliases
            .iter()
            .filter(|(_, target)| **target == name)
        {
            funcon = funcon.alias(alias);
        }
        funcon = if declared.definition.category == Category::Funcon {
            funcon
        } else {
            funcon.as_type()
        };
        funcons.push(if declared.definition.is_auxiliary {
            funcon.auxiliary()
        } else {
            funcon
        });
    }
    registry.register("specification", funcons);
    for (&alias, &name) in &definitions.aliases {
        registry.add_alias(alias, name);
    }
    pending
        .into_iter()
        .for_each(|datatype| datatype.complete(definitions, &mut |term| evaluate(registry, term)));
    kept.into_iter().map(|(name, _)| name).collect()
}
