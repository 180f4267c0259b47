//! The `match` that takes the runtime from a production's number to its reduction.

use indexmap::IndexMap;
use lrgen_tables::collections::index::Id;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::emitter::{Emitter, number, unlinted};
use super::names::reduction_name;
use crate::grammar::ProductionId;
use crate::pack::goto_row;

/// The most arms in one `match`. Up to here each arm has its production's length and rule as
/// constants, which is much faster; beyond, rustc's time would grow faster than the grammar.
const MOST_ARMS: usize = 400;
/// In a larger grammar, how many productions share a function.
const GROUP_SIZE: usize = 64;

impl Emitter<'_> {
    /// The functions that reduce, and the `impl` of `Actions` that calls them.
    pub(super) fn reductions(&mut self) -> Vec<TokenStream> {
        let grammar = self.grammar;
        // Productions that leave the value stacks alone need no function, and can share an arm.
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
        let prune = self.if_located(quote!(self.locations.prune(stack, next);));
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
                    #prune
                    #body
                    ::core::result::Result::Ok(())
                }
            }
        };
        let functions =
            (!functions.is_empty()).then(|| quote!(#unlinted #inherent { #(#functions)* }));
        vec![functions.unwrap_or_default(), dispatch]
    }

    /// One arm for each production, which also gives its length and its rule.
    fn dispatch_with_constants<'a>(
        &self,
        active: &[ProductionId],
        silent: impl Iterator<Item = &'a Vec<ProductionId>>,
    ) -> TokenStream {
        let length_and_target = |id: ProductionId| {
            let production = &self.grammar.productions[id];
            let (length, target) = (
                number(production.symbols.len()),
                number(goto_row(self.grammar, production.target)),
            );
            quote!((#length, #target))
        };
        let mut arms = TokenStream::new();
        for &id in active {
            let (pattern, result) = (number(id.index()), length_and_target(id));
            let call = self.reduction_call(id, &quote!(stack.handle()));
            arms.extend(quote!(#pattern => { #call; #result }));
        }
        for ids in silent {
            let patterns = ids.iter().map(|id| number(id.index()));
            let result = length_and_target(ids[0]);
            arms.extend(quote!(#(#patterns)|* => #result,));
        }
        quote! {
            let (length, target) = match production { #arms _ => __rt::out_of_step() };
            stack.reduce(tables, length, target, next);
        }
    }

    /// Two levels of `match`. The inner ones are added to `functions`.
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
}
