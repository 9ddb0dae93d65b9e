//! The reduced search against the full one, on small random terms with threads and shared variables.

use std::collections::{BTreeMap, BTreeSet};

use cbs::{Engine, Outcome, Progress};
use funcons::{Error, ErrorKind, Options, Registry, Transcript, Value};
use pretty_assertions::assert_eq;

use crate::official::Official;
use crate::seeds::seeds;
use crate::terms::grammar::{Grammar, Part, Sort};

/// The full search is given up beyond this many states.
const FULL_LIMIT: usize = 30_000;

/// Funcons that can see what the reductions hide.
const SPIES: &str = r#"
Funcon steps-of(_:integers, _:=>values) : =>integers
Rule X ---> X'
     ---
     steps-of(N:integers, X) ---> steps-of(integer-add(N, 1), X')
Rule steps-of(N:integers, V:values) ~> N

Funcon store-size : =>integers
Rule < store-size, store(Sigma) > ---> set-size(dom Sigma)

Funcon location-of(_:variables) : =>locations
Rule location-of(variable(L, _)) ~> L
Funcon content-at(_:locations) : =>values
Rule content-at(L:locations) ~> assigned(variable(L, values))

Funcon has-ready-thread : =>booleans
Rule lookup(TM, some-element dom TM) ~> thread(thunk abstraction null-value)
     ---
     < has-ready-thread, thread-map(TM) > ---> true
Otherwise has-ready-thread ---> false

Funcon forever : =>null-type ~> sequential(effect(given), forever)
"#;

const VALUES: Sort = Sort::bare(
    "value",
    &[
        "1",
        "2",
        "given",
        "assigned $variable",
        "assigned $variable",
    ],
    &[
        "integer-add($$, $$)",
        "sequential($command, $$)",
        "give($$, $$)",
        "choice($$, $$)",
        "assigned allocate-initialised-variable(values, $$)",
        r#"scope(bind("y", allocate-initialised-variable(values, $$)), $$)"#,
    ],
);
const VARIABLES: Sort = Sort::choice("variable", &[r#"bound "x""#, r#"bound "y""#]);
const COMMANDS: Sort = Sort::bare(
    "command",
    &["print $value", "assign($variable, $value)"],
    &[
        "print $value",
        "assign($variable, $value)",
        "sequential($$, $$)",
        "effect($$, $$)",
        "effect($$, $$)",
        "else(effect($$, fail), $$)",
        r#"scope(bind("x", allocate-initialised-variable(values, 5)), $$)"#,
        "$rarity",
    ],
);
const SETTING: &str = r#"give(3, scope(accumulate(
    bind("x", allocate-initialised-variable(values, 0)),
    bind("y", allocate-initialised-variable(values, 10))), ...))"#;
const BASIS: Part = part(SETTING, &[VALUES, VARIABLES, COMMANDS]);

const fn part(setting: &'static str, sorts: &'static [Sort]) -> Part {
    Part {
        setting,
        sorts,
        control: &[],
        features: &[],
    }
}

const ARGUMENTS: Part = part(
    r#"left-to-right(effect($command, $command), assigned bound "x", assigned bound "y")"#,
    &[Sort::choice(
        "rarity",
        &[
            "print read",
            "effect(not 1)",
            "throw $value",
            "atomic sequential($command, yield, $command)",
            "atomic effect($command, yield)",
            "handle-thrown(effect(forever, throw $value), print given)",
            "print steps-of(0, [$value, given])",
            "effect(allocate-variable values, print store-size)",
            "effect(allocate-variable values, store-clear)",
            r#"effect(allocate-variable values, recycle-variables bound "x")"#,
            "print(allocate-variable values)",
            "print(to-string fresh-atom, to-string fresh-atom)",
            "effect left-to-right-map(print index(2, tuple-elements given), map-elements {fresh-atom |-> 1, fresh-atom |-> 2})",
            "print content-at location-of allocate-initialised-variable(values, choice(1, 2))",
            "print delimit-cc [$value, control function closure resume-continuation(given, 1)]",
            "postpone-after-effect effect(postpone $command, $command)",
        ],
    )],
);

