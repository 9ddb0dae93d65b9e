//! The reduced search against the full one, on small random terms with threads and shared variables.

use std::collections::{BTreeMap, BTreeSet};

use cbs::{Engine, Outcome, Progress, Specification};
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

Funcon finished-threads : =>integers
Rule < finished-threads, thread-map(TM), terminated-thread-map(TVM) > ---> set-size(dom TVM)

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
            "print(map-lookup(head [map-elements {fresh-atom |-> 1}], 1))",
            "effect left-to-right-map(print index(2, tuple-elements given), map-elements {fresh-atom |-> 1, fresh-atom |-> 2})",
            "print content-at location-of allocate-initialised-variable(values, choice(1, 2))",
            "print delimit-cc integer-add(given, control function closure give(7, resume-continuation(given, 1)))",
            "print delimit-cc integer-add(given, control function closure give(tuple(given), give(7, 1)))",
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
                "finished-threads",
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

fn specification() -> Specification {
    let mut official = Official::read(&["Funcons-beta", "Unstable-Funcons-beta"]);
    let source = official.files.len() as u32;
    official.specification.read(SPIES, source).unwrap();
    official.specification
}

fn engine(specification: &Specification, optimise: bool) -> Engine {
    let mut options = Options::default();
    options.optimise = optimise;
    Engine::new(specification, &Registry::standard(), options)
}

fn host() -> Transcript {
    let mut host = Transcript::default();
    host.input.extend([40.into(), 50.into()]);
    host
}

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

fn compare(grammar: &Grammar, count: u64) {
    let specification = specification();
    let [full, reduced] = [false, true].map(|optimise| engine(&specification, optimise));
    let (mut compared, mut racy, mut states) = (0, 0, [0, 0]);
    for seed in seeds(0..count) {
        let text = grammar.text(seed);
        let term = funcons::syntax::parse_term(&text, u32::MAX).unwrap();
        let all = full.explore(&term, FULL_LIMIT, &mut host()).unwrap();
        if !all.is_complete {
            continue;
        }
        let some = reduced.explore(&term, FULL_LIMIT, &mut host()).unwrap();
        let [expected, found] = [&all, &some].map(|exploration| {
            let outcomes = exploration.outcomes.iter();
            BTreeSet::from_iter(outcomes.map(|own| described(&own.output, &own.result)))
        });
        assert!(some.is_complete, "seed {seed}: {text}");
        assert_eq!(found, expected, "seed {seed}: {text}");
        for outcome in &some.outcomes {
            let end = (described(&outcome.output, &outcome.result), outcome.steps);
            assert_eq!(replayed(&reduced, outcome), end, "seed {seed}: {text}");
        }
        compared += 1;
        racy += usize::from(expected.len() > 1);
        states[0] += all.configurations;
        states[1] += some.configurations;
    }
    let name = grammar.name;
    println!("{name}: {compared} terms, {racy} with several outcomes; states: {states:?}");
    assert!(racy * 4 >= count as usize && states[0] > 2 * states[1]);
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
