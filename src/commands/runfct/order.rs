//! The order in which `runfct` lists the elements of a set and the keys of a map.

use std::cmp::Ordering;

use funcons::{Value, View};

use base::deeper;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Family {
    Datatype,
    Atom,
    Type,
    Float,
    Negative,
    Map,
    Multiset,
    Natural,
    Set,
}

fn family(value: &Value) -> Family {
    match value.view() {
        View::Atom(_) => Family::Atom,
        View::Type(..) => Family::Type,
        View::Float(_) | View::Float32(_) => Family::Float,
        View::Integer(_) | View::BigInteger(_) if *value < 0.into() => Family::Negative,
        View::Integer(_) | View::BigInteger(_) => Family::Natural,
        View::Map(_) => Family::Map,
        View::Multiset(_) => Family::Multiset,
        View::Set(_) => Family::Set,
        _ => Family::Datatype,
    }
}

pub(super) fn compare(left: &Value, right: &Value) -> Ordering {
    family(left).cmp(&family(right)).then_with(|| {
        // Atoms go by their names, so @10 is before @2.
        if let (Some(left), Some(right)) = (left.as_atom(), right.as_atom()) {
            return left.to_string().cmp(&right.to_string());
        }
        let constructors = || left.datatype_id().cmp(&right.datatype_id());
        match (left.datatype_elements(), right.datatype_elements()) {
            (Some(these), Some(those)) => constructors().then_with(|| {
                let pairs = these.iter().zip(those.iter());
                let mut orders = pairs.map(|(this, that)| deeper(|| compare(this, that)));
                orders
                    .find(|order| order.is_ne())
                    .unwrap_or(these.len().cmp(&those.len()))
            }),
            (None, None) => left.cmp(right),
            _ => constructors(),
        }
    })
}
