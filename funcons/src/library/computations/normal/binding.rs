//! Binding identifiers to values.

use crate::ir::{Expr, Site};
use crate::library::arguments::Identifier;
use crate::lowering::{
    Application, Binding, Bindings, Declaration, Lowered, Lowering, Phrase, Scope,
};
use crate::registry::{Builtin, Facts, Shortcut};
use crate::terms::value::{Bounds, Sorts};
use crate::{Checked, Context, Fault, Funcon, Map, Set, Symbol, Value};

pub(super) fn funcons() -> Vec<Funcon> {
    let mut funcons = vec![
        Funcon::rewrite(
            "environments",
            "The maps from identifiers to values, or to none where a binding is hidden.",
            "maps(identifiers, values?)",
        )
        .as_type()
        .alias("envs"),
        Funcon::value_type(
            "identifiers",
            "The strings, and identifiers tagged with values.",
            |_, value, _| value.is_identifier(),
        )
        .bounded(|_, _| Bounds::between(Sorts::STRING, Sorts::STRING | Sorts::DATA))
        .alias("ids"),
        Funcon::constructor(
            "identifier-tagged(_:identifiers, _:values) : identifiers",
            "An identifier set apart by a tag, such as a namespace.",
        )
        .alias("id-tagged"),
        Funcon::rewrite(
            "fresh-identifier : =>identifiers",
            "Gives an identifier unlike any before it.",
            r#"identifier-tagged("generated", fresh-atom)"#,
        ),
        Funcon::entity("environment(_:environments)", "Holds the current bindings.").alias("env"),
        Funcon::rewrite(
            "initialise-binding(X:=>T) : =>T",
            "Runs X with no bindings, no given value and an empty store.",
            "initialise-linking initialise-generating closed X",
        )
        .implying(Facts::INITIALISES),
        Funcon::form(
            "bind-value(_:identifiers, _:values) : =>environments",
            "The environment with just this binding.",
            |lowering, call| {
                let [id, value] = lowering.values(call);
                bind(lowering, id, value, call.site)
            },
        )
        .alias("bind")
        .builtin(Builtin::BindValue),
        Funcon::rewrite(
            "unbind(I:identifiers) : =>environments",
            "The environment that hides any binding of I.",
            "{I |-> ( )}",
        ),
        Funcon::form(
            "bound-directly(_:identifiers) : =>values",
            "Gives what the identifier is bound to, even a link, and fails if it is unbound.",
            |lowering, call| {
                let [id] = lowering.values(call);
                lowering.look_up(id, false, call.scope, call.site).into()
            },
        )
        .implying(Facts::READS_BINDINGS | Facts::LINK_VALUES),
        Funcon::form(
            "bound-value(_:identifiers) : =>values",
            "Gives the identifier's value, following a link, and fails if it is unbound.",
            |lowering, call| {
                let [id] = lowering.values(call);
                lowering.look_up(id, true, call.scope, call.site).into()
            },
        )
        .alias("bound")
        .builtin(Builtin::Bound)
        .implying(Facts::READS_BINDINGS),
        Funcon::form(
            "closed(_:=>T) : =>T",
            "Runs the computation with no bindings.",
            |lowering, call| {
                lowering.one(
                    &call.arguments[0],
                    &call.scope.with_bindings(Bindings::empty()),
                    call.site,
                )
            },
        )
        .implying(Facts::INITIALISES),
        Funcon::form(
            "scope(_:environments, _:=>T) : =>T",
            "Runs the computation with the environment overriding the current bindings.",
            |lowering, call| {
                let declaration = lowering.declare(&call.arguments[0], call.scope, call.site);
                let inner = lowering.extend(call.scope, &declaration, call.site);
                lowering.one(&call.arguments[1], &inner, call.site)
            },
        )
        .builtin(Builtin::Scope),
        Funcon::form(
            "accumulate(_:(=>environments)*) : =>environments",
            "Runs declarations in turn, each seeing and overriding those before it.",
            accumulate,
        ),
        Funcon::form(
            "collateral(_:environments*) : =>environments",
            "Unites environments, and fails if two bind the same identifier.",
            collateral,
        )
        .builtin(Builtin::Collateral),
        Funcon::rewrite(
            "bind-recursively(I:identifiers, E:=>values) : =>environments",
            "Binds I to the value of E, in which abstractions may refer to I.",
            "recursive({I}, bind-value(I, E))",
        ),
        Funcon::form(
            "recursive(_:sets(identifiers), _:=>environments) : =>environments",
            "Runs a declaration whose abstractions may refer to these identifiers.",
            recursive,
        ),
    ];
    funcons.extend(environment_operations());
    funcons
}

