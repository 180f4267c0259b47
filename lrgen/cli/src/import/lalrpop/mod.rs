//! Imports LALRPOP grammars.
//!
//! | Step | Modules |
//! |---|---|
//! | Read the file into a tree that keeps its comments | `scan`, `cursor`, `parse`, `ast`, `resolve` |
//! | Rewrite the tree | `duplicates`, `unused`, `precedence`, `lists` |
//! | Find out what `.lr` needs spelled out | `macros`, `names`, `types`, `demand`, `tokens` |
//! | Translate the Rust | `action`, `labels`, `fallible`, `rust` |
//! | Warn where LALRPOP's order of inlining shows | `order`, `inlining` |
//! | Write the `.lr` file, and the module that stands in for LALRPOP's | `print`, `interface`, `adapter` |
//!
//! Last, lrgen's own stages check the result, and their messages are moved to the original.

mod action;
pub mod adapter;
mod ast;
mod cursor;
mod demand;
mod duplicates;
mod fallible;
mod inlining;
mod interface;
mod labels;
mod lists;
mod macros;
mod names;
mod nonempty;
mod order;
mod parse;
mod precedence;
mod print;
mod resolve;
mod rust;
mod scan;
mod tokens;
mod types;
mod unused;

use lrgen::Algorithm;
use lrgen::diagnostic::Diagnostics;
use lrgen::pipeline::Run;
use lrgen::source::FileId;

use adapter::Interface;
use ast::Grammar;
use demand::Demand;
use macros::Macros;
use names::{Names, Taken};
use print::{Analysis, Writer};
use tokens::Tokens;
use types::Types;

#[derive(Default)]
pub struct Options<'a> {
    /// The name of the `.lr` file, without its extension, if an adapter is written for it.
    pub adapted_module: Option<&'a str>,
    pub algorithm: Option<Algorithm>,
}

pub struct Imported {
    written: Writer,
    pub interface: Interface,
}

impl Imported {
    /// That of the `.lr` file.
    pub fn text(&self) -> &str {
        self.written.text()
    }
}

/// Imports `file` and checks the result. There is one if the grammar could be carried over, even if
/// lrgen then finds errors in it.
pub fn import(run: &mut Run, file: FileId, options: &Options<'_>) -> Option<Imported> {
    let mut grammar = read(run, file)?;
    let plain = translate(&grammar, options, &mut run.diagnostics)?;
    let with_lists = shorten_lists(&mut grammar)
        .then(|| translate(&grammar, options, &mut Diagnostics::default()))
        .flatten();
    let checked = |imported: Imported| (check(imported.text(), run, options.algorithm), imported);
    let with_lists = with_lists.map(checked).filter(|(found, _)| !found.has_errors());
    let (found, imported) = with_lists.unwrap_or_else(|| checked(plain));
    for diagnostic in found.sorted() {
        let mut moved = diagnostic.clone();
        moved.labels.retain_mut(|label| {
            imported.written.origin(label.span.start()).map(|origin| label.span = origin).is_some()
        });
        run.diagnostics.push_once(moved);
    }
    Some(imported)
}

/// The text of a `.lr` file with the productions that LALRPOP would have, unchecked.
pub fn as_lr(run: &mut Run, file: FileId) -> Option<String> {
    let imported = translate(&read(run, file)?, &Options::default(), &mut run.diagnostics)?;
    Some(imported.text().into())
}

fn read(run: &mut Run, file: FileId) -> Option<Grammar> {
    let (text, diagnostics) = (&run.sources.file(file).text, &mut run.diagnostics);
    let mut grammar = parse::parse(file, text).map_err(|error| diagnostics.push(error)).ok()?;
    resolve::resolve(&mut grammar, diagnostics);
    if diagnostics.has_errors() {
        return None;
    }
    duplicates::remove(&mut grammar, diagnostics);
    unused::remove(&mut grammar, text, diagnostics);
    precedence::expand(&mut grammar, diagnostics);
    order::warn(&grammar, diagnostics);
    (!diagnostics.has_errors()).then_some(grammar)
}

/// Tells whether any rule has changed.
fn shorten_lists(grammar: &mut Grammar) -> bool {
    let names = Names::new(grammar, &mut Taken::by(grammar));
    let types = Types::infer(grammar, &names, &mut Diagnostics::default());
    let mut rewritten = lists::rewritten(grammar, &types);
    let has_any = !rewritten.is_empty();
    for (index, rule) in grammar.rules_mut().enumerate() {
        if let Some(shorter) = rewritten.remove(&index) {
            *rule = shorter;
        }
    }
    has_any
}

fn translate(
    grammar: &Grammar,
    options: &Options<'_>,
    diagnostics: &mut Diagnostics,
) -> Option<Imported> {
    let mut taken = Taken::by(grammar);
    let (macros, names) = (&Macros::new(grammar), &Names::new(grammar, &mut taken));
    let analysis = Analysis {
        grammar,
        definitions: grammar.definitions(),
        macros,
        names,
        tokens: Tokens::new(grammar, macros, &mut taken, diagnostics),
        types: Types::infer(grammar, names, diagnostics),
        demand: Demand::new(grammar, macros),
    };
    let interface = interface::describe(&analysis, options.adapted_module.unwrap_or_default());
    let has_adapter = options.adapted_module.is_some();
    let written = print::print(&analysis, &interface, has_adapter, taken, diagnostics);
    (!diagnostics.has_errors()).then_some(Imported { written, interface })
}

/// What a build script would say of `text`.
fn check(text: &str, Run { features, .. }: &Run, algorithm: Option<Algorithm>) -> Diagnostics {
    let mut run = Run { features: features.clone(), ..Run::default() };
    let file = run.add_file(String::new(), String::new(), text.as_bytes());
    if let Some(tree) = file.and_then(|file| run.parse(file))
        && let Some(analysed) = run.analyse(&tree)
        && let Some(table) = run.table(&analysed, algorithm)
    {
        run.check_table(&analysed, &table, algorithm);
    }
    run.diagnostics
}
