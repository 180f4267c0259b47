//! The abstract syntax tree: what a grammar and its included files say, without their spelling.
//! Names are not yet looked up.

use indexmap::{IndexMap, IndexSet};
pub use lrgen_tables::grammar::Associativity;

use super::features::Features;
use super::rust::{Code, RustType};
use super::token::too_long;
use crate::diagnostic::Diagnostic;
use crate::limits;
pub use crate::source::Spanned;
use crate::source::{FileId, Span};
use lrgen_tables::algorithm::Algorithm;

/// An identifier, without any `r#`.
pub type Name = Spanned<String>;

/// A whole grammar.
pub struct File {
    /// The start of the main file.
    pub start: Span,
    /// The `use` items, each with its `;`.
    pub imports: Vec<Spanned<String>>,
    /// The declarations that may stand once.
    pub settings: Vec<Spanned<Setting>>,
    /// `%token` and `%skip`.
    pub tokens: Vec<TokenDeclaration>,
    /// `%token` and `%skip` for the user's own lexer.
    pub external_tokens: Vec<ExternalToken>,
    /// The name after each `%mode`.
    pub modes: Vec<Name>,
    /// The names after `%may_end_in`.
    pub final_modes: Vec<Name>,
    /// The block after each `%code`.
    pub code: Vec<Code>,
    /// `%fallback`.
    pub fallbacks: Vec<Fallback>,
    /// `%param`.
    pub context: Vec<ContextParameter>,
    /// The literals after `%reserved`.
    pub reserved: Vec<Spanned<String>>,
    /// The precedence lines, loosest first.
    pub precedence: Vec<PrecedenceLine>,
    /// The rules.
    pub rules: Vec<Rule>,
    /// Names, and literals with their quotes, in text that could not be read, which may have defined them.
    pub unread_names: IndexSet<String>,
    /// Whether it is in another notation, where `mut` and `pub` are names like any other.
    pub keywords_are_names: bool,
    /// Names by which rules shift the end of input, as yacc's may. Nothing may follow one.
    pub end_names: Vec<String>,
    /// The features that it is read with.
    pub features: Features,
    /// Whether it has a `#[cfg]`.
    pub depends_on_features: bool,
    /// What is known of the parts whose `#[cfg]` is false.
    pub disabled: Disabled,
    /// How much of [`limits::FILE_TOKENS`] has been used.
    length: usize,
}

impl File {
    /// A grammar with nothing in it.
    pub fn new(file: FileId) -> Self {
        File {
            start: Span::new(file, 0..0),
            imports: Vec::new(),
            settings: Vec::new(),
            tokens: Vec::new(),
            external_tokens: Vec::new(),
            modes: Vec::new(),
            final_modes: Vec::new(),
            code: Vec::new(),
            fallbacks: Vec::new(),
            context: Vec::new(),
            reserved: Vec::new(),
            precedence: Vec::new(),
            rules: Vec::new(),
            unread_names: IndexSet::new(),
            keywords_are_names: false,
            end_names: Vec::new(),
            features: Features::default(),
            depends_on_features: false,
            disabled: Disabled::default(),
            length: 0,
        }
    }

    /// Counts `tokens` that are read, or copied, at `span`.
    pub fn lengthen(&mut self, tokens: usize, span: Span) -> Result<(), Diagnostic> {
        self.length += tokens;
        if self.length <= limits::FILE_TOKENS { Ok(()) } else { Err(too_long(span)) }
    }
}

/// The parts of a grammar whose `#[cfg]` is false.
#[derive(Clone, Default)]
pub struct Disabled {
    /// The rules and tokens that they define.
    pub definitions: IndexMap<String, Span>,
    /// The names in them, and the literals with their quotes.
    pub uses: IndexSet<String>,
    /// Whether one is an `%include`, whose file is not read.
    pub has_include: bool,
}

impl Disabled {
    /// Whether they may use a name, or a literal with its quotes.
    pub fn may_use(&self, spelling: &str) -> bool {
        self.has_include || self.uses.contains(spelling)
    }
}

