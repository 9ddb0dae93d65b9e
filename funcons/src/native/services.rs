//! The Rust functions that machine code calls. Each takes and gives whole words.
//!
//! The callers' frames are still on the processor's stack, so nothing here raises or reports:
//! that waits in [`Bridge::pending`] until machine code has left. No panic passes through it either.

use std::any::Any;
use std::mem::ManuallyDrop;
use std::panic::{AssertUnwindSafe, catch_unwind};

use rustc_hash::FxHashMap;

use super::shared::{ARGUMENTS, Exit, NAMES, NOWHERE, Shared};
use crate::bytecode::{Address, Detail, SearchTable};
use crate::ir::Reason;
use crate::machine::{Alarm, Frame, IS_EAGER, Pause, Run, plainly_equal, scalar_order};
use crate::registry::Shortcut;
use crate::terms::value::Sorts;
use crate::terms::value::nursery;
use crate::{Fault, Funcon, Value};

/// Calls and loop iterations between polls.
const STEPS_PER_POLL: usize = if IS_EAGER { 1 } else { 1000 };
/// What [`poll`] gives when machine code must leave.
const NO_FUEL: i64 = -1;
/// What a comparison gives when the funcon must decide.
pub(super) const UNDECIDED: i64 = 2;

/// A word whose value machine code lends.
type Lent = ManuallyDrop<Value>;

/// What is to be done once machine code has left.
pub(super) enum Pending {
    /// End the current instruction with what its funcon gave.
    Result(Result<Value, Fault>),
    Alarm(Alarm),
    Poll,
    Panic(Box<dyn Any + Send>),
}

/// A run, with what the services keep beside it. It does not move, as machine code has its address.
pub(super) struct Bridge<'r, 'a> {
    pub(super) run: &'r mut Run<'a>,
    pub(super) shared: &'r Shared,
    pub(super) exits: Vec<Exit>,
    pub(super) pending: Option<Pending>,
    /// The calls that have left, innermost first.
    pub(super) trail: Vec<Frame>,
    /// The lowest address of the processor's stack that machine code may use.
    pub(super) floor: usize,
    /// The most bytes of that stack that one call takes.
    pub(super) largest_frame: usize,
    /// Copies in bytes of interned strings, by their words.
    pub(super) names: FxHashMap<u64, Value>,
}

impl Bridge<'_, '_> {
    /// How many more calls fit on the processor's stack.
    #[inline(always)]
    pub(super) fn calls_that_fit(&self) -> usize {
        let here = 0_u8;
        (&raw const here).addr().saturating_sub(self.floor) / self.largest_frame
    }

    /// Gives `left` if `work` panics.
    #[inline(always)]
    fn shielded<R>(&mut self, left: R, work: impl FnOnce(&mut Self) -> R) -> R {
        catch_unwind(AssertUnwindSafe(|| work(self))).unwrap_or_else(|panic| {
            self.pending = Some(Pending::Panic(panic));
            left
        })
    }

    /// Tells machine code what a poll or the interpreter may have changed.
    #[inline(always)]
    pub(super) fn publish(&mut self) -> usize {
        let [frame, limit] = self.run.stack.addresses();
        self.shared.limit.set(limit);
        self.shared
            .era
            .set((self.run.housekeeping.releases + 1) << u32::BITS);
        frame
    }

    /// The funcon's value, if that is all there is to its result and memory can wait for a poll.
    #[inline(always)]
    fn accept(&mut self, pc: usize, result: Result<Value, Fault>) -> Option<Value> {
        let has_fuel = !self.run.has_memory_grown();
        self.shared
            .fuel_mask
            .set(u64::from(has_fuel).wrapping_neg());
        match result {
            Ok(value) if has_fuel && !value.is_sequence() => Some(value),
            _ => self.accept_unusual(pc, result),
        }
    }

