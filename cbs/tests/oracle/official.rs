//! Reads the checkout that `FUNCONS_CBS` names.

use std::fs;
use std::path::PathBuf;

use cbs::Specification;
use cbs::ast::{Definition, Item};
use funcons::Span;
use walkdir::WalkDir;

#[derive(Default)]
pub struct Official {
    pub specification: Specification,
    /// The path and text of each source.
    pub files: Vec<(PathBuf, String)>,
}

pub const OCAML_LIGHT: &str = "Languages-beta/OCaml-Light";

fn root() -> PathBuf {
    std::env::var_os("FUNCONS_CBS")
        .expect("FUNCONS_CBS is not set")
        .into()
}

impl Official {
    /// The folder of each language. Languages reuse each other's names, so no two are read together.
    pub fn languages() -> Vec<String> {
        let within = |group| {
            let entries = WalkDir::new(root().join(group))
                .min_depth(1)
                .max_depth(1)
                .sort_by_file_name();
            let folders = entries
                .into_iter()
                .map(Result::unwrap)
                .filter(|entry| entry.file_type().is_dir());
            folders.map(move |folder| format!("{group}/{}", folder.file_name().display()))
        };
        ["Languages-beta", "Unstable-Languages-beta"]
            .into_iter()
            .flat_map(within)
            .collect()
    }

    /// The whole library, and one of the [`Official::languages`].
    pub fn with_library(language: &str) -> Self {
        Self::read(&["Funcons-beta", "Unstable-Funcons-beta", language])
    }

    /// The `.cbs` files under these folders of the checkout, without following their links.
    pub fn read(folders: &[&str]) -> Self {
        let walk = |folder| WalkDir::new(root().join(folder)).sort_by_file_name();
        let mut official = Self::default();
        for entry in folders.iter().flat_map(walk) {
            let path = entry.unwrap().into_path();
            if path.extension().is_some_and(|extension| extension == "cbs") {
                let (text, source) = (fs::read_to_string(&path).unwrap(), official.files.len());
                let read = official.specification.read(&text, source as u32);
                official.files.push((path, text));
                read.unwrap_or_else(|error| panic!("{}: {error}", official.place(error.span)));
            }
        }
        official
    }

    /// `File.cbs:line`.
    pub fn place(&self, span: Span) -> String {
        let (path, text) = &self.files[span.source as usize];
        let line = text[..span.start as usize].matches('\n').count() + 1;
        format!("{}:{line}", path.file_name().unwrap().display())
    }

    pub fn definitions(&self) -> impl Iterator<Item = &Definition> {
        let items = self.specification.items().iter();
        items.filter_map(|item| match item {
            Item::Definition(definition) => Some(definition),
            _ => None,
        })
    }
}
