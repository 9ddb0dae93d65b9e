//! Terms over the funcons of `fixed.cbs`.

use crate::terms::common::{BODY, COMMON};
use crate::terms::grammar::{Grammar, Part, Sort};
use crate::terms::topic;

pub const TERMS: Grammar = Grammar {
    depths: 1..4,
    ..topic("fixed rules", &[COMMON, USES, BODY])
};

const USES: Part = Part {
    setting: r#"with-ledger give(..., sequential(print(entry "p", entry "q"), given))"#,
    sorts: &[
        Sort::new(
            "i",
            &["dozen", r#"weight entry $entry"#],
            &[
                "doubled $i",
                "twofold $i",
                "flipped-minus($i, $i)",
                "flipped-minus(tuple-elements tuple($i, $i))",
                "digit-after $small",
                "number-of $scalar",
                "demand($a, integers)",
                "weight $a",
                "weight $a",
                "alike($a, $a)",
                "alike(#scalar, #scalar)",
                "larger($i, $i)",
                "exact-third integer-multiply(3, $i)",
                "extent $figure",
                "integer-add(0, only-integers($a, $a, $a))",
            ],
        ),
        Sort::new(
            "b",
            &["truth $small"],
            &[
                "truth $scalar",
                "is-even-count $small",
                "is-odd-count $small",
                "is-in-type($a, $type)",
            ],
        ),
        Sort::new(
            "a",
            &["entry $entry", "dot", "map( )", "parcel true"],
            &[
                "$figure",
                "parcel $a",
                "boxed $a",
                "ignoring($scalar, $a)",
                "product-or-pair($scalar, $scalar)",
                "beside-given $a",
                "sifted $a",
                "sifted $i",
                "sifted tuple($a, $a)",
                "announced $a",
                "or-zero cast-to-type($a, $type)",
                "[only-integers($a, $a)]",
                "structural-assigned shelves($small, 2)",
            ],
        ),
        Sort::new(
            "c",
            &["enter($entry, $scalar)", "print $a"],
            &[
                "enter($entry, $scalar)",
                "rounds($small, $attempt)",
                "print left-to-right-map(tuple(weight given, sifted given, boxed given), $a, $a, $a)",
                "print shelves $small",
            ],
        ),
        Sort::new(
            "figure",
            &["dot", "rod 3", r#"rod bound "y""#],
            &["rod $i", "twin($figure, $figure)", "boxed $i"],
        ),
        Sort::choice(
            "scalar",
            &["$i", "$i", "$small", "$b", r#""ab""#, "null-value"],
        ),
        Sort::choice(
            "small",
            &[
                "0",
                "1",
                "2",
                "3",
                r#"checked integer-modulo(integer-absolute-value bound "y", 3)"#,
            ],
        ),
        Sort::choice("entry", &[r#""p""#, r#""q""#]),
        Sort::choice(
            "type",
            &["scalars", "digits", "figures", "parcels(integers)"],
        ),
        Sort::choice(
            "unfit",
            &[
                "doubled $a",
                "ignoring($a, sequential(print 0, $a))",
                "digit-after $i",
                "number-of $a",
                "truth $a",
                "larger($a, $a)",
                "exact-third $a",
                "extent $a",
                "is-even-count(-1)",
                "flipped-minus(only-integers($a, $a))",
                "enter($entry, $a)",
                "with-x($a, print 0)",
                "shelves(1, -1)",
            ],
        ),
    ],
    control: &[
        "either($a, $$, $$)",
        "encore $$",
        "with-x($i, $$)",
        "rescued($$, $$)",
        "force suspended $$",
        "earliest($$, $$, $$)",
        "with-ledger $$",
    ],
    features: &[
        &["sequential(print $unfit, $$)"],
        &["else(sequential(print $unfit, $$), $$)"],
    ],
};
