//! The user's actions, each as a function of its labels.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::mentions::mentions;
use super::splice::Line;
use super::{Emitter, variable};
use crate::grammar::{Action, ActionId, Parameter};
use crate::index::Id;
use crate::read::ast::ContextParameter;
use crate::read::{Code, Edit};
use crate::source::Span;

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
)]";

pub(super) fn action_name(action: ActionId) -> Ident {
    format_ident!("action{}", action.index() + 1)
}

impl<'a> Emitter<'a> {
    /// The `%param`s that `action` may use, with their positions: those that it names.
    pub(super) fn context_of(&self, action: &Action) -> Vec<(usize, &'a ContextParameter)> {
        let text = action.code.as_ref().map_or("", |code| self.sources.text(code.span));
        self.grammar
            .semantics
            .context
            .iter()
            .enumerate()
            .filter(|(_, parameter)| mentions(text, &parameter.name.value))
            .collect::<Vec<_>>()
    }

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
        parameters.extend(
            (0..action.spans.len())
                .map(|index| format_ident!("__span{index}"))
                .map(|name| quote!(#name: __rt::Span)),
        );
        for (_, parameter) in self.context_of(action) {
            let name = self.written(&variable(&parameter.name.value), parameter.name.span);
            let value_type =
                self.written(&reborrowed(&parameter.written.text), parameter.written.span);
            parameters.push(quote!(#[allow(unused_variables)] #name: #value_type));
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
                    let __value: #result = #label { #body };
                    #[allow(unreachable_code)]
                    ::core::result::Result::Ok(__value)
                }
            }
        } else {
            let result = action.result.map(|_| quote!(-> #result));
            quote!(#[inline] fn #name(#(#parameters),*) #result { #body; })
        }
    }

    fn parameter(&mut self, parameter: &Parameter) -> TokenStream {
        let label = &parameter.binding.name;
        let mutable = parameter.binding.mutable.then(|| quote!(mut));
        let name = self.written(&variable(&label.value), label.span);
        let value_type = self.value_type(parameter.value_type, Some(label.span));
        quote!(#mutable #name: #value_type)
    }

    /// The lines between the block's braces, each with its origin.
    fn code(&self, code: &Code, action: &Action) -> Vec<Line> {
        let mut edits = if action.is_fallible { returns_as_breaks(code) } else { Vec::new() };
        edits.extend_from_slice(&action.holes);
        edits.sort_by_key(|edit| edit.span);
        let mut edits = edits.iter().peekable();
        let file = self.sources.file(code.span.file);
        let inside = code.span.start() + 1..code.span.end() - 1;
        let in_literal = |offset| {
            let later = code.long_literals.partition_point(|literal| literal.end() <= offset);
            code.long_literals.get(later).is_some_and(|literal| literal.start() < offset)
        };

        let (mut pieces, mut copied) = (Vec::new(), 0);
        for number in file.line(inside.start)..=file.line(inside.end) {
            let line = file.line_range(number);
            let (start, end) = (line.start.max(inside.start), line.end.min(inside.end));
            let mut text = String::new();
            // A call of `span!` may have run on from the line before.
            copied = copied.max(start);
            while let Some(edit) = edits.next_if(|edit| edit.span.start() <= end) {
                text.extend([
                    &file.text[copied.min(edit.span.start())..edit.span.start()],
                    &edit.text,
                ]);
                copied = edit.span.end();
            }
            text.push_str(&file.text[copied.min(end)..end]);
            if !in_literal(end) {
                text.truncate(text.trim_end().len());
                if text.is_empty() {
                    continue;
                }
                text.extend([" // ", &self.origin(Span::new(code.span.file, start..end))]);
            }
            pieces.push((text, in_literal(start), start == inside.start));
        }

        let indent = |text: &str| text.len() - text.trim_start_matches([' ', '\t']).len();
        let own_lines =
            pieces.iter().filter(|(_, is_verbatim, is_first)| !is_verbatim && !is_first);
        let common = own_lines.map(|(text, ..)| indent(text)).min().unwrap_or(0);
        let line =
            |(text, is_verbatim, is_first): (String, bool, bool)| match (is_verbatim, is_first) {
                (true, _) => Line::Verbatim(text),
                (_, true) => Line::Indented(text[indent(&text)..].into()),
                _ => Line::Indented(text[common..].into()),
            };
        pieces.into_iter().map(line).collect::<Vec<_>>()
    }
}

/// `return` gives the action's value even where the function returns a `Result`.
fn returns_as_breaks(code: &Code) -> Vec<Edit> {
    let mut edits = Vec::new();
    for &exit in &code.returns {
        let keyword = exit.part(0.."return".len());
        if keyword == exit {
            edits.push(Edit { span: keyword, text: "break '__action".into() });
        } else {
            // After a label, rustc warns of a bare `loop` and also of one in parentheses.
            let text = "break '__action ::core::convert::identity(".into();
            edits.push(Edit { span: keyword, text });
            edits.push(Edit { span: exit.after(), text: ")".into() });
        }
    }
    edits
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
