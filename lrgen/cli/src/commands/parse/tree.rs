//! Shows the parse tree.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::nodes::{self, Kind, Node};
use super::parsed::Parsed;
use crate::output::{FAINT, FAULT, Output, SHIFT};
use crate::spelling;

/// Deeper levels show their depth as a number, or the output would grow with the square.
const DEEPEST_INDENT: usize = 60;

pub fn print(parsed: &Parsed<'_>, out: &mut Output) -> io::Result<()> {
    let nodes = nodes::of(parsed);
    // For each level down to the node in hand, whether more siblings follow.
    let mut continues: Vec<bool> = Vec::new();
    let mut pending = vec![(nodes.len() - 1, 0, false)];
    while let Some((node, depth, has_sibling)) = pending.pop() {
        continues.truncate(depth);
        continues.push(has_sibling);
        let levels = continues.iter().take(depth.min(DEEPEST_INDENT)).skip(1);
        let mut guide: String =
            levels.map(|&continues| if continues { "│  " } else { "   " }).collect();
        if depth > DEEPEST_INDENT {
            guide += &format!("[{depth}] ");
        } else if depth > 0 {
            guide += if has_sibling { "├─ " } else { "└─ " };
        }
        let children = &nodes[node].children;
        let below = children.iter().enumerate().rev();
        pending.extend(below.map(|(index, &child)| (child, depth + 1, index + 1 < children.len())));
        let (guide, label) = (out.paint(FAINT, guide), label(parsed, &nodes[node], out));
        writeln!(out, "{guide}{label}")?;
    }
    Ok(())
}

fn label(parsed: &Parsed<'_>, node: &Node<'_>, out: &Output) -> String {
    match node.kind {
        Kind::Token(token) => {
            let (name, text) =
                (out.paint(SHIFT, parsed.token_name(token)), parsed.token_text(token));
            if token.is_inserted {
                format!("{name} {}", out.paint(FAULT, "(missing)"))
            } else if parsed.token_name(token).starts_with('"')
                || parsed.token_name(token).as_bytes() == text
            {
                name
            } else {
                format!("{name} {}", spelling::excerpt(text))
            }
        }
        Kind::Rule(rule, production) => {
            let name = &parsed.grammar.nonterminals[rule].name;
            match production {
                None => format!("{name} {}", out.paint(FAULT, "(unfinished)")),
                Some(_) if node.children.is_empty() => {
                    format!("{name} {}", out.paint(FAINT, "(empty)"))
                }
                Some(_) => name.clone(),
            }
        }
        Kind::Skipped => out.paint(FAULT, "(skipped)"),
        Kind::Error => out.paint(FAULT, "error"),
    }
}

/// The nodes in a list, with children as indices into it and the root last.
pub fn to_json(parsed: &Parsed<'_>) -> Value {
    let grammar = parsed.grammar;
    let node = |Node { kind, children }| match kind {
        Kind::Token(token) => parsed.token_json(token),
        Kind::Rule(rule, production) => json!({
            "rule": grammar.nonterminals[rule].name,
            "production": production.map(|id| grammar.number(id)),
            "children": children,
        }),
        Kind::Skipped => json!({ "skipped": true, "children": children }),
        Kind::Error => json!({ "skipped": true, "rule": "error", "children": children }),
    };
    nodes::of(parsed).into_iter().map(node).collect()
}
