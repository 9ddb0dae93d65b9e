//! Converts between paths and URIs.

use std::path::{Path, PathBuf};

use lsp_types::Uri;
use serde_json::Value;

/// The path in a URI of any scheme.
pub(super) fn path(uri: &Uri) -> PathBuf {
    let bytes = uri.path().as_estr().decode().into_bytes().into_owned();
    #[cfg(unix)]
    return <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes).into();
    #[cfg(not(unix))]
    return String::from_utf8_lossy(&bytes)
        .trim_start_matches('/')
        .into();
}

/// Whether it names a file of this machine.
pub(super) fn is_local(uri: &Uri) -> bool {
    let host = uri.authority().map_or("", |authority| authority.as_str());
    (uri.scheme()).is_some_and(|scheme| scheme.eq_lowercase("file"))
        && matches!(host, "" | "localhost")
}

/// Whether two URIs name one document, though they may differ in their escapes.
pub(super) fn are_same(ours: &Uri, theirs: &Uri) -> bool {
    ours == theirs || (is_local(ours) && is_local(theirs) && path(ours) == path(theirs))
}

/// The URI of an absolute path.
pub(super) fn of(path: &Path) -> Option<Uri> {
    let bytes = path.as_os_str().as_encoded_bytes().iter();
    let slashed = bytes.map(|&byte| {
        if std::path::is_separator(byte.into()) {
            b'/'
        } else {
            byte
        }
    });
    let escaped = escape(slashed, b"/-._~:");
    format!("file:///{}", escaped.trim_start_matches('/'))
        .parse()
        .ok()
}

/// Escapes what an editor has left raw in a URI, such as spaces and brackets.
pub(super) fn mend(uri: &mut Value) {
    if let Some(text) = uri.as_str().filter(|text| text.parse::<Uri>().is_err()) {
        *uri = escape(text.bytes(), b"/-._~:%").into();
    }
}

fn escape(bytes: impl Iterator<Item = u8>, kept: &[u8]) -> String {
    String::from_iter(bytes.map(|byte| {
        match byte.is_ascii_alphanumeric() || kept.contains(&byte) {
            true => char::from(byte).to_string(),
            false => format!("%{byte:02X}"),
        }
    }))
}
