//! The operations that the machine can do in one instruction.

/// A promise that a funcon agrees with one of the machine's instructions.
///
/// Each variant names the arguments that the instruction handles. For all others the machine calls
/// the funcon's own function, which therefore alone decides what is stuck, thrown or too large.
/// *Small* integers are those that fit 63 bits. A float instruction also serves a funcon whose
/// first argument is a format, where that is `binary64`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Primitive {
    /// The sum of two small integers, if it is small.
    Add,
    /// The difference of two small integers, if it is small.
    Subtract,
    /// The product of two small integers, if it is small.
    Multiply,
    /// The product of two small integers, wrapped to 63 bits.
    WrappingMultiply,
    /// The quotient of a small natural number and a small positive one.
    Divide,
    /// The remainder of a small natural number and a small positive one.
    Remainder,
    /// Bitwise conjunction of two small integers.
    And,
    /// Bitwise disjunction of two small integers.
    Or,
    /// Bitwise exclusive disjunction of two small integers.
    Xor,
    /// A small integer shifted left by 0 to 62 places, wrapped to 63 bits.
    ShiftLeft,
    /// The 63 bits of a small integer shifted right by 0 to 62 places, filling with zeros.
    ShiftRightLogical,
    /// A small integer shifted right by 0 to 62 places, keeping its sign.
    ShiftRightArithmetic,
    /// `<` on two small integers. The funcon always gives a Boolean, as do the next six.
    Less,
    /// `<=` on two small integers.
    LessOrEqual,
    /// `>` on two small integers.
    Greater,
    /// `>=` on two small integers.
    GreaterOrEqual,
    /// Equality of two small integers, characters, Booleans, or other values without parts.
    Equal,
    /// [`Value::is_identical`](crate::Value::is_identical), for all values.
    Identical,
    /// Negation of a Boolean.
    Not,
    /// The sum of two binary64 floats.
    FloatAdd,
    /// The difference of two binary64 floats.
    FloatSubtract,
    /// The product of two binary64 floats.
    FloatMultiply,
    /// The quotient of two binary64 floats.
    FloatDivide,
    /// The code point of a character.
    CodePoint,
    /// The length of a string.
    StringLength,
    /// The character of a string at an index that is in range, counted from 0.
    StringElement,
    /// The length of a vector.
    VectorLength,
    /// The value of the variable in a vector at an index that is in range, counted from 0.
    ElementAssigned,
    /// Assigns its third argument to such a variable, and gives `null-value`.
    AssignElement,
}
