//! A grammar in the making, with the random numbers that make it.

use fastrand::Rng;

use super::construct::Construct;
use super::grammar::{Grammar, Symbol};
use super::header::{Header, Lexer, Token};

pub struct Draft {
    pub rng: Rng,
    pub grammar: Grammar,
    /// How many actions there are. Each puts its number into its value.
    pub actions: u32,
}

impl Draft {
    pub fn new(header: Header, rng: Rng) -> Draft {
        let constructs = header.constructs().collect();
        let grammar = Grammar { header, rules: Vec::new(), keywords: 0, constructs };
        Draft { rng, grammar, actions: 0 }
    }

    pub fn chance(&mut self, percent: u32) -> bool {
        self.rng.u32(..100) < percent
    }

    /// Decides by chance whether to use `construct`, and notes it if so.
    pub fn tries(&mut self, construct: Construct, percent: u32) -> bool {
        self.chance(percent) && self.uses(construct, true)
    }

    /// Notes that `construct` is used, and gives `value` back.
    pub fn uses<T>(&mut self, construct: Construct, value: T) -> T {
        self.grammar.constructs.insert(construct);
        value
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())].clone()
    }

    /// Mostly a new keyword, which can cause no conflict.
    pub fn keyword(&mut self) -> Symbol {
        let count = self.grammar.keywords;
        let number = if count > 3 && self.chance(12) { self.rng.usize(..count) } else { count };
        self.grammar.keywords = count.max(number + 1);
        Symbol::Token(Token::Keyword(number))
    }

    pub fn token(&mut self) -> Symbol {
        if self.chance(60) {
            return self.keyword();
        }
        Symbol::Token(self.pick(&[Token::Number, Token::Name, Token::Special]))
    }

    /// `@L` or `@R`, by chance and if the lexer has locations.
    pub fn position(&mut self, percent: u32) -> Option<Symbol> {
        if self.grammar.header.lexer == Lexer::Unplaced || !self.chance(percent) {
            None
        } else if self.rng.bool() {
            Some(self.uses(Construct::Left, Symbol::Left))
        } else {
            Some(self.uses(Construct::Right, Symbol::Right))
        }
    }
}
