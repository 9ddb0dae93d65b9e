//! Every link of a site leads somewhere, and no `id` stands twice on a page.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use crate::sandbox::Sandbox;

const TWIG: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/twig");

/// The text of each file in the folder `site`, by its name.
pub(super) type Site = BTreeMap<String, String>;

/// Writes the site of some `--spec` paths, and checks its links.
#[track_caller]
pub(super) fn publish(sandbox: &Sandbox, paths: &[&str]) -> Site {
    let mut arguments = vec!["doc", "--html", "site"];
    arguments.extend(paths.iter().flat_map(|path| ["--spec", path]));
    assert_eq!(sandbox.run(&arguments).yes(), "site/index.html\n");
    let site = files(sandbox);
    assert_eq!(faults(&site), [""; 0]);
    site
}

pub(super) fn files(sandbox: &Sandbox) -> Site {
    let entries = fs::read_dir(sandbox.path("site")).unwrap().flatten();
    Site::from_iter(entries.map(|entry| {
        let name = entry.file_name().into_string().unwrap();
        (name, fs::read_to_string(entry.path()).unwrap())
    }))
}

/// What stands between each `before` and the `after` that follows it.
pub(super) fn between<'a>(text: &'a str, before: &str, after: &str) -> Vec<&'a str> {
    let rests = text.split(before).skip(1);
    Vec::from_iter(rests.map(|rest| rest.split_once(after).unwrap().0))
}

fn faults(site: &Site) -> Vec<String> {
    let (mut faults, mut targets, mut links) = (Vec::new(), BTreeSet::new(), Vec::new());
    for (name, text) in site {
        targets.insert(name.clone());
        for id in between(text, " id=\"", "\"") {
            if !targets.insert(format!("{name}#{id}")) {
                faults.push(format!("{name} has {id} twice"));
            }
        }
        let own = [" href=\"", " src=\""].map(|start| between(text, start, "\""));
        let outward = between(text, " href=\"", ">");
        let outward = outward
            .iter()
            .filter_map(|own| own.strip_suffix("\" rel=\"noreferrer\""));
        let outward = BTreeSet::from_iter(outward);
        let inward = own
            .concat()
            .into_iter()
            .filter(|own| !outward.contains(own));
        links.extend(inward.map(|address| (name, address.to_owned())));
        for row in text.lines().filter(|_| name == "funcons-search.js") {
            let row = serde_json::from_str::<serde_json::Value>(row.trim_end_matches(','));
            links.extend(
                row.ok()
                    .map(|row| (name, row[2].as_str().unwrap().to_owned())),
            );
        }
    }
    for (name, address) in links {
        let page = if address.starts_with('#') { name } else { "" };
        if !targets.contains(&format!("{page}{address}")) {
            faults.push(format!("{name} leads to {address}"));
        }
    }
    faults
}

#[test]
fn the_check_finds_dead_links_and_repeated_ids() {
    let page = r##"<a id="a" href="#a"><a id="a" href="#b"><img src="https://x">"##;
    let rows = r#"["f","funcon","p.html#f"],"#;
    let site = [("p.html", page), ("funcons-search.js", rows)];
    assert_eq!(
        faults(&Site::from(
            site.map(|(name, text)| (name.into(), text.into()))
        )),
        [
            "p.html has a twice",
            "funcons-search.js leads to p.html#f",
            "p.html leads to #b",
            "p.html leads to https://x"
        ]
    );
}

#[test]
fn the_library_has_every_native_name() {
    let site = publish(&Sandbox::new(), &[]);
    for (_, funcon) in funcons::Registry::standard().iter() {
        for name in funcon.aliases().iter().chain([&funcon.name()]) {
            assert!(
                site["names.html"].contains(&format!(">{name}</a>")),
                "{name}"
            );
        }
    }
    assert!(site["library-giving.html"].contains("Runs the computation with the value"));
}

#[test]
fn a_language_has_the_library_pages_that_it_leads_to() {
    let site = publish(&Sandbox::new(), &[TWIG]);
    assert!(site["twig.html"].contains(r#"href="library-binding.html#bound-value">bound<"#));
    assert!(site["alternatives.html"].contains(r#"href="twig.html#syntax.pat""#));
    assert!(!site.contains_key("library-lama.html"));
    let used = between(&site["Twig-funcons-used.html"], ".html#", "\"");
    assert!(
        used.contains(&"pattern-else") && !used.contains(&"pattern-unite"),
        "{used:?}"
    );
}

#[test]
fn languages_keep_their_own_names_and_share_the_rest() {
    let language = |name: &str| {
        format!(
            "Language \"{name}\" Syntax E : exp ::= 'x' Funcon own : =>values ~> shared
             Semantics start[[ _:exp ]] : =>values Rule start[[ E ]] = own"
        )
    };
    let sandbox = (Sandbox::new().file("all/a/main.cbs", language("A")))
        .file("all/b/main.cbs", language("B"))
        .file("all/b/list.cbs", "[ Funcon own ]")
        .file("all/common/shared.cbs", "Funcon shared : =>values ~> 1");
    let site = publish(&sandbox, &["all"]);
    for (page, home) in [("main", "main"), ("main_2", "main_2"), ("list", "main_2")] {
        let targets = between(&site[&format!("{page}.html")], " href=\"", "\"");
        let own = BTreeSet::from_iter(targets.into_iter().filter(|own| own.ends_with("#own")));
        assert_eq!(Vec::from_iter(own), [format!("{home}.html#own")]);
    }
    assert_eq!(
        between(&site["shared.html"], "<dt>", "<"),
        ["A › main", "B › main"]
    );
}

#[test]
fn any_file_name_gets_a_page_of_its_own() {
    let names = [
        "index",
        "Index",
        "a #?%",
        "é",
        "ü",
        "<i>/x",
        "x",
        "library-flowing",
        "con",
    ];
    let mut sandbox = Sandbox::new();
    for (number, name) in names.iter().enumerate() {
        let text =
            format!("# Same\n# Same\nFuncon f{number} : =>values ~> effect f0 Type t Type t");
        sandbox = sandbox.file(&format!("spec/{name}.cbs"), text);
    }
    let site = publish(&sandbox, &["spec"]);
    let pages = site
        .values()
        .filter(|text| text.contains(r#"id="section.Same_2""#));
    assert_eq!(pages.count(), names.len());
    let folded = BTreeSet::from_iter(site.keys().map(|name| name.to_lowercase()));
    assert_eq!(folded.len(), site.len());
    assert!(site["index.html"].contains(">é<") && site["index.html"].contains("&lt;i&gt;"));
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn the_official_specifications_have_no_dead_link() {
    let root = std::env::var("FUNCONS_CBS").unwrap();
    let site = publish(&Sandbox::new(), &[&root]);
    let unknown = site
        .values()
        .flat_map(|text| between(text, "Nothing declares this\">", "<"));
    assert_eq!(Vec::from_iter(unknown), ["abrupt"; 4]);
    for language in ["SIMPLE", "SIMPLE-THR"] {
        let target = format!("href=\"{language}-2-Expressions.html#semantics.rval\"");
        assert!(site[&format!("{language}-3-Statements.html")].contains(&target));
    }
    let binding = "Funcons-beta/Computations/Normal/Binding/Binding.cbs";
    for part in ["Languages-beta/OCaml-Light", binding] {
        publish(&Sandbox::new(), &[&format!("{root}/{part}")]);
    }
}
