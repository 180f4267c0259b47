//! The abstract syntax tree: what a grammar and its included files say, without their spelling.
//! Names are not yet looked up.

mod rule;

use indexmap::{IndexMap, IndexSet};
pub use lrgen_tables::grammar::Associativity;

pub use self::rule::{Alternative, Atom, Binding, Condition, Name, Part, Rule, Side, Term};
use super::features::Features;
use super::rust::{Code, RustType};
use super::token::too_long;
use crate::diagnostic::Diagnostic;
use crate::limits;
pub use crate::source::Spanned;
use crate::source::{FileId, Span};
use lrgen_tables::algorithm::Algorithm;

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
    /// The tokens after `%reserved`.
    pub reserved: Vec<Spanned<Atom>>,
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
