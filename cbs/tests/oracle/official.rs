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

impl Official {
    /// The `.cbs` files under these folders of the checkout.
    pub fn read(folders: &[&str]) -> Self {
        let root = PathBuf::from(std::env::var_os("FUNCONS_CBS").expect("FUNCONS_CBS is not set"));
        let walk = |folder| WalkDir::new(root.join(folder)).sort_by_file_name();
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
