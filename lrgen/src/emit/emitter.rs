//! What all parts of the module share: the user's types, the generics, and a few attributes.
//!
//! Generated names begin with `__`, and all else is named by its full path, so that nothing which
//! the grammar imports can get in the way.

use lrgen_tables::collections::index::IdVec;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::mentions::mentions;
use super::splice::Splices;
use crate::grammar::{Action, ActionId, Grammar, TerminalId, TypeId};
use crate::read::ast::ContextParameter;
use crate::source::{Sources, Span, Spanned, printable};

/// Writes the parts of one module. Each part has its methods in a file of its own.
pub struct Emitter<'a> {
    pub sources: &'a Sources,
    pub grammar: &'a Grammar,
    pub splices: Splices,
    /// For each action, the positions of the `%param`s that it uses.
    used_context: IdVec<ActionId, Vec<usize>>,
}

impl<'a> Emitter<'a> {
    pub fn new(sources: &'a Sources, grammar: &'a Grammar) -> Self {
        let context = &grammar.semantics.context;
        let used_by = |action: &Action| {
            let code = action.code.as_ref().map_or("", |code| sources.text(code.span));
            (0..context.len()).filter(|&index| mentions(code, &context[index].name.value)).collect()
        };
        let used_context = grammar.semantics.actions.iter().map(used_by).collect();
        Emitter { sources, grammar, splices: Splices::default(), used_context }
    }

    /// The `%param`s that `action` uses, with their positions.
    pub fn context_of(&self, action: ActionId) -> Vec<(usize, &'a ContextParameter)> {
        let context = &self.grammar.semantics.context;
        self.used_context[action].iter().map(|&index| (index, &context[index])).collect()
    }

    /// What `%source` calls the input, if `action` uses it.
    pub fn source_in(&self, action: &Action) -> Option<&'a Spanned<String>> {
        let code = self.sources.text(action.code.as_ref()?.span);
        self.grammar.semantics.source.as_ref().filter(|name| mentions(code, &name.value))
    }

    /// The runtime as `__rt`, and the grammar's `use` items.
    pub fn imports(&mut self) -> TokenStream {
        let mut lines = vec!["::lrgen_runtime::table_format!(1 as __rt);".to_string()];
        for import in &self.grammar.semantics.imports {
            lines.push(format!(
                "#[rustfmt::skip]\n{} // {}",
                import.value,
                self.origin(import.span)
            ));
        }
        let lines = self.splices.lines(lines.join("\n"));
        quote!(use #lines;)
    }

    /// The name of the grammar's file, without its folder.
    pub fn file_name(&self) -> &str {
        &self.sources.file(self.grammar.terminals[TerminalId::END].span.file).short_name
    }

    /// `calc.lr:12`, for the end of each line that holds the user's Rust: rustc quotes it.
    pub fn origin(&self, span: Span) -> String {
        format!(
            "{}:{}",
            printable(&self.sources.file(span.file).short_name),
            self.sources.line(span)
        )
    }

    /// A placeholder for the user's `text`, which is written at `span`.
    pub fn user_code(&mut self, text: &str, span: Span) -> Ident {
        let origin = self.origin(span);
        self.splices.inline(text.into(), Some(origin))
    }

    /// The type of a value, with `span` as its origin or else the place where it is first written.
    pub fn value_type(&mut self, id: Option<TypeId>, span: Option<Span>) -> Ident {
        match (id.map(|id| &self.grammar.semantics.types[id]), span) {
            (Some(written), _) => self.user_code(&written.text, span.unwrap_or(written.span)),
            (None, Some(span)) => self.user_code("()", span),
            (None, None) => self.splices.inline("()".into(), None),
        }
    }

    /// The `%error` type.
    pub fn error_type(&mut self) -> TokenStream {
        match &self.grammar.semantics.error_type {
            Some(written) => {
                let name = self.user_code(&written.text, written.span);
                quote!(#name)
            }
            None => quote!(::core::convert::Infallible),
        }
    }

    /// The generics as they are declared, and as they are passed on.
    pub fn generics(&mut self) -> (Ident, Ident) {
        let generics = &self.grammar.semantics.generics;
        let declared: Vec<_> =
            generics.iter().map(|generic| generic.declaration.as_str()).collect();
        let names: Vec<_> = generics.iter().map(|generic| generic.name.as_str()).collect();
        let origin = generics.get(1).map(|generic| self.origin(generic.span));
        (
            self.splices.inline(declared.join(", "), origin),
            self.splices.inline(names.join(", "), None),
        )
    }

    /// `impl<…> __Values<…>`, or the same for a trait.
    pub fn impl_values(&mut self, of_trait: Option<TokenStream>) -> TokenStream {
        let (declared, names) = self.generics();
        let of_trait = of_trait.map(|path| quote!(#path for));
        let bounds = self.bounds();
        quote!(impl<#declared> #of_trait __Values<#names> #bounds)
    }

    /// The `where` clause of each item that declares the generics, if the grammar has one.
    pub fn bounds(&mut self) -> Option<TokenStream> {
        let bounds = self.grammar.semantics.bounds.as_ref()?;
        let line = self.splices.lines(format!("{} // {}", bounds.value, self.origin(bounds.span)));
        Some(quote!(where #line: Sized))
    }

    /// An attribute that is printed as a `//` comment.
    pub fn comment(&mut self, text: &str) -> TokenStream {
        let lines: Vec<_> = text.lines().map(|line| format!("// {line}")).collect();
        let comment = self.splices.lines(lines.join("\n"));
        quote!(#[#comment])
    }
}

/// The attributes of an item that holds none of the user's code. Formatting a committed module
/// would make it differ from what the grammar gives, and `warnings` does not cover a lint that the
/// crate denies by name.
pub fn unlinted() -> TokenStream {
    quote! {
        #[rustfmt::skip]
        #[allow(warnings, unused, single_use_lifetimes, unreachable_pub, unused_qualifications)]
        #[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
    }
}

/// `value` without a suffix, so that it takes the type of its place.
pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}
