//! OCaml Light's own funcons, whose rules rely on types that have only a bound.

use cbs::Engine;
use funcons::{Machine, Options, Registry, Transcript, syntax};

use crate::official::{OCAML_LIGHT, Official};

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn ocaml_light_shows_and_compares_its_characters_and_strings() {
    let term = r#"is-equal(
        [ocaml-light-to-string "ab", ocaml-light-to-string 'a',
         ocaml-light-is-structurally-equal("a", "a"), ocaml-light-is-structurally-equal('a', 'b')],
        ["\"ab\"", "'a'", true, false])"#;
    let term = syntax::parse_term(term, u32::MAX).unwrap();
    let whole = Official::with_library(OCAML_LIGHT).specification;
    for specification in [&Official::read(&[OCAML_LIGHT]).specification, &whole] {
        let mut registry = Registry::standard();
        specification.extend(&mut registry);
        let mut machine = Machine::new(&registry, Options::default());
        let result = machine.run(&term, &mut Transcript::default());
        assert_eq!(result.unwrap(), [true.into()]);
    }
    let mut engine = Engine::new(&whole, &Registry::standard(), Options::default());
    let result = engine.run(&term, &mut Transcript::default());
    assert_eq!(result.unwrap(), [true.into()]);
}
