//! Runs jobs on every core, while the calling thread interrupts those that take too long.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};
use std::{io, thread};

/// As much as the main thread usually has.
const STACK: usize = 8 << 20;
/// How long an interrupted job has to end, before it is left to itself.
const GRACE: Duration = Duration::from_secs(1);
const PERIOD: Duration = Duration::from_millis(10);

enum Event<R> {
    Started(usize, Arc<AtomicBool>),
    Finished(usize, R),
}

/// `work(state, job, interrupt)` for each job, in order, or `None` if it ignored its interrupt.
/// Each thread makes its own `state`. `report` is often told the results so far.
pub(super) fn map<J: Send + Sync + 'static, S: 'static, R: Send + 'static>(
    jobs: Vec<J>,
    timeout: Duration,
    state: impl Fn() -> S + Send + Sync + 'static,
    work: impl Fn(&mut S, &J, Arc<AtomicBool>) -> R + Send + Sync + 'static,
    mut report: impl FnMut(&BTreeMap<usize, Option<R>>),
) -> io::Result<Vec<Option<R>>> {
    let count = jobs.len();
    let next = AtomicUsize::new(0);
    let (sender, events) = mpsc::channel();
    let serve = Arc::new(move || -> Option<()> {
        let mut state = state();
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let job = jobs.get(index)?;
            let interrupt = Arc::<AtomicBool>::default();
            sender.send(Event::Started(index, interrupt.clone())).ok()?;
            let result = work(&mut state, job, interrupt);
            sender.send(Event::Finished(index, result)).ok()?;
        }
    });
    let hire = || {
        let serve = serve.clone();
        let thread = thread::Builder::new().stack_size(STACK);
        thread.spawn(move || serve()).map(drop)
    };
    let cores = thread::available_parallelism().map_or(1, usize::from);
    (0..cores.min(count)).try_for_each(|_| hire())?;

    let mut results = BTreeMap::new();
    let mut running = BTreeMap::new();
    while results.len() < count {
        match events.recv_timeout(PERIOD) {
            Ok(Event::Started(index, interrupt)) => {
                running.insert(index, (Instant::now(), interrupt));
            }
            Ok(Event::Finished(index, result)) => {
                running.remove(&index);
                results.entry(index).or_insert(Some(result));
            }
            Err(_) => {}
        }
        report(&results);
        for (&index, (start, interrupt)) in &running {
            let Some(overtime) = start.elapsed().checked_sub(timeout) else {
                continue;
            };
            interrupt.store(true, Ordering::Relaxed);
            if overtime > GRACE && results.insert(index, None).is_none() {
                hire()?;
            }
        }
    }
    Ok(results.into_values().collect())
}
