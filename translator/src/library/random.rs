//! The generator behind `Random`: SplitMix64, so its sequences are not OCaml's.

use std::hash::{BuildHasher, RandomState};

use funcons::{Context, Fault, Value};

use super::bytes::Bytes;
use super::primitives::Table;
use crate::runtime::sized::SizedInteger;

#[derive(Clone, Default)]
struct Generator(u64);

impl Generator {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let bits = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^ (bits >> 31)
    }

    /// Draws again after any draw from the incomplete last run of `bound` numbers.
    fn below(&mut self, bound: u64) -> u64 {
        loop {
            let bits = self.next();
            if (bits - bits % bound).checked_add(bound - 1).is_some() {
                return bits % bound;
            }
        }
    }
}

pub(super) fn define(table: &mut Table) {
    table.effect(
        "Random._below : int -> int",
        "random-below",
        "A pseudo-random natural number below a positive bound.",
        |context: &mut Context, bound: i64| {
            context.state::<Generator>().below(bound.max(1) as u64) as i64
        },
    );
    table.effect(
        "Random._sized_below : 'a -> 'a",
        "random-sized-below",
        "A pseudo-random `int32`, `int64` or `nativeint` from 0 to below a positive bound.",
        |context: &mut Context, bound: SizedInteger| {
            let number = context.state::<Generator>().below(bound.unsigned().max(1));
            bound.width.wrap(number as i64)
        },
    );
    table.effect(
        "Random._swap : bytes -> unit",
        "random-swap",
        "Exchanges the state of the pseudo-random numbers with the one in these eight bytes.",
        swap,
    );
    table.effect(
        "Random.init : int -> unit",
        "random-init",
        "Restarts the pseudo-random numbers from a seed.",
        |context: &mut Context, seed: i64| context.state::<Generator>().0 = seed as u64,
    );
    table.effect(
        "Random.self_init : unit -> unit",
        "random-self-init",
        "Restarts the pseudo-random numbers from a seed that differs in each run.",
        |context: &mut Context, _: Value| {
            context.state::<Generator>().0 = RandomState::new().hash_one(());
        },
    );
}

fn swap(context: &mut Context, saved: Bytes) -> Result<(), Fault> {
    let next = saved.read(|bytes| bytes.first_chunk().copied())?;
    let next = u64::from_le_bytes(next.ok_or(Fault::Stuck)?);
    let last = std::mem::replace(&mut context.state::<Generator>().0, next);
    saved.write(context, 0, &last.to_le_bytes())
}
