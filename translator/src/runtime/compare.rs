//! OCaml's polymorphic comparison.

use std::cmp::Ordering;
use std::iter::zip;

use base::deeper;
use funcons::{Context, Fault, Symbol, Value, View};

use super::{Declarations, raise, raise_constant};

/// How many comparisons may wait for a part's before the values count as cyclic, as in OCaml.
const MAX_DEPTH: u32 = 1 << 20;
const LEVELS_PER_STACK_CHECK: u32 = 16;

/// `None` if the values are unordered: by a NaN, or since only their equality was asked for.
type Order = Option<Ordering>;

const EQUAL: Order = Some(Ordering::Equal);

/// `=`
#[inline]
pub(crate) fn equal(context: &mut Context, left: Value, right: Value) -> Result<bool, Fault> {
    Ok(compare(context, &left, &right, Question::Equality)? == EQUAL)
}

/// The order behind `<`, in which NaN is unordered.
#[inline]
pub(crate) fn partial(context: &mut Context, left: Value, right: Value) -> Result<Order, Fault> {
    compare(context, &left, &right, Question::Partial)
}

/// The order behind `compare`, in which NaN equals itself and is below every other float.
#[inline]
pub(crate) fn total(context: &mut Context, left: &Value, right: &Value) -> Result<Ordering, Fault> {
    Ok(compare(context, left, right, Question::Total)?.unwrap_or(Ordering::Equal))
}

#[derive(Clone, Copy, PartialEq)]
enum Question {
    Equality,
    Partial,
    Total,
}

/// Why two values cannot be compared. Unlike a [`Fault`], it is returned in a register.
enum Obstacle {
    IllTyped,
    Function,
    TooDeep,
}

#[inline(always)]
fn compare(
    context: &mut Context,
    left: &Value,
    right: &Value,
    question: Question,
) -> Result<Order, Fault> {
    match plain_order(left, right).or_else(|| plain_tuple_order(left, right)) {
        None => compare_any(context, left, right, question),
        order => Ok(order),
    }
}

fn compare_any(
    context: &mut Context,
    left: &Value,
    right: &Value,
    question: Question,
) -> Result<Order, Fault> {
    let mut comparison = Comparison {
        declarations: context.state(),
        question,
        depth: 0,
    };
    (comparison.structures(left, right)).map_err(|obstacle| match obstacle {
        Obstacle::IllTyped => Fault::Stuck,
        Obstacle::Function => raise("Invalid_argument", "compare: functional value"),
        Obstacle::TooDeep => raise_constant("Out_of_memory"),
    })
}

/// The order of two integers or two strings.
#[inline(always)]
fn plain_order(left: &Value, right: &Value) -> Option<Ordering> {
    match (left.as_small_integer(), right.as_small_integer()) {
        (Some(left), Some(right)) => Some(left.cmp(&right)),
        // This spares a variant the call that looks for a string's rarer layouts.
        _ if left.as_variant().is_some() => None,
        _ => Some(left.as_bytes()?.cmp(right.as_bytes()?)),
    }
}

/// The order of two tuples, if integers and strings decide it.
#[inline(always)]
fn plain_tuple_order(left: &Value, right: &Value) -> Option<Ordering> {
    let (left, right) = (left.as_tuple()?, right.as_tuple()?);
    let orders = zip(left, right).map(|(left, right)| plain_order(left, right));
    let mut deciding = orders.filter(|&order| order != EQUAL);
    (left.len() == right.len()).then(|| deciding.next().unwrap_or(EQUAL))?
}

struct Comparison<'a> {
    declarations: &'a Declarations,
    question: Question,
    depth: u32,
}

enum Step {
    Decided(Order),
    /// All but these last parts are equal.
    Last(Value, Value),
}

