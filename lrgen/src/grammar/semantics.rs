//! The Rust side of a grammar: types, actions, and how each production makes its value.

use std::ops::Range;

use lrgen_tables::collections::index::{IdVec, id_type};
use lrgen_tables::grammar::TerminalId;

use crate::read::ast::{Binding, ContextParameter, ExternalLexer, ExternalToken, Generic, Spanned};
use crate::read::{Code, Edit, RustType, words};
use crate::source::Span;

id_type! {
    /// A Rust type other than `()`. Each has a value stack of its own.
    TypeId
}
id_type! {
    /// An action.
    ActionId
}

impl TypeId {
    /// The type of a token's text.
    pub const TEXT: TypeId = TypeId(0);
}

/// The Rust side of a grammar.
#[derive(Clone, Default)]
pub struct Semantics {
    /// The `use` items.
    pub imports: Vec<Spanned<String>>,
    /// The blocks of `%code`.
    pub code: Vec<Code>,
    /// What `%source` calls the input.
    pub source: Option<Spanned<String>>,
    /// The `%error` type.
    pub error_type: Option<RustType>,
    /// The `%location` type.
    pub location: Option<RustType>,
    /// The types of values.
    pub types: IdVec<TypeId, RustType>,
    /// The actions.
    pub actions: IdVec<ActionId, Action>,
    /// `'input` and the other generics, lifetimes first, with the bounds that the types imply.
    pub generics: Vec<Generic>,
    /// What follows the `where` of `%generics`.
    pub bounds: Option<Spanned<String>>,
    /// `%param`.
    pub context: Vec<ContextParameter>,
    /// `%extern`.
    pub external: Option<External>,
}

/// The user's own lexer.
#[derive(Clone)]
pub struct External {
    /// Its types.
    pub lexer: ExternalLexer,
    /// Its tokens, each with its terminal unless it is skipped. The first to match wins.
    pub tokens: Vec<(Option<TerminalId>, ExternalToken)>,
}

/// A function from the values of some symbols to that of a rule.
#[derive(Clone)]
pub struct Action {
    /// The alternative that it belongs to.
    pub span: Span,
    /// The labelled symbols.
    pub parameters: Vec<Parameter>,
    /// The rule's type.
    pub result: Option<TypeId>,
    /// The user's block. Without one, the action passes on its only parameter, whose type is
    /// spelled differently: rustc judges whether it is the same.
    pub code: Option<Code>,
    /// What is filled into the code: spans, and the types of a parameterised rule's arguments.
    pub holes: Vec<Edit>,
    /// The spans that it asks for: of a parameter, or else of the whole alternative.
    pub spans: Vec<Option<usize>>,
    /// Whether it returns a `Result`.
    pub is_fallible: bool,
}

/// A labelled symbol.
#[derive(Clone)]
pub struct Parameter {
    /// The label.
    pub binding: Binding,
    /// The symbol's type.
    pub value_type: Option<TypeId>,
}

/// How a value is made from the symbols of a production.
#[derive(Clone)]
pub enum Value {
    /// `()`.
    Unit,
    /// The value of the symbol at this position.
    Symbol(usize),
    /// The result of the call at this position.
    Result(usize),
    /// The `@L` or `@R` with this index among the production's.
    Position(usize),
    /// An option that is absent.
    None,
    /// An option that is present.
    Some(Box<Value>),
    /// A group's values.
    Tuple(Vec<Value>),
    /// A list without items.
    EmptyList,
    /// A list of one item.
    NewList(Box<Value>),
    /// The list that is the first symbol, with one more item.
    LongerList(Box<Value>),
}

impl Value {
    /// Calls `visit` on each part that has none of its own.
    pub fn visit_leaves(&mut self, visit: &mut dyn FnMut(&mut Value)) {
        match self {
            Value::Some(inner) | Value::NewList(inner) | Value::LongerList(inner) => {
                inner.visit_leaves(visit)
            }
            Value::Tuple(parts) => parts.iter_mut().for_each(|part| part.visit_leaves(visit)),
            _ => visit(self),
        }
    }
}

/// What an `@L` or `@R` stands for in one production.
#[derive(Clone, Copy)]
pub enum Position {
    /// The start of the symbol with this index.
    StartOf(usize),
    /// The end of the symbol with this index.
    EndOf(usize),
    /// The place of a production that has no symbols.
    OfEmpty,
}

/// A production's use of an action.
#[derive(Clone)]
pub struct Call {
    /// The action.
    pub action: ActionId,
    /// For each parameter, its value and the positions of the symbols that it covers.
    pub arguments: Vec<(Value, Range<usize>)>,
    /// The positions of the symbols that its alternative covers.
    pub covers: Range<usize>,
    /// How many of the calls just before it are those of rules inlined into its alternative.
    pub inner_calls: usize,
}

impl Semantics {
    /// The names of the generics that the type `text` mentions.
    pub fn generics_in<'a>(&self, text: &'a str) -> impl Iterator<Item = &'a str> {
        let is_generic = |word: &&str| self.generics.iter().any(|generic| generic.name == *word);
        words(text).map(|(_, word)| word).filter(is_generic)
    }

    /// Whether anything reads the span of a nonterminal.
    pub fn tracks_spans(&self) -> bool {
        self.actions.iter().any(|action| action.is_fallible || !action.spans.is_empty())
    }
}
