//! Keeps the top-level modules of each crate in layers, so that imports go one way.
//!
//! Code for tests is exempt. A name that the crate root re-exports belongs to the module that it
//! comes from, and whatever the root itself defines is above every module.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{ParseStream, Parser};
use syn::visit::{self, Visit};
use syn::{Attribute, Item, UseTree};

/// The root of each crate with its layers, lowest first. A module uses only those of lower layers.
#[rustfmt::skip]
const CRATES: &[(&str, &[&str])] = &[
    ("base/src/lib.rs", &[
        "recursion spelling",
    ]),
    ("cbs/src/lib.rs", &[
        "ast terms",
        "reader signature",
        "declarations mentions",
        "specification",
        "definitions",
        "official rules",
        "datatypes",
        "analysis engine extension index",
        "review",
    ]),
    ("funcons/src/lib.rs", &[
        "terms",
        "registry",
        "ir",
        "bytecode lowering optimiser",
        "codegen machine",
        "library native",
        "driver",
    ]),
    ("languages/lama/src/lib.rs", &[
        "error",
        "syntax",
        "desugaring library semantics",
        "program",
    ]),
    ("languages/lambda/src/lib.rs", &[
        "ast error tokens",
        "names",
        "parser scopes translation unpacking",
        "program",
    ]),
    ("languages/specified/src/lib.rs", &[
        "budget characters error finding sets",
        "grammar",
        "notation phrases scanner",
        "parser",
        "rules",
        "translation",
        "check",
        "language",
    ]),
    ("ocaml-light/src/lib.rs", &[
        "format node",
        "ast error finding",
        "tree",
        "lexer traversal types",
        "matching mentions parser rules separator",
        "recovery",
        "syntax typing view",
        "analysis",
    ]),
    ("src/main.rs", &[
        "indentation host",
        "source",
        "diagnostic",
        "bounds specification",
        "failure",
        "language",
        "commands",
    ]),
    ("translator/src/lib.rs", &[
        "erasure error terms",
        "runtime source",
        "library",
        "semantics stuck",
        "decision explain registration translation",
        "query",
    ]),
];

#[test]
fn every_module_uses_only_lower_layers() {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR"));
    let of_crate = |&(root, layers): &(&str, _)| violations(workspace, root, layers);
    let found = Vec::from_iter(CRATES.iter().flat_map(of_crate));
    assert!(found.is_empty(), "\n{}\n", found.join("\n"));
}

/// Each way in which the crate at `root` in `folder` departs from `layers`.
fn violations(folder: &Path, root: &str, layers: &[&str]) -> Vec<String> {
    let numbered = layers.iter().zip(0..);
    let layer = BTreeMap::from_iter(
        numbered.flat_map(|(names, layer)| names.split(' ').map(move |name| (name, layer))),
    );
    let survey = Survey::of(folder, root);
    let mut found = Vec::new();
    for name in survey
        .modules
        .iter()
        .filter(|name| !layer.contains_key(name.as_str()))
    {
        found.push(format!("{root}: `{name}` is in no layer"));
    }
    for name in layer.keys().filter(|name| !survey.is_module(name)) {
        found.push(format!("{root}: `{name}` is listed, but does not exist"));
    }
    for Reference { place, user, name } in &survey.references {
        let home = survey.home(name.as_deref());
        let used = match home {
            Home::Module(used) if used != user => match layer.get(used).zip(layer.get(&**user)) {
                Some((its, own)) if its >= own => format!("`{used}`"),
                _ => continue,
            },
            Home::Root => "the crate root".to_owned(),
            _ => continue,
        };
        found.push(format!(
            "{place}: `{user}` uses {used}, which is not below it"
        ));
    }
    found
}

/// A path that passes through the crate root.
struct Reference {
    place: String,
    /// The top-level module that it is written in.
    user: String,
    /// What it takes from the root, unless that is everything.
    name: Option<String>,
}

enum Home<'a> {
    Module(&'a str),
    Root,
    OtherCrate,
}

#[derive(Default)]
struct Survey {
    folder: PathBuf,
    /// The file that is being read, from `folder`.
    file: PathBuf,
    /// Where the files of the root's modules are, from `folder`.
    sources: PathBuf,
    /// The path of the module that is being read.
    inside: Vec<String>,
    modules: Vec<String>,
    /// The first segment of the path of each name that the root imports.
    imports: BTreeMap<String, String>,
    references: Vec<Reference>,
}

impl Survey {
    fn of(folder: &Path, root: &str) -> Self {
        let mut survey = Self {
            folder: folder.into(),
            sources: Path::new(root).with_file_name(""),
            ..Self::default()
        };
        survey.read(root.into());
        survey
    }

    fn is_module(&self, name: &str) -> bool {
        self.modules.iter().any(|module| module == name)
    }

    fn home<'a>(&'a self, name: Option<&'a str>) -> Home<'a> {
        match name.map(|name| (name, self.imports.get(name))) {
            Some((name, _)) if self.is_module(name) => Home::Module(name),
            Some((_, Some(origin))) if self.is_module(origin) => Home::Module(origin),
            Some((_, Some(_))) => Home::OtherCrate,
            _ => Home::Root,
        }
    }

