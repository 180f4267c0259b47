//! The `main.rs` of the crate that `package.rs` writes. It is no module of xtask.
//!
//! For each line of each grammar's inputs, it prints the result of either parser on a line.

#![allow(warnings)]

mod parsers;

use std::fmt::{self, Debug};

/// Parses a text, and shows the result.
type Parser = fn(&str, &mut Vec<u32>) -> String;

/// The value of an action, as text.
pub struct Node(String);

impl Debug for Node {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

pub fn node(action: u32, values: impl Debug) -> Node {
    Node(format!("A{action}[{values:?}]"))
}

/// Whether a `=>?` action fails: one time in six, by the numbers before any recovered error.
pub fn is_bad(Node(text): &Node) -> bool {
    let start = text.split("ErrorRecovery").next().unwrap();
    start.chars().filter_map(|digit| digit.to_digit(10)).sum::<u32>() % 6 == 0
}

pub fn checked(node: Node) -> Option<Node> {
    (!is_bad(&node)).then_some(node)
}

#[derive(Debug)]
pub struct Pair<A, B> {
    pub a: A,
    pub b: B,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Place(pub usize);

#[derive(Debug)]
pub enum Fault {
    Lexer(usize),
    Action,
}

#[derive(Clone, Debug)]
pub enum Tok<'input> {
    Keyword(&'input str),
    Number(u32),
    Name { text: &'input str, length: usize },
    Special(usize, char),
}

/// The words of `text`, each between the locations that `locate` makes of its offsets.
pub fn tokens<L>(
    text: &str,
    locate: fn(usize) -> L,
) -> impl Iterator<Item = Result<(L, Tok<'_>, L), Fault>> {
    text.split_whitespace().map(move |word| {
        let start = word.as_ptr() as usize - text.as_ptr() as usize;
        let token = match (word.split_at(1), word.parse()) {
            (("?", _), _) => return Err(Fault::Lexer(start)),
            (_, Ok(number)) => Tok::Number(number),
            (("k", rest), _) if rest.parse::<usize>().is_ok() => {
                Tok::Keyword(word)
            }
            (("x", _), _) => Tok::Special(start, word.chars().last().unwrap()),
            _ => Tok::Name { text: word, length: word.len() },
        };
        Ok((locate(start), token, locate(start + word.len())))
    })
}

fn main() {
    for (inputs, theirs, ours) in parsers::ALL {
        for input in std::fs::read_to_string(inputs).unwrap().lines() {
            for parse in [theirs, ours] {
                // How many actions run before an error is found is the tables' own affair.
                let result = std::panic::catch_unwind(|| {
                    let mut log = Vec::new();
                    let result = parse(input, &mut log);
                    if result.starts_with("Ok") { format!("{result} {log:?}") } else { result }
                });
                println!("{}", result.unwrap_or("a panic".into()));
            }
        }
    }
}
