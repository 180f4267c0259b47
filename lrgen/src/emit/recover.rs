//! What a parse with recovery asks of the value stacks.

use lrgen_tables::collections::index::Id;
use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::{Emitter, number, unlinted};
use super::names::stack_name;
use crate::grammar::Symbol;

impl Emitter<'_> {
    pub(super) fn recovery(&mut self) -> TokenStream {
        let (unlinted, header) = (unlinted(), self.impl_values(Some(quote!(__rt::Recover))));
        let arms = self.stacks().into_iter().map(|id| {
            let (cell, stack) = (number(id.index() + 1), stack_name(id));
            quote!(#cell => ::core::mem::drop(self.#stack.pop()),)
        });
        let of_errors = self
            .grammar
            .error_terminal
            .and_then(|terminal| self.grammar.stack_of(Symbol::Terminal(terminal)));
        let caught = of_errors.map(stack_name).map(|stack| {
            quote! {
                #[inline]
                fn caught(&mut self, error: ::lrgen_runtime::ParseError) {
                    self.#stack.push(error);
                }
            }
        });
        let is_pure = self.grammar.semantics.context.is_empty();
        quote! {
            #unlinted
            #header {
                const IS_PURE: bool = #is_pure;

                #[inline]
                fn discard(&mut self, state: usize) {
                    match __tables::STACKS.get(state) { #(#arms)* _ => {} }
                }
                #caught
            }
        }
    }
}
