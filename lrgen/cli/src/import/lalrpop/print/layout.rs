//! Puts an action in braces. Its lines keep their layout, and move sideways together.

use crate::import::lalrpop::action::Body;
use crate::import::lalrpop::rust;
use crate::import::lalrpop::scan::tokens_of;

const STEP: usize = 4;

/// The action, for a line that is indented by `indent`.
pub fn block(body: &Body, indent: usize) -> String {
    let Body { preamble, code, wrapper: (before, after), .. } = body;
    if rust::is_block(code) && before.is_empty() {
        let moved = moved(code, indent);
        let joiner = match moved[1..].trim_start_matches(' ').starts_with('\n') {
            true => format!("\n{}", " ".repeat(indent + STEP)),
            false => " ".into(),
        };
        let preamble: String =
            preamble.iter().flat_map(|statement| [&joiner, statement]).cloned().collect();
        return format!("{{{preamble}{}", &moved[1..]);
    }
    let mut lines = preamble.clone();
    let mut ends = after.split('\n');
    lines.push(format!(
        "{before}{}{}",
        moved(code, indent + STEP),
        ends.next().unwrap_or_default()
    ));
    lines.extend(ends.map(String::from));
    match &lines[..] {
        [only] if only.is_empty() => "{}".into(),
        [only] if !only.contains('\n') => format!("{{ {only} }}"),
        _ => {
            let margin = " ".repeat(indent);
            let lines: String =
                lines.iter().flat_map(|line| [&margin, "    ", line, "\n"]).collect();
            format!("{{\n{lines}{margin}}}")
        }
    }
}

/// `code` as it goes on from a line that is indented by `indent`. Lines inside a string stay.
fn moved(code: &str, indent: usize) -> String {
    let tokens = tokens_of(code);
    let is_in_token = |offset: usize| {
        let token = tokens.get(tokens.partition_point(|token| token.end() <= offset));
        token.is_some_and(|token| token.start < offset)
    };
    // Each line's margin, and whether anything follows it.
    let starts = code.match_indices('\n').map(|(offset, _)| offset + 1);
    let margins: Vec<_> = (starts.filter(|&start| !is_in_token(start)))
        .map(|start| start..code.len() - code[start..].trim_start_matches([' ', '\t']).len())
        .collect();
    let width = |margin: &str| margin.len() + (STEP - 1) * margin.matches('\t').count();
    let filled = margins.iter().filter(|margin| !code[margin.end..].starts_with('\n'));
    // The line that is furthest left lines up with the first if it closes something, and else
    // continues it.
    let leftmost = filled
        .map(|it| (width(&code[it.clone()]), !code[it.end..].starts_with([')', ']', '}'])))
        .min();
    let Some((old, continues)) = leftmost else { return code.into() };
    let new = indent + if continues { STEP } else { 0 };
    let edits = margins.into_iter().map(|margin| {
        let is_blank = code[margin.end..].starts_with('\n');
        let spaces = if is_blank { 0 } else { width(&code[margin.clone()]) - old + new };
        (margin, " ".repeat(spaces))
    });
    rust::edited(code, edits.collect())
}
