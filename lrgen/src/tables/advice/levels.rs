//! How tightly operators usually bind, and where languages disagree.

use lrgen_tables::collections::index::IdVec;

use super::spellings;
use crate::grammar::{Grammar, TerminalId};

/// A precedence line. Later ones bind tighter.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Sequence,
    /// A last operand that reaches as far right as it can, as in `let x = 1 in x + 1`.
    Body,
    Assignment,
    Conditional,
    Or,
    Xor,
    And,
    Not,
    Equality,
    Comparison,
    /// SQL's `a LIKE b ESCAPE c`.
    Escape,
    Unfamiliar,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Sum,
    Product,
    Cast,
    Prefix,
    Power,
    /// One operand directly after another, as in `f x`.
    Juxtaposition,
    Postfix,
}

impl Level {
    pub fn groups_to_the_right(self) -> bool {
        use Level::*;
        matches!(self, Body | Assignment | Conditional | Not | Prefix | Power)
    }
}

/// The level of each familiar operator when it follows an operand.
const AFTER_OPERAND: &[(Level, &str)] = &[
    (Level::Sequence, ", ;"),
    (Level::Assignment, "= := += -= *= /= %= &= |= ^= <<= >>= **= //= &&= ||="),
    (Level::Conditional, "? : -> => if"),
    (Level::Or, "|| or"),
    (Level::Xor, "xor"),
    (Level::And, "&& and"),
    (Level::Equality, "== != === !== <> ~="),
    // `not` as in `a not in b`.
    (Level::Comparison, "< <= > >= in is not like ilike between isnull notnull instanceof"),
    (Level::Escape, "escape"),
    (Level::BitOr, "|"),
    (Level::BitAnd, "&"),
    (Level::Shift, "<< >> >>>"),
    (Level::Sum, "+ -"),
    (Level::Product, "* / % // div mod rem"),
    (Level::Cast, "as"),
    (Level::Power, "^ **"),
    (Level::Postfix, ". ( ["),
];

/// The familiar operators that have no one place between two operands.
const OTHERS: &str = "! ~ ++ -- ) sizeof typeof await";

fn usual_level(operator: &str) -> Option<Level> {
    let found = AFTER_OPERAND.iter().find(|(_, operators)| lists(operators, operator));
    found.map(|&(level, _)| level)
}

fn lists(operators: &str, wanted: &str) -> bool {
    operators.split(' ').any(|operator| operator == wanted)
}

/// The level that is advised for an operator.
#[derive(Clone, Copy)]
pub struct Rank {
    pub level: Level,
    /// If it is a guess, the words that follow the operator's name to say why.
    pub doubt: Option<&'static str>,
}

impl Rank {
    pub fn sure(level: Level) -> Rank {
        Rank { level, doubt: None }
    }

    fn guess(level: Level, doubt: &'static str) -> Rank {
        Rank { level, doubt: Some(doubt) }
    }
}

const UNFAMILIAR: &str = "has no usual level";

/// Ranks the tokens of one grammar. What `=` or `^` means depends on which others there are.
pub struct Conventions<'a> {
    grammar: &'a Grammar,
    operators: IdVec<TerminalId, Option<String>>,
}

impl<'a> Conventions<'a> {
    pub fn of(grammar: &'a Grammar) -> Self {
        let is_known = |text: &str| usual_level(text).is_some() || lists(OTHERS, text);
        let operator = |token| spellings::operator(grammar, token, is_known);
        Conventions { grammar, operators: grammar.terminals.ids().map(operator).collect() }
    }

    fn operator(&self, token: TerminalId) -> &str {
        self.operators[token].as_deref().unwrap_or_default()
    }

    fn has_any(&self, operators: &str) -> bool {
        self.operators.iter().flatten().any(|operator| lists(operators, operator))
    }

    /// The rank of `token` in `E token E`.
    pub fn infix(&self, token: TerminalId) -> Rank {
        let has_bitwise = self.has_any("& |");
        match self.operator(token) {
            "=" if self.equals_sign_compares() => {
                Rank::guess(Level::Equality, "is taken for comparison, not assignment")
            }
            "=" => Rank::guess(Level::Assignment, "is taken for assignment, not comparison"),
            "^" if has_bitwise || self.has_any("**") => {
                Rank::guess(Level::BitXor, "is taken for exclusive or, not a power")
            }
            "xor" if has_bitwise => Rank::sure(Level::BitXor),
            "||" if self.has_any("or") && !self.has_any("&&") => {
                Rank::guess(Level::Unfamiliar, "is taken to join strings")
            }
            operator @ ("&" | "|") if self.has_any("== != <") => {
                let level = if operator == "&" { Level::BitAnd } else { Level::BitOr };
                Rank::guess(level, "binds tighter than comparisons in Rust, but looser in C")
            }
            "," | ";" => Rank::guess(Level::Sequence, UNFAMILIAR),
            ":" | "->" | "=>" => Rank::guess(Level::Conditional, UNFAMILIAR),
            operator => {
                usual_level(operator).map_or(Rank::guess(Level::Unfamiliar, UNFAMILIAR), Rank::sure)
            }
        }
    }

    /// Whether `=` is equality, as in SQL and Pascal: there are conditions, but no `==`.
    fn equals_sign_compares(&self) -> bool {
        let has_conditions = self.has_any("and or not && || != < <= > >= like between");
        !self.has_any("==") && (self.has_any(":= <>") || has_conditions && !self.has_any("+="))
    }

    /// The rank of `token` where it follows an operand and no operand ends the alternative, as in
    /// `E "!"`, `E "[" E "]"` or `E "is" "null"`. If `is_alone`, nothing follows it.
    pub fn postfix(&self, token: TerminalId, is_alone: bool) -> Rank {
        let operator = self.operator(token);
        match usual_level(operator) {
            None if operator.is_empty() && self.is_word(token) => {
                Rank::guess(Level::Postfix, UNFAMILIAR)
            }
            None => Rank::sure(Level::Postfix),
            Some(_) if operator.starts_with(char::is_alphabetic) => self.infix(token),
            Some(_) if is_alone || operator == "->" => Rank::sure(Level::Postfix),
            Some(_) => self.infix(token),
        }
    }

    /// The rank of `token E`.
    pub fn prefix(&self, token: TerminalId) -> Rank {
        match self.operator(token) {
            // Lua, which `~=` gives away, has a tight `not`.
            "not" if self.has_any("~=") => Rank::sure(Level::Prefix),
            "not" => Rank::guess(Level::Not, "is taken to bind looser than comparisons, as in SQL"),
            "" if self.is_word(token) => {
                Rank::guess(Level::Body, "is taken to apply to all that follows")
            }
            _ => Rank::sure(Level::Prefix),
        }
    }

    /// The rank of `first … last E`, such as `"let" X "in" E` or `"(" Type ")" E`.
    pub fn long_prefix(&self, first: TerminalId, last: TerminalId) -> Rank {
        match [first, last].map(|token| self.operator(token)) {
            ["(", ")"] => Rank::guess(Level::Prefix, "is taken to end a cast"),
            ["&" | "*", _] => Rank::sure(Level::Prefix),
            _ => Rank::sure(Level::Body),
        }
    }

    fn is_word(&self, token: TerminalId) -> bool {
        let terminal = &self.grammar.terminals[token];
        terminal.literal.as_ref().is_none_or(|text| text.starts_with(char::is_alphabetic))
    }
}
