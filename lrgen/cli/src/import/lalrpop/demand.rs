//! Finds out whose values are used.
//!
//! In LALRPOP every symbol has a value: `Tok::Comma` for a comma, and a tuple for `(A ",")`. Most
//! are dropped. Only those that are used need a type, an action or a helper in the `.lr` file.

use std::collections::{HashMap, HashSet};

use super::ast::{Alternative, Binding, Grammar, Rule, Symbol, SymbolKind, Terminal, selected};
use super::macros::{Macros, Slot, slot};
use super::rust;
use super::types::UNIT;

#[derive(Default)]
pub struct Demand<'a> {
    rules: HashSet<&'a str>,
    terminals: HashSet<&'a Terminal>,
    slots: HashSet<Slot<'a>>,
    /// By spelling: equal groups must be written alike, or their lists would be two rules.
    groups: HashSet<String>,
    /// The symbols that are yet to be followed, each with the rule that it stands in.
    pending: Vec<(&'a Symbol, &'a Rule)>,
}

impl<'a> Demand<'a> {
    pub fn new(grammar: &'a Grammar, macros: &Macros<'a>) -> Demand<'a> {
        let mut demand = Demand::default();
        let mut definitions = HashMap::<&str, Vec<&Rule>>::new();
        for rule in grammar.rules() {
            definitions.entry(&rule.name.value).or_default().push(rule);
        }
        for rule in grammar.rules() {
            let has_action = rule.actions().next().is_some();
            if rule.visibility.is_some() || rule.value_type.is_some() || has_action {
                demand.add_rule(&definitions[rule.name.value.as_str()], macros);
            }
        }
        while let Some((symbol, rule)) = demand.pending.pop() {
            match &symbol.kind {
                SymbolKind::Terminal(terminal) => _ = demand.terminals.insert(terminal),
                SymbolKind::Rule(name, _) => demand.add_rule(&definitions[name.as_str()], macros),
                SymbolKind::Parameter(name) => demand.add_parameter(rule, name, macros),
                SymbolKind::Group(row) => {
                    demand.groups.insert(symbol.to_string());
                    demand
                        .pending
                        .extend(selected(row).into_iter().map(|index| (&row[index], rule)));
                }
                _ => demand.pending.extend(symbol.children().first().map(|item| (item, rule))),
            }
        }
        demand
    }

    fn add_rule(&mut self, definitions: &[&'a Rule], macros: &Macros<'a>) {
        if !self.rules.insert(&definitions[0].name.value) {
            return;
        }
        for &rule in definitions {
            if let Some(written) = &rule.value_type {
                self.pending.extend(written.holes.iter().map(|(_, symbol)| (symbol, rule)));
                for name in rust::bare_names(&written.text) {
                    self.add_parameter(rule, name.text, macros);
                }
            }
            let is_unit = rule.value_type.as_ref().is_some_and(|written| written.text == UNIT);
            for alternative in rule.alternatives.iter().filter(|it| it.action.is_some() || !is_unit)
            {
                let used = used_symbols(alternative).into_iter();
                self.pending.extend(used.map(|index| (&alternative.symbols[index], rule)));
            }
        }
    }

    fn add_parameter(&mut self, rule: &'a Rule, name: &str, macros: &Macros<'a>) {
        if let Some(slot) = slot(rule, name)
            && self.slots.insert(slot)
        {
            self.pending.extend(macros.arguments(slot));
        }
    }

    pub fn has_rule(&self, rule: &Rule) -> bool {
        self.rules.contains(rule.name.value.as_str())
    }

    pub fn has_terminal(&self, terminal: &Terminal) -> bool {
        self.terminals.contains(terminal)
    }

    pub fn has_group(&self, group: &Symbol) -> bool {
        self.groups.contains(&group.to_string())
    }
}

/// The positions of the symbols from which `alternative` makes its value.
pub fn used_symbols(alternative: &Alternative) -> Vec<usize> {
    let mut used = selected(&alternative.symbols);
    if let Some(action) = alternative.action.as_ref().filter(|action| !action.code.contains("<>")) {
        let variables = rust::variables(&action.code);
        used.retain(|&index| match &alternative.symbols[index].binding {
            Binding::Name { name, .. } => variables.contains(name.trim_start_matches("r#")),
            Binding::Tuple(_) => true,
            Binding::Chosen | Binding::None => false,
        });
    }
    used
}
