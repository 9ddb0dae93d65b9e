//! What the editor has said about where to look: the workspace's folders, and the setting `spec`.

use std::path::{Component, Path, PathBuf};

use lsp_types::Uri;
use serde_json::Value;

use super::files::{Files, MOST_ENTRIES};
use super::uri;
use crate::source::printable;

#[derive(Default)]
pub(super) struct Settings {
    pub(super) roots: Vec<PathBuf>,
    /// As they are written.
    specifications: Vec<PathBuf>,
}

impl Settings {
    /// Takes the roots from the parameters of `initialize`.
    pub(super) fn new(parameters: &Value) -> Self {
        let mut roots = folders(&parameters["workspaceFolders"]);
        if roots.is_empty() {
            let older = || parameters["rootPath"].as_str().map(PathBuf::from);
            roots.extend(local_path(&parameters["rootUri"]).or_else(older));
        }
        roots.retain(|root| root.is_absolute());
        let specifications = Vec::new();
        Self {
            roots,
            specifications,
        }
    }

    pub(super) fn change_folders(&mut self, event: &Value) {
        let removed = folders(&event["removed"]);
        self.roots.retain(|root| !removed.contains(root));
        self.roots.extend(folders(&event["added"]));
    }

    /// Takes `spec` or `funcons.spec` if the editor's settings have it, and gives any complaints.
    pub(super) fn configure(&mut self, settings: &Value, files: &mut Files) -> Vec<String> {
        let own = settings.get("funcons").unwrap_or(settings);
        let paths = match own.get("spec").or(settings.get("funcons.spec")) {
            None => return Vec::new(),
            Some(Value::Null) => &[],
            Some(Value::Array(paths)) => paths.as_slice(),
            Some(path) => std::slice::from_ref(path),
        };
        let Some(paths) = Option::<Vec<_>>::from_iter(paths.iter().map(Value::as_str)) else {
            return vec!["the setting `spec` must be a path or a list of paths".into()];
        };
        let paths = paths.into_iter().filter(|path| !path.is_empty());
        let of_uri = |path: &str| local_path(&path.into());
        self.specifications = Vec::from_iter(paths.map(|it| of_uri(it).unwrap_or(it.into())));
        let complaint = |path: PathBuf| {
            let why = match path.is_dir().then(|| files.below(&path, "cbs")) {
                None if files.get(&path).is_some() => return None,
                None => "cannot be read".into(),
                Some(None) => {
                    format!("has more than {MOST_ENTRIES} entries; name folders inside it")
                }
                Some(Some(found)) if found.is_empty() => "has no .cbs files".into(),
                Some(_) => return None,
            };
            Some(format!(
                "`{}`, in the setting `spec`, {why}",
                printable(path)
            ))
        };
        self.specifications(None)
            .into_iter()
            .filter_map(complaint)
            .collect()
    }

    /// The innermost of the workspace's folders that has `file`.
    pub(super) fn root_of(&self, file: &Path) -> Option<&Path> {
        let around = self.roots.iter().filter(|root| file.starts_with(root));
        Some(around.max_by_key(|root| root.as_os_str().len())?)
    }

    /// The paths in `spec`. A relative one is in the root of `file`, or else in another that has it.
    pub(super) fn specifications(&self, file: Option<&Path>) -> Vec<PathBuf> {
        let own = file.and_then(|file| self.root_of(file));
        let resolve = |path: &PathBuf| {
            let roots = own
                .into_iter()
                .chain(self.roots.iter().map(PathBuf::as_path));
            let mut found = roots.map(|root| root.join(path)).peekable();
            let first = found.peek().cloned().or(std::path::absolute(path).ok());
            let found = found.find(|path| path.exists()).or(first)?;
            // Editors know a file by a path without `..`.
            let goes_up = found.components().any(|part| part == Component::ParentDir);
            let real = goes_up.then(|| found.canonicalize().ok()).flatten();
            Some(real.unwrap_or_else(|| found.components().collect()))
        };
        self.specifications.iter().filter_map(resolve).collect()
    }
}

fn folders(list: &Value) -> Vec<PathBuf> {
    let folders = list.as_array().into_iter().flatten();
    folders.filter_map(|it| local_path(&it["uri"])).collect()
}

fn local_path(written: &Value) -> Option<PathBuf> {
    let mut written = written.clone();
    uri::mend(&mut written);
    let uri = written.as_str()?.parse::<Uri>().ok()?;
    uri::is_local(&uri).then(|| uri::path(&uri))
}
