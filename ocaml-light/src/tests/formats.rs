//! What a format tells of its type.

use pretty_assertions::assert_eq;

use crate::format::{Conversion::*, Directive, Piece, Pieces, Signature};

fn directives(pieces: Pieces) -> Vec<Directive> {
    let directive = |piece| match piece {
        Piece::Directive(directive) => Some(directive),
        _ => None,
    };
    pieces.map(Result::unwrap).filter_map(directive).collect()
}

#[test]
fn each_conversion_has_its_kind() {
    for (format, kind) in [
        ("%d %i %u %x %X %o %l %n %L %N", Int),
        ("%ld %lx", Int32),
        ("%Ld", Int64),
        ("%nd", Nativeint),
        ("%e %f %F %g %h", Float),
        ("%s %S %[a-z]", String),
        ("%c %C %0c", Char),
        ("%b %B", Bool),
        ("%a", Printer),
        ("%t", Action),
        ("%r %_r", Reader),
        ("%!", Flush),
        ("%{%d%}", Format),
        ("%(%d%)", Substitution),
    ] {
        let kinds = directives(Pieces::of(format.as_bytes()));
        let kinds = Vec::from_iter(kinds.iter().map(Directive::kind));
        assert_eq!(kinds, vec![kind; format.split(' ').count()], "{format}");
    }
}

#[test]
fn a_signature_counts_arguments_and_readers() {
    for (format, digest, arity, readers) in [
        ("100%% %@ @@ @;<1 2>%,%!", "", 0, 0),
        ("%*.*f %_d %a", "%i%i%f%a", 5, 0),
        ("@[<v %d>@{<%s>%Lx@}@]", "%i%s%Li", 3, 0),
        ("%(%r%c%) %{%d%} %_r", "%(%r%c%)%{%i%}%_r", 4, 2),
    ] {
        let found = Signature::of(Pieces::of(format.as_bytes())).unwrap();
        let expected = (digest.as_bytes(), arity, readers);
        assert_eq!((&*found.digest, found.arity, found.readers), expected);
    }
}

#[test]
fn a_malformed_format_is_refused_in_the_words_of_ocaml() {
    let error = Signature::of(Pieces::of(b"%(%y%)")).unwrap_err();
    let words = r#"invalid format "%(%y%)": at character number 3, invalid conversion "%y""#;
    assert_eq!(error.to_string(), words);
}
