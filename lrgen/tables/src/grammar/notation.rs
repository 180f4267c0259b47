//! Reads a small grammar as it is written on a blackboard.

use std::fmt;
use std::str::FromStr;

use super::productions::Associativity::{Left, NonAssociative, Right, Unspecified};
use super::productions::{
    Grammar, Nonterminal, NonterminalId, Precedence, Production, Symbol, Terminal,
};
use crate::collections::index::IdVec;

/// Why a text is no grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NotationError {
    /// It has no line with `->`.
    NoProductions,
    /// This line is neither `A -> α | β` nor a precedence declaration.
    BadLine(String),
    /// `%prec` is followed by this name, which has no precedence.
    NoPrecedence(String),
}

impl fmt::Display for NotationError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoProductions => write!(formatter, "the grammar has no productions"),
            Self::BadLine(line) => write!(formatter, "expected `A -> α | β`, found `{line}`"),
            Self::NoPrecedence(name) => write!(formatter, "`{name}` has no precedence"),
        }
    }
}

impl std::error::Error for NotationError {}

/// Reads lines of the form `A -> α | β`, with spaces between the symbols and `ε` for none.
///
/// A name that stands left of an arrow is a nonterminal, and the first is the start symbol.
/// Precedence is declared as in yacc.
///
/// ```
/// # use lrgen_tables::grammar::{Grammar, ProductionId};
/// let grammar: Grammar = "%left -
///                         %right NEGATION
///                         E -> E - E | - E %prec NEGATION | id".parse()?;
/// assert_eq!(grammar.spell_production(ProductionId(0)), "E' -> E");
/// assert_eq!(grammar.spell_production(ProductionId(2)), "E -> - E");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl FromStr for Grammar {
    type Err = NotationError;

    fn from_str(text: &str) -> Result<Grammar, NotationError> {
        let lines: Vec<Vec<&str>> =
            text.lines().map(|line| line.split_whitespace().collect()).collect();
        let mut rules = Vec::new();
        let mut precedences = Vec::new();
        for (level, line) in lines.iter().enumerate() {
            match line.as_slice() {
                [] => {}
                [lhs, "->", alternatives @ ..] => rules.push((*lhs, alternatives)),
                [directive, names @ ..] => {
                    let associativity = [Left, Right, NonAssociative, Unspecified]
                        .into_iter()
                        .find(|known| directive.strip_prefix('%') == Some(known.keyword()))
                        .ok_or_else(|| NotationError::BadLine(line.join(" ")))?;
                    for &name in names {
                        precedences.push((name, Precedence { level, associativity }));
                    }
                }
            }
        }
        let &(start, _) = rules.first().ok_or(NotationError::NoProductions)?;

        let grammar = Grammar {
            terminals: IdVec::default(),
            nonterminals: IdVec::default(),
            productions: IdVec::default(),
            starts: 1,
        };
        let mut reader = Reader { grammar, precedences };
        reader.symbol("$");
        let augmented = reader.nonterminal(&format!("{start}'"));
        for &(lhs, _) in &rules {
            reader.nonterminal(lhs);
        }
        reader.production(augmented, &[start])?;
        for (lhs, alternatives) in rules {
            let lhs = reader.nonterminal(lhs);
            for alternative in alternatives.split(|&word| word == "|") {
                reader.production(lhs, alternative)?;
            }
        }
        Ok(reader.grammar)
    }
}

struct Reader<'a> {
    grammar: Grammar,
    precedences: Vec<(&'a str, Precedence)>,
}

impl Reader<'_> {
    fn production(&mut self, lhs: NonterminalId, words: &[&str]) -> Result<(), NotationError> {
        let (names, declared) = match words {
            [names @ .., "%prec", name] => {
                let unknown = || NotationError::NoPrecedence(name.to_string());
                (names, Some(self.precedence(name).ok_or_else(unknown)?))
            }
            names => (names, None),
        };
        let rhs: Vec<_> =
            names.iter().filter(|&&name| name != "ε").map(|name| self.symbol(name)).collect();
        let precedence = declared.or(self.grammar.default_precedence(&rhs));
        self.grammar.add_production(Production { lhs, rhs, precedence });
        Ok(())
    }

    fn nonterminal(&mut self, name: &str) -> NonterminalId {
        let known = self.grammar.symbol(name).and_then(Symbol::nonterminal);
        known.unwrap_or_else(|| {
            self.grammar.nonterminals.push(Nonterminal { name: name.into(), productions: vec![] })
        })
    }

    /// The symbol of this name, which is a new terminal if there is none yet.
    fn symbol(&mut self, name: &str) -> Symbol {
        self.grammar.symbol(name).unwrap_or_else(|| {
            let terminal =
                Terminal { name: name.into(), precedence: self.precedence(name), is_used: true };
            Symbol::Terminal(self.grammar.terminals.push(terminal))
        })
    }

    fn precedence(&self, name: &str) -> Option<Precedence> {
        self.precedences.iter().find(|(known, _)| *known == name).map(|&(_, found)| found)
    }
}
