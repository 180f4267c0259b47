//! Rewrites the code after `=>?`, whose value is a `Result`, as an action that fails with `?`.
//!
//! `if ok { Ok(x) } else { Err(e) }` becomes `if ok { x } else { Err(e)? }`. That is done only where
//! the code shows the type of each error, since `?` converts it and so stops its inference.

use super::rust::{self, Edit};
use super::scan::{Kind, Token, starts_with, tokens_of};

/// `None` if the `Result` must be given a type instead.
pub fn unwrapped(code: &str, returns: &[usize]) -> Option<String> {
    let tokens = tokens_of(code);
    let mut rewriter = Rewriter { code, edits: Vec::new() };
    rewriter.result(&tokens)?;
    for offset in returns {
        let rest = &tokens[tokens.partition_point(|token| token.start <= *offset)..];
        let end =
            outermost(rest).find(|&index| matches!(rest[index].text, ";" | "," | ")" | "]" | "}"));
        rewriter.result(&rest[..end.unwrap_or(rest.len())])?;
    }
    Some(rust::edited(code, rewriter.edits))
}

struct Rewriter<'a> {
    code: &'a str,
    edits: Vec<Edit>,
}

impl Rewriter<'_> {
    /// An expression whose value is the action's.
    fn result(&mut self, tokens: &[Token<'_>]) -> Option<()> {
        let Some(first) = tokens.first() else { return Some(()) };
        let last = *tokens.last()?;
        // Where the last brackets open, or else the last token.
        let end = outermost(tokens).last()?;
        let is_whole = block_like_length(tokens) == Some(tokens.len());
        match (first.text, tokens.get(1).map(|second| second.text)) {
            ("{", _) if is_whole => self.result(last_statement(inside(tokens))),
            ("match", _) if is_whole => self.arms(inside(&tokens[end..])),
            ("if", _) if is_whole => outermost(tokens)
                .filter(|&index| tokens[index].text == "{")
                .map(|index| (index, index + tokens[index].length))
                .filter(|&(_, end)| tokens.get(end).is_none_or(|next| next.text == "else"))
                .try_for_each(|(start, end)| self.result(&tokens[start..end])),
            ("return", _) | ("panic" | "unreachable" | "todo" | "unimplemented", Some("!")) => {
                Some(())
            }
            ("Ok", Some("(")) if end == 1 => self.success(tokens),
            ("Err", Some("(")) if last.text == "?" && end == 1 + tokens[1].length => Some(()),
            ("Err", Some("(")) if end == 1 => {
                match inside(&tokens[1..]) {
                    [Token { text: "From" | "Into" | "Default", .. }, ..] => return None,
                    [.., dot, Token { text: "into", .. }, _, close] if dot.text == "." => {
                        self.edits.push((dot.start..close.end(), String::new()));
                    }
                    _ => {}
                }
                self.append_try(last)
            }
            _ if shows_error_type(tokens, end) => self.append_try(last),
            _ => None,
        }
    }

    fn append_try(&mut self, last: Token<'_>) -> Option<()> {
        self.edits.push((last.end()..last.end(), "?".into()));
        Some(())
    }

    /// `Ok(…)`
    fn success(&mut self, tokens: &[Token<'_>]) -> Option<()> {
        let value = match inside(&tokens[1..]) {
            [value @ .., Token { text: ",", .. }] | value => value,
        };
        let before = tokens[0].start..value.first()?.start;
        let after = value.last()?.end()..tokens.last()?.end();
        // Without its brackets, `if a { 1 } else { 2 } + 3` would end at the `}`.
        let needs_brackets = block_like_length(value).is_some_and(|length| length < value.len());
        if needs_brackets || [&before, &after].iter().any(|&it| self.code[it.clone()].contains('/'))
        {
            self.edits.push((tokens[0].range(), String::new()));
            let comma = tokens.get(2 + value.len()).filter(|token| token.text == ",");
            self.edits.extend(comma.map(|comma| (comma.range(), String::new())));
        } else {
            self.edits.extend([(before, String::new()), (after, String::new())]);
        }
        Some(())
    }

    fn arms(&mut self, tokens: &[Token<'_>]) -> Option<()> {
        let arrows: Vec<_> =
            outermost(tokens).filter(|&it| starts_with(&tokens[it..], "=>")).collect();
        for (number, &arrow) in arrows.iter().enumerate() {
            let next = arrows.get(number + 1);
            // The arm's value, and the pattern of the next.
            let rest = &tokens[arrow + 2..next.copied().unwrap_or(tokens.len())];
            let comma = outermost(rest).filter(|&index| rest[index].text == ",").last();
            let comma = comma.filter(|&index| next.is_some() || index + 1 == rest.len());
            let end = block_like_length(rest).or(comma).unwrap_or(rest.len());
            self.result(&rest[..end])?;
        }
        Some(())
    }
}

/// Whether `tokens`, whose last brackets open at `end`, call a function, or a method that makes a
/// `ParseError`.
fn shows_error_type(tokens: &[Token<'_>], end: usize) -> bool {
    let (callee, arguments) = tokens.split_at(end);
    if arguments[0].text != "("
        || tokens[0].kind != Kind::Word
        || block_like_length(tokens).is_some()
    {
        return false;
    }
    match callee {
        [.., Token { text: ".", .. }, Token { text: "map_err" | "ok_or" | "ok_or_else", .. }] => {
            let converts = arguments.iter().rev().nth(3).is_some_and(|token| token.text == "into");
            !converts && arguments.iter().any(|token| token.text == "ParseError")
        }
        [.., name] => {
            callee.iter().all(|token| token.kind == Kind::Word || token.text == ":")
                && name.text.starts_with(char::is_lowercase)
                && !matches!(name.text, "from" | "into" | "from_iter" | "default")
        }
        [] => false,
    }
}

/// The positions of the tokens that are in no brackets.
fn outermost<'a>(tokens: &'a [Token<'_>]) -> impl Iterator<Item = usize> + 'a {
    let next = |&index: &usize| Some(index + tokens.get(index)?.length);
    std::iter::successors(Some(0), next).take_while(|&index| index < tokens.len())
}

/// What is between the brackets that begin `tokens`.
fn inside<'a, 'b>(tokens: &'a [Token<'b>]) -> &'a [Token<'b>] {
    &tokens[1..tokens[0].length - 1]
}

/// The expression that ends a block; empty if a `;` does.
fn last_statement<'a, 'b>(tokens: &'a [Token<'b>]) -> &'a [Token<'b>] {
    let semicolon = outermost(tokens).filter(|&index| tokens[index].text == ";").last();
    let mut rest = &tokens[semicolon.map_or(0, |index| index + 1)..];
    while let Some(length) = block_like_length(rest).filter(|&length| length < rest.len()) {
        rest = &rest[length..];
    }
    rest
}

/// The length of the `if`, `match`, loop or block that begins `tokens`, if it ends a statement.
fn block_like_length(tokens: &[Token<'_>]) -> Option<usize> {
    let first = tokens.first()?;
    if !matches!(first.text, "{" | "if" | "match" | "for" | "while" | "loop" | "unsafe" | "fn") {
        return None;
    }
    // Braces between `let` and `=`, or between `for` and `in`, belong to a pattern.
    let mut is_in_pattern = false;
    for index in outermost(tokens) {
        let end = index + tokens[index].length;
        match (tokens[index].text, tokens.get(end).map(|next| next.text)) {
            ("let" | "for", _) => is_in_pattern = true,
            ("=" | "in", _) => is_in_pattern = false,
            ("{", _) if is_in_pattern => {}
            ("{", Some("else")) => {}
            ("{", Some("." | "?")) => return None,
            ("{", _) => return Some(end),
            _ => {}
        }
    }
    None
}