    #[inline(never)]
    fn accept_unusual(&mut self, pc: usize, result: Result<Value, Fault>) -> Option<Value> {
        let (code, throws) = (self.run.code, &self.run.context.entities.throws);
        let is_expected = |value| {
            code.detail(pc)
                .and_then(|detail| detail.expected)
                .is_none_or(|(count, _)| count.admits(value))
        };
        let raised = match &result {
            Ok(value) if is_expected(value) && !self.run.is_release_overdue() => {
                return result.ok();
            }
            Err(Fault::Failed) => Some((Reason::Failed, Value::NULL, None)),
            Err(Fault::Thrown(value)) => Some((Reason::Thrown, value.clone(), None)),
            Err(Fault::Rethrown(value)) => {
                Some((Reason::Thrown, value.clone(), throws.origin(value)))
            }
            _ => None,
        };
        if let Some((reason, value, origin)) = raised {
            let origin = origin.or(code.span(pc).map(|_| pc as Address));
            self.shared.raised.set(reason.bit());
            self.shared.origin.set(origin.map_or(NOWHERE, u64::from));
            self.shared.exception.set(self.run.stack.lend(value));
        }
        self.pending = Some(Pending::Result(result));
        None
    }
}

/// Applies the funcon of the instruction at `pc`. Gives its result, or 0 to leave.
pub(super) extern "C" fn apply(
    bridge: &mut Bridge,
    funcon: &Funcon,
    pc: usize,
    arguments: &[Value; ARGUMENTS],
    count: usize,
) -> u64 {
    bridge.shielded(0, |bridge| {
        let result = funcon.call(&mut bridge.run.context, &arguments[..count]);
        bridge
            .accept(pc, result)
            .map_or(0, |value| bridge.run.stack.lend(value))
    })
}

/// Interprets the instruction at `pc`, which is no call. Gives the address of the next, or 0 to leave.
pub(super) extern "C" fn step(bridge: &mut Bridge, frame: usize, pc: usize) -> usize {
    bridge.shared.fuel_mask.set(u64::MAX);
    bridge
        .shielded(None, |bridge| {
            let run = &mut *bridge.run;
            run.stack.move_to(frame);
            run.pc = pc;
            match (run.interpret::<true>(), run.detail(pc)) {
                (Pause::Done, _) => {}
                (
                    Pause::Defer,
                    Some(
                        detail @ Detail {
                            funcon: Some(funcon),
                            ..
                        },
                    ),
                ) => {
                    let result = run.call_funcon(funcon, detail);
                    let value = bridge.accept(pc, result)?;
                    bridge.run.conclude(Ok(value), detail).ok()?;
                }
                // These have no effect but on registers, so the interpreter can try again for the error.
                (Pause::Defer, _) => run.deferred().ok()?,
                (Pause::Poll | Pause::Unshare(_), _) => return None,
            }
            Some(bridge.run.pc)
        })
        .unwrap_or(0)
}

/// Does the housekeeping, with `live` registers in the frame. Gives new fuel, or less than none.
pub(super) extern "C" fn poll(bridge: &mut Bridge, frame: usize, live: usize) -> i64 {
    bridge.shielded(NO_FUEL, |bridge| {
        let fuel = bridge.calls_that_fit().min(STEPS_PER_POLL);
        let run = &mut *bridge.run;
        run.stack.move_to(frame);
        run.fuel = 0;
        let outcome = match fuel > STEPS_PER_POLL / 8 && run.stack.can_grow_in_place() {
            true => run.refuel(fuel as u32).map_err(Pending::Alarm),
            false => Err(Pending::Poll),
        };
        if let Err(pending) = outcome {
            bridge.pending = Some(pending);
            return NO_FUEL;
        }
        run.tidy(live);
        bridge.publish();
        fuel as i64 - 1
    })
}

/// Records a call that is leaving: its window is in the upper half of `call`, and its `pc` below.
pub(super) extern "C" fn record_call(bridge: &mut Bridge, call: u64) {
    let (pc, window) = (call as Address, (call >> 32) as u32);
    bridge.trail.push(Frame { pc, window });
}

