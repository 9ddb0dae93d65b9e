//! Trees as one SVG picture, each under the one before.

use layout::core::geometry::Point;

use super::colours::Colours;
use super::layout::{Frame, LINE, Layout, lay_out, width};
use super::{Figure, NO_MATCHES, NO_TREE, caption};
use crate::language::abilities::Node;

pub(super) const TOO_LARGE: &str = "too large to draw; use --format text or --format dot";
const MARGIN: f64 = 16.0;
/// How far a line's baseline is below its middle.
const BASELINE: f64 = 4.5;
/// The length of an arrow's head.
const HEAD: f64 = 6.0;

/// The picture, and the headings of the trees that were too large for it.
pub(super) fn render(figures: &[Figure]) -> (String, Vec<&str>) {
    let mut canvas = Canvas {
        body: String::new(),
        right: 0.0,
        bottom: 0.0,
    };
    let mut left_out = Vec::new();
    if figures.is_empty() {
        canvas.paragraph(NO_MATCHES, "normal");
    }
    for Figure { heading, nodes } in figures {
        canvas.paragraph(heading, "bold");
        if nodes.is_empty() {
            canvas.paragraph(NO_TREE, "normal");
        } else if let Some(layout) = lay_out(nodes) {
            canvas.tree(nodes, &layout);
        } else {
            canvas.paragraph(TOO_LARGE, "normal");
            left_out.push(heading.as_str());
        }
    }
    let (width, height) = (canvas.right + MARGIN, canvas.bottom + MARGIN);
    let picture = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0}" height="{height:.0}" viewBox="0 0 {width:.0} {height:.0}" font-family="monospace" font-size="13" text-anchor="middle" xml:space="preserve">
<title>Decision trees</title>
<rect width="100%" height="100%" fill="white"/>
{}</svg>
"#,
        canvas.body
    );
    (picture, left_out)
}

struct Canvas {
    body: String,
    right: f64,
    bottom: f64,
}

impl Canvas {
    fn paragraph(&mut self, text: &str, weight: &str) {
        self.bottom += MARGIN + LINE;
        self.right = self.right.max(MARGIN + width(text));
        self.body += &format!(
            "<text x=\"{MARGIN}\" y=\"{:.0}\" text-anchor=\"start\" font-weight=\"{weight}\">{}</text>\n",
            self.bottom - BASELINE,
            escaped(text)
        );
    }

    fn tree(&mut self, nodes: &[Node], layout: &Layout) {
        let frames = layout
            .nodes
            .iter()
            .chain(layout.edges.iter().map(|edge| &edge.frame));
        let corners = frames
            .flat_map(|frame| [-0.5, 0.5].map(|side| frame.centre.add(frame.size.scale(side))));
        let bends = layout
            .edges
            .iter()
            .flat_map(|edge| edge.route.iter().copied());
        let (mut low, mut high) = (Point::splat(f64::MAX), Point::splat(f64::MIN));
        for point in corners.chain(bends) {
            low = Point::new(low.x.min(point.x), low.y.min(point.y));
            high = Point::new(high.x.max(point.x), high.y.max(point.y));
        }
        let shift = Point::new(MARGIN, self.bottom + MARGIN).sub(low);
        self.right = self.right.max(high.x + shift.x);
        self.bottom = high.y + shift.y + MARGIN;

        self.body += &format!(
            "<g transform=\"translate({:.0} {:.0})\">\n",
            shift.x, shift.y
        );
        let colours = Colours::apart(nodes, &layout.nodes);
        for edge in &layout.edges {
            self.arrow(&edge.route, colours.of(&nodes[edge.target]).0);
        }
        for edge in &layout.edges {
            self.label(
                &edge.frame,
                std::slice::from_ref(&edge.label),
                ("none", "white"),
            );
        }
        for (node, frame) in nodes.iter().zip(&layout.nodes).rev() {
            self.label(frame, &caption(node), colours.of(node));
        }
        self.body += "</g>\n";
    }

    /// An arrow that passes each point going down.
    fn arrow(&mut self, route: &[Point], ink: &str) {
        let [start, between @ .., tip] = route else {
            return;
        };
        let neck = Point::new(tip.x, tip.y - HEAD);
        let mut path = format!("M{:.0} {:.0}", start.x, start.y);
        for (from, to) in route.iter().zip(between.iter().chain([&neck])) {
            let middle = f64::midpoint(from.y, to.y);
            path += &match (from.x - to.x).abs() < 0.5 {
                true => format!("V{:.0}", to.y),
                false => format!(
                    "C{:.0} {middle:.0} {x:.0} {middle:.0} {x:.0} {:.0}",
                    from.x,
                    to.y,
                    x = to.x
                ),
            };
        }
        self.body += &format!("<path d=\"{path}\" fill=\"none\" stroke=\"{ink}\"/>");
        self.body += &format!(
            "<path d=\"M{:.0} {:.0}l-4 -{HEAD}h8z\" fill=\"{ink}\"/>\n",
            tip.x, tip.y
        );
    }

    fn label(
        &mut self,
        &Frame { centre, size }: &Frame,
        lines: &[String],
        (stroke, fill): (&str, &str),
    ) {
        let corner = centre.sub(size.scale(0.5));
        self.body += &format!(
            "<rect x=\"{:.0}\" y=\"{:.0}\" width=\"{:.0}\" height=\"{:.0}\" rx=\"6\" fill=\"{fill}\" stroke=\"{stroke}\"/>",
            corner.x, corner.y, size.x, size.y
        );
        for (index, line) in lines.iter().enumerate() {
            let y = centre.y + (index as f64 - (lines.len() - 1) as f64 / 2.0) * LINE + BASELINE;
            self.body += &format!(
                "<text x=\"{:.0}\" y=\"{y:.0}\">{}</text>",
                centre.x,
                escaped(line)
            );
        }
        self.body.push('\n');
    }
}

/// XML has no way to write U+FFFE or U+FFFF.
fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}
