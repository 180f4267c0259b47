//! Adds a repair to its error, as data and in words.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::error::words::{quote, spelled};
use crate::error::{ParseError, Repair};
use crate::lexer::Token;
use crate::tables::Tables;
use crate::trial::Expectation;

/// The insertion of a terminal at `position`, before `next`; or else the deletion of `next`.
pub(crate) struct Edit {
    pub inserted: Option<usize>,
    pub position: usize,
    pub next: Token,
}

impl<E> ParseError<E> {
    pub(crate) fn add_repairs(&mut self, tables: &Tables<'_>, edits: &[Edit]) {
        self.details.repairs.extend(edits.iter().map(|edit| {
            match edit.inserted.map(|terminal| tables.terminals[terminal]) {
                Some(terminal) => Repair::Insert {
                    at: edit.position,
                    token: terminal.name,
                    text: terminal.literal,
                },
                None => Repair::Delete { span: edit.next.start..edit.next.end },
            }
        }));
    }
}

impl ParseError {
    /// Records `edits` as the repair of this error at `wrong`, and adds them to the message.
    pub(crate) fn suggest(
        &mut self,
        tables: &Tables<'_>,
        input: Option<&[u8]>,
        wrong: Token,
        expected: &[Expectation],
        edits: &[Edit],
    ) {
        self.add_repairs(tables, edits);
        let message = &mut self.details.message;
        if let [Edit { inserted: Some(terminal), next, .. }] = *edits
            && next == wrong
        {
            *message = match expected
                .iter()
                .find(|expected| expected.terminal == terminal)
                .and_then(|expected| expected.rule)
            {
                Some(rule) => format!("expected {rule}; insert one here"),
                None => {
                    format!("expected {}; insert it here", spelled(&tables.terminals[terminal]))
                }
            };
            return;
        }
        let shown = |token: Token| match input {
            Some(input) if token.terminal != Tables::END => quote(&input[token.start..token.end]),
            _ => spelled(&tables.terminals[token.terminal]),
        };
        // Edits with no token kept between them are one phrase.
        let are_adjacent = |left: &Edit, right: &Edit| {
            if left.inserted.is_some() {
                left.next == right.next
            } else {
                left.next.end == right.position
            }
        };
        for (index, group) in edits.chunk_by(are_adjacent).enumerate() {
            let inserted: Vec<_> = group
                .iter()
                .filter_map(|edit| Some(spelled(&tables.terminals[edit.inserted?])))
                .collect();
            let deleted: Vec<_> = group
                .iter()
                .filter(|edit| edit.inserted.is_none())
                .map(|edit| shown(edit.next))
                .collect();
            let next = group[0].next;
            let side = if next.start < wrong.start {
                "the earlier "
            } else if next == wrong {
                ""
            } else {
                "the later "
            };
            let old: String = if next == wrong && deleted.len() == 1 {
                "it".into()
            } else {
                format!("{side}{}", deleted.join(" "))
            };
            let new = inserted.join(" ");
            *message += if index == 0 { "; " } else { ", and " };
            *message += &match (inserted.is_empty(), deleted.is_empty()) {
                (true, _) => format!("delete {old}"),
                (false, false) => format!("replace {old} with {new}"),
                _ if next == wrong => format!("insert {new} here"),
                _ if next.terminal == Tables::END => format!("insert {new} at the end"),
                _ => format!("insert {new} before {side}{}", shown(next)),
            };
        }
    }
}
