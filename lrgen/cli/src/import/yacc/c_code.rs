//! Finds where a piece of C ends. Each function takes an offset inside it, and gives the one after.

/// After the brace that matches the one before `position`.
pub fn braces_end(text: &[u8], mut position: usize) -> Option<usize> {
    let mut depth = 1_usize;
    while depth > 0 {
        position = match &text[position..] {
            [b'{', ..] | [b'<', b'%', ..] => {
                depth += 1;
                position + 1
            }
            [b'}', ..] => {
                depth -= 1;
                position + 1
            }
            // A digraph pairs with `<%`, but only a real brace ends an action.
            [b'%', b'>', ..] if depth > 1 => {
                depth -= 1;
                position + 2
            }
            [b'<', b'<', ..] => position + 2,
            _ => step(text, position)?,
        };
    }
    Some(position)
}

/// After the `%}` of a prologue.
pub fn prologue_end(text: &[u8], mut position: usize) -> Option<usize> {
    while !text[position..].starts_with(b"%}") {
        position = step(text, position)?;
    }
    Some(position + 2)
}

/// After the `>` of a type, which may be a C++ template.
pub fn tag_end(text: &[u8], mut position: usize) -> Option<usize> {
    let mut depth = 1_usize;
    while depth > 0 {
        match &text[position..] {
            [] => return None,
            [b'-', b'>', ..] => position += 1,
            [b'<', ..] => depth += 1,
            [b'>', ..] => depth -= 1,
            _ => {}
        }
        position += 1;
    }
    Some(position)
}

/// After the next `*/`.
pub fn comment_end(text: &[u8], position: usize) -> Option<usize> {
    text[position..].windows(2).position(|pair| pair == b"*/").map(|length| position + length + 2)
}

/// At the next line break, or at the end of the text.
pub fn line_end(text: &[u8], position: usize) -> usize {
    let length = text[position..].iter().position(|&byte| byte == b'\n');
    length.map_or(text.len(), |length| position + length)
}

/// At the next line break that has no backslash before it.
pub fn continued_line_end(text: &[u8], position: usize) -> usize {
    let mut end = line_end(text, position);
    while end < text.len() && text[..end].ends_with(b"\\") {
        end = line_end(text, end + 1);
    }
    end
}

/// After the closing `quote`, if the line has one.
pub fn quoted_end(text: &[u8], mut position: usize, quote: u8) -> Option<usize> {
    loop {
        match *text.get(position)? {
            b'\n' => return None,
            b'\\' => position += 2,
            byte if byte == quote => return Some(position + 1),
            _ => position += 1,
        }
    }
}

/// After the comment, the literal or the byte at `position`.
fn step(text: &[u8], position: usize) -> Option<usize> {
    match text[position..] {
        [] => None,
        [b'/', b'*', ..] => comment_end(text, position + 2),
        [b'/', b'/', ..] => Some(continued_line_end(text, position)),
        // A lone quote, as in `1'000` or `#error don't`, is the C compiler's business.
        [quote @ (b'"' | b'\''), ..] => {
            Some(quoted_end(text, position + 1, quote).unwrap_or(position + 1))
        }
        // Otherwise each escaped quote after a lone one would search the line again.
        [b'\\', b'"' | b'\'' | b'\\', ..] => Some(position + 2),
        _ => Some(position + 1),
    }
}
