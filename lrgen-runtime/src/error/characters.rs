//! Reads input that may not be UTF-8 as characters.

/// Moves `offset` back to the first byte of its character.
pub(super) fn character_start(input: &[u8], offset: usize) -> usize {
    let is_start = |&index: &usize| input.get(index).is_none_or(|byte| byte & 0xc0 != 0x80);
    (offset.saturating_sub(3)..=offset).rev().find(is_start).unwrap_or(offset)
}

/// Each character with its length. A byte that is not UTF-8 is a replacement character.
pub(super) fn characters(mut bytes: &[u8]) -> impl Iterator<Item = (usize, char)> {
    core::iter::from_fn(move || {
        let (length, character) = first_character(bytes)?;
        bytes = &bytes[length..];
        Some((length, character))
    })
}

#[inline(never)]
pub(super) fn first_character(bytes: &[u8]) -> Option<(usize, char)> {
    if let Some(&byte @ ..0x80) = bytes.first() {
        return Some((1, byte.into()));
    }
    let chunk = bytes[..bytes.len().min(4)].utf8_chunks().next()?;
    let valid = chunk.valid().chars().next();
    Some(
        valid.map_or((1, char::REPLACEMENT_CHARACTER), |character| {
            (character.len_utf8(), character)
        }),
    )
}
