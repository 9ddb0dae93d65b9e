//! Keeps in a register each variable that is only read and assigned, by the code that allocated it.
//! One that is never assigned is just its initial value, in closures too.
//!
//! What the variable would have checked becomes a test, for [`sorts`](super::sorts) to remove.

use base::deeper;
use rustc_hash::FxHashMap;

use crate::Value;
use crate::ir::{Expr, Folder, Program, Site, Statement, Var, Variables};
use crate::registry::{Builtin, Facts};

/// A variable that so far is only read and assigned.
struct Local {
    value_type: Value,
    /// An atom.
    initial: Option<Expr>,
    /// The number of lambdas around its allocation.
    depth: u32,
    is_assigned: bool,
    is_captured: bool,
}

type Locals = FxHashMap<Var, Local>;

/// Whether variables can be kept in registers at all.
pub(super) fn is_possible(program: &Program) -> bool {
    // A resumed continuation has a copy of the registers, but must share the variables.
    !program
        .facts
        .has_any(Facts::VISIBLE_STORE | Facts::CONTINUATIONS)
}

pub(super) fn run(program: &mut Program) {
    if !is_possible(program) {
        return;
    }
    let mut escapes = Escapes {
        locals: Locals::default(),
        variables: &program.variables,
        has_unused: false,
    };
    escapes.expr(&program.body, 0);
    let Escapes {
        locals, has_unused, ..
    } = escapes;
    if locals.is_empty() && !has_unused {
        return;
    }
    for (&variable, local) in &locals {
        let sorts = program.registry.bounds(&local.value_type).possibly;
        program.variables.set_sorts(variable, sorts);
    }
    let mut promoter = Promoter {
        locals,
        variables: &program.variables,
        registers: Registers::new(program),
    };
    program.body.rewrite(&mut |expr| promoter.expr(expr));
}

/// The type and any initial atom, if the expression allocates a variable of a known type.
pub(super) fn allocation<'a>(
    expr: &'a Expr,
    variables: &Variables,
) -> Option<(&'a Value, Option<&'a Expr>)> {
    let Expr::Operation(funcon, operands, _) = expr else {
        return None;
    };
    let (value_type, initial) = match (funcon.builtin?, operands.as_slice()) {
        (Builtin::AllocateEmpty, [value_type]) => (value_type, None),
        (Builtin::Allocate, [value_type, initial])
            if initial.is_atom() && variables.is_single(initial) =>
        {
            (value_type, Some(initial))
        }
        _ => return None,
    };
    Some((
        value_type
            .as_constant()
            .filter(|of| of.as_type().is_some())?,
        initial,
    ))
}

/// The variable that the expression reads or assigns, and the one value that it assigns.
fn access<'a>(expr: &'a Expr, variables: &Variables) -> Option<(Var, Option<&'a Expr>)> {
    let Expr::Operation(funcon, operands, _) = expr else {
        return None;
    };
    match (funcon.builtin?, operands.as_slice()) {
        (Builtin::Assigned | Builtin::CurrentValue, [Expr::Variable(variable)]) => {
            Some((*variable, None))
        }
        (Builtin::Assign, [Expr::Variable(variable), value])
            if value.is_atom() && variables.is_single(value) =>
        {
            Some((*variable, Some(value)))
        }
        _ => None,
    }
}

struct Escapes<'a> {
    locals: Locals,
    variables: &'a Variables,
    /// Whether some variable is allocated and not even named.
    has_unused: bool,
}

impl Escapes<'_> {
    fn expr(&mut self, expr: &Expr, depth: u32) {
        if let Some((variable, value)) = access(expr, self.variables) {
            if let Some(local) = self.locals.get_mut(&variable) {
                local.is_assigned |= value.is_some();
                local.is_captured |= local.depth != depth;
                if local.is_captured && (local.is_assigned || local.initial.is_none()) {
                    self.locals.remove(&variable);
                }
            }
            return value.into_iter().for_each(|value| self.expr(value, depth));
        }
        deeper(|| match expr {
            Expr::Variable(variable) => _ = self.locals.remove(variable),
            Expr::Lambda(lambda) => self.expr(&lambda.body, depth + 1),
            Expr::Block(statements, result) => {
                statements
                    .iter()
                    .for_each(|statement| self.statement(statement, depth));
                self.expr(result, depth);
            }
            _ => expr.for_each_part(&mut |part| self.expr(part, depth)),
        });
    }

    fn statement(&mut self, statement: &Statement, depth: u32) {
        let inner = depth + u32::from(matches!(statement, Statement::Functions(_)));
        statement.for_each_part(&mut |part| self.expr(part, inner));
        match statement {
            Statement::Let(variable, value)
                if let Some((value_type, initial)) = allocation(value, self.variables) =>
            {
                let local = Local {
                    value_type: value_type.clone(),
                    initial: initial.cloned(),
                    depth,
                    is_assigned: false,
                    is_captured: false,
                };
                self.locals.insert(*variable, local);
            }
            Statement::Do(effect) => {
                self.has_unused |= allocation(effect, self.variables).is_some()
            }
            _ => {}
        }
    }
}

