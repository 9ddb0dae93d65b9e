//! Hashing, seeds, and the search of a bucket, for `stdlib/hashtbl.ml`.

use std::hash::{BuildHasher, RandomState};

use funcons::{Context, Fault, Value, Vector, View};

use super::Activity::Reads;
use super::arrays::integers;
use super::primitives::Table;
use crate::runtime::compare;
use crate::runtime::hash::{Budget, hash};

/// Whether new tables get a random seed unless they ask for none.
#[derive(Clone, Default)]
struct IsRandomised(bool);

pub(super) fn define(table: &mut Table) {
    table
        .effect(
            "Hashtbl.hash : 'a -> int",
            "hash",
            "The 30-bit hash that OCaml gives a value.",
            |context: &mut Context, value: Value| hash(context, &value, 0, Budget::USUAL),
        )
        .that(Reads);
    table
        .effect(
            "Hashtbl._hash : limits -> int -> 'a -> int",
            "seeded-hash",
            "The hash of a value, from a seed, within limits on its meaningful and total parts.",
            seeded_hash,
        )
        .that(Reads);
    table
        .effect(
            "Hashtbl._slot : int -> 'a array -> 'b -> int",
            "seeded-hash-slot",
            "The index of a key's bucket under a seed, among a power of two of them.",
            |context: &mut Context, seed: i64, buckets: Vector, key: Value| {
                slot(context, seed, &buckets, &key)
            },
        )
        .that(Reads);
    table
        .effect(
            "Hashtbl._lookup : int -> 'a array -> 'b -> 'a",
            "seeded-hash-lookup",
            "The rest of a key's bucket under a seed, from the newest entry for that key.",
            lookup,
        )
        .that(Reads);
    // Only stored terms can name these two.
    table
        .effect(
            "Hashtbl._unseeded_slot : 'a array -> 'b -> int",
            "hash-slot",
            "The index of a key's bucket, among a power of two of them.",
            |context: &mut Context, buckets: Vector, key: Value| slot(context, 0, &buckets, &key),
        )
        .that(Reads);
    table
        .effect(
            "Hashtbl._unseeded_lookup : 'a array -> 'b -> 'a",
            "hash-lookup",
            "The rest of a key's bucket, from the newest entry for that key.",
            lookup_in_variants,
        )
        .that(Reads);
    table.effect(
        "Hashtbl.randomize : unit -> unit",
        "hash-randomize",
        "Gives random seeds to the hash tables that are created from now on.",
        |context: &mut Context, _: Value| context.state::<IsRandomised>().0 = true,
    );
    table
        .effect(
            "Hashtbl.is_randomized : unit -> bool",
            "hash-is-randomized",
            "Whether new hash tables get random seeds.",
            |context: &mut Context, _: Value| context.state::<IsRandomised>().0,
        )
        .that(Reads);
    table.effect(
        "Hashtbl._seed_for : bool option -> int -> int",
        "hash-seed",
        "A random seed if one is asked for, or is the default, and otherwise the second argument.",
        seed_for,
    );
}

fn seed_for(context: &mut Context, random: Value, otherwise: i64) -> Result<i64, Fault> {
    let is_random = match random.view() {
        View::Variant(_, [choice]) => choice.as_boolean().ok_or(Fault::Stuck)?,
        _ => context.state::<IsRandomised>().0,
    };
    Ok(match is_random {
        true => (RandomState::new().hash_one(()) >> 34) as i64,
        false => otherwise,
    })
}

fn seeded_hash(
    context: &mut Context,
    limits: Value,
    seed: i64,
    value: Value,
) -> Result<usize, Fault> {
    let [meaningful, total] = integers(&limits)?;
    let budget = Budget::new(meaningful, total);
    Ok(hash(context, &value, seed as u32, budget))
}

fn slot(context: &mut Context, seed: i64, buckets: &Vector, key: &Value) -> usize {
    hash(context, key, seed as u32, Budget::USUAL) & buckets.len().saturating_sub(1)
}

/// An entry is a vector of variables: its key, its value and the older entries.
fn lookup(context: &mut Context, seed: i64, buckets: Vector, key: Value) -> Result<Value, Fault> {
    let slot = slot(context, seed, &buckets, &key);
    let mut bucket = buckets.assigned(slot).ok_or(Fault::Stuck)?;
    while let Some(entry) = bucket.as_vector() {
        let other = entry.assigned(0).ok_or(Fault::Stuck)?;
        if compare::total(context, &key, &other)?.is_eq() {
            break;
        }
        bucket = entry.assigned(2).ok_or(Fault::Stuck)?;
    }
    Ok(bucket)
}

/// An entry is a variant of its key, its value and the older entries.
fn lookup_in_variants(context: &mut Context, buckets: Vector, key: Value) -> Result<Value, Fault> {
    let slot = slot(context, 0, &buckets, &key);
    let mut bucket = buckets.assigned(slot).ok_or(Fault::Stuck)?;
    while let View::Variant(_, [other, _, older]) = bucket.view()
        && compare::total(context, &key, other)?.is_ne()
    {
        bucket = older.clone();
    }
    Ok(bucket)
}

#[cfg(test)]
mod tests {
    use funcons::{Machine, Options, Transcript, syntax};

    #[test]
    fn a_stored_term_finds_a_key_in_a_bucket_of_variants() {
        let older = r#"variant("Entry", tuple(2, "b", variant("Vacant", tuple())))"#;
        let source = format!(
            r#"is-equal({older}, ocaml-light-hash-lookup(
                 ocaml-light-array(variant("Entry", tuple(1, "a", {older}))), 2))"#
        );
        let term = syntax::parse_term(&source, 0).unwrap();
        let mut machine = Machine::new(&crate::registry(), Options::default());
        let values = machine.run(&term, &mut Transcript::default());
        assert_eq!(values.unwrap(), [true.into()]);
    }
}
