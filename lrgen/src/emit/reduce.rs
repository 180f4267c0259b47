//! What each reduction does to the value stacks.
//!
//! For `Expr = Expr "+" Expr`, it pops the values from right to left, calls the action, and pushes
//! the result:
//!
//! ```text
//! let v2 = __rt::pop(&mut self.stack1);
//! let v0 = __rt::pop(&mut self.stack1);
//! let r0 = Self::action1(v0, v2);
//! self.stack1.push(r0);
//! ```

use std::ops::Range;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::emitter::{Emitter, number};
use super::names::{action_name, context_name, parts_name, reduction_name, stack_name};
use crate::grammar::{Call, Position, Production, ProductionId, Symbol, Value};

/// How the variables of a reduction hold their values.
#[derive(Clone, Copy)]
enum Held {
    Directly,
    /// In recovery, where a symbol or a call may have none.
    InOptions,
}

impl Held {
    fn read(self, variable: &Ident) -> TokenStream {
        match self {
            Held::Directly => quote!(#variable),
            Held::InOptions => quote!(__rt::present(#variable)),
        }
    }
}

impl Emitter<'_> {
    /// A function of its own, so that in a debug build its variables are not in one shared frame.
    pub(super) fn reduction(&mut self, id: ProductionId, is_inlined: bool) -> TokenStream {
        let grammar = self.grammar;
        let production = &grammar.productions[id];
        let mut body = TokenStream::new();
        for (position, &symbol) in production.symbols.iter().enumerate().rev() {
            if let Some(stack) = grammar.stack_of(symbol).map(stack_name) {
                let variable = popped_name(position);
                body.extend(quote!(let #variable = __rt::pop(&mut self.#stack);));
            }
        }
        for (index, call) in production.calls.iter().enumerate() {
            let check = grammar.semantics.actions[call.action].is_fallible.then(|| quote!(?));
            let (result, call) = (result_name(index), self.call(production, call, Held::Directly));
            body.extend(quote!(let #result = #call #check;));
        }
        body.extend(self.push_value(production, Held::Directly));
        let mut result = TokenStream::new();
        if grammar.is_fallible(id) {
            let error = self.error_type();
            result = quote!(-> ::core::result::Result<(), __rt::Failure<#error>>);
            body.extend(quote!(::core::result::Result::Ok(())));
        }
        let comment = self.comment(&grammar.spell_production(id));
        let inline = is_inlined.then(|| quote!(#[cfg_attr(not(debug_assertions), inline(always))]));
        let name = reduction_name(id);
        quote!(#comment #inline fn #name(&mut self, handle: __rt::Handle<'_>) #result { #body })
    }

    /// The same reduction for recovery, which makes each call that `parts` allows.
    pub(super) fn reduction_in_parts(&mut self, id: ProductionId) -> TokenStream {
        let grammar = self.grammar;
        let production = &grammar.productions[id];
        let mut body = TokenStream::new();
        for (position, &symbol) in production.symbols.iter().enumerate().rev() {
            if let Some(stack) = grammar.stack_of(symbol).map(stack_name) {
                let (variable, position) = (popped_name(position), number(position));
                body.extend(quote!(let #variable = parts.pop(#position, &mut self.#stack);));
            }
        }
        for (index, call) in production.calls.iter().enumerate() {
            let (result, first_inner) = (result_name(index), number(index - call.inner_calls));
            let [index, start, end] = [index, call.covers.start, call.covers.end].map(number);
            let value = self.call(production, call, Held::InOptions);
            let value = if grammar.semantics.actions[call.action].is_fallible {
                quote!(parts.check(#index, #start..#end, #value))
            } else {
                quote!(::core::option::Option::Some(#value))
            };
            body.extend(quote! {
                let #result = if parts.can_call(#start..#end, #first_inner) { #value } else { ::core::option::Option::None };
            });
        }
        let push = self.push_value(production, Held::InOptions);
        let push = push.map(|push| quote!(if parts.is_whole() { #push }));
        let (comment, error) = (self.comment(&grammar.spell_production(id)), self.error_type());
        let name = parts_name(id);
        quote! {
            #comment
            #[inline]
            fn #name(&mut self, handle: __rt::Handle<'_>, parts: &mut __rt::Parts<#error>) { #body #push }
        }
    }

    /// The statement that keeps the production's value, if its rule has a type.
    fn push_value(&mut self, production: &Production, held: Held) -> Option<TokenStream> {
        let stack = stack_name(self.grammar.nonterminals[production.target].value_type?);
        let value = self.value(production, &production.value, held);
        Some(quote!(self.#stack.push(#value);))
    }

    /// The call of an action, with its labels' values, its spans and its `%param`s.
    fn call(&mut self, production: &Production, call: &Call, held: Held) -> TokenStream {
        let action = &self.grammar.semantics.actions[call.action];
        let span = |covers: &Range<usize>| {
            let (depth, length) =
                (number(production.symbols.len() - covers.end), number(covers.len()));
            quote!(handle.span(#depth, #length))
        };
        let mut arguments: Vec<_> =
            call.arguments.iter().map(|(value, _)| self.value(production, value, held)).collect();
        for of in &action.spans {
            let span = span(of.map_or(&call.covers, |index| &call.arguments[index].1));
            arguments.push(self.if_located(quote!(self.locations.span(#span))).unwrap_or(span));
        }
        for (index, parameter) in self.context_of(call.action) {
            let field = context_name(index);
            let borrow = (!parameter.is_reference()).then(|| quote!(&mut));
            arguments.push(quote!(#borrow self.#field));
        }
        arguments.extend(self.source_in(action).map(|_| quote!(self.input)));
        let (name, whole) = (action_name(call.action), span(&call.covers));
        let check = action.is_fallible.then(|| quote!(.map_err(|error| #whole.fail(error))));
        quote!(Self::#name(#(#arguments),*) #check)
    }

    /// A token's value, which is the `slice` of the input unless a repair has inserted the token.
    fn text(&mut self, symbol: Symbol, slice: TokenStream) -> TokenStream {
        let Symbol::Terminal(terminal) = symbol else { return slice };
        let Some(text) = &self.grammar.terminals[terminal].literal else { return slice };
        let conversion = if self.grammar.settings.reads_bytes { ".as_bytes()" } else { "" };
        let spelling = self.splices.inline(format!("{text:?}{conversion}"), None);
        quote!(__rt::text_or(#slice, #spelling))
    }

    /// The expression for an `@L` or `@R`.
    fn position(&self, production: &Production, position: Position) -> TokenStream {
        let depth = |index: usize| number(production.symbols.len() - 1 - index);
        let (method, depth) = match position {
            Position::StartOf(index) => (quote!(start_of), Some(depth(index))),
            Position::EndOf(index) => (quote!(end_of), Some(depth(index))),
            Position::OfEmpty => (quote!(of_empty), None),
        };
        let position = quote!(handle.#method(#depth));
        self.if_located(quote!(self.locations.at(#position))).unwrap_or(quote!(#position.offset()))
    }

    /// The expression for `value`.
    fn value(&mut self, production: &Production, value: &Value, held: Held) -> TokenStream {
        let mut inner = |value| self.value(production, value, held);
        match value {
            Value::Unit => quote!(()),
            Value::Symbol(position) => {
                let symbol = production.symbols[*position];
                let (variable, depth) =
                    (popped_name(*position), number(production.symbols.len() - 1 - position));
                match (self.grammar.stack_of(symbol), self.grammar.value_type(symbol)) {
                    (Some(_), _) => held.read(&variable),
                    (None, Some(_)) => self.text(symbol, quote!(&self.input[handle.token(#depth)])),
                    (None, None) => quote!(()),
                }
            }
            Value::Result(index) => held.read(&result_name(*index)),
            Value::Position(index) => self.position(production, production.positions[*index]),
            Value::None => quote!(::core::option::Option::None),
            Value::Some(value) => applied(quote!(::core::option::Option::Some), [inner(value)]),
            Value::Tuple(values) => applied(TokenStream::new(), values.iter().map(inner)),
            Value::EmptyList => quote!(__rt::Vec::new()),
            Value::NewList(item) => applied(quote!(__rt::list_of), [inner(item)]),
            Value::LongerList(item) => {
                applied(quote!(__rt::pushed), [held.read(&popped_name(0)), inner(item)])
            }
        }
    }
}

/// `function(arguments…)`.
fn applied(function: TokenStream, arguments: impl IntoIterator<Item = TokenStream>) -> TokenStream {
    let arguments = arguments.into_iter();
    quote!(#function(#(#arguments),*))
}

/// The variable that holds the value of the symbol at `position`.
fn popped_name(position: usize) -> Ident {
    format_ident!("v{position}")
}

/// The variable that holds the result of the call at `position`.
fn result_name(position: usize) -> Ident {
    format_ident!("r{position}")
}
