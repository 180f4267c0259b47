//! Conflicts, precedence, and their explanations.

use fastrand::Rng;
use lrgen::Algorithm;
use lrgen::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use lrgen::pipeline::Analysed;
use lrgen::tables::{Cause, causes};
use lrgen_tables::counterexample::{Counterexamples, Derivation};
use lrgen_tables::table::ConflictKind;

use crate::random;
use crate::support::{self, Parser, generate, refusal};

fn textbook(name: &str) -> String {
    std::fs::read_to_string(format!(
        "{}/../grammars/textbook/{name}.lr",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap()
}

pub fn assert_builds(grammar: &str) {
    let (diagnostics, module) = generate("test.lr", grammar.as_bytes());
    assert!(module.is_some() && diagnostics.is_empty(), "{grammar}\n{diagnostics}");
}

#[test]
fn auto_takes_the_weakest_table_that_is_right() {
    let needs_splitting =
        r#"pub S = T "a" | U "a"; T = "t" X | "t" Y "b"; U = "u" Y | "u" X "b"; X = "x"; Y = "x";"#;
    assert_builds(needs_splitting);
    for (grammar, algorithm) in [
        (textbook("expr_precedence"), Algorithm::Slr),
        (textbook("dangling_else"), Algorithm::Slr),
        (textbook("lalr_not_slr"), Algorithm::Lalr),
        (textbook("precedence_trap"), Algorithm::Ielr),
        (needs_splitting.into(), Algorithm::Ielr),
    ] {
        assert_eq!(
            support::table(&support::analyse(&grammar).unwrap(), Algorithm::Auto).algorithm,
            algorithm,
            "{grammar}"
        );
    }
}

#[test]
fn precedence_that_only_a_weak_table_needs_changes_nothing() {
    assert!(Parser::new(&textbook("precedence_trap")).parse("b a a b").is_ok());
}

#[test]
fn a_chain_of_nonassociative_operators_is_an_error() {
    let unused: String =
        (0..200).map(|number| format!("%token U{number} = \"<{number}\";")).collect();
    let parser = Parser::new(&format!(r#"{unused} %nonassoc "<"; pub E = E "<" E | "1";"#));
    assert!(parser.parse("1<1").is_ok());
    assert_eq!(parser.parse("1<1<1").unwrap_err().span(), 3..4);
}

#[test]
fn no_parser_reduces_forever() {
    for grammar in [
        r#"%left "y"; %left HIGH; pub S = A S "x" | "y"; A = %empty %prec HIGH;"#,
        r#"%expect_rr 2; pub S = A S "x" | B "y"; A = %empty; B = %empty;"#,
    ] {
        assert!(refusal(grammar).contains("would reduce forever"), "{grammar}");
        assert!(Parser::new(grammar).parse("yx").is_err());
    }
}

/// Precedence always reduces `Pad` before a first `"k"`, so that nothing else can begin with it.
fn with_a_lost_shift(rules: &str) -> String {
    format!(r#"%left "k"; pub Top = Pad "k"; Pad = %empty %prec "k"; {rules}"#)
}

#[test]
fn an_unreachable_conflict_builds_whether_it_is_expected_or_not() {
    for (expect, rules) in [
        ("%expect", r#"Top = "k" Run; Run = "z" | Run Run;"#),
        ("%expect", r#"Top = Key Run; Key = "k"; Run = "z" | Run Run;"#),
        ("%expect_rr", r#"Top = "k" Run; Run = "z" | Other; Other = "z";"#),
    ] {
        for algorithm in ["auto", "lalr", "ielr", "lr1"] {
            let grammar = format!("%algorithm {algorithm}; {}", with_a_lost_shift(rules));
            for declared in [String::new(), format!("{expect} 0;"), format!("{expect} 1;")] {
                let (report, module) = generate("test.lr", (declared + &grammar).as_bytes());
                assert!(module.is_some(), "{report}");
                assert!(report.contains(r#"`Run = "z"` is never reduced"#), "{report}");
            }
            assert!(refusal(&format!("{expect} 2; {grammar}")).contains("but found 1"));
        }
    }
}

#[test]
fn an_unreachable_conflict_hides_no_reachable_one() {
    let rules = r#"Top = "k" Run | "q" Sum; Run = "z" | Run Run; Sum = "1" | Sum "+" Sum;"#;
    let report = refusal(&with_a_lost_shift(rules));
    assert!(report.contains(r#"conflict on `"+"`"#) && !report.contains(r#"on `"z"`"#), "{report}");
    assert!(refusal(&format!("%expect 0; {}", with_a_lost_shift(rules))).contains("but found 1"));
    let shared = r#"Top = "k" Run | "q" Run; Run = "z" | Run Run;"#;
    assert!(refusal(&with_a_lost_shift(shared)).contains(r#"conflict on `"z"`"#));
}

#[test]
fn a_lookahead_from_an_unreachable_state_makes_no_conflict() {
    // Only after `"k"` can `"e"` follow an `If`.
    let grammar = with_a_lost_shift(r#"Top = "k" If "e" | "q" If; If = "i" | "i" "e";"#);
    assert!(generate("test.lr", grammar.as_bytes()).1.is_some());
    assert!(refusal(&format!("%algorithm slr; {grammar}")).contains("SLR(1) is too weak"));
}

#[test]
fn an_unreachable_endless_reduction_builds() {
    let grammar = with_a_lost_shift(r#"Top = "k" S; S = A S "x" | "k"; A = %empty %prec "k";"#);
    let (report, module) = generate("test.lr", grammar.as_bytes());
    assert!(module.is_some(), "{report}");
}

#[test]
fn a_need_for_two_tokens_is_not_called_ambiguity() {
    let report = refusal(&textbook("needs_two_tokens"));
    assert!(!report.contains("ambigu") && report.contains("second token of lookahead"), "{report}");
}

fn operators() -> String {
    let operators = "+ - * / % ^ && || == < > << @".split(' ');
    format!(
        "pub E = \"1\" {};",
        operators.map(|operator| format!("| E {operator:?} E ")).collect::<String>()
    )
}

#[test]
fn thirteen_operators_are_one_report() {
    let report = refusal(&operators());
    assert!(
        report.starts_with("error: 169 shift/reduce conflicts") && report.lines().count() < 40,
        "{report}"
    );
}

/// Does what the report says: adds its precedence lines, and its `%prec` after each alternative.
pub fn follow_advice(grammar: &str) -> String {
    let report = refusal(grammar);
    let mut lines = String::new();
    for error in report.split("\nerror") {
        let added = error.lines().map(str::trim).filter(|line| line.starts_with('%'));
        let added: String = added.map(|line| format!("{line}\n")).collect();
        lines.insert_str(if error.contains("above the other") { 0 } else { lines.len() }, &added);
    }
    let mut mended = grammar.to_string();
    for advice in report.split("write `%prec ").skip(1) {
        let quoted: Vec<_> = advice.split('`').collect();
        let (_, alternative) = quoted[2].split_once(" = ").unwrap();
        let begins_alternative =
            |&(at, _): &(usize, _)| mended[..at].trim_end().ends_with(['=', '|']);
        let (at, _) = mended.match_indices(alternative).find(begins_alternative).unwrap();
        mended.insert_str(at + alternative.len(), &format!(" %prec {}", quoted[0]));
    }
    if report.contains("below the other") { mended + &lines } else { lines + &mended }
}

#[test]
fn precedence_advice_works_when_followed() {
    for grammar in [
        &operators(),
        &textbook("ambiguous_expr"),
        &textbook("dangling_else"),
        &textbook("optional_tail"),
        r#"pub S = "if" "c" "then" S | "if" "c" "then" S "else" S | "s";"#,
        r#"pub E = E "-" E | "-" E | "!" E | E "[" E "]" | E "?" E ":" E | "let" "x" "in" E | "1";"#,
        r#"%left "+"; pub E = E "+" E | E "*" E | "1";"#,
        r#"pub E = E E | "x" | "(" E ")";"#,
        r#"pub B = S | B S; S = "return" | "yield" | "return" "{" "}" | "yield" "{" "}" | "{" "}";"#,
        r#"pub B = S | B S; S = "a" "!" | "b" "!" | "a" "!" "{" | "b" "!" "{" | "{";"#,
        r#"pub S = "e" E | "t" T; E = E "|" E | "1"; T = T "|" T | "int";"#,
        r#"pub E = E Op E | ("-" | "!") E | "x"; %inline Op = "+" | "-";"#,
        r#"pub S = "if" "c" S ("else" S)? | "x";"#,
        r#"pub E = "f" E+ | "x";"#,
        r#"pub S = A+; A = "a" "b"* | "b";"#,
        r#"pub E = E "-" E | "-" E? | "x";"#,
        r#"pub E = E "x"+ E | "y";"#,
        r#"%left "+"; pub S = "if" S %prec "+" | "if" S "else" S | "x";"#,
    ] {
        assert_builds(&follow_advice(grammar));
    }
    assert_eq!(
        Parser::new(&follow_advice(&textbook("ambiguous_expr"))).parse("id + id * id").unwrap(),
        [3, 3, 3, 2, 1]
    );
}

#[test]
fn a_list_is_given_precedence_through_its_item() {
    let report = refusal(r#"pub E = E E+ | "x";"#);
    let advice = "make the item of each `E+` an `%inline` rule that ends in `%prec BEFORE_X_`";
    assert!(report.contains(advice) && !report.contains("after `E+`"), "{report}");
    assert_builds(
        r#"%precedence BEFORE_X_; %precedence BEFORE_X; %precedence "x";
        pub E = E Item+ %prec BEFORE_X | "x"; %inline Item = E %prec BEFORE_X_;"#,
    );
}

#[test]
fn inlining_is_advised_by_the_name_that_is_defined() {
    let grammar = r#"pub S = Op<"a"> "x" "y" | Op<("a" | "b")> "x" "z"; Op<T> = T;"#;
    let report = refusal(grammar);
    assert!(report.contains("help: inline `Op`, so"), "{report}");
    assert_builds(&grammar.replace("Op<T>", "%inline Op<T>"));
    let report = refusal(r#"pub E = E Op<"+"> E | "x"; Op<T> = T;"#);
    assert!(report.contains("make `Op` `%inline`"), "{report}");
}

#[test]
fn advised_precedence_groups_as_is_customary() {
    for (grammar, input, reductions) in [
        (r#"pub E = E "-" E | E "*" E | "-" E | "1";"#, "-1*1", &[4, 3, 4, 2][..]),
        (
            r#"pub E = E E | E "+" E | "fun" E | "(" E ")" | "x";"#,
            "x+xx(x)",
            &[5, 5, 5, 1, 5, 4, 1, 2],
        ),
    ] {
        assert_builds(&follow_advice(grammar));
        assert_eq!(Parser::new(&follow_advice(grammar)).parse(input).unwrap(), reductions);
    }
}

#[test]
fn only_a_construct_opened_twice_is_a_dangling_else() {
    for (grammar, is_dangling) in [
        (r#"pub S = If S | If S Else S | "x"; If = "if" "c"; Else = "else";"#, true),
        (r#"pub L = %empty | "x" | L "x";"#, false),
        (r#"pub T = V | V "++"; V = "x" | "$" T;"#, false),
    ] {
        assert_eq!(refusal(grammar).contains("dangling else"), is_dangling, "{grammar}");
    }
}

#[test]
fn a_token_that_ends_other_alternatives_is_not_ranked() {
    let report = refusal(r#"pub S = "if" "(" ")" S | "if" "(" ")" S "else" S | "f" "(" ")";"#);
    assert!(
        report.contains("%prec BEFORE_ELSE") && !report.contains("%precedence \")\""),
        "{report}"
    );
}

/// The root's symbol, after checking that each node's children spell its production.
fn root(grammar: &Grammar, tree: &Derivation) -> Option<Symbol> {
    match tree {
        Derivation::Leaf(symbol) => Some(*symbol),
        Derivation::Dot => None,
        Derivation::Node(id, children) => {
            let symbols: Vec<_> =
                children.iter().filter_map(|child| root(grammar, child)).collect();
            assert_eq!(symbols, grammar.productions[*id].symbols);
            Some(Symbol::Nonterminal(grammar.productions[*id].target))
        }
    }
}

/// The productions and leaves from the top down, which identify a tree whatever its dot.
fn shape(tree: &Derivation) -> Vec<Result<ProductionId, Symbol>> {
    match tree {
        Derivation::Leaf(symbol) => vec![Err(*symbol)],
        Derivation::Dot => Vec::new(),
        Derivation::Node(id, children) => {
            [Ok(*id)].into_iter().chain(children.iter().flat_map(shape)).collect()
        }
    }
}

/// The production that has the dot, and whether the dot is at its end.
fn choice(tree: &Derivation) -> Option<(ProductionId, bool)> {
    let Derivation::Node(id, children) = tree else { return None };
    match children.iter().position(|child| *child == Derivation::Dot) {
        Some(dot) => Some((*id, dot + 1 == children.len())),
        None => children.iter().find_map(choice),
    }
}

/// Checks the example of every cause, and counts the ambiguous ones and the others.
pub fn check_examples(text: &str, analysed: &Analysed) -> [usize; 2] {
    let (grammar, table) = (&analysed.grammar, support::table(analysed, Algorithm::Auto));
    let mut examples = Counterexamples::new(&analysed.bare, &analysed.sets, &table.automaton);
    let mut counts = [0, 0];
    for cause in causes(grammar, &analysed.bare, &table, &table.conflicts()) {
        let Cause { kind, cases, .. } = &cause;
        let example = examples
            .find(&cases[0])
            .unwrap_or_else(|| panic!("no example for {cause:?} in\n{text}"));
        let [first, second] = &example.derivations;
        let context = format!("{example:?} in\n{text}");
        assert_ne!(shape(first), shape(second), "{context}");
        let [reduced, other] = cases[0].items.map(|item| item.production);
        assert_eq!(
            [first, second].map(choice),
            [Some((reduced, true)), Some((other, *kind == ConflictKind::ReduceReduce))]
        );

        let frontiers = [first, second].map(Derivation::frontier);
        let dot = frontiers[0].iter().position(Option::is_none).unwrap();
        let token =
            (cases[0].token != TerminalId::END).then_some(Some(Symbol::Terminal(cases[0].token)));
        assert_eq!(root(grammar, first), root(grammar, second), "{context}");
        if example.is_ambiguous {
            assert_eq!(frontiers[0], frontiers[1], "{context}");
            assert!(frontiers[0].get(dot + 1).is_none_or(|&next| Some(next) == token), "{context}");
        } else {
            assert_eq!(root(grammar, first), Some(Symbol::Nonterminal(grammar.entries[0].rule)));
            assert_eq!(frontiers[0][..=dot], frontiers[1][..=dot], "{context}");
            assert!(
                frontiers.iter().all(|frontier| frontier.get(dot + 1).copied() == token),
                "{context}"
            );
        }
        counts[usize::from(!example.is_ambiguous)] += 1;
    }
    counts
}

#[test]
fn every_example_has_two_valid_and_different_derivations() {
    let mut rng = Rng::with_seed(4);
    let mut counts = [0, 0];
    for _ in 0..random::cases(120) {
        let (text, analysed) = random::grammar(&mut rng);
        let [ambiguous, others] = check_examples(&text, &analysed);
        counts = [counts[0] + ambiguous, counts[1] + others];
    }
    assert!(counts[0] > 50 && counts[1] > 20, "{counts:?}");
}
