//! Advice for an operator that is also the end of a longer one.
//!
//! `E "between" E "and" E` ends in `E "and" E`. After `a between b and c`, the parser cannot tell
//! whether `b and c` is an operand. Both alternatives are wanted, and precedence never chooses
//! between two reductions, so the operand in the middle has to be narrowed.

use lrgen_tables::counterexample::Counterexample;
use lrgen_tables::table::ConflictKind;

use crate::grammar::{Grammar, Symbol};
use crate::tables::cause::Cause;
use crate::tables::expanded::{defined_name, is_list};

pub const NOTE: &str = "the shorter alternative matches the end of the longer, and precedence cannot choose between two reductions";

/// The help for `cause`, if it is such an overlap.
pub fn advise(
    grammar: &Grammar,
    cause: &Cause,
    example: Option<&Counterexample>,
) -> Option<String> {
    if cause.kind != ConflictKind::ReduceReduce {
        return None;
    }
    let mut ids = [0, 1].map(|index| cause.cases[0].reductions[index]);
    ids.sort_by_key(|&id| grammar.productions[id].symbols.len());
    let [short, long] = ids.map(|id| &grammar.productions[id]);
    // Where the shorter begins within the longer.
    let start = long.symbols.len() - short.symbols.len();
    if start == 0 || is_list(grammar, short.target) || is_list(grammar, long.target) {
        return None;
    }
    let name = |symbol| grammar.name(symbol);
    let written = grammar.spell_written(ids[1]);
    let is_ambiguous = example.is_some_and(|example| example.is_ambiguous);
    match short.symbols[..] {
        [
            Symbol::Nonterminal(operand),
            operator @ Symbol::Terminal(_),
            ..,
            Symbol::Nonterminal(_),
        ] if is_ambiguous || operand == short.target => {
            let narrow = grammar.unused_name(&format!("Simple{}", defined_name(grammar, operand)));
            let mut symbols: Vec<_> = long.symbols.iter().copied().map(name).collect();
            symbols[start] = &narrow;
            Some(format!(
                "keep both, but let the operand before {operator} in `{written}` be a rule of its own: write `{}`, and give `{narrow}` only the forms of `{}` that bind tighter than {operator}",
                symbols.join(" "),
                name(Symbol::Nonterminal(operand)),
                operator = format!("`{}`", name(operator)),
            ))
        }
        // `E "-" E` ends in `"-" E`, which matters if one operand may directly follow another.
        [operator @ Symbol::Terminal(_), .., Symbol::Nonterminal(operand)]
            if is_ambiguous && operand == short.target =>
        {
            Some(format!(
                "keep both, but where `{operand}` directly follows `{}`, use a rule of its own in its place, with only the forms of `{operand}` that do not begin with `{}`",
                grammar.spell(&long.symbols[..start]),
                name(operator),
                operand = name(Symbol::Nonterminal(operand)),
            ))
        }
        _ => None,
    }
}
