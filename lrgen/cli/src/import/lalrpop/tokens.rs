//! The terminals: what the `.lr` file calls them, and for LALRPOP's own lexer, their order.
//!
//! Both lexers take the longest match. On a tie LALRPOP prefers the earlier block of `match`, and
//! within a block a literal. lrgen prefers a literal, and then the earlier pattern. So the order of
//! the blocks gives the same tokens, unless a pattern takes the whole text of a later literal.

use std::collections::{HashMap, HashSet};

use heck::ToShoutySnakeCase;
use indexmap::IndexMap;
use lrgen::diagnostic::{Diagnostic, Diagnostics};
use lrgen::source::Span;
use regex::Regex;

use super::ast::{Grammar, ItemKind, Line, MatchKind, SymbolKind, Terminal, Trivia};
use super::macros::Macros;
use super::names::{Taken, is_identifier};

/// What LALRPOP skips if `match` skips nothing.
const WHITE_SPACE: &str = r"\s+";

/// One thing that the generated lexer matches.
pub struct Lexeme {
    /// A literal or a regular expression.
    pub text: Terminal,
    /// What the rules call it; `None` if it is skipped.
    pub terminal: Option<Terminal>,
    /// Its name in the `.lr` file, unless it is skipped or a literal that stands for itself.
    pub name: Option<String>,
    /// The block of `match`, from 1. The white space that is skipped by default has 0.
    pub block: usize,
    /// Whether only the rules mention it.
    pub is_implicit: bool,
    pub span: Span,
    pub trivia: Trivia,
}

pub struct Tokens<'a> {
    /// Empty with an own lexer.
    pub lexemes: Vec<Lexeme>,
    /// The comments after the last of them.
    pub closing: Vec<Line>,
    /// The terminals that the rules parse.
    pub used: IndexMap<&'a Terminal, Span>,
    /// How the `.lr` file spells each terminal.
    spellings: HashMap<Terminal, String>,
    /// The terminals that are a literal to lrgen, though they may have a name.
    literals: HashSet<Terminal>,
}

impl<'a> Tokens<'a> {
    pub fn new(
        grammar: &'a Grammar,
        macros: &Macros<'a>,
        taken: &mut Taken,
        diagnostics: &mut Diagnostics,
    ) -> Tokens<'a> {
        let used = macros.terminals(grammar.alternatives());
        let (lexemes, closing, spellings, literals) = Default::default();
        let mut tokens = Tokens { lexemes, closing, used, spellings, literals };
        let mut namer = Namer { taken, hints: hints(grammar) };
        if let Some(token_enum) = grammar.token_enum() {
            for terminal in token_enum.conversions.entries.iter().map(|it| &it.terminal.value) {
                tokens.spellings.entry(terminal.clone()).or_insert_with(|| match terminal {
                    Terminal::Literal(_) => terminal.to_string(),
                    _ => namer.name(terminal),
                });
            }
        } else {
            tokens.collect_lexemes(grammar);
            tokens.remove_losers(diagnostics);
            tokens.name_lexemes(&mut namer);
        }
        if !diagnostics.has_errors() {
            tokens.report_undeclared(grammar, diagnostics);
        }
        tokens
    }

    pub fn spelling(&self, terminal: &Terminal) -> String {
        self.spellings.get(terminal).cloned().unwrap_or_else(|| terminal.to_string())
    }

    /// Whether the generated lexer matches it as one literal.
    pub fn is_literal(&self, terminal: &Terminal) -> bool {
        self.literals.contains(terminal)
    }

    fn collect_lexemes(&mut self, grammar: &Grammar) {
        let blocks = grammar.match_blocks().unwrap_or_default();
        let kinds = || blocks.iter().flat_map(|block| &block.entries).map(|entry| &entry.kind);
        let declared: HashSet<_> = kinds()
            .filter_map(
                |kind| if let MatchKind::Token { name, .. } = kind { Some(name) } else { None },
            )
            .collect();
        let mut implicit = self.used.clone();
        implicit.retain(|terminal, _| !declared.contains(terminal));

        let header = grammar.items.iter().find(|it| matches!(it.kind, ItemKind::Header(_)));
        if let Some(header) = header.filter(|_| !kinds().any(|it| matches!(it, MatchKind::Skip(_))))
        {
            self.add(&Terminal::Regex(WHITE_SPACE.into()), None, 0, header.span);
        }
        if blocks.is_empty() {
            self.add_implicit(&mut implicit, 1);
        }
        for (block, number) in blocks.iter().zip(1..) {
            for entry in &block.entries {
                self.closing.extend(entry.trivia.before.iter().cloned());
                let lexeme = match &entry.kind {
                    MatchKind::Skip(text) => self.add(text, None, number, entry.span),
                    MatchKind::Token { text, name } => {
                        self.add(text, Some(name), number, entry.span)
                    }
                    MatchKind::Rest => {
                        self.closing.extend(entry.trivia.after.clone().map(Line::Comment));
                        self.add_implicit(&mut implicit, number);
                        continue;
                    }
                };
                lexeme.trivia.after.clone_from(&entry.trivia.after);
            }
            self.closing.extend(block.closing.iter().cloned());
        }
    }

    fn add_implicit(&mut self, implicit: &mut IndexMap<&Terminal, Span>, block: usize) {
        for (terminal, span) in implicit.drain(..) {
            self.add(terminal, Some(terminal), block, span).is_implicit = true;
        }
    }

    /// The new lexeme takes the comments that have gathered.
    fn add(
        &mut self,
        text: &Terminal,
        terminal: Option<&Terminal>,
        block: usize,
        span: Span,
    ) -> &mut Lexeme {
        let trivia = Trivia { before: std::mem::take(&mut self.closing), after: None };
        let (text, terminal) = (text.clone(), terminal.cloned());
        let index = self.lexemes.len();
        self.lexemes.push(Lexeme {
            text,
            terminal,
            name: None,
            block,
            is_implicit: false,
            span,
            trivia,
        });
        &mut self.lexemes[index]
    }

    /// Deals with the literals that lose to a pattern in LALRPOP, and would win in lrgen.
    fn remove_losers(&mut self, diagnostics: &mut Diagnostics) {
        let last_block = self.lexemes.last().map_or(0, |lexeme| lexeme.block);
        let earlier = self.lexemes.iter().filter(|lexeme| lexeme.block < last_block);
        let patterns: Vec<_> = earlier
            .filter_map(|it| Some((whole_text_regex(&it.text)?, it.block, it.span)))
            .collect();
        self.lexemes.retain(|lexeme| {
            let Terminal::Literal(text) = &lexeme.text else { return true };
            let winner =
                patterns.iter().find(|(it, block, _)| *block < lexeme.block && it.is_match(text));
            let Some(&(_, block, span)) = winner else { return true };
            if lexeme.terminal.as_ref().is_some_and(|terminal| self.used.contains_key(terminal)) {
                let message =
                    format!("LALRPOP's lexer never gives `{}`, and lrgen's would", lexeme.text);
                let error = Diagnostic::error(lexeme.span, message);
                diagnostics.push(match block {
                    0 => error.note("it is skipped as white space").help(
                        "say in `match` what to skip, or remove the alternatives that use it",
                    ),
                    _ => error.label(span, "this takes its text").help(
                        "put it in that block of `match`, or remove the alternatives that use it",
                    ),
                });
            }
            false
        });
    }

    /// Two patterns for one terminal get one name, which lrgen refuses as LALRPOP does.
    fn name_lexemes(&mut self, namer: &mut Namer<'_>) {
        for lexeme in &mut self.lexemes {
            let Some(terminal) = &lexeme.terminal else { continue };
            let is_literal = matches!(lexeme.text, Terminal::Literal(_));
            let is_itself = is_literal && lexeme.text == *terminal;
            let spelling = self.spellings.entry(terminal.clone()).or_insert_with(|| {
                if is_itself { terminal.to_string() } else { namer.name(terminal) }
            });
            lexeme.name = (!is_itself).then(|| spelling.clone());
            self.literals.extend(is_literal.then(|| terminal.clone()));
        }
    }

    fn report_undeclared(&self, grammar: &Grammar, diagnostics: &mut Diagnostics) {
        let help = match grammar.token_enum() {
            Some(_) => "give it a pattern in the `enum` of `extern`",
            None => "list it in `match`, or put `_` there",
        };
        for (terminal, span) in self.used.iter().filter(|(it, _)| !self.spellings.contains_key(it))
        {
            let message = format!("the terminal `{terminal}` is not declared");
            diagnostics.push(Diagnostic::error(*span, message).help(help));
        }
    }
}

