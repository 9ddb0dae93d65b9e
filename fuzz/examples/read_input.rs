//! Reads a stream in each unit of `--input`, whole and a byte at a time.

#![no_main]

// The command has no library to link.
#[allow(dead_code)]
#[path = "../../src/host/input/mod.rs"]
mod input;

use std::io::BufReader;

use input::Input;
use input::InputUnit::{Characters, Lines, ValueOrLine, Values};
use libfuzzer_sys::fuzz_target;

fuzz_target!(|data: &[u8]| {
    for unit in [Values, Lines, Characters, ValueOrLine] {
        let [piecemeal, whole] = [1, 4096].map(|capacity| {
            let (mut stream, mut input) =
                (BufReader::with_capacity(capacity, data), Input::new(unit));
            let values = std::iter::from_fn(|| input.read(&mut stream).unwrap());
            Vec::from_iter(values.take(data.len() + 1).map(|value| value.to_string()))
        });
        assert!(whole.len() <= data.len(), "a read took no byte");
        assert_eq!(piecemeal, whole);
    }
});
