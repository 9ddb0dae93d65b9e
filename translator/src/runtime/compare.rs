//! OCaml's polymorphic comparison, with its pending work on the heap.

use std::cmp::Ordering;

use funcons::{Context, Fault, Value, View};

use super::{Declarations, raise, raise_constant};

/// How many pairs may wait before a comparison is taken to be following a cycle.
const MAX_PENDING: usize = 1 << 24;

/// The order behind `=` and `<`, in which NaN is unordered.
#[inline]
pub(crate) fn partial(
    context: &mut Context,
    left: Value,
    right: Value,
) -> Result<Option<Ordering>, Fault> {
    if let (Some(left), Some(right)) = (left.as_float(), right.as_float()) {
        return Ok(left.partial_cmp(&right));
    }
    compare(context, left, right, false)
}

/// The order behind `compare`, in which NaN equals itself and is below every other float.
#[inline]
pub(crate) fn total(context: &mut Context, left: Value, right: Value) -> Result<Ordering, Fault> {
    if let (Some(left), Some(right)) = (left.as_small_integer(), right.as_small_integer()) {
        return Ok(left.cmp(&right));
    }
    Ok(compare(context, left, right, true)?.unwrap_or(Ordering::Equal))
}

fn compare(
    context: &mut Context,
    left: Value,
    right: Value,
    is_total: bool,
) -> Result<Option<Ordering>, Fault> {
    if let (Some(left), Some(right)) = (left.as_bytes(), right.as_bytes()) {
        return Ok(Some(left.cmp(right)));
    }
    let mut comparison = Comparison {
        declarations: context.state(),
        is_total,
        next: Some((left, right)),
        pending: Vec::new(),
    };
    while let Some((left, right)) = comparison.next.take().or_else(|| comparison.pending.pop()) {
        let order = comparison.step(&left, &right)?;
        if order != Some(Ordering::Equal) {
            return Ok(order);
        }
        if comparison.pending.len() > MAX_PENDING {
            return Err(raise_constant("Out_of_memory"));
        }
    }
    Ok(Some(Ordering::Equal))
}

struct Comparison<'a> {
    declarations: &'a Declarations,
    is_total: bool,
    /// The top of `pending`, kept apart so that simple values need no allocation.
    next: Option<(Value, Value)>,
    pending: Vec<(Value, Value)>,
}

impl Comparison<'_> {
    /// Compares the outermost forms and, where they agree, schedules the parts.
    fn step(&mut self, left: &Value, right: &Value) -> Result<Option<Ordering>, Fault> {
        if self.is_total && left.is_identical(right) {
            return Ok(Some(Ordering::Equal));
        }
        if let (Some(left), Some(right)) = (left.as_bytes(), right.as_bytes()) {
            return Ok(Some(left.cmp(right)));
        }
        Ok(Some(match (left.view(), right.view()) {
            (View::Null, View::Null) => Ordering::Equal,
            (View::Boolean(left), View::Boolean(right)) => left.cmp(&right),
            (View::Integer(left), View::Integer(right)) => left.cmp(&right),
            (View::Character(left), View::Character(right)) => left.cmp(&right),
            (View::Float(left), View::Float(right)) => match left.partial_cmp(&right) {
                None if self.is_total => right.is_nan().cmp(&left.is_nan()),
                order => return Ok(order),
            },
            (View::List(left), View::List(right)) => match (left.split(), right.split()) {
                (Some((left, left_tail)), Some((right, right_tail))) => {
                    self.schedule(left_tail.into(), right_tail.into());
                    self.schedule(left, right)
                }
                (left, right) => left.is_some().cmp(&right.is_some()),
            },
            (View::Tuple(left), View::Tuple(right)) if left.len() == right.len() => {
                self.schedule_all(left, right)
            }
            (View::Variant(left_tag, left), View::Variant(right_tag, right)) => {
                if left_tag == right_tag {
                    left.len()
                        .cmp(&right.len())
                        .then_with(|| self.schedule_all(left, right))
                } else {
                    let constants_first = right.is_empty().cmp(&left.is_empty());
                    constants_first
                        .then_with(|| self.declarations.constructor_order(left_tag, right_tag))
                }
            }
            (View::Record(left), View::Record(right)) if left.names() == right.names() => {
                for index in self.declarations.field_order(left).rev() {
                    self.schedule(left.values()[index].clone(), right.values()[index].clone());
                }
                Ordering::Equal
            }
            (View::Vector(left), View::Vector(right)) if left.len() != right.len() => {
                left.len().cmp(&right.len())
            }
            (View::Vector(left), View::Vector(right)) => {
                for index in (0..left.len()).rev() {
                    let pair = left.assigned(index).zip(right.assigned(index));
                    let (left, right) = pair.ok_or(Fault::Stuck)?;
                    self.schedule(left, right);
                }
                Ordering::Equal
            }
            (View::Variable(left), View::Variable(right)) => {
                let (left, right) = left.assigned().zip(right.assigned()).ok_or(Fault::Stuck)?;
                self.schedule(left, right)
            }
            (View::Function, View::Function) => {
                return Err(raise("Invalid_argument", "compare: functional value"));
            }
            _ => return Err(Fault::Stuck),
        }))
    }

    /// Makes this the next pair to compare. So far, the values are equal.
    fn schedule(&mut self, left: Value, right: Value) -> Ordering {
        self.pending.extend(self.next.replace((left, right)));
        Ordering::Equal
    }

    fn schedule_all(&mut self, left: &[Value], right: &[Value]) -> Ordering {
        for (left, right) in left.iter().zip(right).rev() {
            self.schedule(left.clone(), right.clone());
        }
        Ordering::Equal
    }
}
