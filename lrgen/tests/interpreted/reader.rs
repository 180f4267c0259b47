//! The concrete tree keeps every byte of any text, and a mistake stays within its own rule.

use std::ops::Range;
use std::path::Path;

use lrgen::diagnostic::Diagnostics;
use lrgen::read::token::Kind;
use lrgen::read::tree::{Health, Node, NodeKind, Tree};
use lrgen::read::{self, ast};
use lrgen::source::{FileId, Sources};

use crate::random::cases;
use crate::support::{generate, refusal};

/// What a slip of the hand may add.
const SLIPS: [&str; 24] = [
    "{", "}", "(", ")", "[", "]", "\"", "'", "r#\"", "/*", "*/", "<", ">", ";", ":", "=", "|", "%",
    "++", "x", "“", "\\", "%prec", "=>",
];

fn file() -> FileId {
    Sources::default().add(String::new(), String::new(), String::new())
}

/// The text of every `.lr` file in the repository.
fn grammars() -> Vec<String> {
    let mut pending = vec![Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap().to_owned()];
    let mut texts = Vec::new();
    while let Some(path) = pending.pop() {
        let name = path.file_name().unwrap().to_string_lossy();
        if path.is_dir() && !matches!(&*name, "target" | ".git" | "node_modules") {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if name.ends_with(".lr") {
            texts.extend(std::fs::read_to_string(&path));
        }
    }
    assert!(texts.len() > 50);
    texts.sort();
    texts
}

/// Up to `count` items in a row from a grammar without syntax errors, as a text that is quick to read.
fn excerpt(text: &str, count: usize, rng: &mut fastrand::Rng) -> Option<String> {
    let tree = read::parse(file(), text);
    let items = &tree.root.nodes;
    if !tree.errors.is_empty() || items.is_empty() {
        return None;
    }
    let first = rng.usize(..=items.len().saturating_sub(count));
    let chosen = items[first..].iter().take(count);
    Some(chosen.map(|item| format!("{}\n", &text[bytes(&tree, item)])).collect())
}

fn bytes(tree: &Tree<'_>, node: &Node) -> Range<usize> {
    tree.span(node).start()..tree.span(node).end()
}

/// Adds a slip, drops a character, or cuts out the rest of `within`.
fn damage(text: &str, within: Range<usize>, rng: &mut fastrand::Rng) -> String {
    let places: Vec<_> = within.clone().filter(|&at| text.is_char_boundary(at)).collect();
    let index = rng.usize(..places.len());
    let (at, next) = (places[index], places.get(index + 1).copied().unwrap_or(within.end));
    match rng.u8(..4) {
        0 => [&text[..at], &text[next..]].concat(),
        1 => [&text[..at], &text[within.end..]].concat(),
        _ => [&text[..at], rng.choice(SLIPS).unwrap(), &text[at..]].concat(),
    }
}

#[track_caller]
fn assert_lossless(text: &str) {
    let tree = read::parse(file(), text);
    let leaves: String = tree.leaves().iter().map(|leaf| leaf.text(text)).collect();
    assert_eq!(leaves, text);
    let is_sound = tree.root.nodes.iter().all(|item| item.health == Health::Sound);
    assert!(is_sound || !tree.errors.is_empty(), "{text}");
    let mut diagnostics = Diagnostics::default();
    let grammar = &mut ast::File::new(file());
    let lowered = read::lower(&tree, grammar, &mut diagnostics, &mut |_, _, _| Some(()));
    assert!(lowered.is_some() || diagnostics.has_errors(), "{text}");
}

/// The line and the message of each syntax error.
fn errors(text: &str) -> Vec<(usize, String)> {
    let line = |offset| text[..offset].matches('\n').count() + 1;
    let errors = read::parse(file(), text).errors.into_iter();
    errors.map(|error| (line(error.labels[0].span.start()), error.message)).collect()
}

/// The tree as `Kind(children)`.
fn outline(node: &Node) -> String {
    let children: Vec<_> = node.nodes.iter().map(outline).collect();
    match children[..] {
        [] => format!("{:?}", node.kind),
        _ => format!("{:?}({})", node.kind, children.join(" ")),
    }
}

#[test]
fn the_leaves_are_the_text() {
    let mut rng = fastrand::Rng::with_seed(1);
    for text in grammars() {
        assert_lossless(&text);
        let text = excerpt(&text, 3, &mut rng).unwrap_or(text);
        assert_lossless(&text.replace('\n', "\r\n"));
        for (end, _) in text.char_indices().filter(|_| rng.usize(..text.len()) < 20) {
            assert_lossless(&text[..end]);
        }
        let mut damaged = text + "\n";
        for _ in 0..12 {
            damaged = damage(&damaged, 0..damaged.len(), &mut rng) + " ";
            assert_lossless(&damaged);
        }
    }
}

#[test]
fn any_row_of_tokens_has_a_tree() {
    let words = "%token %skip %mode %left %fallback %extern %param %generics %expect %include \
        %inline %empty %if == #[ #[cfg( #[cfg(all())] feature not where grammar if \
        use pub as mut push pop A \"a\" r\"a\" 1 , ? * :: // /// \n \r é";
    let pieces: Vec<_> = words.split(' ').chain(SLIPS).collect();
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..cases(5_000) {
        let row: Vec<_> = (0..rng.usize(..12)).map(|_| *rng.choice(&pieces).unwrap()).collect();
        assert_lossless(&row.join(" "));
    }
}

#[test]
fn damage_within_an_item_leaves_the_others_sound() {
    let mut rng = fastrand::Rng::with_seed(3);
    for text in grammars() {
        let Some(text) = excerpt(&text, 5, &mut rng) else { continue };
        let whole = read::parse(file(), &text);
        let items: Vec<_> = whole.root.nodes.iter().map(|item| bytes(&whole, item)).collect();
        for _ in 0..cases(20) {
            let victim = rng.choice(&items).unwrap();
            let damaged = damage(&text, victim.clone(), &mut rng);
            // A new `/*` with a later `*/`, even one in a pattern, is a comment like any other.
            if damaged.matches("/*").count() > text.matches("/*").count() && text.contains("*/") {
                continue;
            }
            let tree = read::parse(file(), &damaged);
            let sound = tree.root.nodes.iter().filter(|item| item.health == Health::Sound);
            let sound: Vec<_> = sound.map(|item| &damaged[bytes(&tree, item)]).collect();
            // What is left may still be a grammar: `pub` alone joins the next rule.
            for other in items.iter().filter(|&item| item != victim && !tree.errors.is_empty()) {
                let other = &text[other.clone()];
                assert!(sound.contains(&other), "lost `{other}` from:\n{damaged}");
            }
        }
    }
}

/// Each is one line with one mistake, and the start of its message.
const MISTAKES: [(&str, &str); 22] = [
    (r#"A: u8 = "a" { f(1);"#, "this bracket is never closed"),
    (r#"A: u8 = "a" { f(1 };"#, "this bracket is never closed"),
    (r#"A: u8 = "a" let x = 1; x };"#, "this `}` closes nothing"),
    (r#"A = ("a" | "b";"#, "this bracket is never closed"),
    (r#"A: (u8, = "a";"#, "this bracket is never closed"),
    (r#"A = "a | "b";"#, "this string is never closed"),
    (r#"A = "a;"#, "this string is never closed"),
    (r#"A = '+;"#, "this quote is never closed"),
    (r#"%skip r"\s+;"#, "this pattern is never closed"),
    (r#"%mode m { %skip "a";"#, "this bracket is never closed"),
    ("/* a note", "this comment is never closed"),
    (r#"A = "a" €;"#, "`€` (U+20AC) cannot stand here"),
    (r#"A = "a""#, "expected `;` after the rule `A`"),
    (r#"A = "a" %prec"#, "expected a name or a literal"),
    (r#"A = "a" **"#, "expected a separator"),
    (r#"A = Pair<"a","#, "expected a name or a literal"),
    (r#"A = "a" , "b";"#, "expected a symbol, an action"),
    (r#"A: u8 = "a" { 1 + };"#, "this action is not valid Rust"),
    (r#"A: Vec'a> = "a";"#, "this type is not valid Rust"),
    (r#"A: &'a str "a";"#, "expected `=`, found `\"a\"`"),
    ("%left", "expected a name or a literal"),
    (r#"%tokn A = "a";"#, "there is no declaration `%tokn`"),
];

#[test]
fn independent_mistakes_give_one_error_each() {
    let mut rng = fastrand::Rng::with_seed(4);
    for _ in 0..cases(600) {
        let mistakes: Vec<_> =
            (0..rng.usize(1..5)).map(|_| rng.choice(MISTAKES).unwrap()).collect();
        let sound = "Sound: u8\n    = \"(\" n:Sound \")\" { n }\n    | \"1\" { 1 };";
        let text: String = mistakes.iter().map(|(line, _)| format!("{line}\n{sound}\n")).collect();
        let found = errors(&text);
        assert_eq!(found.len(), mistakes.len(), "{text}{found:#?}");
        for (index, ((line, message), (_, wanted))) in found.iter().zip(mistakes).enumerate() {
            assert!(*line == 4 * index + 1 && message.starts_with(wanted), "{text}{found:#?}");
        }
    }
}

#[test]
fn each_alternative_and_each_token_of_a_mode_has_its_own_error() {
    let lines = |text| errors(text).into_iter().map(|(line, _)| line).collect::<Vec<_>>();
    assert_eq!(lines("A\n  = (x:B)\n  | C\n  | D => |a| a\n  | E , F\n  ;"), [2, 4, 5]);
    assert_eq!(lines("%mode m {\n  %skip;\n  %skip \"a\";\n  %token;\n}"), [2, 4]);
}

#[test]
fn what_a_broken_item_would_have_defined_is_not_missed() {
    for grammar in [
        "pub S = A;\nA: u8\n    n:A { n };",
        r#"%extern Tok; %token "not" Tok::Not; pub S = "not";"#,
        "%extern Tok; %token N: u8 = Tok::N(n) = n; pub S = N;",
        r#"%token N = ; %fallback "a" => N; pub S = "a" N;"#,
    ] {
        let diagnostics = refusal(grammar);
        assert_eq!(diagnostics.matches("error: ").count(), 1, "{diagnostics}");
    }
}

#[test]
fn an_unusual_layout_is_not_blamed_for_a_mistake_elsewhere() {
    let unusual = "A: u8 = \"a\" {\nlet mut x;\nx = \"two\nlines\".len();\nx\n};\nB:\nu8 = A;\n";
    assert_eq!(errors(unusual), []);
    assert_eq!(errors(&format!("{unusual}C = , ;")).len(), 1);
}

#[test]
fn a_half_typed_rule_keeps_its_structure() {
    let tree = read::parse(file(), "pub A: u8 = x:B (C | D\nE = \"e\";");
    assert_eq!(
        outline(&tree.root),
        "File(Rule(Public Name Type Alternative(Labelled(Name Name) \
         Group(Choice(Name) Choice(Name)))) Rule(Name Alternative(Literal)))"
    );
    assert_eq!(tree.root.child(NodeKind::Rule).unwrap().health, Health::Broken);
}

#[test]
fn any_line_break_ends_a_comment() {
    for line_break in ["\n", "\r\n", "\r"] {
        let text = format!("/// Docs.{line_break}A = B; // Note.{line_break}B = A;");
        let tree = read::parse(file(), &text);
        let comments = tree.trivia.iter().filter(|token| token.kind != Kind::Whitespace);
        assert!(comments.map(|token| token.text(&text)).eq(["/// Docs.", "// Note."]));
        assert!(tree.errors.is_empty() && tree.root.nodes.len() == 2);
        assert!(refusal(&format!("{text}{line_break}%oops;")).contains("test.lr:4:1"));
    }
}

#[test]
fn an_operator_after_a_separator_is_shown_with_both_bracketings() {
    let grammar = |term| format!(r#"%token N = "1"; %token L = ";"; pub S = "[" {term} "]";"#);
    for (term, kept, other) in [
        ("N ++ L+", "(N ++ L)+", "N ++ (L+)"),
        ("N ++ L*", "(N ++ L)*", "N ++ (L*)"),
        ("N ** L?", "(N ** L)?", "N ** (L?)"),
        (r#"N ++ (L | ",")+"#, r#"(N ++ (L | ","))+"#, r#"N ++ ((L | ",")+)"#),
        (r#"N ++ L ++ ",""#, r#"(N ++ L) ++ ",""#, r#"N ++ (L ++ ",")"#),
    ] {
        let diagnostics = |term| generate("test.lr", grammar(term).as_bytes()).0;
        let warning = diagnostics(term);
        assert!(warning.contains(&format!("to keep this meaning, write `{kept}`")), "{warning}");
        assert!(warning.contains(&format!("to the separator, write `{other}`")), "{warning}");
        assert!(!(diagnostics(kept) + &diagnostics(other)).contains("the whole list"));
    }
}

#[test]
fn an_operator_after_a_separator_keeps_its_meaning_and_fails_no_build() {
    let grammar = |term| format!(r#"%token N = "1"; %token L = ";"; pub S = {term};"#);
    for (term, takes_two_items, takes_two_separators) in
        [("N ++ L+", true, false), ("(N ++ L)+", true, false), ("N ++ (L+)", false, true)]
    {
        let parser = crate::support::Parser::new(&grammar(term));
        assert_eq!(parser.parse("1;11").is_ok(), takes_two_items, "{term}");
        assert_eq!(parser.parse("1;;1").is_ok(), takes_two_separators, "{term}");
    }
    let strict = lrgen::Builder::new().warnings_as_errors(true);
    assert!(strict.generate("test.lr", &grammar("N ++ L+")).is_ok());
}
