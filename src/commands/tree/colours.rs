//! Colours the cases of a tree, so that edges which cross can be told apart.

use std::collections::{BTreeMap, BTreeSet};

use layout::core::geometry::Point;

use super::layout::Frame;
use crate::language::abilities::Node;

/// The colour of a node's outline and of the edges to it, and the colour of its inside.
type Colour = (&'static str, &'static str);

/// A case's number, and the centre of its box.
type CaseBox = (usize, Point);

const TEST: Colour = ("#4b535c", "#f1f3f5");
const FAILURE: Colour = ("#c4271d", "#fbe3e1");
const CASES: [Colour; 8] = [
    ("#1b7f3b", "#e2f4e0"),
    ("#b86200", "#fdeedb"),
    ("#1f63c6", "#e3edfb"),
    ("#8a3fb5", "#f1e6f8"),
    ("#8a7a00", "#fbf7c4"),
    ("#00838f", "#d3f5f5"),
    ("#c2187a", "#fddcf0"),
    ("#6d4c41", "#e8ddd5"),
];

/// The index in [`CASES`] for each case that has been given one. The others take them in turn.
#[derive(Default)]
pub(super) struct Colours(BTreeMap<usize, usize>);

impl Colours {
    /// For a tree whose nodes are at `frames`. Each case takes a colour that none of its neighbours
    /// has, and among those the one that is so far farthest away.
    pub(super) fn apart(nodes: &[Node], frames: &[Frame]) -> Self {
        let mut boxes = Vec::new();
        for (node, frame) in nodes.iter().zip(frames) {
            if let Node::Case { number, .. } = node {
                boxes.push((*number, frame.centre));
            }
        }
        let neighbours = neighbours(&mut boxes);
        let mut chosen = BTreeMap::new();
        for number in BTreeSet::from_iter(boxes.iter().map(|&(number, _)| number)) {
            let merit = |colour: &usize| {
                let own = boxes.iter().filter(|(own, _)| *own == number);
                let alike = (boxes.iter()).filter(|(other, _)| chosen.get(other) == Some(colour));
                let is_free =
                    !(alike.clone()).any(|(other, _)| neighbours.contains(&(*other, number)));
                let distances = own.flat_map(|(_, here)| {
                    (alike.clone()).map(|(_, there)| here.distance_to(*there) as u64)
                });
                let distance = distances.min().unwrap_or(u64::MAX);
                (is_free, distance, *colour == in_turn(number))
            };
            let best = (0..CASES.len()).max_by_key(merit);
            chosen.extend(best.map(|colour| (number, colour)));
        }
        Self(chosen)
    }

    pub(super) fn of(&self, node: &Node) -> Colour {
        match node {
            Node::Test { .. } => TEST,
            Node::Case { number, .. } => CASES[*self.0.get(number).unwrap_or(&in_turn(*number))],
            Node::Failure(_) => FAILURE,
        }
    }
}

fn in_turn(number: usize) -> usize {
    (number - 1) % CASES.len()
}

/// The pairs of cases, the lesser first, that follow each other in the source, from left to right,
/// or along the rows.
fn neighbours(boxes: &mut [CaseBox]) -> BTreeSet<(usize, usize)> {
    let orders: [fn(&CaseBox) -> [i64; 2]; 3] = [
        |&(number, _)| [number as i64, 0],
        |(_, centre)| [centre.x.round() as i64, centre.y.round() as i64],
        |(_, centre)| [centre.y.round() as i64, centre.x.round() as i64],
    ];
    let mut pairs = BTreeSet::new();
    for order in orders {
        boxes.sort_by_key(order);
        let numbers = boxes.windows(2).map(|pair| (pair[0].0, pair[1].0));
        pairs.extend(numbers.map(|(one, other)| (one.min(other), one.max(other))));
    }
    pairs
}
