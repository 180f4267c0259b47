//! The cases that a term or an alternative stands for.

use std::ops::Range;
use std::rc::Rc;

use super::{Expanded, Expander, Scope};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Call, NonterminalId, PrecedenceId, Symbol, Value};
use crate::limits;
use crate::source::Span;

/// How many uses of inlined rules a production remembers, to point at in messages.
const REMEMBERED_USES: usize = 3;

/// One case: a row of symbols, and how it makes a value.
#[derive(Clone)]
pub struct Variant {
    pub symbols: Vec<Symbol>,
    pub spans: Vec<Span>,
    pub calls: Vec<Call>,
    pub value: Value,
    /// What a `%prec` gave, if there was one.
    pub precedence: Option<Option<PrecedenceId>>,
    pub uses: Vec<Span>,
}

/// A part's value within a row, and the positions of its symbols.
pub type Operand = (Value, Range<usize>);

impl Variant {
    pub fn empty(value: Value) -> Variant {
        Variant {
            symbols: Vec::new(),
            spans: Vec::new(),
            calls: Vec::new(),
            value,
            precedence: None,
            uses: Vec::new(),
        }
    }

    fn append(&mut self, part: &Variant) -> Operand {
        let (symbols, calls) = (self.symbols.len(), self.calls.len());
        let moved = |range: &Range<usize>| range.start + symbols..range.end + symbols;
        let renumbered = |value: &Value| {
            let mut value = value.clone();
            value.visit_leaves(&mut |leaf| match leaf {
                Value::Symbol(position) => *position += symbols,
                Value::Result(position) => *position += calls,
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
            self.calls.push(Call { action: call.action, arguments, covers: moved(&call.covers) });
        }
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

    /// What it costs to copy.
    pub fn size(&self) -> usize {
        let names = self.name.len() + self.value_type.as_ref().map_or(0, String::len);
        let size = |variant: &Variant| {
            4 + names / 16
                + variant.symbols.len()
                + variant.calls.iter().map(|call| 4 + call.arguments.len()).sum::<usize>()
        };
        self.variants.iter().map(size).sum()
    }
}

pub fn spell(parts: &[Rc<Expansion>]) -> String {
    if parts.is_empty() {
        "%empty".into()
    } else {
        parts.iter().map(|part| part.name.as_str()).collect::<Vec<_>>().join(" ")
    }
}

impl Expander<'_, '_> {
    /// Each way to take one case of every part, with the operand that each part is in it.
    pub(super) fn cases(
        &mut self,
        parts: &[Rc<Expansion>],
        span: Span,
        scope: &Scope<'_>,
    ) -> Expanded<Vec<(Variant, Vec<Operand>)>> {
        let count =
            parts.iter().fold(1_usize, |count, part| count.saturating_mul(part.variants.len()));
        if count > limits::VARIANTS {
            let error = Diagnostic::limit(
                span,
                "this stands for too many productions",
                limits::VARIANTS,
                "productions for one alternative",
            )
            .note("each option, `*`, group and inlined rule in a row multiplies the cases");
            return Err(scope.stop(error.help("move some of them into a rule of their own")));
        }
        let longest = |part: &Rc<Expansion>| {
            part.variants.iter().map(|variant| variant.symbols.len()).max().unwrap_or(0).max(1)
        };
        if parts.iter().map(longest).sum::<usize>() > limits::SYMBOLS {
            let unit = "symbols in one production";
            if !scope.arguments.is_empty() {
                return Err(scope.stop(super::terms::endless(span, limits::SYMBOLS, unit)));
            }
            let error = Diagnostic::limit(span, "this is too long", limits::SYMBOLS, unit);
            return Err(scope.stop(error.help("move some of it into a rule of its own")));
        }
        if parts.iter().any(|part| !part.is_symbol) || !scope.uses.is_empty() {
            self.spend(
                parts.iter().map(|part| part.size() * count / part.variants.len().max(1)).sum(),
                span,
                scope,
            )?;
        }
        let case = |mut number: usize| {
            let (mut variant, mut stride) = (Variant::empty(Value::Unit), count);
            let mut operands = Vec::with_capacity(parts.len());
            for part in parts {
                stride /= part.variants.len();
                operands.push(variant.append(&part.variants[number / stride]));
                number %= stride;
            }
            (variant, operands)
        };
        Ok((0..count).map(case).collect::<Vec<_>>())
    }

    pub(super) fn spend(&mut self, symbols: usize, span: Span, scope: &Scope<'_>) -> Expanded<()> {
        self.copied_symbols += symbols;
        if self.copied_symbols > limits::EXPANDED_SYMBOLS {
            let error = Diagnostic::limit(
                span,
                "the grammar expands to too much",
                limits::EXPANDED_SYMBOLS,
                "symbols written out",
            );
            return Err(scope.stop(
                error.help("inline less, or move options and groups into rules of their own"),
            ));
        }
        Ok(())
    }
}
