//! What a term stands for. `"a" B?` has two *variants*, `"a"` and `"a" B`: one for each production.

use std::ops::Range;
use std::rc::Rc;

use super::positions::{Mark, Neighbour};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Call, NonterminalId, PrecedenceId, Symbol, Value};
use crate::read::ast::Side;
use crate::resolve::types;
use crate::source::Span;

/// How many uses of inlined rules a production remembers, to point at in messages.
const REMEMBERED_USES: usize = 3;

/// A sequence of symbols, and how it makes a value.
#[derive(Clone)]
pub struct Variant {
    pub symbols: Vec<Symbol>,
    /// Where each symbol is written.
    pub spans: Vec<Span>,
    /// The actions that run, in order.
    pub calls: Vec<Call>,
    /// Its `@L`s and `@R`s.
    pub marks: Vec<Mark>,
    pub value: Value,
    /// What a `%prec` gave, if there was one.
    pub precedence: Option<Option<PrecedenceId>>,
    /// The uses of inlined rules that it came through.
    pub uses: Vec<Span>,
}

/// A part's value within a variant, and the positions of its symbols.
pub type Operand = (Value, Range<usize>);

impl Variant {
    pub fn empty(value: Value) -> Variant {
        Variant {
            symbols: Vec::new(),
            spans: Vec::new(),
            calls: Vec::new(),
            marks: Vec::new(),
            value,
            precedence: None,
            uses: Vec::new(),
        }
    }

    /// The `chosen` variant of each of `parts` in a row, and the value and the place of each.
    pub fn row(parts: &[Rc<Expansion>], chosen: &[&Variant]) -> (Variant, Vec<Operand>) {
        let neighbour = |(part, variant): (&Rc<Expansion>, &&Variant)| match variant.symbols[..] {
            [] => Neighbour::Empty(part.name.clone()),
            _ => Neighbour::Symbols,
        };
        let mut neighbours = None;
        let (mut row, mut operands) =
            (Variant::empty(Value::Unit), Vec::with_capacity(parts.len()));
        for (index, part) in chosen.iter().enumerate() {
            let earlier_marks = row.marks.len();
            operands.push(row.append(part));
            for mark in row.marks[earlier_marks..].iter_mut().filter(|_| part.symbols.is_empty()) {
                let neighbours = neighbours
                    .get_or_insert_with(|| parts.iter().zip(chosen).map(neighbour).collect());
                mark.rows.push((Rc::clone(neighbours), index));
            }
        }
        (row, operands)
    }

    /// Adds the symbols and calls of `part` at the end, and gives its value and its place.
    fn append(&mut self, part: &Variant) -> Operand {
        let (symbols, calls, marks) = (self.symbols.len(), self.calls.len(), self.marks.len());
        let moved = |range: &Range<usize>| range.start + symbols..range.end + symbols;
        let renumbered = |value: &Value| {
            let mut value = value.clone();
            value.visit_leaves(&mut |leaf| match leaf {
                Value::Symbol(position) => *position += symbols,
                Value::Result(position) => *position += calls,
                Value::Position(index) => *index += marks,
                _ => {}
            });
            value
        };
        for call in &part.calls {
            let arguments: Vec<_> = call
                .arguments
                .iter()
                .map(|(value, covers)| (renumbered(value), moved(covers)))
                .collect();
            self.calls.push(Call { arguments, covers: moved(&call.covers), ..*call });
        }
        self.marks.extend_from_slice(&part.marks);
        self.marks[marks..].iter_mut().for_each(|mark| mark.gap += symbols);
        self.symbols.extend_from_slice(&part.symbols);
        self.spans.extend_from_slice(&part.spans);
        self.precedence = part.precedence.or(self.precedence);
        if !part.uses.is_empty() {
            self.uses.extend_from_slice(&part.uses);
            self.uses.truncate(REMEMBERED_USES);
        }
        (renumbered(&part.value), symbols..self.symbols.len())
    }
}

/// All that a term stands for.
#[derive(Clone)]
pub struct Expansion {
    /// The term, with arguments in place of parameters.
    pub name: String,
    /// The type of its value, or the error for using that value.
    pub value_type: Result<String, Rc<Diagnostic>>,
    /// The lists whose values are part of its own.
    pub lists: Vec<NonterminalId>,
    /// Whether it is just one symbol.
    pub is_symbol: bool,
    /// Whether it is a literal, whose value an alternative without an action passes over.
    pub is_literal: bool,
    /// Whether it is made of literals alone, like `","?`.
    pub is_punctuation: bool,
    pub variants: Vec<Variant>,
}

impl Expansion {
    pub fn of_symbol(symbol: Symbol, name: String, value_type: &str, span: Span) -> Expansion {
        let variant = Variant {
            symbols: vec![symbol],
            spans: vec![span],
            ..Variant::empty(Value::Symbol(0))
        };
        Expansion { is_symbol: true, ..Expansion::new(name, Ok(value_type.into()), vec![variant]) }
    }

    pub fn new(
        name: String,
        value_type: Result<String, Rc<Diagnostic>>,
        variants: Vec<Variant>,
    ) -> Expansion {
        Expansion {
            name,
            value_type,
            lists: Vec::new(),
            is_symbol: false,
            is_literal: false,
            is_punctuation: false,
            variants,
        }
    }

    /// Roughly how many symbols it would take as long to copy.
    pub fn size(&self) -> usize {
        let names = self.name.len() + self.value_type.as_ref().map_or(0, String::len);
        let size = |variant: &Variant| {
            4 + names / 16
                + variant.symbols.len()
                + variant.marks.iter().map(Mark::size).sum::<usize>()
                + variant.calls.iter().map(|call| 4 + call.arguments.len()).sum::<usize>()
        };
        self.variants.iter().map(size).sum()
    }
}

/// `parts` as a grammar would write them.
pub fn spell(parts: &[Rc<Expansion>]) -> String {
    if parts.is_empty() {
        "%empty".into()
    } else {
        parts.iter().map(|part| part.name.as_str()).collect::<Vec<_>>().join(" ")
    }
}

/// `inner?`.
pub fn optional(inner: &Expansion) -> Expansion {
    let present = inner
        .variants
        .iter()
        .cloned()
        .map(|variant| Variant { value: Value::Some(Box::new(variant.value)), ..variant });
    let variants: Vec<_> = [Variant::empty(Value::None)].into_iter().chain(present).collect();
    let value_type = inner.value_type.clone().map(|inner| types::option_of(&inner));
    Expansion {
        lists: inner.lists.clone(),
        is_punctuation: inner.is_punctuation,
        ..Expansion::new(format!("{}?", inner.name), value_type, variants)
    }
}

/// `@L` or `@R`, whose type is `location`.
pub fn position(side: Side, location: &str) -> Expansion {
    let variant = Variant { marks: vec![Mark::new(side)], ..Variant::empty(Value::Position(0)) };
    Expansion::new(side.to_string(), Ok(location.into()), vec![variant])
}
