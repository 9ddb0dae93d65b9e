//! Replaces the guards and views that cost more than they need, before the tree is made.

use crate::ir::{Expr, Folder, Match, Pattern, Site, Test};
use crate::registry::Builtin;
use crate::terms::value::{Bounds, Sorts};
use crate::{Registry, Symbol};

pub(super) fn introduce(matching: &mut Match, registry: &Registry) {
    let computations = &mut matching.computations;
    if computations.is_empty() {
        return;
    }
    for case in &mut matching.cases {
        case.pattern.for_each_mut(&mut |pattern| match pattern {
            // As a test, it is asked once for all cases, and does not keep theirs from one switch.
            &mut Pattern::Guard {
                subject,
                computation,
                expected: true,
                site,
            } if let Some((&Expr::Variable(tested), value_type)) =
                computations[computation].as_type_test()
                && tested == subject
                && registry.bounds(value_type) == Bounds::exactly(Sorts::DATATYPES) =>
            {
                computations[computation] = Expr::NULL;
                *pattern = Pattern::Shape(Test::Datatype, Vec::new(), site);
            }
            Pattern::Shape(test @ Test::Data(Symbol::VECTOR, _), parts, _)
                if parts.iter().all(|part| {
                    matches!(part, Pattern::Any) || read(part, computations).is_some()
                }) =>
            {
                *test = Test::Length(parts.len());
                read_in_place(parts, computations, registry);
            }
            _ => {}
        });
    }
}

/// The site, if the pattern is a view that reads a variable.
fn read(pattern: &Pattern, computations: &[Expr]) -> Option<Site> {
    let &Pattern::View {
        subject,
        computation,
        ..
    } = pattern
    else {
        return None;
    };
    match &computations[computation] {
        Expr::Operation(funcon, operands, site)
            if funcon.builtin == Some(Builtin::Assigned)
                && matches!(operands[..], [Expr::Variable(read)] if read == subject) =>
        {
            Some(*site)
        }
        _ => None,
    }
}

/// Makes each view of an element read it from the vector, in which it need not be a value apart.
fn read_in_place(parts: &[Pattern], computations: &mut [Expr], registry: &Registry) {
    let mut folder = Folder::new(registry);
    for (part, position) in parts.iter().zip(1_usize..) {
        if let (
            Some(site),
            &Pattern::View {
                subject,
                computation,
                ..
            },
        ) = (read(part, computations), part)
        {
            let operands = [Expr::Constant(position.into()), Expr::Variable(subject)];
            computations[computation] = folder.named("%element-assigned", operands, site);
        }
    }
}
