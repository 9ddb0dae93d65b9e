//! The Rust functions that machine code calls. Each takes and gives whole words.
//!
//! The callers' frames are still on the processor's stack, so nothing here raises or reports:
//! that waits in [`Bridge::pending`] until machine code has left. No panic passes through it either.

use std::any::Any;
use std::mem::ManuallyDrop;
use std::panic::{AssertUnwindSafe, catch_unwind};

use rustc_hash::FxHashMap;

use super::shared::{ARGUMENTS, Cause, Exit, NAMES, NO_EXIT, Shared};
use crate::bytecode::{Address, Detail};
use crate::ir::Reason;
use crate::machine::{Alarm, Frame, IS_EAGER, Pause, Run, plainly_equal, scalar_order};
use crate::registry::Shortcut;
use crate::terms::value::Sorts;
use crate::{Fault, Value};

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
    /// End the instruction at this address with what its funcon gave.
    Result(Address, Result<Value, Fault>),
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

    /// The funcon's value, if that is all there is to its result.
    #[inline(always)]
    fn accept(
        &mut self,
        pc: usize,
        detail: &Detail,
        result: Result<Value, Fault>,
    ) -> Option<Value> {
        let has_fuel = !self.run.has_memory_grown();
        self.shared
            .fuel_mask
            .set(u64::from(has_fuel).wrapping_neg());
        let is_expected = |value| detail.expected.is_none_or(|(count, _)| count.admits(value));
        if result.as_ref().is_ok_and(is_expected) {
            return result.ok();
        }
        self.pending = Some(Pending::Result(pc as Address, result));
        None
    }
}

/// Applies the funcon of the instruction at `pc`. Gives its result, or 0 to leave.
pub(super) extern "C" fn apply(
    bridge: &mut Bridge,
    pc: usize,
    arguments: &[Value; ARGUMENTS],
    count: usize,
) -> u64 {
    bridge
        .shielded(None, |bridge| {
            let detail = bridge.run.detail(pc)?;
            let result =
                (detail.funcon.as_ref()?).call(&mut bridge.run.context, &arguments[..count]);
            let value = bridge.accept(pc, detail, result)?;
            Some(bridge.run.stack.lend(value))
        })
        .unwrap_or(0)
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
                    let value = bridge.accept(pc, detail, result)?;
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
        bridge.shared.limit.set(run.stack.addresses()[1]);
        fuel as i64 - 1
    })
}

/// Records a call that is leaving: its window is in the upper half of `call`, and its `pc` below.
pub(super) extern "C" fn record_call(bridge: &mut Bridge, call: u64) {
    let (pc, window) = (call as Address, (call >> 32) as u32);
    bridge.trail.push(Frame { pc, window });
}

/// If machine code is leaving with a reason for the instruction at `pc` to handle, this stops it.
///
/// Gives the handler's address, with its value in [`Shared::exception`]; or else 0.
pub(super) extern "C" fn catch(bridge: &mut Bridge, pc: usize, exception: Lent) -> usize {
    let code = bridge.run.code;
    let (start, reason, value) = match &bridge.pending {
        Some(Pending::Result(start, Err(Fault::Failed))) => (*start, Reason::Failed, &Value::NULL),
        Some(Pending::Result(start, Err(Fault::Thrown(value) | Fault::Rethrown(value)))) => {
            (*start, Reason::Thrown, value)
        }
        Some(_) => return 0,
        None => match bridge.exits.get(bridge.shared.exit.get() as usize) {
            Some(&Exit {
                pc,
                cause: Cause::Raise(reason),
                ..
            }) => (pc, reason, &*exception),
            _ => return 0,
        },
    };
    let is_here = bridge.shared.exit.get() == NO_EXIT;
    let calls = bridge.trail.iter().map(|frame| frame.pc as usize - 1);
    let passed = (!is_here)
        .then_some(start as usize)
        .into_iter()
        .chain(calls);
    let is_handled_sooner = passed.clone().any(|pc| code.handler(pc, reason).is_some());
    let Some(handler) = code.handler(pc, reason).filter(|_| !is_handled_sooner) else {
        return 0;
    };
    if reason == Reason::Thrown {
        let throws = &mut bridge.run.context.entities.throws;
        let is_rethrown = matches!(
            bridge.pending,
            Some(Pending::Result(_, Err(Fault::Rethrown(_))))
        );
        let earlier = is_rethrown.then(|| throws.origin(value)).flatten();
        let nearest = || passed.chain([pc]).find(|&pc| code.span(pc).is_some());
        throws.note(value, earlier.or_else(|| Some(nearest()? as Address)));
    }
    let value = match handler.reason {
        Reason::Any => reason.with(value.clone()),
        _ => value.clone(),
    };
    bridge.shared.exception.set(bridge.run.stack.lend(value));
    bridge.pending = None;
    bridge.trail.clear();
    handler.target as usize
}

pub(super) extern "C" fn note_throw(bridge: &mut Bridge, exception: Lent, pc: usize) {
    (bridge.run.context.entities.throws).note(&exception, Some(pc as Address));
}

pub(super) extern "C" fn extend_lane(bridge: &mut Bridge, words: usize) {
    bridge.run.stack.nursery().extend(words);
}

pub(super) extern "C" fn watch(bridge: &mut Bridge, cells: Lent, content: Lent) {
    (bridge.run.context.entities.store.suspects()).note(&cells, &content);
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
