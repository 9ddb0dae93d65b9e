//! Takes out of a group of recursive functions each that needs no other in it, again and again.
//! One that does not even need itself can then be inlined, or dropped.

use rustc_hash::FxHashMap;

use crate::ir::{Expr, Lambda, Program, Statement, Var};

pub(super) fn run(program: &mut Program) {
    program.body.rewrite(&mut |expr| {
        let is_several = |statement: &Statement| match statement {
            Statement::Functions(group) => group.len() > 1,
            _ => false,
        };
        if let Expr::Block(statements, _) = expr
            && statements.iter().any(is_several)
        {
            for statement in std::mem::take(statements) {
                match statement {
                    Statement::Functions(group) if group.len() > 1 => split(group, statements),
                    other => statements.push(other),
                }
            }
        }
    });
}

#[derive(Clone, Default)]
struct Needs {
    is_recursive: bool,
    /// How many times it mentions others that are still in the group.
    others: usize,
    /// Who mentions it, once for each time.
    users: Vec<usize>,
}

fn split(group: Vec<(Var, Lambda)>, statements: &mut Vec<Statement>) {
    let numbers = FxHashMap::from_iter(group.iter().map(|(name, _)| *name).zip(0_usize..));
    let mut needs = vec![Needs::default(); group.len()];
    for (user, (_, lambda)) in group.iter().enumerate() {
        for &used in lambda.body.mentions().filter_map(|name| numbers.get(&name)) {
            if used == user {
                needs[user].is_recursive = true;
            } else {
                needs[user].others += 1;
                needs[used].users.push(user);
            }
        }
    }
    let mut ready = Vec::from_iter(
        (0..group.len())
            .rev()
            .filter(|&index| needs[index].others == 0),
    );
    let mut rest = Vec::from_iter(group.into_iter().map(Some));
    while let Some(index) = ready.pop() {
        statements.extend(rest[index].take().map(
            |(name, lambda)| match needs[index].is_recursive {
                true => Statement::Functions(vec![(name, lambda)]),
                false => Statement::Let(name, Expr::Lambda(Box::new(lambda))),
            },
        ));
        for user in std::mem::take(&mut needs[index].users) {
            needs[user].others -= 1;
            ready.extend((needs[user].others == 0).then_some(user));
        }
    }
    let rest = Vec::from_iter(rest.into_iter().flatten());
    statements.extend((!rest.is_empty()).then_some(Statement::Functions(rest)));
}

#[cfg(test)]
mod tests {
    use crate::driver::testing::optimised;

    #[test]
    fn a_function_that_is_only_declared_with_recursive_ones_is_inlined() {
        let core = optimised(
            r#"scope(recursive({"f", "g"}, collateral(
                 bind("f", function closure apply(bound "f", apply(bound "g", given))),
                 bind("g", function closure integer-add(given, 1)))), apply(bound "f", read))"#,
        );
        assert_eq!(core.matches("fun(").count(), 1, "{core}");
    }
}
