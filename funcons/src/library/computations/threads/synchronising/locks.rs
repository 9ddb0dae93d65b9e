//! Locks. A request that cannot be granted fails; its `…-else-wait` form queues the thread instead.

use super::Feature::{Count, Held, Holder, WaitingList};
use super::{Attempt, Features, Sync, ThreadId, counted_creator, creator, operation, require};
use crate::{Context, Fault, Funcon, Value};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::effect(
            "is-exclusive-lock-holder(_:syncs) : =>booleans",
            "Tests whether this thread holds a lock, and fails if none does.",
            |context: &mut Context, features: Features| Sync { context, features }.is_holder(),
        )
        .fallible(),
        creator(
            "spin-lock-create",
            "Makes a lock without a queue.",
            &[Held, Holder],
        ),
        operation(
            "spin-lock-sync",
            "Takes a lock, and fails if it is held.",
            |lock| lock.acquire(),
        ),
        operation(
            "spin-lock-release",
            "Frees a lock, and fails unless this thread holds it.",
            |lock| require(lock.is_holder()?).and_then(|()| lock.free()),
        ),
        creator(
            "exclusive-lock-create",
            "Makes a lock that one thread at a time can hold.",
            &[WaitingList, Held, Holder],
        ),
        operation(
            "exclusive-lock-sync",
            "Takes a lock, and fails if it is held.",
            |lock| lock.acquire(),
        ),
        operation(
            "exclusive-lock-sync-else-wait",
            "Takes a lock, waiting for it if it is held.",
            |lock| lock.acquire_or_wait(),
        ),
        operation(
            "exclusive-lock-release",
            "Passes a lock to the thread that has waited longest, or frees it.",
            |lock| lock.release(),
        ),
        creator(
            "reentrant-lock-create",
            "Makes a lock that its holder can take again.",
            &[WaitingList, Held, Holder, Count],
        ),
        operation(
            "reentrant-lock-sync",
            "Takes a lock, or takes it again, and fails if another thread holds it.",
            |lock| lock.enter(),
        ),
        operation(
            "reentrant-lock-sync-else-wait",
            "As `reentrant-lock-sync`, waiting instead of failing.",
            |lock| lock.or_else(Sync::enter, Sync::wait),
        ),
        operation(
            "reentrant-lock-release",
            "Gives a lock up, however often it was taken.",
            |lock| lock.release_entirely(),
        ),
        operation(
            "reentrant-lock-exit",
            "Undoes one taking of a lock, and gives it up at the last.",
            |lock| {
                require(lock.is_holder()?)?;
                if lock.count_is(0)? {
                    lock.release_entirely()
                } else {
                    lock.count_by(-1)
                }
            },
        ),
        counted_creator(
            "semaphore-create",
            "Makes a lock that this many threads can hold at once.",
        ),
        operation(
            "semaphore-sync",
            "Takes a place in a semaphore, and fails if none is left.",
            |semaphore| semaphore.count_by(-1),
        ),
        operation(
            "semaphore-sync-else-wait",
            "Takes a place in a semaphore, waiting for one if need be.",
            |semaphore| semaphore.or_else(|semaphore| semaphore.count_by(-1), Sync::wait),
        ),
        operation(
            "semaphore-release",
            "Passes a place to the thread that has waited longest, or frees it.",
            |semaphore| match semaphore.dequeue()? {
                Some(thread) => semaphore.resume(&thread),
                None => semaphore.count_by(1),
            },
        ),
        creator(
            "rw-lock-create",
            "Makes a lock that one writer or any number of readers can hold.",
            &[WaitingList, Held, Count],
        ),
        operation(
            "rw-lock-sync-exclusive",
            "Takes a lock to write, and fails if anything holds it.",
            |lock| lock.write(),
        ),
        operation(
            "rw-lock-sync-shared",
            "Takes a lock to read, and fails if a writer holds it.",
            |lock| lock.read(),
        ),
        operation(
            "rw-lock-sync-exclusive-else-wait",
            "Takes a lock to write, waiting if need be.",
            |lock| lock.or_else(Sync::write, |lock| lock.wait_to(false)),
        ),
        operation(
            "rw-lock-sync-shared-else-wait",
            "Takes a lock to read, waiting if need be.",
            |lock| lock.or_else(Sync::read, |lock| lock.wait_to(true)),
        ),
        operation(
            "rw-lock-release-exclusive",
            "Ends writing, and lets the next writer or all readers in.",
            |lock| {
                require(lock.get(Held)?)?;
                lock.set(Held, false).and_then(|()| lock.admit())
            },
        ),
        operation(
            "rw-lock-release-shared",
            "Ends one reading, and after the last lets those who wait in.",
            |lock| {
                lock.count_by(-1)?;
                if lock.count_is(0)? {
                    lock.admit()
                } else {
                    Ok(())
                }
            },
        ),
    ]
}

impl Sync<'_, '_> {
    fn is_holder(&mut self) -> Attempt<bool> {
        Ok(self.current_thread()? == self.get::<ThreadId>(Holder)?)
    }

    fn acquire(&mut self) -> Attempt {
        require(!self.get::<bool>(Held)?)?;
        self.set(Held, true)?;
        let thread = self.current_thread()?;
        self.set(Holder, thread)
    }

    pub(super) fn acquire_or_wait(&mut self) -> Attempt {
        self.or_else(Self::acquire, Self::wait)
    }

