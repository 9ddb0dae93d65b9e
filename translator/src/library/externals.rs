//! The value of the library that each primitive of an `external` stands for.

use super::Module;

/// Each line has a value and then its primitives.
const TABLE: &str = "
    (+) %addint
    (-) %subint
    (*) %mulint
    (/) %divint
    (mod) %modint
    (~-) %negint
    succ %succint
    pred %predint
    (land) %andint
    (lor) %orint
    (lxor) %xorint
    (lsl) %lslint
    (lsr) %lsrint
    (asr) %asrint
    (+.) %addfloat
    (-.) %subfloat
    (*.) %mulfloat
    (/.) %divfloat
    (~-.) %negfloat
    (**) caml_power_float
    abs_float %absfloat
    float_of_int %floatofint
    int_of_float %intoffloat
    mod_float caml_fmod_float
    (=) %equal caml_equal caml_string_equal caml_bytes_equal
    (<>) %notequal caml_notequal caml_string_notequal
    (<) %lessthan caml_lessthan
    (>) %greaterthan caml_greaterthan
    (<=) %lessequal caml_lessequal
    (>=) %greaterequal caml_greaterequal
    (==) %eq
    (!=) %noteq
    compare %compare caml_compare caml_int_compare caml_float_compare caml_string_compare
    not %boolnot
    (&&) %sequand
    (||) %sequor
    raise %raise %reraise
    raise_notrace %raise_notrace
    ignore %ignore
    (|>) %revapply
    (@@) %apply
    Fun.id %identity %opaque
    fst %field0
    snd %field1
    ref %makemutable
    (:=) %setfield0
    incr %incr
    decr %decr
    Lazy.force %lazy_force
    int_of_string caml_int_of_string
    float_of_string caml_float_of_string
    Array.length %array_length
    Array.get %array_safe_get %array_unsafe_get
    Array.set %array_safe_set %array_unsafe_set
    Array.make caml_make_vect
    String.length %string_length
    String.get %string_safe_get %string_unsafe_get
    Bytes.length %bytes_length
    Bytes.get %bytes_safe_get %bytes_unsafe_get
    Bytes.set %bytes_safe_set %bytes_unsafe_set %string_safe_set %string_unsafe_set
    Bytes.create caml_create_bytes
    Bytes.unsafe_to_string %bytes_to_string
    Bytes.unsafe_of_string %bytes_of_string
    Sys.time caml_sys_time";

/// The identifier of the value for `primitive`, given the names of the types of its first parameter
/// and of its result. Those matter where OCaml has one representation for what has two here.
pub(crate) fn external(primitive: &str, parameter: &str, result: &str) -> Option<String> {
    let special = match (primitive, parameter, result) {
        ("%identity", "char", "int") => Some("Char.code"),
        ("%identity", "int", "char") => Some("Char.unsafe_chr"),
        ("%identity", "bool", "int") => Some("Bool.to_int"),
        ("%identity", "bytes", "string") => Some("Bytes.unsafe_to_string"),
        ("%identity", "string", "bytes") => Some("Bytes.unsafe_of_string"),
        ("%field0", "ref", _) => Some("(!)"),
        _ => None,
    };
    let listed = TABLE.lines().find_map(|line| {
        let mut words = line.split_whitespace();
        words.next().filter(|_| words.any(|word| word == primitive))
    });
    special
        .or(listed)
        .map(str::to_owned)
        .or_else(|| by_pattern(primitive))
}

/// `%int32_add` is `Int32.add`, and `caml_sqrt_float` is `Float.sqrt`.
fn by_pattern(primitive: &str) -> Option<String> {
    let (module, name) = match primitive.split_once('_')? {
        ("%int32", name) => ("Int32", name),
        ("%int64", name) => ("Int64", name),
        ("%nativeint", name) => ("Nativeint", name),
        ("caml", name) => ("Float", name.strip_suffix("_float")?),
        _ => return None,
    };
    let name = match name {
        "mod" => "rem",
        "and" => "logand",
        "or" => "logor",
        "xor" => "logxor",
        "lsl" => "shift_left",
        "asr" => "shift_right",
        "lsr" => "shift_right_logical",
        name => name,
    };
    let module = Module::named(module).filter(|module| module.exports(name, None))?;
    Some(module.qualify(name))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_listed_value_is_in_the_library() {
        for id in TABLE
            .lines()
            .filter_map(|line| line.split_whitespace().next())
        {
            let (module, name) = Module::split(id);
            assert!(module.exports(name, None), "{id}");
        }
    }
}
