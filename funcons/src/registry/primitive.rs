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
    /// -1, 0 or 1, as one small integer, character, or binary64 float that is not NaN is below,
    /// equal to or above another.
    Compare,
    /// `<` on two small integers. The funcon always gives a Boolean, as do all down to `Not`.
    Less,
    /// `<=` on two small integers.
    LessOrEqual,
    /// `>` on two small integers.
    Greater,
    /// `>=` on two small integers.
    GreaterOrEqual,
    /// `<` on two small integers, two characters, or two binary64 floats that are not NaN.
    ScalarLess,
    /// `<=` on the same.
    ScalarLessOrEqual,
    /// `>` on the same.
    ScalarGreater,
    /// `>=` on the same.
    ScalarGreaterOrEqual,
    /// Equality of two strings, of two binary64 floats that are not NaN, or of two small integers,
    /// characters, Booleans or other values without parts; or of a datatype value without parts
    /// and one with.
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
    /// The negation of a binary64 float.
    FloatNegate,
    /// The square root of a binary64 float.
    FloatSquareRoot,
    /// The binary64 float nearest to a small integer.
    ToFloat,
    /// The character whose code point is an integer from 0 to 255.
    ToCharacter,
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

    /// The length of the string in a variable.
    AssignedLength,
    /// The character of that string at an index that is in range, counted from 0.
    ByteAssigned,
    /// Replaces such a character by its third argument, below U+0100, and gives `null-value`.
    AssignByte,
    /// A vector of fresh variables of type `values` that hold the arguments.
    AllocateVector,
    /// The sum of two small integers, wrapped to 63 bits.
    WrappingAdd,
    /// The difference of two small integers, wrapped to 63 bits.
    WrappingSubtract,
    /// The quotient of two small integers, rounded towards 0, if the divisor is not 0 or -1.
    TruncatingDivide,
    /// The remainder that goes with that quotient.
    TruncatingRemainder,
    /// A binary64 float without its sign.
    FloatAbsolute,
    /// A binary64 float rounded towards 0, if that is a small integer other than the least.
    Truncate,
}
