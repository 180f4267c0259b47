//! The precedence lines for a rule whose operators have none.

use indexmap::{IndexMap, IndexSet};

use super::cause::Cause;
use super::expanded::{defined_name, is_list, write_prec};
use crate::automaton::Items;
use crate::grammar::{Associativity, Grammar, Symbol, TerminalId};
use crate::source::Span;

/// How familiar operators usually bind, loosest first. The first line takes the tokens that begin a
/// last operand, such as `else` or `in`, and the second all unfamiliar operators. The last but
/// one takes the tokens that begin an operand directly after another, as in `f x`.
const CUSTOM: [(&str, &str); 17] = [
    ("right", ""),
    ("left", ""),
    ("right", "= := += -= *= /= %="),
    ("right", "? : -> =>"),
    ("left", "|| or"),
    ("left", "&& and"),
    ("left", "== != <> ~= < <= > >= in is"),
    ("left", "|"),
    ("left", "&"),
    ("left", "<< >>"),
    ("left", "+ -"),
    ("left", "* / % // div mod"),
    ("left", "as"),
    ("right", "! ~ not"),
    ("right", "^ **"),
    ("left", ""),
    ("left", ". ( [ ++ --"),
];
const PREFIX_LINE: usize = 13;
const JUXTAPOSITION_LINE: usize = 15;
const POSTFIX_LINE: usize = 16;

/// The help for `cause`. `advised` has the names that earlier help has put on precedence lines,
/// and `marked` the alternatives that it has given a `%prec`.
pub fn advise(
    grammar: &Grammar,
    items: &Items,
    cause: &Cause,
    advised: &mut IndexSet<String>,
    marked: &mut IndexMap<Span, String>,
) -> String {
    let shifted = cause.tokens();
    let is_shifted = |token| shifted.binary_search(&token).is_ok();
    let mut last_tokens = Vec::new();
    let mut ranks = Vec::new();
    let mut edits = Vec::new();
    for id in cause.reductions() {
        let production = &grammar.productions[id];
        let (marker, line) = match (
            production.precedence,
            grammar.last_terminal(id),
            &production.symbols[..],
        ) {
            (Some(precedence), ..) => {
                let precedence = &grammar.precedences[precedence];
                if precedence.associativity == Associativity::Unspecified {
                    edits.push(format!(
                        "change `%precedence` to `%left` or `%right` for `{}`",
                        precedence.name
                    ));
                }
                continue;
            }
            // A prefix operator that is also a binary one, like `-`, needs a level of its own.
            (None, Some(last), [_, _]) if is_shifted(last) => ("PREFIX", PREFIX_LINE),
            (None, Some(last), _) => {
                last_tokens.push((last, production.span));
                continue;
            }
            (None, None, &[left, middle @ Symbol::Nonterminal(operator), right])
                if left == right && left != middle && !is_list(grammar, operator) =>
            {
                return format!(
                    "make `{}` `%inline`, so that each operator has an alternative of its own, and then give them precedence: an alternative takes it from its own last token",
                    defined_name(grammar, operator)
                );
            }
            (None, None, [left, right]) if left == right => ("JUXTAPOSITION", JUXTAPOSITION_LINE),
            (None, None, _) => ("OPERATOR", PREFIX_LINE),
        };
        marked.entry(production.span).or_insert_with(|| {
            let marker = grammar.unused_name(marker);
            edits.push(write_prec(grammar, &marker, &[id]));
            ranks.push((marker.clone(), line));
            marker
        });
    }
    // A `%prec` overrides the last token in every case of its alternative.
    last_tokens.retain(|(_, span)| !marked.contains_key(span));
    let mut tokens = shifted.clone();
    tokens.extend(last_tokens.into_iter().map(|(token, _)| token));
    tokens.sort_unstable();
    tokens.dedup();
    let mut begins_operand = grammar.no_terminals();
    for case in cause.cases.iter().filter(|case| items.dot(case.items[1]) == 0) {
        begins_operand.insert(case.token);
    }
    let is_postfix = |token| {
        let mut shifts =
            cause.cases.iter().filter(|case| case.token == token).map(|case| case.items[1]);
        is_shifted(token)
            && shifts.all(|item| grammar.productions[items.production[item]].symbols.len() == 2)
    };
    for token in tokens.into_iter().filter(|&token| grammar.terminals[token].precedence.is_none()) {
        let line = if begins_operand.contains(token) {
            JUXTAPOSITION_LINE
        } else if is_postfix(token) {
            POSTFIX_LINE
        } else {
            customary_line(grammar, token, is_shifted(token))
        };
        ranks.push((grammar.terminals[token].name.clone(), line));
    }

    let mut lines = String::new();
    for (line, (directive, _)) in CUSTOM.iter().enumerate() {
        let mut names = String::new();
        for (name, _) in ranks.iter().filter(|rank| rank.1 == line) {
            if advised.insert(name.clone()) {
                names += &format!(" {name}");
            }
        }
        if !names.is_empty() {
            lines += &format!("\n    %{directive}{names};{}", place(grammar, line));
        }
    }
    edits.dedup();
    if !lines.is_empty() {
        edits.push(format!(
            "add precedence lines, of which later ones bind tighter; for example:{lines}"
        ));
    } else if edits.is_empty() {
        edits.push("use the precedence lines of the earlier errors".into());
    }
    format!("say how the operators group: {}", edits.join(", and "))
}

/// A comment on where a customary line goes among those that the grammar has.
fn place(grammar: &Grammar, line: usize) -> String {
    let ranked = grammar.terminals.entries().filter_map(|(token, terminal)| {
        let level = grammar.precedences[terminal.precedence?].level;
        Some((customary_line(grammar, token, true), level, &terminal.name))
    });
    // Unfamiliar operators say nothing about where the others belong.
    match ranked.filter(|rank| rank.0 >= line.max(2)).min() {
        Some((found, _, name)) if found == line => format!(" // or rather on the line of {name}"),
        Some((_, _, name)) => format!(" // above the line of {name}"),
        None if grammar.precedences.is_empty() => String::new(),
        None => " // below the other lines".into(),
    }
}

fn customary_line(grammar: &Grammar, token: TerminalId, is_operator: bool) -> usize {
    let text = grammar.terminals[token].literal.as_deref().unwrap_or(" ");
    match CUSTOM.iter().position(|(_, operators)| operators.split(' ').any(|known| known == text)) {
        Some(_) if !is_operator && matches!(text, "-" | "+" | "*" | "&") => PREFIX_LINE,
        Some(_) if !is_operator && matches!(text, "in" | "is" | "as") => 0,
        Some(line) => line,
        None => usize::from(is_operator),
    }
}
