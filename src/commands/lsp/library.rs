//! The native library as a file, so that its names have somewhere to lead to.
//!
//! It is written to a temporary folder when it is first needed, and goes when the server ends.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::fmt::Write;
use std::fs;
use std::path::Path;

use funcons::{Category, Funcon, Registry, Symbol};
use lsp_types::{Location, Position, Range};
use tempfile::TempDir;

use super::uri;

const FILE_NAME: &str = "funcons-native-library.cbs";

#[derive(Default)]
pub(super) struct Library(OnceCell<Option<Listing>>);

struct Listing {
    folder: TempDir,
    /// Where each name is declared. All text before it on its line is ASCII.
    places: HashMap<Symbol, Position>,
}

impl Library {
    /// Whether a path is that of the listing, which another server may have written.
    pub(super) fn is_at(path: &Path) -> bool {
        path.ends_with(FILE_NAME)
    }

    pub(super) fn location(&self, name: Symbol, native: &Registry) -> Option<Location> {
        let listing = self.0.get_or_init(|| Listing::write(native)).as_ref()?;
        let start = *listing.places.get(&name)?;
        let end = Position::new(start.line, start.character + name.bytes().len() as u32);
        let uri = uri::of(&listing.folder.path().join(FILE_NAME))?;
        Some(Location::new(uri, Range::new(start, end)))
    }
}

impl Listing {
    fn write(native: &Registry) -> Option<Self> {
        let mut text =
            String::from("// The native library of funcons. This listing is for reading.\n");
        let (mut places, mut heading, mut line) = (HashMap::new(), "", 1);
        for (section, funcon) in native.iter() {
            if std::mem::replace(&mut heading, section) != section {
                writeln!(text, "\n# {section}").ok()?;
                line += 2;
            }
            let (declaration, start) = (declaration(funcon), text.len());
            let column = declaration.find(&*funcon.name().text()).unwrap_or(0);
            places.insert(funcon.name(), Position::new(line + 1, column as u32));
            writeln!(
                text,
                "\n{declaration}\n/* {} */",
                funcon.description().replace("*/", "* /")
            )
            .ok()?;
            line += text[start..].matches('\n').count() as u32;
        }
        let folder = TempDir::with_prefix("funcons-").ok()?;
        let path = folder.path().join(FILE_NAME);
        fs::write(&path, text).ok()?;
        let mut permissions = path.metadata().ok()?.permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&path, permissions).ok()?;
        Some(Self { folder, places })
    }
}

/// The signature and the aliases of a native name, in the notation of CBS.
pub(super) fn declaration(funcon: &Funcon) -> String {
    let keyword = match funcon.category() {
        Category::Type => "Type",
        Category::Entity => "Entity",
        _ => "Funcon",
    };
    let aliases =
        (funcon.aliases().iter()).map(|alias| format!("\nAlias {alias} = {}", funcon.name()));
    format!(
        "{keyword} {}{}",
        funcon.signature(),
        String::from_iter(aliases)
    )
}
