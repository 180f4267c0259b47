//! The rightmost derivation: the parser's reductions, read backwards.

use std::io::{self, Write};

use lrgen::grammar::Symbol;
use lrgen_tables::collections::index::Id;

use super::parsed::Parsed;
use crate::output::{FAINT, Output};

/// The sentential forms of an accepted parse, from the start rule to the tokens.
pub fn forms(parsed: &Parsed<'_>) -> impl Iterator<Item = String> {
    let grammar = parsed.grammar;
    let mut form = vec![Symbol::Nonterminal(grammar.entries[parsed.parse.start.index()].rule)];
    let start = grammar.spell(&form);
    let steps = parsed.parse.reductions(grammar).into_iter().rev().map(move |production| {
        if let Some(rightmost) =
            form.iter().rposition(|symbol| matches!(symbol, Symbol::Nonterminal(_)))
        {
            form.splice(
                rightmost..=rightmost,
                grammar.productions[production].symbols.iter().copied(),
            );
        }
        if form.is_empty() { "%empty".into() } else { grammar.spell(&form) }
    });
    [start].into_iter().chain(steps)
}

pub fn print(parsed: &Parsed<'_>, out: &mut Output) -> io::Result<()> {
    let mut forms = forms(parsed);
    writeln!(out, "   {}", forms.next().unwrap_or_default())?;
    for (form, production) in forms.zip(parsed.parse.reductions(parsed.grammar).into_iter().rev()) {
        let number = out.paint(FAINT, format_args!("({})", parsed.grammar.number(production)));
        writeln!(out, "=> {form}   {number}")?;
    }
    Ok(())
}
