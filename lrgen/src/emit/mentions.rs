//! Finds whether an action uses a variable, so that a `%param` is passed only to those that do.

use proc_macro2::{Spacing, TokenStream, TokenTree};

/// Whether the Rust in `code` may use the variable `name`. In doubt, it does.
pub fn mentions(code: &str, name: &str) -> bool {
    code.contains(name) && code.parse().ok().is_none_or(|tokens| in_tokens(tokens, name, false))
}

/// A macro reads its arguments as it likes, so fewer things are ruled out inside one.
fn in_tokens(tokens: TokenStream, name: &str, is_in_macro: bool) -> bool {
    let tokens: Vec<_> = tokens.into_iter().collect();
    tokens.iter().enumerate().any(|(index, token)| {
        let (before, after) = (&tokens[..index], &tokens[index + 1..]);
        match token {
            TokenTree::Ident(word) => {
                word.to_string().trim_start_matches("r#") == name
                    && !is_member_or_lifetime(before)
                    && (is_in_macro || !after.first().is_some_and(|next| is_punct(next, ':')))
            }
            TokenTree::Group(group) => {
                let is_call =
                    matches!(before, [.., TokenTree::Ident(_), bang] if is_punct(bang, '!'));
                let is_definition =
                    matches!(before, [.., bang, TokenTree::Ident(_)] if is_punct(bang, '!'));
                in_tokens(group.stream(), name, is_in_macro || is_call || is_definition)
            }
            TokenTree::Literal(text) => is_in_macro && is_interpolated(&text.to_string(), name),
            TokenTree::Punct(_) => false,
        }
    })
}

/// Whether a word after these tokens is that of `a.n`, `a::n` or `'n`, but not that of `a..n`.
fn is_member_or_lifetime(before: &[TokenTree]) -> bool {
    let joined = |character| {
        matches!(before, [.., TokenTree::Punct(first), _]
            if first.as_char() == character && first.spacing() == Spacing::Joint)
    };
    before.last().is_some_and(|last| {
        is_punct(last, '.') && !joined('.')
            || is_punct(last, ':') && joined(':')
            || is_punct(last, '\'')
    })
}

/// Whether a string has `name` where a macro might look it up: `{n}`, `{:n$}` or `$n`.
fn is_interpolated(text: &str, name: &str) -> bool {
    text.match_indices(name).any(|(start, _)| {
        let (before, after) = (&text[..start], &text[start + name.len()..]);
        after.starts_with('$')
            || before.ends_with(['{', '$']) && !after.starts_with(unicode_ident::is_xid_continue)
    })
}

fn is_punct(token: &TokenTree, character: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == character)
}

#[cfg(test)]
mod tests {
    use super::mentions;

    #[test]
    fn a_variable_is_found_wherever_it_can_be_used() {
        for code in [
            "n",
            "r#n.len()",
            "0..n",
            "S { n }",
            "S { a:n, ..b }",
            "S { ..n }",
            "|| [(n)]",
            "json!({ n: 1 })",
            r#"format!("{n}")"#,
            r#"format!("{n:?}")"#,
            r#"format!("{:0n$}", 1)"#,
        ] {
            assert!(mentions(code, "n"), "{code}");
        }
    }

    #[test]
    fn nothing_else_is_taken_for_it() {
        for code in [
            "None",
            "a.n",
            "a::n",
            "n::a",
            "S { n: 1 }",
            "'n: loop { break 'n }",
            "'n' // n",
            r#""{n}""#,
            r#"format!("n {name}\n")"#,
        ] {
            assert!(!mentions(code, "n"), "{code}");
        }
    }
}