/// Ends the leaving that a handler of the instruction at `pc` stops.
pub(super) extern "C" fn caught(bridge: &mut Bridge, pc: usize, exception: Lent) {
    let Bridge {
        run, shared, trail, ..
    } = bridge;
    if shared.raised.take() == Reason::Thrown.bit() {
        let origin = Address::try_from(shared.origin.get()).ok().or_else(|| {
            let mut passed = trail
                .iter()
                .map(|frame| frame.pc - 1)
                .chain([pc as Address]);
            passed.find(|&pc| run.code.span(pc as usize).is_some())
        });
        run.context.entities.throws.note(&exception, origin);
    }
    trail.clear();
    if bridge.pending.is_some() {
        bridge.pending = None;
    }
}

/// The value that a handler of every reason gets.
pub(super) extern "C" fn reason(bridge: &mut Bridge, carried: Lent) -> u64 {
    use Reason::*;
    let is_raised = |reason: &Reason| reason.bit() == bridge.shared.raised.get();
    let reason = [Failed, Thrown, Returned, Broken, Continued]
        .into_iter()
        .find(is_raised);
    bridge
        .run
        .stack
        .lend(reason.unwrap_or(Any).with(Value::clone(&carried)))
}

pub(super) extern "C" fn note_throw(bridge: &mut Bridge, exception: Lent, pc: usize) {
    (bridge.run.context.entities.throws).note(&exception, Some(pc as Address));
}

pub(super) extern "C" fn extend_lane(_: &mut Bridge, words: usize) {
    nursery::with(|nursery| nursery.extend(words));
}

pub(super) extern "C" fn watch(bridge: &mut Bridge, cells: Lent, content: Lent) {
    (bridge.run.context.entities.store.suspects).note(&cells, &content);
}

pub(super) extern "C" fn box_float(bridge: &mut Bridge, bits: u64) -> u64 {
    bridge.run.stack.lend(f64::from_bits(bits).into())
}

/// A copy in bytes of an interned string, which lasts as long as the run; or 0 for any other value.
pub(super) extern "C" fn name_bytes(bridge: &mut Bridge, name: Lent) -> u64 {
    let Some(bytes) = name.as_bytes().filter(|_| !name.is_heap()) else {
        return 0;
    };
    let copy = bridge.names.entry(name.bits());
    let word = copy.or_insert_with(|| Value::from_bytes(bytes)).bits();
    bridge.shared.names[name.tag().label() as usize % NAMES].set([name.bits(), word]);
    word
}

pub(super) extern "C" fn order(a: Lent, b: Lent) -> i64 {
    scalar_order(&a, &b).map_or(UNDECIDED, |order| order as i64)
}

pub(super) extern "C" fn equal(a: Lent, b: Lent) -> i64 {
    plainly_equal(&a, &b).map_or(UNDECIDED, i64::from)
}

pub(super) extern "C" fn is_constant(value: Lent, constant: Lent) -> u64 {
    u64::from(*value == *constant)
}

/// The position of the value in the table, or -1.
pub(super) extern "C" fn search(table: &SearchTable, value: Lent) -> isize {
    table.position(&value).map_or(-1, |index| index as isize)
}

pub(super) extern "C" fn sorts(value: Lent) -> u64 {
    Sorts::of(&value).bits().into()
}

/// What the shortcut selects, or 0.
pub(super) extern "C" fn part(shortcut: &Shortcut, whole: Lent) -> u64 {
    shortcut.part(&whole).map_or(0, Value::bits)
}

/// What the shortcut computes, or 0.
pub(super) extern "C" fn shortcut(
    bridge: &mut Bridge,
    shortcut: &Shortcut,
    arguments: &[Value; ARGUMENTS],
    count: usize,
) -> u64 {
    let result = match (shortcut, &arguments[..count]) {
        (Shortcut::Unary(compute), [a]) => compute(a),
        (Shortcut::Binary(compute), [a, b]) => compute(a, b),
        (Shortcut::Any(compute), all) => compute(all),
        _ => None,
    };
    result.map_or(0, |value| bridge.run.stack.lend(value))
}
