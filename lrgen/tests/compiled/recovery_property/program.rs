// The program that `mod.rs` compiles, after `HAS_PARAM` and the macros `input!` and `call!`.

use std::cell::{Cell, RefCell};
use std::collections::HashSet;
use std::fmt;
use std::ops::Range;

use lrgen_runtime::{ParseError, Repair};

thread_local! {
    static ACTIONS: RefCell<Vec<(Range<usize>, String)>> = const { RefCell::new(Vec::new()) };
    static LIVE_VALUES: Cell<isize> = const { Cell::new(0) };
}

#[derive(Debug, PartialEq)]
pub struct Fault;

#[derive(Debug, PartialEq)]
pub struct Value(String);

fn act(_: &mut (), span: Range<usize>, text: String) -> Value {
    ACTIONS.with_borrow_mut(|actions| actions.push((span, text.clone())));
    LIVE_VALUES.set(LIVE_VALUES.get() + 1);
    Value(text)
}

impl Value {
    fn unless_nine(self) -> Result<Value, Fault> {
        if self.0 == "9" { Err(Fault) } else { Ok(self) }
    }
}

impl Drop for Value {
    fn drop(&mut self) {
        LIVE_VALUES.set(LIVE_VALUES.get() - 1);
    }
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.0)
    }
}

/// A linear congruential generator, since this program has no crates.
struct Random(u64);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1);
        (self.0 >> 33) as usize % limit
    }

    fn one_of(&mut self, characters: &'static str) -> &'static str {
        &characters[self.below(characters.len())..][..1]
    }

    fn expression(&mut self, depth: usize) -> String {
        match self.below(if depth == 0 { 1 } else { 5 }) {
            0 | 1 => self.one_of("abck0123456789").into(),
            2 => format!("{}({})", self.one_of(" -"), self.expression(depth - 1)),
            _ => self.expression(depth - 1) + self.one_of("+*") + &self.expression(depth - 1),
        }
    }

    fn statements(&mut self, depth: usize) -> String {
        let count = 1 + self.below(2);
        let statement = |_| match self.below(3) {
            0 if depth > 0 => format!("k {{ {}}} ", self.statements(depth - 1)),
            _ => format!("{} = {}; ", self.one_of("abk"), self.expression(2)),
        };
        (0..count).map(statement).collect()
    }

    /// A program with up to two characters inserted, deleted or replaced.
    fn input(&mut self) -> String {
        let mut text = self.statements(2);
        for _ in 0..self.below(3) {
            let (at, new) = (self.below(text.len()), self.one_of("ak19=;{}+*-()@"));
            let (removed, new) = [(0, new), (1, ""), (1, new)][self.below(3)];
            text.replace_range(at..at + removed, new);
        }
        text
    }
}

fn repaired(input: &str, errors: &[ParseError<Fault>]) -> String {
    let mut edits = Vec::from_iter(errors.iter().flat_map(ParseError::repairs).map(|repair| {
        match repair {
            Repair::Insert { at, text, .. } => (*at..*at, text.expect("only literals give values")),
            Repair::Delete { span, .. } => (span.clone(), ""),
            _ => unreachable!(),
        }
    }));
    edits.sort_by_key(|(span, _)| (span.start, span.end));
    let mut text = input.to_owned();
    edits.into_iter().rev().for_each(|(span, new)| text.replace_range(span, new));
    text
}

/// Gives whether there was an error, and whether there was a value.
fn check(input: &str) -> (bool, bool) {
    ACTIONS.take();
    let (plain, plain_actions) = (call!(parser::parse_program, input), ACTIONS.take());
    let (value, errors) = call!(parser::parse_program_recovering, input);
    let actions = ACTIONS.take();

    let gist = |error: &ParseError<Fault>| (error.kind(), error.span(), error.expected().to_vec());
    assert_eq!(errors.first().map(gist), plain.as_ref().err().map(gist), "{input:?}");
    assert!(actions.starts_with(&plain_actions), "{input:?}");
    if let Ok(plain) = &plain {
        assert_eq!((value.as_ref(), &actions), (Some(plain), &plain_actions), "{input:?}");
    }
    if let Some(value) = &value {
        let text = repaired(input, &errors);
        let expected = call!(parser::parse_program, text.as_str()).ok();
        assert_eq!(Some(value), expected.as_ref(), "{input:?} became {text:?}");
    }
    if HAS_PARAM {
        let distinct: HashSet<_> = actions.iter().collect();
        assert_eq!(distinct.len(), actions.len(), "{input:?} ran {actions:?}");
    }

    let (tree, _) = parser::parse_program_tree_recovering(input!(input));
    let leaves: String = tree.root().leaves().map(|leaf| leaf.text(input)).collect();
    assert_eq!(leaves, input);
    (!errors.is_empty(), value.is_some())
}

fn main() {
    let (mut random, mut outcomes) = (Random(1), Vec::new());
    for _ in 0..150 {
        let input = random.input();
        outcomes.push(check(&input));
        assert_eq!(LIVE_VALUES.get(), 0, "{input:?} leaks a value");
    }
    for outcome in [(false, true), (true, true), (true, false)] {
        let count = outcomes.iter().filter(|&&other| other == outcome).count();
        assert!(count >= 4, "only {count} inputs gave {outcome:?}");
    }
    print!("done");
}
