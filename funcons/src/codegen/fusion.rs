//! Fuses the commonest pairs of instructions, to save a dispatch.
//!
//! Only the first of a pair is replaced. The second stays, so it can still be jumped to and defer.

use crate::bytecode::Op;
use crate::terms::value::Kind;

pub(super) fn fuse(ops: &mut [Op]) {
    // Backwards, so that no pair's second instruction is replaced after the pair is made.
    for second in (1..ops.len()).rev() {
        ops[second - 1] = match (ops[second - 1], ops[second]) {
            (Op::Move { to, from }, Op::Move { .. }) => Op::MoveThenMove { to, from },
            (Op::Move { to, from }, Op::Loop { .. }) => Op::MoveThenLoop { to, from },
            (Op::Move { to, from }, Op::Call { .. }) => Op::MoveThenCall { to, from },
            (Op::Move { to, from }, Op::Apply { .. }) => Op::MoveThenApply { to, from },
            (Op::Load { to, index }, Op::Return { .. }) => Op::LoadThenReturn { to, index },
            (Op::Select { to, from, cache }, Op::Assigned { .. }) => {
                Op::SelectThenAssigned { to, from, cache }
            }
            (Op::AddConstant { to, a, b }, Op::Loop { .. }) => Op::AddConstantThenLoop { to, a, b },
            (Op::AddConstant { to, a, b }, Op::Call { .. }) => Op::AddConstantThenCall { to, a, b },
            (Op::Load { to, index }, Op::Assigned { .. }) => Op::LoadThenAssigned { to, index },
            (Op::Build { to, tag, first }, Op::Apply { .. }) => {
                Op::BuildThenApply { to, tag, first }
            }
            (
                Op::Part { to, from, number },
                Op::Checked { a, .. } | Op::CheckedOrJump { a, .. },
            ) if a == to => Op::PartThenChecked { to, from, number },
            (
                Op::Lookup { to, from, cache },
                Op::Checked { a, .. } | Op::CheckedOrJump { a, .. },
            ) if a == to => Op::LookupThenChecked { to, from, cache },
            (Op::Lookup { to, from, cache }, Op::FollowIfLink { .. }) => {
                Op::LookupThenFollowIfLink { to, from, cache }
            }
            (Op::Unpack { to, from, tag }, _)
                if matches!(ops.get(second + 1), Some(Op::Jump { .. })) && tag.is(Kind::Tuple) =>
            {
                Op::UnpackThenJump { to, from, tag }
            }
            (Op::IsVariant { a, tag, target }, Op::Payload { .. }) => {
                Op::IsVariantThenPayload { a, tag, target }
            }
            (
                Op::ConstantPositionAssigned {
                    to,
                    vector,
                    position,
                },
                Op::ConstantPositionAssigned { .. },
            ) if second < 2 || !matches!(ops[second - 2], Op::ConstantPositionAssigned { .. }) => {
                Op::PositionThenPositions {
                    to,
                    vector,
                    position,
                }
            }
            (first, _) => first,
        };
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bytecode::Reg;

    #[test]
    fn the_second_of_a_pair_is_never_the_first_of_another() {
        let (to, from) = (Reg::FIRST, Reg::FIRST);
        let mut ops = [Op::Move { to, from }; 4];
        ops[3] = Op::Loop { target: 0 };
        fuse(&mut ops);
        assert!(matches!(
            ops,
            [
                Op::MoveThenMove { .. },
                Op::Move { .. },
                Op::MoveThenLoop { .. },
                Op::Loop { .. }
            ]
        ));
    }
}
