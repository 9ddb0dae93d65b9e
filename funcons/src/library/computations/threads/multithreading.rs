//! Starting, scheduling and ending threads.

use super::scheduler::{Scheduler, Thread, ThreadId, thread_map};
use crate::library::arguments::built_by;
use crate::registry::Facts;
use crate::{Argument, Checked, Context, Fault, Funcon, Set, Value};

pub(super) fn funcons() -> Vec<Funcon> {
    [
        values(),
        entities(),
        activation(),
        execution(),
        termination(),
        scheduling(),
        super::switching::funcons(),
    ]
    .into_iter()
    .flatten()
    .collect()
}

pub(super) fn scheduler<'a>(context: &'a mut Context) -> &'a mut Scheduler {
    context.state()
}

fn values() -> Vec<Funcon> {
    vec![
        Funcon::value_type(
            "thread-ids",
            "The names of activated threads.",
            |_, value, _| ThreadId::from_value(value).is_some(),
        ),
        Funcon::constructor("thread-id(_:atoms) : thread-ids", "The name of a thread."),
        Funcon::value_type(
            "threads",
            "The computations that can be activated as threads.",
            |_, value, _| Thread::from_value(value).is_some(),
        ),
        Funcon::constructor(
            "thread(_:thunks(values), _:(lists(thread-ids))?) : threads",
            "A thunk, and the threads that wait for it if any may.",
        ),
        Funcon::rewrite(
            "thread-joinable(T:thunks(values)) : =>threads",
            "A thread that others can wait for.",
            "thread(T, [])",
        ),
        Funcon::rewrite(
            "thread-detached(T:thunks(values)) : =>threads",
            "A thread that nothing can wait for.",
            "thread(T)",
        ),
    ]
}

fn entities() -> Vec<Funcon> {
    vec![
        Funcon::mutable_entity(
            "thread-map(_:maps(thread-ids, threads))",
            "Holds the active and the suspended threads.",
            |context: &mut Context| thread_map(&scheduler(context).threads),
        ),
        Funcon::mutable_entity(
            "active-thread-set(_:sets(thread-ids))",
            "Holds the threads that are not suspended.",
            |context: &mut Context| {
                Set::from_iter(scheduler(context).active.iter().map(|&id| id.into()))
            },
        ),
        Funcon::mutable_entity(
            "thread-stepping(_:thread-ids?)",
            "Holds the thread that makes the next step.",
            |context: &mut Context| scheduler(context).stepping,
        ),
        Funcon::mutable_entity(
            "terminated-thread-map(_:maps(thread-ids, values))",
            "Holds the values of the joinable threads that have ended.",
            |context: &mut Context| thread_map(&scheduler(context).terminated),
        ),
        Funcon::mutable_entity(
            "thread-schedule(_:sets(ground-values))",
            "Holds the scheduling policy.",
            |context: &mut Context| scheduler(context).schedule.clone(),
        ),
    ]
}

fn activation() -> Vec<Funcon> {
    vec![
        Funcon::effect(
            "initialise-multithreading : =>null-type",
            "Forgets all threads, and the scheduling policy.",
            |context: &mut Context| {
                *scheduler(context) = Scheduler::new(context.entities.seed);
            },
        ),
        Funcon::rewrite(
            "multithread(X:=>values) : =>values",
            "Runs X as a thread until all threads end. Gives X's value, or the reason for an abrupt end: `failed` for deadlock.",
            "sequential(initialise-multithreading,
               give(thread-activate thread-joinable thunk closure X,
                 handle-abrupt(
                   finally(sequential(%run-threads(), thread-value given), %leave-threads()),
                   given)))",
        )
        .implying(Facts::THREADS),
        Funcon::effect(
            "thread-activate(_:threads) : =>thread-ids",
            "Starts a thread, and gives its name.",
            |context: &mut Context, thread: Thread| {
                let id = ThreadId(context.entities.store.fresh_atom());
                scheduler(context).threads.insert(id, thread);
                scheduler(context).active.insert(id);
                id
            },
        ),
        Funcon::effect(
            "thread-detach(_:thread-ids) : =>null-type",
            "Makes a joinable thread one that nothing can wait for.",
            |context: &mut Context, id: ThreadId| {
                let Scheduler {
                    threads,
                    terminated,
                    ..
                } = scheduler(context);
                let was_joinable = threads
                    .get_mut(&id)
                    .is_some_and(|thread| thread.joiners.take().is_some());
                (was_joinable || terminated.remove(&id).is_some())
                    .then_some(())
                    .ok_or(Fault::Stuck)
            },
        ),
    ]
}