    fn read(&mut self, file: PathBuf) {
        let fail = |error: &dyn std::error::Error| -> ! { panic!("{}: {error}", file.display()) };
        let text = fs::read_to_string(self.folder.join(&file)).unwrap_or_else(|error| fail(&error));
        let syntax = syn::parse_file(&text).unwrap_or_else(|error| fail(&error));
        let outer = std::mem::replace(&mut self.file, file);
        self.module(&syntax.attrs, &syntax.items);
        self.file = outer;
    }

    fn module(&mut self, attributes: &[Attribute], items: &[Item]) {
        if attributes.iter().any(is_cfg_test) {
            return;
        }
        if let [top_level] = self.inside.as_slice() {
            self.modules.push(top_level.clone());
        }
        items.iter().for_each(|item| self.visit_item(item));
    }

    /// Notes a path if it climbs to the crate root.
    fn path(&mut self, segments: &[&Ident]) {
        let (mut depth, mut rest) = (self.inside.len(), segments);
        while let [first, others @ ..] = rest {
            depth = match first.to_string().as_str() {
                "crate" => 0,
                "super" => depth.saturating_sub(1),
                "self" => depth,
                _ => break,
            };
            rest = others;
        }
        if let (0, Some(user), Some(last)) = (depth, self.inside.first(), segments.last()) {
            let line = rest.first().unwrap_or(last).span().start().line;
            self.references.push(Reference {
                place: format!("{}:{line}", self.file.display()),
                user: user.clone(),
                name: rest.first().map(ToString::to_string),
            });
        }
    }

    fn import(&mut self, prefix: &[&Ident], tree: &UseTree) {
        let (last, name) = match tree {
            UseTree::Path(path) => {
                return self.import(&[prefix, &[&path.ident]].concat(), &path.tree);
            }
            UseTree::Group(group) => {
                return group
                    .items
                    .iter()
                    .for_each(|tree| self.import(prefix, tree));
            }
            UseTree::Glob(_) => return self.path(prefix),
            UseTree::Name(leaf) => (&leaf.ident, &leaf.ident),
            UseTree::Rename(leaf) => (&leaf.ident, &leaf.rename),
        };
        let path = [prefix, &[last]].concat();
        self.path(&path);
        let mut named = path
            .into_iter()
            .filter(|&segment| segment != "crate" && segment != "self");
        if let (true, Some(origin)) = (self.inside.is_empty(), named.next()) {
            let name = if name == "self" {
                named.next_back().unwrap_or(origin)
            } else {
                name
            };
            self.imports.insert(name.to_string(), origin.to_string());
        }
    }
}

/// Overrides each of these methods of [`Visit`] so that it passes over code for tests.
macro_rules! skip_tests {
    ($($method:ident: $node:ident),*) => {$(
        fn $method(&mut self, node: &syn::$node) {
            if !is_for_tests(node) {
                visit::$method(self, node);
            }
        }
    )*};
}

impl Visit<'_> for Survey {
    skip_tests!(visit_item: Item, visit_impl_item: ImplItem, visit_trait_item: TraitItem);
    skip_tests!(visit_stmt: Stmt, visit_field: Field, visit_field_value: FieldValue);

    fn visit_item_mod(&mut self, module: &syn::ItemMod) {
        self.inside.push(module.ident.to_string());
        let own = self.sources.join(PathBuf::from_iter(&self.inside));
        match (&module.content, own.with_extension("rs")) {
            (Some((_, items)), _) => self.module(&module.attrs, items),
            (None, file) if self.folder.join(&file).exists() => self.read(file),
            (None, _) => self.read(own.join("mod.rs")),
        }
        self.inside.pop();
    }

    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.import(&[], &item.tree);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.path(&Vec::from_iter(
            path.segments.iter().map(|segment| &segment.ident),
        ));
        visit::visit_path(self, path);
    }

    /// `pub(crate)` imports nothing.
    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    /// The arguments of a macro or an attribute, in which a path is any run of names with `::`.
    fn visit_token_stream(&mut self, stream: &TokenStream) {
        let tokens = Vec::from_iter(stream.clone());
        let mut path = Vec::new();
        for (index, token) in tokens.iter().enumerate() {
            match (token, &tokens[index + 1..]) {
                (TokenTree::Ident(name), [TokenTree::Punct(a), TokenTree::Punct(b), next, ..])
                    if [a.as_char(), b.as_char()] == [':'; 2] =>
                {
                    path.push(name);
                    if !matches!(next, TokenTree::Ident(_)) {
                        self.path(&std::mem::take(&mut path));
                    }
                }
                (TokenTree::Ident(name), _) if !path.is_empty() => {
                    path.push(name);
                    self.path(&std::mem::take(&mut path));
                }
                (TokenTree::Group(group), _) => self.visit_token_stream(&group.stream()),
                _ => {}
            }
        }
    }
}

