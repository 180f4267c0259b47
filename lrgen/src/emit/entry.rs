//! The public functions.
//!
//! One macro spells them out and a short line for each `pub` rule calls it, so that further entry
//! points hardly add to the module.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::emitter::{Emitter, unlinted};
use super::names::stack_name;
use crate::grammar::Entry;
use crate::source::printable;

impl Emitter<'_> {
    pub(super) fn entry_points(&mut self) -> Vec<TokenStream> {
        let calls: Vec<_> = self
            .grammar
            .entries
            .iter()
            .enumerate()
            .map(|(state, entry)| self.entry_call(state, entry))
            .collect();
        let calls = self.splices.lines(calls.join("\n"));
        vec![self.entry_macro(), quote!(use #calls;), self.shared_parse()]
    }

    /// Named after the grammar: rustc refuses to let one included macro shadow another, which
    /// would happen where a parser's module is inside another's.
    fn macro_name(&self) -> String {
        let stem = self.file_name().rsplit_once('.').map_or(self.file_name(), |(stem, _)| stem);
        format!("__entry_{}", stem.replace(|letter: char| !letter.is_ascii_alphanumeric(), "_"))
    }

    /// `__entry_calc! { pub fn parse_expr, parse_expr_recovering -> f64; 0, stack1 }`.
    fn entry_call(&self, state: usize, entry: &Entry) -> String {
        let rule = &self.grammar.nonterminals[entry.rule];
        let docs: String = entry.docs.iter().map(|line| doc_line(line)).collect();
        let (value_type, stack, origin) = match rule.value_type {
            Some(id) => {
                let written = &self.grammar.semantics.types[id];
                let origin = format!(" // {}", self.origin(written.span));
                (written.text.as_str(), format!(", {}", stack_name(id)), origin)
            }
            None => ("()", String::new(), String::new()),
        };
        let call = format!(
            "{} fn {} -> {value_type}; {state}{stack}",
            entry.visibility,
            self.functions(Some(&entry.stem)).join(", ")
        );
        let separator = if docs.is_empty() { " " } else { "\n    " };
        format!("{}! {{{docs}{separator}{call} }}{origin}", self.macro_name())
    }

    /// The names of the functions for the rule with this stem, or else the macro's variables for them.
    fn functions(&self, stem: Option<&str>) -> Vec<String> {
        let is_external = self.grammar.semantics.external.is_some();
        let all = [
            ("parse", "", true),
            ("parse", "_recovering", true),
            ("parse", "_tree", self.grammar.settings.has_tree),
            ("parse", "_tree_recovering", self.grammar.settings.has_tree),
            ("push", "", is_external),
        ];
        let name = |(verb, suffix, _)| match stem {
            Some(stem) => format!("{verb}_{stem}{suffix}"),
            None => format!("${verb}{suffix}:ident"),
        };
        all.into_iter().filter(|&(.., is_wanted)| is_wanted).map(name).collect()
    }

    fn entry_macro(&mut self) -> TokenStream {
        let header = format!("#[rustfmt::skip]\nmacro_rules! {} {{", self.macro_name());
        let header = self.splices.lines(header);
        let functions = self.functions(None).join(", ");
        let pattern = format!(
            "($(#[$doc:meta])* $vis:vis fn {functions} -> $type:ty; $state:literal $(, $stack:ident)?) => {{"
        );
        let pattern = self.splices.lines(pattern);
        let functions = self.entry_functions();
        // `prettyplease` does not lay out a macro's body, so it is printed as two modules. Their
        // first lines are then replaced by the macro's, and their braces close it.
        quote!(mod #header { mod #pattern { #functions } })
    }

    fn entry_functions(&mut self) -> TokenStream {
        let mut functions = self.value_functions();
        if self.grammar.settings.has_tree {
            functions.extend(self.tree_functions());
        }
        functions
    }

    fn macro_variables<const N: usize>(&mut self, texts: [&str; N]) -> [Ident; N] {
        texts.map(|text| self.splices.inline(text.into(), None))
    }

    fn value_functions(&mut self) -> TokenStream {
        let (unlinted, error, (declared, names)) = (unlinted(), self.error_type(), self.generics());
        let take = "|__values| { $(__rt::pop(&mut __values.$stack))? }";
        let [parse, recovering, push, value_type, state, take] =
            self.macro_variables(["$parse", "$parse_recovering", "$push", "$type", "$state", take]);
        let docs = self.splices.lines("$(#[$doc])*".into());
        let (visibility, bounds) = (self.splices.lines("$vis".into()), self.bounds());
        let (input, input_type, (context, arguments)) =
            (self.input_name(), self.input_type(), self.context());
        let is_external = self.grammar.semantics.external.is_some();
        let text = (!is_external).then(|| quote!(#input,));
        let values = quote!(__Values::<#names>::new(#text #arguments));
        let (lent, text) = self.lent_input();
        let recover = if is_external {
            quote!(__recover(#state, #input, #text, &mut __values))
        } else if self.recovers_in_parts() {
            quote!(__recover(#state, #input, &mut __values))
        } else {
            let source = self.source(&input);
            quote!({
                let __outcome = __run(#state, #input, &mut __values);
                __rt::recover_after(__tables::TABLES, __tables::SHORTCUT, #state, #source, &mut __values, __outcome)
            })
        };
        let push = is_external.then(|| {
            quote! {
                /// Begins a parse of this rule that is fed one token at a time.
                #unlinted
                #[#visibility] fn #push<#declared>(#context) -> PushParser<#names, #value_type> #bounds {
                    PushParser { session: __rt::Session::new(#state), values: #values, take: #take }
                }
            }
        });
        let recount = self.if_located(quote!(.into_iter().map(__rt::counting_tokens).collect()));
        // `inline` keeps recovery from being compiled at all unless something calls it.
        quote! {
            #[#docs]
            ///
            /// Parses the whole input as this rule.
            ///
            /// # Errors
            ///
            /// At the first syntax error or failed action.
            #unlinted
            #[#visibility] fn #parse<#declared>(#input: #input_type, #context)
                -> ::core::result::Result<#value_type, ::lrgen_runtime::ParseError<#error>>
            #bounds
            {
                let mut __values = #values;
                __parse(#state, #input, &mut __values)?;
                ::core::result::Result::Ok(&mut __values).map(#take)
            }

            /// Parses the whole input as this rule, going on after errors, and gives all of them.
            ///
            /// There is no value if an action failed, or a repair left one without what it needs.
            #unlinted
            #[inline]
            #[#visibility] fn #recovering<#declared>(#input: #input_type, #lent #context)
                -> (::core::option::Option<#value_type>, __rt::Vec<::lrgen_runtime::ParseError<#error>>)
            #bounds
            {
                let mut __values = #values;
                let __ending = #recover;
                (__ending.has_value.then_some(&mut __values).map(#take), __ending.errors #recount)
            }

            #push
        }
    }

    fn tree_functions(&mut self) -> TokenStream {
        let (unlinted, error, (declared, _)) = (unlinted(), self.error_type(), self.generics());
        let [parse, recovering, state] =
            self.macro_variables(["$parse_tree", "$parse_tree_recovering", "$state"]);
        let (input_type, source) = (self.input_type(), self.source(&quote!(input)));
        let (lent, text) = self.lent_input();
        let visibility = self.splices.lines("$vis".into());
        // No action is run, so only the tokens and the errors can need the grammar's generics.
        let semantics = &self.grammar.semantics;
        let is_generic = semantics.external.is_some()
            || semantics.error_type.as_ref().is_some_and(|error| {
                semantics.generics_in(&error.text).any(|name| name != "'input")
            });
        let generics = if is_generic { quote!(#declared) } else { quote!('input) };
        let bounds = self.bounds().filter(|_| is_generic);
        let (plain, recover) = match self.grammar.semantics.external {
            Some(_) => (
                quote!(parse_tokens_tree),
                quote!(recover_tokens_tree_in(__tables::TABLES, #state, #source, #text, &__KINDS)),
            ),
            None => (
                quote!(parse_tree),
                quote!(recover_tree(__tables::TABLES, #state, #source, &__KINDS)),
            ),
        };
        let (tree, error) = (
            quote!(::lrgen_runtime::Tree<SyntaxKind>),
            quote!(::lrgen_runtime::ParseError<#error>),
        );
        quote! {
            /// Parses the whole input as this rule, to a lossless tree. No action is run.
            ///
            /// # Errors
            ///
            /// At the first syntax error.
            #unlinted
            #[inline]
            #[#visibility] fn #parse<#generics>(input: #input_type) -> ::core::result::Result<#tree, #error> #bounds {
                __rt::#plain(__tables::TABLES, #state, #source, &__KINDS)
            }

            /// Parses any input to a lossless tree, with what is missing or unexpected marked.
            #unlinted
            #[inline]
            #[#visibility] fn #recovering<#generics>(input: #input_type, #lent) -> (#tree, __rt::Vec<#error>) #bounds {
                __rt::#recover
            }
        }
    }

    /// `input`, unless a `%param` has taken that name.
    fn input_name(&self) -> TokenStream {
        let is_taken =
            self.grammar.semantics.context.iter().any(|parameter| parameter.name.value == "input");
        if is_taken { quote!(__input) } else { quote!(input) }
    }

    /// The parameter for the text that an own lexer reads, if the grammar asks for it, and that text
    /// as the runtime takes it.
    pub(super) fn lent_input(&self) -> (TokenStream, TokenStream) {
        let settings = &self.grammar.settings;
        if !settings.lends_input {
            return (TokenStream::new(), quote!(::core::option::Option::None));
        }
        let is_taken = self.grammar.semantics.context.iter().any(|it| it.name.value == "text");
        let name = if is_taken { quote!(__text) } else { quote!(text) };
        let (text_type, bytes) = if settings.reads_bytes {
            (quote!(&[::core::primitive::u8]), quote!(#name))
        } else {
            (quote!(&::core::primitive::str), quote!(#name.as_bytes()))
        };
        (quote!(#name: #text_type,), quote!(::core::option::Option::Some(#bytes)))
    }
}

/// One line of a doc comment. rustc rejects some characters there, so those go in a string.
fn doc_line(line: &str) -> String {
    if printable(line) == line && !line.starts_with('/') {
        format!("\n    ///{line}")
    } else {
        format!("\n    #[doc = {line:?}]")
    }
}
