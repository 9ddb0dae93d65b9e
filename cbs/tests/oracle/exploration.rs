//! The reduced search against the full one, on small random terms with threads and shared variables.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use cbs::{Census, Engine, Exploration, Outcome, Progress};
use funcons::{Error, ErrorKind, Options, Registry, Transcript, Value};
use pretty_assertions::assert_eq;

use crate::official::Official;
use crate::races::{ARGUMENTS, BASIS, CROWDS, SPIES, THREADS};
use crate::seeds::seeds;
use crate::terms::grammar::{Grammar, Part};

/// A search for the expected outcomes is given up beyond this many states.
const LIMIT: usize = 10_000;
/// The full search is tried only if the reduced one has at most this many.
const SMALL: usize = 40;
/// A term with more is left out.
const LARGE: usize = 300;

/// With the atoms numbered in the order of the text, but for those that have become strings.
fn described(output: &[Value], result: &Result<Vec<Value>, Error>) -> String {
    let text = match result.as_ref().map_err(|error| &error.kind) {
        Err(ErrorKind::Stuck { funcon, .. }) => format!("{output:?} stuck {funcon}"),
        other => format!("{output:?} {other:?}"),
    };
    let (mut pieces, mut numbers) = (text.split("atom(\"@"), BTreeMap::new());
    let start = pieces.next().unwrap().to_owned();
    pieces.fold(start, |done, piece| {
        let (name, rest) = piece.split_once('"').unwrap();
        let next = numbers.len();
        format!("{done}atom({}{rest}", numbers.entry(name).or_insert(next))
    })
}

fn replayed(engine: &Engine, outcome: &Outcome) -> (String, u64) {
    let (mut configuration, mut host) = (outcome.replay(), Transcript::default());
    let mut steps = 0;
    let result = loop {
        match engine.step(&mut configuration, &mut host) {
            Ok(Progress::Done(values)) => break Ok(values),
            Ok(_) if steps < outcome.steps => steps += 1,
            Ok(_) => panic!("the replay goes on too long"),
            Err(error) => break Err(error),
        }
    };
    (described(&host.output, &result), steps)
}

struct Searches {
    full: Engine,
    reduced: Engine,
    interrupt: Arc<AtomicBool>,
}

/// What two searches agree on.
struct Agreement {
    outcomes: usize,
    is_with_full: bool,
    /// Those of the larger search, and those of the reduced one.
    states: [usize; 2],
}

impl Searches {
    fn new() -> Self {
        let mut official = Official::read(&["Funcons-beta", "Unstable-Funcons-beta"]);
        let source = official.files.len() as u32;
        official.specification.read(SPIES, source).unwrap();
        let interrupt = Arc::<AtomicBool>::default();
        let [full, reduced] = [false, true].map(|optimise| {
            let mut options = Options::default();
            options.optimise = optimise;
            options.interrupt = Some(Arc::clone(&interrupt));
            Engine::new(&official.specification, &Registry::standard(), options)
        });
        Self {
            full,
            reduced,
            interrupt,
        }
    }

    /// A complete search. A longer one is interrupted, since at its own limit it would go on to sample.
    fn explore(&self, engine: &Engine, text: &str, limit: usize) -> Option<Exploration> {
        let term = funcons::syntax::parse_term(text, u32::MAX).unwrap();
        let mut host = Transcript::default();
        host.input.extend([40.into(), 50.into()]);
        let watch = &mut |census: Census| {
            (self.interrupt).store(census.configurations > limit, Ordering::Relaxed)
        };
        let result = engine.explore_and_report(&term, usize::MAX, &mut host, watch);
        let is_interrupted = self.interrupt.swap(false, Ordering::Relaxed);
        // An atomic step may never end.
        let is_endless = matches!(&result, Err(error) if matches!(error.kind, ErrorKind::Limit(_)));
        (!is_interrupted && !is_endless).then(|| result.unwrap())
    }

