//! Warns of a literal that a rule needs in the `default` mode, but that only a `%mode` has.
//!
//! A literal belongs to `default` when only rules mention it. Declaring it in a `%mode` takes it
//! out of there, which is right for the `"${"` of a string and wrong for a `"+"` that both need. To
//! tell which, the rules are walked with the stack of modes that the lexer would have. This is
//! Earley's algorithm, with stacks of modes in place of positions in the input.

use indexmap::{IndexMap, IndexSet};
use lrgen_tables::collections::index::IdVec;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{
    Grammar, LexerRule, ModeChange, NonterminalId, ProductionId, Symbol, TerminalId,
};
use crate::resolve::modes::DEFAULT;

/// The walk gives up on deeper stacks, and after so many steps. That can only cost a warning.
const MOST_PUSHES: usize = 3;
const MOST_STEPS: usize = 300_000;

/// The modes that have been pushed onto `default`, the current one last.
type Stack = Vec<usize>;

/// A production that began with the stack `origin`, and has `stack` after `dot` symbols.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Item {
    production: ProductionId,
    dot: usize,
    origin: Stack,
    stack: Stack,
}

impl Item {
    fn advanced(&self, stack: &Stack) -> Item {
        Item { dot: self.dot + 1, stack: stack.clone(), origin: self.origin.clone(), ..*self }
    }
}

/// What is known of a nonterminal that begins with some stack.
#[derive(Default)]
struct Prediction {
    /// The items that have it after their dots.
    waiting: Vec<Item>,
    /// The stacks that it can end with.
    ends: IndexSet<Stack>,
}

pub fn warn(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    if grammar.modes == 1 {
        return;
    }
    let lexer = ModeChanges::of(grammar);
    let is_suspect = |token: TerminalId| {
        grammar.terminals[token].literal.is_some()
            && lexer.tokens[token].iter().all(|rule| rule.mode != DEFAULT)
    };
    if !grammar.terminals.ids().any(is_suspect) {
        return;
    }
    for (token, item) in missing_from_default(grammar, &lexer) {
        if !is_suspect(token) {
            continue;
        }
        let terminal = &grammar.terminals[token];
        let text = terminal.literal.as_deref().unwrap_or_default();
        let name =
            terminal.declared_name.as_ref().map_or(String::new(), |name| format!("{name} = "));
        let message = format!("`{}` is not a token of the `default` mode", terminal.name);
        diagnostics.push(
            Diagnostic::advisory(
                grammar.productions[item.production].symbol_spans[item.dot],
                message,
            )
            .here("the lexer can be in `default` here")
            .label(terminal.span, "declaring it in a `%mode` takes it out of `default`")
            .help(format!("declare it outside the `%mode` too: `%token {name}{text:?};`")),
        );
    }
}

/// The tokens that are wanted where the lexer is in `default` and lacks them, each with one place.
fn missing_from_default(grammar: &Grammar, lexer: &ModeChanges<'_>) -> IndexMap<TerminalId, Item> {
    let begin = |rule: NonterminalId, stack: &Stack| -> Vec<Item> {
        let productions = grammar.nonterminals[rule].productions.iter();
        let item =
            |&production| Item { production, dot: 0, origin: stack.clone(), stack: stack.clone() };
        productions.map(item).collect()
    };
    let mut missing = IndexMap::new();
    let mut predictions = IndexMap::<_, Prediction>::new();
    let mut seen = IndexSet::new();
    let mut pending: Vec<_> =
        grammar.entries.iter().flat_map(|entry| begin(entry.rule, &Stack::new())).collect();
    let mut steps = 0;
    while let Some(item) = pending.pop().filter(|_| steps + pending.len() < MOST_STEPS) {
        steps += 1;
        if !seen.insert(item.clone()) {
            continue;
        }
        let production = &grammar.productions[item.production];
        match production.symbols.get(item.dot) {
            Some(&Symbol::Terminal(token)) => {
                let Some(stacks) = lexer.after(token, &item.stack, &mut steps) else { break };
                let shallow = stacks.iter().filter(|stack| stack.len() <= MOST_PUSHES);
                pending.extend(shallow.map(|stack| item.advanced(stack)));
                if stacks.is_empty() && current(&item.stack) == DEFAULT {
                    missing.entry(token).or_insert(item);
                }
            }
            Some(&Symbol::Nonterminal(rule)) => {
                let prediction = predictions.entry((rule, item.stack.clone())).or_default();
                if prediction.waiting.is_empty() {
                    pending.extend(begin(rule, &item.stack));
                }
                pending.extend(prediction.ends.iter().map(|stack| item.advanced(stack)));
                prediction.waiting.push(item);
            }
            None => {
                let prediction = predictions.entry((production.target, item.origin)).or_default();
                if prediction.ends.insert(item.stack.clone()) {
                    let waiting = prediction.waiting.iter();
                    pending.extend(waiting.map(|waiting| waiting.advanced(&item.stack)));
                }
            }
        }
    }
    missing
}

