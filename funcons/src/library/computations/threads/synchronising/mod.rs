//! Syncs: the records of variables that locks and notifications are made of.
//!
//! Each operation on one is a single Rust function, and so is atomic.

mod locks;
mod notifications;

use num_bigint::BigInt;

use super::multithreading::scheduler;
use super::scheduler::ThreadId;
use crate::library::arguments::built_by;
use crate::registry::Facts;
use crate::{Argument, Checked, Context, Fault, Funcon, List, Map, Registry, Value, Variable};

pub(super) fn register(registry: &mut Registry) {
    registry.register("computations/threads/synchronising", funcons());
    registry.register("computations/threads/synchronising/locks", locks::funcons());
    registry.register(
        "computations/threads/synchronising/notifications",
        notifications::funcons(),
    );
}

fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::value_type("syncs", "The locks and notifications.", |_, value, _| {
            Features::from_value(value).is_some()
        }),
        Funcon::constructor(
            "sync(_:maps(sync-features, values)) : syncs",
            "Makes a sync of its features.",
        ),
        Funcon::rewrite(
            "sync-create(M+:(maps(sync-features, values))+) : =>syncs",
            "Makes a sync of features, and fails if one is given twice.",
            "sync checked map-unite M+",
        ),
        Funcon::operation(
            "sync-feature(_:syncs, _:sync-features) : =>values",
            "Gives a feature of a sync, and fails if it has none such.",
            |sync: Features, feature: Feature| Checked(sync.0.get(&feature.into()).cloned()),
        ),
        Funcon::operation(
            "is-sync-feature(_:syncs, _:sync-features) : =>values",
            "Tests whether a sync has a feature.",
            |sync: Features, feature: Feature| sync.0.contains(&feature.into()),
        ),
        Funcon::value_type(
            "sync-features",
            "The names of the parts of a sync.",
            |_, value, _| Feature::from_value(value).is_some(),
        ),
        Funcon::constructor(
            "sync-waiting-list : sync-features",
            "The requests that wait, oldest first.",
        ),
        Funcon::constructor(
            "sync-held : sync-features",
            "Whether a lock is held exclusively.",
        ),
        Funcon::constructor(
            "sync-holder : sync-features",
            "The thread that holds a lock.",
        ),
        Funcon::constructor(
            "sync-count : sync-features",
            "A counter, whose meaning depends on the kind of sync.",
        ),
        Funcon::effect(
            "sync-feature-create(_:sync-features) : =>maps(sync-features, values)",
            "Gives a map from the feature to a fresh variable for it.",
            |context: &mut Context, feature: Feature| {
                Map::new().insert(feature.into(), Some(feature.allocate(context)))
            },
        )
        .implying(SYNC_VARIABLES),
    ]
}

const SYNC_VARIABLES: Facts = Facts::EMPTY_VARIABLES.union(Facts::TYPED_VARIABLES);

#[derive(Clone, Copy)]
enum Feature {
    WaitingList,
    Held,
    Holder,
    Count,
}

impl Feature {
    fn name(self) -> &'static str {
        match self {
            Self::WaitingList => "sync-waiting-list",
            Self::Held => "sync-held",
            Self::Holder => "sync-holder",
            Self::Count => "sync-count",
        }
    }

    fn allocate(self, context: &mut Context) -> Value {
        let (sort, initial) = match self {
            Self::WaitingList => (Value::type_named("lists", &[Value::ANY_TYPE]), Value::NIL),
            Self::Held => (Value::type_named("booleans", &[]), Value::FALSE),
            Self::Holder => (Value::type_named("thread-ids", &[]), Value::UNASSIGNED),
            Self::Count => (Value::type_named("integers-from", &[0.into()]), 0.into()),
        };
        context.allocate_typed(sort, initial).into()
    }
}

impl Argument for Feature {
    fn from_value(value: &Value) -> Option<Self> {
        [Self::WaitingList, Self::Held, Self::Holder, Self::Count]
            .into_iter()
            .find(|feature| built_by(feature.name(), value).is_some())
    }
}

impl From<Feature> for Value {
    fn from(feature: Feature) -> Self {
        Self::constructed(feature.name(), &[])
    }
}

/// The map inside a sync.
struct Features(Map);

impl Argument for Features {
    fn from_value(value: &Value) -> Option<Self> {
        built_by("sync", value)?.first()?.as_map().map(Self)
    }
}

/// A request or a release, which fails where the specification's checks do.
type Attempt<T = ()> = Result<T, Fault>;

fn require(condition: bool) -> Attempt {
    condition.then_some(()).ok_or(Fault::Failed)
}

/// A sync, being operated on.
struct Sync<'a, 'c> {
    context: &'a mut Context<'c>,
    features: Features,
}

impl Sync<'_, '_> {
    fn variable(&self, feature: Feature) -> Attempt<Variable> {
        self.features
            .0
            .get(&feature.into())
            .ok_or(Fault::Failed)?
            .as_variable()
            .ok_or(Fault::Stuck)
    }

    fn get<T: Argument>(&self, feature: Feature) -> Attempt<T> {
        T::from_value(&self.variable(feature)?.assigned().ok_or(Fault::Failed)?).ok_or(Fault::Stuck)
    }

