//! The const arrays, and the `TABLES` that hands them to the runtime.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::splice::Line;
use super::{Emitter, number, unlinted};
use crate::grammar::ModeChange;
use crate::index::Id;
use crate::pack::{
    Array, NamedRule, Packed, PackedKeywords, PackedLexer, PackedMatrix, PackedParser, Shortcut,
};

/// How many numbers stand on a line, where the array has no short rows of its own.
const LINE_LENGTH: usize = 32;
/// Longer arrays are not for reading, and are written without spaces.
const READABLE_LENGTH: usize = 8_192;

fn scanner_name(rule: usize) -> Ident {
    format_ident!("__SCANNER{rule}")
}

impl Emitter<'_> {
    /// These stand outside the tables' module, where the grammar's paths and imports hold.
    pub(super) fn scanners(&mut self, lexer: &PackedLexer) -> TokenStream {
        let variant = if self.grammar.settings.reads_bytes { quote!(Bytes) } else { quote!(Text) };
        let mut items = TokenStream::new();
        for (rule, path) in lexer
            .scanners
            .iter()
            .enumerate()
            .filter_map(|(rule, path)| Some((rule, path.as_ref()?)))
        {
            let (name, function, unlinted) =
                (scanner_name(rule), self.written(&path.value, path.span), unlinted());
            items.extend(
                quote!(#unlinted const #name: __rt::Scanner = __rt::Scanner::#variant(#function);),
            );
        }
        items
    }

    pub(super) fn tables(&mut self, packed: &Packed) -> TokenStream {
        let grammar = self.grammar;
        let productions = grammar.productions.len();
        let mut arrays = Arrays { emitter: self, items: TokenStream::new() };
        let legend = format!(
            "A row per state and a column per terminal. 0 is an error, 1 accepts,\n\
             2 + p reduces by production p, and {} + s shifts and goes to state s.",
            2 + productions
        );
        let action = arrays.matrix("ACTION", &legend, &packed.parser.action);
        let goto = arrays.matrix(
            "GOTO",
            "A row per nonterminal and a column per state.",
            &packed.parser.goto,
        );
        let shortcut = arrays.shortcut(&packed.parser, [&action, &goto]);
        let lengths = arrays.cells(
            "LENGTHS",
            "The number of symbols in each production.",
            &packed.parser.lengths,
            LINE_LENGTH,
        );
        let targets = arrays.cells(
            "TARGETS",
            "The nonterminal of each production.",
            &packed.parser.targets,
            LINE_LENGTH,
        );
        let terminals = arrays.terminals();
        let fallbacks = arrays.fallbacks();
        let lexer = grammar
            .semantics
            .external
            .is_none()
            .then(|| arrays.lexer(&packed.lexer))
            .map(|lexer| quote!(lexer: #lexer,));
        let named_rules = arrays.named_rules(&packed.parser.named_rules);
        let doc = "For each state, one more than the value stack of the symbol that leads to it.";
        let stacks = arrays.cells("STACK_OF_STATE", doc, &packed.parser.stacks, LINE_LENGTH);
        let items = arrays.items;
        let max_depth =
            grammar.settings.max_depth.map(number).map(|limit| quote!(max_depth: #limit,));
        let max_errors =
            grammar.settings.max_errors.map(number).map(|limit| quote!(max_errors: #limit,));

        let productions = number(productions);
        let error_terminal = option(grammar.error_terminal.map(Id::index));
        let tracks_spans = grammar.semantics.tracks_spans();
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
                    #fallbacks
                    #named_rules
                    #max_depth
                    #max_errors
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

/// Collects `const` items. Each method gives the expression that refers to what it added.
struct Arrays<'a, 'b> {
    emitter: &'a mut Emitter<'b>,
    items: TokenStream,
}

impl Arrays<'_, '_> {
    fn constant(
        &mut self,
        name: &str,
        doc: &str,
        element: &str,
        length: usize,
        rows: Vec<String>,
    ) -> Ident {
        let mut lines = vec![String::new()];
        lines.extend(doc.lines().map(|line| format!("/// {line}")));
        lines.push(format!("const {name}: [{element}; {length}] = ["));
        lines.extend(rows.into_iter().map(|row| format!("    {row}")));
        lines.push("];".into());
        let item =
            self.emitter.splices.block(lines.into_iter().map(Line::Indented).collect::<Vec<_>>());
        self.items.extend(quote!(use #item;));
        format_ident!("{name}")
    }

    fn numbers(&mut self, name: &str, doc: &str, array: &Array, per_line: usize) -> Ident {
        let ((length, bytes), cells) = (array.size(), array.borrow());
        let mut rows = Vec::new();
        for first in (0..length).step_by(per_line.max(1)) {
            let (mut row, mut index, end) = (String::new(), first, length.min(first + per_line));
            while index < end {
                push_number(&mut row, cells.get(index));
                index += 1;
                row.push_str(if length <= READABLE_LENGTH && index < end { ", " } else { "," });
            }
            rows.push(row);
        }
        self.constant(name, doc, &format!("u{}", 8 * bytes), length, rows)
    }

    fn cells(&mut self, name: &str, doc: &str, array: &Array, per_line: usize) -> TokenStream {
        let variant = format_ident!("U{}", 8 * array.size().1);
        let name = self.numbers(name, doc, array, per_line);
        quote!(Cells::#variant(&#name))
    }

    fn matrix(&mut self, name: &str, doc: &str, matrix: &PackedMatrix) -> TokenStream {
        match matrix {
            PackedMatrix::Dense { cells, width } => {
                let (cells, width) = (self.cells(name, doc, cells, *width), number(*width));
                quote!(Matrix::Dense { cells: #cells, width: #width })
            }
            PackedMatrix::Overlaid { cells, starts } => {
                let doc = format!("{doc}\nThe rows overlap where no parse reads them.");
                let cells = self.cells(name, &doc, cells, LINE_LENGTH);
                let starts = self.cells(
                    &format!("{name}_STARTS"),
                    "Where each row begins.",
                    starts,
                    LINE_LENGTH,
                );
                quote!(Matrix::Overlaid { cells: #cells, starts: #starts })
            }
            PackedMatrix::Blocks { cells, blocks, rows, usual, width } => {
                let doc = format!(
                    "{doc}\nStored as shared blocks, in which 0 is the row's usual value and n + 1 is n."
                );
                let cells = self.cells(name, &doc, cells, LINE_LENGTH);
                let blocks = self.cells(
                    &format!("{name}_BLOCKS"),
                    "The blocks of each distinct row.",
                    blocks,
                    *width,
                );
                let rows = self.cells(
                    &format!("{name}_ROWS"),
                    "The distinct row of each row.",
                    rows,
                    LINE_LENGTH,
                );
                let usual = self.cells(
                    &format!("{name}_USUAL"),
                    "The usual value of each row.",
                    usual,
                    LINE_LENGTH,
                );
                let width = number(*width);
                quote!(Matrix::Blocks { cells: #cells, blocks: #blocks, rows: #rows, usual: #usual, width: #width })
            }
        }
    }

    /// The tables of a plain parse. `full` is how the others are referred to.
    fn shortcut(&mut self, parser: &PackedParser, full: [&TokenStream; 2]) -> TokenStream {
        let (name, matrix, [mut action, goto]) = match &parser.shortcut {
            Some(Shortcut { action, goto }) => {
                let doc = "The same, without the reductions of one symbol that have nothing to do.";
                (
                    "SHORT_ACTION",
                    action,
                    [
                        self.matrix("SHORT_ACTION", doc, action),
                        self.matrix("SHORT_GOTO", doc, goto),
                    ],
                )
            }
            None => ("ACTION", &parser.action, full.map(TokenStream::clone)),
        };
        if let Some((_, width)) = matrix.as_bytes() {
            let (name, width) = (format_ident!("{name}"), number(width));
            action = quote!(Matrix::ByteColumns(&byte_columns::<#width>(&#name)));
        }
        quote!(&Tables { action: #action, goto: #goto, ..*TABLES })
    }

    fn terminals(&mut self) -> Ident {
        let grammar = self.emitter.grammar;
        let terminals = &grammar.terminals;
        let rows = terminals.iter().map(|terminal| {
            let plain = match &terminal.literal {
                Some(text) => format!("Terminal::literal({:?}, {text:?})", terminal.display),
                None => format!("Terminal::named({:?})", terminal.display),
            };
            let has_value = crate::pack::has_value(grammar, terminal);
            if has_value == terminal.literal.is_none() {
                plain + ","
            } else {
                format!("{plain}.with_value({has_value}),")
            }
        });
        self.constant(
            "TERMINALS",
            "The terminals, in the order of their columns.",
            "Terminal",
            terminals.len(),
            rows.collect::<Vec<_>>(),
        )
    }

    fn named_rules(&mut self, rules: &[NamedRule]) -> Option<TokenStream> {
        let row = |NamedRule { rule, first, states }: &NamedRule| {
            let name =
                self.emitter.grammar.nonterminals[*rule].display.as_deref().unwrap_or_default();
            format!("NamedRule {{ name: {name:?}, first: &{first:?}, states: &{states:?} }},")
        };
        let (doc, rows) =
            ("The rules that messages name.", rules.iter().map(row).collect::<Vec<_>>());
        (!rules.is_empty())
            .then(|| self.constant("NAMED_RULES", doc, "NamedRule<'static>", rules.len(), rows))
            .map(|name| quote!(named_rules: &#name,))
    }

    fn fallbacks(&mut self) -> Option<TokenStream> {
        let table = crate::pack::fallbacks(self.emitter.grammar);
        let rows: Vec<_> = table.iter().map(|pieces| format!("&{pieces:?},")).collect();
        let doc = "For each terminal, what it is read as where it would be a syntax error.";
        (!rows.is_empty())
            .then(|| self.constant("FALLBACKS", doc, "&[Piece]", rows.len(), rows))
            .map(|name| quote!(fallbacks: &#name,))
    }

    fn lexer(&mut self, lexer: &PackedLexer) -> TokenStream {
        let first = self.cells(
            "LEXER_FIRST",
            "The step for the first byte of a token.",
            &lexer.first,
            LINE_LENGTH,
        );
        let next =
            self.matrix("LEXER_NEXT", "A row per lexer state and a column per class.", &lexer.next);
        let classes = self.numbers(
            "CLASSES",
            "The class of each byte.",
            &Array::U8(lexer.classes.to_vec()),
            LINE_LENGTH,
        );
        let doc = "Where each range of characters outside ASCII begins.";
        let wide_starts = self.numbers(
            "WIDE_STARTS",
            doc,
            &Array::U32(lexer.wide_starts.clone()),
            LINE_LENGTH / 2,
        );
        let wide_classes = self.cells(
            "WIDE_CLASSES",
            "The class of each range.",
            &lexer.wide_classes,
            LINE_LENGTH,
        );
        let runs = lexer.runs.iter().map(|run| {
            format!("Run::new(&{:?}, {}, {:?}),", run.ranges, run.loops_outside_ascii, run.exit)
        });
        let runs = self.constant(
            "RUNS",
            "The bytes on which the first states loop.",
            "Run",
            lexer.runs.len(),
            runs.collect::<Vec<_>>(),
        );
        let keywords: Vec<_> = lexer
            .keywords
            .iter()
            .enumerate()
            .map(|(index, table)| self.keywords(index, table))
            .collect();
        let rules =
            lexer.rules.iter().zip(&lexer.scanners).enumerate().map(|(index, (rule, scanner))| {
                let terminal =
                    rule.terminal.map(number).map(|terminal| quote!(terminal: Some(#terminal),));
                let change = match rule.change {
                    ModeChange::Stay => None,
                    ModeChange::Push(mode) => {
                        Some(number(mode)).map(|mode| quote!(change: ModeChange::Push(#mode),))
                    }
                    ModeChange::Pop => Some(quote!(change: ModeChange::Pop,)),
                };
                let scanner = scanner
                    .as_ref()
                    .map(|_| scanner_name(index))
                    .map(|name| quote!(scanner: Some(super::#name),));
                quote!(Rule { #terminal #change #scanner ..Rule::EMPTY })
            });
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

    fn keywords(&mut self, index: usize, table: &PackedKeywords) -> TokenStream {
        let mut rows = vec!["Keyword::NONE,".to_string()];
        rows.extend(
            table
                .words
                .iter()
                .map(|(text, terminal)| format!("Keyword::new({text:?}, {}),", terminal.index())),
        );
        let doc = "Literals that a pattern also matches, with their terminals.";
        let words =
            self.constant(&format!("KEYWORDS{index}"), doc, "Keyword<'static>", rows.len(), rows);
        let slots = self.cells(
            &format!("KEYWORD_SLOTS{index}"),
            "Their hash table.",
            &table.slots,
            LINE_LENGTH,
        );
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
}

fn option(value: Option<usize>) -> TokenStream {
    match value.map(number) {
        Some(value) => quote!(Some(#value)),
        None => quote!(None),
    }
}

/// Several times faster than `write!` when unoptimised.
fn push_number(text: &mut String, value: usize) {
    if value >= 10 {
        push_number(text, value / 10);
    }
    text.push((b'0' + (value % 10) as u8) as char);
}
