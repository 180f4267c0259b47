//! Makes a rule of each `#[precedence]` level, which is what the attribute means.
//!
//! ```text
//! E = { #[precedence(level="0")] N,                            E0 = N;
//!       #[precedence(level="1")] #[assoc(side="left")] E "+" E }     E = E "+" E0 | E0;
//! ```
//!
//! `%left` would be shorter, but it only settles conflicts, and so may accept more.

use std::collections::BTreeMap;

use lrgen::diagnostic::{Diagnostic, Diagnostics};

use super::ast::{
    Alternative, Grammar, Item, ItemKind, Line, Rule, Side, Symbol, SymbolKind, Trivia,
};
use super::names::Taken;

pub fn expand(grammar: &mut Grammar, diagnostics: &mut Diagnostics) {
    let mut taken = Taken::by(grammar);
    for item in std::mem::take(&mut grammar.items) {
        let tiers = match &item.kind {
            ItemKind::Rule(rule) if rule.alternatives.iter().any(has_attribute) => {
                tiers(rule, &mut taken).map_err(|error| diagnostics.push(error)).unwrap_or_default()
            }
            _ => {
                grammar.items.push(item);
                continue;
            }
        };
        // The loosest tier has the rule's name, so it comes first and keeps the comments.
        let mut trivia = item.trivia;
        for tier in tiers.into_iter().rev() {
            grammar.items.push(Item { kind: ItemKind::Rule(tier), span: item.span, trivia });
            trivia = Trivia { before: vec![Line::Blank], after: None };
        }
    }
}

fn has_attribute(alternative: &Alternative) -> bool {
    alternative.level.is_some() || alternative.side.is_some()
}

/// The rules for the levels, from the tightest.
fn tiers(rule: &Rule, taken: &mut Taken) -> Result<Vec<Rule>, Diagnostic> {
    let levels = levels(rule)?;
    let count = levels.len();
    let shell = Rule { alternatives: Vec::new(), closing: Vec::new(), ..rule.clone() };
    let mut tiers: Vec<Rule> = Vec::new();
    for (level, members) in levels {
        let mut tier = shell.clone();
        if tiers.len() + 1 < count {
            tier.name.value = taken.claim(&format!("{}{level}", rule.name.value));
            tier.visibility = None;
        } else {
            tier.closing.clone_from(&rule.closing);
        }
        let tighter = tiers.last().map(|tighter| &tighter.name.value);
        for (mut alternative, side) in members {
            let mut operands = Vec::new();
            collect_operands(&mut alternative.symbols, &rule.name.value, &mut operands);
            let last = operands.len().saturating_sub(1);
            if side != Side::All && tighter.is_none() {
                let message = "the tightest precedence level cannot have an `#[assoc]`";
                return Err(Diagnostic::error(alternative.span, message));
            }
            for (index, operand) in operands.into_iter().enumerate() {
                let is_own = match side {
                    Side::Left => index == 0,
                    Side::Right => index == last,
                    Side::None => false,
                    Side::All => true,
                };
                operand.clone_from(tighter.filter(|_| !is_own).unwrap_or(&tier.name.value));
            }
            tier.alternatives.push(alternative);
        }
        tier.alternatives[0].trivia.before.retain(|line| *line != Line::Blank);
        tier.alternatives.extend(tighter.map(|tighter| fall_through(rule, tighter)));
        tiers.push(tier);
    }
    Ok(tiers)
}

/// The alternatives of each level. One without attributes has those of the one before it.
fn levels(rule: &Rule) -> Result<BTreeMap<u32, Vec<(Alternative, Side)>>, Diagnostic> {
    let mut levels = BTreeMap::<_, Vec<_>>::new();
    let (mut level, mut side) = (None, Side::All);
    // The alternative that set them, if a feature can remove it.
    let mut optional = None;
    for alternative in &rule.alternatives {
        if alternative.level.is_some() {
            (level, side, optional) = (alternative.level, Side::All, None);
        }
        side = alternative.side.unwrap_or(side);
        let Some(level) = level else {
            let message = "the first alternative needs a `#[precedence]`, since others have one";
            return Err(Diagnostic::error(alternative.span, message));
        };
        if optional.is_some_and(|setter: &Alternative| setter.cfgs != alternative.cfgs) {
            let message = "the precedence of this alternative depends on a feature";
            let help = "give it a `#[precedence]` and an `#[assoc]` of its own";
            return Err(Diagnostic::error(alternative.span, message).help(help));
        } else if has_attribute(alternative) && !alternative.cfgs.is_empty() {
            optional = Some(alternative);
        }
        levels.entry(level).or_default().push((alternative.clone(), side));
    }
    Ok(levels)
}

/// The uses of the rule `name`, from left to right.
fn collect_operands<'a>(symbols: &'a mut [Symbol], name: &str, found: &mut Vec<&'a mut String>) {
    for symbol in symbols {
        if !symbol.children().is_empty() {
            collect_operands(symbol.children_mut(), name, found);
        } else if let SymbolKind::Rule(used, _) = &mut symbol.kind
            && used == name
        {
            found.push(used);
        }
    }
}

/// The alternative that is just the `tighter` tier.
fn fall_through(rule: &Rule, tighter: &str) -> Alternative {
    let symbol = |kind| Symbol::new(kind, rule.name.span);
    let arguments = rule.parameters.iter().map(|name| symbol(SymbolKind::Parameter(name.clone())));
    let tighter = symbol(SymbolKind::Rule(tighter.into(), arguments.collect()));
    Alternative::new(vec![tighter], rule.name.span)
}