    fn set(&mut self, feature: Feature, value: impl Into<Value>) -> Attempt {
        self.context
            .assign(&self.variable(feature)?, value.into())
            .ok_or(Fault::Failed)
    }

    /// Fails if the count would go below 0.
    fn count_by(&mut self, change: i64) -> Attempt {
        self.set(Feature::Count, self.get::<BigInt>(Feature::Count)? + change)
    }

    fn count_is(&self, number: i32) -> Attempt<bool> {
        Ok(self.get::<Value>(Feature::Count)? == number.into())
    }

    fn current_thread(&mut self) -> Attempt<ThreadId> {
        scheduler(self.context).current()
    }

    fn waiting(&self) -> Attempt<Vec<Value>> {
        self.get::<List>(Feature::WaitingList)?.to_vec()
    }

    /// Queues what `request` makes of the current thread, and suspends the thread.
    fn wait_with(&mut self, request: impl FnOnce(Value) -> Value) -> Attempt {
        let (mut waiting, thread) = (self.waiting()?, self.current_thread()?);
        waiting.push(request(thread.into()));
        self.set(Feature::WaitingList, Value::list(waiting))?;
        scheduler(self.context).suspend(&[thread])
    }

    fn wait(&mut self) -> Attempt {
        self.wait_with(|thread| thread)
    }

    /// Removes the oldest request, if there is one.
    fn dequeue(&mut self) -> Attempt<Option<Value>> {
        let Some((oldest, rest)) = self.get::<List>(Feature::WaitingList)?.split() else {
            return Ok(None);
        };
        self.set(Feature::WaitingList, rest).map(|()| Some(oldest))
    }

    fn resume(&mut self, thread: &Value) -> Attempt {
        scheduler(self.context).resume(&[ThreadId::from_value(thread).ok_or(Fault::Stuck)?])
    }

    fn resume_all(&mut self) -> Attempt {
        self.waiting()?
            .iter()
            .try_for_each(|thread| self.resume(thread))?;
        self.set(Feature::WaitingList, Value::NIL)
    }

    /// Makes `request`, and does `otherwise` if that fails.
    fn or_else(
        &mut self,
        request: impl FnOnce(&mut Self) -> Attempt,
        otherwise: impl FnOnce(&mut Self) -> Attempt,
    ) -> Attempt {
        match request(self) {
            Err(Fault::Failed) => otherwise(self),
            settled => settled,
        }
    }
}

/// A funcon of one sync.
fn operation(name: &str, description: &'static str, body: fn(&mut Sync) -> Attempt) -> Funcon {
    let run =
        move |context: &mut Context, features: Features| body(&mut Sync { context, features });
    Funcon::effect(format!("{name}(_:syncs) : =>null-type"), description, run).fallible()
}

fn create(context: &mut Context, features: &[Feature]) -> Map {
    features.iter().fold(Map::new(), |map, &feature| {
        map.insert(feature.into(), Some(feature.allocate(context)))
    })
}

/// A funcon that makes a sync with these features.
fn creator(name: &str, description: &'static str, features: &'static [Feature]) -> Funcon {
    let run = move |context: &mut Context| {
        Value::constructed("sync", &[create(context, features).into()])
    };
    Funcon::effect(format!("{name} : =>syncs"), description, run).implying(SYNC_VARIABLES)
}

/// A funcon that makes a sync with a waiting list, and a count that starts at its argument.
fn counted_creator(name: &str, description: &'static str) -> Funcon {
    let run = |context: &mut Context, count: BigInt| {
        if count <= 0.into() {
            return Err(Fault::Stuck);
        }
        let map = create(context, &[Feature::WaitingList, Feature::Count]);
        Sync {
            context,
            features: Features(map.clone()),
        }
        .set(Feature::Count, count)?;
        Ok(Value::constructed("sync", &[map.into()]))
    };
    Funcon::effect(
        format!("{name}(_:positive-integers) : =>syncs"),
        description,
        run,
    )
    .implying(SYNC_VARIABLES)
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    /// Runs `main`, after starting each of `others`, with the sync that `create` makes as `S`.
    pub(super) fn with_sync(create: &str, others: &[&str], main: &str) -> String {
        let starts: String = others
            .iter()
            .map(|body| {
                format!("effect thread-activate thread-detached thunk closure sequential({body}), ")
            })
            .collect();
        let body = format!("sequential({starts}{main})").replace('S', r#"bound "s""#);
        format!(r#"multithread scope(bind("s", {create}), {body})"#)
    }

    #[test]
    fn a_sync_has_the_features_it_was_made_with() {
        let counter = "sync-create(sync-feature-create sync-count, sync-feature-create sync-held)";
        check(&[
            (
                &with_sync(
                    counter,
                    &[],
                    "[assigned sync-feature(S, sync-count), is-sync-feature(S, sync-holder), is(S, syncs), is(sync-held, sync-features)]",
                ),
                "[0, false, true, true]",
            ),
            (
                &with_sync(counter, &[], "sync-feature(S, sync-waiting-list)"),
                "failed",
            ),
            (
                "sync-create(sync-feature-create sync-count, sync-feature-create sync-count)",
                "abrupt failed",
            ),
        ]);
    }
}
