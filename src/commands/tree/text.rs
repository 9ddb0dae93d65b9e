//! Trees as indented text. A test that is reached in several ways is numbered, and shown once.

use std::collections::VecDeque;

use super::{Figure, NO_MATCHES, NO_TREE, caption, edges};
use crate::language::abilities::Node;

/// Deeper subtrees are numbered and start again at the margin, so the text stays linear in size.
const MAX_DEPTH: usize = 16;

pub(super) fn render(figures: &[Figure]) -> String {
    if figures.is_empty() {
        return format!("{NO_MATCHES}\n");
    }
    Vec::from_iter(figures.iter().map(figure)).join("\n")
}

fn figure(Figure { heading, nodes }: &Figure) -> String {
    let Some(root) = nodes.len().checked_sub(1) else {
        return format!("{heading}\n{NO_TREE}\n");
    };
    let mut arrivals = vec![0; nodes.len()];
    nodes
        .iter()
        .flat_map(edges)
        .for_each(|&(_, next)| arrivals[next] += 1);
    let mut writer = Writer {
        nodes,
        arrivals,
        numbers: vec![None; nodes.len()],
        count: 0,
        postponed: VecDeque::new(),
        text: format!("{heading}\n"),
    };
    writer.subtree(root, "", 0);
    while let Some(index) = writer.postponed.pop_front() {
        writer.subtree(index, "", 0);
    }
    writer.text
}

struct Writer<'a> {
    nodes: &'a [Node],
    /// How many edges lead to each node.
    arrivals: Vec<usize>,
    numbers: Vec<Option<usize>>,
    count: usize,
    postponed: VecDeque<usize>,
    text: String,
}

impl Writer<'_> {
    fn subtree(&mut self, index: usize, margin: &str, depth: usize) {
        if let Some(number) = self.numbers[index] {
            self.text += &format!("[{number}] ");
        }
        self.text += &caption(&self.nodes[index]).join(": ");
        self.text.push('\n');
        let edges = edges(&self.nodes[index]);
        for (place, (label, next)) in edges.iter().enumerate() {
            let (twig, trunk) = match place + 1 == edges.len() {
                true => ("└─", "   "),
                false => ("├─", "│  "),
            };
            self.text += &format!("{margin}{twig} {label} → ");
            match self.reference(*next, depth + 1) {
                Some(number) => self.text += &format!("see [{number}]\n"),
                None => self.subtree(*next, &format!("{margin}{trunk}"), depth + 1),
            }
        }
    }

    /// The number by which to refer to a node, unless this is the place to show it.
    fn reference(&mut self, index: usize, depth: usize) -> Option<usize> {
        if self.numbers[index].is_some() || edges(&self.nodes[index]).is_empty() {
            return self.numbers[index];
        }
        let is_too_deep = depth >= MAX_DEPTH;
        if is_too_deep || self.arrivals[index] > 1 {
            self.count += 1;
            self.numbers[index] = Some(self.count);
        }
        self.postponed.extend(is_too_deep.then_some(index));
        self.numbers[index].filter(|_| is_too_deep)
    }
}
