//! Writes the Rust file that stands where LALRPOP's module stood, and the rule that stands for `!`.
//!
//! Users keep both, so they name only public items: the generated module's functions, and
//! `lrgen_runtime::lalrpop`, which turns lrgen's errors into `lalrpop_util`'s.

mod interface;
mod terminals;

use std::path::Path;

use heck::ToSnakeCase;

pub use interface::{Entry, Interface, Spelling, Terminal};

/// Exports the built-in lexer's `Token` by a glob, which yields to one that the grammar imports.
const TOKEN: &str = "
mod lalrpop_token {
    #[allow(unused_imports)]
    pub(crate) use lalrpop_util::lexer::Token;
}
#[allow(unused_imports)]
pub(crate) use self::lalrpop_token::*;
";

/// The adapter. The crate around `grammar` tells which release of LALRPOP it has to be like.
pub fn write(interface: &Interface, grammar: &Path) -> String {
    let module = format!("/{}.rs", interface.module);
    let rows = terminals::rows(&interface.terminals, grammar);
    let token = match interface.token {
        Some(_) => "",
        None => TOKEN,
    };
    let parsers: String = interface.entries.iter().map(|entry| parser(interface, entry)).collect();
    format!(
        "\
// Written by `lrgen import`: LALRPOP's interface to a parser that lrgen generates.

::core::include!(::core::concat!(::core::env!(\"OUT_DIR\"), {module:?}));
{token}{parsers}
/// Each token's name here, and its name and number in LALRPOP, in the order of `expected`.
#[allow(dead_code)]
#[rustfmt::skip]
const LALRPOP_TERMINALS: &[(&str, &str, usize)] = &[
{rows}];
"
    )
}

/// The rule called `name` that gives what `!` gives. An adapter's `LALRPOP_TERMINALS` shadows the
/// empty one that it imports, so it builds with an adapter and without.
pub fn recovery_rule(interface: &Interface, name: &str) -> String {
    let arguments = interface.type_arguments();
    let lexer = if interface.token.is_some() { "" } else { "text " };
    format!(
        "\
use lrgen_runtime::lalrpop::prelude::*;

// What `!` gave: the error, and the tokens that were dropped. An adapter defines
// `LALRPOP_TERMINALS`, and without one the line above brings in an empty list.
%inline {name}: lalrpop_util::ErrorRecovery<{arguments}>
    = caught:error {{ lalrpop_recovery!({lexer}caught, LALRPOP_TERMINALS) }}
    ;
"
    )
}

/// `XParser` for one public rule.
fn parser(interface: &Interface, entry: &Entry) -> String {
    let Entry { name, visibility, value_type, .. } = entry;
    let cfg: String = entry.cfg.iter().map(|attribute| format!("{attribute}\n")).collect();
    let lifetime = interface.token.is_none().then(|| "'input".to_string());
    let generics: Vec<_> = lifetime.into_iter().chain(interface.generics.clone()).collect();
    let generics = match generics.as_slice() {
        [] => String::new(),
        _ => format!("<{}>", generics.join(", ")),
    };
    let mut parameters = String::new();
    for (name, written) in interface.parameters.iter().chain([&input(interface)]) {
        parameters += &format!("        {name}: {written},\n");
    }
    let bounds = match interface.bounds.as_slice() {
        [] => " ".into(),
        bounds => format!("\n    where\n        {},\n    ", bounds.join(",\n        ")),
    };
    let (arguments, body) = (interface.type_arguments(), body(interface, entry));
    format!(
        "
/// Parses `{name}`.
{cfg}#[derive(::core::fmt::Debug, ::core::default::Default)]
#[allow(dead_code, missing_copy_implementations, non_camel_case_types, unreachable_pub)]
{visibility} struct {name}Parser {{
    _private: (),
}}

{cfg}#[allow(dead_code, unreachable_pub, unused_lifetimes, unused_qualifications)]
#[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
#[rustfmt::skip]
impl {name}Parser {{
    /// A parser, which costs nothing to make.
    {visibility} fn new() -> Self {{
        Self {{ _private: () }}
    }}

    /// Parses the whole input.
    {visibility} fn parse{generics}(
        &self,
{parameters}    ) -> ::core::result::Result<{value_type}, lalrpop_util::ParseError<{arguments}>>{bounds}{{
{body}
    }}
}}
"
    )
}

/// The name and the type of the last parameter of `parse`.
fn input(interface: &Interface) -> (String, String) {
    let (token, error) = (interface.token_type(), interface.error_type());
    let item = match (&interface.token, &interface.location) {
        (None, _) => return ("input".into(), "&'input str".into()),
        (_, None) => format!("Unplaced<{token}, {error}>"),
        (_, Some(location)) => format!("Placed<{location}, {token}, {error}>"),
    };
    let tokens =
        format!("impl ::core::iter::IntoIterator<Item = impl lrgen_runtime::lalrpop::{item}>");
    ("__tokens".into(), tokens)
}

fn body(interface: &Interface, entry: &Entry) -> String {
    let stem = entry.rule.to_snake_case();
    let mut arguments: Vec<_> = interface.parameters.iter().map(|(name, _)| &**name).collect();
    let can_fail = interface.has_error_type || interface.token.is_some();
    let cause = if can_fail { "::core::convert::From::from" } else { "|never| match never {}" };
    let (call, error) = if interface.token.is_some() {
        let tokens = "__tokens.into_iter().map(|item| item.into_triple())";
        (format!("push_{stem}({}).parse({tokens})", arguments.join(", ")), "error")
    } else {
        arguments.insert(0, "input");
        (format!("parse_{stem}({})", arguments.join(", ")), "text input, error")
    };
    format!(
        "        self::{call}.map_err(|error| {{
            lrgen_runtime::lalrpop_error!({error}, LALRPOP_TERMINALS, {cause})
        }})"
    )
}
