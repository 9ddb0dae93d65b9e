//! Which definitions count as changed.

use cbs::Name;
use funcons::Registry;
use pretty_assertions::assert_eq;

use crate::specification;

const ORIGINAL: &str = "
Meta-variables T <: integers
Type coins
Funcon penny : coins
Funcon pick(_:T) : =>T
Rule pick(0) ~> 1
Rule N =/= 0
     ---
     pick(N) ~> 2
Funcon twice(N:integers) : =>integers ~> integer-add(N, N)
Entity _ --bell!(_:integers)-> _
Funcon ring : =>integers
Rule ring --bell!(1)-> 0
";

fn texts(names: &[Name]) -> Vec<String> {
    names.iter().map(|name| name.symbol.to_string()).collect()
}

fn digest_of_pick(texts: &[&str]) -> u64 {
    let mut names = specification(&[ORIGINAL, ORIGINAL]).redeclarations();
    names.retain(|name| name.symbol == "pick".into());
    specification(texts).digests(&names, &Registry::standard())[0].1
}

#[test]
fn a_digest_has_the_rules_in_force_and_no_layout() {
    let original = digest_of_pick(&[ORIGINAL]);
    let spread = ORIGINAL.replace('\n', " // note\r\n\r\n");
    assert_eq!(digest_of_pick(&["", &spread]), original);
    assert_eq!(digest_of_pick(&[&spread, ORIGINAL]), original);
    assert_eq!(digest_of_pick(&[ORIGINAL, "Rule pick(0) ~> 1"]), original);
    assert_ne!(digest_of_pick(&[ORIGINAL, "Rule pick(3) ~> 1"]), original);
}

#[test]
fn only_a_redeclaration_that_differs_is_a_change() {
    for (old, new, expected) in [
        ("\n", " /* note */\r\n", &[][..]),
        ("pick(_:T)", "pick(_:T*)", &["pick"]),
        ("T <: integers", "T <: booleans", &["pick"]),
        ("Rule pick(0) ~> 1", "", &["pick"]),
        ("Rule pick(0)", "Otherwise pick(0)", &["pick"]),
        ("=/=", "==", &["pick"]),
        ("add(N, N)", "add(N, 2)", &["twice"]),
        ("bell!(1)", "bell?(1)", &["ring"]),
        ("Funcon penny : coins", "", &["coins"]),
    ] {
        let both = specification(&[ORIGINAL, &ORIGINAL.replace(old, new)]);
        let changed = both.changed_redeclarations(&Registry::standard());
        assert_eq!(texts(&changed), expected, "{old} to {new}");
    }
}

#[test]
fn a_review_has_the_ignored_names_and_the_mistakes() {
    let own = "Funcon not(B:booleans) : =>booleans ~> B
        Rule and(1) ~> missing
        Alias or = twice";
    let mut registry = Registry::standard();
    let review = specification(&[ORIGINAL, own]).extend_and_review(&mut registry);
    assert_eq!(texts(&review.ignored), ["not", "and", "or"]);
    assert_eq!(review.findings.len(), 1);
    assert!(registry.get("twice").is_some());
}
