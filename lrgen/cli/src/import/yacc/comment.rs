//! Turns C into the lines of `//` comments, which no text can break out of.

/// The lines of `code`, less the indentation that those after the first share.
pub fn of_code(code: &str) -> Vec<String> {
    let mut lines: Vec<_> = code.lines().map(visible).collect();
    let filled = lines.iter().skip(1).filter(|line| !line.is_empty());
    let margin = filled.map(|line| line.bytes().take_while(|&byte| byte == b' ').count()).min();
    for line in lines.iter_mut().skip(1).filter(|line| !line.is_empty()) {
        line.drain(..margin.unwrap_or(0));
    }
    lines
}

/// The lines of a C comment, without its marks.
pub fn of_comment(comment: &str) -> Vec<String> {
    let Some(block) = comment.strip_prefix("/*").and_then(|rest| rest.strip_suffix("*/")) else {
        return vec![visible(comment.trim_start_matches('/').trim_start())];
    };
    let lines = block.trim_matches(|mark: char| mark == '*' || mark.is_whitespace()).lines();
    lines.map(|line| visible(line.trim_start().trim_start_matches('*').trim_start())).collect()
}

/// `line` with spaces for tabs, and escapes for what could end it in an editor or drive a terminal.
pub fn visible(line: &str) -> String {
    const TAB_STOP: usize = 8;
    let mut shown = String::new();
    for character in line.trim_end().chars() {
        match character {
            '\t' => shown.push_str(&" ".repeat(TAB_STOP - shown.len() % TAB_STOP)),
            '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
                shown.extend(character.escape_unicode())
            }
            _ if character.is_control() => shown.extend(character.escape_default()),
            _ => shown.push(character),
        }
    }
    shown
}
