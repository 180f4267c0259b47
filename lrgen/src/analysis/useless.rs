//! Finds rules that derive no sentence, derive themselves, or are never reached.

use super::Sets;
use crate::diagnostic::{Diagnostic, Diagnostics, listed};
use crate::digraph::Digraph;
use crate::grammar::{Grammar, NonterminalId, Production, Symbol, TerminalId};
use crate::index::{Id, IdVec};
use crate::limits;

/// Reports the three kinds of useless rule. Only the last is a mere warning.
pub fn check(grammar: &Grammar, sets: &Sets, diagnostics: &mut Diagnostics) {
    check_productive(grammar, sets, diagnostics);
    check_cycles(grammar, sets, diagnostics);
    check_empty_rules(grammar, sets, diagnostics);
    let uses = graph(grammar, &|production| nonterminals(&production.symbols));
    let reached = uses.reachable((0..grammar.entries.len()).collect::<Vec<_>>());
    for rule in grammar.rules().filter(|rule| !reached.contains(rule.index())) {
        let rule = &grammar.nonterminals[rule];
        // A list or an instance is unreachable only with the rule that uses it, and a file of
        // shared rules is included for some of them.
        if rule.rule.as_ref() != Some(&rule.name)
            || rule.span.file != grammar.terminals[TerminalId::END].span.file
        {
            continue;
        }
        let warning =
            Diagnostic::warning(rule.span, format!("the rule `{}` is unreachable", rule.name));
        diagnostics.push(
            warning.help("use it in a rule that a `pub` rule reaches, make it `pub`, or remove it"),
        );
    }
}

/// A rule without sentences needs another such rule, so the cause is always a cycle of them.
fn check_productive(grammar: &Grammar, sets: &Sets, diagnostics: &mut Diagnostics) {
    let needs = graph(grammar, &|production| {
        let mut needed = nonterminals(&production.symbols);
        needed.retain(|&rule| {
            sets.shortest.length(rule).is_none()
                && sets.shortest.length(production.target).is_none()
        });
        needed
    });
    for cycle in needs.cycles() {
        let (first, names) = members(grammar, cycle);
        let rule = &grammar.nonterminals[first];
        diagnostics.push(
            at_rule(grammar, first, format!("the rule `{}` derives no sentence", rule.name))
                .here("no input can ever complete this")
                .note(format!("the recursion through {names} has no way to end"))
                .help("add an alternative that does not recurse"),
        );
    }
}

fn check_cycles(grammar: &Grammar, sets: &Sets, diagnostics: &mut Diagnostics) {
    let alone = |production: &Production| {
        let mut solid = production.symbols.clone();
        solid.retain(|&symbol| !sets.is_nullable(symbol));
        match solid.len() {
            0 => nonterminals(&production.symbols),
            1 => nonterminals(&solid),
            _ => Vec::new(),
        }
    };
    for mut cycle in graph(grammar, &alone).cycles() {
        cycle.sort_unstable();
        let (first, names) = members(grammar, cycle.clone());
        let rule = &grammar.nonterminals[first];
        let mut error = at_rule(grammar, first, format!("the rule `{}` derives itself", rule.name));
        let productions = rule.productions.iter().map(|&id| &grammar.productions[id]);
        for production in productions.take(1_000) {
            if let Some(inner) = alone(production)
                .into_iter()
                .find(|inner| cycle.binary_search(&inner.index()).is_ok())
            {
                error = error.label(
                    production.span,
                    format!("this can be just `{}`", grammar.nonterminals[inner].name),
                );
                break;
            }
        }
        diagnostics.push(
            error
                .note(format!("the parser could go round {names} forever without reading a token"))
                .help("make the cycle read a token; a list of things that can be empty is a common cause"),
        );
    }
}

/// Rules that each hold the next one twice would keep the parser reducing for ages on no input.
fn check_empty_rules(grammar: &Grammar, sets: &Sets, diagnostics: &mut Diagnostics) {
    let mut reductions: IdVec<NonterminalId, usize> = IdVec::filled(0, grammar.nonterminals.len());
    let parts = |rule| {
        sets.shortest
            .production(rule)
            .map_or(Vec::new(), |id| nonterminals(&grammar.productions[id].symbols))
    };
    for &rule in sets.shortest.order().iter().take_while(|&&rule| sets.nullable.contains(rule)) {
        reductions[rule] =
            1 + parts(rule).into_iter().map(|inner| reductions[inner]).sum::<usize>();
        if reductions[rule] > limits::EMPTY_REDUCTIONS {
            let message = "this rule takes too many reductions to match nothing";
            return diagnostics.push(Diagnostic::limit(
                grammar.nonterminals[rule].span,
                message,
                limits::EMPTY_REDUCTIONS,
                "reductions",
            ));
        }
    }
}

/// An error at the definition of `rule`, and at its use if it is an instance.
fn at_rule(grammar: &Grammar, rule: NonterminalId, message: String) -> Diagnostic {
    let rule = &grammar.nonterminals[rule];
    rule.productions
        .iter()
        .take(1)
        .fold(Diagnostic::error(rule.span, message), |error, &production| {
            grammar.with_uses(error, production)
        })
}

fn graph(grammar: &Grammar, edges: &dyn Fn(&Production) -> Vec<NonterminalId>) -> Digraph {
    let mut graph = Digraph::new(grammar.nonterminals.len());
    for production in grammar.productions.iter() {
        edges(production).into_iter().for_each(|inner| graph.add(production.target, inner));
    }
    graph
}

fn nonterminals(symbols: &[Symbol]) -> Vec<NonterminalId> {
    let nonterminal = |symbol: &Symbol| match *symbol {
        Symbol::Nonterminal(nonterminal) => Some(nonterminal),
        Symbol::Terminal(_) => None,
    };
    symbols.iter().filter_map(nonterminal).collect::<Vec<_>>()
}

/// The earliest rule of a cycle, and the names of all.
fn members(grammar: &Grammar, mut cycle: Vec<usize>) -> (NonterminalId, String) {
    cycle.sort_unstable();
    let name = |&rule: &usize| format!("`{}`", grammar.nonterminals[NonterminalId::new(rule)].name);
    (NonterminalId::new(cycle[0]), listed(&cycle.iter().map(name).collect::<Vec<_>>()))
}
