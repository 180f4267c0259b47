//! A parse step by step, as a textbook tabulates it.

use std::io::{self, Write};

use anstyle::Style;
use lrgen::grammar::{Symbol, TerminalId};
use lrgen_tables::collections::index::Id;
use serde_json::{Value, json};

use super::parsed::Parsed;
use crate::interpreter::{Step, Token};
use crate::output::{FAULT, HEADING, Output, PLAIN, REDUCE, SHIFT, column_widths};
use crate::spelling;

/// How much of a stack or of the remaining input one row shows.
const SHOWN_ENTRIES: usize = 12;
const HEADINGS: [&str; 6] = ["Step", "States", "Symbols", "Input", "Action", "Handle"];

/// The parser's stack and remaining input just before a step.
struct Configuration<'a> {
    number: usize,
    states: &'a [usize],
    symbols: &'a [&'a str],
    remaining: &'a [Token],
    /// None for the last, which accepts or fails.
    step: Option<Step>,
}

fn replay(parsed: &Parsed<'_>, visit: &mut dyn FnMut(&Configuration<'_>)) {
    let Parsed { grammar, parse, .. } = parsed;
    let (mut states, mut symbols, mut remaining) =
        (vec![parse.start.index()], Vec::new(), &parse.tokens[..]);
    for (index, step) in parse.steps.iter().copied().map(Some).chain([None]).enumerate() {
        visit(&Configuration {
            number: index + 1,
            states: &states,
            symbols: &symbols,
            remaining,
            step,
        });
        match step {
            Some(Step::Shift(state)) => {
                symbols.push(parsed.token_name(&remaining[0]));
                states.push(state.index());
                remaining = &remaining[1..];
            }
            Some(Step::Reduce(production, state)) => {
                let production = &grammar.productions[production];
                symbols.truncate(symbols.len() - production.symbols.len());
                states.truncate(symbols.len() + 1);
                symbols.push(grammar.name(Symbol::Nonterminal(production.target)));
                states.push(state.index());
            }
            Some(Step::Skip) => remaining = &remaining[1..],
            Some(Step::Pop) => {
                symbols.pop();
                states.pop();
            }
            None => {}
        }
    }
}

/// Prints the trace without its first `skipped` steps.
pub fn print(parsed: &Parsed<'_>, skipped: usize, out: &mut Output) -> io::Result<()> {
    let (mut rows, mut styles) = (Vec::new(), Vec::new());
    replay(parsed, &mut |configuration| {
        if configuration.number > skipped {
            let (style, action, handle) = describe(parsed, configuration);
            rows.push([
                configuration.number.to_string(),
                stack_top(configuration.states),
                stack_top(configuration.symbols),
                remaining_input(parsed, configuration.remaining),
                action,
                handle,
            ]);
            styles.push(style);
        }
    });
    if skipped > 0 {
        writeln!(out, "The last steps; `--show trace` has the {skipped} before them too.")?;
    }
    let widths = column_widths(HEADINGS, &rows);
    out.row(&HEADINGS.map(|heading| (HEADING, heading)), &widths)?;
    for (row, style) in rows.iter().zip(styles) {
        let mut cells = row.each_ref().map(|cell| (PLAIN, cell.as_str()));
        cells[4].0 = style;
        out.row(&cells, &widths)?;
    }
    Ok(())
}

/// A step's action and handle.
fn describe(parsed: &Parsed<'_>, configuration: &Configuration<'_>) -> (Style, String, String) {
    let grammar = parsed.grammar;
    match configuration.step {
        Some(Step::Shift(state)) if configuration.remaining[0].is_inserted => {
            (FAULT, format!("insert, shift {}", state.index()), String::new())
        }
        Some(Step::Shift(state)) => (SHIFT, format!("shift {}", state.index()), String::new()),
        Some(Step::Reduce(id, _)) => {
            (REDUCE, format!("reduce {}", grammar.number(id)), grammar.spell_production(id))
        }
        Some(Step::Skip) => (FAULT, "skip".into(), String::new()),
        Some(Step::Pop) => (FAULT, "pop".into(), String::new()),
        None if !parsed.parse.has_accepted => (FAULT, "error".into(), String::new()),
        None => (HEADING, "accept".into(), String::new()),
    }
}

fn stack_top(stack: &[impl ToString]) -> String {
    let hidden = stack.len().saturating_sub(SHOWN_ENTRIES);
    let shown: Vec<_> = stack[hidden..].iter().map(ToString::to_string).collect();
    format!("{}{}", if hidden > 0 { "… " } else { "" }, shown.join(" "))
}

fn remaining_input(parsed: &Parsed<'_>, remaining: &[Token]) -> String {
    let text = |token: &Token| {
        if token.terminal == Some(TerminalId::END) {
            "$".into()
        } else if token.is_inserted {
            format!("‹{}›", parsed.token_name(token))
        } else {
            spelling::excerpt(parsed.token_text(token))
        }
    };
    let mut shown = String::new();
    for token in remaining {
        if shown.len() > 3 * SHOWN_ENTRIES {
            return shown + "…";
        }
        shown += &(text(token) + " ");
    }
    shown.trim_end().into()
}

/// Each step by what it does; the stacks follow from that, and would make the output quadratic.
pub fn to_json(parsed: &Parsed<'_>) -> Value {
    let mut steps = Vec::new();
    replay(parsed, &mut |configuration| {
        let mut fields = json!({ "state": configuration.states.last(), "lookahead": parsed.token_json(&configuration.remaining[0]) });
        fields["action"] = match configuration.step {
            Some(Step::Shift(state)) => {
                fields["to"] = state.index().into();
                "shift"
            }
            Some(Step::Reduce(production, state)) => {
                fields["production"] = parsed.grammar.number(production).into();
                fields["to"] = state.index().into();
                "reduce"
            }
            Some(Step::Skip) => "skip",
            Some(Step::Pop) => "pop",
            None if !parsed.parse.has_accepted => "error",
            None => "accept",
        }
        .into();
        steps.push(fields);
    });
    steps.into()
}