fn bind(lowering: &mut Lowering, id: Expr, value: Expr, site: Site) -> Lowered {
    match id.as_constant().and_then(Value::to_symbol) {
        Some(name) if lowering.optimise => {
            Declaration::of(vec![(name, Binding::Value(value))]).into()
        }
        _ => lowering.operation("%bind", [id, value], site).into(),
    }
}

fn accumulate(lowering: &mut Lowering, call: &Application) -> Lowered {
    let (mut all, mut scope) = (Declaration::default(), call.scope.clone());
    for phrase in &call.arguments {
        let next = lowering.declare(phrase, &scope, call.site);
        scope = lowering.extend(&scope, &next, call.site);
        all = lowering.overriding(next, all, call.site);
    }
    all.into()
}

fn collateral(lowering: &mut Lowering, call: &Application) -> Lowered {
    let (arguments, reversed) = lowering.ordered(&call.arguments);
    let mut parts = Vec::new();
    for step in 0..arguments.len() {
        let part = match lowering.lower(
            &arguments[if reversed {
                arguments.len() - 1 - step
            } else {
                step
            }],
            call.scope,
        ) {
            Lowered::Expr(expr) => Lowered::Expr(lowering.bind(expr)),
            declaration => declaration,
        };
        parts.push(part);
    }
    if parts
        .iter()
        .any(|part| matches!(part, Lowered::Expr(atom) if !lowering.variables.is_single(atom)))
        || !lowering.optimise
    {
        let maps: Vec<Expr> = parts
            .into_iter()
            .map(|part| lowering.value_of(part, call.site))
            .collect();
        return lowering.operation("%collateral", maps, call.site).into();
    }
    let parts = parts
        .into_iter()
        .map(|part| lowering.declaration_of(part, call.site))
        .collect();
    lowering.uniting(parts, call.site).into()
}

fn recursive(lowering: &mut Lowering, call: &Application) -> Lowered {
    let Application {
        arguments,
        scope,
        site,
        ..
    } = call;
    let known = lowering.constant(&arguments[0], scope).and_then(|ids| {
        ids.as_set()?
            .iter()
            .map(Value::to_symbol)
            .collect::<Option<Vec<_>>>()
    });
    if let Some(functions) = known
        .as_ref()
        .and_then(|names| lowering.recursive_functions(names, &arguments[1], scope))
    {
        return functions.into();
    }
    let ids = lowering.value(&arguments[0], scope, *site);
    let links = lowering.operation("%forward-links", [ids], *site);
    let links = lowering.bind(links);
    let forward = match &known {
        Some(names) => Declaration::of(
            names
                .iter()
                .map(|&name| (name, link_of(lowering, &links, name, *site)))
                .collect(),
        ),
        None => Declaration::unknown(links.clone()),
    };
    let declared = declare_within(lowering, &forward, &arguments[1], scope, *site);
    let outer = lowering.extend(scope, &declared, *site);
    for (name, link) in &forward.known {
        let value = lowering.look_up(Expr::Constant((*name).into()), true, &outer, *site);
        let setting = lowering.operation("%close-link", [link.atom().clone(), value], *site);
        lowering.perform(setting);
    }
    if known.is_none() {
        let setting = lowering.operation("%close-links", [links, outer.bindings.reified()], *site);
        lowering.perform(setting);
    }
    declared.into()
}

