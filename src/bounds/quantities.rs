//! Times and sizes as the command line writes them.

use std::fmt;
use std::str::FromStr;
use std::time::Duration;

pub(super) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let number = text.strip_suffix('s').unwrap_or(text).parse().ok();
    number
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .filter(|duration| !duration.is_zero())
        .ok_or("expected a positive number of seconds")
}

/// A number of bytes.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) struct Size(pub(super) u64);

/// Each unit with its power of two, largest first.
const UNITS: [(char, u32); 4] = [('T', 40), ('G', 30), ('M', 20), ('K', 10)];

impl FromStr for Size {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let text = text.to_ascii_uppercase();
        let in_unit = |(letter, power)| {
            let (number, rest) = text.split_once(letter)?;
            matches!(rest, "" | "B" | "IB").then_some((number, power))
        };
        let (number, power) = UNITS.into_iter().find_map(in_unit).unwrap_or((&text, 20));
        match number.trim().parse::<f64>() {
            Ok(number) if number > 0.0 && number.is_finite() => {
                Ok(Self((number * (1u64 << power) as f64) as u64))
            }
            _ => Err("expected a size such as 500M or 2G"),
        }
    }
}

impl fmt::Display for Size {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let divides = |&(_, power): &(char, u32)| self.0.is_multiple_of(1 << power);
        match UNITS.into_iter().find(divides) {
            Some((letter, power)) => write!(out, "{} {letter}iB", self.0 >> power),
            None => write!(out, "{} bytes", self.0),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_read_with_or_without_a_unit() {
        for (text, shown) in [
            ("500", "500 MiB"),
            ("500M", "500 MiB"),
            ("2g", "2 GiB"),
            ("1.5GB", "1536 MiB"),
            ("64 KiB", "64 KiB"),
        ] {
            assert_eq!(text.parse::<Size>().unwrap().to_string(), shown);
        }
        for text in ["", "M", "0", "-1G", "2X", "1MM", "inf", "nan"] {
            assert!(text.parse::<Size>().is_err(), "{text}");
        }
    }
}
