//! Has `syn` check a piece of Rust, and points its errors at the grammar.

use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::read::token::{Kind, Token, span_of, starts_with_operator};
use crate::source::Span;

/// One kind of Rust syntax.
pub struct Syntax {
    /// What messages call it.
    pub name: &'static str,
    /// What must stand before and after it for `parse` to take it.
    surroundings: [&'static str; 2],
    parse: fn(&str) -> Option<syn::Error>,
}

pub const ACTION: Syntax = Syntax::of::<syn::ExprBlock>("action");
pub const BLOCK: Syntax = Syntax::of::<syn::Block>("block");
pub const EXPRESSION: Syntax = Syntax::of::<syn::Expr>("expression");
pub const GENERICS: Syntax = Syntax::of::<syn::Generics>("list of generics");
pub const PATH: Syntax = Syntax::of::<syn::Path>("path");
pub const TYPE: Syntax = Syntax::of::<syn::Type>("type");
pub const WHERE: Syntax = Syntax::of::<syn::WhereClause>("`where` clause");
pub const VISIBILITY: Syntax = Syntax::of::<syn::Visibility>("visibility");
pub const IMPORT: Syntax =
    Syntax { surroundings: ["use ", ";"], ..Syntax::of::<syn::ItemUse>("`use`") };
pub const ITEMS: Syntax =
    Syntax { surroundings: ["mod code ", ""], ..Syntax::of::<syn::ItemMod>("code") };
pub const PATTERN: Syntax =
    Syntax { surroundings: ["", " => (),"], ..Syntax::of::<syn::Arm>("pattern") };

impl Syntax {
    const fn of<T: syn::parse::Parse>(name: &'static str) -> Syntax {
        Syntax { name, surroundings: ["", ""], parse: |text| syn::parse_str::<T>(text).err() }
    }
}

/// What is wrong with `tokens` as this `syntax`. Their brackets must all have partners.
pub fn check(file_text: &str, tokens: &[Token], syntax: &Syntax) -> Option<Diagnostic> {
    let Syntax { name, surroundings: [before, after], parse } = syntax;
    if let Some(place) = too_deep(tokens) {
        let message = format!("this {name} is too long or too deeply nested");
        let unit = "tokens in one expression";
        let error = Diagnostic::limit(place, message, limits::EXPRESSION_TOKENS, unit);
        return Some(error.help("split it, or move it into a function or a type alias"));
    }
    let span = span_of(tokens);
    let error = parse(&[before, &file_text[span.start()..span.end()], after].concat())?;
    let range = error.span().byte_range();
    let place = match range.end {
        0 => span,
        end => {
            span.part(range.start.saturating_sub(before.len())..end.saturating_sub(before.len()))
        }
    };
    Some(Diagnostic::error(place, format!("this {name} is not valid Rust: {error}")))
}

/// The token at which `syn` might recurse too far. Any token may open a level, as in `- - - x`;
/// only a `;`, a `=>`, or a `,` outside generics and closure parameters closes them for certain.
fn too_deep(tokens: &[Token]) -> Option<Span> {
    let mut outer = Vec::new();
    let (mut base, mut depth, mut commas_close) = (0, 0, true);
    for (index, token) in tokens.iter().enumerate() {
        depth += 1;
        match token.kind {
            Kind::Open(_) => {
                outer.push((base, depth, commas_close));
                (base, commas_close) = (depth, true);
            }
            Kind::Close => (base, depth, commas_close) = outer.pop()?,
            Kind::Punct('<' | '|') => commas_close = false,
            Kind::Punct(',') if commas_close => depth = base,
            Kind::Punct(';') => (depth, commas_close) = (base, true),
            Kind::Punct('=') if starts_with_operator(&tokens[index..], "=>") => {
                (depth, commas_close) = (base, true);
            }
            _ => {}
        }
        if depth > limits::EXPRESSION_TOKENS {
            return Some(token.span);
        }
    }
    None
}
