//! Random terms have the same outcome with and without the optimiser.
//!
//! `FUNCONS_SEEDS=FIRST..END` chooses other terms, or more.

mod terms;

use funcons::{ErrorKind, Machine, Options, Registry, Term, Transcript, syntax};

/// The output, and how the run ended. `None` if it took too long to tell.
fn outcome(registry: &Registry, term: &Term, optimise: bool) -> Option<(String, String)> {
    let mut options = Options::default();
    options.optimise = optimise;
    options.max_steps = Some(20_000);
    let mut host = Transcript::default();
    let end = match Machine::new(registry, options)
        .run(term, &mut host)
        .map_err(|error| error.kind)
    {
        Ok(values) => format!("value {values:?}"),
        Err(ErrorKind::Abrupt(reason)) => format!("abrupt {reason}"),
        Err(ErrorKind::Stuck { .. }) => "stuck".into(),
        Err(ErrorKind::Limit(_)) => return None,
        Err(other) => panic!("{other}: {term}"),
    };
    Some((format!("{:?}", host.output), end))
}

#[test]
fn optimised_and_plain_runs_agree() {
    let seeds = std::env::var("FUNCONS_SEEDS").unwrap_or("0..600".into());
    let (first, end) = seeds.split_once("..").unwrap();
    let registry = Registry::standard();
    let mut ends = std::collections::BTreeMap::<String, usize>::new();
    let mut differences = Vec::new();
    for seed in first.parse().unwrap()..end.parse().unwrap() {
        let source = terms::program(seed);
        let term =
            syntax::parse_term(&source, 0).unwrap_or_else(|error| panic!("{error}: {source}"));
        let Some((plain, optimised)) =
            outcome(&registry, &term, false).zip(outcome(&registry, &term, true))
        else {
            continue;
        };
        *ends
            .entry(plain.1.split(' ').next().unwrap().into())
            .or_default() += 1;
        if plain != optimised {
            differences.push((
                source.len(),
                format!("seed {seed}: {term}\n    plain: {plain:?}\noptimised: {optimised:?}"),
            ));
        }
    }
    println!("{ends:?}");
    if let Some((_, shortest)) = differences.iter().min() {
        panic!(
            "{} terms differ; the shortest is {shortest}",
            differences.len()
        );
    }
    assert_eq!(
        Vec::from_iter(ends.keys()),
        ["abrupt", "stuck", "value"],
        "the terms must end in every way"
    );
}