const THREADS: Part = part(
    r#"initialise-memos multithread give(thread-activate thread-joinable thunk closure $command,
        scope(bind("t", given), give(4, sequential($command, $ending))))"#,
    &[
        Sort::choice(
            "ending",
            &[
                "0",
                r#"sequential(thread-join bound "t", assigned $variable)"#,
                r#"sequential(thread-terminate(bound "t", 1), assigned $variable)"#,
                r#"sequential(thread-suspend bound "t", print 8, thread-resume bound "t")"#,
                r#"is-thread-terminated bound "t""#,
                "has-ready-thread",
            ],
        ),
        Sort::choice(
            "rarity",
            &[
                "throw $value",
                "effect(not 1)",
                "forever",
                "thread-yield( )",
                "update-thread-schedule {thread-cooperative}",
                "thread-atomic sequential($command, $command)",
                r#"while-true(is-equal(assigned bound "x", 0), null-value)"#,
                "print memo-value(1, $value)",
                "print lookup-index allocate-index $value",
                "print is-equal(current-thread, current-thread)",
                r#"assign(bound "y", allocate-initialised-variable(values, 6))"#,
                r#"give(allocate-initialised-variable(values, 6), sequential(assign(bound "y", given), assign(given, 7)))"#,
                r#"print current-value assigned bound "y""#,
                "print content-at location-of $variable",
            ],
        ),
    ],
);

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

/// The full search, and the reduced one.
struct Searches([Engine; 2]);

impl Searches {
    fn new() -> Self {
        let mut official = Official::read(&["Funcons-beta", "Unstable-Funcons-beta"]);
        let source = official.files.len() as u32;
        official.specification.read(SPIES, source).unwrap();
        Self([false, true].map(|optimise| {
            let mut options = Options::default();
            options.optimise = optimise;
            Engine::new(&official.specification, &Registry::standard(), options)
        }))
    }

    /// How many outcomes both find, and in how many states each; unless the full search is too long.
    fn compare(&self, text: &str) -> Option<(usize, [usize; 2])> {
        let term = funcons::syntax::parse_term(text, u32::MAX).unwrap();
        let explore = |engine: &Engine| {
            let mut host = Transcript::default();
            host.input.extend([40.into(), 50.into()]);
            engine.explore(&term, FULL_LIMIT, &mut host).unwrap()
        };
        let [full, reduced] = &self.0;
        let all = Some(explore(full)).filter(|all| all.is_complete)?;
        let some = explore(reduced);
        let [expected, found] = [&all, &some].map(|exploration| {
            let outcomes = exploration.outcomes.iter();
            BTreeSet::from_iter(outcomes.map(|own| described(&own.output, &own.result)))
        });
        assert!(some.is_complete, "{text}");
        assert_eq!(found, expected, "{text}");
        for outcome in &some.outcomes {
            let end = (described(&outcome.output, &outcome.result), outcome.steps);
            assert_eq!(replayed(reduced, outcome), end, "{text}");
        }
        Some((found.len(), [all.configurations, some.configurations]))
    }
}

fn compare(grammar: &Grammar, count: u64) {
    let (searches, seeds) = (Searches::new(), seeds(0..count));
    let compared = Vec::from_iter(
        seeds
            .clone()
            .filter_map(|seed| searches.compare(&grammar.text(seed))),
    );
    let racy = compared
        .iter()
        .filter(|(outcomes, _)| *outcomes > 1)
        .count();
    let states: [usize; 2] = [0, 1].map(|side| compared.iter().map(|(_, own)| own[side]).sum());
    let (name, count) = (grammar.name, compared.len());
    println!("{name}: {count} terms, {racy} with several outcomes; states: {states:?}");
    assert!(racy * 4 >= seeds.count() && states[0] > 2 * states[1]);
}

/// Each term loses an outcome if one of the conditions on a reduction is dropped.
#[test]
#[ignore = "needs FUNCONS_CBS"]
fn no_reduction_applies_where_it_can_be_seen() {
    let with_x = |body: &str| format!("give(alloc-init(values, 0), {body})");
    let threads = |other: &str, own: &str| {
        with_x(&format!(
            r#"scope(bind("x", given), initialise-memos multithread sequential(
                effect thread-activate thread-detached thunk closure {other}, {own}))"#
        ))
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
        (threads(r#"assign(bound "x", 1)"#, r#"assigned bound "x""#), 2),
        (threads("effect memo-value(1, 2)", "memo-value(1, 3)"), 2),
        (threads("throw 1", "forever"), 1),
        (threads("print 1", "throw 2"), 2),
        (threads("effect(given)", "has-ready-thread"), 2),
    ] {
        assert_eq!(searches.compare(&term).unwrap().0, outcomes, "{term}");
    }
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn the_reduced_search_of_arguments_finds_the_outcomes_of_the_full_one() {
    let grammar = Grammar {
        name: "arguments",
        parts: &[BASIS, ARGUMENTS],
        depths: 1..3,
        strays: None,
    };
    compare(&grammar, 60);
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn the_reduced_search_of_threads_finds_the_outcomes_of_the_full_one() {
    let grammar = Grammar {
        name: "threads",
        parts: &[BASIS, THREADS],
        depths: 1..3,
        strays: None,
    };
    compare(&grammar, 12);
}