    /// Compares the reduced search with the full one. Where that is too long, the search in which
    /// every variable is shared and every name significant stands in for it.
    fn compare(&self, text: &str) -> Option<Agreement> {
        let some = self.explore(&self.reduced, text, LARGE)?;
        let full = (some.configurations <= SMALL)
            .then(|| self.explore(&self.full, text, LIMIT))
            .flatten();
        let is_with_full = full.is_some();
        let cautious = format!("sequential(effect store-size, {text})");
        let all = full.or_else(|| self.explore(&self.reduced, &cautious, LIMIT / 5))?;
        let [expected, found] = [&all, &some].map(|exploration| {
            let outcomes = exploration.outcomes.iter();
            BTreeSet::from_iter(outcomes.map(|own| described(&own.output, &own.result)))
        });
        assert_eq!(found, expected, "{text}");
        for outcome in &some.outcomes {
            let end = (described(&outcome.output, &outcome.result), outcome.steps);
            assert_eq!(replayed(&self.reduced, outcome), end, "{text}");
        }
        Some(Agreement {
            outcomes: found.len(),
            is_with_full,
            states: [all.configurations, some.configurations],
        })
    }
}

fn compare(name: &'static str, parts: &'static [Part], count: u64) {
    let grammar = Grammar {
        name,
        parts,
        depths: 1..3,
        strays: None,
    };
    let (searches, seeds) = (Searches::new(), seeds(0..count));
    let texts = seeds.clone().map(|seed| grammar.text(seed));
    let compared = Vec::from_iter(texts.filter_map(|text| searches.compare(&text)));
    let racy = compared.iter().filter(|own| own.outcomes > 1).count();
    let full = compared.iter().filter(|own| own.is_with_full).count();
    let states: [usize; 2] = [0, 1].map(|side| compared.iter().map(|own| own.states[side]).sum());
    let count = compared.len();
    println!(
        "{name}: {count} terms, {full} searched in full, {racy} with several outcomes; states: {states:?}"
    );
    assert!(racy * 4 >= seeds.count() && states[0] > states[1]);
}

