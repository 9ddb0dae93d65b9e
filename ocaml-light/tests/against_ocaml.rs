//! Compares the parser with OCaml's own on seeded random programs.
//!
//! Both must accept the same programs, and each of our nodes must have the extent of one of
//! OCaml's, which pins down precedence too.

use std::{
    io::Write,
    process::{Command, Stdio},
    thread,
};

use ocaml_light::syntax::parse_program;
use proptest::{
    prelude::Rng,
    test_runner::{RngAlgorithm, TestRng},
};

/// The productions of each nonterminal, split by `¦`. The first four end the recursion.
fn productions(word: &str) -> Option<&'static str> {
    Some(match word {
        "ITEM" => {
            "EXPR ¦ let PAT = EXPR ¦ exception C of TYPE ¦ type t = TYPE ¦ ITEM ITEM ¦ ITEM ;; ITEM
            ¦ let rec f PAT = EXPR and y = EXPR ¦ type ( + 'a , _ ) t = A | B of TYPE and u
            ¦ type t = TYPE = private { mutable a : TYPE ; b : 'a . TYPE } constraint TYPE = TYPE
            ¦ EXPR ¦ EXPR ¦ EXPR ¦ open M ¦ exception C = M.D"
        }
        "EXPR" => {
            "x ¦ 1 ¦ C ¦ 2.5 ¦ EXPR OP EXPR ¦ EXPR OP EXPR ¦ EXPR OP EXPR OP EXPR ¦ EXPR ; EXPR
            ¦ f EXPR ¦ C EXPR ¦ `A EXPR ¦ - EXPR ¦ -. EXPR ¦ ! EXPR ¦ ( EXPR ) ¦ ( EXPR ; )
            ¦ begin EXPR end ¦ ( EXPR : TYPE ) ¦ ( EXPR :> TYPE ) ¦ [ EXPR ; EXPR ] ¦ [| EXPR |]
            ¦ { a = EXPR ; b = EXPR } ¦ { EXPR with a = EXPR } ¦ EXPR . a ¦ EXPR . ( EXPR )
            ¦ EXPR . a <- EXPR ¦ x . [ EXPR ] <- EXPR ¦ if EXPR then EXPR ¦ M.x ¦ M.( EXPR )
            ¦ if EXPR then EXPR else EXPR ¦ let PAT = EXPR in EXPR ¦ let f PAT PAT = EXPR in EXPR
            ¦ let* PAT = EXPR and* y = EXPR in EXPR ¦ let open M in EXPR ¦ fun PAT -> EXPR
            ¦ function PAT -> EXPR | PAT -> EXPR ¦ match EXPR with | PAT when EXPR -> EXPR
            ¦ try EXPR with PAT -> EXPR ¦ while EXPR do EXPR done ¦ assert EXPR ¦ lazy EXPR
            ¦ for i = EXPR to EXPR do EXPR done ¦ let exception C in EXPR ¦ ( * )"
        }
        "OP" => {
            "+ ¦ , ¦ :: ¦ = ¦ - ¦ * ¦ ** ¦ @ ¦ && ¦ || ¦ := ¦ |> ¦ mod ¦ lsl ¦ or ¦ != ¦ ## ¦ %"
        }
        "PAT" => {
            "x ¦ _ ¦ C ¦ 1 ¦ - 1 ¦ 'a' .. 'z' ¦ PAT | PAT ¦ PAT , PAT ¦ PAT :: PAT ¦ PAT as y
            ¦ C PAT ¦ `A PAT ¦ ( PAT ) ¦ ( PAT : TYPE ) ¦ [ PAT ; PAT ] ¦ [| PAT |] ¦ lazy PAT
            ¦ { a = PAT ; _ } ¦ ( exception PAT ) ¦ M.( PAT )"
        }
        "TYPE" => {
            "t ¦ 'a ¦ _ ¦ M.t ¦ TYPE -> TYPE ¦ TYPE * TYPE ¦ TYPE list ¦ ( TYPE ) ¦ TYPE as 'a
            ¦ ( TYPE , TYPE ) t ¦ [ `A | `B of TYPE ] ¦ [> TYPE ] ¦ [< `A of TYPE & TYPE > `A ]"
        }
        _ => return None,
    })
}

fn expand(word: &'static str, fuel: u32, rng: &mut TestRng, words: &mut Vec<&'static str>) {
    let Some(productions) = productions(word) else {
        return words.push(word);
    };
    let choices: Vec<_> = productions.split('¦').collect();
    let available = if fuel == 0 && word != "OP" {
        4
    } else {
        choices.len()
    };
    for word in choices[rng.next_u32() as usize % available].split_whitespace() {
        expand(word, fuel.saturating_sub(1), rng, words);
    }
}

fn extents_in_ocaml(sources: &[String]) -> String {
    let mut ocaml = Command::new("ocaml")
        .args([
            "-I",
            "+compiler-libs",
            concat!(env!("CARGO_MANIFEST_DIR"), "/tests/extents.ml"),
        ])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("`ocaml` is installed");
    let (mut stdin, text) = (ocaml.stdin.take().unwrap(), sources.join("\n"));
    thread::spawn(move || writeln!(stdin, "{text}"));
    String::from_utf8(ocaml.wait_with_output().unwrap().stdout).unwrap()
}

#[test]
#[ignore = "needs OCaml 4.13 with its compiler libraries"]
fn random_programs_parse_as_in_ocaml() {
    let mut rng = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let sources: Vec<_> = (0..30_000)
        .map(|index| {
            let mut words = Vec::new();
            expand("ITEM", 2 + index % 4, &mut rng, &mut words);
            words.join(" ")
        })
        .collect();
    let verdicts = extents_in_ocaml(&sources);
    assert_eq!(verdicts.lines().count(), sources.len());
    let mut differences = Vec::new();
    for (source, theirs) in sources.iter().zip(verdicts.lines()) {
        let difference = match parse_program(source) {
            Err(error) => (theirs != "error").then(|| error.to_string()),
            Ok(_) if theirs == "error" => Some("accepted".to_owned()),
            Ok(program) => extents(&format!("{program:?}"))
                .find(|ours| !theirs.split(' ').any(|extent| extent == *ours))
                .map(|extent| format!("no node at {extent}")),
        };
        differences.extend(difference.map(|difference| format!("{source}  --  {difference}")));
    }
    differences.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    differences.dedup();
    let count = differences.len();
    differences.truncate(30);
    assert!(
        count == 0,
        "{count} differences, such as\n{}",
        differences.join("\n")
    );
}

/// The extents of the nodes in a tree's debug form.
fn extents(tree: &str) -> impl Iterator<Item = &str> {
    let is_extent = |c: char| c.is_ascii_digit() || c == '.';
    tree.split(" @ ")
        .skip(1)
        .filter_map(move |rest| rest.split(|c| !is_extent(c)).next())
}
