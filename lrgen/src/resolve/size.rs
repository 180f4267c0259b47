//! Refuses a flat grammar whose alphabet or generated code would be too large.

use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, ProductionId, Symbol, TypeId, Value};
use crate::limits;
use crate::source::Span;

/// The parts that a function or a call counts as, without its arguments.
const FRAME: usize = 4;
/// How much of the names and types that the code repeats counts as a part.
const PART_BYTES: usize = 256;

pub fn check(grammar: &Grammar) -> Result<(), Diagnostic> {
    if let Some(terminal) = grammar.terminals.get(limits::TERMINALS) {
        let message = "the grammar has too many tokens";
        return Err(Diagnostic::limit(terminal.span, message, limits::TERMINALS, "tokens"));
    }
    check_code(grammar)
}

fn check_code(grammar: &Grammar) -> Result<(), Diagnostic> {
    let mut parts = 0;
    let mut add = |more: usize, span: Span| {
        parts += more;
        if parts <= limits::CODE_PARTS {
            return Ok(());
        }
        let (message, unit) = ("the generated code is too large", "functions, calls and values");
        Err(Diagnostic::limit(span, message, limits::CODE_PARTS, unit)
            .here("the limit was reached here")
            .note("each case of an option, a group or an inlined rule has code of its own"))
    };
    let semantics = &grammar.semantics;
    let typed =
        |id: Option<TypeId>| 1 + id.map_or(0, |id| semantics.types[id].text.len()) / PART_BYTES;
    let generics: usize = semantics.generics.iter().map(|it| it.declaration.len()).sum();
    let context: usize = semantics.context.iter().map(|it| 1 + it.stored.len() / PART_BYTES).sum();
    for entry in &grammar.entries {
        let rule = &grammar.nonterminals[entry.rule];
        add(FRAME * (typed(rule.value_type) + context + generics / PART_BYTES), rule.span)?;
    }
    for action in semantics.actions.iter() {
        let parameters: usize = action.parameters.iter().map(|it| typed(it.value_type)).sum();
        add(FRAME + typed(action.result) + parameters + action.spans.len() + context, action.span)?;
    }
    for id in grammar.alternatives().filter(|&id| !grammar.is_silent(id)) {
        add(reduction(grammar, id, context), grammar.productions[id].span)?;
    }
    Ok(())
}

/// The parts of the function that reduces by a production.
fn reduction(grammar: &Grammar, id: ProductionId, context: usize) -> usize {
    let production = &grammar.productions[id];
    let mut parts = FRAME + value(&production.value);
    let mut bytes = grammar.nonterminals[production.target].name.len();
    for &symbol in &production.symbols {
        parts += usize::from(grammar.stack_of(symbol).is_some());
        bytes += grammar.name(symbol).len();
        if let Symbol::Terminal(terminal) = symbol {
            bytes += grammar.terminals[terminal].literal.as_ref().map_or(0, String::len);
        }
    }
    for call in &production.calls {
        let arguments: usize = call.arguments.iter().map(|(argument, _)| value(argument)).sum();
        let action = &grammar.semantics.actions[call.action];
        parts += FRAME + arguments + action.spans.len() + context;
        // The action is searched for the name of each `%param`.
        let code = action.code.as_ref().map_or(0, |code| code.span.end() - code.span.start());
        bytes += code * grammar.semantics.context.len() / 8;
    }
    parts + bytes / PART_BYTES
}

fn value(whole: &Value) -> usize {
    1 + match whole {
        Value::Some(inner) | Value::NewList(inner) | Value::LongerList(inner) => value(inner),
        Value::Tuple(parts) => parts.iter().map(value).sum(),
        _ => 0,
    }
}
