//! The errors of a parse, for people and as JSON.

use lrgen::grammar::{Grammar, TerminalId};
use lrgen_runtime::{ErrorKind, Label, ParseError, Repair, v1 as runtime};
use lrgen_tables::collections::index::Id;
use serde_json::{Value, json};

use super::parsed::Parsed;
use crate::output;

/// Prints each error under its line of the input called `name`.
pub fn print(parsed: &Parsed<'_>, name: &str) {
    let mut places = parsed.places();
    for error in &parsed.parse.errors {
        let start = error.span().start;
        output::remark(&runtime::render_at(error, name, places.of(start), parsed.input));
        // `echo` and editors add a final line break, which the user may not know of.
        if matches!(&parsed.input[start..], b"\n" | b"\r\n" | b"\r") {
            output::remark(
                "  = help: to pass over the final line break, `%skip` it or use `--lines`",
            );
        }
    }
}

/// Says why a parse with recovery did not reach the end, if it did not.
pub fn explain_giving_up(parsed: &Parsed<'_>) {
    let parse = &parsed.parse;
    if parse.has_accepted {
        return;
    }
    if parse.errors.last().is_some_and(ParseError::reached_max_errors) {
        output::note("recovery stopped at the grammar's `%max_errors`");
    } else {
        output::note("recovery could not go on after this error");
    }
}

/// The keys that describe `error`, which is at `line` and `column`.
pub fn fields(grammar: &Grammar, error: &ParseError, (line, column): (usize, usize)) -> Value {
    let expected = runtime::expected_terminals(error).iter();
    let name = |&terminal| grammar.terminals[TerminalId::new(terminal)].name.as_str();
    json!({
        "offset": error.span().start,
        "expected": Value::from_iter(expected.map(name)),
        "end": error.span().end,
        "line": line,
        "column": column,
        "message": error.message(),
    })
}

/// Every error, with its kind, its repair and its labels.
pub fn to_json(parsed: &Parsed<'_>) -> Value {
    let mut places = parsed.places();
    // A repair knows only a token's display name, which several may share. The tokens that were
    // inserted are the same ones in the same order.
    let mut inserted = parsed.parse.tokens.iter().filter(|token| parsed.is_missing(token));
    let mut edit = |repair: &Repair| match repair {
        Repair::Insert { at, token, text, .. } => {
            let name = inserted.next().map_or(*token, |token| parsed.token_name(token));
            Some(json!({ "action": "insert", "token": name, "text": text, "start": at, "end": at }))
        }
        Repair::Delete { span, .. } => {
            Some(json!({ "action": "delete", "start": span.start, "end": span.end }))
        }
        _ => None,
    };
    let describe = |error: &ParseError| {
        let mut fields = fields(parsed.grammar, error, places.of(error.span().start));
        fields["kind"] = kind(error.kind()).into();
        fields["repair"] = error.repairs().iter().filter_map(&mut edit).collect();
        fields["labels"] = error.labels().iter().map(label).collect();
        fields["reached_max_errors"] = error.reached_max_errors().into();
        fields
    };
    parsed.parse.errors.iter().map(describe).collect()
}

fn label(label: &Label) -> Value {
    json!({ "start": label.span().start, "end": label.span().end, "message": label.message() })
}

fn kind(kind: ErrorKind) -> &'static str {
    match kind {
        ErrorKind::UnexpectedToken => "unexpected_token",
        ErrorKind::UnexpectedEnd => "unexpected_end",
        ErrorKind::InvalidToken => "invalid_token",
        ErrorKind::TooDeep => "too_deep",
        _ => "other",
    }
}
