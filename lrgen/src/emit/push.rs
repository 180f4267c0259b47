//! `PushParser`, which a grammar with its own lexer gets.

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::{Emitter, unlinted};
use super::external::lexer_fault;

impl Emitter<'_> {
    pub(super) fn push_parser(&mut self) -> TokenStream {
        let Some(external) = &self.grammar.semantics.external else { return TokenStream::new() };
        let token_type = self.user_code(&external.lexer.token.text, external.lexer.token.span);
        let (unlinted, (declared, names), error) = (unlinted(), self.generics(), self.error_type());
        let (input, fault, (lent, text)) =
            (self.input_type(), lexer_fault(external), self.lent_input());
        let location = self.location_type();
        let token_error = quote!(::lrgen_runtime::TokenError<#token_type, #error, #location>);
        let location = location.unwrap_or(quote!(usize));
        let lexemes = self.lexemes(&quote!(input), &quote!(self.values));
        let [number, keep_all, recount, locate, locate_all] = [
            quote!(let span = self.values.locations.add(span);),
            quote!(self.values.locations.keep_all();),
            quote!(.map_err(__rt::counting_tokens)),
            quote!(.map_err(|wrong| self.values.locations.locate(wrong))),
            quote!(let errors = errors.into_iter().map(|wrong| self.values.locations.locate(wrong)).collect();),
        ]
        .map(|code| self.if_located(code));
        let bounds = self.bounds();
        let is_exported = self.grammar.entries.iter().any(|entry| entry.visibility == "pub");
        let visibility = if is_exported { quote!(pub) } else { quote!(pub(crate)) };
        let is_catching = self.grammar.settings.has_lalrpop_errors;
        let parse_rest = if is_catching { quote!(catch_in_tokens) } else { quote!(parse_rest) };
        // rustc rejects a bound that is false and has no generics, so that of `Clone` is given one.
        quote! {
            /// A parse that is fed one token at a time. Each `push_…` function begins one.
            #unlinted
            #visibility struct PushParser<#declared, __Output> #bounds {
                session: __rt::Session,
                values: __Values<#names>,
                take: fn(&mut __Values<#names>) -> __Output,
            }
            #unlinted
            impl<#declared, __Output> PushParser<#names, __Output> #bounds {
                /// Takes the next token, which stands at `span`.
                ///
                /// # Errors
                ///
                /// If it cannot stand here, after which another may be tried; or if an action
                /// fails, which ends the parse.
                pub fn feed(&mut self, token: #token_type, span: ::core::ops::Range<#location>)
                    -> ::core::result::Result<(), ::lrgen_runtime::ParseError<#error>>
                {
                    #number
                    self.session.feed(__tables::TABLES, &mut self.values, __Values::<#names>::classify(token), span) #recount
                }

                /// Like [`feed`](Self::feed), but gives the token back if it cannot stand here.
                ///
                /// # Errors
                ///
                /// As for `feed`.
                #[inline]
                pub fn offer(&mut self, token: #token_type, span: ::core::ops::Range<#location>)
                    -> ::core::result::Result<(), #token_error>
                {
                    #number
                    __rt::offer(__tables::TABLES, &mut self.session, &mut self.values, token, span) #locate
                }

                /// Parses the rest of the input, and gives the value.
                ///
                /// # Errors
                ///
                /// At the first syntax error, which has the wrong token, or failed action.
                #[inline]
                pub fn parse(mut self, input: #input) -> ::core::result::Result<__Output, #token_error> {
                    let lexemes = #lexemes;
                    __rt::#parse_rest(__tables::TABLES, self.session, &mut self.values, lexemes, #fault) #locate?;
                    ::core::result::Result::Ok((self.take)(&mut self.values))
                }

                /// Parses the rest of the input, going on after errors, and gives all of them with
                /// clones of the wrong tokens.
                #[inline]
                #[allow(unused_lifetimes)]
                pub fn parse_recovering(mut self, input: #input, #lent)
                    -> (::core::option::Option<__Output>, __rt::Vec<#token_error>)
                where
                    for<'__any> #token_type: ::core::clone::Clone,
                {
                    #keep_all
                    let lexemes = #lexemes;
                    let (has_value, errors) =
                        __rt::recover_rest(__tables::TABLES, self.session, &mut self.values, lexemes, #fault, #text);
                    #locate_all
                    (has_value.then_some(&mut self.values).map(self.take), errors)
                }

                /// The display names of exactly the tokens that could come next.
                pub fn expected(&self) -> __rt::Vec<&'static str> {
                    self.session.expected(__tables::TABLES)
                }

                /// Ends the input, and gives the value.
                ///
                /// # Errors
                ///
                /// If the input may not end here, or an action fails.
                pub fn finish(mut self) -> ::core::result::Result<__Output, ::lrgen_runtime::ParseError<#error>> {
                    let (end, span) = self.session.end();
                    self.session.feed(__tables::TABLES, &mut self.values, end, span) #recount?;
                    ::core::result::Result::Ok((self.take)(&mut self.values))
                }
            }
            #unlinted
            impl<#declared, __Output> ::core::fmt::Debug for PushParser<#names, __Output> #bounds {
                fn fmt(&self, formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    formatter.debug_struct("PushParser").field("expected", &self.expected()).finish()
                }
            }
        }
    }
}
