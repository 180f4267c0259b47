//! The tables of the generated lexer, and the scanners that they call.

use lrgen_tables::collections::index::Id;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::arrays::{Arrays, LINE_LENGTH};
use super::emitter::{Emitter, number, unlinted};
use crate::grammar::ModeChange;
use crate::pack::{Array, PackedKeywords, PackedLexer};

impl Emitter<'_> {
    /// These stand outside the tables' module, where the grammar's paths and imports hold.
    pub(super) fn scanners(&mut self, lexer: &PackedLexer) -> TokenStream {
        let variant = if self.grammar.settings.reads_bytes { quote!(Bytes) } else { quote!(Text) };
        let unlinted = unlinted();
        let mut items = TokenStream::new();
        for (rule, path) in lexer.scanners.iter().enumerate() {
            let Some(path) = path else { continue };
            let (name, function) = (scanner_name(rule), self.user_code(&path.value, path.span));
            items.extend(
                quote!(#unlinted const #name: __rt::Scanner = __rt::Scanner::#variant(#function);),
            );
        }
        items
    }
}

fn scanner_name(rule: usize) -> Ident {
    format_ident!("__SCANNER{rule}")
}

/// Adds the arrays of `lexer`, and gives its `LexerTables`.
pub fn write(arrays: &mut Arrays<'_>, lexer: &PackedLexer) -> TokenStream {
    let first =
        arrays.cells("LEXER_FIRST", "The step for the first byte of a token.", &lexer.first);
    let doc = "A row per lexer state and a column per class.";
    let next = arrays.matrix("LEXER_NEXT", doc, &lexer.next);
    let classes = Array::U8(lexer.classes.to_vec());
    let classes = arrays.numbers("CLASSES", "The class of each byte.", &classes, LINE_LENGTH);
    let doc = "Where each range of characters outside ASCII begins.";
    let wide_starts = Array::U32(lexer.wide_starts.clone());
    let wide_starts = arrays.numbers("WIDE_STARTS", doc, &wide_starts, LINE_LENGTH / 2);
    let wide_classes =
        arrays.cells("WIDE_CLASSES", "The class of each range.", &lexer.wide_classes);
    let runs = lexer.runs.iter().map(|run| {
        format!("Run::new(&{:?}, {}, {:?})", run.ranges, run.loops_outside_ascii, run.exit)
    });
    let runs =
        arrays.list("RUNS", "The bytes on which the first states loop.", "Run", runs.collect());
    let tables = lexer.keywords.iter().enumerate();
    let keywords: Vec<_> = tables.map(|(index, table)| keywords(arrays, index, table)).collect();
    let rules = (0..lexer.rules.len()).map(|index| rule(lexer, index));
    let modes = lexer.modes.iter().map(|mode| {
        let (start, is_silent) = (number(mode.start), mode.is_silent);
        quote!(Mode { start: #start, is_silent: #is_silent })
    });
    let (terminals, end_class, overshoots) =
        (number(lexer.terminals), number(lexer.end_class), lexer.overshoots);
    quote! {
        LexerTables {
            terminals: #terminals,
            first: #first,
            next: #next,
            modes: &[#(#modes),*],
            classes: &#classes,
            end_class: #end_class,
            wide_starts: &#wide_starts,
            wide_classes: #wide_classes,
            runs: &#runs,
            keywords: &[#(#keywords),*],
            rules: &[#(#rules),*],
            overshoots: #overshoots,
            ..LexerTables::EMPTY
        }
    }
}

/// The runtime's `Rule`: a match that is skipped, changes the mode or calls a scanner.
fn rule(lexer: &PackedLexer, index: usize) -> TokenStream {
    let rule = &lexer.rules[index];
    let terminal = rule.terminal.map(number).map(|terminal| quote!(terminal: Some(#terminal),));
    let change = match rule.change {
        ModeChange::Stay => TokenStream::new(),
        ModeChange::Push(mode) => {
            let mode = number(mode);
            quote!(change: ModeChange::Push(#mode),)
        }
        ModeChange::Pop => quote!(change: ModeChange::Pop,),
    };
    let name = scanner_name(index);
    let scanner = lexer.scanners[index].is_some().then(|| quote!(scanner: Some(super::#name),));
    quote!(Rule { #terminal #change #scanner ..Rule::EMPTY })
}

/// Adds the hash table of one pattern's keywords, and gives its `Keywords`.
fn keywords(arrays: &mut Arrays<'_>, index: usize, table: &PackedKeywords) -> TokenStream {
    let mut words = vec!["Keyword::NONE".to_string()];
    for (text, terminal) in &table.words {
        words.push(format!("Keyword::new({text:?}, {})", terminal.index()));
    }
    let doc = "Literals that a pattern also matches, with their terminals.";
    let words = arrays.list(&format!("KEYWORDS{index}"), doc, "Keyword<'static>", words);
    let slots = arrays.cells(&format!("KEYWORD_SLOTS{index}"), "Their hash table.", &table.slots);
    let (otherwise, bits) = (number(table.otherwise.index()), number(table.bits as usize));
    let (seed, probes) = (Literal::u64_unsuffixed(table.seed), table.probes);
    let ignores_case = table.ignores_case;
    quote! {
        Keywords {
            otherwise: #otherwise,
            words: &#words,
            slots: #slots,
            bits: #bits,
            seed: #seed,
            probes: #probes,
            ignores_case: #ignores_case,
            ..Keywords::EMPTY
        }
    }
}
