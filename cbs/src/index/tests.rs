//! What the index says of each name, and what is kept of a file with mistakes.

use funcons::Registry;
use pretty_assertions::assert_eq;

use super::{Index, Occurrence, Referent};
use crate::ast::{BlockKind, NameKind, TokenClass};
use crate::{File, Specification};

const LANGUAGE: &str = r#"Language "Sums"
## Terms
[ Funcon twice Alias both Entity depth ]
Meta-variables T <: values
Funcon twice(X:=>T) : =>T ~> sequential(X, [X]) /* `twice(é)` is no `thrice`. */
Alias both = twice
Entity depth(_:nats) |- _ ---> _
Datatype shapes ::= dot | {_:ints}
Rule Y ---> Y'
     ---
     depth(1) |- both(Y) ---> {dot |-> Y'}
Syntax E : exp ::= digit | exp '+' exp // sums
Lexis digit ::= '0'-'9'
Syntax SDF /* context-free syntax ``exp ::= exp '+' exp`` {left} LAYOUT = [\ a] LEX-digit */
Semantics eval[[ _:exp ]] : =>integers
Rule eval[[ E1'+'E' ]] = missing(eval[[ E1 ]], \"E'\")
Rule [[ E ]] : exp = [[ E ]]
"#;

fn indexed(text: &str) -> (File, Specification, Index) {
    let (file, mut specification) = (File::read(text, 0), Specification::default());
    specification.add(&file);
    let index = Index::new(&specification, &[&file], &Registry::standard());
    (file, specification, index)
}

/// The occurrences on a line, each with the line that it leads to.
fn line(number: usize) -> Vec<String> {
    let line_of = |offset: u32| LANGUAGE[..offset as usize].matches('\n').count() + 1;
    let shown = |referent| match referent {
        Referent::Declared(span) => line_of(span.start).to_string(),
        Referent::Native(name) => name.to_string(),
        Referent::Unknown => "?".into(),
    };
    let describe = |own: &Occurrence| {
        let through = own.alias.or(own.family.map(Referent::Declared));
        let through = through.map_or(String::new(), |own| format!(" by {}", shown(own)));
        let (name, referent) = (own.name.symbol, shown(own.referent));
        format!("{name} {:?} {:?} {referent}{through}", own.kind, own.role)
    };
    let (_, _, index) = indexed(LANGUAGE);
    let all = index.occurrences().iter();
    Vec::from_iter((all.filter(|own| line_of(own.name.span.start) == number)).map(describe))
}

#[test]
fn funcons_aliases_and_entities_lead_to_their_declarations() {
    assert_eq!(
        line(3),
        [
            "twice Funcon Listed 5",
            "both Funcon Listed 5 by 6",
            "depth Entity Listed 7"
        ]
    );
    assert_eq!(
        line(5),
        [
            "twice Funcon Declaration 5",
            "X MetaVariable Declaration 5",
            "T MetaVariable Declaration 5 by 4",
            "T MetaVariable Use 5 by 4",
            "sequential Funcon Use sequential",
            "X MetaVariable Use 5",
            "X MetaVariable Use 5",
            "twice Funcon Quoted 5",
        ]
    );
    assert_eq!(
        line(8),
        [
            "shapes Type Declaration 8",
            "dot Constructor Declaration 8",
            "ints Type Use integers by ints"
        ]
    );
    assert_eq!(
        line(11),
        [
            "depth Entity Use 7",
            "both Funcon RuleHead 5 by 6",
            "Y MetaVariable Declaration 11",
            "dot Constructor Use 8",
            "Y' MetaVariable Use 9",
        ]
    );
}

#[test]
fn grammars_phrases_and_sdf_have_names_too() {
    assert_eq!(
        line(12)[1..3],
        ["exp Nonterminal Declaration 12", "digit Nonterminal Use 13"]
    );
    assert_eq!(
        line(14)[2..],
        [
            "exp Nonterminal Use 12",
            "LAYOUT Nonterminal Declaration 14",
            "digit Nonterminal Use 13"
        ]
    );
    assert_eq!(
        line(15)[..2],
        [
            "eval SemanticFunction Declaration 15",
            "exp Nonterminal Use 12"
        ]
    );
    assert_eq!(
        line(16),
        [
            "eval SemanticFunction RuleHead 15",
            "E1 MetaVariable Declaration 16 by 12",
            "E' MetaVariable Declaration 16 by 12",
            "missing Funcon Use ?",
            "eval SemanticFunction Use 15",
            "E1 MetaVariable Use 16 by 12",
            "E' MetaVariable Use 16 by 12",
        ]
    );
    assert_eq!(line(17)[1], "exp Nonterminal RuleHead 12");
}

#[test]
fn a_place_finds_its_name_and_its_block() {
    let (file, _, index) = indexed(LANGUAGE);
    let start = LANGUAGE.find("missing").unwrap() as u32;
    let name = |offset| index.at(0, offset).map(|own| own.name.symbol.to_string());
    assert_eq!(
        [start - 1, start, start + 7].map(name),
        [None, Some("missing".into()), Some("missing".into())]
    );
    let block = file
        .block_around(index.at(0, start).unwrap().name.span)
        .unwrap();
    assert_eq!(Some(file.text_at(block.span)), LANGUAGE.lines().nth(15));
    let kinds = Vec::from_iter(file.blocks[1..6].iter().map(|block| block.kind));
    use BlockKind::{Comment, Declaration, Heading, List};
    assert_eq!(kinds, [Heading(2), List, Declaration, Declaration, Comment]);
}

#[test]
fn a_broken_block_has_one_error_and_still_declares_its_names() {
    let rest = "\nType t\nSemantics s[[ _:e ]] : t\nRule s[[ E ]] = g(f(1, 2))\nFuncon g(_:t) : t";
    for (broken, message) in [
        ("Funcon f(X:t) : t ~> g(X", "expected `,` or `)`"),
        ("Auxiliary Funcon f(", "expected a term"),
        ("Funcon f : t ~> \"open", "this quotation is not closed"),
        ("Funcon f : t /* open", "this comment is never closed"),
        ("Funcon f : t ~> $ $", "the character `$`"),
        ("Datatype d ::= a(_:t | b) | f(", "expected a term"),
        ("Alias f =", "expected a name"),
        ("Alias f = list Rule s[[ E '+'", "this `[[` is never closed"),
        ("Alias f = list\n[\n  Funcon g", "expected a name or `]`"),
        (
            "Alias f = list Syntax E : := 'a' e ::= 'b'",
            "expected a keyword",
        ),
    ] {
        let (file, specification, index) = indexed(&format!("Language \"L\" {broken}{rest}"));
        let errors = Vec::from_iter(file.errors.iter().map(|error| &error.message));
        assert!(
            matches!(errors[..], [only] if only.starts_with(message)),
            "{broken}: {errors:?}"
        );
        assert_eq!(specification.analyse(&Registry::standard()), [], "{broken}");
        let is_missing = |own: &&Occurrence| own.referent == Referent::Unknown;
        let mut missing = index.occurrences().iter().filter(is_missing);
        assert!(
            missing.all(|own| own.kind == NameKind::Nonterminal || own.name.symbol == "b".into()),
            "{broken}"
        );
    }
}

#[test]
fn blocks_tokens_and_names_keep_their_places_whatever_is_cut_out() {
    let cuts = Vec::from_iter(LANGUAGE.char_indices().map(|(offset, _)| offset));
    let holes = cuts
        .windows(4)
        .map(|cut| [&LANGUAGE[..cut[0]], &LANGUAGE[cut[3]..]].concat());
    for text in holes.chain(cuts.iter().map(|&end| LANGUAGE[..end].into())) {
        let (file, _, index) = indexed(&text);
        for pair in index.occurrences().windows(2) {
            let [first, second] = [pair[0].name, pair[1].name];
            assert_eq!(file.text_at(first.span), first.symbol.text());
            assert!(first.span.end <= second.span.start, "{text}");
        }
        let blocks = Vec::from_iter(file.blocks.iter().map(|block| block.span));
        let tokens = Vec::from_iter(file.tokens.iter().map(|token| token.span));
        for spans in [blocks, tokens] {
            let kept = String::from_iter(spans.iter().map(|&span| file.text_at(span)));
            let visible = |text: &str| String::from_iter(text.split_whitespace());
            assert_eq!(visible(&kept), visible(&text));
        }
        if Specification::default().read(&text, 0).is_err() {
            assert!(!file.errors.is_empty(), "{text}");
        } else if file.errors.is_empty() {
            assert!(
                file.tokens
                    .iter()
                    .all(|own| own.class != TokenClass::Invalid),
                "{text}"
            );
        }
    }
}
