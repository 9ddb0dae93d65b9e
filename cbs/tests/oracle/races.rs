//! Grammars of small terms whose outcomes depend on the order of their steps.

use crate::terms::grammar::{Part, Sort};

/// Funcons that can see what the reductions hide.
pub const SPIES: &str = r#"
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
Rule lookup(TM, some-element dom TM) ~> thread(thunk abstraction null-value, _?)
     ---
     < has-ready-thread, thread-map(TM) > ---> true
Otherwise has-ready-thread ---> false

Entity < _, flag(_:booleans?) > ---> < _, flag(_:booleans?) >
Funcon raise : =>null-type
Rule raise ---> < null-value, flag(true) >
Funcon unless-raised(_:=>values) : =>values
Rule X ---> X'
     ---
     < unless-raised(X), flag( ) > ---> unless-raised(X')
Rule < unless-raised(X), flag(true) > ---> 0
Rule unless-raised(V:values) ~> V

Funcon open(_:values) : =>values
Rule open(datatype-value(_, X)) ~> X

Funcon forever : =>null-type ~> sequential(effect(given), forever)

// In one step where `bound` takes two, for the sake of the full search.
Funcon x : =>values
Rule environment(Rho) |- x ---> lookup(Rho, "x")
Funcon y : =>values
Rule environment(Rho) |- y ---> lookup(Rho, "y")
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
const VARIABLES: Sort = Sort::choice("variable", &["x", "y"]);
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
pub const BASIS: Part = part(SETTING, &[VALUES, VARIABLES, COMMANDS]);

const fn part(setting: &'static str, sorts: &'static [Sort]) -> Part {
    Part {
        setting,
        sorts,
        control: &[],
        features: &[],
    }
}

pub const ARGUMENTS: Part = part(
    "left-to-right(effect($command, $command), assigned x, assigned y)",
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
            "effect(allocate-variable values, recycle-variables x)",
            "print(allocate-variable values)",
            "print(to-string fresh-atom, to-string fresh-atom)",
            "effect left-to-right-map(print index(2, tuple-elements given), map-elements {fresh-atom |-> 1, fresh-atom |-> 2})",
            "print content-at location-of allocate-initialised-variable(values, choice(1, 2))",
            "print delimit-cc [$value, control function closure resume-continuation(given, 1)]",
            "postpone-after-effect effect(postpone $command, $command)",
            "atomic effect($command, store-clear)",
            "effect(unless-raised $value, raise)",
            "else(un-assign $variable, null-value)",
        ],
    )],
);

pub const THREADS: Part = part(
    r#"initialise-memos multithread sequential($policy,
        give(thread-activate thread-joinable thunk closure $command,
            scope(bind("t", given), give(4, sequential($start, $command, $ending)))))"#,
    &[
        Sort::choice(
            "policy",
            &[
                "null-value",
                "null-value",
                "update-thread-schedule {thread-cooperative}",
            ],
        ),
        Sort::choice("start", &["null-value", "thread-yield( )"]),
        ENDINGS,
        THREAD_RARITIES,
    ],
);

/// Three threads and a lock.
pub const CROWDS: Part = part(
    r#"initialise-memos multithread scope(bind("lock", exclusive-lock-create), sequential(
        effect thread-activate thread-detached thunk closure give(5, $job),
        give(thread-activate thread-joinable thunk closure give(6, $job),
            scope(bind("t", given), give(4, sequential($job, $ending))))))"#,
    &[
        Sort::choice(
            "job",
            &[
                "$command",
                "$rarity",
                r#"sequential(exclusive-lock-sync-else-wait bound "lock", $rarity, exclusive-lock-release bound "lock")"#,
            ],
        ),
        ENDINGS,
        THREAD_RARITIES,
    ],
);

const ENDINGS: Sort = Sort::choice(
    "ending",
    &[
        "0",
        r#"sequential(thread-join bound "t", assigned $variable)"#,
        r#"sequential(thread-terminate(bound "t", 1), assigned $variable)"#,
        r#"sequential(thread-suspend bound "t", print 8, thread-resume bound "t")"#,
        r#"is-thread-terminated bound "t""#,
        "has-ready-thread",
        r#"sequential(thread-join bound "t", print 9)"#,
        r#"effect(thread-join bound "t", print 9)"#,
        r#"else(thread-value bound "t", 9)"#,
        r#"sequential(thread-detach bound "t", else(thread-join bound "t", print 9))"#,
        r#"thread-resume bound "t""#,
        "is-some-thread-suspended",
    ],
);
const THREAD_RARITIES: Sort = Sort::choice(
    "rarity",
    &[
        "throw $value",
        "effect(not 1)",
        "forever",
        "thread-yield( )",
        "thread-suspend current-thread",
        "update-thread-schedule {thread-cooperative}",
        "thread-atomic sequential($command, $command)",
        "while-true(is-equal(assigned x, 0), null-value)",
        "print memo-value(1, $value)",
        "print lookup-index allocate-index $value",
        "print is-equal(current-thread, current-thread)",
        "assign(y, allocate-initialised-variable(values, 6))",
        "give(allocate-initialised-variable(values, 6), sequential(assign(y, given), assign(given, 7)))",
        "print current-value assigned y",
        "print content-at location-of $variable",
    ],
);
