//! Rewrites a grammar: with actions, or as the peers spell it, so that all get the very same one.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use lrgen::diagnostic::Style;
use lrgen::grammar::{Associativity, Grammar, ProductionId, Symbol};
use lrgen::pipeline::{Analysed, Run};
use lrgen_tables::collections::index::Id;

/// Reads the text of a `.lr` file.
///
/// # Errors
///
/// With the diagnostics, if it has no table.
pub fn analyse(text: &str) -> Result<Analysed> {
    let mut run = Run::default();
    let analysed = run
        .add_file("grammar.lr".into(), "grammar.lr".into(), text.as_bytes())
        .and_then(|file| run.parse(file))
        .and_then(|tree| run.analyse(&tree));
    analysed.with_context(|| run.diagnostics.render(&run.sources, Style::Plain).join("\n\n"))
}

/// Reads a `.lr` file.
///
/// # Errors
///
/// As [`analyse`], or if it cannot be read.
pub fn read(path: &Path) -> Result<Grammar> {
    Ok(analyse(&fs::read_to_string(path)?)?.grammar)
}

/// `text` with each addition at its offset.
pub fn with_additions(text: &str, mut additions: Vec<(usize, String)>) -> String {
    additions.sort();
    let (mut changed, mut copied) = (String::new(), 0);
    for (offset, addition) in additions {
        changed.extend([&text[copied..offset], &addition]);
        copied = offset;
    }
    changed + &text[copied..]
}

/// The grammar as yacc, in which terminal `n` is `Tn`.
pub fn yacc(grammar: &Grammar) -> String {
    let mut text = format!("%start {}\n", name(Symbol::Nonterminal(grammar.entries[0].rule)));
    let marker = |precedence| {
        let token =
            grammar.terminals.entries().find(|(_, token)| token.precedence == Some(precedence));
        token.map_or(format!("P{}", precedence.index()), |(id, _)| name(Symbol::Terminal(id)))
    };
    let mut precedences: Vec<_> = grammar.precedences.entries().collect();
    precedences.sort_by_key(|(_, precedence)| precedence.level);
    for line in precedences.chunk_by(|(_, left), (_, right)| left.level == right.level) {
        // lrpar has no `%precedence`, and where that is enough the associativity decides nothing.
        let directive = match line[0].1.associativity {
            Associativity::Left => "%left",
            Associativity::Right => "%right",
            _ => "%nonassoc",
        };
        let names: Vec<_> = line.iter().map(|&(id, _)| marker(id)).collect();
        text += &format!("{directive} {}\n", names.join(" "));
    }
    text += "%%\n";
    for rule in grammar.rules() {
        let alternative = |&id| match grammar.productions[id].precedence {
            Some(precedence) => format!("{} %prec {}", symbols(grammar, id), marker(precedence)),
            None => symbols(grammar, id),
        };
        let alternatives: Vec<_> =
            grammar.nonterminals[rule].productions.iter().map(alternative).collect();
        text += &format!("{}: {};\n", name(Symbol::Nonterminal(rule)), alternatives.join(" | "));
    }
    text
}

/// The grammar for LALRPOP with its own lexer. It must not rest on precedence, which is left out.
pub fn lalrpop(grammar: &Grammar) -> String {
    let mut text = String::from("grammar;\n");
    for rule in grammar.rules() {
        let visibility = if grammar.entries[0].rule == rule { "pub " } else { "" };
        text += &format!("{visibility}{}: () = {{\n", name(Symbol::Nonterminal(rule)));
        for &id in &grammar.nonterminals[rule].productions {
            text += &format!("    {} => (),\n", symbols(grammar, id));
        }
        text += "};\n";
    }
    text
}

fn symbols(grammar: &Grammar, production: ProductionId) -> String {
    let names = grammar.productions[production].symbols.iter().map(|&symbol| name(symbol));
    names.collect::<Vec<_>>().join(" ")
}

fn name(symbol: Symbol) -> String {
    match symbol {
        Symbol::Terminal(id) => format!("\"T{}\"", id.index()),
        Symbol::Nonterminal(id) => format!("N{}", id.index()),
    }
}
