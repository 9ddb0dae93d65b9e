//! What every reader and translator needs, whatever its language: [`deeper`] for recursion over
//! trees of any depth, [`with_stack`] for code that bounds its own, and [`closest`] for "did you mean".

mod recursion;
mod spelling;

pub use recursion::{deeper, with_stack};
pub use spelling::closest;
