//! The trace as one HTML page, which holds its data, style and script.

/// The page for a recording in JSON.
pub(super) fn render(json: &str) -> String {
    format!(
        include_str!("page.html"),
        style = include_str!("page.css"),
        script = include_str!("page.js"),
        // Only a `<` can end a script element, or begin a comment in it.
        data = json.replace('<', "\\u003c"),
    )
}