fn current(stack: &Stack) -> usize {
    stack.last().copied().unwrap_or(DEFAULT)
}

/// What the lexer's rules do to its stack.
struct ModeChanges<'a> {
    /// The rules that give each terminal.
    tokens: IdVec<TerminalId, Vec<&'a LexerRule>>,
    /// Each `%skip` that changes the mode.
    skips: Vec<&'a LexerRule>,
}

impl<'a> ModeChanges<'a> {
    fn of(grammar: &'a Grammar) -> Self {
        let mut tokens = IdVec::filled(Vec::new(), grammar.terminals.len());
        let mut skips = Vec::new();
        for rule in &grammar.lexer_rules {
            match rule.terminal {
                Some(token) => tokens[token].push(rule),
                None if rule.change != ModeChange::Stay => skips.push(rule),
                None => {}
            }
        }
        // A token also comes from the rules of those that fall back to it.
        let own = tokens.clone();
        let pieces_of: IndexMap<_, _> =
            grammar.fallbacks.iter().map(|fallback| (fallback.token, &fallback.pieces)).collect();
        for fallback in &grammar.fallbacks {
            let mut pieces = fallback.pieces.clone();
            while let Some((piece, _)) = pieces.pop() {
                tokens[piece].extend(&own[fallback.token]);
                pieces.extend(pieces_of.get(&piece).copied().into_iter().flatten());
            }
        }
        ModeChanges { tokens, skips }
    }

    /// The stacks that the lexer can have once it has given `token`, after any skipped text.
    /// None if the steps run out.
    fn after(&self, token: TerminalId, stack: &Stack, steps: &mut usize) -> Option<Vec<Stack>> {
        let rules = &self.tokens[token];
        // `error` has no rule, and stands anywhere.
        if rules.is_empty() {
            return Some(vec![stack.clone()]);
        }
        let mut after = Vec::new();
        let mut seen = IndexSet::new();
        let mut pending = vec![stack.clone()];
        while let Some(stack) = pending.pop() {
            *steps += rules.len() + self.skips.len();
            if *steps > MOST_STEPS {
                return None;
            }
            if stack.len() <= MOST_PUSHES + 1 && seen.insert(stack.clone()) {
                after.extend(changed(rules, &stack));
                pending.extend(changed(&self.skips, &stack));
            }
        }
        Some(after)
    }
}

/// `stack` after each of `rules` that its current mode has.
fn changed(rules: &[&LexerRule], stack: &Stack) -> impl Iterator<Item = Stack> {
    rules.iter().filter(|rule| rule.mode == current(stack)).map(|rule| match rule.change {
        ModeChange::Stay => stack.clone(),
        ModeChange::Push(mode) => [&stack[..], &[mode]].concat(),
        ModeChange::Pop => stack[..stack.len().saturating_sub(1)].to_vec(),
    })
}
