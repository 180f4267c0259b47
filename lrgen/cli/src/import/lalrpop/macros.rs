//! Follows the arguments of macros, without expanding any.
//!
//! In `Test<Goal> = Or<Goal> | Lambda if Goal != "short"` and `Test<"all">`, the text `all` reaches
//! `Test`'s parameter and `Or`'s. It is a token only if one of them stands as a symbol.

use std::collections::{HashMap, HashSet};
use std::hash::Hash;

use indexmap::{IndexMap, IndexSet};
use lrgen::diagnostic::Diagnostic;
use lrgen::source::Span;
use regex::Regex;

use super::ast::{Alternative, Condition, Grammar, Rule, Symbol, SymbolKind, Terminal};

/// A parameter: the name of its macro, and its position.
pub type Slot<'a> = (&'a str, usize);

/// The slot of the parameter `name` of `rule`.
pub fn slot<'a>(rule: &'a Rule, name: &str) -> Option<Slot<'a>> {
    Some((&rule.name.value, rule.parameters.iter().position(|parameter| parameter == name)?))
}

/// `starts`, and all that `next` leads to from them.
pub fn reachable<T: Copy + Eq + Hash, I: IntoIterator<Item = T>>(
    starts: impl IntoIterator<Item = T>,
    next: impl Fn(T) -> I,
) -> IndexSet<T> {
    let mut found: IndexSet<T> = starts.into_iter().collect();
    let mut visited = 0;
    while let Some(&node) = found.get_index(visited) {
        found.extend(next(node));
        visited += 1;
    }
    found
}

pub struct Macros<'a> {
    /// What is written for each parameter, and in which rule.
    arguments: HashMap<Slot<'a>, Vec<(&'a Symbol, &'a Rule)>>,
    /// The parameters whose argument is parsed, here or in a macro that it is handed to.
    parsed: IndexSet<Slot<'a>>,
    /// The same for arguments that a condition compares.
    compared: IndexSet<Slot<'a>>,
}

impl<'a> Macros<'a> {
    pub fn new(grammar: &'a Grammar) -> Macros<'a> {
        let mut arguments = HashMap::<_, Vec<_>>::new();
        let (mut parsed, mut compared) = (Vec::new(), Vec::new());
        for rule in grammar.rules() {
            let mut stand_alone: Vec<_> =
                rule.alternatives.iter().flat_map(|it| &it.symbols).collect();
            for symbol in rule.all_symbols() {
                if let SymbolKind::Rule(name, given) = &symbol.kind {
                    for (position, argument) in given.iter().enumerate() {
                        arguments
                            .entry((name.as_str(), position))
                            .or_default()
                            .push((argument, rule));
                    }
                } else {
                    stand_alone.extend(symbol.children());
                }
            }
            parsed.extend(stand_alone.into_iter().filter_map(|symbol| handed_on(symbol, rule)));
            let conditions = rule.alternatives.iter().flat_map(|it| &it.condition);
            compared.extend(conditions.filter_map(|condition| slot(rule, &condition.parameter)));
        }
        let mut macros = Macros { arguments, parsed: IndexSet::new(), compared: IndexSet::new() };
        (macros.parsed, macros.compared) = (macros.sources(parsed), macros.sources(compared));
        macros
    }

    pub fn arguments(&self, slot: Slot<'a>) -> impl Iterator<Item = (&'a Symbol, &'a Rule)> {
        self.arguments.get(&slot).into_iter().flatten().copied()
    }

    /// `slots`, and the parameters that are handed on to them.
    pub fn sources(&self, slots: impl IntoIterator<Item = Slot<'a>>) -> IndexSet<Slot<'a>> {
        reachable(slots, |slot| self.arguments(slot).filter_map(|(it, rule)| handed_on(it, rule)))
    }

    /// All that `slot` can stand for.
    pub fn values(&self, slot: Slot<'a>) -> Vec<&'a Symbol> {
        let given = self.sources([slot]).into_iter().flat_map(|slot| self.arguments(slot));
        given.filter(|(it, rule)| handed_on(it, rule).is_none()).map(|(it, _)| it).collect()
    }

    pub fn is_parsed(&self, slot: Slot<'a>) -> bool {
        self.parsed.contains(&slot)
    }

    pub fn is_compared(&self, slot: Slot<'a>) -> bool {
        self.compared.contains(&slot)
    }

    /// The terminals that `alternatives` parse, each with its first use.
    pub fn terminals(
        &self,
        alternatives: impl IntoIterator<Item = &'a Alternative>,
    ) -> IndexMap<&'a Terminal, Span> {
        let mut found = IndexMap::new();
        for alternative in alternatives {
            let mut only_compared = HashSet::new();
            for symbol in alternative.all_symbols() {
                match &symbol.kind {
                    SymbolKind::Rule(name, given) => only_compared.extend(
                        (given.iter().enumerate())
                            .filter(|&(position, _)| !self.is_parsed((name, position)))
                            .map(|(_, argument)| argument.span),
                    ),
                    SymbolKind::Terminal(Terminal::Literal(_))
                        if only_compared.contains(&symbol.span) => {}
                    SymbolKind::Terminal(terminal) => {
                        _ = found.entry(terminal).or_insert(symbol.span)
                    }
                    _ => {}
                }
            }
        }
        found
    }

    /// The texts that can reach `condition`, each with whether it is equal or matches.
    pub fn outcomes(
        &self,
        rule: &'a Rule,
        condition: &Condition,
    ) -> Result<IndexMap<&'a str, bool>, Diagnostic> {
        let regex = condition.is_regex.then(|| Regex::new(&condition.text)).transpose();
        let regex = regex
            .map_err(|_| Diagnostic::error(condition.span, "this regular expression is invalid"))?;
        let values = slot(rule, &condition.parameter).into_iter().flat_map(|it| self.values(it));
        let outcomes = values.map(|value| match &value.kind {
            SymbolKind::Terminal(Terminal::Literal(text)) => {
                let fits = regex.as_ref().map_or(*text == condition.text, |it| it.is_match(text));
                Ok((text.as_str(), fits))
            }
            _ => Err(Diagnostic::error(value.span, "this argument must be a string")
                .label(condition.span, "it is compared here")),
        });
        outcomes.collect()
    }
}

/// The slot that `symbol` names, if it is a parameter of `rule`.
fn handed_on<'a>(symbol: &Symbol, rule: &'a Rule) -> Option<Slot<'a>> {
    match &symbol.kind {
        SymbolKind::Parameter(name) => slot(rule, name),
        _ => None,
    }
}
