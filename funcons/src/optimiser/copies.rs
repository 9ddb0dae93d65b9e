//! Reads a local variable where its value is used, and not into a copy first, if no assignment to it
//! can come between: `let a = !x; f(a); g(a)` becomes `f(!x); g(!x)`.

use base::deeper;
use rustc_hash::FxHashMap;

use crate::ir::{Expr, Program, Statement, Var};

type Time = u32;

#[derive(Default)]
struct Walk {
    /// Each copy that is still needless, with its original and the time at which it was made.
    copies: FxHashMap<Var, (Var, Time)>,
    written_at: FxHashMap<Var, Time>,
    now: Time,
    /// Code that runs again, or later, has begun since the copies from before this time.
    horizon: Time,
}

pub(super) fn run(program: &mut Program) {
    let mut walk = Walk::default();
    walk.part(&program.body);
    let copies = walk.copies;
    if copies.is_empty() {
        return;
    }
    program.body.rewrite(&mut |expr| match expr {
        Expr::Variable(copy) if let Some(&(original, _)) = copies.get(copy) => {
            *expr = Expr::Read(original);
        }
        Expr::Block(statements, result) => {
            statements.retain(|statement| match statement {
                Statement::Let(copy, _) => !copies.contains_key(copy),
                _ => true,
            });
            *expr = Expr::block(std::mem::take(statements), result.take());
        }
        _ => {}
    });
}

impl Walk {
    fn tick(&mut self) -> Time {
        self.now += 1;
        self.now
    }

    /// Keeps the copy that `expr` names, if its original may have changed by now.
    fn check(&mut self, expr: &Expr) {
        if let Expr::Variable(copy) = expr
            && let Some(&(original, time)) = self.copies.get(copy)
            && (time < self.horizon || self.written_at.get(&original) > Some(&time))
        {
            self.copies.remove(copy);
        }
    }

    fn part(&mut self, expr: &Expr) {
        deeper(|| self.expr(expr));
        self.check(expr);
    }

    fn expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Block(statements, result) => {
                statements
                    .iter()
                    .for_each(|statement| self.statement(statement));
                return self.part(result);
            }
            Expr::Write(variable, value) => {
                self.part(value);
                let now = self.tick();
                self.written_at.insert(*variable, now);
                return;
            }
            Expr::Loop(..) | Expr::Lambda(_) => self.horizon = self.tick(),
            // A guard may run after the body of an earlier case.
            Expr::Match(matching) if !matching.computations.is_empty() => {
                self.horizon = self.tick()
            }
            Expr::Call(call) if call.is_reversed => call
                .arguments
                .iter()
                .rev()
                .chain([&call.callee])
                .for_each(|part| self.part(part)),
            _ => {}
        }
        if !matches!(expr, Expr::Call(call) if call.is_reversed) {
            expr.for_each_part(&mut |part| self.part(part));
        }
        // An operand stays in its register until all the others have been computed.
        expr.for_each_part(&mut |part| self.check(part));
    }

    fn statement(&mut self, statement: &Statement) {
        match *statement {
            Statement::Let(copy, Expr::Read(original)) => {
                let now = self.tick();
                self.copies.insert(copy, (original, now));
            }
            Statement::Functions(_) | Statement::Destructure(_) => self.horizon = self.tick(),
            _ => {}
        }
        statement.for_each_part(&mut |part| self.part(part));
    }
}

#[cfg(test)]
mod tests {
    use crate::driver::testing::optimised;

    fn copies(between: &str) -> usize {
        let core = optimised(&format!(
            "scope(bind(\"x\", alloc-init(integers, read)), sequential(assign(bound \"x\", read),
               give(assigned bound \"x\", sequential(print given, {between}, print given))))"
        ));
        core.matches("= !").count()
    }

    #[test]
    fn a_copy_stays_only_if_the_variable_may_change() {
        assert_eq!(copies("print 1"), 0);
        assert_eq!(
            copies("assign(bound \"x\", 1), print assigned bound \"x\""),
            1
        );
        assert_eq!(
            copies("while(read, sequential(print given, assign(bound \"x\", 1)))"),
            1
        );
    }
}
