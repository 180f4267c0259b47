//! What a parse with recovery asks of the value stacks.

use lrgen_tables::collections::index::Id;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::emitter::{Emitter, number, unlinted};
use super::names::{parts_name, stack_name};
use crate::grammar::{ProductionId, Symbol};

impl Emitter<'_> {
    pub(super) fn recovery(&mut self) -> TokenStream {
        let (unlinted, header) = (unlinted(), self.impl_values(Some(quote!(__rt::Recover))));
        let arms = self.stacks().into_iter().map(|id| {
            let (cell, stack) = (number(id.index() + 1), stack_name(id));
            quote!(#cell => ::core::mem::drop(self.#stack.pop()),)
        });
        let caught = self.stack_of_errors().map(|stack| {
            let keep = if self.grammar.settings.has_lalrpop_errors {
                quote!(__rt::Catch::catch(self, ::core::convert::From::from(error)))
            } else {
                quote!(self.#stack.push(error))
            };
            let recount = self.if_located(quote!(let error = __rt::counting_tokens(error);));
            quote! {
                #[inline]
                fn caught(&mut self, error: ::lrgen_runtime::ParseError) {
                    #recount
                    #keep;
                }
            }
        });
        let is_pure = self.grammar.semantics.context.is_empty();
        let (part_functions, part_methods) = self.parts().unzip();
        quote! {
            #part_functions
            #unlinted
            #header {
                const IS_PURE: bool = #is_pure;

                #[inline]
                fn discard(&mut self, state: usize) {
                    match __tables::STACKS.get(state) { #(#arms)* _ => {} }
                }
                #caught
                #part_methods
            }
        }
    }

    /// The field that holds the values of `error`, if the grammar uses it.
    pub(super) fn stack_of_errors(&self) -> Option<Ident> {
        self.grammar.stack_of(Symbol::Terminal(self.grammar.error_terminal?)).map(stack_name)
    }

    /// The productions in which an inlined action can fail.
    pub(super) fn productions_with_parts(&self) -> Vec<ProductionId> {
        self.grammar.alternatives().filter(|&id| self.grammar.has_fallible_part(id)).collect()
    }

    /// If there are such productions, an `impl` with their reductions, and the methods of `Recover`
    /// that call them.
    fn parts(&mut self) -> Option<(TokenStream, TokenStream)> {
        let ids = self.productions_with_parts();
        if ids.is_empty() {
            return None;
        }
        let functions: Vec<_> = ids.iter().map(|&id| self.reduction_in_parts(id)).collect();
        let (numbers, names): (Vec<_>, Vec<_>) =
            ids.iter().map(|&id| (number(id.index()), parts_name(id))).unzip();
        let (unlinted, header, error) = (unlinted(), self.impl_values(None), self.error_type());
        let methods = quote! {
            #[inline]
            fn has_parts(production: usize) -> bool {
                match production { #(#numbers)|* => true, _ => false }
            }

            #[inline]
            fn reduce_parts(&mut self, production: usize, handle: __rt::Handle<'_>, parts: &mut __rt::Parts<#error>) {
                match production { #(#numbers => self.#names(handle, parts),)* _ => __rt::out_of_step() }
            }
        };
        Some((quote!(#unlinted #header { #(#functions)* }), methods))
    }
}
