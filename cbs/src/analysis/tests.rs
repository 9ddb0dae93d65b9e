//! The findings for small specifications.

use pretty_assertions::assert_eq;

use super::*;

/// Each finding, as the text at its span and what is said of it.
fn findings(text: &str) -> Vec<String> {
    let mut specification = Specification::default();
    specification.read(text, 0).unwrap();
    let describe = |Finding { kind, span, .. }| {
        let instead = |name: Option<Symbol>| name.map_or(String::new(), |name| format!(", {name}"));
        let verdict = match kind {
            FindingKind::UnknownName { suggestion } => format!("unknown{}", instead(suggestion)),
            FindingKind::UnboundVariable { suggestion } => {
                format!("unbound{}", instead(suggestion))
            }
            FindingKind::WrongArity { found, .. } => format!("has {}", found.start()),
            FindingKind::Circular => "circular".into(),
            FindingKind::Duplicate => "twice".into(),
            FindingKind::NotConstructor => "no constructor".into(),
            FindingKind::MisplacedEntity { notation } => notation,
        };
        let written = &text[span.start as usize..span.end as usize];
        format!("{written}: {verdict}")
    };
    let findings = specification.analyse(&Registry::standard());
    findings.into_iter().map(describe).collect()
}

#[test]
fn a_sound_specification_has_no_findings() {
    let text = "
        Entity < _ , tally(_:integers) > ---> < _ , tally(_:integers) >
        Datatype shapes ::= dot | line(_:integers) | {_:booleans}
        Funcon total(_:integers*) : =>integers
        Alias sum = total
        Rule sum( ) ~> 0
        Rule
          total(N*) ~> M
          ---
          total(N:integers, N*:integers*) ~> integer-subtract(tuple-elements tuple(N, M))
        Funcon counted(_:=>T) : =>T
        Rule
          < X , tally(0) > ---> < X' , tally(N) >
          ---
          < counted(X) , tally(_) > -- standard-in?(V), standard-out!(N, V) ->
            < counted(X') , tally(N) >
        Assert total(N) == N";
    assert_eq!(findings(text), [""; 0]);
}

#[test]
fn unknown_names_get_a_suggestion_of_their_own_kind() {
    let text = "
        Funcon twice(N:integres) : =>integers ~> integer-ad(N, zebra-crossing)
        Rule twise(0) --abrupt(1)-> 0
        Alias double = twicee";
    let expected = [
        "integres: unknown, integers",
        "integer-ad: unknown, integer-add",
        "zebra-crossing: unknown",
        "twise: unknown, twice",
        "abrupt: unknown, abrupted",
        "twicee: unknown, twice",
    ];
    assert_eq!(findings(text), expected);
}

#[test]
fn an_arity_is_wrong_only_if_no_count_fits() {
    let text = "
        Datatype pairs ::= pair(_:values, _:values)
        Funcon f(_:values, _:values*) : =>lists(values, values)
        Rule f(pair(V), V*) ~> pair(V*)
        Rule f( ) ~> not(true, false)
        Rule f(V, V+) ~> pair(V, V, V+)";
    let expected = [
        "lists(values, values): has 2",
        "pair(V): has 1",
        "f( ): has 0",
        "not(true, false): has 2",
        "pair(V, V, V+): has 3",
    ];
    assert_eq!(findings(text), expected);
}

#[test]
fn an_unbound_variable_is_reported_once_in_each_rule() {
    let text = "
        Funcon f(V*:values*) : =>values ~> tuple(V, V)
        Rule
          Y ---> X'
          ---
          f(X) --abrupted(W)-> f(X'')";
    let expected = [
        "V: unbound, V*",
        "Y: unbound",
        "W: unbound",
        "X'': unbound, X",
    ];
    assert_eq!(findings(text), expected);
}

#[test]
fn known_names_can_be_misused() {
    let text = "
        Entity _ --log!(_:values*)-> _
        Datatype shapes ::= dot | dot
        Funcon f(_:values, _:=>values) : =>values
        Rule f(tuple(cons(V, _)), print(W)) --log(V)-> W
        Rule f(function(abstraction(print(V))), X) ~> V
        Rule f(map( ), X) ~> X";
    let expected = [
        "dot: twice",
        "cons(V, _): no constructor",
        "log: _ --log!(…)-> _",
    ];
    assert_eq!(findings(text), expected);
}

#[test]
fn only_a_constructor_makes_a_type_recursive() {
    let text = "
        Type nests ~> integers | lists(nests)
        Datatype loops ::= end | {_:loops|booleans}
        Datatype roses ::= rose(_:bushes) | {_:lists(roses)}
        Type bushes ~> lists(roses)
        Alias one = other  Alias other = one";
    assert_eq!(
        findings(text),
        ["nests: circular", "loops: circular", "one: circular"]
    );
}

#[test]
fn a_lower_case_meta_variable_is_recognised() {
    assert_eq!(
        findings("Funcon f(_:values) : =>values ~> x"),
        ["x: unknown, X"]
    );
}

#[test]
fn translations_are_analysed_too() {
    let text = r"
        Syntax E : exp ::= exp 'Plus' exp
        Semantics eval[[ _:exp ]] : =>integers
        Rule eval[[ E1 '\'' 'Plus' '\' E2 ]] = integer-add(evil[[ E1 'X' ]], eval[[ E2 ]], eval[[ E3 ]])";
    let expected = ["evil: unknown, eval", "eval[[ E3 ]]: unbound, E1"];
    assert_eq!(findings(text), expected);
}
