//! A grammar in LALRPOP's notation: enough structure to derive inputs from, and the rest as text.

use std::collections::BTreeSet;

use super::construct::Construct;
use super::header::{Header, Token};

/// The literals that macros are given for their conditions.
pub const GOALS: [&str; 3] = ["all", "some", "none"];

pub struct Grammar {
    pub header: Header,
    /// The first is public.
    pub rules: Vec<Rule>,
    /// How many keywords there are.
    pub keywords: usize,
    pub constructs: BTreeSet<Construct>,
}

#[derive(Clone, Default)]
pub struct Rule {
    /// Its attributes and visibility.
    pub prefix: String,
    pub name: String,
    pub parameters: Parameters,
    /// None if it is inferred.
    pub value_type: Option<&'static str>,
    pub alternatives: Vec<Alternative>,
}

/// Which of the two parameters a macro has.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Parameters {
    /// `T`, which stands for a symbol.
    pub symbol: bool,
    /// `G`, which is one of the [`GOALS`].
    pub goal: bool,
}

#[derive(Clone, Default)]
pub struct Alternative {
    pub attributes: String,
    /// Whether its `#[cfg]` is false.
    pub is_disabled: bool,
    pub parts: Vec<Part>,
    pub condition: Option<Condition>,
    /// With its `=>`, or empty.
    pub action: String,
}

#[derive(Clone)]
pub struct Condition {
    /// What follows `if G`.
    pub text: &'static str,
    /// Whether it holds for each of the [`GOALS`].
    pub holds: [bool; 3],
}

#[derive(Clone)]
pub enum Part {
    /// `X`
    Plain(Symbol),
    /// `<X>`
    Chosen(Symbol),
    /// `<pattern:X>`
    Labelled(String, Symbol),
}

impl Part {
    pub fn symbol(&self) -> &Symbol {
        let (Part::Plain(symbol) | Part::Chosen(symbol) | Part::Labelled(_, symbol)) = self;
        symbol
    }
}

#[derive(Clone)]
pub enum Symbol {
    Token(Token),
    /// A position in [`Grammar::rules`], with an argument for each of that rule's parameters.
    Rule(usize, Option<Box<Symbol>>, Option<Goal>),
    /// `T`
    Parameter,
    /// With `?`, `*` or `+`.
    Repeat(Box<Symbol>, char),
    Group(Vec<Part>),
    Left,
    Right,
    Error,
}

#[derive(Clone, Copy)]
pub enum Goal {
    /// `G`
    PassedOn,
    /// A position in [`GOALS`].
    Literal(usize),
}

impl Grammar {
    /// The `.lalrpop` file.
    pub fn text(&self) -> String {
        let rules: String = self.rules.iter().map(|rule| self.rule(rule)).collect();
        self.header.text(self.keywords) + &rules
    }

    fn rule(&self, Rule { prefix, name, parameters, value_type, alternatives }: &Rule) -> String {
        let parameters =
            angled([parameters.symbol.then(|| "T".into()), parameters.goal.then(|| "G".into())]);
        let value_type = value_type.map_or(String::new(), |written| format!(": {written}"));
        let lines: Vec<_> = alternatives.iter().map(|it| self.alternative(it)).collect();
        let body = match &lines[..] {
            [only] if alternatives[0].attributes.is_empty() => only.clone(),
            _ => format!("{{\n    {},\n}}", lines.join(",\n    ")),
        };
        format!("\n{prefix}{name}{parameters}{value_type} = {body};\n")
    }

    fn alternative(&self, alternative: &Alternative) -> String {
        let Alternative { attributes, parts, condition, action, .. } = alternative;
        let condition = condition.as_ref().map_or(String::new(), |it| format!(" if G {}", it.text));
        format!("{attributes}{}{condition} {action}", self.parts(parts)).trim().into()
    }

    fn parts(&self, parts: &[Part]) -> String {
        let part = |part: &Part| match part {
            Part::Plain(symbol) => self.symbol(symbol),
            Part::Chosen(symbol) => format!("<{}>", self.symbol(symbol)),
            Part::Labelled(pattern, symbol) => format!("<{pattern}:{}>", self.symbol(symbol)),
        };
        parts.iter().map(part).collect::<Vec<_>>().join(" ")
    }

    fn symbol(&self, symbol: &Symbol) -> String {
        match symbol {
            Symbol::Token(token) => self.header.spelling(*token),
            Symbol::Rule(rule, argument, goal) => {
                let goal = goal.map(|goal| match goal {
                    Goal::PassedOn => "G".into(),
                    Goal::Literal(index) => format!("{:?}", GOALS[index]),
                });
                let argument = argument.as_ref().map(|argument| self.symbol(argument));
                self.rules[*rule].name.clone() + &angled([argument, goal])
            }
            Symbol::Parameter => "T".into(),
            Symbol::Repeat(item, operator) => format!("{}{operator}", self.symbol(item)),
            Symbol::Group(parts) => format!("({})", self.parts(parts)),
            Symbol::Left => "@L".into(),
            Symbol::Right => "@R".into(),
            Symbol::Error => "!".into(),
        }
    }
}

/// `<A, B>`, or nothing for no items.
fn angled(items: [Option<String>; 2]) -> String {
    let items: Vec<_> = items.into_iter().flatten().collect();
    if items.is_empty() { String::new() } else { format!("<{}>", items.join(", ")) }
}
