//! A stand-in for a lexer that needs the user's Rust: it reads the names of the tokens.

use indexmap::IndexMap;
use lrgen::diagnostic::Diagnostics;
use lrgen::grammar::{Grammar, LexerRule, Matcher, Settings, Spanned, Terminal, TerminalId};
use lrgen::pack::{Layout, PackedLexer};

use crate::output;

/// How many names the note gives as examples.
const EXAMPLES: usize = 6;
/// What stands between the names.
const SPACES: &str = r"\s+";

/// Tells the user if the text of an input is token names, and why.
pub fn announce(grammar: &Grammar) {
    if !grammar.lexes_with_rust() {
        return;
    }
    let cause = match grammar.lexer_rules.iter().find_map(|rule| rule.scanner.as_ref()) {
        Some(scanner) => format!("the scanner `{}`", scanner.value),
        None => "the `%extern` lexer".into(),
    };
    let named = tokens(grammar).filter(|(_, terminal)| terminal.literal.is_none());
    let names: Vec<_> = named.map(|(_, terminal)| terminal.name.as_str()).collect();
    let others = match names.len() {
        0 => String::new(),
        1..=EXAMPLES => format!(", and the others are {}", names.join(" ")),
        _ => format!(", and the others are {} …", names[..EXAMPLES].join(" ")),
    };
    output::note(&format!(
        "{cause} is Rust code that only a build can run, so token names stand in for text\n  \
         = help: a literal is written as it is{others}"
    ));
}

/// The tokens that an input can hold.
fn tokens(grammar: &Grammar) -> impl Iterator<Item = (TerminalId, &Terminal)> {
    let terminals = grammar.terminals.entries().skip(1);
    terminals.filter(|&(id, terminal)| terminal.is_used && Some(id) != grammar.error_terminal)
}

/// `grammar` with other lexer rules: each token is its name, or its literal with or without the
/// quotes. Spaces are skipped.
pub fn with_names_as_text(grammar: &Grammar) -> Grammar {
    let mut words = IndexMap::new();
    for (id, terminal) in tokens(grammar) {
        let quoted = terminal.literal.as_ref().map(|text| format!("{text:?}"));
        for word in [terminal.declared_name.clone(), Some(terminal.name.clone()), quoted]
            .into_iter()
            .flatten()
        {
            words.entry(word).or_insert(id);
        }
    }
    for (id, terminal) in tokens(grammar) {
        if let Some(text) = terminal
            .literal
            .clone()
            .filter(|text| !text.is_empty() && !text.contains(char::is_whitespace))
        {
            words.entry(text).or_insert(id);
        }
    }
    let span = grammar.terminals[TerminalId::END].span;
    let mut rules: Vec<_> = words
        .into_iter()
        .map(|(word, id)| {
            LexerRule::plain(Spanned { value: Matcher::Literal(word), span }, Some(id))
        })
        .collect();
    rules.push(LexerRule::plain(Spanned { value: Matcher::Pattern(SPACES.into()), span }, None));
    let mut by_name =
        Grammar { lexer_rules: rules, modes: 1, settings: Settings::default(), ..grammar.clone() };
    // "Expected a number" would ask for text that this lexer does not read.
    for (id, terminal) in tokens(grammar).filter(|(_, terminal)| terminal.literal.is_none()) {
        by_name.terminals[id].display.clone_from(&terminal.name);
    }
    by_name
}

/// The lexer of a grammar from [`with_names_as_text`].
pub fn lexer(by_name: &Grammar) -> PackedLexer {
    let mut grammar = by_name.clone();
    // The added alternative never matches. It carries the lexer to the end of an unknown word, so that the
    // error quotes all of it.
    let skip = grammar.lexer_rules.last_mut().expect("the last rule skips spaces");
    skip.matcher.value = Matcher::Pattern(format!(r"{SPACES}|\w+[^\s\S]"));
    let lexer = lrgen::lexer::build(&grammar, &mut Diagnostics::default())
        .expect("distinct literals make a lexer");
    PackedLexer::new(&grammar, &lexer, Layout::BySize)
}

/// Of the rules from [`with_names_as_text`], the one to write each token by: a literal without
/// its quotes, where it can be.
pub fn one_rule_per_token(rules: Vec<LexerRule>) -> Vec<LexerRule> {
    // That one comes last, and so replaces the others.
    let by_token: IndexMap<_, _> = rules.into_iter().map(|rule| (rule.terminal, rule)).collect();
    by_token.into_values().collect()
}
