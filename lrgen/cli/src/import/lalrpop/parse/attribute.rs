//! Reads `#[…]`.

use lrgen::diagnostic::{Diagnostic, listed};

use super::symbol::string;
use crate::import::lalrpop::ast::Side;
use crate::import::lalrpop::cursor::{Cursor, Parsed};

#[derive(Default)]
pub struct Attributes {
    pub is_inline: bool,
    pub cfgs: Vec<String>,
    pub level: Option<u32>,
    pub side: Option<Side>,
}

/// Any number of attributes, each of which must be among those `allowed` in this place.
pub fn attributes(cursor: &mut Cursor<'_>, allowed: &[&str]) -> Parsed<Attributes> {
    let mut found = Attributes::default();
    while cursor.at("#") {
        let first = cursor.span();
        cursor.bump();
        cursor.expect("[")?;
        let name = cursor.name()?;
        if !allowed.contains(&name.value.as_str()) {
            let names: Vec<_> = allowed.iter().map(|name| format!("`{name}`")).collect();
            let error = Diagnostic::error(name.span, format!("unknown attribute `{}`", name.value));
            return Err(error.note(format!("here LALRPOP knows {}", listed(&names))));
        }
        match name.value.as_str() {
            "inline" => found.is_inline = true,
            "cfg" => _ = cursor.code(),
            "precedence" => {
                found.level =
                    Some(argument(cursor, "level", "a number", |text| text.parse().ok())?);
            }
            "assoc" => {
                let wanted = "`left`, `right`, `none` or `all`";
                found.side = Some(argument(cursor, "side", wanted, side)?);
            }
            // The others choose an algorithm or a kind of code, and change no parse.
            _ => {}
        }
        cursor.expect("]")?;
        if name.value == "cfg" {
            found.cfgs.push(cursor.text(cursor.since(first)).into());
        }
    }
    Ok(found)
}

/// `(key = "text")`, where `read` takes any text that is as `wanted`.
fn argument<T>(
    cursor: &mut Cursor<'_>,
    key: &str,
    wanted: &str,
    read: fn(&str) -> Option<T>,
) -> Parsed<T> {
    for spelling in ["(", key, "="] {
        cursor.expect(spelling)?;
    }
    let span = cursor.span();
    let value = read(&string(cursor)?);
    cursor.eat(",");
    cursor.expect(")")?;
    value.ok_or_else(|| Diagnostic::error(span, format!("the `{key}` must be {wanted}")))
}

fn side(text: &str) -> Option<Side> {
    match text {
        "left" => Some(Side::Left),
        "right" => Some(Side::Right),
        "none" => Some(Side::None),
        "all" => Some(Side::All),
        _ => None,
    }
}
