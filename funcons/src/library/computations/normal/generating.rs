//! Atoms: values that only differ from one another.

use crate::registry::{Builtin, Facts};
use crate::{Context, Fault, Funcon, Set, Value, limits};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::value_type(
            "atoms",
            "The values that serve as distinct tags.",
            |_, value, _| value.as_atom().is_some(),
        ),
        Funcon::mutable_entity(
            "used-atom-set(_:sets(atoms))",
            "Holds the atoms that have been given out.",
            |context: &mut Context| {
                limits::elements(context.entities.store.atoms_used as usize)
                    .map(|count| Set::from_iter((1..=count as u64).map(Value::atom)))
            },
        ),
        Funcon::rewrite(
            "initialise-generating(X:=>T) : =>T",
            "Runs X with atoms available.",
            "X",
        )
        .implying(Facts::INITIALISES),
        Funcon::effect(
            "fresh-atom : =>atoms",
            "Gives an atom unlike any before it.",
            |context: &mut Context| Value::atom(context.entities.store.fresh_atom()),
        )
        .builtin(Builtin::FreshAtom),
        Funcon::effect(
            "use-atom-not-in(_:sets(atoms)) : =>atoms",
            "Gives an atom outside the set, and counts it as used.",
            |context: &mut Context, set: Set| {
                let mut unused = 1;
                for atom in set.iter() {
                    unused += u64::from(atom.as_atom().ok_or(Fault::Stuck)? == unused);
                }
                context.entities.store.use_atom(unused);
                Ok(Value::atom(unused))
            },
        ),
        Funcon::operation(
            "atom(_:strings) : =>atoms",
            "The atom that prints with this name, such as \"@1\".",
            |name: String| {
                let number = name
                    .strip_prefix('@')
                    .and_then(|digits| digits.parse::<u64>().ok())
                    .filter(|number| number >> 61 == 0);
                number.map(Value::atom).ok_or_else(|| {
                    Fault::Explained("atoms are named \"@1\", \"@2\" and so on".into())
                })
            },
        ),
    ]
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn atoms_are_numbered_in_order() {
        check(&[
            (
                "initialise-generating [fresh-atom, fresh-atom]",
                r#"[atom("@1"), atom("@2")]"#,
            ),
            (
                r#"[use-atom-not-in {atom "@1", atom "@3"}, fresh-atom]"#,
                r#"[atom("@2"), atom("@3")]"#,
            ),
            ("use-atom-not-in {1}", "stuck use-atom-not-in"),
            ("[is(fresh-atom, atoms), is(1, atoms)]", "[true, false]"),
            (r#"atom "x""#, "stuck atom"),
        ]);
    }
}
