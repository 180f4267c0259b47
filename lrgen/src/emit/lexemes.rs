//! The items that the functions take from the user's own lexer, and their way to the runtime.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::emitter::{Emitter, unlinted};
use crate::grammar::External;

impl Emitter<'_> {
    /// The iterator that users pass.
    pub(super) fn items_type(&mut self, external: &External) -> TokenStream {
        let (token, error) = self.lexer_types(external);
        let item = match (self.location_type(), error) {
            (Some(location), Some(error)) => {
                quote!(::lrgen_runtime::LocatedLexeme<#token, #location, #error, Error = #error>)
            }
            (Some(location), None) => {
                quote!(::lrgen_runtime::LocatedLexeme<#token, #location, Error: ::core::fmt::Debug>)
            }
            (None, Some(error)) => {
                quote!(__rt::LexemeOf<#token, #error, impl ::core::marker::Sized, __CAN_FAIL>)
            }
            (None, None) => return self.lexemes_type(external),
        };
        quote!(impl ::core::iter::IntoIterator<Item: #item>)
    }

    /// The iterator that the runtime takes.
    pub(super) fn lexemes_type(&mut self, external: &External) -> TokenStream {
        let (token, error) = self.lexer_types(external);
        let error = error.map_or(quote!(Error: ::core::fmt::Debug), |error| quote!(Error = #error));
        quote!(impl ::core::iter::IntoIterator<Item = impl ::lrgen_runtime::Lexeme<#token, #error>>)
    }

    /// Makes the second of the first, which is `input`. The parse has these `values`.
    pub(super) fn lexemes(&self, input: &TokenStream, values: &TokenStream) -> TokenStream {
        if self.grammar.semantics.location.is_some() {
            quote!(::core::clone::Clone::clone(&#values.locations).number(#input))
        } else if self
            .grammar
            .semantics
            .external
            .as_ref()
            .is_some_and(|it| it.lexer.error.is_some())
        {
            quote!(::core::iter::Iterator::map(::core::iter::IntoIterator::into_iter(#input), __rt::LexemeOf::into_plain))
        } else {
            input.clone()
        }
    }

    /// The constant that `LexemeOf` needs: whether the lexer's error is anything but `Infallible`.
    pub(super) fn can_fail(&mut self, external: &External) -> Option<TokenStream> {
        let semantics = &self.grammar.semantics;
        let error = external.lexer.error.as_ref().filter(|_| semantics.location.is_none())?;
        // A constant cannot name generics. `E` or `T::Error` may be anything; `Fault<T>` is a type.
        let is_generic_in = |text| semantics.generics_in(text).next().is_some();
        let outermost = error.text.split(['<', '&', '(', '[']).next().unwrap_or_default();
        let value = if is_generic_in(&error.text) {
            let is_known = !error.text.starts_with('<') && !is_generic_in(outermost);
            quote!(#is_known)
        } else {
            let error = self.user_code(&error.text, error.span);
            quote!({
                use __rt::OtherError as _;
                __rt::ErrorType::<#error>::CAN_FAIL
            })
        };
        let unlinted = unlinted();
        Some(quote!(#unlinted const __CAN_FAIL: bool = #value;))
    }

    /// The `%location` type, if there is one.
    pub(super) fn location_type(&mut self) -> Option<TokenStream> {
        let written = self.grammar.semantics.location.as_ref()?;
        let location = self.user_code(&written.text, written.span);
        Some(quote!(#location))
    }

    /// `code`, if the grammar has a `%location`.
    pub(super) fn if_located(&self, code: TokenStream) -> Option<TokenStream> {
        self.grammar.semantics.location.as_ref().map(|_| code)
    }

    /// The types of the tokens and of the errors.
    fn lexer_types(&mut self, external: &External) -> (Ident, Option<Ident>) {
        let (token, error) = (&external.lexer.token, external.lexer.error.as_ref());
        (
            self.user_code(&token.text, token.span),
            error.map(|error| self.user_code(&error.text, error.span)),
        )
    }
}
