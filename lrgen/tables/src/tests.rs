//! Small grammars with known answers, and seeded random ones against the definitions.

use fastrand::Rng;

use crate::algorithm::Algorithm::{self, Auto, Ielr, Lalr, Lr0, Lr1, Slr};
use crate::budget::{Budget, Limit, Stage};
use crate::construction::Construction;
use crate::counterexample::{Counterexamples, choices};
use crate::grammar::{Grammar, NotationError, Symbol, TerminalId, inline};
use crate::lr0::StateId;
use crate::sets::{Sets, useless};
use crate::table::{Action, Table, not_among};

const EXPRESSIONS: &str = "E -> E + T | T \n T -> T * F | F \n F -> ( E ) | id";
const NOT_LALR: &str = "S -> a A d | a B e | b A e | b B d \n A -> c \n B -> c";

fn grammar(text: &str) -> Grammar {
    text.parse().unwrap()
}

fn table(grammar: &Grammar, algorithm: Algorithm) -> Table {
    let sets = Sets::of(grammar);
    Construction::new(grammar, &sets, Budget::unlimited()).unwrap().table(algorithm).unwrap()
}

/// The textbook's driver. It gives the productions that it reduces by; none for a syntax error.
fn parse(grammar: &Grammar, table: &Table, tokens: &[TerminalId]) -> Option<Vec<u32>> {
    let (mut stack, mut position, mut reductions) = (vec![StateId(0)], 0, Vec::new());
    loop {
        match table.action(*stack.last()?, *tokens.get(position).unwrap_or(&TerminalId::END))? {
            Action::Shift(state) => {
                stack.push(state);
                position += 1;
            }
            Action::Reduce(id) => {
                let production = &grammar.productions[id];
                stack.truncate(stack.len() - production.rhs.len());
                stack.push(table.goto(*stack.last().unwrap(), production.lhs).unwrap());
                reductions.push(id.0);
            }
            Action::Accept => return Some(reductions),
        }
    }
}

fn parse_text(text: &str, input: &str) -> Option<Vec<u32>> {
    let grammar = grammar(text);
    let tokens: Vec<_> = input.split(' ').map(|name| grammar.terminal(name)).collect();
    parse(&grammar, &table(&grammar, Auto), &tokens)
}

fn random_grammar(rng: &mut Rng) -> String {
    let mut text = String::new();
    for token in ["a", "b", "c"].into_iter().take(rng.usize(..=3)) {
        text += &format!("%{} {token}\n", rng.choice(["left", "right", "nonassoc"]).unwrap());
    }
    for lhs in ["S", "A", "B"] {
        for _ in 0..rng.usize(1..=3) {
            let symbols = ["S", "A", "B", "A", "B", "a", "b", "c", "a", "b", "c"];
            let rhs: Vec<_> = (0..rng.usize(..=3)).filter_map(|_| rng.choice(symbols)).collect();
            text += &format!("{lhs} -> {}\n", rhs.join(" "));
        }
    }
    text
}

#[test]
fn a_text_that_is_no_grammar_is_refused() {
    let error = |text: &str| text.parse::<Grammar>().unwrap_err();
    assert_eq!(error("%left +"), NotationError::NoProductions);
    assert_eq!(error("S -> a \n S = b"), NotationError::BadLine("S = b".into()));
    assert_eq!(error("S -> a %prec X"), NotationError::NoPrecedence("X".into()));
}

#[test]
fn the_sets_equal_those_of_repeating_until_nothing_changes() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..300 {
        let text = random_grammar(&mut rng);
        let grammar = grammar(&text);
        let mut naive = Sets::of(&grammar);
        naive.nullable.clear();
        for set in naive.first.as_mut_slice().iter_mut().chain(naive.follow.as_mut_slice()) {
            set.clear();
        }
        naive.follow[grammar.nonterminal("S'")].insert(TerminalId::END);
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for production in grammar.productions.iter() {
                let mut first = grammar.no_terminals();
                if naive.add_first(&production.rhs, &mut first) {
                    has_changed |= naive.nullable.insert(production.lhs);
                }
                has_changed |= naive.first[production.lhs].union_with(&first);
                for (position, &symbol) in production.rhs.iter().enumerate() {
                    let Symbol::Nonterminal(nonterminal) = symbol else { continue };
                    let mut follow = grammar.no_terminals();
                    if naive.add_first(&production.rhs[position + 1..], &mut follow) {
                        follow.union_with(&naive.follow[production.lhs]);
                    }
                    has_changed |= naive.follow[nonterminal].union_with(&follow);
                }
            }
        }
        let sets = Sets::of(&grammar);
        assert_eq!(sets.nullable, naive.nullable, "{text}");
        assert_eq!((sets.first, sets.follow), (naive.first, naive.follow), "{text}");
    }
}

#[test]
fn useless_nonterminals_are_found() {
    let grammar =
        grammar("S -> A | C | x \n A -> a B \n B -> b A \n C -> C D | c \n D -> ε \n U -> u");
    let sets = Sets::of(&grammar);
    let [a, b, c, u] = ["A", "B", "C", "U"].map(|name| grammar.nonterminal(name));
    assert_eq!(useless::unproductive_cycles(&grammar, &sets), [[a, b]]);
    assert_eq!(useless::derivation_cycles(&grammar, &sets), [[c]]);
    assert_eq!(useless::unreachable(&grammar), [u]);
}

