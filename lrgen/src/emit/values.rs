//! The state of a parse that actions work on: the value stacks, the input and the `%param`s.
//!
//! There is one stack per type, so no value is wrapped in an enum or matched on. A token of the
//! generated lexer has no stack: its text is cut from the input when an action asks for it.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::emitter::{Emitter, unlinted};
use super::names::{context_name, stack_name, variable};
use crate::grammar::{Symbol, TypeId};

impl Emitter<'_> {
    /// The types that have a stack, in order.
    pub(super) fn stacks(&self) -> Vec<TypeId> {
        let grammar = self.grammar;
        let symbols = grammar
            .terminals
            .ids()
            .map(Symbol::Terminal)
            .chain(grammar.nonterminals.ids().map(Symbol::Nonterminal));
        let mut types: Vec<_> = symbols.filter_map(|symbol| grammar.stack_of(symbol)).collect();
        types.sort_unstable();
        types.dedup();
        types
    }

    /// The struct and its constructor.
    pub(super) fn values(&mut self) -> TokenStream {
        let (mut fields, mut initial, mut parameters) =
            (TokenStream::new(), TokenStream::new(), TokenStream::new());
        let mut given = Vec::new();
        if self.grammar.semantics.external.is_none() {
            given.push((format_ident!("input"), self.input_type()));
        }
        for (index, parameter) in self.grammar.semantics.context.iter().enumerate() {
            let stored = self.user_code(&parameter.stored, parameter.written.span);
            given.push((context_name(index), quote!(#stored)));
        }
        for (name, value_type) in given {
            parameters.extend(quote!(#name: #value_type,));
            initial.extend(quote!(#name,));
        }
        if let Some(location) = self.location_type() {
            fields.extend(quote!(locations: __rt::Locations<#location>,));
            initial.extend(quote!(locations: ::core::default::Default::default(),));
        }
        for id in self.stacks() {
            let (name, value_type) = (stack_name(id), self.value_type(Some(id), None));
            fields.extend(quote!(#name: __rt::Vec<#value_type>,));
            initial.extend(quote!(#name: __rt::Vec::new(),));
        }
        let (unlinted, (declared, _), header, marker) =
            (unlinted(), self.generics(), self.impl_values(None), self.marker());
        let bounds = self.bounds();
        quote! {
            /// The values of the symbols on the parser's stack, by type.
            #unlinted
            struct __Values<#declared> #bounds {
                #parameters
                #fields
                marker: #marker,
            }
            #unlinted
            #header {
                #[inline]
                fn new(#parameters) -> Self {
                    Self { #initial marker: ::core::marker::PhantomData }
                }
            }
        }
    }

    /// A type that uses every generic, as a struct must.
    pub(super) fn marker(&mut self) -> TokenStream {
        let generics = self
            .grammar
            .semantics
            .generics
            .iter()
            .filter(|generic| !generic.declaration.starts_with("const "));
        let uses: String = generics
            .map(|generic| {
                if generic.name.starts_with('\'') {
                    format!("&{} (),", generic.name)
                } else {
                    format!("fn() -> *const {},", generic.name)
                }
            })
            .collect();
        let uses = self.splices.inline(format!("({uses})"), None);
        quote!(::core::marker::PhantomData<#uses>)
    }

    /// The type of a parse function's first parameter.
    pub(super) fn input_type(&mut self) -> TokenStream {
        match &self.grammar.semantics.external {
            Some(external) => self.items_type(external),
            None if self.grammar.settings.reads_bytes => quote!(&'input [u8]),
            None => quote!(&'input str),
        }
    }

    /// The `%param`s as they are declared, and as they are passed on.
    pub(super) fn context(&mut self) -> (TokenStream, TokenStream) {
        let (mut declared, mut passed) = (TokenStream::new(), TokenStream::new());
        for parameter in &self.grammar.semantics.context {
            let name = self.splices.inline(variable(&parameter.name.value), None);
            let stored = self.user_code(&parameter.stored, parameter.written.span);
            declared.extend(quote!(#name: #stored,));
            passed.extend(quote!(#name,));
        }
        (declared, passed)
    }
}
