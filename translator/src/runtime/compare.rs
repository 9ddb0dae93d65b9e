//! OCaml's polymorphic comparison.

use std::cmp::Ordering;

use base::deeper;
use funcons::{Context, Fault, Value, View};

use super::{Declarations, raise, raise_constant};

/// How many comparisons may wait for a part's before the values count as cyclic, as in OCaml.
const MAX_DEPTH: u32 = 1 << 20;
const LEVELS_PER_STACK_CHECK: u32 = 16;

/// `None` if a NaN leaves the values unordered.
type Order = Result<Option<Ordering>, Fault>;

/// The order behind `=` and `<`, in which NaN is unordered.
#[inline]
pub(crate) fn partial(context: &mut Context, left: Value, right: Value) -> Order {
    compare(context, left, right, false)
}

/// The order behind `compare`, in which NaN equals itself and is below every other float.
#[inline]
pub(crate) fn total(context: &mut Context, left: Value, right: Value) -> Result<Ordering, Fault> {
    Ok(compare(context, left, right, true)?.unwrap_or(Ordering::Equal))
}

#[inline(always)]
fn compare(context: &mut Context, left: Value, right: Value, is_total: bool) -> Order {
    match plain_order(&left, &right).or_else(|| plain_tuple_order(&left, &right)) {
        Some(order) => Ok(Some(order)),
        None => compare_any(context, left, right, is_total),
    }
}

fn compare_any(context: &mut Context, left: Value, right: Value, is_total: bool) -> Order {
    let comparison = Comparison {
        declarations: context.state(),
        is_total,
        depth: 0,
    };
    comparison.structures(left, right)
}

/// The order of two integers or two strings.
#[inline(always)]
fn plain_order(left: &Value, right: &Value) -> Option<Ordering> {
    match (left.as_small_integer(), right.as_small_integer()) {
        (Some(left), Some(right)) => Some(left.cmp(&right)),
        _ => Some(left.as_bytes()?.cmp(right.as_bytes()?)),
    }
}

/// The order of two tuples, if integers and strings decide it.
fn plain_tuple_order(left: &Value, right: &Value) -> Option<Ordering> {
    let (left, right) = (left.as_tuple()?, right.as_tuple()?);
    let orders = std::iter::zip(left, right).map(|(left, right)| plain_order(left, right));
    let mut deciding = orders.filter(|&order| order != Some(Ordering::Equal));
    (left.len() == right.len()).then(|| deciding.next().unwrap_or(Some(Ordering::Equal)))?
}

#[derive(Clone, Copy)]
struct Comparison<'a> {
    declarations: &'a Declarations,
    is_total: bool,
    depth: u32,
}

enum Step {
    Decided(Option<Ordering>),
    /// All but these last parts are equal.
    Last(Value, Value),
}