/// Writes the code that stands in for the funcons on variables.
pub(super) struct Registers(Folder);

impl Registers {
    pub(super) fn new(program: &Program) -> Self {
        Self(Folder::new(&program.registry))
    }

    /// Does `escape` unless the atom has the type.
    fn check(
        &mut self,
        atom: &Expr,
        value_type: &Value,
        escape: Expr,
        site: Site,
    ) -> Option<Statement> {
        (!value_type.is_identical(&Value::ANY_TYPE)).then(|| {
            let operands = [atom.clone(), Expr::Constant(value_type.clone())];
            Statement::Do(Expr::guard(
                self.0.named("is-in-type", operands, site),
                escape,
                site,
            ))
        })
    }

    /// Fails unless the register has been given a value.
    pub(super) fn check_assigned(&mut self, register: Var, site: Site) -> Vec<Statement> {
        let assigned = Value::type_named("%assigned-values", &[]);
        Vec::from_iter(self.check(&Expr::Read(register), &assigned, Expr::fail(site), site))
    }

    pub(super) fn skip_locations(&mut self, count: usize, site: Site) -> Expr {
        self.0
            .named("%skip-location", [Expr::Constant(count.into())], site)
    }
}

struct Promoter<'a> {
    locals: Locals,
    variables: &'a Variables,
    registers: Registers,
}

impl Promoter<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        if let Expr::Block(statements, _) = expr {
            for statement in std::mem::take(statements) {
                self.statement(statement, statements);
            }
        } else if let Some((variable, value)) = access(expr, self.variables)
            && let Some(local) = self.locals.get(&variable)
            && let Expr::Operation(.., site) = *expr
        {
            *expr = match (value, &local.initial) {
                (Some(value), _) => {
                    let check =
                        self.registers
                            .check(value, &local.value_type, Expr::fail(site), site);
                    Expr::block(
                        Vec::from_iter(check),
                        Expr::Write(variable, Box::new(value.clone())),
                    )
                }
                (None, None) => Expr::block(
                    self.registers.check_assigned(variable, site),
                    Expr::Read(variable),
                ),
                (None, Some(_)) if local.is_assigned => Expr::Read(variable),
                (None, Some(initial)) => initial.clone(),
            };
        }
    }

    fn statement(&mut self, statement: Statement, block: &mut Vec<Statement>) {
        let (name, value) = match &statement {
            Statement::Let(name, value) if self.locals.contains_key(name) => (Some(*name), value),
            Statement::Do(value) => (None, value),
            _ => return block.push(statement),
        };
        let (Some((value_type, initial)), &Expr::Operation(_, ref operands, site)) =
            (allocation(value, self.variables), value)
        else {
            return block.push(statement);
        };
        if let Some(initial) = initial {
            block.extend(self.registers.check(
                initial,
                value_type,
                Expr::Stuck(operands.clone(), site),
                site,
            ));
        }
        if let Some(name) = name.filter(|name| self.locals[name].is_assigned || initial.is_none()) {
            let initial = initial
                .cloned()
                .unwrap_or(Expr::Constant(Value::UNASSIGNED));
            block.push(Statement::Mutable(name, initial));
        }
        block.push(Statement::Do(self.registers.skip_locations(1, site)));
    }
}

#[cfg(test)]
mod tests {
    use crate::driver::testing::optimised;
    use crate::library::testing::check;

    #[test]
    fn a_variable_that_does_not_escape_is_a_register() {
        let source = "give(alloc-init(values, 1), sequential(assign(given, read), assigned given))";
        assert_eq!(
            optimised(source),
            "var v0 = 1; %skip-location(1); v0 := read(); !v0"
        );
    }

    #[test]
    fn a_captured_variable_is_allocated() {
        assert!(
            optimised(r#"scope(bind("v", alloc-init(values, 1)), closure assign(bound "v", 2))"#)
                .contains("allocate")
        );
    }

    #[test]
    fn reads_and_locations_are_as_without_the_pass() {
        check(&[
            (
                "give(alloc-init(values, 1), [assigned given, sequential(assign(given, 2), assigned given)])",
                "[1, 2]",
            ),
            ("give(alloc-init(values, 1), fresh-atom)", r#"atom("@2")"#),
        ]);
    }

    #[test]
    fn a_variable_that_is_never_assigned_is_its_value_even_in_a_closure() {
        let source = r#"scope(bind("v", alloc-init(values, read)), closure assigned bound "v")"#;
        assert_eq!(
            optimised(source),
            "let v0 = read(); %skip-location(1); abstraction(v1) v0"
        );
    }

    #[test]
    fn a_register_checks_what_the_variable_would() {
        check(&[
            (
                "give(alloc-init(integers, 1), else(assign(given, true), assigned given))",
                "1",
            ),
            ("give(alloc(integers), else(assigned given, 5))", "5"),
            (
                "give(alloc(nats), sequential(else(assign(given, -1), assign(given, 0)), assigned given))",
                "0",
            ),
        ]);
    }
}
