//! Works out from the productions which tokens open and close a construct, for recovery's messages.
//!
//! | Production | Opener and closer | Since |
//! |---|---|---|
//! | `Callee "(" Arguments ")"` | `(` `)` | They are brackets by their text |
//! | `"[|" Items "|]"`, `"begin" Block "end"` | The two tokens | Neither ever stands without the other |
//! | `"while" Expr "do" Block "end"` | `while` `end` | `end` ends each production that has it |
//! | `Body = "(" Names ")" Block "end"` | What stands before `Body`, and `end` | The same |
//! | `"repeat" Block "until" Expr` | `repeat` `until` | Neither stands alone, and they nest directly |
//! | `"print" Expr ";"` | None | `;` is a separator |

use indexmap::{IndexMap, IndexSet};
use lrgen_tables::collections::index::{Id, IdVec};
use lrgen_tables::lr0::Item;
use lrgen_tables::sets::Sets;
use lrgen_tables::table::Table;

use super::format::Closer;
use super::names::{has_value, is_separator};
use crate::grammar::{Grammar, Symbol, TerminalId, TerminalSet};

const BRACKETS: [[&str; 2]; 4] = [["(", ")"], ["[", "]"], ["{", "}"], ["<", ">"]];

/// The fields `closers`, `closing_terminals` and `opening_terminals` of `lrgen_runtime::v1::Tables`.
#[expect(missing_docs)]
pub struct Closers {
    pub states: Vec<Closer>,
    pub closing: Vec<u32>,
    pub opening: Vec<u32>,
}

impl Closers {
    pub(super) fn new(grammar: &Grammar, sets: &Sets, table: &Table) -> Closers {
        let pairs = Pairs::of(grammar, sets);
        let (mut states, mut opening) = (Vec::new(), grammar.no_terminals());
        let (mut closing, mut others) = (grammar.no_terminals(), grammar.no_terminals());
        for state in table.automaton.states.ids() {
            let kernel = &table.automaton.core(state).kernel;
            let Some(&Symbol::Terminal(last)) = before_dot(grammar, kernel[0]).last() else {
                continue;
            };
            // In `a < b > c`, a state may not know whether it has seen a closer.
            let distances = kernel.iter().map(|&item| pairs.distance_to_opener(item));
            match distances.min().flatten() {
                Some(distance) => {
                    states.push(Closer(state.0, distance as u32));
                    closing.insert(last);
                    let earlier = before_dot(grammar, kernel[0]).iter().rev().nth(distance);
                    if let Some(&Symbol::Terminal(opener)) = earlier {
                        opening.insert(opener);
                    }
                }
                None => _ = others.insert(last),
            }
        }
        let closing = closing.to_vec().into_iter().filter(|&id| !others.contains(id));
        let opening = opening.to_vec().iter().map(|id| id.0).collect();
        Closers { states, closing: closing.map(|id| id.0).collect(), opening }
    }
}

fn before_dot(grammar: &Grammar, item: Item) -> &[Symbol] {
    &grammar.productions[item.production].symbols[..item.dot]
}

/// How a token with a fixed text is used.
#[derive(Clone, Default)]
struct Usage {
    /// The productions that have it, once for each time.
    productions: Vec<usize>,
    /// How many of those times nothing follows it but fixed tokens, as in `"end" "if" ";"`.
    endings: usize,
    /// How many of those it comes right after a rule, and so may end something long.
    endings_after_rules: usize,
}

impl Usage {
    /// Whether it ends every production that has it, and may end something long.
    fn is_ending(&self) -> bool {
        self.endings == self.productions.len() && self.endings_after_rules > 0
    }
}

struct Pairs<'a> {
    grammar: &'a Grammar,
    /// Each opener with a closer that is its own.
    brackets: IndexSet<(TerminalId, TerminalId)>,
    /// Closers such as `end`, which close whatever their production began with.
    shared_closers: TerminalSet,
}

impl<'a> Pairs<'a> {
    fn of(grammar: &'a Grammar, sets: &Sets) -> Self {
        let usages = usages(grammar);
        let mut pairs =
            Pairs { grammar, brackets: IndexSet::new(), shared_closers: grammar.no_terminals() };
        pairs.add_brackets_by_text();
        let mut companions = IndexMap::<&[usize], Vec<_>>::new();
        for (terminal, usage) in usages.entries().filter(|(_, it)| !it.productions.is_empty()) {
            companions.entry(&usage.productions).or_default().push(terminal);
        }
        for (productions, terminals) in companions {
            let all = productions.iter().map(|&id| &grammar.productions[Id::new(id)].symbols[..]);
            let symbols = all.max_by_key(|symbols| symbols.len()).unwrap_or_default();
            pairs.add_companions(sets, &usages, symbols, &terminals);
        }
        for (terminal, usage) in usages.entries() {
            if usage.is_ending()
                && !pairs.brackets.iter().any(|&(_, closer)| closer == terminal)
                && pairs.encloses_lists(sets, usage)
            {
                pairs.shared_closers.insert(terminal);
            }
        }
        pairs
    }