impl Comparison<'_> {
    /// Follows last parts in a loop, so that a list of any length takes no stack.
    fn structures(self, mut left: Value, mut right: Value) -> Order {
        loop {
            (left, right) = match self.step(&left, &right)? {
                Step::Decided(order) => return Ok(order),
                Step::Last(left, right) => (left, right),
            };
            if let Some(order) = plain_order(&left, &right) {
                return Ok(Some(order));
            }
        }
    }

    #[inline(always)]
    fn step(self, left: &Value, right: &Value) -> Result<Step, Fault> {
        if self.is_total && left.is_identical(right) {
            return Ok(Step::Decided(Some(Ordering::Equal)));
        }
        let order = match (left.view(), right.view()) {
            (View::Null, View::Null) => Ordering::Equal,
            (View::Boolean(left), View::Boolean(right)) => left.cmp(&right),
            (View::Character(left), View::Character(right)) => left.cmp(&right),
            (View::Integer(left), View::Integer(right)) => left.cmp(&right),
            (View::Float(left), View::Float(right)) => match left.partial_cmp(&right) {
                None if self.is_total => right.is_nan().cmp(&left.is_nan()),
                order => return Ok(Step::Decided(order)),
            },
            (View::List(left), View::List(right)) => match (left.split(), right.split()) {
                (Some((left, left_tail)), Some((right, right_tail))) => {
                    return Ok(match self.part(&left, &right)? {
                        Some(Ordering::Equal) => Step::Last(left_tail.into(), right_tail.into()),
                        order => Step::Decided(order),
                    });
                }
                (left, right) => left.is_some().cmp(&right.is_some()),
            },
            (View::Tuple(left), View::Tuple(right)) if left.len() == right.len() => {
                return self.parts(left, right, 0..left.len());
            }
            (View::Variant(left_tag, left), View::Variant(right_tag, right)) => {
                if left_tag != right_tag {
                    let constants_first = right.is_empty().cmp(&left.is_empty());
                    constants_first
                        .then_with(|| self.declarations.constructor_order(left_tag, right_tag))
                } else if left.len() != right.len() {
                    left.len().cmp(&right.len())
                } else {
                    return self.parts(left, right, 0..left.len());
                }
            }
            (View::Record(left), View::Record(right)) if left.names() == right.names() => {
                let order = self.declarations.field_order(left);
                return self.parts(left.values(), right.values(), order);
            }
            (View::Vector(left), View::Vector(right)) if left.len() != right.len() => {
                left.len().cmp(&right.len())
            }
            (View::Vector(left), View::Vector(right)) => {
                for index in 0..left.len() {
                    let pair = left.assigned(index).zip(right.assigned(index));
                    let (left, right) = pair.ok_or(Fault::Stuck)?;
                    match self.part(&left, &right)? {
                        Some(Ordering::Equal) => {}
                        order => return Ok(Step::Decided(order)),
                    }
                }
                Ordering::Equal
            }
            (View::Variable(left), View::Variable(right)) => {
                let (left, right) = left.assigned().zip(right.assigned()).ok_or(Fault::Stuck)?;
                return Ok(Step::Last(left, right));
            }
            (View::Function, View::Function) => {
                return Err(raise("Invalid_argument", "compare: functional value"));
            }
            _ => return Err(Fault::Stuck),
        };
        Ok(Step::Decided(Some(order)))
    }

    /// Compares the parts at these indices, in turn.
    fn parts(
        self,
        left: &[Value],
        right: &[Value],
        mut indices: impl DoubleEndedIterator<Item = usize>,
    ) -> Result<Step, Fault> {
        let Some(last) = indices.next_back() else {
            return Ok(Step::Decided(Some(Ordering::Equal)));
        };
        for index in indices {
            match self.part(&left[index], &right[index])? {
                Some(Ordering::Equal) => {}
                order => return Ok(Step::Decided(order)),
            }
        }
        Ok(Step::Last(left[last].clone(), right[last].clone()))
    }

    #[inline(always)]
    fn part(mut self, left: &Value, right: &Value) -> Order {
        if let Some(order) = plain_order(left, right) {
            return Ok(Some(order));
        }
        self.depth += 1;
        let inside = || self.structures(left.clone(), right.clone());
        match self.depth {
            depth if depth > MAX_DEPTH => Err(raise_constant("Out_of_memory")),
            depth if depth % LEVELS_PER_STACK_CHECK == 0 => deeper(inside),
            _ => inside(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_parts_before_the_last_count_as_depth() {
        let nearly_too_deep = Comparison {
            declarations: &Declarations::default(),
            is_total: false,
            depth: MAX_DEPTH - 3,
        };
        let nested = |pair: fn(Value) -> [Value; 2]| {
            let value = (0..5).fold(Value::UNIT, |inner, _| Value::tuple(pair(inner)));
            nearly_too_deep.structures(value.clone(), value)
        };
        let (first, last) = (
            nested(|inner| [inner, 1.into()]),
            nested(|inner| [1.into(), inner]),
        );
        assert!(matches!(first, Err(Fault::Thrown(_))));
        assert!(matches!(last, Ok(Some(Ordering::Equal))));
    }
}