impl Comparison<'_> {
    /// Follows last parts in a loop, so that a list of any length takes no stack.
    fn structures(&mut self, left: &Value, right: &Value) -> Result<Order, Obstacle> {
        let mut step = self.spines(left, right)?;
        loop {
            step = match step {
                Step::Decided(order) => return Ok(order),
                Step::Last(left, right) => self.spines(&left, &right)?,
            };
        }
    }

    /// Goes on for as long as the last parts are variants or lists, which it need not own.
    #[inline(always)]
    fn spines<'v>(&mut self, mut left: &'v Value, mut right: &'v Value) -> Result<Step, Obstacle> {
        loop {
            if self.question == Question::Total && left.is_identical(right) {
                return Ok(Step::Decided(EQUAL));
            }
            let (lefts, rights): (&[_], &[_]) =
                if let Some((left, right)) = left.as_variant().zip(right.as_variant()) {
                    if (left.0, left.1.len()) != (right.0, right.1.len()) {
                        return Ok(Step::Decided(self.constructors(left, right)));
                    }
                    (left.1, right.1)
                } else if let Some((left, right)) = left.as_cons().zip(right.as_cons()) {
                    (left, right)
                } else if left.is_identical(&Value::NIL) && right.is_identical(&Value::NIL) {
                    return Ok(Step::Decided(EQUAL));
                } else {
                    return match plain_order(left, right) {
                        None => self.others(left, right),
                        order => Ok(Step::Decided(order)),
                    };
                };
            let Some(last) = lefts.len().checked_sub(1) else {
                return Ok(Step::Decided(EQUAL));
            };
            match self.in_turn(zip(&lefts[..last], rights))? {
                EQUAL => (left, right) = (&lefts[last], &rights[last]),
                order => return Ok(Step::Decided(order)),
            }
        }
    }

    /// The order of variants that differ in their tags or their numbers of arguments.
    #[inline(always)]
    fn constructors(
        &self,
        (left_tag, left): (Symbol, &[Value]),
        (right_tag, right): (Symbol, &[Value]),
    ) -> Order {
        let constants_first = right.is_empty().cmp(&left.is_empty());
        (self.question != Question::Equality).then(|| match left_tag == right_tag {
            true => left.len().cmp(&right.len()),
            false => constants_first
                .then_with(|| self.declarations.constructor_order(left_tag, right_tag)),
        })
    }

    #[inline(never)]
    fn others(&mut self, left: &Value, right: &Value) -> Result<Step, Obstacle> {
        let order = match (left.view(), right.view()) {
            (View::Null, View::Null) => Ordering::Equal,
            (View::Boolean(left), View::Boolean(right)) => left.cmp(&right),
            (View::Character(left), View::Character(right)) => left.cmp(&right),
            (View::Float(left), View::Float(right)) => match left.partial_cmp(&right) {
                None if self.question == Question::Total => right.is_nan().cmp(&left.is_nan()),
                order => return Ok(Step::Decided(order)),
            },
            (View::List(left), View::List(right)) => match (left.split(), right.split()) {
                (Some((left, left_tail)), Some((right, right_tail))) => {
                    return Ok(match self.part(&left, &right)? {
                        EQUAL => Step::Last(left_tail.into(), right_tail.into()),
                        order => Step::Decided(order),
                    });
                }
                (left, right) => left.is_some().cmp(&right.is_some()),
            },
            (View::Tuple(left), View::Tuple(right)) if left.len() == right.len() => {
                return self.parts(left, right, 0..left.len());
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
                    let (left, right) = pair.ok_or(Obstacle::IllTyped)?;
                    match self.part(&left, &right)? {
                        EQUAL => {}
                        order => return Ok(Step::Decided(order)),
                    }
                }
                Ordering::Equal
            }
            (View::Variable(left), View::Variable(right)) => {
                let contents = left.assigned().zip(right.assigned());
                let (left, right) = contents.ok_or(Obstacle::IllTyped)?;
                return Ok(Step::Last(left, right));
            }
            (View::Function, View::Function) => return Err(Obstacle::Function),
            _ => return Err(Obstacle::IllTyped),
        };
        Ok(Step::Decided(Some(order)))
    }

    /// Compares the parts at these indices.
    fn parts(
        &mut self,
        left: &[Value],
        right: &[Value],
        mut indices: impl DoubleEndedIterator<Item = usize>,
    ) -> Result<Step, Obstacle> {
        let Some(last) = indices.next_back() else {
            return Ok(Step::Decided(EQUAL));
        };
        let earlier = indices.map(|index| (&left[index], &right[index]));
        Ok(match self.in_turn(earlier)? {
            EQUAL => Step::Last(left[last].clone(), right[last].clone()),
            order => Step::Decided(order),
        })
    }

    /// The order of the first pair that is not equal.
    #[inline(always)]
    fn in_turn<'v>(
        &mut self,
        pairs: impl Iterator<Item = (&'v Value, &'v Value)>,
    ) -> Result<Order, Obstacle> {
        for (left, right) in pairs {
            match self.part(left, right)? {
                EQUAL => {}
                order => return Ok(order),
            }
        }
        Ok(EQUAL)
    }

    #[inline(always)]
    fn part(&mut self, left: &Value, right: &Value) -> Result<Order, Obstacle> {
        if let Some(order) = plain_order(left, right) {
            return Ok(Some(order));
        }
        self.depth += 1;
        let order = match self.depth {
            depth if depth > MAX_DEPTH => Err(Obstacle::TooDeep),
            depth if depth % LEVELS_PER_STACK_CHECK == 0 => deeper(|| self.structures(left, right)),
            _ => self.structures(left, right),
        };
        self.depth -= 1;
        order
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_parts_before_the_last_count_as_depth() {
        let mut nearly_too_deep = Comparison {
            declarations: &Declarations::default(),
            question: Question::Partial,
            depth: MAX_DEPTH - 3,
        };
        let mut nested = |pair: fn(Value) -> [Value; 2]| {
            let value = (0..5).fold(Value::UNIT, |inner, _| Value::tuple(pair(inner)));
            nearly_too_deep.structures(&value, &value)
        };
        let (first, last) = (
            nested(|inner| [inner, 1.into()]),
            nested(|inner| [1.into(), inner]),
        );
        assert!(matches!(first, Err(Obstacle::TooDeep)));
        assert!(matches!(last, Ok(Some(Ordering::Equal))));
    }
}
