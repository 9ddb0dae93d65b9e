//! Runs jobs on every core, while the calling thread interrupts those that take too long.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};
use std::{io, thread};

/// As much as the main thread usually has.
const STACK: usize = 8 << 20;

enum Event<R> {
    Started(usize, Arc<AtomicBool>),
    Finished(usize, R),
}

/// `work(state, job, interrupt)` for each job, in order. Each thread makes its own `state`.
pub(super) fn map<J: Sync, S, R: Send>(
    jobs: &[J],
    timeout: Duration,
    state: impl Fn() -> S + Sync,
    work: impl Fn(&S, &J, Arc<AtomicBool>) -> R + Sync,
) -> io::Result<Vec<R>> {
    let next = AtomicUsize::new(0);
    let serve = |events: mpsc::Sender<Event<R>>| {
        let state = state();
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let job = jobs.get(index)?;
            let interrupt = Arc::<AtomicBool>::default();
            events.send(Event::Started(index, interrupt.clone())).ok()?;
            let result = work(&state, job, interrupt);
            events.send(Event::Finished(index, result)).ok()?;
        }
    };
    let cores = thread::available_parallelism().map_or(1, usize::from);
    thread::scope(|scope| {
        let (sender, events) = mpsc::channel();
        for sender in vec![sender; cores.min(jobs.len())] {
            let thread = thread::Builder::new().stack_size(STACK);
            thread.spawn_scoped(scope, || -> Option<()> { serve(sender) })?;
        }
        Ok(supervise(&events, timeout))
    })
}

fn supervise<R>(events: &mpsc::Receiver<Event<R>>, timeout: Duration) -> Vec<R> {
    let mut results = Vec::new();
    // Oldest first.
    let mut running: Vec<(usize, Instant, Arc<AtomicBool>)> = Vec::new();
    loop {
        let oldest = running.first().map(|(_, start, _)| start.elapsed());
        if oldest.is_some_and(|age| age >= timeout) {
            running.remove(0).2.store(true, Ordering::Relaxed);
            continue;
        }
        match events.recv_timeout(timeout - oldest.unwrap_or_default()) {
            Ok(Event::Started(index, interrupt)) => {
                running.push((index, Instant::now(), interrupt))
            }
            Ok(Event::Finished(index, result)) => {
                running.retain(|(other, ..)| *other != index);
                results.push((index, result));
            }
            Err(mpsc::RecvTimeoutError::Timeout) => {}
            Err(mpsc::RecvTimeoutError::Disconnected) => break,
        }
    }
    results.sort_by_key(|(index, _)| *index);
    results.into_iter().map(|(_, result)| result).collect()
}
