//! Numbering values in the order in which they are met.

use crate::library::arguments::{Count, Ground};
use crate::{Context, Funcon, Value};

#[derive(Clone, Default)]
struct Index(Vec<Value>);

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::mutable_entity(
            "value-index(_:ground-values*)",
            "Holds the numbered values.",
            |context: &mut Context| context.state::<Index>().0.clone(),
        ),
        Funcon::effect(
            "initialise-index : =>null-type",
            "Forgets all numbered values.",
            |context: &mut Context| context.state::<Index>().0.clear(),
        ),
        Funcon::effect(
            "allocate-index(_:ground-values) : =>natural-numbers",
            "Gives a value the next number, counting from 1.",
            |context: &mut Context, Ground(value)| {
                let Index(values) = context.state();
                values.push(value);
                values.len()
            },
        ),
        Funcon::effect(
            "lookup-index(_:natural-numbers) : =>ground-values?",
            "Gives the value with this number, if there is one.",
            |context: &mut Context, Count(number)| {
                context
                    .state::<Index>()
                    .0
                    .get(number.wrapping_sub(1))
                    .cloned()
            },
        ),
    ]
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn each_allocation_gets_the_next_number() {
        check(&[
            (
                "[allocate-index 7, allocate-index 7, lookup-index 2, lookup-index 0, lookup-index 3]",
                "[1, 2, 7]",
            ),
            (
                "[allocate-index 7, initialise-index, allocate-index 8]",
                "[1, null-value, 1]",
            ),
        ]);
    }
}
