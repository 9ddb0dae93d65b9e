//! Keeps in registers the variables of a map that is itself in a local variable, as a language
//! has them whose names are declared by being assigned.
//!
//! The map `M` starts empty, and the program must do nothing with it but these, for known names:
//!
//! | term | becomes |
//! |---|---|
//! | `assign(M, map-override({I \|-> alloc-init(values, V)}, assigned M))` | a write of `I`'s register |
//! | `assigned checked lookup(assigned M, I)` | a test that it has been written, and a read |
//! | `assign(checked lookup(assigned M, I), V)` | that test, and a write |

use base::deeper;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::local_variables::{self, Registers, allocation};
use super::nesting;
use crate::ir::{Expr, Program, Statement, Var, Variables};
use crate::registry::Builtin;
use crate::terms::value::Sorts;
use crate::{Symbol, Value};

#[derive(Default)]
struct Candidate {
    /// The number of lambdas around it.
    depth: u32,
    /// The register of each name that is ever added.
    registers: IndexMap<Symbol, Var, FxBuildHasher>,
}

type Candidates = FxHashMap<Var, Candidate>;

#[derive(Clone, Copy, PartialEq)]
enum Action {
    Add,
    Read,
    Assign,
}

pub(super) fn run(program: &mut Program) {
    let mut candidates = find_candidates(program);
    if candidates.is_empty() || !local_variables::is_possible(program) {
        return;
    }
    let mut uses = super::count_uses(program);
    candidates.keys().for_each(|map| uses[map.index()] += 1);
    nesting::nest(program, &uses);
    find_names(
        &mut program.body,
        0,
        &mut candidates,
        &mut program.variables,
    );
    let mut registers = Registers::new(program);
    let variables = &program.variables;
    program.body.rewrite(&mut |expr| match expr {
        Expr::Block(statements, _) => declare(statements, &candidates),
        _ => replace(expr, &candidates, variables, &mut registers),
    });
}

/// The variables that start with the empty map, and may hold any environment.
fn find_candidates(program: &Program) -> Candidates {
    let statements = program.body.descendants().flat_map(|expr| match expr {
        Expr::Block(statements, _) => statements.as_slice(),
        _ => &[],
    });
    let candidate = |statement: &Statement| {
        let Statement::Let(map, value) = statement else {
            return None;
        };
        let (value_type, initial) = allocation(value, &program.variables)?;
        let fits = initial?.as_constant()?.is_empty_map()
            && Sorts::ENVIRONMENT.is_within(program.registry.bounds(value_type).surely);
        fits.then(|| (*map, Candidate::default()))
    };
    statements.filter_map(candidate).collect()
}

fn operands<const N: usize>(expr: &mut Expr, builtin: Builtin) -> Option<&mut [Expr; N]> {
    match expr {
        Expr::Operation(funcon, operands, _) if funcon.builtin == Some(builtin) => {
            operands.as_mut_slice().try_into().ok()
        }
        _ => None,
    }
}

/// `M`, of `assigned M`.
fn holder(expr: &mut Expr) -> Option<Var> {
    match operands(expr, Builtin::Assigned)? {
        [Expr::Variable(map)] => Some(*map),
        _ => None,
    }
}

/// `M` and `I`, of `checked lookup(assigned M, I)`.
fn entry(expr: &mut Expr) -> Option<(Var, Symbol)> {
    let [lookup] = operands(expr, Builtin::Checked)?;
    let [map, name] = operands(lookup, Builtin::MapLookup)?;
    Some((holder(map)?, name.as_constant()?.to_symbol()?))
}

/// The map and the name that the expression acts on, how, and with what value.
fn action<'a>(
    expr: &'a mut Expr,
    variables: &Variables,
) -> Option<((Var, Symbol), Action, Option<&'a mut Expr>)> {
    if let Some([variable]) = operands(expr, Builtin::Assigned) {
        return Some((entry(variable)?, Action::Read, None));
    }
    let [target, value] = operands(expr, Builtin::Assign)?;
    let Expr::Variable(map) = *target else {
        // To compute the value might be to replace the variable.
        let is_plain = value.is_atom() && variables.is_single(value);
        return Some((
            entry(target).filter(|_| is_plain)?,
            Action::Assign,
            Some(value),
        ));
    };
    let [added, old] = operands(value, Builtin::MapOverride)?;
    let [name, variable] = operands(added, Builtin::KnownMap)?;
    let [value_type, initial] = operands(variable, Builtin::Allocate)?;
    let fits = holder(old) == Some(map)
        && value_type.as_constant()?.is_identical(&Value::ANY_TYPE)
        && variables.is_single(initial);
    Some((
        (map, name.as_constant()?.to_symbol().filter(|_| fits)?),
        Action::Add,
        Some(initial),
    ))
}

