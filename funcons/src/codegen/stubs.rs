//! The small routines that the machine calls by itself.

use super::assembler::{Assembler, Label};
use crate::bytecode::{Detail, Op};
use crate::ir::{Count, Expr, Program, Site, Statement};
use crate::registry::Facts;

pub(super) fn generate(asm: &mut Assembler, program: &Program) {
    let site = Site {
        name: "apply".into(),
        span: None,
        program_span: None,
    };
    let start = |asm: &mut Assembler, parameters: u32| -> Label {
        let entry = asm.label();
        asm.place(entry);
        asm.top = parameters + 1;
        entry
    };
    for count in asm.code.stubs.partial.len() as u32..=widest_call(&program.body) as u32 {
        let entry = start(asm, count);
        asm.emit(Op::Saturate { count });
        let partial = asm.routine(entry, count as usize);
        asm.code.stubs.partial.push(partial);

        let entry = start(asm, count);
        let stepwise = asm.routine(entry, count as usize);
        asm.code.stubs.stepwise.push(stepwise);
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
    let arity = 1 + u32::from(program.facts.has(Facts::DYNAMIC_BINDINGS));
    let entry = start(asm, arity);
    let closure = asm.register(arity);
    asm.emit(Op::Reinstate { closure });
    asm.code.stubs.continuation = asm.routine(entry, arity as usize);
}

/// The most arguments that a function takes or a call passes. The machine's own calls pass two.
fn widest_call(body: &Expr) -> usize {
    let in_group = |statement: &Statement| match statement {
        Statement::Functions(group) => group.iter().map(|(_, one)| one.parameters.len()).max(),
        _ => None,
    };
    let widths = body.descendants().filter_map(|expr| match expr {
        Expr::Lambda(lambda) => Some(lambda.parameters.len()),
        Expr::Call(call) => Some(call.arguments.len()),
        Expr::Block(statements, _) => statements.iter().filter_map(in_group).max(),
        _ => None,
    });
    widths.fold(2, usize::max)
}
