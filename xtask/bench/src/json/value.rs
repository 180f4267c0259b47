//! The tree that every entrant builds.

use crate::fold::{leaf, node, number};

pub enum Value<'input> {
    Null,
    Bool(bool),
    Number(f64),
    String(&'input str),
    Array(Vec<Value<'input>>),
    Object(Vec<Member<'input>>),
}

pub type Member<'input> = (&'input str, Value<'input>);

/// Unlike `vec![item]`, has room for a few more, as the lists of every entrant do.
#[inline]
pub fn list_of<T>(item: T) -> Vec<T> {
    let mut list = Vec::with_capacity(4);
    list.push(item);
    list
}

pub fn checksum(value: &Value<'_>) -> u64 {
    match value {
        Value::Null => 0,
        Value::Bool(truth) => 1 + u64::from(*truth),
        Value::Number(value) => number(0, *value),
        Value::String(text) => leaf(text),
        Value::Array(elements) => {
            elements.iter().fold(0, |sum, value| node(b'[', sum, checksum(value)))
        }
        Value::Object(members) => members
            .iter()
            .fold(0, |sum, (name, value)| node(b'{', sum, node(b':', leaf(name), checksum(value)))),
    }
}
