//! Putting a computation off until an enclosing one has ended normally.

use std::collections::VecDeque;

use crate::ir::{Convention, Expr};
use crate::library::computations::threads::Scheduler;
use crate::{Context, Fault, Funcon, Value};

/// The queue of each unfinished `postpone-after-effect`, with the thread that it is in.
#[derive(Clone, Default)]
struct Queues(Vec<(Option<Value>, VecDeque<Value>)>);

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::entity(
            "postponing(_:(abstractions(=>null-type))?)",
            "Carries a computation that is put off.",
        ),
        Funcon::form(
            "postpone(_:=>values) : =>null-type",
            "Puts a computation off until the end of the nearest `postpone-after-effect`.",
            |lowering, call| {
                let body = lowering.one_expr(&call.arguments[0], call.scope, call.site);
                let later = lowering.suspended(body);
                lowering.operation("%postpone", [later], call.site).into()
            },
        ),
        Funcon::rewrite(
            "postpone-after-effect(X:=>T) : =>T",
            "Runs X and then, if it ends normally, what it postponed, in order.",
            "sequential(%open-queue(), finally(after-effect(X, while-true(%has-postponed(), %run-postponed())), %close-queue()))",
        ),
        Funcon::rewrite(
            "after-effect(X:=>T, Y:=>null-type) : =>T",
            "Runs X, gives its value to the command Y, and then gives that value.",
            "give(X, sequential(Y, given))",
        ),
        Funcon::effect("%open-queue : =>null-type", "", |context: &mut Context| {
            let thread = thread(context);
            context.state::<Queues>().0.push((thread, VecDeque::new()));
        }),
        Funcon::effect("%close-queue : =>null-type", "", |context: &mut Context| {
            _ = nearest(context).map(|index| context.state::<Queues>().0.remove(index))
        }),
        Funcon::effect(
            "%postpone(_:values) : =>null-type",
            "",
            |context: &mut Context, later: Value| {
                _ = queue(context).map(|queue| queue.push_back(later))
            },
        ),
        Funcon::effect(
            "%has-postponed : =>booleans",
            "",
            |context: &mut Context| queue(context).is_some_and(|queue| !queue.is_empty()),
        ),
        Funcon::effect("%next-postponed : =>values", "", |context: &mut Context| {
            queue(context)
                .and_then(VecDeque::pop_front)
                .ok_or(Fault::Stuck)
        }),
        Funcon::form("%run-postponed : =>values", "", |lowering, call| {
            Expr::call(
                Convention::Enact,
                lowering.operation("%next-postponed", [], call.site),
                Vec::new(),
                true,
                call.site,
            )
            .into()
        }),
    ]
}

fn thread(context: &mut Context) -> Option<Value> {
    context.state::<Scheduler>().running.map(Value::from)
}

/// The innermost queue of this thread, or else of the computation around all threads.
fn nearest(context: &mut Context) -> Option<usize> {
    let thread = thread(context);
    context
        .state::<Queues>()
        .0
        .iter()
        .rposition(|(owner, _)| owner.is_none() || *owner == thread)
}

fn queue<'a>(context: &'a mut Context) -> Option<&'a mut VecDeque<Value>> {
    nearest(context).map(|index| &mut context.state::<Queues>().0[index].1)
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn postponed_computations_run_in_order_after_a_normal_end() {
        check(&[
            (
                "postpone-after-effect sequential(give(2, postpone sequential(print given, postpone print 4)), postpone print 3, print 1, 5)",
                "1; 2; 3; 4; 5",
            ),
            (
                "postpone-after-effect sequential(postpone print 3, postpone-after-effect postpone print 1, print 2)",
                "1; 2; 3; null-value",
            ),
            (
                "postpone-after-effect else(postpone-after-effect sequential(postpone print 0, fail), postpone print 1)",
                "1; null-value",
            ),
            ("after-effect(1, print given)", "1; 1"),
        ]);
    }

    #[test]
    fn each_thread_has_its_own_queue() {
        let other =
            "thread-activate thread-joinable thunk closure sequential(postpone print 3, print 1)";
        check(&[(
            &format!(
                "postpone-after-effect multithread postpone-after-effect sequential(postpone print 2, thread-join {other})"
            ),
            "1; 2; 3; null-value",
        )]);
    }
}
