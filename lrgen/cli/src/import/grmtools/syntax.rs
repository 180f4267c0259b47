//! What a `.y` file and a `.l` file say.

use indexmap::{IndexMap, IndexSet};
use lrgen::source::{Span, Spanned};

pub type Text = Spanned<String>;

/// Lines that begin with `//`, and empty ones between them.
pub type Comments = Vec<String>;

/// A part of a file with its comments.
pub struct Commented<T> {
    pub above: Comments,
    pub value: T,
    /// What follows it on its line.
    pub beside: Comments,
}

pub struct Grammar {
    /// The start of the file.
    pub span: Span,
    /// The comments that open the file.
    pub opening: Comments,
    pub product: Product,
    /// False after `recoverer: None`.
    pub repairs: bool,
    pub declarations: Vec<Commented<Spanned<Declaration>>>,
    /// Every token with its first mention. Its position here is the number that lrpar gives it.
    pub tokens: IndexMap<String, Span>,
    pub start: Option<Text>,
    /// `%epp`.
    pub displays: IndexMap<String, String>,
    pub expected_unused: IndexSet<String>,
    pub implicit_tokens: IndexSet<String>,
    pub rules: Vec<Commented<Rule>>,
    /// The comments after the last rule.
    pub closing: Comments,
    /// The Rust after the second `%%`.
    pub programs: Option<Text>,
}

/// What a parse gives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Product {
    Values,
    Tree,
    Nothing,
}

pub enum Declaration {
    Token(String),
    /// `left`, `right` or `nonassoc`, and the tokens.
    Precedence(&'static str, Vec<String>),
    Parameter {
        name: String,
        value_type: String,
    },
    Generics(String),
    /// `%expect` or `%expect-rr`.
    Expect,
    AvoidInsert(Vec<String>),
    /// One that is recorded in another field of the [`Grammar`].
    Other,
}

pub struct Rule {
    pub name: Text,
    pub value_type: Option<String>,
    pub alternatives: Vec<Commented<Alternative>>,
    /// The comments before the `;`.
    pub closing: Comments,
}

pub struct Alternative {
    pub span: Span,
    pub symbols: Vec<Symbol>,
    /// `%prec`.
    pub precedence: Option<Text>,
    pub action: Option<Action>,
}

pub struct Symbol {
    pub name: Text,
    pub is_token: bool,
}

pub struct Action {
    /// What is between the braces, trimmed.
    pub code: Text,
    /// The column in which that begins.
    pub column: usize,
}

impl Grammar {
    /// Each alternative with its rule.
    pub fn alternatives(&self) -> impl Iterator<Item = (&Rule, &Alternative)> {
        self.rules.iter().map(|rule| &rule.value).flat_map(|rule| {
            rule.alternatives.iter().map(move |alternative| (rule, &alternative.value))
        })
    }

    pub fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.alternatives().flat_map(|(_, alternative)| &alternative.symbols)
    }

    /// The tokens that rules use, each with its last use.
    pub fn used_tokens(&self) -> IndexMap<&str, Span> {
        let tokens = self.symbols().filter(|symbol| symbol.is_token);
        tokens.map(|symbol| (symbol.name.value.as_str(), symbol.name.span)).collect()
    }

    /// The names on the precedence lines.
    pub fn ranked_tokens(&self) -> impl Iterator<Item = &String> {
        self.declarations.iter().flat_map(|declaration| match &declaration.value.value {
            Declaration::Precedence(_, names) => names.as_slice(),
            _ => &[],
        })
    }

    /// The name of the `%parse-param`.
    pub fn parameter(&self) -> Option<&str> {
        self.declarations.iter().find_map(|declaration| match &declaration.value.value {
            Declaration::Parameter { name, .. } => Some(name.as_str()),
            _ => None,
        })
    }

    /// All the Rust in the file.
    pub fn rust(&self) -> impl Iterator<Item = &str> {
        let declared = self.declarations.iter().filter_map(|it| match &it.value.value {
            Declaration::Parameter { value_type: text, .. } | Declaration::Generics(text) => {
                Some(text)
            }
            _ => None,
        });
        let types = self.rules.iter().filter_map(|rule| rule.value.value_type.as_ref());
        let actions = self.alternatives().filter_map(|(_, it)| Some(&it.action.as_ref()?.code));
        let code = actions.chain(&self.programs).map(|code| &code.value);
        declared.chain(types).chain(code).map(String::as_str)
    }
}

pub struct LexFile {
    pub flags: Flags,
    /// The start states, of which `INITIAL` is the first.
    pub states: Vec<State>,
    pub rules: Vec<Commented<LexRule>>,
    /// The comments after the last rule.
    pub closing: Comments,
}

pub struct Flags {
    /// The letters of the `regex` crate's flags that are on.
    pub letters: IndexSet<char>,
    pub octal: bool,
    pub posix_escapes: bool,
}

pub struct State {
    pub name: String,
    pub is_exclusive: bool,
}

/// A position in [`LexFile::states`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct StateId(pub usize);

impl StateId {
    pub const INITIAL: StateId = StateId(0);
}

pub struct LexRule {
    /// The states that are written before the pattern.
    pub states: Vec<StateId>,
    pub pattern: Text,
    /// None if the text is skipped.
    pub token: Option<String>,
    pub change: Option<StateChange>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum StateChange {
    Push(StateId),
    Pop,
    /// Empties the stack, and then pushes.
    Replace(StateId),
}
