//! Places the nodes and edge labels of one tree, through `layout-rs`.

use layout::core::base::Orientation;
use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::{Point, Position};
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;

use super::{brief, caption, edges};
use crate::language::abilities::Node;

/// The advance of a monospaced character, and the distance between lines.
pub(super) const CHARACTER: f64 = 8.0;
pub(super) const LINE: f64 = 17.0;
/// The most boxes, labels and bends in a tree, and on one of its rows.
const MAX_SIZE: usize = 600;
const MAX_ROW: usize = 64;
/// The search for fewer crossings takes too long on rows wider than this.
const MAX_UNTANGLED_ROW: usize = 20;

pub(super) struct Frame {
    pub(super) centre: Point,
    pub(super) size: Point,
}

pub(super) struct Edge {
    pub(super) label: String,
    pub(super) frame: Frame,
    /// The node that it leads to.
    pub(super) target: usize,
    /// The points that it passes, from one node through the label to the other.
    pub(super) route: Vec<Point>,
}

pub(super) struct Layout {
    pub(super) nodes: Vec<Frame>,
    pub(super) edges: Vec<Edge>,
}

pub(super) fn width(text: &str) -> f64 {
    // East Asian characters and emoji take two cells.
    let cells = text
        .chars()
        .map(|character| if character < '\u{2e80}' { 1.0 } else { 2.0 });
    cells.sum::<f64>() * CHARACTER
}

/// How many edges the longest path to each node has.
fn depths(nodes: &[Node]) -> Vec<usize> {
    let mut depths = vec![0; nodes.len()];
    for (index, node) in nodes.iter().enumerate().rev() {
        for &(_, next) in edges(node) {
            depths[next] = depths[next].max(depths[index] + 1);
        }
    }
    depths
}

/// The layout, unless the tree is too large.
pub(super) fn lay_out(nodes: &[Node]) -> Option<Layout> {
    let depths = depths(nodes);
    let all_edges = || {
        let from_root = nodes.iter().enumerate().rev();
        from_root.flat_map(|(from, node)| {
            edges(node)
                .iter()
                .map(move |(label, to)| (from, label, *to))
        })
    };
    let rows_crossed = |from: usize, to: usize| 2 * (depths[to] - depths[from]) - 1;
    let stops: usize = all_edges()
        .map(|(from, _, to)| rows_crossed(from, to))
        .sum();
    if nodes.len() + stops > MAX_SIZE {
        return None;
    }

    let mut rows = vec![0; nodes.len()];
    for (from, _, to) in all_edges() {
        rows[depths[from]..depths[to]]
            .iter_mut()
            .for_each(|row| *row += 1);
    }
    let widest_row = rows.into_iter().max().unwrap_or(0);
    if widest_row > MAX_ROW {
        return None;
    }

    let mut graph = VisualGraph::new(Orientation::TopToBottom);
    let boxes = Vec::from_iter(nodes.iter().map(|node| {
        let lines = caption(node);
        let widest = lines
            .iter()
            .map(|line| width(line))
            .fold(CHARACTER * 3.0, f64::max);
        graph.add_node(element(widest + 20.0, lines.len() as f64 * LINE + 12.0))
    }));
    // An edge has a stop on each row that it crosses, and the first stop is its label.
    let mut routes = Vec::new();
    for (from, label, to) in all_edges() {
        let label = brief(label);
        let mut route = vec![
            boxes[from],
            graph.add_node(element(width(&label) + 6.0, LINE)),
        ];
        route.extend((1..rows_crossed(from, to)).map(|_| graph.add_node(element(1.0, LINE))));
        route.push(boxes[to]);
        for pair in route.windows(2) {
            graph.add_edge(Arrow::invisible(), pair[0], pair[1]);
        }
        routes.push((label, to, route));
    }
    graph.do_it(
        false,
        widest_row > MAX_UNTANGLED_ROW,
        false,
        &mut Unrendered,
    );

    let frame = |handle| Frame {
        centre: graph.pos(handle).center(),
        size: graph.pos(handle).size(false),
    };
    let edges = routes.into_iter().map(|(label, target, route)| Edge {
        label,
        target,
        frame: frame(route[1]),
        route: route
            .iter()
            .enumerate()
            .flat_map(|(index, &stop)| {
                let Frame { centre, size } = frame(stop);
                let side = |sign: f64| Point::new(centre.x, centre.y + sign * size.y / 2.0);
                let top = (index > 0).then(|| side(-1.0));
                top.into_iter()
                    .chain((index + 1 < route.len()).then(|| side(1.0)))
            })
            .collect(),
    });
    Some(Layout {
        edges: edges.collect(),
        nodes: boxes.into_iter().map(frame).collect(),
    })
}

fn element(width: f64, height: f64) -> Element {
    let size = Point::new(width, height);
    let shape = ShapeKind::new_box("");
    let mut element = Element::create(shape, StyleAttr::simple(), Orientation::LeftToRight, size);
    element.pos = Position::new(Point::zero(), size, Point::zero(), Point::new(22.0, 22.0));
    element
}

/// `layout-rs` lays a graph out only in order to draw it, and just the positions are wanted.
struct Unrendered;

impl RenderBackend for Unrendered {
    fn draw_rect(
        &mut self,
        _: Point,
        _: Point,
        _: &StyleAttr,
        _: Option<String>,
        _: Option<ClipHandle>,
    ) {
    }
    fn draw_line(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}
    fn draw_circle(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}
    fn draw_text(&mut self, _: Point, _: &str, _: &StyleAttr) {}
    fn draw_arrow(
        &mut self,
        _: &[(Point, Point)],
        _: bool,
        _: (bool, bool),
        _: &StyleAttr,
        _: Option<String>,
        _: &str,
    ) {
    }
    fn create_clip(&mut self, _: Point, _: Point, _: usize) -> ClipHandle {
        0
    }
}