    fn add_brackets_by_text(&mut self) {
        let terminals = &self.grammar.terminals;
        let find =
            |text| terminals.ids().find(|&id| terminals[id].literal.as_deref() == Some(text));
        for [opener, closer] in BRACKETS {
            self.brackets.extend(find(opener).zip(find(closer)));
        }
    }

    /// Pairs the first of `terminals`, which always stand together, with the last that follows a
    /// rule in `symbols`.
    fn add_companions(
        &mut self,
        sets: &Sets,
        usages: &IdVec<TerminalId, Usage>,
        symbols: &[Symbol],
        terminals: &[TerminalId],
    ) {
        let companion = |(position, symbol): (usize, &Symbol)| {
            Some((position, symbol.terminal().filter(|terminal| terminals.contains(terminal))?))
        };
        let mut found = symbols.iter().enumerate().filter_map(companion);
        let Some((_, opener)) = found.next() else { return };
        let follows_rule =
            |&(position, _): &(usize, _)| symbols[position - 1].nonterminal().is_some();
        let Some((last, closer)) = found.rfind(follows_rule) else { return };
        let nests = symbols[last - 1].nonterminal().is_some_and(|inner| {
            sets.nullable.contains(inner) && sets.first[inner].contains(opener)
        });
        if opener != closer && (usages[closer].is_ending() || nests) {
            self.brackets.insert((opener, closer));
        }
    }

    /// Whether some production of `usage` has a rule before its last token that can be empty or is
    /// a list. That tells `"do" Block "end"` from `Expr "desc"`.
    fn encloses_lists(&self, sets: &Sets, usage: &Usage) -> bool {
        let is_list = |rule| {
            let productions = &self.grammar.nonterminals[rule].productions;
            let begins_with_itself = |&id: &_| {
                self.grammar.productions[id].symbols.first() == Some(&Symbol::Nonterminal(rule))
            };
            sets.nullable.contains(rule) || productions.iter().any(begins_with_itself)
        };
        usage.productions.iter().any(|&production| {
            let symbols = &self.grammar.productions[Id::new(production)].symbols;
            let [Symbol::Terminal(_), inner @ .., _] = &symbols[..] else { return false };
            inner.iter().filter_map(|symbol| symbol.nonterminal()).any(is_list)
        })
    }

    /// If the symbol before the dot of `item` is a closer, how far before it the opener stands.
    fn distance_to_opener(&self, item: Item) -> Option<usize> {
        let (&last, earlier) = before_dot(self.grammar, item).split_last()?;
        let closer = last.terminal()?;
        let mut open = Vec::new();
        for (position, symbol) in earlier.iter().enumerate() {
            let Some(terminal) = symbol.terminal() else { continue };
            match self.opener_of(terminal, &open) {
                Some(index) => open.truncate(index),
                None => open.push((position, terminal)),
            }
        }
        let opener = match self.opener_of(closer, &open) {
            Some(index) => open[index].0,
            None if self.shared_closers.contains(closer) => match open.first() {
                Some(&(position, _)) => position,
                // The opener is in the production around this one.
                None => return Some(earlier.len() + 1),
            },
            None => return None,
        };
        Some(earlier.len() - opener)
    }

    /// The last of the `open` tokens that is a bracket with `closer`.
    fn opener_of(&self, closer: TerminalId, open: &[(usize, TerminalId)]) -> Option<usize> {
        open.iter().rposition(|&(_, opener)| self.brackets.contains(&(opener, closer)))
    }
}

/// The usage of each token that could be an opener or a closer.
fn usages(grammar: &Grammar) -> IdVec<TerminalId, Usage> {
    let could_pair: IdVec<TerminalId, bool> = (grammar.terminals.iter())
        .map(|terminal| !has_value(grammar, terminal) && !is_separator(grammar, terminal))
        .collect();
    let mut usages: IdVec<TerminalId, _> = IdVec::filled(Usage::default(), could_pair.len());
    for (id, production) in grammar.productions.entries() {
        let symbols = &production.symbols;
        for terminal in symbols.iter().filter_map(|it| it.terminal()).filter(|&it| could_pair[it]) {
            usages[terminal].productions.push(id.index());
        }
        for (position, symbol) in symbols.iter().enumerate().rev() {
            let fixed = symbol.terminal().filter(|&it| !has_value(grammar, &grammar.terminals[it]));
            let Some(terminal) = fixed else { break };
            let follows_rule = matches!(symbols[..position], [.., Symbol::Nonterminal(_)]);
            usages[terminal].endings += 1;
            usages[terminal].endings_after_rules +=
                usize::from(follows_rule && could_pair[terminal]);
        }
    }
    usages
}
