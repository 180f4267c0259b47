//! Hands out names that differ from each other.

use std::collections::HashMap;

/// The names that are taken, each with the last number that was tried after it.
#[derive(Default)]
pub struct Names(HashMap<String, usize>);

impl Names {
    /// Takes `name`, and tells whether it was free.
    pub fn claim(&mut self, name: &str) -> bool {
        !self.0.contains_key(name) && self.0.insert(name.into(), 1).is_none()
    }

    /// Takes `wanted`, or else the first free one of `wanted_2`, `wanted_3` and so on.
    pub fn claim_like(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_string();
        while !self.claim(&name) {
            let number = self.0.entry(wanted.into()).or_default();
            *number += 1;
            name = format!("{wanted}_{number}");
        }
        name
    }
}
