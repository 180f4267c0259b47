//! Writes and draws the derivations of a counterexample.

use lrgen_tables::counterexample::Derivation;
use lrgen_tables::sets::Shortest;

use crate::grammar::{BareGrammar, Grammar, ProductionId};

/// A longer sentence explains nothing.
const LONGEST_SENTENCE: usize = 48;
/// Nor does a drawing with more bytes of names, whose area would be their square.
const WIDEST_DRAWING: usize = 1_500;

/// The leaves of `tree` as text.
pub fn spell(grammar: &Grammar, tree: &Derivation) -> String {
    let word = |leaf: Option<_>| leaf.map_or("•", |symbol| grammar.name(symbol));
    tree.frontier().into_iter().map(word).collect::<Vec<_>>().join(" ")
}

/// The same with tokens for its nonterminals, unless that is long.
pub fn sentence(
    grammar: &Grammar,
    bare: &BareGrammar,
    shortest: &Shortest,
    tree: &Derivation,
) -> Option<String> {
    let whole = tree.completed(bare, shortest)?;
    (whole.frontier().len() <= LONGEST_SENTENCE).then(|| spell(grammar, &whole))
}

/// The leaves on one line, and under them a bracket for each production; none if that is too wide.
pub fn draw(grammar: &Grammar, tree: &Derivation) -> Option<Vec<String>> {
    (name_bytes(grammar, tree) <= WIDEST_DRAWING).then(|| lines(grammar, tree))
}

fn name_bytes(grammar: &Grammar, tree: &Derivation) -> usize {
    match tree {
        Derivation::Leaf(symbol) => grammar.name(*symbol).len(),
        Derivation::Dot => 0,
        Derivation::Node(production, children) => {
            let below: usize = children.iter().map(|child| name_bytes(grammar, child)).sum();
            rule_name(grammar, *production).len() + below
        }
    }
}

/// The lines of the drawing, all equally long.
fn lines(grammar: &Grammar, tree: &Derivation) -> Vec<String> {
    let Derivation::Node(production, children) = tree else { return vec![spell(grammar, tree)] };
    let mut blocks: Vec<_> = children.iter().map(|child| lines(grammar, child)).collect();
    if grammar.productions[*production].symbols.is_empty() {
        blocks.insert(0, vec!["ε".into()]);
    }
    let row = |row: usize| {
        let piece = |block: &Vec<String>| {
            block.get(row).cloned().unwrap_or_else(|| " ".repeat(block[0].chars().count()))
        };
        blocks.iter().map(piece).collect::<Vec<_>>().join(" ")
    };
    let name = rule_name(grammar, *production);
    let width = row(0).chars().count().max(name.chars().count() + 2);
    let height = blocks.iter().map(Vec::len).max().unwrap_or(0);
    let bracket = format!("└{name:─^0$}┘", width - 2);
    (0..height).map(row).chain([bracket]).map(|line| format!("{line:width$}")).collect()
}

fn rule_name(grammar: &Grammar, production: ProductionId) -> &str {
    &grammar.nonterminals[grammar.productions[production].target].name
}
