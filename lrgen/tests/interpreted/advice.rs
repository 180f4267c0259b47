//! Advice on operators gives the usual trees when it is followed.

use lrgen::grammar::Symbol;

use crate::conflicts::{assert_builds, follow_advice};
use crate::support::{Parser, refusal};

const BASE: &str = r#"%skip r"\s+"; %token X = r"[a-z]";"#;

/// `input` with brackets around each production of several symbols. Its tokens have spaces between.
fn bracketed(grammar: &str, input: &str) -> String {
    assert_builds(grammar);
    let parser = Parser::new(grammar);
    let reductions = parser.parse(input).unwrap_or_else(|error| panic!("{error}\n{grammar}"));
    // Read backwards, the reductions are a rightmost derivation.
    fn expand(parser: &Parser, reductions: &mut Vec<usize>, words: &mut Vec<&str>) -> String {
        let grammar = &parser.grammar;
        let id = grammar.alternatives().nth(reductions.pop().unwrap() - 1).unwrap();
        let symbols = grammar.productions[id].symbols.iter().rev();
        let mut parts: Vec<_> = symbols
            .map(|symbol| match symbol {
                Symbol::Terminal(_) => words.pop().unwrap().to_string(),
                Symbol::Nonterminal(_) => expand(parser, reductions, words),
            })
            .collect();
        parts.reverse();
        if parts.len() == 1 { parts.concat() } else { format!("{{{}}}", parts.join(" ")) }
    }
    expand(&parser, &mut reductions.clone(), &mut input.split(' ').collect())
}

/// Follows the advice for the alternatives of `E`, and parses each tree's text.
fn assert_trees(declarations: &str, alternatives: &str, trees: &[&str]) {
    let mended = follow_advice(&format!("{BASE} {declarations} pub E = {alternatives} | X;"));
    for tree in trees {
        let found = bracketed(&mended, &tree.replace(['{', '}'], ""));
        assert_eq!(found, format!("{{{tree}}}"), "{mended}");
    }
}

fn binary(operators: &str) -> String {
    let alternatives: Vec<_> = operators.split(' ').map(|name| format!("E {name} E")).collect();
    alternatives.join(" | ")
}

fn literals(operators: &str) -> String {
    binary(&format!("\"{}\"", operators.replace(' ', "\" \"")))
}

#[test]
fn operators_are_known_by_their_names() {
    for names in
        ["PLUS STAR MINUS", "T_ADD T_MUL T_SUB", "tPLUS Times MINUS_OP", "TPLUS TMUL TMINUS"]
    {
        // Texts that say nothing.
        let tokens = names.split(' ').zip(["#1", "#2", "#3"]);
        let tokens: String =
            tokens.map(|(name, text)| format!("%token {name} = {text:?};")).collect();
        assert_trees(&tokens, &binary(names), &["{a #1 {b #2 c}} #3 d", "{a #3 b} #1 c"]);
    }
    assert_trees(
        r##"%token AMP_AMP = "#1"; %token LessEqual = "#2"; %token PLUS_ASSIGN = "#3";"##,
        &binary("AMP_AMP LessEqual PLUS_ASSIGN"),
        &["a #3 {b #3 {c #1 {d #2 e}}}"],
    );
    assert_trees("", &literals("TIMES PLUS"), &["a PLUS {b TIMES c}"]);
}

#[test]
fn operators_are_known_by_their_texts_in_any_case() {
    assert_trees(
        r#"%token A = r"[*/]"; %token B = r"\+|-"; %token C = r"(?i)or"; %token D = "And";"#,
        &binary("A B C D"),
        &["a OR {b And {c - {d / e}}}"],
    );
    assert_trees("", &literals("AND OR"), &["a OR {b AND c}", "{a AND b} OR c"]);
    assert_trees(
        r#"%token STAR = "+"; %token PLUS = "*";"#,
        &binary("STAR PLUS"),
        &["a + {b * c}"],
    );
}

#[test]
fn the_tokens_of_an_own_lexer_are_known_by_their_variants() {
    let report = refusal(
        "%extern Tok; %token A = Tok::Star; %token B = Tok::Plus; %token X = Tok::X;
        pub E = E A E | E B E | X;",
    );
    let lines: Vec<_> = report.lines().map(str::trim).collect();
    assert!(lines.ends_with(&["%left B;", "%left A;"]), "{report}");
}

