//! The table by which an unchanged official definition is known.

use std::collections::BTreeSet;
use std::fs;

use funcons::Registry;

use crate::official::Official;

const TABLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src/official/digests.txt");

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn the_table_has_the_official_definitions() {
    let (stable, unstable) = ("Funcons-beta", "Unstable-Funcons-beta");
    let mut rows = BTreeSet::new();
    // One folder may have rules for the other's funcons.
    for folders in [
        &[stable][..],
        &[unstable],
        &[stable, unstable],
        &[unstable, stable],
    ] {
        let official = Official::read(folders);
        let specification = &official.specification;
        let mut names = specification.extend(&mut Registry::standard());
        names.extend(official.definitions().map(|definition| definition.name));
        for (name, digest) in specification.digests(&names, &Registry::standard()) {
            rows.insert(format!("{} {digest:016x}", name.symbol));
        }
    }
    if std::env::var_os("FUNCONS_REGENERATE").is_some() {
        let lines = rows.iter().map(|row| format!("{row}\n"));
        fs::write(TABLE, String::from_iter(lines)).unwrap();
    }
    assert!(
        fs::read_to_string(TABLE).unwrap().lines().eq(&rows),
        "{TABLE} is out of date; run this test with FUNCONS_REGENERATE=1 to write it anew"
    );
}
