//! Grammars that build but do not mean what they seem to, and their harmless neighbours.

use lrgen::diagnostic::Style;
use lrgen::pipeline::Run;

/// The warnings of a grammar, which must build even when warnings are denied.
pub fn advisories(grammar: &str) -> String {
    let mut run = Run::default();
    let file = run.add_file("test.lr".into(), "test.lr".into(), grammar.as_bytes()).unwrap();
    let module = run.generate(file, None);
    run.diagnostics.deny_warnings();
    let report = run.diagnostics.render(&run.sources, Style::Plain).join("\n\n");
    assert!(module.is_some() && !run.diagnostics.has_errors(), "{grammar}\n{report}");
    report
}

/// Checks that there is one warning, which says `wanted`; or none, if that is empty.
pub fn assert_warns(grammar: &str, wanted: &str) {
    let report = advisories(grammar);
    let count = report.lines().filter(|line| line.starts_with("warning")).count();
    assert!(
        count == usize::from(!wanted.is_empty()) && report.contains(wanted),
        "{grammar}\n{report}"
    );
}

#[test]
fn a_skip_that_swallows_a_token() {
    for (skip, token, wanted) in [
        (r"\s+", r#""\n""#, r#"all of " \n""#),
        (r"\s+", r#""\r\n""#, r#"all of " \r\n""#),
        (r"\s+", r#""\t""#, r#"all of " \t""#),
        (r"\s+", r#"r"\r?\n""#, r#"all of " \n""#),
        (r"\s+", r#"r"\n[ \t]*""#, r#"all of " \n""#),
        (r"[\r\n]+", r#""\n""#, "can swallow the token `T`"),
        (r"(\s|#.*)+", r#""\n""#, r#"all of " \n""#),
        (r"[ ,]+", r#"",""#, r#"all of " ,""#),
        (r"\s", r#""\n""#, ""),
        (r"[^\S\n]+", r#"r"\r?\n""#, ""),
        (r"[ \t]+|\\\n", r#""\n""#, ""),
        (r"(?s)/\*.*?\*/", r#""\n""#, ""),
        (r"#.*", r##"r"#!.*""##, ""),
    ] {
        assert_warns(&format!("%token T = {token}; %skip r\"{skip}\"; pub S = T*;"), wanted);
    }
    assert_warns(r#"%skip r"\s+"; %token TEXT = r"[^<]+"; pub S = TEXT;"#, "");
    let in_mode = r#"%skip r"\s+"; %token "<" push(m); pub S = "<" "\n";
        %mode m { %token "\n" pop; SKIP }"#;
    assert_warns(&in_mode.replace("SKIP", ""), "");
    assert_warns(&in_mode.replace("SKIP", r#"%skip r"\s+";"#), "can swallow");
}

#[test]
fn a_lazy_part_that_cuts_another_short() {
    for (pattern, wanted) in [
        ("<|<=|#.*?#", r#"of "<=", this takes only "<""#),
        ("#.*?#|<|<=", r#"of "<=", this takes only "<""#),
        ("#.*?#(<|<=)", r###"of "##<=", this takes only "##<""###),
        ("'[^']*'|'''.*?'''", r#"of "''''''", this takes only "''""#),
        ("<=|<|#.*?#", ""),
        ("<|<=", ""),
        ("'''.*?'''|'[^']*'", ""),
        (r"(?s)/\*.*?\*/", ""),
        (r"--\[\[(?s:.*?)\]\]|--.*", ""),
        (r"'(\\.|.)*?'", ""),
    ] {
        assert_warns(&format!("%token T = r\"{pattern}\"; pub S = T;"), wanted);
    }
}

#[test]
fn a_literal_that_a_mode_takes_out_of_default() {
    let strings = r#"%token N = r"[0-9]+"; %token "'" push(quoted);
        pub E = E "+" T | T; T = N | "'" Part* CLOSE; Part = TEXT | "+" | "{" E "}";
        %token "}" pop;
        %mode quoted { %token TEXT = r"[a-z]+"; %token "+"; %token "{" push(default); %token CLOSE = "'" pop; }"#;
    assert_warns(strings, r#"`"+"` is not a token of the `default` mode"#);
    assert_warns(&format!(r#"%token "+"; {strings}"#), "");
    assert_warns(&format!(r#"%token "{{" push(default); %token "+"; {strings}"#), "");
    // One rule serves both modes.
    assert_warns(
        r#"%token N = r"[0-9]+"; %token "[" push(inner); pub E = E PLUS T | T; T = N | "[" E "]";
        %mode inner { %token N = r"[0-9]+"; %token PLUS = "+"; %token "]" pop; }"#,
        "`PLUS` is not a token of the `default` mode",
    );
    // Skipped text enters the mode, or another token falls back to the literal.
    assert_warns(r#"%skip "<" push(m); %mode m { %token "+" pop; } pub S = "a" "+";"#, "");
    assert_warns(
        r#"%token "<" push(m); %mode m { %token "+" pop; } %fallback "++" => "+" "+";
        pub S = "<" "+" | "a" "+" "+";"#,
        "",
    );
}

#[test]
fn a_letter_whose_case_is_not_ignored() {
    assert_warns(r#"%ignore_case; pub S = "café";"#, r#"r"(?i)café""#);
    assert_warns(r#"%ignore_case; %token E = "É"; pub S = E;"#, "does not match `é`");
    assert_warns(r#"%ignore_case; %input bytes; pub S = "é+";"#, r#"r"(?iu)é\+""#);
    assert_warns(r#"%ignore_case; pub S = "é" | "É" | "→" | "表" | "a";"#, "");
    assert_warns(r#"pub S = "é";"#, "");
}

#[test]
fn a_rule_without_a_type_that_throws_a_value_away() {
    for (rules, wanted) in [
        ("pub Top = Digit;", "write `Top: u8`"),
        (r#"pub Top = "(" Digit ")" | Digit;"#, "write `Top: u8`"),
        (r#"pub Top = Digit ** ",";"#, "throws away the value of `Digit`"),
        ("pub Top = Inner; Inner = Digit;", "write `Inner: u8`"),
        ("pub Top: () = Digit;", ""),
        ("pub Top = _d:Digit { };", ""),
        (r#"pub Top = Line*; Line = Digit ";";"#, ""),
        (r#"pub Top = "quit" | Digit;"#, ""),
    ] {
        assert_warns(&format!(r#"{rules} Digit: u8 = "1" {{ 1 }};"#), wanted);
    }
    assert_warns(r#"%token N = r"[0-9]"; pub Top = N | Other; Other = "x";"#, "");
}

#[test]
fn a_parameter_that_is_costly_to_clone() {
    for (written, wanted) in [
        ("Vec<u8>", "gets a clone of it"),
        ("std::cell::RefCell<u8>", "gets a clone of it"),
        ("&std::cell::RefCell<u8>", ""),
        ("Rc<String>", ""),
        ("Mode", ""),
    ] {
        assert_warns(&format!(r#"%param p: {written}; pub S = "a" {{ drop(p) }};"#), wanted);
    }
}
