//! The values of the library, as `ocaml-light/library/` declares them.

use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use walkdir::WalkDir;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/ocaml-light/library");
const MARKER: &str = "(* Not in OCaml 4.13. *)";

pub static VALUES: LazyLock<Vec<Value>> = LazyLock::new(read);

pub struct Value {
    pub module: String,
    /// An operator has its parentheses.
    pub name: String,
    pub ty: String,
    pub is_in_4_13: bool,
}

impl Value {
    pub fn path(&self) -> String {
        match &*self.module {
            "Stdlib" => self.name.clone(),
            module => format!("{module}.{}", self.name),
        }
    }
}

/// Whether a path that OCaml 4.13 finds unbound in a `program` names something of our library.
pub fn is_later_addition(path: &str, program: &str) -> bool {
    let path = path.trim_start_matches("Stdlib.");
    let path = path.trim_start_matches("Pervasives.");
    let is_open = |module: &str| {
        let mut forms = ["open M", "open! M", "M.(", "M.[", "M.{"].into_iter();
        forms.any(|form| program.contains(&form.replace('M', module)))
    };
    let mut later = VALUES.iter().filter(|value| !value.is_in_4_13);
    later.any(|value| {
        path == value.path() || path == value.module || path == value.name && is_open(&value.module)
    })
}

/// `float/arrayLabels.mli` has `Float.ArrayLabels`.
fn module_in(file: &Path) -> String {
    let stem = file.with_extension("");
    let names = stem.iter().map(|name| name.to_str().unwrap());
    Vec::from_iter(names.map(|name| name[..1].to_uppercase() + &name[1..])).join(".")
}

fn read() -> Vec<Value> {
    let mut values = Vec::new();
    let entries = WalkDir::new(FOLDER).sort_by_file_name().into_iter();
    let paths = entries.map(|entry| entry.unwrap().into_path());
    for path in paths.filter(|path| path.is_file()) {
        let module = module_in(path.strip_prefix(FOLDER).unwrap());
        let mut is_in_4_13 = true;
        for line in fs::read_to_string(&path).unwrap().lines() {
            is_in_4_13 &= line != MARKER;
            let external = || Some(line.strip_prefix("external ")?.split_once(" = ")?.0);
            let value = line.strip_prefix("val ").or_else(external);
            if let Some((name, ty)) = value.and_then(|value| value.split_once(" : ")) {
                values.push(Value {
                    module: module.clone(),
                    name: name.to_owned(),
                    ty: ty.to_owned(),
                    is_in_4_13,
                });
            }
        }
    }
    values
}
