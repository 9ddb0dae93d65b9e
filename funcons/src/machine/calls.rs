//! Calls with too few or too many arguments, and returns of sequences.

use super::run::{End, Flow, Frame, Run};
use crate::Value;
use crate::bytecode::{Address, Reg};
use crate::ir::Site;
use crate::terms::value::{Kind, Tag, partial_application};

impl Run<'_> {
    /// Applies what is not a function of exactly `count` arguments.
    pub(super) fn apply_unevenly(
        &mut self,
        window: Reg,
        callee: Reg,
        count: u32,
        site: Site,
        is_tail: bool,
    ) -> Flow {
        let function = self.get(callee);
        let routine = function
            .heap_tag()
            .filter(|tag| tag.is(Kind::Function))
            .and_then(|tag| self.code.routines.get(tag.label() as usize));
        let Some(routine) = routine else {
            let argument = self.get(window);
            return Err(self.stuck(site, &[function, argument], None));
        };
        if count < routine.arity {
            let partial = self.partial(&function, window, count, routine.arity - count);
            self.set_all(window, [partial]);
            self.pc += 1;
            return if is_tail {
                self.return_values(window)
            } else {
                Ok(())
            };
        }
        let mut registers = self.stack.window();
        registers.set(window.after(count), function);
        if is_tail {
            (0..=count)
                .for_each(|index| registers.copy(Reg::FIRST.after(index), window.after(index)));
        } else {
            self.frames.push(Frame {
                pc: self.pc as Address + 1,
                window: window.index() as u32,
            });
            registers.enter(window);
        }
        drop(registers);
        let stepwise = self.code.stubs.stepwise[count as usize];
        self.jump(self.code.routines[stepwise as usize].entry)
    }

    /// A closure that holds `function` and the `count` arguments from `window` on.
    fn partial(&mut self, function: &Value, window: Reg, count: u32, missing: u32) -> Value {
        let tag = Tag::new(Kind::Function, self.code.stubs.partial[missing as usize]);
        let registers = self.stack.window();
        let arguments = (0..count).map(|index| registers.get(window.after(index)));
        let mut fields = partial_application(function, arguments).cloned();
        Value::build(tag, 1 + count as usize, |_| {
            fields.next().unwrap_or(Value::NULL)
        })
    }

    /// Returns the one value in the first register.
    #[cfg(feature = "native")]
    #[inline(always)]
    pub(crate) fn return_single(&mut self) -> Flow {
        let Some(frame) = self.frames.pop() else {
            return Err(End::Values(self.get(Reg::FIRST)));
        };
        self.stack.window().leave(frame.window);
        self.jump(frame.pc)
    }

    /// Returns any number of values, from a routine or from the program.
    pub(crate) fn return_values(&mut self, from: Reg) -> Flow {
        let values = self.get(from);
        let Some(frame) = self.frames.pop() else {
            return Err(End::Values(values));
        };
        self.pc = frame.pc as usize - 1;
        self.check_count(&values, self.detail(self.pc).and_then(|call| call.expected))?;
        self.set_all(Reg::FIRST, [values]);
        self.stack.window().leave(frame.window);
        self.jump(frame.pc)
    }
}
