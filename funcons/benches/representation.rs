//! What the one-word `Value` gains over the plain safe representation,
//! which is why it uses `unsafe`.
//!
//! Run it with `cargo bench -p funcons`.

#![allow(clippy::print_stdout, reason = "it prints its table")]

use std::hint::black_box;
use std::rc::Rc;
use std::time::{Duration, Instant};

use funcons::Value;

#[derive(Clone)]
enum Safe {
    Integer(i64),
    Pair(Rc<[Safe; 2]>),
}

trait Tree: Clone {
    fn leaf(number: i64) -> Self;
    fn pair(parts: [Self; 2]) -> Self;
    fn open(&self) -> Result<&[Self], i64>;
}

impl Tree for Safe {
    fn leaf(number: i64) -> Self {
        Self::Integer(number)
    }

    fn pair(parts: [Self; 2]) -> Self {
        Self::Pair(Rc::new(parts))
    }

    fn open(&self) -> Result<&[Self], i64> {
        match self {
            Self::Integer(number) => Err(*number),
            Self::Pair(parts) => Ok(&**parts),
        }
    }
}

impl Tree for Value {
    fn leaf(number: i64) -> Self {
        Self::wrapping(number)
    }

    fn pair(parts: [Self; 2]) -> Self {
        Self::tuple(parts)
    }

    fn open(&self) -> Result<&[Self], i64> {
        self.as_tuple()
            .ok_or_else(|| self.as_small_integer().unwrap_or(0))
    }
}

fn grow<T: Tree>(depth: u32) -> T {
    if depth == 0 {
        T::leaf(1)
    } else {
        T::pair([grow(depth - 1), grow(depth - 1)])
    }
}

/// A copy with the branches swapped, and each leaf one higher.
fn mirror<T: Tree>(tree: &T) -> T {
    match tree.open() {
        Ok(parts) => T::pair([mirror(&parts[1]), mirror(&parts[0])]),
        Err(number) => T::leaf(number + 1),
    }
}

fn time<T: Tree>(depth: u32) -> Duration {
    let once = |_| {
        let start = Instant::now();
        black_box((0..1 << (22 - depth)).fold(grow::<T>(depth), |tree, _| mirror(&tree)));
        start.elapsed()
    };
    (0..5).map(once).min().unwrap_or_default()
}

fn main() {
    for depth in [8, 18] {
        let ratio = time::<Safe>(depth).div_duration_f64(time::<Value>(depth));
        println!(
            "copying trees of 2^{depth} leaves: an enum with `Rc` takes {ratio:.1} times as long"
        );
    }
}