#[test]
fn each_algorithm_takes_more_grammars_than_the_last() {
    for (text, weakest) in [
        ("S -> ( S ) | x", 0),
        (EXPRESSIONS, 1),
        ("S -> L = R | R \n L -> * R | id \n R -> L", 2),
        (NOT_LALR, 3),
        ("E -> E + E | id", 5),
    ] {
        for (strength, algorithm) in [Lr0, Slr, Lalr, Ielr, Lr1].into_iter().enumerate() {
            let conflicts = table(&grammar(text), algorithm).conflicts();
            assert_eq!(conflicts.is_empty(), strength >= weakest, "{algorithm} of {text}");
        }
    }
}

#[test]
fn a_parse_is_a_rightmost_derivation_in_reverse() {
    assert_eq!(parse_text(EXPRESSIONS, "id * id + id").unwrap(), [6, 4, 6, 3, 2, 6, 4, 1]);
    assert_eq!(parse_text(EXPRESSIONS, "id * + id"), None);
}

#[test]
fn precedence_groups_operators() {
    let text = "%nonassoc < \n %left - \n %right ^ \n E -> E < E | E - E | E ^ E | x";
    assert_eq!(parse_text(text, "x - x - x").unwrap(), [4, 4, 2, 4, 2]);
    assert_eq!(parse_text(text, "x ^ x ^ x").unwrap(), [4, 4, 4, 3, 3]);
    assert_eq!(parse_text(text, "x < x - x").unwrap(), [4, 4, 4, 2, 1]);
    assert_eq!(parse_text(text, "x < x < x"), None);
}

#[test]
fn an_endless_reduction_becomes_a_syntax_error() {
    let text = "%left y \n S -> A S x | y \n A -> ε %prec y";
    assert_eq!(table(&grammar(text), Lalr).endless.len(), 1);
    assert_eq!(parse_text(text, "y x"), None);
}

#[test]
fn auto_and_ielr_parse_as_canonical_lr1_does() {
    let (mut rng, mut accepted) = (Rng::with_seed(2), 0);
    for _ in 0..400 {
        let text = random_grammar(&mut rng);
        let grammar = grammar(&text);
        let sets = Sets::of(&grammar);
        if !useless::derivation_cycles(&grammar, &sets).is_empty()
            || !useless::unproductive_cycles(&grammar, &sets).is_empty()
        {
            continue;
        }
        let [auto, ielr, lr1] = [Auto, Ielr, Lr1].map(|algorithm| table(&grammar, algorithm));
        let reachable = [&auto, &ielr].map(|table| table.reachable_conflicts(&grammar));
        for conflicts in reachable {
            assert!(not_among(lr1.reachable_conflicts(&grammar), &conflicts).is_empty(), "{text}");
        }
        let terminals: Vec<_> = grammar.terminals.ids().skip(1).collect();
        for _ in 0..40 {
            let tokens: Vec<_> =
                (0..rng.usize(..6)).filter_map(|_| rng.choice(&terminals).copied()).collect();
            let right = parse(&grammar, &lr1, &tokens);
            assert_eq!(parse(&grammar, &auto, &tokens), right, "{tokens:?} in\n{text}");
            assert_eq!(parse(&grammar, &ielr, &tokens), right, "{tokens:?} in\n{text}");
            accepted += usize::from(right.is_some());
        }
    }
    assert!(accepted > 300, "only {accepted} inputs were sentences");
}

#[test]
fn a_conflict_behind_a_lost_shift_is_unreachable() {
    for (rules, reachable) in [("S -> P k | k R", 0), ("S -> P k | k R | q R", 1)] {
        let grammar = grammar(&format!("%left k \n {rules} \n P -> ε %prec k \n R -> z | R R"));
        let table = table(&grammar, Auto);
        assert_eq!(table.conflicts().len(), 1);
        assert_eq!(table.reachable_conflicts(&grammar).len(), reachable, "{rules}");
    }
}

#[test]
fn two_tokens_of_lookahead_give_a_nonunifying_counterexample_and_inlining_mends_it() {
    let grammar = grammar("S -> A x y | B x z \n A -> a \n B -> a");
    let (sets, lalr) = (Sets::of(&grammar), table(&grammar, Lalr));
    let choice = &choices(&grammar, &lalr.automaton, &lalr.conflicts())[0];
    let example = Counterexamples::new(&grammar, &sets, &lalr.automaton).find(choice).unwrap();
    assert!(!example.is_ambiguous);
    let trees = example.derivations.map(|tree| tree.bracketed(&grammar));
    assert_eq!(trees, ["S[A[a •] x y]", "S[B[a •] x z]"]);

    let inlined = inline(&grammar, grammar.nonterminal("A"), 10).unwrap();
    assert_eq!(table(&inlined, Lalr).conflicts().len(), 1);
    let inlined = inline(&inlined, grammar.nonterminal("B"), 10).unwrap();
    assert!(table(&inlined, Lalr).conflicts().is_empty());
}

#[test]
fn a_budget_says_which_limit_was_reached() {
    let grammar = grammar(NOT_LALR);
    let sets = Sets::of(&grammar);
    let refusal = |budget| {
        let error = Construction::new(&grammar, &sets, budget).and_then(|it| it.table(Lr1)).err();
        error.map(|error| (error.limit, error.stage))
    };
    let all = Budget::unlimited;
    assert_eq!(refusal(Budget { steps: 500, ..all() }), Some((Limit::Steps, None)));
    assert_eq!(refusal(Budget { cells: 50, ..all() }), Some((Limit::Cells, None)));
    // The LR(0) automaton has 13 states, and the canonical one 14.
    let in_lr1 = Some((Limit::States, Some(Stage::Lr1States)));
    assert_eq!(refusal(Budget { states: 13, ..all() }), in_lr1);
    assert_eq!(refusal(Budget { states: 14, ..all() }), None);
}
