//! What stands before a grammar's rules: its parameters, its lexer and its error type. The Rust
//! items that it names are in `program.rs`.

use super::construct::Construct;

#[derive(Clone, Copy)]
pub enum Token {
    /// `k0`, `k1` and so on, which a name also matches.
    Keyword(usize),
    Number,
    Name,
    /// A name that begins with `x`. An own lexer gives it two values.
    Special,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lexer {
    BuiltIn,
    Match,
    Offsets,
    Places,
    Unplaced,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Context {
    None,
    /// A log that actions write to, and a number.
    Log,
    /// A reference to a generic type.
    Generic,
}

#[derive(Clone, Copy)]
pub struct Header {
    pub lexer: Lexer,
    pub context: Context,
    /// Whether there is a `type Error`. An own lexer can fail only if there is.
    pub has_error_type: bool,
}

impl Header {
    /// Consecutive seeds go through every combination.
    pub fn of_seed(seed: u64) -> Header {
        use Lexer::*;
        Header {
            lexer: [BuiltIn, Match, Offsets, Places, Unplaced][(seed % 5) as usize],
            context: [Context::None, Context::Log, Context::Generic][(seed % 3) as usize],
            has_error_type: seed % 2 == 1,
        }
    }

    pub fn constructs(&self) -> impl Iterator<Item = Construct> + use<> {
        let lexer = match self.lexer {
            Lexer::BuiltIn => Construct::BuiltInLexer,
            Lexer::Match => Construct::Match,
            Lexer::Offsets => Construct::ExternOffsets,
            Lexer::Places => Construct::ExternLocation,
            Lexer::Unplaced => Construct::ExternUnplaced,
        };
        let others = [
            (self.context != Context::None).then_some(Construct::Parameters),
            (self.context == Context::Generic).then_some(Construct::Where),
            self.has_error_type.then_some(Construct::ErrorType),
        ];
        others.into_iter().flatten().chain([lexer])
    }

    fn is_external(&self) -> bool {
        !matches!(self.lexer, Lexer::BuiltIn | Lexer::Match)
    }

    /// How the rules write `token`.
    pub fn spelling(&self, token: Token) -> String {
        match (token, self.lexer) {
            (Token::Keyword(0), Lexer::Match) => "FIRST".into(),
            (Token::Keyword(number), _) => format!("\"k{number}\""),
            (Token::Number, Lexer::BuiltIn) => r#"r"[0-9]+""#.into(),
            (Token::Name | Token::Special, Lexer::BuiltIn) => r##"r#"[a-z][a-z0-9]*"#"##.into(),
            (Token::Number, _) => "Number".into(),
            (Token::Name, _) => "\"name\"".into(),
            (Token::Special, _) => "SPECIAL".into(),
        }
    }

    pub fn text(&self, keywords: usize) -> String {
        let mut generics = Vec::from_iter(self.is_external().then_some("'input"));
        let rest = match self.context {
            Context::None => "",
            Context::Log => "(log: &mut Vec<u32>, scale: u32)",
            Context::Generic => {
                generics.extend(["'a", "X"]);
                "(extra: &'a X) where X: std::fmt::Debug"
            }
        };
        let generics =
            if generics.is_empty() { String::new() } else { format!("<{}>", generics.join(", ")) };
        format!(
            "use crate::*;\nuse lalrpop_util::ParseError;\n\ngrammar{generics}{rest};\n{}",
            self.lexer_blocks(keywords)
        )
    }

    fn lexer_blocks(&self, keywords: usize) -> String {
        let mut external =
            if self.has_error_type { "    type Error = Fault;\n" } else { "" }.to_string();
        match self.lexer {
            Lexer::Offsets => external += "    type Location = usize;\n",
            Lexer::Places => external += "    type Location = Place;\n",
            _ => {}
        }
        if self.is_external() {
            let keyword =
                |number| format!("        \"k{number}\" => Tok::Keyword(\"k{number}\"),\n");
            let keywords: String = (0..keywords).map(keyword).collect();
            external += &format!("    enum Tok<'input> {{\n{keywords}{TOKENS}    }}\n");
        }
        let mut blocks = if self.lexer == Lexer::Match { MATCH } else { "" }.to_string();
        if !external.is_empty() {
            blocks += &format!("\nextern {{\n{external}}}\n");
        }
        blocks
    }

    /// The arguments of `parse`, in a closure that has `text` and `log`.
    pub fn arguments(&self) -> String {
        let context = match self.context {
            Context::None => "",
            Context::Log => "log, 3, ",
            Context::Generic => "&'x', ",
        };
        let input = match (self.lexer, self.has_error_type) {
            (Lexer::BuiltIn | Lexer::Match, _) => "text",
            (Lexer::Offsets, true) => "tokens(text, |offset| offset)",
            (Lexer::Offsets, false) => "tokens(text, |offset| offset).flatten()",
            (Lexer::Places, true) => "tokens(text, Place)",
            (Lexer::Places, false) => "tokens(text, Place).flatten()",
            (Lexer::Unplaced, true) => "tokens(text, drop).map(|item| item.map(|triple| triple.1))",
            (Lexer::Unplaced, false) => "tokens(text, drop).flatten().map(|triple| triple.1)",
        };
        format!("{context}{input}")
    }
}

const TOKENS: &str = r#"        Number => Tok::Number(<u32>),
        "name" => Tok::Name { text: <&'input str>, .. },
        SPECIAL => Tok::Special(<usize>, <char>),
"#;

const MATCH: &str = r#"
match {
    "k0" => FIRST,
    r"(?i)k1" => "k1",
    r"x[a-z]*" => SPECIAL,
} else {
    r"[0-9]+" => Number,
    r"[a-z][a-z0-9]*" => "name",
    r"\s*" => { },
    r"~[a-z]*" => { },
    _
}
"#;
