//! Barriers, conditions and rendezvous: syncs that threads wait at, but do not hold.

use super::Feature::{Count, WaitingList};
use super::{Attempt, Features, Sync, counted_creator, creator, operation, require};
use crate::library::arguments::Ground;
use crate::{Context, Fault, Funcon, Value};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        counted_creator(
            "barrier-create",
            "Makes a barrier that opens when this many threads have come.",
        ),
        operation(
            "barrier-sync",
            "Passes a barrier that is open or needs just this thread, and otherwise fails.",
            |barrier| barrier.pass(),
        ),
        operation(
            "barrier-sync-else-wait",
            "Passes a barrier, waiting for it to open.",
            |barrier| {
                barrier.or_else(Sync::pass, |barrier| {
                    barrier.wait().and_then(|()| barrier.count_by(-1))
                })
            },
        ),
        creator(
            "condition-create",
            "Makes a condition, at which threads wait to be notified.",
            &[WaitingList],
        ),
        operation("condition-wait", "Waits to be notified.", |condition| {
            condition.wait()
        }),
        Funcon::rewrite(
            "condition-wait-with-lock(C:syncs, L:syncs) : =>null-type",
            "Releases the lock L and waits at C in one step; once notified, takes L again.",
            "sequential(thread-atomic sequential(exclusive-lock-release L, condition-wait C), exclusive-lock-sync-else-wait L)",
        ),
        operation(
            "condition-notify-all",
            "Resumes every thread that waits.",
            |condition| condition.resume_all(),
        ),
        operation(
            "condition-notify-first",
            "Resumes the thread that has waited longest, and fails if none waits.",
            |condition| {
                let thread = condition.dequeue()?.ok_or(Fault::Failed)?;
                condition.resume(&thread)
            },
        ),
        counted_creator(
            "rendezvous-create",
            "Makes a place where threads meet in pairs, whatever the number.",
        ),
        Funcon::effect(
            "rendezvous-sync(_:syncs, _:ground-values) : =>null-type",
            "Meets the first thread that waits with the same value, and fails if none does.",
            |context: &mut Context, features: Features, Ground(key)| {
                Sync { context, features }.meet(&key)
            },
        )
        .fallible(),
        Funcon::effect(
            "rendezvous-sync-else-wait(_:syncs, _:ground-values) : =>null-type",
            "Meets a thread that comes with the same value, waiting for one if need be.",
            |context: &mut Context, features: Features, Ground(key)| {
                Sync { context, features }.or_else(
                    |place| place.meet(&key),
                    |place| place.wait_with(|thread| Value::tuple([key.clone(), thread])),
                )
            },
        )
        .fallible(),
    ]
}

impl Sync<'_, '_> {
    /// The count is the number of threads still to come.
    fn pass(&mut self) -> Attempt {
        if self.count_is(0)? {
            return Ok(());
        }
        require(self.count_is(1)?)?;
        self.set(Count, 0).and_then(|()| self.resume_all())
    }

    fn meet(&mut self, key: &Value) -> Attempt {
        let mut waiting = self.waiting()?;
        let position = waiting
            .iter()
            .position(|request| request.fields().first() == Some(key));
        let request = waiting.remove(position.ok_or(Fault::Failed)?);
        self.set(WaitingList, Value::list(waiting))?;
        self.resume(request.fields().get(1).ok_or(Fault::Stuck)?)
    }
}

#[cfg(test)]
mod tests {
    use super::super::tests::with_sync;
    use crate::library::testing::check;

    #[test]
    fn a_barrier_opens_for_the_last_thread_and_stays_open() {
        let others = [
            "print 2, barrier-sync-else-wait S, print 5",
            "print 3, barrier-sync S, barrier-sync S",
        ];
        let main = "else(barrier-sync S, print 1), barrier-sync-else-wait S, print 4";
        check(&[(
            &with_sync("barrier-create 3", &others, main),
            "1; 2; 3; 4; 5; null-value",
        )]);
    }

    #[test]
    fn a_condition_resumes_one_thread_or_all() {
        let others = |notify| ["condition-wait S, print 2", notify];
        check(&[
            (
                &with_sync(
                    "condition-create",
                    &others("condition-notify-all S"),
                    "condition-wait S, print 1",
                ),
                "1; 2; null-value",
            ),
            (
                &with_sync(
                    "condition-create",
                    &others("condition-notify-first S"),
                    "condition-wait S, print 1",
                ),
                "1; failed",
            ),
            (
                &with_sync("condition-create", &[], "condition-notify-first S"),
                "failed",
            ),
        ]);
    }

    #[test]
    fn waiting_with_a_lock_frees_it_meanwhile() {
        let notifier = r#"exclusive-lock-sync bound "l", condition-notify-all S, print 1, exclusive-lock-release bound "l""#;
        let main = r#"exclusive-lock-sync bound "l", condition-wait-with-lock(S, bound "l"), is-exclusive-lock-holder bound "l""#;
        check(&[(
            &format!(
                r#"scope(bind("l", exclusive-lock-create), {})"#,
                with_sync("condition-create", &[notifier], main)
            ),
            "1; true",
        )]);
    }

    #[test]
    fn a_rendezvous_needs_the_same_value() {
        let other = ["else(rendezvous-sync(S, 2), print 1), rendezvous-sync(S, 1)"];
        check(&[(
            &with_sync(
                "rendezvous-create 2",
                &other,
                "rendezvous-sync-else-wait(S, 1), print 2",
            ),
            "1; 2; null-value",
        )]);
    }
}
