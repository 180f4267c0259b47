//! Rules, their alternatives, and the terms of those.

use crate::read::rust::{Code, RustType};
use crate::source::{Span, Spanned};

/// An identifier, without any `r#`.
pub type Name = Spanned<String>;

/// A name or a literal.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Atom {
    /// A rule, a named token, a precedence marker or `error`.
    Name(String),
    /// A literal token or a precedence marker.
    Literal(String),
}

impl std::fmt::Display for Atom {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Atom::Name(name) => formatter.write_str(name),
            Atom::Literal(text) => write!(formatter, "{text:?}"),
        }
    }
}

/// One definition of a rule.
pub struct Rule {
    /// The lines of its doc comment.
    pub docs: Vec<String>,
    /// `pub` or a restricted form of it, if it is an entry point.
    pub visibility: Option<String>,
    /// Whether it is `%inline`.
    pub is_inline: bool,
    /// Its name.
    pub name: Name,
    /// The names between `<` and `>`.
    pub parameters: Vec<Name>,
    /// The text after `as`.
    pub display: Option<String>,
    /// Its type, if written.
    pub value_type: Option<RustType>,
    /// Its alternatives.
    pub alternatives: Vec<Alternative>,
}

impl Rule {
    /// Whether any of its alternatives has a `%if`.
    pub fn has_conditions(&self) -> bool {
        self.alternatives.iter().any(|alternative| !alternative.conditions.is_empty())
    }

    /// All its terms, with those inside others, in no particular order.
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        let parts = self.alternatives.iter().flat_map(|alternative| &alternative.parts);
        let mut pending: Vec<_> = parts.map(|part| &part.term).collect();
        std::iter::from_fn(move || {
            let term = &pending.pop()?.value;
            pending.extend(term.operands());
            Some(term)
        })
    }
}

/// One alternative of a rule.
pub struct Alternative {
    /// Its symbols and `%prec`, without the action.
    pub span: Span,
    /// Its symbols.
    pub parts: Vec<Part>,
    /// The symbol after `%prec`.
    pub precedence: Option<Spanned<Atom>>,
    /// Its `%if`s, which must all hold.
    pub conditions: Vec<Condition>,
    /// Its action.
    pub action: Option<Code>,
}

/// `%if Goal == "all" "most"`.
pub struct Condition {
    /// The parameter whose argument is compared.
    pub parameter: Name,
    /// Whether that must be one of the literals, or else none of them.
    pub is_equal: bool,
    /// The literals.
    pub literals: Vec<Spanned<Atom>>,
}

impl std::fmt::Display for Condition {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let operator = if self.is_equal { "==" } else { "!=" };
        write!(formatter, "%if {} {operator}", self.parameter.value)?;
        self.literals.iter().try_for_each(|literal| write!(formatter, " {}", literal.value))
    }
}

/// A symbol in an alternative.
pub struct Part {
    /// The name that the action knows it by.
    pub label: Option<Binding>,
    /// The symbol.
    pub term: Spanned<Term>,
}

/// `label:` or `mut label:`.
#[derive(Clone)]
pub struct Binding {
    /// The label.
    pub name: Name,
    /// Whether it has `mut`.
    pub mutable: bool,
}

/// One side of the gap between two symbols.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    /// `@R`: the end of the symbol before.
    Before,
    /// `@L`: the start of the symbol after.
    After,
}

impl std::fmt::Display for Side {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(match self {
            Side::Before => "@R",
            Side::After => "@L",
        })
    }
}

/// What can stand in an alternative.
pub enum Term {
    /// A name or a literal.
    Atom(Atom),
    /// `@L` or `@R`.
    Position(Side),
    /// `Name<A, B>`.
    Instance(Name, Vec<Spanned<Term>>),
    /// `X?`.
    Optional(Box<Spanned<Term>>),
    /// `X*`, `X+`, `X ** S` or `X ++ S`.
    List {
        /// What is repeated.
        item: Box<Spanned<Term>>,
        /// What stands between two items.
        separator: Option<Box<Spanned<Term>>>,
        /// Whether there may be no items.
        may_be_empty: bool,
    },
    /// `(A B | C)`.
    Group(Vec<Vec<Spanned<Term>>>),
}

impl Term {
    /// The terms directly inside it.
    pub fn operands(&self) -> Vec<&Spanned<Term>> {
        match self {
            Term::Atom(_) | Term::Position(_) => Vec::new(),
            Term::Instance(_, arguments) => arguments.iter().collect(),
            Term::Optional(inner) => vec![inner],
            Term::List { item, separator, .. } => {
                [&**item].into_iter().chain(separator.as_deref()).collect()
            }
            Term::Group(choices) => choices.iter().flatten().collect(),
        }
    }
}

impl std::fmt::Display for Term {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let joined = |terms: &[Spanned<Term>], separator| {
            terms.iter().map(|term| term.value.to_string()).collect::<Vec<_>>().join(separator)
        };
        match self {
            Term::Atom(atom) => atom.fmt(formatter),
            Term::Position(side) => side.fmt(formatter),
            Term::Instance(name, arguments) => {
                write!(formatter, "{}<{}>", name.value, joined(arguments, ", "))
            }
            Term::Optional(inner) => write!(formatter, "{}?", inner.value),
            Term::List { item, separator, may_be_empty } => {
                let operator = if *may_be_empty { '*' } else { '+' };
                match separator {
                    Some(separator) => {
                        write!(formatter, "{} {operator}{operator} {}", item.value, separator.value)
                    }
                    None => write!(formatter, "{}{operator}", item.value),
                }
            }
            Term::Group(choices) => {
                let choice = |terms: &Vec<_>| {
                    if terms.is_empty() { "%empty".into() } else { joined(terms, " ") }
                };
                write!(
                    formatter,
                    "({})",
                    choices.iter().map(choice).collect::<Vec<_>>().join(" | ")
                )
            }
        }
    }
}