    fn free(&mut self) -> Attempt {
        self.set(Held, false)?;
        let holder = self.variable(Holder)?;
        self.context
            .entities
            .store
            .write(holder.place(), Value::UNASSIGNED);
        Ok(())
    }

    pub(super) fn release(&mut self) -> Attempt {
        require(self.is_holder()?)?;
        let Some(next) = self.dequeue()? else {
            return self.free();
        };
        self.set(Holder, next.clone())
            .and_then(|()| self.resume(&next))
    }

    /// The count is the number of takings after the first.
    fn enter(&mut self) -> Attempt {
        if self.get(Held)? {
            return require(self.is_holder()?).and_then(|()| self.count_by(1));
        }
        self.acquire().and_then(|()| self.set(Count, 0))
    }

    fn release_entirely(&mut self) -> Attempt {
        self.release().and_then(|()| self.set(Count, 0))
    }

    /// The count is the number of readers.
    fn write(&mut self) -> Attempt {
        require(!self.get::<bool>(Held)? && self.count_is(0)?).and_then(|()| self.set(Held, true))
    }

    fn read(&mut self) -> Attempt {
        require(!self.get::<bool>(Held)?).and_then(|()| self.count_by(1))
    }

    fn wait_to(&mut self, read: bool) -> Attempt {
        self.wait_with(|thread| Value::tuple([thread, read.into()]))
    }

    /// Grants the oldest request; if that is to read, all others to read as well.
    fn admit(&mut self) -> Attempt {
        let reads = |request: &Value| request.fields().get(1) == Some(&Value::TRUE);
        let thread = |request: &Value| request.fields().first().cloned().ok_or(Fault::Stuck);
        let Some(oldest) = self.dequeue()? else {
            return Ok(());
        };
        if !reads(&oldest) {
            return self
                .resume(&thread(&oldest)?)
                .and_then(|()| self.set(Held, true));
        }
        let (readers, writers): (Vec<_>, Vec<_>) = self.waiting()?.into_iter().partition(reads);
        for reader in [&oldest].into_iter().chain(&readers) {
            self.resume(&thread(reader)?)
                .and_then(|()| self.count_by(1))?;
        }
        self.set(WaitingList, Value::list(writers))
    }
}

#[cfg(test)]
mod tests {
    use super::super::tests::with_sync;
    use crate::library::testing::check;

    /// Lets every other thread run until it waits.
    const PAUSE: &str = "thread-join thread-activate thread-joinable thunk closure null";

    #[test]
    fn an_exclusive_lock_goes_to_those_who_wait_in_order() {
        let waiter = |number| {
            format!("exclusive-lock-sync-else-wait S, print {number}, exclusive-lock-release S")
        };
        let main = format!(
            "exclusive-lock-sync S, {PAUSE}, print is-exclusive-lock-holder S, exclusive-lock-release S"
        );
        check(&[
            (
                &with_sync("exclusive-lock-create", &[&waiter(1), &waiter(2)], &main),
                "true; 1; 2; null-value",
            ),
            (
                &with_sync("exclusive-lock-create", &[], "exclusive-lock-release S"),
                "failed",
            ),
            (
                &with_sync(
                    "exclusive-lock-create",
                    &[],
                    "exclusive-lock-sync S, exclusive-lock-sync-else-wait S",
                ),
                "failed",
            ),
            (
                &with_sync(
                    "spin-lock-create",
                    &[],
                    "spin-lock-sync S, else(spin-lock-sync S, print 0), spin-lock-release S, spin-lock-sync S",
                ),
                "0; null-value",
            ),
        ]);
    }

    #[test]
    fn a_reentrant_lock_is_free_after_as_many_exits_as_entries() {
        let main = |leave: &str| {
            format!(
                "reentrant-lock-sync S, reentrant-lock-sync S, {PAUSE}, {leave} S, {PAUSE}, print 0"
            )
        };
        let waiter = ["reentrant-lock-sync-else-wait S, print 1"];
        check(&[
            (
                &with_sync(
                    "reentrant-lock-create",
                    &waiter,
                    &format!("{}, reentrant-lock-exit S", main("reentrant-lock-exit")),
                ),
                "0; 1; null-value",
            ),
            (
                &with_sync(
                    "reentrant-lock-create",
                    &waiter,
                    &main("reentrant-lock-release"),
                ),
                "1; 0; null-value",
            ),
        ]);
    }

    #[test]
    fn a_semaphore_admits_its_number() {
        let main = format!(
            "semaphore-sync S, semaphore-sync S, else(semaphore-sync S, print 0), {PAUSE}, print 1, semaphore-release S"
        );
        check(&[
            (
                &with_sync(
                    "semaphore-create 2",
                    &["semaphore-sync-else-wait S, print 2"],
                    &main,
                ),
                "0; 1; 2; null-value",
            ),
            ("semaphore-create 0", "stuck semaphore-create"),
        ]);
    }

    #[test]
    fn all_waiting_readers_enter_together() {
        let reader = |number| {
            format!("rw-lock-sync-shared-else-wait S, print {number}, rw-lock-release-shared S")
        };
        let writer =
            "rw-lock-sync-exclusive-else-wait S, print 2, else(rw-lock-sync-shared S, print 4)";
        let main = format!("rw-lock-sync-exclusive S, {PAUSE}, rw-lock-release-exclusive S");
        check(&[(
            &with_sync("rw-lock-create", &[&reader(1), writer, &reader(3)], &main),
            "1; 3; 2; 4; null-value",
        )]);
    }
}
