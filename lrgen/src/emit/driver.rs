//! The private functions that call the runtime's driver, for the public ones of every rule.

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::{Emitter, unlinted};

impl Emitter<'_> {
    /// `input` as the runtime takes it.
    pub(super) fn source(&mut self, input: &TokenStream) -> TokenStream {
        let (_, names) = self.generics();
        match (&self.grammar.semantics.external, self.grammar.settings.reads_bytes) {
            (Some(_), _) => {
                let lexemes = self.lexemes(input, &quote!(values));
                quote!(__Values::<#names>::read(#lexemes))
            }
            (None, true) => quote!(__rt::Input::Bytes(#input)),
            (None, false) => quote!(__rt::Input::Text(#input)),
        }
    }

    /// Whether recovery on text cannot begin in the plain parse, which stops at the first inlined
    /// action that fails.
    pub(super) fn recovers_in_parts(&self) -> bool {
        self.grammar.semantics.external.is_none() && !self.productions_with_parts().is_empty()
    }

    /// The one copy of the driver that all entry points share.
    pub(super) fn shared_parse(&mut self) -> TokenStream {
        let (unlinted, error, (declared, names)) = (unlinted(), self.error_type(), self.generics());
        let (input_type, bounds) = (self.input_type(), self.bounds());
        let source = self.source(&quote!(input));
        let (body, other) = if self.grammar.semantics.external.is_some() {
            let recount = self.if_located(quote!(.map_err(__rt::counting_tokens)));
            let body = quote!(__rt::parse_tokens(__tables::TABLES, state, #source, values).map(|_| ()) #recount);
            let keep_all = self.if_located(quote!(values.locations.keep_all();));
            let recover = quote! {
                #[inline]
                fn __recover<#declared>(
                    state: usize,
                    input: #input_type,
                    text: ::core::option::Option<&[::core::primitive::u8]>,
                    values: &mut __Values<#names>,
                ) -> __rt::Recovered<#error> #bounds {
                    #keep_all
                    __rt::recover_tokens_in(__tables::TABLES, state, #source, text, values)
                }
            };
            (body, recover)
        } else {
            let body = quote! {
                __run(state, input, values)
                    .map_err(|stop| __rt::explain(__tables::TABLES, state, #source, stop))
            };
            // A parse with recovery begins in this very function, and so is as fast on valid input.
            let run = quote! {
                #[inline(never)]
                fn __run<#declared>(state: usize, input: #input_type, values: &mut __Values<#names>)
                    -> ::core::result::Result<(), __rt::Stop<#error>>
                #bounds
                {
                    __rt::run(__tables::SHORTCUT, state, #source, values)
                }
            };
            (body, run)
        };
        let body = self.catching_parse(&source).unwrap_or(body);
        let in_parts = self.recovers_in_parts().then(|| {
            quote! {
                #unlinted
                #[inline]
                fn __recover<#declared>(state: usize, input: #input_type, values: &mut __Values<#names>)
                    -> __rt::Recovered<#error>
                #bounds
                {
                    __rt::recover_in_parts(__tables::TABLES, __tables::SHORTCUT, state, #source, values)
                }
            }
        });
        quote! {
            #unlinted
            #[inline(never)]
            fn __parse<#declared>(state: usize, input: #input_type, values: &mut __Values<#names>)
                -> ::core::result::Result<(), ::lrgen_runtime::ParseError<#error>>
            #bounds
            {
                #body
            }

            #unlinted
            #other

            #in_parts
        }
    }
}
