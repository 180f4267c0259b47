//! What `%errors lalrpop` adds to a module: a plain parse in which `error` productions apply.

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::{Emitter, unlinted};
use super::external::lexer_fault;

impl Emitter<'_> {
    /// The `impl` through which that parse hands over tokens and the values of `error`.
    pub(super) fn catching(&mut self) -> TokenStream {
        if !self.grammar.settings.has_lalrpop_errors {
            return TokenStream::new();
        }
        let (unlinted, header) = (unlinted(), self.impl_values(Some(quote!(__rt::Catch))));
        let tokens = match self.grammar.semantics.external {
            Some(_) => quote! {
                type Lexed = <Self as __rt::Classifier>::Token;

                #[inline]
                fn keep(&mut self, token: Self::Lexed) {
                    __rt::Consumer::store(self, <Self as __rt::Classifier>::value(token));
                }
            },
            None => quote!(
                type Lexed = &'static ::core::primitive::str;
            ),
        };
        let located = self.if_located(quote!(.located(&self.locations)));
        let value = match self.grammar.semantics.external {
            Some(_) => quote!(caught #located),
            None => quote!(caught.with_text(self.input)),
        };
        let catch = self.stack_of_errors().map(|stack| {
            quote! {
                fn catch(&mut self, caught: ::lrgen_runtime::lalrpop::Caught<Self::Lexed>) {
                    self.#stack.push(#value);
                }
            }
        });
        quote!(#unlinted #header { #tokens #catch })
    }

    /// The body of `__parse`, if it is that parse. `text` is its input for the generated lexer.
    pub(super) fn catching_parse(&self, text: &TokenStream) -> Option<TokenStream> {
        self.grammar.settings.has_lalrpop_errors.then(|| match &self.grammar.semantics.external {
            Some(external) => {
                let (fault, lexemes) =
                    (lexer_fault(external), self.lexemes(&quote!(input), &quote!(values)));
                let recount = self.if_located(quote!(.map_err(__rt::counting_tokens)));
                quote! {
                    let (session, lexemes) = (__rt::Session::new(state), #lexemes);
                    __rt::catch_in_tokens(__tables::TABLES, session, values, lexemes, #fault)
                        .map_err(|wrong| wrong.error) #recount
                }
            }
            None => quote!(__rt::catch_in_text(__tables::TABLES, state, #text, values)),
        })
    }
}
