//! The module `__tables`, whose `TABLES` hands the arrays to the runtime.

use lrgen_tables::collections::index::Id;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::arrays::Arrays;
use super::emitter::{Emitter, number, unlinted};
use super::lexer_tables;
use crate::grammar::{Grammar, Terminal};
use crate::pack::{self, Closers, NamedRule, Packed, PackedParser, Shortcut};

impl Emitter<'_> {
    pub(super) fn tables(&mut self, Packed { parser, lexer }: &Packed) -> TokenStream {
        let grammar = self.grammar;
        let mut arrays = Arrays::new(&mut self.splices);
        let doc = format!(
            "A row per state and a column per terminal. 0 is an error, 1 accepts,\n\
             2 + p reduces by production p, and {} + s shifts and goes to state s.",
            2 + grammar.productions.len()
        );
        let action = arrays.matrix("ACTION", &doc, &parser.action);
        let doc = "A row per nonterminal and a column per state.";
        let goto = arrays.matrix("GOTO", doc, &parser.goto);
        let shortcut = shortcut(&mut arrays, parser, &action, &goto);
        let doc = "The number of symbols in each production.";
        let lengths = arrays.cells("LENGTHS", doc, &parser.lengths);
        let doc = "The nonterminal of each production.";
        let targets = arrays.cells("TARGETS", doc, &parser.targets);
        let terminals = terminals(&mut arrays, grammar);
        let fallbacks = fallbacks(&mut arrays, grammar);
        let lexer = grammar.semantics.external.is_none().then(|| {
            let tables = lexer_tables::write(&mut arrays, lexer);
            quote!(lexer: #tables,)
        });
        let named_rules = named_rules(&mut arrays, grammar, &parser.named_rules);
        let closers = closers(&mut arrays, &parser.closers);
        let doc = "For each state, one more than the value stack of the symbol that leads to it.";
        let stacks = arrays.cells("STACK_OF_STATE", doc, &parser.stacks);
        let items = arrays.items;

        let max_depth =
            grammar.settings.max_depth.map(number).map(|limit| quote!(max_depth: #limit,));
        let max_errors =
            grammar.settings.max_errors.map(number).map(|limit| quote!(max_errors: #limit,));
        let no_repairs = grammar.settings.refuses_repairs.then(|| quote!(makes_repairs: false,));
        let separators = pack::separators(grammar).into_iter().map(|id| number(id as usize));
        let productions = number(grammar.productions.len());
        let error_terminal = match grammar.error_terminal.map(|id| number(id.index())) {
            Some(terminal) => quote!(Some(#terminal)),
            None => quote!(None),
        };
        let has_positions = grammar.productions.iter().any(|it| !it.positions.is_empty());
        let tracks_spans = has_positions || grammar.semantics.tracks_spans();
        let tracks_positions = has_positions.then(|| quote!(tracks_positions: true,));
        let unlinted = unlinted();
        quote! {
            #unlinted
            mod __tables {
                use super::__rt::*;

                pub(super) const TABLES: &Tables<'static> = &Tables {
                    action: #action,
                    goto: #goto,
                    productions: #productions,
                    lengths: #lengths,
                    targets: #targets,
                    terminals: &#terminals,
                    error_terminal: #error_terminal,
                    tracks_spans: #tracks_spans,
                    #tracks_positions
                    #fallbacks
                    #named_rules
                    #max_depth
                    #max_errors
                    #no_repairs
                    #closers
                    separators: &[#(#separators),*],
                    #lexer
                    ..Tables::EMPTY
                };
                pub(super) const SHORTCUT: &Tables<'static> = #shortcut;
                pub(super) const STACKS: Cells<'static> = #stacks;
                #items
            }
        }
    }
}

/// The tables of a parse without recovery. Where they do not differ from the full ones, they refer
/// to `full_action` and `full_goto`.
fn shortcut(
    arrays: &mut Arrays<'_>,
    parser: &PackedParser,
    full_action: &TokenStream,
    full_goto: &TokenStream,
) -> TokenStream {
    let (mut action, mut goto) = (full_action.clone(), full_goto.clone());
    let (mut name, mut matrix) = ("ACTION", &parser.action);
    if let Some(Shortcut { action: short_action, goto: short_goto }) = &parser.shortcut {
        let doc = "The same, without the reductions of one symbol that have nothing to do.";
        (name, matrix) = ("SHORT_ACTION", short_action);
        action = arrays.matrix(name, doc, matrix);
        goto = arrays.matrix("SHORT_GOTO", doc, short_goto);
    }
    if let Some((_, width)) = matrix.as_bytes() {
        let (name, width) = (format_ident!("{name}"), number(width));
        action = quote!(Matrix::ByteColumns(&byte_columns::<#width>(&#name)));
    }
    quote!(&Tables { action: #action, goto: #goto, ..*TABLES })
}

fn terminals(arrays: &mut Arrays<'_>, grammar: &Grammar) -> Ident {
    let element = |terminal: &Terminal| {
        let plain = match &terminal.literal {
            Some(text) => format!("Terminal::literal({:?}, {text:?})", terminal.display),
            None => format!("Terminal::named({:?})", terminal.display),
        };
        // The constructors take it that a literal has no value, and that any other token has one.
        let has_value = pack::has_value(grammar, terminal);
        if has_value == terminal.literal.is_none() {
            plain
        } else {
            format!("{plain}.with_value({has_value})")
        }
    };
    let doc = "The terminals, in the order of their columns.";
    arrays.list("TERMINALS", doc, "Terminal", grammar.terminals.iter().map(element).collect())
}

/// The field `named_rules`, if any rule has a display name.
fn named_rules(arrays: &mut Arrays<'_>, grammar: &Grammar, rules: &[NamedRule]) -> TokenStream {
    if rules.is_empty() {
        return TokenStream::new();
    }
    let element = |NamedRule { rule, first, states }: &NamedRule| {
        let name = grammar.nonterminals[*rule].display.as_deref().unwrap_or_default();
        format!("NamedRule {{ name: {name:?}, first: &{first:?}, states: &{states:?} }}")
    };
    let (doc, elements) = ("The rules that messages name.", rules.iter().map(element).collect());
    let name = arrays.list("NAMED_RULES", doc, "NamedRule<'static>", elements);
    quote!(named_rules: &#name,)
}

/// The fields `closers`, `closing_terminals` and `opening_terminals`, if the grammar has any.
fn closers(arrays: &mut Arrays<'_>, Closers { states, closing, opening }: &Closers) -> TokenStream {
    if states.is_empty() {
        return TokenStream::new();
    }
    let doc = "Each state after a closer, and how many symbols below it the opener is.";
    let elements = states.iter().map(|closer| format!("{closer:?}")).collect();
    let name = arrays.list("CLOSERS", doc, "Closer", elements);
    let [closing, opening] =
        [closing, opening].map(|ids| ids.iter().map(|&id| number(id as usize)));
    quote!(closers: &#name, closing_terminals: &[#(#closing),*], opening_terminals: &[#(#opening),*],)
}

/// The field `fallbacks`, if any token has one.
fn fallbacks(arrays: &mut Arrays<'_>, grammar: &Grammar) -> TokenStream {
    let table = pack::fallbacks(grammar);
    if table.is_empty() {
        return TokenStream::new();
    }
    let doc = "For each terminal, what it is read as where it would be a syntax error.";
    let elements = table.iter().map(|pieces| format!("&{pieces:?}")).collect();
    let name = arrays.list("FALLBACKS", doc, "&[Piece]", elements);
    quote!(fallbacks: &#name,)
}
