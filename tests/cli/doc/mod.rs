//! `funcons doc` and `--help`.

mod folder;
mod in_browser;
mod links;
mod pages;

use crate::sandbox::funcons;

#[test]
fn an_alias_finds_its_funcon() {
    let text = funcons(&["doc", "int-add"]).yes();
    assert!(text.starts_with("Funcon integer-add("), "{text}");
    assert!(text.contains("\nAlias int-add\n"), "{text}");
}

#[test]
fn a_rewrite_shows_its_definition() {
    let registry = funcons::Registry::standard();
    let mut all = registry.iter().map(|(_, funcon)| funcon);
    let rewrite = all.find(|funcon| funcon.definition().is_some()).unwrap();
    let text = funcons(&["doc", &rewrite.name().text()]).yes();
    let (_, definition) = text.split_once("\nDefinition\n").unwrap();
    let shown = funcons::syntax::parse_term(definition, 0).unwrap();
    assert_eq!(Some(&shown), rewrite.definition());
}

#[test]
fn every_name_is_listed() {
    let text = funcons(&["doc"]).yes();
    let words = Vec::from_iter(text.split_whitespace());
    for (section, funcon) in funcons::Registry::standard().iter() {
        assert!(words.contains(&section), "{section}");
        assert!(words.contains(&&*funcon.name().text()), "{}", funcon.name());
    }
    assert!(text.contains("integer-add (int-add)"));
}

#[test]
fn every_help_has_an_example() {
    let overview = funcons(&["--help"]).yes();
    let lines = overview
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1);
    let names = lines.map_while(|line| line.split_whitespace().next());
    let commands = Vec::from_iter(names.filter(|name| *name != "help"));
    assert!(commands.contains(&"run"));
    for command in commands {
        let help = funcons(&[command, "--help"]).yes();
        assert!(help.contains(&format!("\n  funcons {command}")), "{help}");
    }
}
