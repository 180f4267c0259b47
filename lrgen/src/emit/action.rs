//! The user's actions, each as a function of its labels.
//!
//! `l:Expr "+" r:Expr { l + r }` becomes `fn action1(l: f64, r: f64) -> f64 { l + r }`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::emitter::Emitter;
use super::names::{action_name, variable};
use super::splice::Line;
use crate::grammar::{Action, ActionId, Parameter};
use crate::read::ast::ContextParameter;

/// Lints about signatures, which the user did not write. All others still apply to actions.
const SIGNATURE_LINTS: &str = "\
#[allow(
    unknown_lints, dead_code, unused_lifetimes, single_use_lifetimes, unused_qualifications,
    clippy::absolute_paths, clippy::borrowed_box, clippy::box_collection, clippy::boxed_local,
    clippy::diverging_sub_expression, clippy::elidable_lifetime_names,
    clippy::extra_unused_lifetimes, clippy::fn_params_excessive_bools,
    clippy::large_types_passed_by_value, clippy::let_unit_value, clippy::linkedlist,
    clippy::many_single_char_names, clippy::missing_const_for_fn, clippy::needless_lifetimes,
    clippy::needless_pass_by_ref_mut, clippy::needless_pass_by_value, clippy::option_option,
    clippy::ptr_arg, clippy::ref_option, clippy::result_large_err, clippy::similar_names,
    clippy::too_many_arguments, clippy::trivially_copy_pass_by_ref, clippy::type_complexity,
    clippy::multiple_inherent_impl, clippy::redundant_allocation, clippy::result_unit_err,
    clippy::unnecessary_box_returns, clippy::unnecessary_wraps, clippy::vec_box,
    clippy::mut_mut,
)]";

impl Emitter<'_> {
    pub(super) fn actions(&mut self) -> TokenStream {
        let actions = &self.grammar.semantics.actions;
        if actions.is_empty() {
            return TokenStream::new();
        }
        let functions: Vec<_> =
            actions.entries().map(|(id, action)| self.action(id, action)).collect();
        let lints = self.splices.lines(SIGNATURE_LINTS.into());
        let header = self.impl_values(None);
        quote! {
            #[rustfmt::skip]
            #[#lints]
            #header {
                #(#functions)*
            }
        }
    }

    fn action(&mut self, id: ActionId, action: &Action) -> TokenStream {
        let name = action_name(id);
        let mut parameters = Vec::new();
        for (index, parameter) in action.parameters.iter().enumerate() {
            // A label may be there for the sake of `span!` alone.
            let allow =
                action.spans.contains(&Some(index)).then(|| quote!(#[allow(unused_variables)]));
            let parameter = self.parameter(parameter);
            parameters.push(quote!(#allow #parameter));
        }
        for index in 0..action.spans.len() {
            let name = format_ident!("__span{index}");
            parameters.push(match self.location_type() {
                Some(location) => quote!(#name: __rt::LocatedSpan<#location>),
                None => quote!(#name: __rt::Span),
            });
        }
        let mut prelude = TokenStream::new();
        for (_, parameter) in self.context_of(id) {
            parameters.push(self.context_parameter(parameter, &mut prelude));
        }
        if let Some(source) = self.source_in(action) {
            let (name, input) =
                (self.user_code(&variable(&source.value), source.span), self.input_type());
            parameters.push(quote!(#[allow(unused_variables)] #name: #input));
        }
        let result = self.value_type(action.result, Some(action.span));
        let lines = match &action.code {
            Some(code) => self.code(code, action),
            None => vec![Line::Indented(format!("value // {}", self.origin(action.span)))],
        };
        let body = self.splices.block(lines);
        // The semicolons keep each placeholder on a line of its own, and go with that line.
        if action.is_fallible {
            let error = self.error_type();
            let has_return = action.code.as_ref().is_some_and(|code| !code.returns.is_empty());
            let label = has_return.then(|| quote!('__action:));
            // Attributes are allowed in a block that ends another, but not in one after `=`.
            let has_attributes = action.code.as_ref().is_some_and(|code| code.has_attributes);
            let body = if has_attributes { quote!({ #body; }) } else { quote!(#body;) };
            quote! {
                #[inline]
                fn #name(#(#parameters),*) -> ::core::result::Result<#result, #error> {
                    #prelude
                    let __value: #result = #label { #body };
                    #[allow(unreachable_code)]
                    ::core::result::Result::Ok(__value)
                }
            }
        } else {
            let result = action.result.map(|_| quote!(-> #result));
            let body =
                if prelude.is_empty() { quote!(#body;) } else { quote!(#prelude { #body; }) };
            quote!(#[inline] fn #name(#(#parameters),*) #result { #body })
        }
    }

    /// A `%param` as an action takes it. If that is not yet its variable, `prelude` makes it.
    fn context_parameter(
        &mut self,
        parameter: &ContextParameter,
        prelude: &mut TokenStream,
    ) -> TokenStream {
        let name = self.user_code(&variable(&parameter.name.value), parameter.name.span);
        let span = parameter.written.span;
        if parameter.is_reference() {
            let value_type = self.user_code(&reborrowed(&parameter.written.text), span);
            return quote!(#[allow(unused_variables)] #name: #value_type);
        }
        let stored = self.user_code(&parameter.stored, span);
        prelude.extend(quote! {
            #[allow(unused_variables, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
            let #name = __rt::Parameter::<#stored>::NEW.pass(#name);
        });
        quote!(#name: &mut #stored)
    }

    fn parameter(&mut self, parameter: &Parameter) -> TokenStream {
        let label = &parameter.binding.name;
        let mutable = parameter.binding.mutable.then(|| quote!(mut));
        let name = self.user_code(&variable(&label.value), label.span);
        let value_type = self.value_type(parameter.value_type, Some(label.span));
        quote!(#mutable #name: #value_type)
    }
}

/// A parameter's type in an action. A `&mut` is lent for the call alone, whatever its own lifetime.
fn reborrowed(written: &str) -> String {
    match written.split_once(' ') {
        Some((reference, rest)) if reference.starts_with("&'") && rest.starts_with("mut ") => {
            format!("&{rest}")
        }
        _ => written.replace("&'_ ", "&"),
    }
}
