//! The small routines that the machine calls by itself.

use super::assembler::{Assembler, Label};
use crate::compiler::ir::{Count, Site};
use crate::machine::code::{Detail, Op};
use crate::optimiser::MAX_ARITY;

pub(super) fn generate(asm: &mut Assembler, passes_bindings: bool) {
    let site = Site {
        name: "apply".into(),
        span: None,
    };
    let start = |asm: &mut Assembler, parameters: u32| -> Label {
        let entry = asm.label();
        asm.place(entry);
        asm.top = parameters + 1;
        entry
    };
    for count in 0..=MAX_ARITY as u32 {
        let entry = start(asm, count);
        asm.emit(Op::Saturate { count });
        asm.code.stubs.partial[count as usize] = asm.routine(entry, count as usize);

        asm.code.stubs.stepwise[count as usize] = start(asm, count);
        let (first, second, function, result) = (
            asm.register(0),
            asm.register(1),
            asm.register(count),
            asm.push(),
        );
        asm.copy(result, first);
        let detail = Detail {
            expected: Some((Count::One, site)),
            ..Detail::at(site)
        };
        asm.emit_with(
            Op::Apply {
                window: result,
                callee: function,
                count: 1,
            },
            detail,
        );
        asm.emit_with(
            Op::TailApply {
                window: second,
                callee: result,
                count: count.saturating_sub(1),
            },
            Detail::at(site),
        );
    }
    for count in 0..3 {
        asm.code.stubs.apply[count as usize] = start(asm, count);
        let op = Op::TailApply {
            window: asm.register(0),
            callee: asm.register(count),
            count,
        };
        asm.emit_with(op, Detail::at(site));
    }
    let arity = 1 + u32::from(passes_bindings);
    let entry = start(asm, arity);
    let closure = asm.register(arity);
    asm.emit(Op::Reinstate { closure });
    asm.code.stubs.continuation = asm.routine(entry, arity as usize);
}
