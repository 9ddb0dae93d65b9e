//! Trees as one Graphviz graph, with a cluster for each.

use super::colours::Colours;
use super::{Figure, NO_MATCHES, NO_TREE, brief, caption, edges};

const PREAMBLE: &str = r#"digraph matches {
  graph [fontname="monospace", labeljust=l];
  node [fontname="monospace", shape=box, style="rounded,filled"];
  edge [fontname="monospace"];
"#;

pub(super) fn render(figures: &[Figure]) -> String {
    let mut text = PREAMBLE.to_owned();
    let colours = Colours::default();
    if figures.is_empty() {
        text += &format!("  none [label=\"{NO_MATCHES}\"];\n");
    }
    for (tree, Figure { heading, nodes }) in (1..).zip(figures) {
        text += &format!(
            "  subgraph cluster_{tree} {{\n    label=\"{}\";\n",
            escaped(heading)
        );
        if nodes.is_empty() {
            text += &format!("    m{tree} [label=\"{NO_TREE}\"];\n");
        }
        for (index, node) in nodes.iter().enumerate().rev() {
            let label = Vec::from_iter(caption(node).iter().map(|line| escaped(line))).join("\\n");
            let (ink, fill) = colours.of(node);
            text += &format!(
                "    m{tree}_{index} [label=\"{label}\", color=\"{ink}\", fillcolor=\"{fill}\"];\n"
            );
            for (label, next) in edges(node) {
                let label = escaped(&brief(label));
                let (ink, _) = colours.of(&nodes[*next]);
                text += &format!(
                    "    m{tree}_{index} -> m{tree}_{next} [label=\"{label}\", color=\"{ink}\"];\n"
                );
            }
        }
        text += "  }\n";
    }
    text + "}\n"
}

/// Graphviz reads entities as well as backslashes in a quoted label.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}
