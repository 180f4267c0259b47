//! Shows a parse in the way that `--show` asks for, as text or as JSON.

use std::io;

use serde_json::{Map, Value, json};

use super::parsed::Parsed;
use super::{derivation, errors, trace, tree};
use crate::input::EncodingFault;
use crate::interpreter::Token;
use crate::output::Output;
use crate::spelling;

/// How many steps are shown of a failed parse whose trace was not asked for.
const STEPS_BEFORE_ERROR: usize = 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Show {
    /// The parse tree
    Tree,
    /// Each step, with the stacks and the remaining input
    Trace,
    /// The rightmost derivation
    Derivation,
    /// The tokens, with their places
    Tokens,
}

pub fn print(parsed: &Parsed<'_>, show: Option<Show>, out: &mut Output) -> io::Result<()> {
    match show {
        Some(Show::Tokens) => out.columns(["At", "Token", "Text"], &token_rows(parsed)),
        Some(Show::Trace) => trace::print(parsed, 0, out),
        Some(Show::Derivation) if parsed.parse.has_accepted => derivation::print(parsed, out),
        Some(Show::Tree) | None if parsed.has_tree() => tree::print(parsed, out),
        _ => trace::print(parsed, parsed.parse.steps.len().saturating_sub(STEPS_BEFORE_ERROR), out),
    }
}

pub fn to_json(parsed: &Parsed<'_>, show: Option<Show>) -> Value {
    let details = match parsed.parse.errors.first() {
        Some(error) => {
            errors::fields(parsed.grammar, error, parsed.places().of(error.span().start))
        }
        None => {
            let reductions = parsed.parse.reductions(parsed.grammar).into_iter();
            json!({ "reductions": Value::from_iter(reductions.map(|id| parsed.grammar.number(id))) })
        }
    };
    let mut fields = with_ok(parsed.is_ok(), details);
    if parsed.recovers {
        fields["errors"] = errors::to_json(parsed);
    }
    match show {
        Some(Show::Tokens) => {
            fields["tokens"] = parsed.real_tokens().map(|token| parsed.token_json(token)).collect()
        }
        Some(Show::Trace) => fields["trace"] = trace::to_json(parsed),
        Some(Show::Tree) if parsed.has_tree() => fields["tree"] = tree::to_json(parsed),
        Some(Show::Derivation) if parsed.parse.has_accepted => {
            fields["derivation"] = derivation::forms(parsed).collect()
        }
        _ => {}
    }
    fields
}

/// The result for an input that could not be decoded, with the keys of a syntax error.
pub fn encoding_fault_json(fault: &EncodingFault, recovers: bool) -> Value {
    let mut error = json!({
        "offset": fault.offset,
        "expected": [],
        "end": fault.offset + 1,
        "line": fault.line,
        "column": fault.column,
        "message": fault.message,
    });
    let mut fields = with_ok(false, error.clone());
    if recovers {
        (error["kind"], error["repair"]) = ("not_utf8".into(), json!([]));
        fields["errors"] = json!([error]);
    }
    fields
}

/// `ok`, followed by the keys of `details`.
fn with_ok(ok: bool, details: Value) -> Value {
    let mut fields = Map::from_iter([("ok".into(), ok.into())]);
    if let Value::Object(details) = details {
        fields.extend(details);
    }
    fields.into()
}

fn token_rows(parsed: &Parsed<'_>) -> Vec<[String; 3]> {
    let mut places = parsed.places();
    let row = |token: &Token| {
        let (line, column) = places.of(token.span.start);
        let text = spelling::excerpt(parsed.token_text(token));
        [format!("{line}:{column}"), parsed.token_name(token).into(), text]
    };
    parsed.real_tokens().map(row).collect()
}
