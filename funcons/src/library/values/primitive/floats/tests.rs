//! Tests of the float funcons.

use crate::library::testing::check;

#[test]
fn formats() {
    check(&[
        (
            "[is(binary128, float-formats), is(decimal64, float-formats), is(1, float-formats)]",
            "[true, true, false]",
        ),
        (
            "[is(1.0, floats(binary64)), is(1.0, floats(binary32)), is(float-pi(binary32),
                floats(_)), is(1, ieee-floats(_))]",
            "[true, false, true, false]",
        ),
        ("float-pi(decimal128)", "stuck float-pi"),
        ("float-add(binary32, 1.0, 1.0)", "stuck float-add"),
        ("float-add(binary64, 1, 1.0)", "stuck float-add"),
    ]);
}

#[test]
fn construction() {
    check(&[
        (
            "[float(binary64, 1, 3, -1), float(binary64, 0, 1, -1074)]",
            "[-1.5, 5e-324]",
        ),
        ("float(binary32, 0, 16777216, 0)", "stuck float"),
        ("float(binary64, 2, 1, 0)", "stuck float"),
        (
            r#"[decimal-float(binary64, "-1", "25", "+2"), decimal-float(binary64, "3", "", "0")]"#,
            "[-125.0, 3.0]",
        ),
        (
            r#"[decimal-float(binary64, "1", "-2", "0"), decimal-float(binary64, "inf", "", "")]"#,
            "[quiet-not-a-number(binary64), quiet-not-a-number(binary64)]",
        ),
        (
            r#"float-convert(binary32, binary64, decimal-float(binary32, "0", "1", "0"))"#,
            "0.10000000149011612",
        ),
        (
            "[float-pi(binary64), float-e(binary64)]",
            "[3.141592653589793, 2.718281828459045]",
        ),
        (
            "float-convert(binary64, binary32, 1e300)",
            "positive-infinity(binary32)",
        ),
    ]);
}

#[test]
fn comparisons() {
    check(&[
        (
            "[float-equal(binary64, 0.0, -0.0), float-equal(binary64, qNaN(binary64),
                qNaN(binary64)), float-equal(binary32, sNaN(binary32), sNaN(binary32))]",
            "[true, false, false]",
        ),
        (
            "[float-is-less(binary64, neg-inf(binary64), pos-inf(binary64)),
                float-is-less-or-equal(binary64, 1.0, 1.0)]",
            "[true, true]",
        ),
        (
            "[float-is-greater(binary64, 1.0, 1.0), float-is-greater-or-equal(binary64, 1.0, 1.0)]",
            "[false, true]",
        ),
    ]);
}

#[test]
fn arithmetic() {
    check(&[
        (
            "[float-add(binary64, 1.5, 2.0), float-subtract(binary64, 1.5, 2.0),
                float-multiply(binary64, 1.5, 2.0), float-divide(binary64, 1.5, 2.0)]",
            "[3.5, -0.5, 3.0, 0.75]",
        ),
        (
            "[float-negate(binary64, 0.0), float-absolute-value(binary64, -2.0),
                float-sqrt(binary64, 9.0), float-remainder(binary64, -5.5, 2.0)]",
            "[-0.0, 2.0, 3.0, -1.5]",
        ),
        (
            "float-multiply-add(binary64, 0.1, 10.0, -1.0)",
            "5.551115123125783e-17",
        ),
        (
            "[float-integer-power(binary64, -2.0, -3), float-integer-power(binary64, -1.0,
                9007199254740993), float-float-power(binary64, 4.0, 0.5)]",
            "[-0.125, -1.0, 2.0]",
        ),
        (
            "float-floor(binary32, float-add(binary32, float(binary32, 0, 1, 24),
                float(binary32, 0, 1, 0)))",
            "16777216",
        ),
        (
            "[ieee-float-add(binary64), ieee-float-multiply(binary64, 2.0, 3.0, 4.0),
                ieee-float-divide(binary64, 1.0, 4.0)]",
            "[0.0, 24.0, 0.25]",
        ),
    ]);
}

#[test]
fn rounding() {
    check(&[
        (
            "[float-round-ties-to-even(binary64, -2.5), float-round-ties-to-infinity(binary64, -2.5)]",
            "[-2, -3]",
        ),
        (
            "[float-floor(binary64, -1.5), float-ceiling(binary64, 1.5),
                float-truncate(binary64, -1.5), float-floor(binary64, 1e20)]",
            "[-2, 2, -1, 100000000000000000000]",
        ),
        (
            "float-floor(binary64, pos-inf(binary64))",
            "stuck float-floor",
        ),
    ]);
}

#[test]
fn transcendental_functions() {
    let millionths = [
        ("log", -693_147),
        ("log10", -301_030),
        ("exp", 1_648_721),
        ("sin", 479_426),
        ("cos", 877_583),
        ("tan", 546_302),
        ("asin", 523_599),
        ("acos", 1_047_198),
        ("atan", 463_648),
        ("sinh", 521_095),
        ("cosh", 1_127_626),
        ("tanh", 462_117),
        ("asinh", 481_212),
        ("atanh", 549_306),
    ];
    let at_one_half =
        millionths.map(|(name, result)| (format!("float-{name}(binary64, 0.5)"), result));
    let others = [
        ("float-acosh(binary64, 2.0)".into(), 1_316_958),
        ("float-atan2(binary64, 1.0, -2.0)".into(), 2_677_945),
    ];
    for (call, result) in at_one_half.into_iter().chain(others) {
        let scaled = format!("float-multiply(binary64, 1e6, {call})");
        let rounded = format!("float-round-ties-to-even(binary64, {scaled})");
        check(&[(&rounded, &result.to_string())]);
    }
}
