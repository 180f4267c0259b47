//! On random grammars with random precedence, the packed tables behave as canonical LR(1) does.

use std::collections::BTreeSet;

use fastrand::Rng;
use lrgen::Algorithm;
use lrgen::grammar::{BareGrammar, Grammar, TerminalId};
use lrgen::pack::Layout;
use lrgen_tables::lr0::closure;
use lrgen_tables::table::{ConflictKind, Table};

use crate::canonical::{Canonical, Core};
use crate::random;
use crate::support::{self, Parser};

fn conflicts(grammar: &BareGrammar, table: &Table) -> BTreeSet<(Core, TerminalId, bool)> {
    let conflict = |conflict: lrgen_tables::table::Conflict| {
        let all = closure(grammar, &table.automaton.cores[conflict.core].kernel);
        let core = all.into_iter().map(|item| (item.production, item.dot)).collect();
        (core, conflict.token, conflict.kind == ConflictKind::ReduceReduce)
    };
    table.conflicts().into_iter().map(conflict).collect()
}

/// Mostly tokens that the judge accepts, so that inputs get deep into the automaton.
fn input(grammar: &Grammar, judge: &Canonical<'_>, rng: &mut Rng) -> Vec<TerminalId> {
    let (mut stack, mut tokens) = (vec![0], Vec::new());
    for _ in 0..rng.usize(..12) {
        let choices = if rng.u32(0..10) == 0 {
            grammar.terminals.ids().collect()
        } else {
            judge.expected(&stack)
        };
        let Some(token) = rng.choice(choices).filter(|&token| token != TerminalId::END) else {
            break;
        };
        tokens.push(token);
        if judge.feed(&mut stack, token).is_none() {
            break;
        }
    }
    tokens
}

#[test]
fn auto_and_ielr_behave_as_canonical_lr1() {
    let mut rng = Rng::with_seed(3);
    let mut chosen = Vec::new();
    let (mut endless, mut left_out) = (0, 0);
    for _ in 0..random::cases(600) {
        let (text, analysed) = random::grammar(&mut rng);
        let grammar = &analysed.grammar;
        let judge = Canonical::new(grammar);
        let inputs: Vec<_> = (0..25).map(|_| input(grammar, &judge, &mut rng)).collect();
        for algorithm in [Algorithm::Auto, Algorithm::Ielr, Algorithm::Lr1] {
            let table = support::table(&analysed, algorithm);
            assert_eq!(
                conflicts(&analysed.bare, &table),
                judge.conflicts,
                "{algorithm} of\n{text}"
            );
            match algorithm {
                Algorithm::Auto => chosen.push(table.algorithm),
                Algorithm::Lr1 => {
                    assert_eq!(table.automaton.states.len(), judge.states.len(), "{text}")
                }
                _ => endless += usize::from(!table.endless.is_empty()),
            }
            let parser = Parser::of(
                &analysed,
                &table,
                if rng.bool() { Layout::BySize } else { Layout::Compressed },
            );
            for tokens in &inputs {
                let input: String = tokens
                    .iter()
                    .filter_map(|&token| grammar.terminals[token].literal.as_deref())
                    .collect();
                left_out += parser.check_shortcut(&input);
                assert_eq!(
                    parser.outcome(&input),
                    judge.outcome(tokens),
                    "{input:?} under {algorithm} of\n{text}"
                );
            }
        }
    }
    let counts = [Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr]
        .map(|wanted| chosen.iter().filter(|&&algorithm| algorithm == wanted).count());
    assert!(
        counts.iter().all(|&count| count >= 15) && endless > 0,
        "too few of some kind: {counts:?}, {endless}"
    );
    assert!(left_out > 1_000, "the shortcuts left out only {left_out} reductions");
}

/// A rule for each level, so that every operand is at the foot of a long chain.
fn ladder(levels: usize) -> String {
    let rung = |level| format!("L{level} = L{level} \"<{level}>\" L{0} | L{0};\n", level + 1);
    let rungs: String = (0..levels).map(rung).collect();
    format!("pub {rungs}L{levels} = \"x\" | \"(\" L0 \")\";")
}

#[test]
fn a_plain_parse_climbs_a_ladder_in_one_step() {
    // The last two `x` climb two rungs and one; the product and the brackets seven each.
    assert_eq!(Parser::new(&ladder(8)).check_shortcut("x<0>(x<7>x)"), 2 + 1 + 7 + 7);
}

#[test]
fn a_shortcut_that_outgrows_its_budget_stays_right() {
    const LEVELS: usize = 100;
    let (parser, mut rng) = (Parser::new(&ladder(LEVELS)), Rng::with_seed(8));
    assert!(parser.packed.parser.shortcut.as_ref().unwrap().action.size() < 200_000);
    for _ in 0..50 {
        let input: String = (0..20).map(|_| format!("<{}>x", rng.usize(..LEVELS))).collect();
        assert!(parser.parse(&format!("(x{input})")).is_ok());
        assert!(parser.parse(&format!("(x{input}")).is_err());
    }
}
