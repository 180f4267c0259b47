//! Decides whether a label needs `mut`. lrpar lets an action change any of its values.

use crate::import::grmtools::rust::{Kind, Tokens};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mutability {
    Needless,
    /// Only the compiler can tell, as for a method of the user's own type.
    Doubtful,
    Needed,
}

const STANDARD_TYPES: &str = "Result Option Vec VecDeque String HashMap HashSet BTreeMap BTreeSet \
    u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 bool char";
/// Their methods that take `&mut self`, and beginnings of those that do not.
const CHANGING: &str =
    "push push_str push_back push_front insert extend append pop remove reverse sort clear entry";
const READING: &str = "map unwrap expect ok and or is_ as_ref as_str len iter into to_ checked_ \
    wrapping_ saturating_ pow abs min max join contains first last trim parse";

/// Whether `code` changes `dollar`, such as `$1`, which has this type.
pub fn of(code: &Tokens<'_>, dollar: &str, value_type: &str) -> Mutability {
    let outer_type = value_type.split('<').next().unwrap_or_default();
    let is_standard = STANDARD_TYPES.split(' ').any(|name| name == outer_type);
    let uses = code.indices().filter(|&index| code.at(index) == dollar);
    let strongest = uses.map(|index| of_use(code, index, is_standard)).max();
    let binds_mutably = code.indices().any(|index| code.after(index, &["ref", "mut"]).is_some());
    match strongest.unwrap_or(Mutability::Needless) {
        // What a reference points to can change without it.
        Mutability::Needed if value_type.starts_with('&') => Mutability::Doubtful,
        Mutability::Needless if binds_mutably => Mutability::Doubtful,
        strongest => strongest,
    }
}

fn of_use(code: &Tokens<'_>, index: usize, is_standard: bool) -> Mutability {
    let is_method =
        |dot: usize| code.at(dot + 2) == "(" || code.after(dot + 2, &[":", ":"]).is_some();
    let mut end = index + 1;
    loop {
        match code.at(end) {
            "[" => end = code.end(end),
            "." if code.is(end + 1, Kind::Word) && !is_method(end) => end += 2,
            _ => break,
        }
    }
    let is_whole = end == index + 1;
    let method = code.at(end + 1);
    let is_lent = [code.before(index, 2), code.before(index, 1)] == ["&", "mut"];
    match [code.at(end), code.at(end + 1), code.at(end + 2)] {
        ["?", ..] | [".", "clone" | "to_string" | "into" | "into_iter" | "len", _] => {
            Mutability::Needless
        }
        [".", ".", _] => Mutability::Needless,
        [".", ..] if is_whole && is_standard && CHANGING.split(' ').any(|name| name == method) => {
            Mutability::Needed
        }
        [".", ..]
            if is_whole
                && is_standard
                && !method.contains("mut")
                && READING.split(' ').any(|start| method.starts_with(start)) =>
        {
            Mutability::Needless
        }
        ["." | "(", ..] => Mutability::Doubtful,
        ["=", "=" | ">", _] => Mutability::Needless,
        ["=", ..]
        | ["+" | "-" | "*" | "/" | "%" | "|" | "&" | "^", "=", _]
        | ["<", "<", "="]
        | [">", ">", "="] => Mutability::Needed,
        _ if is_lent => Mutability::Needed,
        // `write!` borrows its first argument.
        _ if code.before(index, 3).starts_with("write") && code.before(index, 2) == "!" => {
            Mutability::Doubtful
        }
        [")", "." | "[", _]
            if code.before(index, 1) == "(" && !code.is(index.wrapping_sub(2), Kind::Word) =>
        {
            Mutability::Doubtful
        }
        [")", "." | "[", _] if code.before(index, 1) == "*" => Mutability::Doubtful,
        _ => Mutability::Needless,
    }
}
