//! Abrupt termination. Handlers cost nothing until then: they are found in tables, by address.

use super::run::{Flow, Run};
use crate::bytecode::Address;
use crate::ir::Reason;
use crate::{ErrorKind, Symbol, Value};

/// Each reason with its constructor, and whether that takes a value.
const CONSTRUCTORS: [(Reason, Symbol, usize); 5] = [
    (Reason::Failed, Symbol::FAILED, 0),
    (Reason::Thrown, Symbol::THROWN, 1),
    (Reason::Returned, Symbol::RETURNED, 1),
    (Reason::Broken, Symbol::BROKEN, 0),
    (Reason::Continued, Symbol::CONTINUED, 0),
];

impl Reason {
    /// The reason that a value of the `abrupted` entity is, and what it carries.
    pub(crate) fn of(value: Value) -> (Self, Value) {
        let carried = |&(reason, name, count): &(Self, Symbol, usize)| {
            let fields = value
                .data_fields(name)
                .filter(|fields| fields.len() == count)?;
            Some((reason, fields.first().cloned().unwrap_or(Value::NULL)))
        };
        CONSTRUCTORS
            .iter()
            .find_map(carried)
            .unwrap_or((Self::Any, value))
    }

    /// The inverse of [`Reason::of`].
    pub(crate) fn with(self, carried: Value) -> Value {
        match CONSTRUCTORS.iter().find(|(reason, ..)| *reason == self) {
            Some(&(_, name, count)) => Value::constructed(name, &[carried][..count]),
            None => carried,
        }
    }
}

impl Run<'_> {
    pub(super) fn raise(&mut self, reason: Reason, value: Value) -> Flow {
        match reason {
            // Whatever handles every reason, as a trace does, passes an exception on in this way.
            Reason::Any => match Reason::of(value) {
                (Reason::Thrown, exception) => self.rethrow(exception),
                (reason, value) => self.unwind(reason, value, None),
            },
            _ => self.unwind(reason, value, None),
        }
    }

    pub(super) fn rethrow(&mut self, exception: Value) -> Flow {
        let origin = self.context.entities.throws.origin(&exception);
        self.unwind(Reason::Thrown, exception, origin)
    }

    /// Without an `origin`, that is the first instruction on the way that has a position.
    #[inline]
    fn unwind(&mut self, reason: Reason, value: Value, mut origin: Option<Address>) -> Flow {
        let (mut pc, mut base, mut depth) = (self.pc, self.stack.base(), self.frames.len());
        let handler = loop {
            origin = origin.or_else(|| self.code.span(pc).map(|_| pc as Address));
            if let Some(handler) = self.code.handler(pc, reason) {
                break handler;
            }
            let Some(frame) = self.frames[..depth].last() else {
                return Err(self.error(ErrorKind::Abrupt(reason.with(value))));
            };
            (pc, base, depth) = (
                frame.pc as usize - 1,
                base - frame.window as usize,
                depth - 1,
            );
        };
        if reason == Reason::Thrown {
            self.context.entities.throws.note(&value, origin);
        }
        self.frames.truncate(depth);
        self.stack.set_base(base);
        if let Some(register) = handler.register {
            self.stack.window().set(
                register,
                if handler.reason == Reason::Any {
                    reason.with(value)
                } else {
                    value
                },
            );
        }
        self.jump(handler.target)
    }
}