fn execution() -> Vec<Funcon> {
    vec![
        Funcon::effect(
            "current-thread : =>thread-ids",
            "Gives the name of the running thread, and fails outside threads.",
            |context: &mut Context| Checked(scheduler(context).stepping),
        ),
        Funcon::rewrite(
            "thread-atomic(X:=>values) : =>values",
            "Runs X without giving way to another thread.",
            "sequential(%nest-atomic(1), finally(X, sequential(%nest-atomic(-1), %switch-point())))",
        ),
        Funcon::effect(
            "thread-yield(_:thread-ids?) : =>null-type",
            "Gives way to the named thread, failing unless it is active; or to any.",
            |context: &mut Context, id: Option<ThreadId>| {
                let scheduler = scheduler(context);
                Checked(
                    id.is_none_or(|id| scheduler.active.contains(&id))
                        .then(|| scheduler.stepping = id),
                )
            },
        ),
        Funcon::rewrite(
            "thread-spin(X:=>values) : =>values",
            "Runs X, yielding and trying again for as long as it fails.",
            "else(X, sequential(thread-yield(), thread-spin X))",
        ),
        Funcon::effect(
            "thread-suspend(_:thread-ids+) : =>null-type",
            "Suspends active threads.",
            |context: &mut Context, first: ThreadId, mut ids: Vec<ThreadId>| {
                ids.push(first);
                scheduler(context).suspend(&ids)
            },
        ),
        Funcon::effect(
            "thread-resume(_:thread-ids*) : =>null-type",
            "Makes suspended threads active again.",
            |context: &mut Context, ids: Vec<ThreadId>| scheduler(context).resume(&ids),
        ),
    ]
}

fn termination() -> Vec<Funcon> {
    vec![
        Funcon::effect(
            "thread-terminate(_:thread-ids, _:values?) : =>null-type",
            "Ends a thread: with a value if it is joinable, and without one if it is detached.",
            |context: &mut Context, id: ThreadId, value: Option<Value>| {
                let scheduler = scheduler(context);
                let fits = scheduler
                    .threads
                    .get(&id)
                    .is_some_and(|thread| thread.joiners.is_some() == value.is_some());
                (fits && scheduler.stepping.is_some())
                    .then(|| scheduler.terminate(id, value))
                    .ok_or(Fault::Stuck)
            },
        ),
        Funcon::effect(
            "is-thread-terminated(_:thread-ids) : =>booleans",
            "Tests whether a joinable thread has ended.",
            |context: &mut Context, id: ThreadId| scheduler(context).terminated.contains_key(&id),
        ),
        Funcon::effect(
            "thread-value(_:thread-ids) : =>values",
            "Gives the value of a joinable thread, and fails unless it has ended.",
            |context: &mut Context, id: ThreadId| {
                Checked(scheduler(context).terminated.get(&id).cloned())
            },
        ),
        Funcon::effect(
            "thread-join(_:thread-ids) : =>null-type",
            "Waits for a thread to end, and fails unless it is joinable.",
            join,
        )
        .fallible(),
        Funcon::effect(
            "thread-exterminate(_:thread-ids) : =>null-type",
            "Removes every trace of another thread.",
            |context: &mut Context, id: ThreadId| {
                let scheduler = scheduler(context);
                scheduler
                    .stepping
                    .filter(|&current| current != id)
                    .ok_or(Fault::Stuck)?;
                scheduler.terminate(id, None);
                scheduler.terminated.remove(&id);
                Ok(())
            },
        ),
    ]
}

fn join(context: &mut Context, id: ThreadId) -> Result<(), Fault> {
    let scheduler = scheduler(context);
    if scheduler.terminated.contains_key(&id) {
        return Ok(());
    }
    let joiners = scheduler
        .threads
        .get_mut(&id)
        .and_then(|thread| thread.joiners.as_mut())
        .ok_or(Fault::Failed)?;
    let current = scheduler.stepping.ok_or(Fault::Stuck)?;
    joiners.push(current);
    scheduler.suspend(&[current])
}