#[test]
fn an_operator_means_what_suits_the_others() {
    for (operators, tree) in [
        ("= and", "{a = b} and {c = d}"),
        ("= < + OR", "{a = {b + c}} OR {d < e}"),
        ("= == and", "a = {b = {{c == d} and e}}"),
        ("= +", "a = {b = {c + d}}"),
        ("^ *", "a * {b ^ {c ^ d}}"),
        ("^ & | *", "a | {{b * c} ^ {d & e}}"),
        ("|| = OR", "{{a || b} = c} OR d"),
        ("|| && ==", "a || {b && {c == d}}"),
        ("== <", "{a < b} == {c < d}"),
        ("@ && +", "{a @ {b + c}} && d"),
    ] {
        assert_trees("", &literals(operators), &[tree]);
    }
    assert_trees(r#"%token ASSIGN = "=";"#, &binary(r#"ASSIGN "and""#), &["a = {b and c}"]);
}

#[test]
fn longer_alternatives_bind_as_they_usually_do() {
    assert_trees(
        "",
        r#"E "AND" E | "NOT" E | E "=" E | E "NOT" "IN" E | E "IN" E | E "IS" "NULL" | E "+" E
        | "-" E | E "-" E | E "LIKE" E | E "LIKE" E "ESCAPE" E"#,
        &[
            "{NOT {a = b}} AND {c NOT IN {d + e}}",
            "{{{- a} + b} IS NULL} AND c",
            "{a LIKE b ESCAPE c} AND {d LIKE e}",
            "{a LIKE b} AND c",
        ],
    );
    assert_trees(
        "",
        r#"E "?" E ":" E | E "+" E | E "->" X | E "." X | "(" "int" ")" E | "\\" X "." E | "++" E
        | "if" E "then" E | "if" E "then" E "else" E"#,
        &[
            "a ? b : {c ? d : {e + {f -> g}}}",
            "{( int ) {a . b}} + {++ c}",
            "\\ a . {b + c}",
            "if a then {if b then c else {d + e}}",
        ],
    );
}

#[test]
fn guesses_are_marked_and_nothing_else_is() {
    let report = refusal(&format!("{BASE} pub E = {} | X;", literals("+ * @ = and")));
    let guesses: Vec<_> = report.lines().map(str::trim).filter(|l| l.contains("guess")).collect();
    assert_eq!(
        guesses,
        [
            r#"%left "="; // a guess: "=" is taken for comparison, not assignment"#,
            r#"%left "@"; // a guess: "@" has no usual level"#
        ]
    );
}

#[test]
fn an_operator_that_ends_a_longer_one_is_kept() {
    let grammar = format!(r#"{BASE} pub E = E "BETWEEN" E "AND" E | E "AND" E | X;"#);
    let report = refusal(&grammar);
    assert!(report.contains(r#"write `E "BETWEEN" SimpleE "AND" E`"#), "{report}");
    assert!(!report.contains("remove"), "{report}");
    let mended = follow_advice(&grammar).replace(r#"E "BETWEEN" E"#, r#"E "BETWEEN" SimpleE"#);
    assert_eq!(
        bracketed(&(mended + "SimpleE = X;"), "a AND b BETWEEN c AND d AND e"),
        "{{a AND {b BETWEEN c AND d}} AND e}"
    );
    for alternatives in [
        r#"E "in" E | "let" X "=" E "in" E"#,
        r#"E "?" E ":" E | E ":" E"#,
        r#"E "-" E | "-" E | E E"#,
    ] {
        let report = refusal(&format!("{BASE} pub E = {alternatives} | X;"));
        assert!(report.contains("keep both") && !report.contains("remove"), "{report}");
    }
}

#[test]
fn identical_alternatives_are_called_so_and_not_drawn() {
    for grammar in [
        r#"pub S = "a" "b" | "c" | "a" "b";"#,
        r#"%token A = "a"; pub S = A | "a";"#,
        r#"pub S = T "x"; T = %empty | %empty;"#,
        r#"pub S = "a" "b"? | "a";"#,
        r#"pub S = ("a" | "a") "b";"#,
    ] {
        let report = refusal(grammar);
        assert!(report.contains("identical") && !report.contains('└'), "{report}");
    }
    assert!(!refusal(r#"pub S = A | B; A = "x"; B = "x";"#).contains("identical"));
}
