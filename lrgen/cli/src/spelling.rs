//! How sets, actions and input are spelled, the same in every command.

use lrgen::grammar::{Grammar, ProductionId, TerminalId, TerminalSet};
use lrgen_tables::collections::index::Id;
use lrgen_tables::lr0::StateId;
use lrgen_tables::precedence::Preference;
use lrgen_tables::table::{Action, Table};

/// The terminals that rules use, with `$` last, as a textbook orders its columns.
pub fn terminals(grammar: &Grammar) -> Vec<TerminalId> {
    let used =
        grammar.terminals.ids().skip(1).filter(|&terminal| grammar.terminals[terminal].is_used);
    used.chain([TerminalId::END]).collect()
}

/// The members of `set`, with `$` last.
pub fn names<'a>(grammar: &'a Grammar, set: &TerminalSet) -> Vec<&'a str> {
    let mut members = set.to_vec();
    members.sort_by_key(|&terminal| terminal == TerminalId::END);
    members.into_iter().map(|terminal| grammar.terminals[terminal].name.as_str()).collect()
}

/// `{ "a" "b" $ }`.
pub fn set(grammar: &Grammar, set: &TerminalSet) -> String {
    if set.is_empty() { "{ }".into() } else { format!("{{ {} }}", names(grammar, set).join(" ")) }
}

/// `s2`, `r3` or `acc`.
pub fn action(grammar: &Grammar, action: Action) -> String {
    match action {
        Action::Shift(state) => format!("s{}", state.index()),
        Action::Reduce(production) => format!("r{}", grammar.number(production)),
        Action::Accept => "acc".into(),
    }
}

/// One choice that precedence made.
pub struct Decision {
    pub token: TerminalId,
    pub production: ProductionId,
    /// `shift`, `reduce` or `error`.
    pub outcome: &'static str,
    pub reason: String,
}

pub fn decisions(grammar: &Grammar, table: &Table, state: StateId) -> Vec<Decision> {
    let mut decisions = Vec::new();
    for resolution in &table.resolutions[state] {
        for &(production, preference) in &resolution.preferences {
            let precedences = grammar.terminals[resolution.token]
                .precedence
                .zip(grammar.productions[production].precedence);
            let Some((of_token, of_production)) = precedences else { continue };
            let (of_token, of_production) =
                (&grammar.precedences[of_token], &grammar.precedences[of_production]);
            let (outcome, tighter, looser) = match preference {
                Preference::Shift => ("shift", of_token, of_production),
                Preference::Reduce => ("reduce", of_production, of_token),
                Preference::Error => ("error", of_token, of_production),
            };
            let reason = if tighter.level == looser.level {
                format!("{} is %{}", of_token.name, of_token.associativity.keyword())
            } else {
                format!("{} binds tighter than {}", tighter.name, looser.name)
            };
            decisions.push(Decision { token: resolution.token, production, outcome, reason });
        }
    }
    decisions
}

/// Some input on one line, cut short if it is long.
pub fn excerpt(text: &[u8]) -> String {
    const LONGEST: usize = 48;
    let text = String::from_utf8_lossy(&text[..text.len().min(4 * LONGEST + 4)]);
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => lrgen::source::printable(&text[..end]) + "…",
        None => lrgen::source::printable(&text),
    }
}