fn scheduling() -> Vec<Funcon> {
    vec![
        Funcon::effect(
            "update-thread-stepping : =>null-type",
            "Chooses the thread that makes the next step.",
            |context: &mut Context| scheduler(context).update_stepping(),
        ),
        Funcon::effect(
            "update-thread-schedule(_:sets(ground-values)) : =>null-type",
            "Sets the scheduling policy.",
            |context: &mut Context, policy: Set| {
                scheduler(context).schedule = policy;
            },
        ),
        Funcon::effect(
            "current-thread-schedule : =>sets(ground-values)",
            "Gives the scheduling policy.",
            |context: &mut Context| scheduler(context).schedule.clone(),
        ),
        Funcon::effect(
            "is-thread-preemptible(_:thread-ids) : =>booleans",
            "Tests whether a thread can be made to give way.",
            |context: &mut Context, _: ThreadId| scheduler(context).is_preemptive(),
        ),
        Funcon::value_type(
            "thread-preemtibilities",
            "The two scheduling policies.",
            |_, value, _| {
                ["thread-preemptible", "thread-cooperative"]
                    .iter()
                    .any(|name| built_by(name, value).is_some())
            },
        ),
        Funcon::constructor(
            "thread-preemptible : thread-preemtibilities",
            "The policy under which threads may switch at any step.",
        ),
        Funcon::constructor(
            "thread-cooperative : thread-preemtibilities",
            "The policy under which a thread runs until it gives way.",
        ),
        Funcon::effect(
            "is-some-thread-active : =>booleans",
            "Tests whether any thread can run.",
            |context: &mut Context| !scheduler(context).active.is_empty(),
        ),
        Funcon::effect(
            "is-some-thread-suspended : =>booleans",
            "Tests whether any thread is suspended.",
            |context: &mut Context| {
                scheduler(context).active.len() != scheduler(context).threads.len()
            },
        ),
    ]
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use crate::library::testing::{REGISTRY, check};
    use crate::{Machine, Options, Transcript, syntax};

    fn spawn(body: &str) -> String {
        format!("thread-activate thread-joinable thunk closure {body}")
    }

    /// The outputs of the first hundred seeds.
    fn outputs(source: &str) -> BTreeSet<String> {
        let term = syntax::parse_term(source, 0).unwrap();
        let run = |seed| {
            let (options, mut host) = (
                Options {
                    seed: Some(seed),
                    ..Options::default()
                },
                Transcript::default(),
            );
            REGISTRY
                .with(|registry| Machine::new(registry, options).run(&term, &mut host))
                .unwrap();
            host.output
                .iter()
                .map(ToString::to_string)
                .collect::<String>()
        };
        (0..100)
            .map(run)
            .inspect({
                let mut seed = 0..;
                move |output| {
                    assert_eq!(
                        *output,
                        run(seed.next().unwrap()),
                        "a seed must repeat its schedule"
                    )
                }
            })
            .collect()
    }

    #[test]
    fn the_oldest_thread_runs_until_it_waits() {
        check(&[
            (
                &format!(
                    "multithread give({}, sequential(print 1, thread-join given, print 3, thread-value given))",
                    spawn("sequential(print 2, 9)")
                ),
                "1; 2; 3; 9",
            ),
            (
                &format!(
                    "multithread give({}, sequential(thread-terminate(given, 5), [is-thread-terminated given, thread-value given]))",
                    spawn("print 0")
                ),
                "[true, 5]",
            ),
            (
                &format!(
                    "multithread give({}, sequential(thread-exterminate given, else(thread-join given, 1)))",
                    spawn("print 0")
                ),
                "1",
            ),
            (
                &format!(
                    "multithread give({}, sequential(thread-detach given, else(thread-join given, 1)))",
                    spawn("print 0")
                ),
                "0; 1",
            ),
            (
                "multithread [is(current-thread, thread-ids), is(thread-detached thunk closure 1, threads), is-thread-preemptible given]",
                "[true, true, true]",
            ),
        ]);
    }

    #[test]
    fn cooperative_threads_switch_only_when_told() {
        let body = "sequential(update-thread-schedule {thread-cooperative}, print 1, thread-yield given, print 3, thread-suspend given, print 4, thread-resume given, current-thread-schedule)";
        check(&[(
            &format!(
                "multithread give({}, {body})",
                spawn("sequential(print 2, thread-yield(), print 5)")
            ),
            "1; 2; 3; 4; 5; {thread-cooperative}",
        )]);
    }

    #[test]
    fn deadlock_and_abrupt_ends_are_results() {
        check(&[
            ("multithread thread-suspend current-thread", "failed"),
            ("multithread thread-join current-thread", "failed"),
            (
                &format!("multithread thread-join {}", spawn("throw 1")),
                "thrown(1)",
            ),
            ("current-thread", "abrupt failed"),
            (
                "multithread thread-resume current-thread",
                "stuck thread-resume",
            ),
        ]);
    }

    #[test]
    fn a_thread_that_waits_in_a_loop_starves_no_other() {
        for wait in [
            "while(not assigned bound \"v\", null)",
            "thread-spin check assigned bound \"v\"",
        ] {
            let setter = spawn(r#"assign(bound "v", true)"#);
            check(&[(
                &format!(
                    r#"scope(bind("v", alloc-init(values, false)), multithread sequential(effect {setter}, {wait}, 1))"#
                ),
                "1",
            )]);
        }
    }

    #[test]
    fn seeds_reach_every_interleaving_but_none_inside_an_atomic_part() {
        let racing = |body: &str| {
            outputs(&format!(
                "multithread sequential(effect {}, {body})",
                spawn("print 3")
            ))
        };
        assert_eq!(
            Vec::from_iter(racing("sequential(print 1, print 2)")),
            ["123", "132", "312"]
        );
        assert_eq!(
            Vec::from_iter(racing("thread-atomic sequential(print 1, print 2)")),
            ["123", "312"]
        );
    }

    #[test]
    fn a_thread_keeps_its_handlers_and_delimiters_across_a_switch() {
        let body = format!(
            "delimit-cc handle-thrown(sequential(thread-join {}, throw control function closure resume-continuation(given, 1)), [given])",
            spawn("print 0")
        );
        check(&[(&format!("multithread {body}"), "0; [1]")]);
    }
}
