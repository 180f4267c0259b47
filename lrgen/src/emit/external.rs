//! What a grammar with its own lexer needs: a reader that turns each token into a terminal and a
//! value.

use indexmap::IndexSet;
use lrgen_tables::collections::index::Id;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::emitter::{Emitter, number, unlinted};
use super::names::stack_name;
use crate::grammar::{External, TypeId};
use crate::source::Span;

/// The variant of `__Token` that holds a value of a type.
fn variant(id: TypeId) -> Ident {
    format_ident!("Value{}", id.index())
}

impl Emitter<'_> {
    pub(super) fn external_tokens(&mut self) -> TokenStream {
        let grammar = self.grammar;
        let Some(external) = &grammar.semantics.external else { return TokenStream::new() };
        let mut types = self.stacks();
        let terminals = external.tokens.iter().filter_map(|&(terminal, _)| terminal);
        let of_tokens: IndexSet<_> =
            terminals.filter_map(|terminal| grammar.terminals[terminal].value_type).collect();
        types.retain(|id| of_tokens.contains(id));
        let (variants, stacks): (Vec<_>, Vec<_>) =
            types.iter().map(|&id| (variant(id), stack_name(id))).unzip();
        let types: Vec<_> = types.iter().map(|&id| self.value_type(Some(id), None)).collect();
        let (unlinted, (declared, names), marker) = (unlinted(), self.generics(), self.marker());
        let consumer = self.impl_values(Some(quote!(__rt::Consumer)));
        let reader = self.reader(external);
        let fallbacks = self.fallback_values();
        quote! {
            /// The value of a token that has not been shifted yet.
            #unlinted
            enum __Token<#declared> {
                Nothing(#marker),
                #(#variants(#types),)*
            }
            #unlinted
            impl<#declared> ::core::default::Default for __Token<#names> {
                #[inline]
                fn default() -> Self {
                    Self::Nothing(::core::marker::PhantomData)
                }
            }
            #unlinted
            #consumer {
                type Value = __Token<#names>;

                #[inline]
                fn store(&mut self, value: Self::Value) {
                    match value {
                        __Token::Nothing(_) => {}
                        #(__Token::#variants(value) => self.#stacks.push(value),)*
                    }
                }

                #[inline]
                fn fall_back(terminal: usize, value: Self::Value) -> Self::Value {
                    match terminal { #fallbacks _ => value }
                }
            }
            #reader
        }
    }

    /// `classify`, which matches a token against the grammar's patterns, and `read`, which maps it
    /// over the input.
    fn reader(&mut self, external: &External) -> TokenStream {
        let terminals = &self.grammar.terminals;
        let mut arms = TokenStream::new();
        for (terminal, token) in external
            .tokens
            .iter()
            .filter(|(terminal, _)| terminal.is_none_or(|id| terminals[id].is_used))
        {
            let pattern = self.user_code(&token.pattern.value, token.pattern.span);
            let Some(terminal) = *terminal else {
                arms.extend(quote!(#pattern => return ::core::option::Option::None,));
                continue;
            };
            let value = match token.value.as_ref().zip(terminals[terminal].value_type) {
                Some(((_, value), id)) => self.token_value(id, &value.value, value.span),
                None => quote!(nothing()),
            };
            let terminal = number(terminal.index());
            arms.extend(quote!(#pattern => (#terminal, #value),));
        }
        let fault = match external.lexer.error {
            Some(_) => quote!(|error| __rt::LexerFault::Kept(::core::convert::From::from(error))),
            None => quote!(__rt::LexerFault::describe),
        };
        let token_type = self.user_code(&external.lexer.token.text, external.lexer.token.span);
        let (header, (_, names), error, input) =
            (self.impl_values(None), self.generics(), self.error_type(), self.input_type());
        let unknown = number(terminals.len());
        // A pattern that an earlier one hides is the user's to hear of, so rustc's lints stay on.
        quote! {
            #[rustfmt::skip]
            #[allow(dead_code, unused_variables, unused_lifetimes, single_use_lifetimes, unused_qualifications)]
            #[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
            #header {
                #[inline]
                fn classify(token: #token_type) -> __rt::Classified<__Token<#names>> {
                    let nothing = <__Token<#names> as ::core::default::Default>::default;
                    ::core::option::Option::Some(match token {
                        #arms
                        #[allow(unreachable_patterns)]
                        _ => (#unknown, nothing()),
                    })
                }

                #[inline]
                fn read(input: #input) -> impl ::core::iter::Iterator<Item = __rt::Read<__Token<#names>, #error>> {
                    ::core::iter::Iterator::map(::core::iter::IntoIterator::into_iter(input), |lexeme| {
                        let (token, span) = ::lrgen_runtime::Lexeme::into_parts(lexeme);
                        (token.map(Self::classify).map_err(#fault), span)
                    })
                }
            }
        }
    }

    fn token_value(&mut self, id: TypeId, expression: &str, span: Span) -> TokenStream {
        let (variant, expression) = (variant(id), self.user_code(expression, span));
        quote!(__Token::#variant(#expression))
    }

    /// The arms that give a token its new value when it falls back.
    fn fallback_values(&mut self) -> TokenStream {
        let mut arms = TokenStream::new();
        for fallback in &self.grammar.fallbacks {
            let value =
                match (self.grammar.terminals[fallback.pieces[0].0].value_type, &fallback.value) {
                    (Some(id), Some(value)) => self.token_value(id, &value.value, value.span),
                    (Some(_), None) => continue,
                    (None, _) => quote!(::core::default::Default::default()),
                };
            let terminal = number(fallback.token.index());
            arms.extend(quote!(#terminal => #value,));
        }
        arms
    }
}
