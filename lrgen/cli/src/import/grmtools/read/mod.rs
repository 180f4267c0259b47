//! Reads `.y` and `.l` files as cfgrammar and lrlex do. Each stops at its first syntax error.

mod cursor;
mod declarations;
mod header;
mod lex;
mod rules;

use lrgen::diagnostic::Diagnostic;
use lrgen::source::{FileId, Span};

use super::syntax::{Grammar, Product};
use cursor::{Cursor, Read};
use header::Header;
pub use lex::lex_file;

/// Whether a `.y` file has something that grmtools reads and Bison does not.
pub fn is_grmtools(text: &str) -> bool {
    const DECLARATIONS: [&str; 7] = [
        "%grmtools",
        "%actiontype",
        "%avoid_insert",
        "%epp",
        "%expect-unused",
        "%implicit_tokens",
        "%parse-generics",
    ];
    let mut lines = text.split_inclusive('\n');
    let mut offset = 0;
    for line in lines.by_ref() {
        let start = line.trim_start();
        offset += line.len() - start.len();
        if DECLARATIONS.iter().any(|word| start.starts_with(word)) {
            return true;
        } else if start.starts_with("%%") {
            return cursor::begins_typed_rule(&text[offset + "%%".len()..]);
        }
        offset += start.len();
    }
    false
}

pub fn grammar(file: FileId, text: &str) -> Read<Grammar> {
    let mut cursor = Cursor::new(file, text);
    cursor.skip_blanks()?;
    let mut opening = cursor.take_comments();
    let header = Header::read(&mut cursor)?;
    if header.is_present {
        cursor.skip_blanks()?;
        opening.append(&mut cursor.take_comments());
    }
    let mut grammar = Grammar {
        span: Span::new(file, 0..0),
        opening,
        product: Product::Values,
        repairs: !header.has_word("recoverer", "none"),
        declarations: Vec::new(),
        tokens: Default::default(),
        start: None,
        displays: Default::default(),
        expected_unused: Default::default(),
        implicit_tokens: Default::default(),
        rules: Vec::new(),
        closing: Vec::new(),
        programs: None,
    };
    let action_type = declarations::read(&mut cursor, &mut grammar)?;
    rules::read(&mut cursor, &mut grammar, action_type.as_deref())?;
    let Some(first) = grammar.rules.first() else {
        return Err(cursor.expected("a rule"));
    };
    grammar.start.get_or_insert_with(|| first.value.name.clone());
    let has_kind = |kind| header.has_word("yacckind", kind);
    grammar.product = if has_kind("genericparsetree") {
        Product::Tree
    } else if has_kind("noaction") || has_kind("eco") {
        Product::Nothing
    } else if let Some(untyped) = grammar.rules.iter().find(|rule| rule.value.value_type.is_none())
    {
        let is_typed = grammar.rules.iter().any(|rule| rule.value.value_type.is_some());
        if is_typed || has_kind("grmtools") || has_kind("useraction") {
            let name = &untyped.value.name;
            let error = Diagnostic::error(name.span, format!("`{}` has no type", name.value));
            return Err(error
                .help(format!("write `{} -> Type:`, or declare `%actiontype Type`", name.value)));
        }
        Product::Nothing
    } else {
        Product::Values
    };
    Ok(grammar)
}
