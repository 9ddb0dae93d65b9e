//! The official languages, on our benchmarks and the programs under `FUNCONS_LANGUAGE_PROGRAMS`.

use std::collections::BTreeMap;

use pretty_assertions::assert_eq;

use crate::outside::folder;
use crate::parallel::check_all;
use crate::sandbox::{funcons, smaller_benchmark};

const THREADS: &str = "Unstable-Languages-beta/SIMPLE-Threads";

fn path(variable: &str, inside: &str) -> String {
    folder(variable).join(inside).display().to_string()
}

fn language(name: &str) -> String {
    match name.contains('/') {
        true => path("FUNCONS_CBS", name),
        false => path("FUNCONS_CBS", &format!("Languages-beta/{name}")),
    }
}

fn programs(inside: &str) -> String {
    path("FUNCONS_LANGUAGE_PROGRAMS", inside)
}

#[test]
#[ignore = "needs FUNCONS_CBS and FUNCONS_LANGUAGE_PROGRAMS"]
fn their_programs_print_their_output() {
    for (name, inside, count) in [
        ("SIMPLE", "simple", 9),
        ("SL", "sl", 7),
        (THREADS, "simple-threads", 1),
    ] {
        for mode in [
            &["--timeout", "60"][..],
            &["--timeout", "60", "--no-optimise"],
            &["--timeout", "60", "--native", "always"],
            &["--timeout", "60", "--native", "early"],
        ] {
            let report = funcons(
                &[
                    &["test", "--spec", &language(name), &programs(inside)],
                    mode,
                ]
                .concat(),
            );
            assert_eq!(report.yes(), format!("{count} passed, 0 failed\n"));
        }
    }
}

#[test]
#[ignore = "needs FUNCONS_CBS and FUNCONS_LANGUAGE_PROGRAMS"]
fn imp_leaves_its_sum_in_the_store_on_both_engines() {
    let (imp, library) = (language("IMP"), path("FUNCONS_CBS", "Funcons-beta"));
    for engine in ["machine", "rules"] {
        let arguments = [
            "run",
            "--store",
            "--engine",
            engine,
            "--spec",
            &imp,
            "--spec",
            &library,
            &programs("imp/sum.imp"),
        ];
        assert!(funcons(&arguments).yes().contains("|-> 5050"));
    }
}

#[test]
#[ignore = "needs FUNCONS_CBS and FUNCONS_LANGUAGE_PROGRAMS"]
fn racing_threads_print_one_of_their_outputs() {
    for (file, allowed) in [
        ("threads_01", &["5\n", "7\n"][..]),
        ("threads_04", &["2 3 ", "3 2 ", "23  ", "32  "]),
    ] {
        let program = programs(&format!("simple-threads/{file}.simple"));
        for seed in ["1", "2", "3"] {
            let output = funcons(&[
                "run",
                "--spec",
                &language(THREADS),
                &program,
                "--seed",
                seed,
            ])
            .yes();
            assert!(allowed.contains(&&*output), "{file}: {output:?}");
        }
    }
}

/// The results are those of the Python twins and of `java`.
#[test]
#[ignore = "needs FUNCONS_CBS"]
fn smaller_benchmarks_give_their_results() {
    let cases = [
        ("SIMPLE", "fib.simple", "fib(33)", "fib(20)", "6765"),
        (
            "SIMPLE",
            "sieve.simple",
            "count(200000)",
            "count(1000)",
            "3360",
        ),
        ("SIMPLE", "matrices.simple", "graph(80)", "graph(6)", "2716"),
        ("SIMPLE", "quicksort.simple", "120000", "1000", "2616 0"),
        ("SIMPLE", "stages.simple", "600000", "2000", "1859863 145"),
        (
            "SL",
            "accounts.sl",
            "600000",
            "600",
            "Ada: 71, 2, crashed\nBob: 84, 3, crashed\nCy: 318, 2, crashed",
        ),
        ("SL", "factors.sl", "100000", "300", "62\n120\n210"),
        ("SL", "search.sl", "150000", "400", "20\n4609"),
        ("SL", "calls.sl", "4000000", "4000", "6000"),
        ("SL", "chain.sl", "round < 1000", "round < 2", "999000"),
        ("MiniJava", "Queues.java", "120000", "200", "1084\n91"),
        ("MiniJava", "Shapes.java", "90000", "100", "273500\n188926"),
        (
            "MiniJava",
            "Tours.java",
            "plan(12)",
            "plan(6)",
            "279\n2\n304",
        ),
        ("MiniJava", "Sorting.java", "run(6000)", "run(100)", "2634"),
        (
            "MiniJava",
            "Trees.java",
            "weigh(30, 15)",
            "weigh(3, 5)",
            "189",
        ),
    ];
    check_all(&cases, |(name, file, large, small, result)| {
        let sandbox = smaller_benchmark(file, large, small);
        let output = sandbox.run(&["run", "--spec", &language(name), file]).yes();
        Vec::from_iter((output.trim_end() != *result).then(|| format!("{file}: {output}")))
    });
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn checking_them_finds_their_known_defects() {
    let expected: [(_, &[(&str, usize)]); 6] = [
        ("IMP", &[("ambiguous-operators", 2)]),
        ("MiniJava", &[("ambiguous-operators", 1)]),
        (
            "OCaml-Light",
            &[
                ("ambiguous-operators", 1),
                ("uncovered-production", 7),
                ("unknown-production", 3),
            ],
        ),
        ("SIMPLE", &[("uncovered-production", 1)]),
        ("SL", &[("ambiguous-operators", 12)]),
        (THREADS, &[("uncovered-production", 1)]),
    ];
    for (name, counts) in expected {
        let report = funcons(&["check", "--json", &language(name)]).no();
        let report: serde_json::Value = serde_json::from_str(&report).unwrap();
        let mut found = BTreeMap::new();
        for finding in report["findings"].as_array().unwrap() {
            *found.entry(finding["kind"].as_str().unwrap()).or_default() += 1;
        }
        // A checkout links each language to the library, which misspells one entity.
        found.remove("unknown-name");
        assert_eq!(Vec::from_iter(found), counts, "{name}");
    }
}
