//! The format that every float funcon takes as its first argument.

use crate::library::arguments::built_by;
use crate::{Argument, Fault, Symbol, Value, View};

#[derive(Clone, Copy)]
pub(super) enum Format {
    Binary32,
    Binary64,
    Unsupported(&'static str),
}

impl Argument for Format {
    fn from_value(value: &Value) -> Option<Self> {
        match value.view() {
            View::Datatype(Symbol::BINARY32, []) => Some(Self::Binary32),
            View::Datatype(Symbol::BINARY64, []) => Some(Self::Binary64),
            _ => ["binary128", "decimal64", "decimal128"]
                .into_iter()
                .find(|name| matches!(built_by(name, value), Some([])))
                .map(Self::Unsupported),
        }
    }
}

impl Format {
    /// Whichever of the two belongs to this format.
    pub(super) fn choose<T>(self, binary32: T, binary64: T) -> Result<T, Fault> {
        match self {
            Self::Binary32 => Ok(binary32),
            Self::Binary64 => Ok(binary64),
            Self::Unsupported(name) => Err(Fault::Explained(format!(
                "the float format {name} is not supported; use binary32 or binary64"
            ))),
        }
    }

    /// The number that `value` is, if it has this format.
    pub(super) fn read(self, value: &Value) -> Result<f64, Fault> {
        self.choose(value.as_float32().map(f64::from), value.as_float())?
            .ok_or(Fault::Stuck)
    }

    /// The float of this format nearest to `number`.
    pub(super) fn round(self, number: f64) -> Result<Value, Fault> {
        let is_narrow = self.choose(true, false)?;
        Ok(if is_narrow {
            (number as f32).into()
        } else {
            number.into()
        })
    }
}
