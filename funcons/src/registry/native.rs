//! Rust functions as funcons: unpacking their arguments and packing their results.

use num_bigint::BigInt;

use crate::{Context, Fault, List, Map, Multiset, Set, Symbol, Value, Variable, Vector};

/// A result that makes the funcon `fail` when it is absent.
pub struct Checked<T>(pub Option<T>);

/// A parameter type of a Rust function that is a funcon. A mismatch makes the funcon stuck.
///
/// `Vec<T>` takes all remaining arguments, and `Option<T>` one if any remains.
pub trait Argument: Sized {
    /// Converts one value, if it is of this type.
    fn from_value(value: &Value) -> Option<Self>;

    /// Converts as many values as this parameter takes off the front of `values`.
    #[inline]
    fn take(values: &mut &[Value]) -> Option<Self> {
        Self::from_value(values.split_off_first()?)
    }
}

macro_rules! arguments {
    ($($target:ty => $convert:expr,)*) => {$(
        impl Argument for $target {
            #[inline]
            fn from_value(value: &Value) -> Option<Self> {
                ($convert)(value)
            }
        }
    )*};
}

arguments! {
    Value => |value: &Value| Some(value.clone()),
    bool => Value::as_boolean,
    i64 => Value::as_small_integer,
    BigInt => Value::to_integer,
    f64 => Value::as_float,
    char => Value::as_character,
    String => Value::to_text,
    Symbol => Value::to_symbol,
    List => Value::as_list,
    Map => Value::as_map,
    Set => Value::as_set,
    Multiset => Value::as_multiset,
    Vector => Value::as_vector,
    Variable => Value::as_variable,
}

impl<T: Argument> Argument for Vec<T> {
    fn from_value(value: &Value) -> Option<Self> {
        Some(vec![T::from_value(value)?])
    }

    fn take(values: &mut &[Value]) -> Option<Self> {
        std::mem::take(values).iter().map(T::from_value).collect()
    }
}

impl<T: Argument> Argument for Option<T> {
    fn from_value(value: &Value) -> Option<Self> {
        T::from_value(value).map(Some)
    }

    fn take(values: &mut &[Value]) -> Option<Self> {
        values
            .split_off_first()
            .map_or(Some(None), Self::from_value)
    }
}

/// A result type of a Rust function that is a funcon.
///
/// `()` is `null-value`, `None` is the empty sequence, and a `Vec` is a sequence.
pub trait Answer {
    /// Whether the funcon can `fail`.
    #[doc(hidden)]
    const CAN_FAIL: bool = false;

    #[doc(hidden)]
    fn into_result(self) -> Result<Value, Fault>;
}

impl<T: Into<Value>> Answer for T {
    #[inline]
    fn into_result(self) -> Result<Value, Fault> {
        Ok(self.into())
    }
}

impl Answer for () {
    #[inline]
    fn into_result(self) -> Result<Value, Fault> {
        Ok(Value::NULL)
    }
}

impl<T: Into<Value>> Answer for Option<T> {
    #[inline]
    fn into_result(self) -> Result<Value, Fault> {
        Ok(self.map_or(Value::NOTHING, T::into))
    }
}

impl<T: Into<Value>> Answer for Vec<T> {
    fn into_result(self) -> Result<Value, Fault> {
        Ok(Value::sequence(self.into_iter().map(T::into).collect()))
    }
}

impl<T: Answer> Answer for Checked<T> {
    const CAN_FAIL: bool = true;

    #[inline]
    fn into_result(self) -> Result<Value, Fault> {
        self.0.ok_or(Fault::Failed)?.into_result()
    }
}

impl<T: Answer> Answer for Result<T, Fault> {
    const CAN_FAIL: bool = T::CAN_FAIL;

    #[inline]
    fn into_result(self) -> Result<Value, Fault> {
        self?.into_result()
    }
}

/// A funcon's Rust function, behind one calling convention.
pub(crate) type Native = Box<dyn Fn(&mut Context, &[Value]) -> Result<Value, Fault>>;

/// A Rust function from up to five [`Argument`]s to an [`Answer`].
pub trait Operation<Arguments>: 'static {
    #[doc(hidden)]
    type Output: Answer;
    #[doc(hidden)]
    fn call(&self, values: &[Value]) -> Option<Self::Output>;
}

/// A Rust function from a [`Context`] and up to five [`Argument`]s to an [`Answer`].
pub trait Effect<Arguments>: 'static {
    #[doc(hidden)]
    type Output: Answer;
    #[doc(hidden)]
    fn call(&self, context: &mut Context, values: &[Value]) -> Option<Self::Output>;
}

macro_rules! functions {
    ($(($($name:ident: $kind:ident),*))*) => {$(
        impl<F, R: Answer, $($kind: Argument),*> Operation<($($kind,)*)> for F
        where
            F: Fn($($kind),*) -> R + 'static,
        {
            type Output = R;

            #[inline]
            fn call(&self, values: &[Value]) -> Option<R> {
                let rest = &mut { values };
                $(let $name = $kind::take(rest)?;)*
                rest.is_empty().then(|| self($($name),*))
            }
        }

        impl<F, R: Answer, $($kind: Argument),*> Effect<($($kind,)*)> for F
        where
            F: Fn(&mut Context, $($kind),*) -> R + 'static,
        {
            type Output = R;

            #[inline]
            fn call(&self, context: &mut Context, values: &[Value]) -> Option<R> {
                let rest = &mut { values };
                $(let $name = $kind::take(rest)?;)*
                rest.is_empty().then(|| self(context, $($name),*))
            }
        }
    )*};
}

functions! {
    ()
    (a: A)
    (a: A, b: B)
    (a: A, b: B, c: C)
    (a: A, b: B, c: C, d: D)
    (a: A, b: B, c: C, d: D, e: E)
}