fn is_for_tests(node: &impl ToTokens) -> bool {
    let leading = |input: ParseStream| {
        let attributes = Attribute::parse_outer(input)?;
        input.parse::<TokenStream>().map(|_| attributes)
    };
    (leading.parse2(node.to_token_stream())).is_ok_and(|all| all.iter().any(is_cfg_test))
}

fn is_cfg_test(attribute: &Attribute) -> bool {
    attribute.path().is_ident("cfg")
        && attribute
            .parse_args::<Ident>()
            .is_ok_and(|condition| condition == "test")
}

mod on_a_small_crate {
    use super::*;

    const LAYERS: &[&str] = &["bottom", "low beside", "high"];
    const ROOT: &str = "
        mod bottom { pub struct Base; }
        mod low;
        mod beside {}
        mod high { pub mod part {} pub mod whole {} }
        #[cfg(test)] mod tests;
        use std::fmt;
        pub use bottom::Base;
        pub use crate::high::{Machine, Engine as Motor, part, whole::{self}};
        pub struct Mode;";

    /// The violations when `low` has this text, and its submodule `inner` that one.
    fn check(layers: &[&str], low: &str, inner: &str) -> Vec<String> {
        let folder = tempfile::tempdir().unwrap();
        fs::create_dir(folder.path().join("low")).unwrap();
        let low = format!("mod inner;\n{low}");
        for (file, text) in [
            ("lib.rs", ROOT),
            ("low/mod.rs", &low),
            ("low/inner.rs", inner),
        ] {
            fs::write(folder.path().join(file), text).unwrap();
        }
        violations(folder.path(), "lib.rs", layers)
    }

    fn assert_each_uses(used: &str, texts: &[&str]) {
        let expected = format!("low/mod.rs:2: `low` uses {used}, which is not below it");
        for text in texts {
            assert_eq!(check(LAYERS, text, ""), [expected.as_str()], "{text}");
        }
    }

    #[test]
    fn an_upward_import_fails() {
        assert_each_uses(
            "`high`",
            &[
                "use crate::high;",
                "use crate::high::*;",
                "pub use crate::{bottom::Base, high::{Machine as M}};",
                "use super::high::Machine;",
                "fn f() { use crate::high::Machine; }",
                "#[cfg(not(test))] use crate::high;",
            ],
        );
    }

    #[test]
    fn an_upward_path_fails() {
        assert_each_uses(
            "`high`",
            &[
                "fn f() { crate::high::run() }",
                "fn f(_: Vec<super::high::Machine>) {}",
                "impl crate::high::Run for () {}",
                "mod nested { type T = super::super::high::Machine; }",
            ],
        );
    }

    #[test]
    fn an_upward_path_in_a_macro_fails() {
        assert_each_uses(
            "`high`",
            &[
                "fn f() { vec![(1, crate::high::run::<u8>())]; }",
                "fn f() { assert!(matches!(x, S { field: super::Machine })); }",
                "macro_rules! m { () => { $crate::high::run() } }",
                "#[error(\"{}\", crate::high::LIMIT)] struct E;",
            ],
        );
    }

    #[test]
    fn a_re_export_belongs_to_its_module() {
        assert_each_uses(
            "`high`",
            &[
                "use crate::Machine;",
                "type T = crate::Motor;",
                "use crate::part::Piece;",
                "use crate::whole::Piece;",
            ],
        );
    }

    #[test]
    fn a_sideways_import_fails() {
        assert_each_uses("`beside`", &["use crate::beside::Thing;"]);
    }

    #[test]
    fn the_root_is_above_every_module() {
        let texts = ["use crate::Mode;", "use super::*;", "use crate as root;"];
        assert_each_uses("the crate root", &texts);
    }

    #[test]
    fn a_submodule_counts_as_its_top_level_module() {
        let inner = "use super::high;\nuse super::super::{\nbottom,\nhigh,\n};";
        let expected = "low/inner.rs:4: `low` uses `high`, which is not below it";
        assert_eq!(check(LAYERS, "", inner), [expected]);
    }

    #[test]
    fn lower_layers_documentation_and_tests_are_allowed() {
        let low = "
            use crate::{Base, bottom, fmt, low::inner};
            /// See [`crate::high`].
            pub(crate) fn f() { #[cfg(test)] crate::high::run(); m!(pub(crate) \"crate::high\"); }
            impl Base { #[cfg(test)] fn g(_: crate::Machine) {} }
            #[cfg(test)] use crate::high;
            #[cfg(test)] mod tests { use crate::high; }";
        let found = check(LAYERS, low, "#![cfg(test)] use crate::high;");
        assert_eq!(found, [""; 0]);
    }

    #[test]
    fn the_layers_list_exactly_the_modules() {
        assert_eq!(
            check(&["bottom", "low gone", "high"], "", ""),
            [
                "lib.rs: `beside` is in no layer",
                "lib.rs: `gone` is listed, but does not exist",
            ]
        );
    }
}