fn link_of(lowering: &mut Lowering, links: &Expr, name: Symbol, site: Site) -> Binding {
    let link = lowering.operation(
        "%bound",
        [Expr::Constant(name.into()), Expr::NULL, links.clone()],
        site,
    );
    Binding::Link(lowering.bind(link))
}

fn declare_within(
    lowering: &mut Lowering,
    outer: &Declaration,
    phrase: &Phrase,
    scope: &Scope,
    site: Site,
) -> Declaration {
    let inner = lowering.extend(scope, outer, site);
    lowering.declare(phrase, &inner, site)
}

/// An environment as an argument.
struct Environment(Map);

impl crate::Argument for Environment {
    fn from_value(value: &Value) -> Option<Self> {
        value.as_map().filter(|_| value.is_environment()).map(Self)
    }
}

fn unite(environments: &[Map]) -> Option<Map> {
    environments
        .iter()
        .try_fold(Map::new(), |all, next| all.unite(next))
}

/// Undoes `%optional`.
fn unpacked(value: &Value) -> Option<Value> {
    (!value.is_vacant()).then(|| value.clone())
}

/// What the forms use where the bindings are not known until the run.
fn environment_operations() -> Vec<Funcon> {
    vec![
        Funcon::operation(
            "%environment(_:environments) : =>environments",
            "",
            |Environment(map)| map,
        )
        .shortcut(Shortcut::Part(|map| {
            map.is_plain_environment().then_some(map)
        }))
        .builtin(Builtin::Environment),
        Funcon::operation(
            "%bind(_:identifiers, _:values) : =>environments",
            "",
            |Identifier(id), value: Value| Map::new().insert(id, Some(value)),
        ),
        Funcon::operation(
            "%collateral(_:environments*) : =>environments",
            "",
            |parts: Vec<Environment>| {
                Checked(unite(&Vec::from_iter(
                    parts.into_iter().map(|Environment(map)| map),
                )))
            },
        ),
        Funcon::operation(
            "%disjoint(_:environments*) : =>null-type",
            "",
            |parts: Vec<Map>| Checked(unite(&parts).map(drop)),
        )
        .costly_shortcut(Shortcut::Binary(|first, second| {
            first.is_disjoint_by_shape(second).then_some(Value::NULL)
        })),
        Funcon::operation(
            "%optional(_:values?) : =>values",
            "",
            |value: Option<Value>| value.unwrap_or(Value::UNASSIGNED),
        )
        .total()
        .builtin(Builtin::Optional),
        // The identifiers come sorted, each followed by its `%optional` value.
        Funcon::operation(
            "%override(_:environments, _:values*) : =>environments",
            "",
            |rest: Map, entries: Vec<Value>| {
                let entry = |[id, value]: &[Value; 2]| {
                    [id.clone(), unpacked(value).unwrap_or(Value::NOTHING)]
                };
                Map::from_sorted(entries.as_chunks().0.iter().map(entry).collect())
                    .overriding(&rest)
            },
        )
        .total(),
        // As `%override` of the empty map, where every identifier has a value.
        Funcon::operation(
            "%map(_:values*) : =>environments",
            "",
            |entries: Vec<Value>| Map::from_sorted(entries.as_chunks().0.to_vec()),
        )
        .total()
        .builtin(Builtin::KnownMap),
        Funcon::operation(
            "%extend(_:values, _:environments) : =>values",
            "",
            |chain: Value, map: Map| chain.extended(map),
        )
        .total()
        .builtin(Builtin::Extend),
        // Searches maps or chains in turn, and then takes the `%optional` default.
        Funcon::operation(
            "%bound(_:identifiers, _:values, _:values*) : =>values",
            "",
            |Identifier(id), default: Value, maps: Vec<Value>| {
                Checked(
                    maps.iter()
                        .find_map(|map| map.binding(&id))
                        .map_or_else(|| unpacked(&default), |value| value.present().cloned()),
                )
            },
        )
        .builtin(Builtin::Search),
        Funcon::effect(
            "%forward-links(_:sets(identifiers)) : =>environments",
            "",
            |context: &mut Context, ids: Set| {
                if !ids.iter().all(Value::is_identifier) {
                    return Err(Fault::Stuck);
                }
                let link = |id: &Value| {
                    [
                        id.clone(),
                        Value::constructed(
                            Symbol::LINK,
                            &[context.entities.store.allocate_unnumbered().into()],
                        ),
                    ]
                };
                Ok(Map::from_sorted(ids.iter().map(link).collect()))
            },
        ),
        Funcon::effect(
            "%close-link(_:links, _:values) : =>null-type",
            "",
            |context: &mut Context, link: Value, value: Value| {
                Checked(super::linking::set(context, &link, value))
            },
        ),
        Funcon::effect(
            "%close-links(_:environments, _:values) : =>null-type",
            "",
            |context: &mut Context, links: Map, bindings: Value| {
                let mut close = |id, link| {
                    super::linking::set(
                        context,
                        link?,
                        bindings.binding(id)?.present()?.followed()?,
                    )
                };
                Checked(links.iter().try_for_each(|(id, link)| close(id, link)))
            },
        ),
    ]
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn scopes_override_and_hide() {
        check(&[
            (
                r#"scope(bind("x", 1), [scope(bind("x", 2), bound "x"), bound-directly "x"])"#,
                "[2, 1]",
            ),
            (
                r#"scope(bind("x", 1), scope(unbind "x", bound "x"))"#,
                "abrupt failed",
            ),
            (r#"scope(bind("x", 1), closed bound "x")"#, "abrupt failed"),
            (
                r#"scope(bind(id-tagged("x", 1), 2), bound id-tagged("x", 1))"#,
                "2",
            ),
            (
                "give(fresh-identifier, scope(bind(given, 1), else(bound fresh-identifier, bound given)))",
                "1",
            ),
            (
                r#"give(1, initialise-binding else(given, [is({"x" |-> ()}, envs), is(1, ids)]))"#,
                "[true, false]",
            ),
        ]);
    }

    #[test]
    fn only_identifiers_are_bound() {
        check(&[
            ("bind(1, 2)", "stuck bind-value"),
            ("bound 1", "stuck bound-value"),
            ("scope({1 |-> 2}, 3)", "stuck scope"),
            ("collateral 1", "stuck collateral"),
        ]);
    }

    #[test]
    fn declarations_combine() {
        check(&[
            (
                r#"accumulate(bind("x", 1), bind("y", bound "x"), bind("x", 2))"#,
                r#"{"x" |-> 2, "y" |-> 1}"#,
            ),
            (
                r#"scope(bind("x", 0), collateral(bind("x", 1), bind("y", bound "x")))"#,
                r#"{"x" |-> 1, "y" |-> 0}"#,
            ),
            (r#"collateral(bind("x", 1), bind("x", 2))"#, "abrupt failed"),
            (
                r#"collateral(interleave-map(bind(given, 1), "a", "b"))"#,
                r#"{"a" |-> 1, "b" |-> 1}"#,
            ),
            ("[accumulate(), collateral()]", "[map(), map()]"),
        ]);
    }

    #[test]
    fn recursive_bindings_are_usable_only_once_complete() {
        let parity = |ids: &str| {
            format!(
                r#"scope(recursive({ids}, {{
                    "even" |-> function closure if-else(is-equal(given, 0), true, apply(bound "odd", nat-pred given)),
                    "odd" |-> function closure if-else(is-equal(given, 0), false, apply(bound "even", nat-pred given))}}),
                  apply(bound "even", 7))"#
            )
        };
        check(&[
            (&parity(r#"{"even", "odd"}"#), "false"),
            (
                &parity(r#"assigned alloc-init(values, {"even", "odd"})"#),
                "false",
            ),
            (r#"bind-recursively("x", bound "x")"#, "abrupt failed"),
            (
                r#"scope(bind-recursively("x", [bound-directly "x"]), is-equal(follow-if-link head bound "x", bound "x"))"#,
                "true",
            ),
        ]);
    }
}
