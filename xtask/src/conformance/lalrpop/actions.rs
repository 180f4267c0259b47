//! Random actions. Each makes a `Node` of its own number and of the values that it is given.

use super::construct::Construct;
use super::draft::Draft;
use super::grammar::{Alternative, Part, Symbol};
use super::header::Context;

/// The longest tuple that has `Debug`.
const MOST_VALUES: usize = 12;

impl Draft {
    /// An alternative of `symbols` whose value is a `Node`.
    ///
    /// The actions of inlined rules do not write to the log: among themselves, LALRPOP runs them in
    /// the order of its inlining, and lrgen from left to right.
    pub fn with_action(&mut self, mut symbols: Vec<Symbol>, is_inline: bool) -> Alternative {
        symbols.truncate(MOST_VALUES);
        self.actions += 1;
        let number = self.actions;
        let (parts, values) = self.bind(symbols);
        let context = self.grammar.header.context;
        let code = match context {
            Context::Log if !is_inline && self.chance(60) => {
                format!("{{ log.push({number} * scale); node({number}, {values}) }}")
            }
            Context::Generic if self.chance(40) => format!("node({number}, (extra, {values}))"),
            _ => format!("node({number}, {values})"),
        };
        let action = if self.tries(Construct::Fallible, 14) {
            format!("=>? {}", self.fallible(&code))
        } else {
            format!("=> {code}")
        };
        Alternative { parts, action, ..Alternative::default() }
    }

    /// Marks `symbols` in one of LALRPOP's ways, and gives an expression for their values.
    fn bind(&mut self, symbols: Vec<Symbol>) -> (Vec<Part>, String) {
        if symbols.is_empty() {
            return (Vec::new(), "()".into());
        }
        if self.tries(Construct::AllPlaceholder, 15) {
            return (symbols.into_iter().map(Part::Plain).collect(), "(<>)".into());
        }
        if self.chance(30) {
            let parts = self.choose(symbols);
            let count = parts.iter().filter(|part| matches!(part, Part::Chosen(_))).count();
            let values = match count {
                1 if self.chance(50) => self.pick(&["vec![<>]", "format!(\"{:?}\", <>)"]).into(),
                2.. if self.tries(Construct::SeveralPlaceholders, 40) => {
                    format!("({})", vec!["Some(<>)"; count].join(", "))
                }
                _ => "(<>)".into(),
            };
            return self.uses(Construct::ChosenPlaceholder, (parts, values));
        }
        self.label(symbols)
    }

    /// Puts `<` and `>` around one or more of `symbols`.
    pub fn choose(&mut self, symbols: Vec<Symbol>) -> Vec<Part> {
        let certain = self.rng.usize(..symbols.len());
        let part = |(index, symbol)| match index == certain || self.is_wanted(&symbol) {
            true => Part::Chosen(symbol),
            false => Part::Plain(symbol),
        };
        symbols.into_iter().enumerate().map(part).collect()
    }

    fn is_wanted(&mut self, symbol: &Symbol) -> bool {
        self.chance(if matches!(symbol, Symbol::Token(_)) { 35 } else { 90 })
    }

    fn label(&mut self, symbols: Vec<Symbol>) -> (Vec<Part>, String) {
        let (mut parts, mut names, mut has_tuple) = (Vec::new(), Vec::new(), false);
        for symbol in symbols {
            let name = char::from(b'a' + names.len() as u8).to_string();
            if !self.is_wanted(&symbol) {
                parts.push(Part::Plain(symbol));
            } else if is_pair(&symbol) && self.tries(Construct::TuplePattern, 70) {
                parts.push(Part::Labelled(format!("({name}1, {name}2)"), symbol));
                names.push(format!("[&{name}1 as &dyn std::fmt::Debug, &{name}2]"));
                has_tuple = true;
            } else {
                let mutable = if self.chance(10) { "mut " } else { "" };
                parts.push(Part::Labelled(format!("{mutable}{name}"), symbol));
                names.push(name);
            }
        }
        let values = match names.len() {
            0 => return (parts, "()".into()),
            2 if !has_tuple && self.tries(Construct::FieldPlaceholder, 50) => "Pair {<>}".into(),
            _ if !has_tuple && self.tries(Construct::NamedPlaceholder, 25) => "(<>)".into(),
            _ => format!("({},)", names.join(", ")),
        };
        self.uses(Construct::Labels, (parts, values))
    }

    /// The body of a `=>?` that fails for some values of `code`.
    fn fallible(&mut self, code: &str) -> String {
        let error =
            if self.grammar.header.has_error_type { "Fault::Action" } else { "\"refused\"" };
        let user = format!("ParseError::User {{ error: {error} }}");
        let start = format!("{{ let value = {code};");
        match self.rng.u32(..7) {
            0 => format!("Ok({code})"),
            1 => format!("checked({code}).ok_or({user})"),
            2 => format!("Ok(checked({code}).ok_or({error})?)"),
            3 => format!("checked({code}).ok_or({error}).map_err(Into::into)"),
            4 => format!("match checked({code}) {{ Some(it) => Ok(it), None => Err({user}) }}"),
            5 => {
                format!("{start} if is_bad(&value) {{ return Err({error}.into()); }} Ok(value) }}")
            }
            _ => format!("{start} if !is_bad(&value) {{ return Ok(value); }} Err({user}) }}"),
        }
    }
}

/// Whether it is a group of two values.
fn is_pair(symbol: &Symbol) -> bool {
    let Symbol::Group(parts) = symbol else { return false };
    match parts.iter().filter(|part| matches!(part, Part::Chosen(_))).count() {
        0 => parts.len() == 2,
        chosen => chosen == 2,
    }
}
