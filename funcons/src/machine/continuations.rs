//! Delimited continuations, as copies of the top of the stack.
//! Each can be put back any number of times.

use super::run::{Flow, Frame, Run};
use crate::bytecode::Reg;
use crate::ir::{Delimiter, Site};
use crate::terms::value::{Kind, Origin, Tag};
use crate::{Symbol, Term, Value};

impl Run<'_> {
    /// Takes the stack above the nearest delimiter off, and applies `function` to it there.
    pub(super) fn capture(&mut self, wanted: Delimiter, function: Reg, site: Site) -> Flow {
        let function = self.get(function);
        let delimiter = |(index, frame): (usize, &Frame)| {
            let (delimiter, kept) = self.detail(frame.pc as usize - 1)?.delimits?;
            (delimiter == wanted).then_some((index, kept))
        };
        let found = self.frames.iter().enumerate().rev().find_map(delimiter);
        let Some((index, kept)) = found.filter(|_| function.tag().is(Kind::Function)) else {
            let explanation = found
                .is_none()
                .then(|| "there is no enclosing `delimit-current-continuation`".into());
            return Err(self.stuck(site, &[function], explanation));
        };
        let mut frames = self.frames.split_off(index + 1);
        let top = self.stack.base() + self.code.surroundings[self.pc].live as usize;
        let base = self.stack.base()
            - frames
                .iter()
                .map(|frame| frame.window as usize)
                .sum::<usize>();
        frames.push(Frame {
            pc: self.pc as u32 + 1,
            window: 0,
        });
        let packed = frames.iter().map(|frame| {
            Value::tuple([frame.pc, frame.window].map(|number| Value::wrapping(number.into())))
        });
        let origin = Origin {
            term: Term::apply("closure", [Term::name("hole")]),
            next: None,
        };
        let fields = [
            origin.into(),
            Value::tuple(packed),
            Value::tuple(self.stack.values(base..top).iter().cloned()),
        ];
        let abstraction = Value::block(
            Tag::new(Kind::Abstraction, self.code.stubs.continuation),
            fields,
        );

        let mut arguments = vec![Value::constructed(Symbol::CONTINUATION, &[abstraction])];
        arguments.extend_from_slice(self.stack.values(base - kept as usize..base));
        arguments.push(function);
        self.stack.set_base(base);
        self.stack.restore(&arguments);
        self.jump(self.code.stubs.apply[arguments.len() - 1])
    }

    /// Puts a captured stack in the place of the current frame.
    pub(super) fn reinstate(&mut self, closure: Reg) -> Flow {
        let closure = self.get(closure);
        let part = |index: usize| closure.fields().get(index).map_or(&[][..], Value::fields);
        let number = |frame: &Value, index: usize| {
            frame
                .fields()
                .get(index)
                .and_then(Value::as_small_integer)
                .unwrap_or(0) as u32
        };
        let frames = part(1).iter().map(|frame| Frame {
            pc: number(frame, 0),
            window: number(frame, 1),
        });
        self.stack.restore(part(2));
        self.stack.set_base(
            self.stack.base()
                + frames
                    .clone()
                    .map(|frame| frame.window as usize)
                    .sum::<usize>(),
        );
        self.frames.extend(frames);
        let resumed = self.frames.pop().map_or(0, |frame| frame.pc);
        self.jump(resumed)
    }
}
