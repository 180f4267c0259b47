//! Reads the items of a file: rules, declarations and `use`s.

use super::lookahead::{length_to_semicolon, starts_attribute, starts_rule};
use super::parser::{Parsed, Parser};
use super::{attribute, declaration, recovery, rule};
use crate::read::rust;
use crate::read::tree::NodeKind;

pub fn items(parser: &mut Parser<'_>) {
    recovery::each_item(parser, parser.tokens.len(), |parser| {
        if starts_attribute(parser) {
            (NodeKind::Attribute, attribute::attribute(parser))
        } else if parser.is_punct(0, '%') && !parser.is_directive("inline") {
            declaration::declaration(parser)
        } else if parser.is_word(0, "use") && !starts_rule(parser) {
            (NodeKind::Use, import(parser))
        } else {
            (NodeKind::Rule, rule::rule(parser))
        }
    });
}

fn import(parser: &mut Parser<'_>) -> Parsed {
    parser.eat_word("use");
    let length = length_to_semicolon(parser);
    parser.rust(NodeKind::RustPath, &rust::IMPORT, length)?;
    parser.semicolon("this `use`")
}
