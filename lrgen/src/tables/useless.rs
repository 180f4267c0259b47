//! Reports the rules that derive no sentence, derive themselves, or are never reached.

use lrgen_tables::sets::{Sets, useless};

use crate::diagnostic::{Diagnostic, Diagnostics, listed};
use crate::grammar::{BareGrammar, Grammar, NonterminalId, TerminalId};
use crate::limits;

/// How many productions are searched for one that takes part in a cycle.
const SEARCHED_PRODUCTIONS: usize = 1_000;

/// Reports the useless rules. Only an unreachable one is a mere warning.
pub fn check_rules(
    grammar: &Grammar,
    bare: &BareGrammar,
    sets: &Sets,
    diagnostics: &mut Diagnostics,
) {
    for cycle in useless::unproductive_cycles(bare, sets) {
        diagnostics.push(derives_no_sentence(grammar, &cycle));
    }
    for cycle in useless::derivation_cycles(bare, sets) {
        diagnostics.push(derives_itself(grammar, bare, sets, &cycle));
    }
    if let Some(rule) = useless::slow_to_derive_empty(bare, sets, limits::EMPTY_REDUCTIONS) {
        let message = "this rule takes too many reductions to match nothing";
        let span = grammar.nonterminals[rule].span;
        diagnostics.push(Diagnostic::limit(span, message, limits::EMPTY_REDUCTIONS, "reductions"));
    }
    for rule in useless::unreachable(bare) {
        let rule = &grammar.nonterminals[rule];
        // A list or an instance is unreachable only with the rule that uses it, and a file of
        // shared rules is included for some of them.
        if rule.rule.as_ref() == Some(&rule.name)
            && !grammar.disabled.may_use(&rule.name)
            && rule.span.file == grammar.terminals[TerminalId::END].span.file
        {
            let message = format!("the rule `{}` is unreachable", rule.name);
            let help = "use it in a rule that a `pub` rule reaches, make it `pub`, or remove it";
            diagnostics.push(Diagnostic::warning(rule.span, message).help(help));
        }
    }
}

fn derives_no_sentence(grammar: &Grammar, cycle: &[NonterminalId]) -> Diagnostic {
    at_rule(grammar, cycle[0], "derives no sentence")
        .here("no input can ever complete this")
        .note(format!("the recursion through {} has no way to end", names(grammar, cycle)))
        .help("add an alternative that does not recurse")
}

fn derives_itself(
    grammar: &Grammar,
    bare: &BareGrammar,
    sets: &Sets,
    cycle: &[NonterminalId],
) -> Diagnostic {
    let mut error = at_rule(grammar, cycle[0], "derives itself");
    for &production in grammar.nonterminals[cycle[0]].productions.iter().take(SEARCHED_PRODUCTIONS)
    {
        let alone = useless::derived_alone(sets, &bare.productions[production]);
        if let Some(&next) = alone.iter().find(|next| cycle.binary_search(next).is_ok()) {
            let remark = format!("this can be just `{}`", grammar.nonterminals[next].name);
            error = error.label(grammar.productions[production].span, remark);
            break;
        }
    }
    let names = names(grammar, cycle);
    error
        .note(format!("the parser could go round {names} forever without reading a token"))
        .help("make the cycle read a token; a list of things that can be empty is a common cause")
}

/// An error at the definition of `rule`, and at its use if it is an instance.
fn at_rule(grammar: &Grammar, rule: NonterminalId, fault: &str) -> Diagnostic {
    let rule = &grammar.nonterminals[rule];
    let error = Diagnostic::error(rule.span, format!("the rule `{}` {fault}", rule.name));
    match rule.productions.first() {
        Some(&production) => grammar.with_uses(error, production),
        None => error,
    }
}

fn names(grammar: &Grammar, rules: &[NonterminalId]) -> String {
    let name = |&rule: &NonterminalId| format!("`{}`", grammar.nonterminals[rule].name);
    listed(&rules.iter().map(name).collect::<Vec<_>>())
}