fn whole_text_regex(terminal: &Terminal) -> Option<Regex> {
    let Terminal::Regex(pattern) = terminal else { return None };
    Regex::new(&format!("^(?:{pattern})$")).ok()
}

/// For a terminal that is the only one in a small rule, such as `Num = r"\d+"`, the rule's name.
fn hints(grammar: &Grammar) -> HashMap<&Terminal, &str> {
    let mut hints = HashMap::new();
    for rule in grammar.rules() {
        let parts =
            rule.all_symbols().filter(|it| !matches!(it.kind, SymbolKind::Start | SymbolKind::End));
        let kinds: Vec<_> = parts.map(|symbol| &symbol.kind).collect();
        if let [SymbolKind::Terminal(terminal)] = kinds[..] {
            hints.entry(terminal).or_insert(rule.name.value.as_str());
        }
    }
    hints
}

/// Finds names for terminals that have none.
struct Namer<'a> {
    taken: &'a mut Taken,
    hints: HashMap<&'a Terminal, &'a str>,
}

impl Namer<'_> {
    fn name(&mut self, terminal: &Terminal) -> String {
        const SAMPLES: [(&str, &str); 10] = [
            ("x", "NAME"),
            ("X", "UPPER_NAME"),
            ("1", "NUMBER"),
            ("1.5", "FLOAT"),
            ("0x1", "HEX_NUMBER"),
            ("\"x\"", "STRING"),
            ("'x'", "QUOTED"),
            ("\n", "NEWLINE"),
            (" ", "SPACE"),
            ("//x", "COMMENT"),
        ];
        let own_text = match terminal {
            Terminal::Name(name) => return self.taken.legal(name),
            Terminal::Literal(text) => Some(text.as_str()),
            Terminal::Regex(_) => None,
        };
        let hints = own_text.into_iter().chain(self.hints.get(terminal).copied());
        let hinted =
            hints.map(ToShoutySnakeCase::to_shouty_snake_case).find(|it| is_identifier(it));
        let name = hinted.unwrap_or_else(|| {
            let sample = whole_text_regex(terminal)
                .and_then(|regex| SAMPLES.into_iter().find(|(text, _)| regex.is_match(text)));
            sample.map_or("TOKEN", |(_, name)| name).into()
        });
        self.taken.claim(&name)
    }
}
