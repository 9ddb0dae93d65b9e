//! The inner loop's place in the code.
//!
//! A fetch has no bounds check, so the dispatch is one block.
//!
//! Invariant: `next` points at an instruction of `ops` whenever it is read. It holds because each
//! jump is checked, `ops` ends in [`Op::Stuck`], and nothing is read after that.
#![allow(unsafe_code)]

use crate::bytecode::Op;

pub(super) struct Cursor<'a> {
    ops: &'a [Op],
    next: *const Op,
}

impl<'a> Cursor<'a> {
    /// # Safety
    /// Once [`Self::fetch`] has given [`Op::Stuck`], neither it nor [`Self::peek`] is called again.
    #[inline(always)]
    pub(super) unsafe fn new(ops: &'a [Op], start: usize) -> Self {
        assert!(matches!(ops, [.., Op::Stuck]));
        let next = ops.as_ptr();
        let mut cursor = Self { ops, next };
        cursor.jump(start);
        cursor
    }

    #[inline(always)]
    pub(super) fn peek(&self) -> &'a Op {
        // SAFETY: it is one of `ops`, by the invariant.
        unsafe { &*self.next }
    }

    #[inline(always)]
    pub(super) fn fetch(&mut self) -> &'a Op {
        let op = self.peek();
        self.next = self.next.wrapping_add(1);
        op
    }

    #[inline(always)]
    pub(super) fn jump(&mut self, target: usize) {
        assert!(target < self.ops.len());
        self.next = self.ops.as_ptr().wrapping_add(target);
    }

    /// The address of the next instruction.
    #[inline(always)]
    pub(super) fn position(&self) -> usize {
        (self.next.addr() - self.ops.as_ptr().addr()) / size_of::<Op>()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cursor(ops: &[Op], start: usize) -> Cursor<'_> {
        // SAFETY: no test reads on after `Stuck`.
        unsafe { Cursor::new(ops, start) }
    }

    #[test]
    fn instructions_come_in_order_from_where_the_last_jump_led() {
        let ops = [Op::Native, Op::Jump { target: 0 }, Op::Stuck];
        let mut cursor = cursor(&ops, 1);
        assert!(matches!(cursor.fetch(), Op::Jump { .. }));
        cursor.jump(0);
        assert!(matches!(cursor.peek(), Op::Native));
        let all = [(); 3].map(|()| cursor.fetch());
        assert!(matches!(all, [Op::Native, Op::Jump { .. }, Op::Stuck]));
        assert_eq!(cursor.position(), 3);
    }

    #[test]
    #[should_panic(expected = "Op::Stuck")]
    fn code_without_an_end_is_refused() {
        cursor(&[Op::Stuck, Op::Native], 0);
    }

    #[test]
    #[should_panic(expected = "target <")]
    fn a_jump_out_of_the_code_is_refused() {
        cursor(&[Op::Stuck], 0).jump(1);
    }
}
