//! What each reduction does to the value stacks.

use std::ops::Range;

use indexmap::IndexMap;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::action::action_name;
use super::values::context_name;
use super::{Emitter, number, stack_name, unlinted};
use crate::grammar::{Call, Production, ProductionId, Symbol, Value};
use crate::index::Id;
use crate::pack::goto_row;

/// The most arms in one `match`. Up to here each arm has its production's length and rule as
/// constants, which is much faster; beyond, rustc's time would grow faster than the grammar.
const MOST_ARMS: usize = 400;
/// In a larger grammar, how many productions share a function.
const GROUP_SIZE: usize = 64;

impl Emitter<'_> {
    pub(super) fn reductions(&mut self) -> Vec<TokenStream> {
        let grammar = self.grammar;
        let (mut active, mut silent) = (Vec::new(), IndexMap::<_, Vec<_>>::new());
        for id in grammar.alternatives() {
            let production = &grammar.productions[id];
            if grammar.is_silent(id) {
                silent.entry((production.symbols.len(), production.target)).or_default().push(id);
            } else {
                active.push(id);
            }
        }
        let is_small = active.len() + silent.len() <= MOST_ARMS;
        let mut functions: Vec<_> = active.iter().map(|&id| self.reduction(id, is_small)).collect();
        let body = if is_small {
            self.dispatch_with_constants(&active, silent.values())
        } else {
            self.dispatch_by_groups(&active, &mut functions)
        };
        let (unlinted, error) = (unlinted(), self.error_type());
        let (of_trait, inherent) =
            (self.impl_values(Some(quote!(__rt::Actions))), self.impl_values(None));
        let dispatch = quote! {
            #unlinted
            #of_trait {
                type Error = #error;

                #[inline(always)]
                fn reduce(
                    &mut self,
                    tables: &__rt::Tables<'_>,
                    production: usize,
                    stack: &mut __rt::Stack,
                    next: __rt::Token,
                ) -> ::core::result::Result<(), __rt::Failure<Self::Error>> {
                    #body
                    ::core::result::Result::Ok(())
                }
            }
        };
        let functions =
            (!functions.is_empty()).then(|| quote!(#unlinted #inherent { #(#functions)* }));
        vec![functions.unwrap_or_default(), dispatch]
    }

    fn dispatch_with_constants<'a>(
        &self,
        active: &[ProductionId],
        silent: impl Iterator<Item = &'a Vec<ProductionId>>,
    ) -> TokenStream {
        let reduce = |id: ProductionId| {
            let production = &self.grammar.productions[id];
            let (length, target) = (
                number(production.symbols.len()),
                number(goto_row(self.grammar, production.target)),
            );
            quote!((#length, #target))
        };
        let mut arms = TokenStream::new();
        for &id in active {
            let (pattern, call, reduce) =
                (number(id.index()), self.reduction_call(id, &quote!(stack.handle())), reduce(id));
            arms.extend(quote!(#pattern => { #call; #reduce }));
        }
        for ids in silent {
            let (patterns, reduce) = (ids.iter().map(|id| number(id.index())), reduce(ids[0]));
            arms.extend(quote!(#(#patterns)|* => #reduce,));
        }
        quote! {
            let (length, target) = match production { #arms _ => __rt::out_of_step() };
            stack.reduce(tables, length, target, next);
        }
    }

    fn dispatch_by_groups(
        &mut self,
        active: &[ProductionId],
        functions: &mut Vec<TokenStream>,
    ) -> TokenStream {
        let error = self.error_type();
        let mut arms = TokenStream::new();
        for ids in
            active.chunk_by(|left, right| left.index() / GROUP_SIZE == right.index() / GROUP_SIZE)
        {
            let group = ids[0].index() / GROUP_SIZE;
            let (name, group) = (format_ident!("group{group}"), number(group));
            let patterns = ids.iter().map(|id| number(id.index()));
            let calls = ids.iter().map(|&id| self.reduction_call(id, &quote!(handle)));
            functions.push(quote! {
                #[inline(never)]
                fn #name(&mut self, production: usize, handle: __rt::Handle<'_>) -> ::core::result::Result<(), __rt::Failure<#error>> {
                    match production { #(#patterns => #calls,)* _ => {} }
                    ::core::result::Result::Ok(())
                }
            });
            arms.extend(quote!(#group => self.#name(production, stack.handle())?,));
        }
        let size = number(GROUP_SIZE);
        quote! {
            match production / #size { #arms _ => {} }
            stack.reduce_by(tables, production, next);
        }
    }

    fn reduction_call(&self, id: ProductionId, handle: &TokenStream) -> TokenStream {
        let name = reduction_name(id);
        let check = self.grammar.is_fallible(id).then(|| quote!(?));
        quote!(self.#name(#handle) #check)
    }

    /// A function of its own, so that in a debug build its variables are not in one shared frame.
    fn reduction(&mut self, id: ProductionId, is_inlined: bool) -> TokenStream {
        let grammar = self.grammar;
        let production = &grammar.productions[id];
        let mut body = TokenStream::new();
        for (position, &symbol) in production.symbols.iter().enumerate().rev() {
            if let Some(stack) = grammar.stack_of(symbol).map(stack_name) {
                let variable = variable(position);
                body.extend(quote!(let #variable = __rt::pop(&mut self.#stack);));
            }
        }
        for (index, call) in production.calls.iter().enumerate() {
            let (result, call) = (format_ident!("r{index}"), self.call(production, call));
            body.extend(quote!(let #result = #call;));
        }
        let value = self.value(production, &production.value);
        if let Some(stack) = grammar.nonterminals[production.target].value_type.map(stack_name) {
            body.extend(quote!(self.#stack.push(#value);));
        }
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

    fn call(&mut self, production: &Production, call: &Call) -> TokenStream {
        let action = &self.grammar.semantics.actions[call.action];
        let span = |covers: &Range<usize>| {
            let (depth, length) =
                (number(production.symbols.len() - covers.end), number(covers.len()));
            quote!(handle.span(#depth, #length))
        };
        let mut arguments: Vec<_> =
            call.arguments.iter().map(|(value, _)| self.value(production, value)).collect();
        arguments.extend(
            action
                .spans
                .iter()
                .map(|of| span(of.map_or(&call.covers, |index| &call.arguments[index].1))),
        );
        for (index, parameter) in self.context_of(action) {
            let field = context_name(index);
            let is_reference = parameter.stored.starts_with('&');
            let origin = self.written("self", parameter.name.span);
            arguments.push(if is_reference {
                quote!(self.#field)
            } else {
                quote!(::core::clone::Clone::clone(&#origin.#field))
            });
        }
        let (name, whole) = (action_name(call.action), span(&call.covers));
        let check = action.is_fallible.then(|| quote!(.map_err(|error| #whole.fail(error))?));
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

    fn value(&mut self, production: &Production, value: &Value) -> TokenStream {
        let mut inner = |value| self.value(production, value);
        match value {
            Value::Unit => quote!(()),
            Value::Symbol(position) => {
                let symbol = production.symbols[*position];
                let (variable, depth) =
                    (variable(*position), number(production.symbols.len() - 1 - position));
                match (self.grammar.stack_of(symbol), self.grammar.value_type(symbol)) {
                    (Some(_), _) => quote!(#variable),
                    (None, Some(_)) => self.text(symbol, quote!(&self.input[handle.token(#depth)])),
                    (None, None) => quote!(()),
                }
            }
            Value::Result(index) => format_ident!("r{index}").into_token_stream(),
            Value::None => quote!(::core::option::Option::None),
            Value::Some(value) => wrapped(quote!(::core::option::Option::Some), [inner(value)]),
            Value::Tuple(values) => wrapped(TokenStream::new(), values.iter().map(inner)),
            Value::EmptyList => quote!(__rt::Vec::new()),
            Value::NewList(item) => wrapped(quote!(__rt::list_of), [inner(item)]),
            Value::LongerList(item) => wrapped(quote!(__rt::pushed), [quote!(v0), inner(item)]),
        }
    }
}

fn wrapped(function: TokenStream, arguments: impl IntoIterator<Item = TokenStream>) -> TokenStream {
    let arguments = arguments.into_iter();
    quote!(#function(#(#arguments),*))
}

fn reduction_name(id: ProductionId) -> Ident {
    format_ident!("reduce{}", id.index())
}

fn variable(position: usize) -> Ident {
    format_ident!("v{position}")
}