/// Each term is there for a condition on a reduction, without which it loses an outcome.
#[test]
#[ignore = "needs FUNCONS_CBS"]
fn no_reduction_applies_where_it_can_be_seen() {
    const SPAWN: &str = "effect thread-activate thread-detached thunk closure";
    let with_x = |body: &str| format!("give(alloc-init(values, 0), {body})");
    let threads = |other: &str, own: &str| {
        with_x(&format!(
            r#"scope(bind("x", given), initialise-memos multithread sequential({SPAWN} {other}, {own}))"#
        ))
    };
    let joinable = |own: &str| {
        format!("multithread give(thread-activate thread-joinable thunk closure 1, {own})")
    };
    let searches = Searches::new();
    for (term, outcomes) in [
        (with_x("[assigned given, assign(given, 1)]"), 2),
        (with_x("[assigned given, enact abstraction assign(given, 1)]"), 2),
        (with_x("else([assign(given, 1), fail], assigned given)"), 2),
        ("give(1, else([forever, fail], 2))".into(), 1),
        ("[effect alloc values, store-size]".into(), 2),
        ("handle-abrupt([assigned alloc-init(values, 1), store-clear], given)".into(), 2),
        ("[to-string fresh-atom, to-string fresh-atom]".into(), 2),
        ("left-to-right-map(index(2, tuple-elements given), map-elements {fresh-atom |-> 1, fresh-atom |-> 2})".into(), 2),
        ("give(location-of alloc-init(values, choice(1, 2)), [print 3, print 4, content-at given])".into(), 4),
        ("give(1, steps-of(0, else([given, fail], 1)))".into(), 2),
        (r#"give(1, delimit-cc [given, control function closure scope(bind("k", given), give(2, resume-continuation(bound "k", 3)))])"#.into(), 2),
        (threads("assign(x, 1)", "assigned x"), 2),
        (threads("effect memo-value(1, 2)", "memo-value(1, 3)"), 2),
        (threads("throw 1", "forever"), 1),
        (threads("print 1", "throw 2"), 2),
        (threads("give(1, effect given)", "[left-to-right(has-ready-thread, has-ready-thread)]"), 4),
        (threads("un-assign x", "assigned x"), 2),
        (threads("print current-value assigned x", "give(alloc-init(values, 1), sequential(assign(x, given), assign(given, 2)))"), 3),
        (threads("throw 1", "while-true(true, give(choice(1, 2), effect given))"), 1),
        (threads("null-value", "atomic [else(current-thread, 0), thread-yield( )]"), 2),
        (format!("multithread sequential(update-thread-schedule {{thread-cooperative}}, {SPAWN} print 1, thread-yield( ), give(2, print given))"), 2),
        (format!("initialise-memos multithread sequential(effect memo-value(1, alloc-init(values, 0)), {SPAWN} print assigned memo-value-recall 1, assign(memo-value-recall 1, 1))"), 2),
        (with_x(&format!(r#"scope(bind("x", given), multithread atomic sequential({SPAWN} assign(x, 1), [assigned x, yield]))"#)), 2),
        (with_x(r#"scope(bind("x", given), sequential(effect multithread sequential(effect thread-activate thread-detached thunk abstraction throw 1, assign(x, 1)), assigned x))"#), 2),
        ("multithread give(thread-activate thread-joinable thunk closure give(2, given), is-thread-terminated given)".into(), 2),
        (format!("steps-of(0, multithread sequential({SPAWN} 1, give(1, given)))"), 6),
        (with_x("[assigned given, open abstraction assign(given, 1)]"), 2),
        (with_x("[assigned given, sequential(assign(given, true), assign(given, vector(1)), assign(given, 2))]"), 4),
        (with_x("sequential(assign(given, choice(1, 2)), effect choice(3, 4), assigned given)"), 2),
        (joinable("sequential(thread-suspend given, print 2)"), 2),
        (joinable("thread-yield given"), 2),
        (joinable("thread-resume given"), 2),
        (joinable("else(thread-value given, 2)"), 2),
        (joinable("atomic sequential(thread-join given, else(is-value current-thread, 2))"), 2),
        (joinable(&format!("sequential(update-thread-schedule {{thread-cooperative}}, {SPAWN} print 1, print 2, thread-join given, print 3)")), 2),
        (String::from(r#"multithread scope(bind("t", current-thread), sequential(thread-join thread-activate thread-joinable thunk closure sequential(thread-resume bound "t", print 1), print 2))"#), 5),
        ("[lookup-index 1, allocate-index 5]".into(), 2),
        ("give(atomic [alloc values, store-clear], else(assign(first list-elements given, 1), 2))".into(), 2),
        ("[unless-raised integer-add(1, 2), raise]".into(), 2),
        ("give(1, resume-continuation(continuation abstraction [given, hole], 2))".into(), 1),
        (r#"give([fresh-atom, fresh-atom], is-equal(first list-elements given, atom "@1"))"#.into(), 2),
        ("give([fresh-atom, fresh-atom], is-equal(first list-elements given, element-not-in(atoms, { })))".into(), 2),
        ("give(choice(give(fresh-atom, sequential(print given, given)), sequential(print fresh-atom, fresh-atom)), sequential(effect choice(1, 2), print given))".into(), 2),
    ] {
        let found = searches.compare(&term).map(|agreement| agreement.outcomes);
        assert_eq!(found, Some(outcomes), "{term}");
    }
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn the_reduced_search_of_arguments_finds_the_outcomes_of_the_full_one() {
    compare("arguments", &[BASIS, ARGUMENTS], 60);
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn the_reduced_search_of_threads_finds_the_outcomes_of_the_full_one() {
    compare("threads", &[BASIS, THREADS], 12);
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn the_reduced_search_of_three_threads_and_a_lock_loses_no_outcome() {
    compare("crowds", &[BASIS, CROWDS], 6);
}
