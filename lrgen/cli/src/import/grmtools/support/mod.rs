//! The module `grmtools` of an imported grammar: what its actions still use of lrpar's interface.
//!
//! Where code outside the file may expect grmtools' own types, they stay. Otherwise the module has
//! small ones like them, and the crate needs grmtools no more.

use std::collections::HashSet;

use super::rust::{Kind, Tokens};
use super::spelling::identifier;
use super::syntax::Grammar;
use crate::import::yacc::names::Names;

/// What the actions use.
#[derive(Default)]
pub struct Needs {
    /// The whole input.
    pub source: bool,
    pub span: bool,
    pub lexeme: bool,
    pub lexer: bool,
    /// `$lexer` as a `&dyn NonStreamingLexer`.
    pub lexer_trait: bool,
    /// Whether a span, a lexeme or the lexer may be handed to other code.
    pub passes_values: bool,
    /// The tokens that have a label somewhere.
    pub token_values: HashSet<String>,
}

/// The Rust that goes beside the programs, with an own lexer of these `constants` or without.
pub fn code(
    grammar: &Grammar,
    needs: &Needs,
    lexer_types: Option<&str>,
    constants: Option<&[String]>,
) -> String {
    let rust: Vec<_> = grammar.rust().map(Tokens::new).collect();
    let mentions =
        |words: &[&str]| rust.iter().any(|code| words.iter().any(|word| code.contains(word)));
    let keeps_types = constants.is_some()
        || mentions(&["cfgrammar", "lrlex", "lrpar"])
        || needs.lexer_trait
        || needs.passes_values && rust.iter().any(reaches_outside);
    let mut parts = Vec::new();
    let mut add =
        |is_needed: bool, part: &str| parts.extend(is_needed.then(|| part.trim_end().to_string()));
    let lexer_types = lexer_types.map_or_else(|| default_lexer_types(&rust), String::from);
    let names_types = constants.is_some() || needs.lexeme || needs.lexer_trait;
    add(keeps_types && names_types, &format!("pub type LexerTypes = {lexer_types};"));
    add(
        needs.span,
        if keeps_types { include_str!("span.rs.in") } else { include_str!("plain_span.rs.in") },
    );
    add(
        needs.lexeme,
        if keeps_types { include_str!("lexeme.rs.in") } else { include_str!("plain_lexeme.rs.in") },
    );
    add(needs.lexer, include_str!("lexer.rs.in"));
    add(needs.lexer_trait, include_str!("lexer_trait.rs.in"));
    if let Some(constants) = constants {
        add(true, include_str!("own_lexer.rs.in"));
        add(true, &token_map(constants));
    }

    let mut code = String::new();
    // lrpar puts this trait in scope.
    let calls_lexeme = needs.lexeme || mentions(&["Lexeme", "span", "tok_id", "faulty"]);
    if keeps_types && calls_lexeme {
        code += "#[allow(unused_imports)]\nuse lrpar::Lexeme;\n\n";
    }
    if !parts.is_empty() {
        let visibility = if constants.is_some() { "pub " } else { "" };
        let body: Vec<_> = parts
            .join("\n\n")
            .lines()
            .map(|line| format!("    {line}").trim_end().to_string())
            .collect();
        code += "/// What the actions use of grmtools' interface.\n#[allow(dead_code)]\n";
        code += &format!("{visibility}mod grmtools {{\n{}\n}}", body.join("\n"));
    }
    code.trim_end().into()
}

/// The name of each token's constant, as `CTTokenMapBuilder` has it.
pub fn constants(grammar: &Grammar) -> Vec<String> {
    let mut taken = Names::default();
    let constant = |name: &String| {
        let is_plain = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        let stem = if is_plain { name.clone() } else { identifier(name) };
        taken.claim_like(&format!("T_{}", stem.to_ascii_uppercase()))
    };
    grammar.tokens.keys().map(constant).collect()
}

fn token_map(constants: &[String]) -> String {
    let mut code = "/// The numbers of the tokens, for the lexer.\npub mod token_map {\n    use super::TokenId;\n\n".to_string();
    for (number, name) in constants.iter().enumerate() {
        code += &format!("    pub const {name}: TokenId = {number};\n");
    }
    code + "}"
}

/// lrlex's types, with the integer that the file gives them if it names one.
fn default_lexer_types(rust: &[Tokens<'_>]) -> String {
    let integer = rust.iter().find_map(|code| {
        let is_named = |&index: &usize| {
            matches!(code.before(index, 2), "DefaultLexeme" | "DefaultLexerTypes")
                && matches!(code.at(index), "u8" | "u16" | "u32" | "u64" | "usize")
        };
        code.indices().find(is_named).map(|index| code.at(index))
    });
    format!("lrlex::DefaultLexerTypes<{}>", integer.unwrap_or("u32"))
}

/// Whether `code` has a path that may lead out of the file and the standard library.
fn reaches_outside(code: &Tokens<'_>) -> bool {
    const STANDARD: &str =
        "std core alloc str char u8 u16 u32 u64 usize i8 i16 i32 i64 isize f32 f64 fmt";
    code.indices().any(|index| {
        code.is(index, Kind::Word)
            && code.at(index).starts_with(char::is_lowercase)
            && !code.is_member(index)
            && code.after(index + 1, &[":", ":"]).is_some_and(|next| code.at(next) != "<")
            && !STANDARD.split(' ').any(|name| name == code.at(index))
    })
}
