//! What only a caller in Rust can do to machine code.

use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::syntax::parse_term;
use crate::{
    Context, ErrorKind, Funcon, Machine, Native, Options, Registry, Session, Term, Transcript,
    Value,
};

fn always() -> Options {
    Options {
        native: Native::Always,
        ..Options::default()
    }
}

fn with(funcon: Funcon) -> Registry {
    let mut registry = Registry::standard();
    registry.register("mine", [funcon]);
    registry
}

/// A recursion `depth` calls deep, with `last` at its bottom.
fn nested(depth: u32, last: &str) -> Term {
    let source = format!(
        r#"scope(recursive({{"down"}}, bind-recursively("down", function closure
             if-true-else(is-equal(given, 0), {last}, cons(given, apply(bound "down", integer-subtract(given, 1)))))),
           length list-elements apply(bound "down", {depth}))"#
    );
    parse_term(
        &source.replace(r#"bound "down""#, r#"bound-value "down""#),
        0,
    )
    .unwrap()
}

#[test]
fn recursion_goes_deeper_than_the_stack_of_a_small_thread() {
    let run = || {
        let mut machine = Machine::new(&Registry::standard(), always());
        let values = machine.run(&nested(200_000, "[]"), &mut Transcript::default());
        assert_eq!(values.unwrap(), [200_000.into()]);
        assert!(machine.compiled_regions() > 0);
    };
    let thread = std::thread::Builder::new().stack_size(256 << 10);
    thread.spawn(run).unwrap().join().unwrap();
}

#[test]
fn a_panic_in_a_funcon_reaches_the_caller_and_the_session_goes_on() {
    let fragile = |_: &mut Context| -> Value { panic!("fragile") };
    let mut session = Session::new(
        &with(Funcon::effect("fragile : =>values", "", fragile)),
        always(),
    );
    let mut run = |term: Term| session.run(&term, &mut Transcript::default());
    let panic = catch_unwind(AssertUnwindSafe(|| run(nested(50, "fragile")))).unwrap_err();
    assert_eq!(panic.downcast_ref(), Some(&"fragile"));
    assert_eq!(run(nested(50, "[0]")).unwrap(), [51.into()]);
}

#[test]
fn a_run_inside_another_may_write_to_its_young_variables() {
    let overwrite = |_: &mut Context, variable: Value| {
        let fresh = parse_term(r#"[read, "new"]"#, 0).unwrap();
        let assign = Term::apply("assign", [Term::name("read"), fresh]);
        let mut host = Transcript::default();
        host.input.extend([variable.clone(), variable]);
        let mut machine = Machine::new(&Registry::standard(), always());
        machine.run(&assign, &mut host).unwrap();
        machine.compiled_regions()
    };
    let registry = with(Funcon::effect(
        "overwrite(_:values) : =>values",
        "",
        overwrite,
    ));
    let source = r#"[left-to-right-repeat(scope(bind("v", alloc-init(values, [given, given])),
        tuple(assigned bound "v", overwrite bound "v", head tail assigned bound "v")), 1, 3)]"#;
    let values = Machine::new(&registry, always())
        .run(&parse_term(source, 0).unwrap(), &mut Transcript::default());
    assert_eq!(
        values.unwrap()[0].to_string(),
        r#"[tuple([1, 1], 0, "new"), tuple([2, 2], 0, "new"), tuple([3, 3], 0, "new")]"#
    );
}

#[test]
fn the_limit_on_steps_holds() {
    let options = Options {
        max_steps: Some(5000),
        ..always()
    };
    let endless = parse_term("while-true(true, null)", 0).unwrap();
    let error =
        Machine::new(&Registry::standard(), options).run(&endless, &mut Transcript::default());
    assert!(matches!(error.unwrap_err().kind, ErrorKind::Limit(_)));
}

#[test]
fn a_short_run_starts_no_compiler() {
    let mut machine = Machine::new(&Registry::standard(), Options::default());
    machine
        .run(&nested(100, "[]"), &mut Transcript::default())
        .unwrap();
    assert_eq!(machine.compiled_regions(), 0);
}