/// A declaration that may stand once.
#[derive(Clone)]
pub enum Setting {
    /// `%error`.
    ErrorType(RustType),
    /// `%location`.
    Location(RustType),
    /// `%expect`.
    ExpectShiftReduce(usize),
    /// `%expect_rr`.
    ExpectReduceReduce(usize),
    /// `%algorithm`.
    Algorithm(Algorithm),
    /// `%max_depth`.
    MaxDepth(usize),
    /// `%max_errors`.
    MaxErrors(usize),
    /// `%no_repairs`.
    NoRepairs,
    /// `%errors lalrpop`.
    LalrpopErrors,
    /// `%generics`, with what follows its `where`.
    Generics(Vec<Generic>, Option<Spanned<String>>),
    /// `%tree`.
    Tree,
    /// `%source`.
    Source(Name),
    /// `%ignore_case`.
    IgnoreCase,
    /// `%input`: whether it says `bytes`.
    Bytes(bool),
    /// `%extern`.
    External(ExternalLexer),
}

/// The types after `%extern`.
#[derive(Clone)]
pub struct ExternalLexer {
    /// Of its tokens.
    pub token: RustType,
    /// Of its errors, if they are to be kept.
    pub error: Option<RustType>,
}

/// A lifetime, type or constant after `%generics`.
#[derive(Clone)]
pub struct Generic {
    /// Its name; a lifetime's has the apostrophe.
    pub name: String,
    /// All of it, with any bounds.
    pub declaration: String,
    /// Where it is written.
    pub span: Span,
}

/// `%param`.
#[derive(Clone)]
pub struct ContextParameter {
    /// Its name.
    pub name: Name,
    /// Its type as it is written, where lifetimes may be left out.
    pub written: RustType,
    /// Its type with a name for each of those.
    pub stored: String,
    /// Those names.
    pub lifetimes: Vec<String>,
}

impl ContextParameter {
    /// Whether its type is written as a reference.
    pub fn is_reference(&self) -> bool {
        self.stored.starts_with('&')
    }
}

/// `%token` or `%skip`.
#[derive(Clone)]
pub struct TokenDeclaration {
    /// The token's name, or its literal if it has none; none for `%skip`.
    pub name: Option<Spanned<Atom>>,
    /// The text after `as`.
    pub display: Option<String>,
    /// What it matches.
    pub matcher: Spanned<Matcher>,
    /// The `%mode` around it.
    pub mode: Option<String>,
    /// `push(…)` with its mode, or `pop` with none.
    pub change: Option<Spanned<Option<String>>>,
    /// The function after `=>`.
    pub scanner: Option<Spanned<String>>,
}

impl TokenDeclaration {
    /// A token of the default mode that does nothing but match.
    pub fn plain(name: Option<Spanned<Atom>>, matcher: Spanned<Matcher>) -> Self {
        TokenDeclaration { name, display: None, matcher, mode: None, change: None, scanner: None }
    }
}

/// `%token` or `%skip` for the user's own lexer.
#[derive(Clone)]
pub struct ExternalToken {
    /// The token's name or literal; none for `%skip`.
    pub name: Option<Spanned<Atom>>,
    /// The text after `as`.
    pub display: Option<String>,
    /// The Rust pattern that it matches.
    pub pattern: Spanned<String>,
    /// The type of its value, and the expression that gives it.
    pub value: Option<(RustType, Spanned<String>)>,
}

/// `%fallback`.
#[derive(Clone)]
pub struct Fallback {
    /// The token that may be wrong.
    pub token: Spanned<Atom>,
    /// What it is then read as.
    pub pieces: Vec<Spanned<Atom>>,
    /// With the user's own lexer, a block that gives the new token's value.
    pub value: Option<Spanned<String>>,
}

/// The text of a token.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Matcher {
    /// Exactly this.
    Literal(String),
    /// A regular expression.
    Pattern(String),
}

/// One precedence level.
pub struct PrecedenceLine {
    /// The directive.
    pub associativity: Associativity,
    /// The tokens and markers.
    pub symbols: Vec<Spanned<Atom>>,
}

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
