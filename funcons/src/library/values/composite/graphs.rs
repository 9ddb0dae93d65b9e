//! Directed graphs: maps from each vertex to the set of its successors.

use std::collections::{BTreeMap, BTreeSet};

use crate::{Argument, Fault, Funcon, Set, Value};

/// Has an entry for every vertex, including those that the map mentions only as successors.
struct Graph(BTreeMap<Value, Set>);

impl Argument for Graph {
    fn from_value(value: &Value) -> Option<Self> {
        let mut edges = BTreeMap::new();
        for (vertex, successors) in value.as_map()?.iter() {
            let successors = successors?.as_set()?;
            for successor in successors.iter() {
                edges.entry(successor.clone()).or_default();
            }
            edges.insert(vertex.clone(), successors);
        }
        Some(Self(edges))
    }
}

impl Graph {
    /// Kahn's algorithm, taking the least vertex that is ready. A cycle leaves no order.
    fn sorted(&self) -> Option<Vec<Value>> {
        let mut incoming = BTreeMap::<&Value, usize>::new();
        for successor in self.0.values().flat_map(Set::iter) {
            *incoming.entry(successor).or_default() += 1;
        }
        let mut ready: BTreeSet<_> = self
            .0
            .keys()
            .filter(|vertex| !incoming.contains_key(vertex))
            .collect();
        let mut order = Vec::new();
        while let Some(vertex) = ready.pop_first() {
            order.push(vertex.clone());
            for successor in self.0.get(vertex)?.iter() {
                let waiting = incoming.get_mut(successor)?;
                *waiting -= 1;
                if *waiting == 0 {
                    ready.insert(successor);
                }
            }
        }
        (order.len() == self.0.len()).then_some(order)
    }
}

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::rewrite(
            "directed-graphs(GT:types)",
            "The maps from vertices of type GT to the sets of their successors.",
            "maps(GT, sets(GT))",
        )
        .as_type(),
        Funcon::operation(
            "is-cyclic(_:directed-graphs(GT)) : =>booleans",
            "Tests whether some path leads from a vertex back to it.",
            |graph: Graph| graph.sorted().is_none(),
        ),
        Funcon::operation(
            "topological-sort(_:directed-graphs(GT)) : =>(GT)*",
            "Gives the vertices of an acyclic graph, each before its successors.",
            |graph: Graph| {
                graph
                    .sorted()
                    .ok_or_else(|| Fault::Explained("the graph has a cycle".into()))
            },
        ),
    ]
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn cycles() {
        check(&[
            (
                "[is-cyclic(map()), is-cyclic({1 |-> {1}}), is-cyclic({1 |-> {2, 3},
                    2 |-> {3}}), is-cyclic({1 |-> {2}, 2 |-> {3}, 3 |-> {2}})]",
                "[false, true, false, true]",
            ),
            (
                "[is({1 |-> {2}}, directed-graphs(integers)), is({1 |-> 2}, directed-graphs(integers))]",
                "[true, false]",
            ),
            ("is-cyclic({1 |-> 2})", "stuck is-cyclic"),
        ]);
    }

    #[test]
    fn sorting() {
        check(&[
            (
                "[topological-sort({3 |-> {1, 2}, 2 |-> {1}, 4 |-> {}})]",
                "[3, 2, 1, 4]",
            ),
            ("topological-sort({1 |-> {1}})", "stuck topological-sort"),
        ]);
    }
}
