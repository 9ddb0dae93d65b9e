//! Output and input.

use crate::{Checked, Context, Fault, Funcon, Value};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::entity(
            "standard-out(_:values*)",
            "Carries the values that a step outputs.",
        ),
        Funcon::effect(
            "print(_:values*) : =>null-type",
            "Outputs the values.",
            |context: &mut Context, values: Vec<Value>| {
                values
                    .iter()
                    .try_for_each(|value| context.host().print(value))
                    .map_err(Fault::Io)
            },
        ),
        Funcon::entity(
            "standard-in(_:values*)",
            "Carries the values that a step inputs; `null-value` marks the end.",
        ),
        Funcon::effect(
            "read : =>values",
            "Inputs one value, and fails at the end of the input.",
            |context: &mut Context| {
                Ok(Checked(
                    context
                        .host()
                        .read()?
                        .filter(|value| !value.is_identical(&Value::NULL)),
                ))
            },
        ),
    ]
}

#[cfg(test)]
mod tests {
    use crate::library::testing::REGISTRY;
    use crate::syntax::parse_term;
    use crate::{Machine, Options, Transcript, Value};

    #[test]
    fn input_is_copied_until_it_ends() {
        let term = parse_term("else(while(true, print(read, 0)), print())", 0).unwrap();
        let mut host = Transcript {
            input: [1.into(), 2.into(), Value::NULL, 3.into()].into(),
            output: Vec::new(),
        };
        REGISTRY
            .with(|registry| Machine::new(registry, Options::default()).run(&term, &mut host))
            .unwrap();
        assert_eq!(host.output, [1, 0, 2, 0].map(Value::from));
    }
}
