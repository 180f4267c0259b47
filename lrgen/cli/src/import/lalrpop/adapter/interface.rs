//! What a crate sees of its grammar: the signatures of the parsers, and the names of the tokens.

/// All that an adapter needs to know. Types and names are Rust text.
#[derive(Default)]
pub struct Interface {
    /// The stem of the `.lr` file, which is that of the generated module.
    pub module: String,
    /// The grammar's generics, without the `'input` that the built-in lexer adds.
    pub generics: Vec<String>,
    /// The predicates of its `where` clause.
    pub bounds: Vec<String>,
    /// The names and types of its parameters.
    pub parameters: Vec<(String, String)>,
    /// The `enum` of an `extern` block. None with the built-in lexer.
    pub token: Option<String>,
    /// `type Location`.
    pub location: Option<String>,
    /// `type Error`.
    pub error: Option<String>,
    /// Whether the `.lr` file has an `%error`.
    pub has_error_type: bool,
    /// Those of an `extern` block in its order, or else every pattern of the built-in lexer.
    pub terminals: Vec<Terminal>,
    pub entries: Vec<Entry>,
}

pub struct Terminal {
    /// What the rules call it.
    pub spelling: Spelling,
    /// Its display name in the `.lr` file. Empty for a pattern that is skipped.
    pub display: String,
    /// With the built-in lexer, its rung of the `match`, the first being 0, and what it matches.
    pub pattern: Option<(usize, Spelling)>,
}

/// A terminal as it is written, without quotes. LALRPOP sorts them in this order.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Spelling {
    Quoted(String),
    Regex(String),
    Bare(String),
}

/// A public rule.
pub struct Entry {
    /// Its name in the `.lalrpop` file.
    pub name: String,
    /// Its name in the `.lr` file.
    pub rule: String,
    /// Such as `pub(crate)`.
    pub visibility: String,
    /// Its `#[cfg(…)]` attributes.
    pub cfg: Vec<String>,
    pub value_type: String,
}

impl Interface {
    /// The three arguments of `lalrpop_util`'s types: location, token and error.
    pub fn type_arguments(&self) -> String {
        format!("{}, {}, {}", self.location_type(), self.token_type(), self.error_type())
    }

    pub fn location_type(&self) -> &str {
        match self.token {
            Some(_) => self.location.as_deref().unwrap_or("()"),
            None => "usize",
        }
    }

    pub fn token_type(&self) -> &str {
        self.token.as_deref().unwrap_or("lalrpop_util::lexer::Token<'input>")
    }

    pub fn error_type(&self) -> &str {
        self.error.as_deref().unwrap_or("&'static str")
    }
}
