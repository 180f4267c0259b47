//! Canonical LR(1) with precedence, written straight from the textbook to judge the real tables.

use std::collections::{BTreeMap, BTreeSet};

use lrgen::grammar::{Associativity, Grammar, ProductionId, Symbol, TerminalId};
use lrgen_tables::collections::index::Id;

use crate::support::Outcome;

type Item = (ProductionId, usize, TerminalId);
pub type Core = BTreeSet<(ProductionId, usize)>;

#[derive(Clone, Copy, PartialEq)]
enum Action {
    Shift,
    Reduce(ProductionId),
    Error,
}

pub struct Canonical<'a> {
    grammar: &'a Grammar,
    pub states: Vec<BTreeSet<Item>>,
    gotos: BTreeMap<(usize, Symbol), usize>,
    actions: BTreeMap<(usize, TerminalId), Action>,
    /// Each with whether it is reduce/reduce.
    pub conflicts: BTreeSet<(Core, TerminalId, bool)>,
}

impl<'a> Canonical<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let first = first_sets(grammar);
        let start = closure(grammar, &first, [(ProductionId::new(0), 0, TerminalId::END)].into());
        let mut parser = Canonical {
            grammar,
            states: vec![start],
            gotos: BTreeMap::new(),
            actions: BTreeMap::new(),
            conflicts: BTreeSet::new(),
        };
        let mut state = 0;
        while state < parser.states.len() {
            let mut kernels = BTreeMap::<_, BTreeSet<_>>::new();
            for &(production, dot, token) in &parser.states[state] {
                if let Some(&symbol) = grammar.productions[production].symbols.get(dot) {
                    kernels.entry(symbol).or_default().insert((production, dot + 1, token));
                }
            }
            for (symbol, kernel) in kernels {
                let items = closure(grammar, &first, kernel);
                let target = parser
                    .states
                    .iter()
                    .position(|known| *known == items)
                    .unwrap_or(parser.states.len());
                if target == parser.states.len() {
                    parser.states.push(items);
                }
                parser.gotos.insert((state, symbol), target);
            }
            grammar.terminals.ids().for_each(|token| parser.decide(state, token));
            state += 1;
        }
        parser
    }

    fn decide(&mut self, state: usize, token: TerminalId) {
        let grammar = self.grammar;
        let mut shifts = self.gotos.contains_key(&(state, Symbol::Terminal(token)));
        let (mut reductions, mut is_error) = (Vec::new(), false);
        for &(id, dot, _) in self.states[state].iter().filter(|item| item.2 == token) {
            let production = &grammar.productions[id];
            if dot < production.symbols.len() {
                continue;
            }
            if let (true, Some(own), Some(other)) =
                (shifts, production.precedence, grammar.terminals[token].precedence)
            {
                let (own, other) = (&grammar.precedences[own], &grammar.precedences[other]);
                let on_tie =
                    |associativity| own.level == other.level && own.associativity == associativity;
                if own.level < other.level || on_tie(Associativity::Right) {
                    continue;
                }
                shifts = on_tie(Associativity::Unspecified);
                if on_tie(Associativity::NonAssociative) {
                    is_error = true;
                    continue;
                }
            }
            reductions.push(id);
        }
        let core: Core =
            self.states[state].iter().map(|&(production, dot, _)| (production, dot)).collect();
        if shifts && !reductions.is_empty() {
            self.conflicts.insert((core.clone(), token, false));
        }
        if reductions.len() > 1 {
            self.conflicts.insert((core, token, true));
        }
        let action = match reductions.first() {
            _ if shifts => Action::Shift,
            Some(&first) if !is_error => Action::Reduce(first),
            _ => Action::Error,
        };
        self.actions.insert((state, token), action);
    }

    /// Takes `token`, and gives the reductions before it. Endless reducing counts as an error.
    pub fn feed(&self, stack: &mut Vec<usize>, token: TerminalId) -> Option<Vec<usize>> {
        let (mut trial, mut reductions) = (stack.clone(), Vec::new());
        while reductions.len() < 500 {
            let state = trial[trial.len() - 1];
            match self.actions[&(state, token)] {
                Action::Error => return None,
                Action::Reduce(id) if self.grammar.is_start(id) => return Some(reductions),
                Action::Shift => {
                    trial.push(self.gotos[&(state, Symbol::Terminal(token))]);
                    *stack = trial;
                    return Some(reductions);
                }
                Action::Reduce(id) => {
                    let production = &self.grammar.productions[id];
                    trial.truncate(trial.len() - production.symbols.len());
                    trial.push(
                        self.gotos
                            [&(trial[trial.len() - 1], Symbol::Nonterminal(production.target))],
                    );
                    reductions.push(self.grammar.number(id));
                }
            }
        }
        None
    }

    pub fn expected(&self, stack: &[usize]) -> Vec<TerminalId> {
        self.grammar
            .terminals
            .ids()
            .filter(|&token| self.feed(&mut stack.to_vec(), token).is_some())
            .collect()
    }

    /// The outcome for `tokens`, each of which is one byte long.
    pub fn outcome(&self, tokens: &[TerminalId]) -> Outcome {
        let (mut stack, mut reductions) = (vec![0], Vec::new());
        for (offset, &token) in tokens.iter().chain([&TerminalId::END]).enumerate() {
            let Some(more) = self.feed(&mut stack, token) else {
                let mut expected: Vec<_> = self
                    .expected(&stack)
                    .iter()
                    .map(|&token| self.grammar.terminals[token].name.clone())
                    .collect();
                expected.sort();
                return Outcome::Rejected { offset, expected };
            };
            reductions.extend(more);
        }
        Outcome::Accepted { reductions }
    }
}

/// FIRST of each symbol, with `None` for ε.
type FirstSets = BTreeMap<Symbol, BTreeSet<Option<TerminalId>>>;

fn first_sets(grammar: &Grammar) -> FirstSets {
    let mut first: FirstSets = grammar
        .terminals
        .ids()
        .map(|token| (Symbol::Terminal(token), [Some(token)].into()))
        .collect();
    loop {
        let before = first.clone();
        for production in grammar.productions.iter() {
            let tokens = first_of(&first, &production.symbols, None);
            first.entry(Symbol::Nonterminal(production.target)).or_default().extend(tokens);
        }
        if first == before {
            return first;
        }
    }
}

fn first_of(
    first: &FirstSets,
    symbols: &[Symbol],
    then: Option<TerminalId>,
) -> Vec<Option<TerminalId>> {
    let mut tokens = Vec::new();
    for symbol in symbols {
        tokens.extend(first.get(symbol).into_iter().flatten().filter(|token| token.is_some()));
        if !first.get(symbol).is_some_and(|set| set.contains(&None)) {
            return tokens;
        }
    }
    tokens.push(then);
    tokens
}

fn closure(grammar: &Grammar, first: &FirstSets, mut items: BTreeSet<Item>) -> BTreeSet<Item> {
    let mut pending = Vec::from_iter(items.clone());
    while let Some((production, dot, lookahead)) = pending.pop() {
        if let [Symbol::Nonterminal(rule), rest @ ..] =
            &grammar.productions[production].symbols[dot..]
        {
            for token in first_of(first, rest, Some(lookahead)).into_iter().flatten() {
                let implied =
                    grammar.nonterminals[*rule].productions.iter().map(|&inner| (inner, 0, token));
                pending.extend(implied.filter(|&item| items.insert(item)));
            }
        }
    }
    items
}
