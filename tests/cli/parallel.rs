//! Checks many things on every core, and reports all that fail.

use std::num::NonZero;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

/// What `check` makes of each of `items`, in their order.
pub fn map_all<T: Sync, R: Send>(items: &[T], check: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let work = || {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        let checked = indices.map_while(|index| Some((index, check(items.get(index)?))));
        checked.collect::<Vec<_>>()
    };
    let cores = thread::available_parallelism().map_or(1, NonZero::get);
    let mut checked: Vec<_> = thread::scope(|scope| {
        let workers: Vec<_> = (0..cores).map(|_| scope.spawn(work)).collect();
        let results = workers.into_iter().map(|worker| worker.join().unwrap());
        results.flatten().collect()
    });
    checked.sort_by_key(|(index, _)| *index);
    checked.into_iter().map(|(_, result)| result).collect()
}

/// Panics with every complaint that `check` makes, in the order of `items`.
#[track_caller]
pub fn check_all<T: Sync>(items: &[T], check: impl Fn(&T) -> Vec<String> + Sync) {
    let complaints = map_all(items, check).concat();
    assert!(
        complaints.is_empty(),
        "{} failures:\n\n{}",
        complaints.len(),
        complaints.join("\n\n")
    );
}
