//! Leaves out the rules that derive no sentence, as Bison does. In a `.lr` file they are errors.

use lrgen::diagnostic::{Diagnostic, Diagnostics};

use super::grammar::{Grammar, Production, Role};

pub fn leave_out(grammar: &mut Grammar, diagnostics: &mut Diagnostics) {
    let mut is_kept = productive(grammar);
    for (symbol, _) in grammar.symbols.iter().zip(&is_kept).filter(|(_, is_kept)| !**is_kept) {
        let message = format!("the rule `{}` derives no sentence", symbol.written);
        let diagnostic = if symbol.is_start {
            Diagnostic::error(symbol.span, message)
        } else {
            Diagnostic::warning(symbol.span, message)
                .note("it is left out, with every alternative that uses it")
        };
        diagnostics.push(diagnostic.help("add an alternative that does not recurse"));
    }
    let is_whole = |production: &Production, is_kept: &[bool]| {
        is_kept[production.target] && production.parts.iter().all(|part| is_kept[part.symbol])
    };
    for production in &grammar.productions {
        if !is_whole(production, &is_kept) {
            for part in &production.parts {
                is_kept[part.symbol] &= grammar.symbols[part.symbol].role != Role::MidRule;
            }
        }
    }
    (grammar.productions, grammar.left_out) = std::mem::take(&mut grammar.productions)
        .into_iter()
        .partition(|production| is_whole(production, &is_kept));
}

/// For each symbol, whether it derives a sentence.
fn productive(grammar: &Grammar) -> Vec<bool> {
    let mut is_productive: Vec<_> =
        grammar.symbols.iter().map(|symbol| !symbol.is_rule()).collect();
    let mut waiting = Vec::from_iter(grammar.productions.iter().map(|production| {
        production.parts.iter().filter(|part| !is_productive[part.symbol]).count()
    }));
    let mut ready: Vec<_> = (0..waiting.len()).filter(|&index| waiting[index] == 0).collect();
    let uses = grammar.uses();
    while let Some(index) = ready.pop() {
        let target = grammar.productions[index].target;
        if !std::mem::replace(&mut is_productive[target], true) {
            for &(user, _) in &uses[target] {
                waiting[user] -= 1;
                ready.extend((waiting[user] == 0).then_some(user));
            }
        }
    }
    is_productive
}
