//! What a grammar with its own lexer needs: a reader that turns each token into a terminal and a
//! value.

use indexmap::IndexSet;
use lrgen_tables::collections::index::Id;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::emitter::{Emitter, number, unlinted};
use super::names::stack_name;
use crate::grammar::{External, TerminalId, TypeId};
use crate::read::ast::ExternalToken;
use crate::source::Span;

/// The variant of `__Token` that holds a value of a type.
fn variant(id: TypeId) -> Ident {
    format_ident!("Value{}", id.index())
}

/// The function that turns an error of the lexer into a `LexerFault`.
pub fn lexer_fault(external: &External) -> TokenStream {
    match external.lexer.error {
        Some(_) => quote!(|error| __rt::LexerFault::Kept(::core::convert::From::from(error))),
        None => quote!(__rt::LexerFault::describe),
    }
}

/// `pattern`, which may have a guard, ready for one more condition.
fn before_condition(pattern: &str) -> String {
    let tokens: TokenStream = pattern.parse().unwrap_or_default();
    let end_of = |keyword: &str| {
        let is_it = |token: &TokenTree| matches!(token, TokenTree::Ident(word) if word == keyword);
        tokens.clone().into_iter().find(is_it).map(|token| token.span().byte_range().end)
    };
    match end_of("if").map(|end| pattern.split_at(end)) {
        None => format!("{pattern} if"),
        // A guard with `let` has no `||`, and may not be put in parentheses.
        Some(_) if end_of("let").is_some() => format!("{pattern} &&"),
        Some((pattern, guard)) => format!("{pattern} ({}) &&", guard.trim_start()),
    }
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
        let (reader, bounds) = (self.reader(external), self.bounds());
        let can_fail = self.can_fail(external);
        let (classifier, fallbacks) = (self.classifier(external), self.fallback_values());
        quote! {
            /// The value of a token that has not been shifted yet.
            #unlinted
            enum __Token<#declared> #bounds {
                Nothing(#marker),
                #(#variants(#types),)*
            }
            #unlinted
            impl<#declared> ::core::default::Default for __Token<#names> #bounds {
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
            #can_fail
            #reader
            #classifier
        }
    }

    /// `classify`, which matches a token against the grammar's patterns, and `read`, which maps it
    /// over the input.
    fn reader(&mut self, external: &External) -> TokenStream {
        let terminals = &self.grammar.terminals;
        let mut arms = TokenStream::new();
        for (terminal, token) in self.matched_tokens(external) {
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
        let fault = lexer_fault(external);
        let token_type = self.user_code(&external.lexer.token.text, external.lexer.token.span);
        let (header, (_, names), error, input) = (
            self.impl_values(None),
            self.generics(),
            self.error_type(),
            self.lexemes_type(external),
        );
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

    /// The patterns that the grammar uses or skips, in order.
    fn matched_tokens<'a>(
        &self,
        external: &'a External,
    ) -> Vec<&'a (Option<TerminalId>, ExternalToken)> {
        // An `error` production may drop a token that is declared, but no other.
        let may_drop = self.grammar.settings.has_lalrpop_errors;
        let is_used = |id| may_drop || self.grammar.terminals[id].is_used;
        external.tokens.iter().filter(|(terminal, _)| terminal.is_none_or(is_used)).collect()
    }

    /// `classify` in two steps, for a parse that gives a wrong token back.
    ///
    /// The patterns are written for a token that is owned, and may move out of it. A guard runs
    /// before any such move, so each arm returns from there: `Tok::Name(name) if return Some(3)`.
    fn classifier(&mut self, external: &External) -> TokenStream {
        let mut arms = TokenStream::new();
        for (terminal, token) in self.matched_tokens(external) {
            let answer = terminal.map_or("None".into(), |id| format!("Some({})", id.index()));
            let pattern = before_condition(&token.pattern.value);
            let arm = format!("{pattern} return ::core::option::Option::{answer}");
            let arm = self.user_code(&arm, token.pattern.span);
            arms.extend(quote!(#arm => __rt::out_of_step(),));
        }
        let token_type = self.user_code(&external.lexer.token.text, external.lexer.token.span);
        let (unlinted, header) = (unlinted(), self.impl_values(Some(quote!(__rt::Classifier))));
        let unknown = number(self.grammar.terminals.len());
        quote! {
            #unlinted
            #header {
                type Token = #token_type;

                #[inline]
                fn terminal(token: &Self::Token) -> ::core::option::Option<usize> {
                    match *token { #arms _ => ::core::option::Option::Some(#unknown) }
                }

                #[inline]
                fn value(token: Self::Token) -> Self::Value {
                    Self::classify(token).unwrap_or_default().1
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
