//! How control passes from one thread to another.
//!
//! `multithread` is a loop that runs one thread at a time inside a delimiter. A thread gives way by
//! capturing its continuation up to there. It may do so after each effect, which yields every
//! interleaving that could be told from another. A program without threads has no such points.

use super::multithreading::scheduler;
use super::scheduler::Thread;
use crate::ir::{Convention, Delimiter, Expr};
use crate::lowering::{Application, Lowered, Lowering};
use crate::{Checked, Context, Fault, Funcon, Value};

/// What a thread gives the scheduler's loop when it has only given way.
const PARKED: Value = Value::UNASSIGNED;

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::form("%run-threads : =>null-type", "", run_threads),
        Funcon::form("%switch-point : =>null-type", "", |lowering, call| {
            lowering.switch_point(call.site).into()
        }),
        Funcon::effect(
            "%should-switch : =>booleans",
            "",
            |context: &mut Context| scheduler(context).should_switch(),
        ),
        Funcon::effect(
            "%nest-atomic(_:integers) : =>null-type",
            "",
            |context: &mut Context, change: i64| {
                scheduler(context).atomic_depth = scheduler(context)
                    .atomic_depth
                    .saturating_add_signed(change as i32);
            },
        ),
        // Fails on deadlock.
        Funcon::effect(
            "%choose-thread : =>booleans",
            "",
            |context: &mut Context| {
                let scheduler = scheduler(context);
                if scheduler.stepping.is_none() {
                    scheduler.update_stepping();
                }
                scheduler.running = scheduler.stepping;
                let (is_chosen, threads) = (scheduler.running.is_some(), scheduler.threads.len());
                if is_chosen || threads == 0 {
                    return Checked(Some(is_chosen));
                }
                context.entities.deadlocked_threads = threads;
                Checked(None)
            },
        ),
        Funcon::effect("%thread-body : =>values", "", |context: &mut Context| {
            running(context)
                .map(|thread| thread.body.clone())
                .ok_or(Fault::Stuck)
        }),
        Funcon::effect(
            "%park(_:values) : =>values",
            "",
            |context: &mut Context, continuation: Value| {
                if let Some((thread, [body])) =
                    running(context).map(|thread| (thread, continuation.fields()))
                {
                    thread.body = body.clone();
                }
                PARKED
            },
        ),
        Funcon::effect(
            "%thread-stopped(_:values) : =>null-type",
            "",
            |context: &mut Context, value: Value| {
                if let Some(id) = scheduler(context)
                    .running
                    .take()
                    .filter(|_| !value.is_identical(&PARKED))
                {
                    scheduler(context).terminate(id, Some(value));
                }
            },
        ),
        Funcon::effect(
            "%leave-threads : =>null-type",
            "",
            |context: &mut Context| scheduler(context).running = None,
        ),
    ]
}

fn running<'a>(context: &'a mut Context) -> Option<&'a mut Thread> {
    let scheduler = scheduler(context);
    scheduler.threads.get_mut(&scheduler.running?)
}

fn run_threads(lowering: &mut Lowering, call: &Application) -> Lowered {
    let site = call.site;
    let body = lowering.operation("%thread-body", [], site);
    let mut step = lowering.call(
        Convention::Enact,
        body,
        call.scope.optional_given(),
        true,
        call.scope,
        site,
    );
    if let Expr::Call(call) = &mut step {
        // Otherwise each switch would leave a frame in the thread's continuation.
        call.is_tail = true;
    }
    let outcome = lowering.delimited(Delimiter::Thread, step, call.scope, site);
    let parts = [
        lowering.operation("%choose-thread", [], site),
        lowering.operation("%thread-stopped", [outcome], site),
    ];
    Expr::Loop(Box::new(parts), site).into()
}
