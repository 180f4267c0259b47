//! Seeded inputs for a grammar: sentences, and sentences with mistakes.

use fastrand::Rng;

use super::grammar::{Alternative, GOALS, Goal, Grammar, Part, Symbol};
use super::header::{Lexer, Token};

/// Past this many words, a derivation takes the shortest ways.
const LONG: usize = 25;

/// `count` inputs of one line each. Every second one is damaged.
pub fn inputs(grammar: &Grammar, count: usize, rng: &mut Rng) -> Vec<String> {
    let input = |index: usize| {
        let is_damaged = index % 2 == 1;
        let is_careless = is_damaged && rng.u32(..4) == 0;
        let mut sentence = Sentence { grammar, rng, words: Vec::new(), steps: 0, is_careless };
        sentence.rule(0, &Arguments { symbol: None, goal: 0 });
        if is_damaged && !is_careless {
            (0..sentence.rng.usize(1..=2)).for_each(|_| sentence.damage());
        }
        sentence.text()
    };
    (0..count).map(input).collect()
}

/// What `T` and `G` stand for.
struct Arguments<'a> {
    /// With the arguments of the rule in which it is written.
    symbol: Option<(&'a Symbol, &'a Arguments<'a>)>,
    goal: usize,
}

struct Sentence<'a> {
    grammar: &'a Grammar,
    rng: &'a mut Rng,
    words: Vec<String>,
    steps: usize,
    /// Whether it also takes the alternatives that conditions and `#[cfg]` remove.
    is_careless: bool,
}

impl Sentence<'_> {
    fn is_long(&self) -> bool {
        self.words.len() > LONG || self.steps > 4 * LONG
    }

    fn rule(&mut self, rule: usize, arguments: &Arguments<'_>) {
        self.steps += 1;
        let exists = |alternative: &&Alternative| {
            let holds = alternative.condition.as_ref().is_none_or(|it| it.holds[arguments.goal]);
            self.is_careless || holds && !alternative.is_disabled
        };
        let grammar = self.grammar;
        let choices: Vec<_> = grammar.rules[rule].alternatives.iter().filter(exists).collect();
        let takes_first = self.is_long() || self.rng.u32(..4) == 0;
        let index = if takes_first { 0 } else { self.rng.usize(..choices.len()) };
        self.parts(&choices[index].parts, arguments);
    }

    fn parts(&mut self, parts: &[Part], arguments: &Arguments<'_>) {
        parts.iter().for_each(|part| self.symbol(part.symbol(), arguments));
    }

    fn symbol(&mut self, symbol: &Symbol, arguments: &Arguments<'_>) {
        match symbol {
            Symbol::Token(token) => {
                let word = self.word(*token);
                self.words.push(word);
            }
            Symbol::Rule(rule, argument, goal) => {
                let goal =
                    if let Some(Goal::Literal(goal)) = goal { *goal } else { arguments.goal };
                let symbol = argument.as_deref().map(|argument| (argument, arguments));
                self.rule(*rule, &Arguments { symbol, goal });
            }
            Symbol::Parameter => {
                let (argument, outer) = arguments.symbol.expect("only macros have `T`");
                self.symbol(argument, outer);
            }
            Symbol::Repeat(item, operator) => {
                let least = usize::from(*operator == '+');
                let most = if *operator == '?' { 1 } else { 2 };
                let count = if self.is_long() { least } else { self.rng.usize(least..=most) };
                (0..count).for_each(|_| self.symbol(item, arguments));
            }
            Symbol::Group(parts) => self.parts(parts, arguments),
            Symbol::Left | Symbol::Right => {}
            Symbol::Error => {
                for _ in 0..self.rng.usize(..3) {
                    let word = self.any_word();
                    self.words.push(word);
                }
            }
        }
    }

    fn word(&mut self, token: Token) -> String {
        match token {
            Token::Keyword(1) if self.grammar.header.lexer == Lexer::Match => "K1".into(),
            Token::Keyword(number) => format!("k{number}"),
            Token::Number => self.rng.u32(..200).to_string(),
            // A goal is no keyword, although the grammar has it in quotes.
            Token::Name => {
                self.rng.choice([&GOALS[..], &["k", "k0z"]].concat()).unwrap_or("k").into()
            }
            Token::Special => format!("x{}", self.rng.lowercase()),
        }
    }

    fn any_word(&mut self) -> String {
        let token = match self.rng.u32(..20) {
            0 => return "?".into(),
            1 | 2 => Token::Number,
            3 | 4 => Token::Name,
            5 => Token::Special,
            _ => Token::Keyword(self.rng.usize(..=self.grammar.keywords)),
        };
        self.word(token)
    }

    fn damage(&mut self) {
        let (word, length) = (self.any_word(), self.words.len());
        let index = self.rng.usize(..=length);
        match self.rng.u32(..4) {
            0 if index < length => _ = self.words.remove(index),
            1 if index < length => self.words[index] = word,
            2 => self.words.truncate(index),
            _ => self.words.insert(index, word),
        }
    }

    /// With gaps at both ends too, so that the end of one token is never the start of the next.
    fn text(self) -> String {
        let has_comments = self.grammar.header.lexer == Lexer::Match;
        let mut gap = || match self.rng.u32(..10) {
            0 if has_comments => " ~note ",
            0..3 => "  ",
            _ => " ",
        };
        self.words.iter().map(|word| gap().to_string() + word).collect::<String>() + gap()
    }
}
