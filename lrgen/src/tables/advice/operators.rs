//! The precedence lines for a rule whose operators have none.

use indexmap::IndexMap;
use lrgen_tables::lr0::Item;

use super::levels::{Conventions, Level, Rank};
use crate::grammar::{Associativity, Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use crate::source::Span;
use crate::tables::cause::Cause;
use crate::tables::expanded::{defined_name, is_list, write_prec};

/// What the advice of earlier errors has told the user to write.
#[derive(Default)]
pub struct Advised {
    /// The names on precedence lines, where each may stand only once. An operator has its level.
    pub names: IndexMap<String, Option<Level>>,
    /// The `%prec` of each alternative, which takes one for all its cases.
    pub markers: IndexMap<Span, String>,
}

impl Advised {
    /// Whether the advised lines already settle all conflicts of `cause` for the shift.
    pub fn settles_for_shift(&self, grammar: &Grammar, cause: &Cause) -> bool {
        let level = |name: &String| *self.names.get(name)?;
        cause.cases.iter().all(|case| {
            let reduced = case.reductions[0];
            let marker = self.markers.get(&grammar.productions[reduced].span);
            let last = grammar.last_terminal(reduced).map(|last| &grammar.terminals[last].name);
            let of_token = level(&grammar.terminals[case.token].name);
            marker.or(last).and_then(level).zip(of_token).is_some_and(|(reduced, shifted)| {
                reduced < shifted || reduced == shifted && shifted.groups_to_the_right()
            })
        })
    }
}

/// The help for `cause`, whose conflicts are between the operators of one rule.
pub fn advise(grammar: &Grammar, cause: &Cause, advised: &mut Advised) -> String {
    if let Some(rule) = cause.reductions().into_iter().find_map(|id| operator_rule(grammar, id)) {
        return format!(
            "make `{}` `%inline`, so that each operator has an alternative of its own, and then give them precedence: an alternative takes it from its own last token",
            defined_name(grammar, rule)
        );
    }
    let conventions = Conventions::of(grammar);
    let mut plan = Plan { grammar, conventions, ranks: IndexMap::new(), edits: Vec::new() };
    for token in cause.tokens() {
        plan.rank_token(token, plan.rank_of_shift(cause, token));
    }
    plan.rank_productions(&cause.reductions(), advised);
    let lines = plan.lines(advised);
    let mut edits = plan.edits;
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

/// The `Op` of `E Op E`, a production with no token to take precedence from.
fn operator_rule(grammar: &Grammar, id: ProductionId) -> Option<NonterminalId> {
    let production = &grammar.productions[id];
    match production.symbols[..] {
        [left @ Symbol::Nonterminal(_), middle @ Symbol::Nonterminal(operator), right]
            if left == right && left != middle && !is_list(grammar, operator) =>
        {
            production.precedence.is_none().then_some(operator)
        }
        _ => None,
    }
}

/// The advice for one rule, as it is put together.
struct Plan<'a> {
    grammar: &'a Grammar,
    conventions: Conventions<'a>,
    /// The tokens and markers that go on the new lines.
    ranks: IndexMap<String, Rank>,
    /// The changes to the rules and to the old lines.
    edits: Vec<String>,
}

impl Plan<'_> {
    /// Puts `token` on a line unless it is on one.
    fn rank_token(&mut self, token: TerminalId, rank: Rank) {
        let terminal = &self.grammar.terminals[token];
        if terminal.precedence.is_none() {
            self.ranks.entry(terminal.name.clone()).or_insert(rank);
        }
    }

    /// The rank of `token` where it follows an operand.
    fn rank_of_shift(&self, cause: &Cause, token: TerminalId) -> Rank {
        let cases = cause.cases.iter().filter(|case| case.token == token);
        let shifts: Vec<_> = cases.map(|case| case.items[1]).collect();
        let symbols = |item: &Item| &self.grammar.productions[item.production].symbols;
        if shifts.iter().any(|&item| item.dot == 0) {
            Rank::sure(Level::Juxtaposition)
        } else if shifts.iter().map(symbols).any(|symbols| symbols.first() == symbols.last()) {
            self.conventions.infix(token)
        } else {
            self.conventions.postfix(token, shifts.iter().all(|item| symbols(item).len() == 2))
        }
    }

    /// The rank that a production should have, and a name for its `%prec` in case its last token
    /// cannot give it that rank.
    fn rank_of_production(&self, id: ProductionId) -> (Rank, String) {
        let (grammar, conventions) = (self.grammar, &self.conventions);
        let symbols = &grammar.productions[id].symbols;
        let (rank, marker) = match (&symbols[..], grammar.last_terminal(id)) {
            ([left, right], None) if left == right => {
                (Rank::sure(Level::Juxtaposition), "JUXTAPOSITION")
            }
            (_, None) => (Rank::sure(Level::Prefix), "OPERATOR"),
            (_, Some(last)) if conventions.infix(last).level == Level::Escape => {
                (conventions.infix(last), "ESCAPED")
            }
            // `E "between" E "and" E` binds as its first token does.
            (&[left, Symbol::Terminal(first), .., right], _) if left == right => {
                return (conventions.infix(first), grammar.terminals[first].name.clone());
            }
            ([_, _], Some(last)) => (conventions.prefix(last), "PREFIX"),
            (&[Symbol::Terminal(first), ..], Some(last)) => {
                (conventions.long_prefix(first, last), "PREFIX")
            }
            (_, Some(_)) => (Rank::sure(Level::Body), "PREFIX"),
        };
        let marker = match rank.level {
            Level::Body => "LOOSEST",
            Level::Not => "NEGATION",
            _ => marker,
        };
        (rank, grammar.unused_name(marker))
    }

    /// Gives each production its rank: through its last token, or else with `%prec`.
    fn rank_productions(&mut self, productions: &[ProductionId], advised: &mut Advised) {
        let grammar = self.grammar;
        let mut last_tokens = IndexMap::new();
        for &id in productions {
            let production = &grammar.productions[id];
            if let Some(precedence) = production.precedence {
                let precedence = &grammar.precedences[precedence];
                if precedence.associativity == Associativity::Unspecified {
                    self.edits.push(format!(
                        "change `%precedence` to `%left` or `%right` for `{}`",
                        precedence.name
                    ));
                }
                continue;
            }
            let (rank, marker) = self.rank_of_production(id);
            // A token has one level, so the `-` of `-x` cannot serve if `x - y` has taken it.
            let serves = grammar.last_terminal(id).is_some_and(|last| {
                let taken = self.ranks.get(&grammar.terminals[last].name).copied();
                let (first_claim, spans) =
                    last_tokens.entry(last).or_insert((taken.unwrap_or(rank), Vec::new()));
                spans.push(production.span);
                first_claim.level == rank.level
            });
            if !serves && !advised.markers.contains_key(&production.span) {
                self.edits.push(write_prec(grammar, &marker, &[id]));
                if grammar.precedences.iter().all(|declared| declared.name != marker) {
                    self.ranks.entry(marker.clone()).or_insert(rank);
                }
                advised.markers.insert(production.span, marker);
            }
        }
        // A `%prec` overrides the last token in every case of its alternative.
        for (token, (rank, spans)) in last_tokens {
            if !spans.iter().all(|span| advised.markers.contains_key(span)) {
                self.rank_token(token, rank);
            }
        }
    }

    /// The new precedence lines, each after a line break.
    fn lines(&self, advised: &mut Advised) -> String {
        let mut ranks: Vec<_> = self.ranks.iter().collect();
        ranks.retain(|(name, _)| !advised.names.contains_key(*name));
        ranks.sort_by_key(|(_, rank)| rank.level);
        advised.names.extend(ranks.iter().map(|&(name, rank)| (name.clone(), Some(rank.level))));
        let mut lines = String::new();
        for line in ranks.chunk_by(|(_, left), (_, right)| left.level == right.level) {
            let level = line[0].1.level;
            let directive = if level.groups_to_the_right() { "%right" } else { "%left" };
            let names: Vec<_> = line.iter().map(|(name, _)| name.as_str()).collect();
            lines += &format!("\n    {directive} {};", names.join(" "));
            let remarks: Vec<_> = self.place(level).into_iter().chain(guesses(line)).collect();
            if !remarks.is_empty() {
                lines += &format!(" // {}", remarks.join(", and "));
            }
        }
        lines
    }

    /// Where a new line goes among those that the grammar has.
    fn place(&self, level: Level) -> Option<String> {
        let grammar = self.grammar;
        let ranked = grammar.terminals.entries().filter_map(|(token, terminal)| {
            let line = grammar.precedences[terminal.precedence?].level;
            Some((self.conventions.infix(token).level, line, &terminal.name))
        });
        // Unfamiliar operators say nothing about where the others belong.
        match ranked.filter(|&(usual, ..)| usual >= level && usual != Level::Unfamiliar).min() {
            Some((usual, _, name)) if usual == level => {
                Some(format!("or rather on the line of {name}"))
            }
            Some((_, _, name)) => Some(format!("above the line of {name}")),
            None => (!grammar.precedences.is_empty()).then(|| "below the other lines".into()),
        }
    }
}

/// Says which names of a line are there by a guess, and why.
fn guesses(line: &[(&String, &Rank)]) -> Vec<String> {
    let mut doubts = IndexMap::<_, Vec<_>>::new();
    for (name, rank) in line {
        if let Some(doubt) = rank.doubt {
            doubts.entry(doubt).or_default().push(name.as_str());
        }
    }
    let remark = |(doubt, names): (&str, Vec<&str>)| match names[..] {
        [name] => format!("a guess: {name} {doubt}"),
        _ => format!("a guess: each of {} {doubt}", names.join(" ")),
    };
    doubts.into_iter().map(remark).collect()
}