/// Gives each added name a register, and drops the candidates that are used in any other way.
fn find_names(expr: &mut Expr, depth: u32, candidates: &mut Candidates, variables: &mut Variables) {
    if let Some(((map, name), action, value)) = action(expr, variables)
        && let Some(candidate) = candidates
            .get_mut(&map)
            .filter(|candidate| candidate.depth == depth)
    {
        if action == Action::Add {
            candidate
                .registers
                .entry(name)
                .or_insert_with(|| variables.fresh(true));
        }
        return value
            .into_iter()
            .for_each(|value| deeper(|| find_names(value, depth, candidates, variables)));
    }
    deeper(|| match expr {
        Expr::Variable(variable) => _ = candidates.remove(variable),
        Expr::Lambda(lambda) => find_names(&mut lambda.body, depth + 1, candidates, variables),
        Expr::Block(statements, result) => {
            for statement in statements {
                if let Statement::Let(map, _) = statement
                    && let Some(candidate) = candidates.get_mut(map)
                {
                    candidate.depth = depth;
                }
                let inner = depth + u32::from(matches!(statement, Statement::Functions(_)));
                statement
                    .for_each_part_mut(&mut |part| find_names(part, inner, candidates, variables));
            }
            find_names(result, depth, candidates, variables);
        }
        _ => expr.for_each_part_mut(&mut |part| find_names(part, depth, candidates, variables)),
    });
}

/// Puts the registers of each map where it is allocated. Nothing uses the map any more.
fn declare(statements: &mut Vec<Statement>, candidates: &Candidates) {
    for statement in std::mem::take(statements) {
        if let Statement::Let(map, _) = &statement
            && let Some(candidate) = candidates.get(map)
        {
            let vacant =
                |&register| Statement::Mutable(register, Expr::Constant(Value::UNASSIGNED));
            statements.extend(candidate.registers.values().map(vacant));
        }
        statements.push(statement);
    }
}

fn replace(
    expr: &mut Expr,
    candidates: &Candidates,
    variables: &Variables,
    registers: &mut Registers,
) {
    let Expr::Operation(.., site) = *expr else {
        return;
    };
    let Some(((map, name), action, value)) = action(expr, variables) else {
        return;
    };
    let Some(candidate) = candidates.get(&map) else {
        return;
    };
    let Some(&register) = candidate.registers.get(&name) else {
        return *expr = Expr::fail(site);
    };
    let access = value.map_or(Expr::Read(register), |value| {
        Expr::Write(register, Box::new(value.take()))
    });
    *expr = match action {
        Action::Add => Expr::block(
            vec![Statement::Do(access)],
            registers.skip_locations(1, site),
        ),
        Action::Read | Action::Assign => {
            Expr::block(registers.check_assigned(register, site), access)
        }
    };
}

#[cfg(test)]
mod tests {
    use crate::driver::testing::optimised;
    use crate::library::testing::check;

    const ADD: &str =
        r#"assign(given, map-override({"x" |-> alloc-init(values, 7)}, assigned given))"#;
    const X: &str = r#"checked lookup(assigned given, "x")"#;

    fn with_map(body: &str) -> String {
        format!("give(alloc-init(environments, map()), sequential({body}))")
    }

    #[test]
    fn a_map_of_variables_becomes_registers() {
        let core = optimised(&with_map(&format!("{ADD}, assign({X}, 8), assigned {X}")));
        assert!(
            !core.contains("map") && !core.contains("alloc") && !core.contains("if"),
            "{core}"
        );
    }

    #[test]
    fn a_map_that_is_used_whole_stays() {
        assert!(optimised(&with_map(&format!("{ADD}, assigned given"))).contains("map-override"));
    }

    #[test]
    fn a_name_is_absent_until_it_is_added_and_locations_are_kept() {
        let source = with_map(&format!(
            "tuple(else(assigned {X}, 0), else(assign({X}, 1), 0), {ADD}, assigned {X}, fresh-atom)"
        ));
        check(&[(&source, r#"tuple(0, 0, null-value, 7, atom("@3"))"#)]);
    }
}
