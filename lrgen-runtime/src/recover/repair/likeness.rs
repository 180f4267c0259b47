//! What people mistake for what, in any language.

use alloc::vec::Vec;

/// Marks that look alike or are neighbours on a keyboard, or that mean the same in different
/// languages.
const CONFUSED: &[&[&str]] = &[
    &["=", "==", ":="],
    &["==", "==="],
    &["!=", "~=", "<>", "/=", "!==", "=/="],
    &["&&", "and"],
    &["||", "or"],
    &["!", "not"],
    &["<=", "=<", "≤"],
    &[">=", "=>", "≥"],
    &["->", "=>", "→"],
    &["**", "^"],
    &["-", "−", "–", "—"],
    &["*", "×"],
    &[":", "::"],
    &[":", "="],
    &[":", ";", "；"],
    &[";", ","],
    &[",", ".", "，"],
    &["(", "[", "{", "（"],
    &[")", "]", "}", "）"],
];

/// The operators and brackets for which `text` is easily typed.
pub(super) fn look_alikes(text: &[u8]) -> Vec<&'static str> {
    let is_text = |mark: &&str| mark.as_bytes().eq_ignore_ascii_case(text);
    let groups = CONFUSED.iter().filter(|group| group.iter().any(is_text));
    let others = groups.flat_map(|group| group.iter().copied().filter(|mark| !is_text(mark)));
    let doubled = match text {
        b"&" => Some("&&"),
        b"|" => Some("||"),
        _ => None,
    };
    others.chain(doubled).collect()
}

/// Whether `word` is the `keyword` with a slip of the hand, in another case, or cut short.
pub(super) fn is_misspelling(word: &[u8], keyword: &str) -> bool {
    let keyword = keyword.as_bytes();
    let is_word = |text: &[u8]| text.len() > 1 && text[0].is_ascii_alphabetic();
    let slips = if keyword.len() < 6 { 1 } else { 2 };
    let is_cut_short =
        word.len() > 2 && keyword.get(..word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word));
    is_word(word)
        && is_word(keyword)
        && (is_cut_short
            || word.len().abs_diff(keyword.len()) <= slips && distance(word, keyword) <= slips)
}

/// The fewest letters to add, drop, replace or swap with a neighbour, whatever their case.
fn distance(left: &[u8], right: &[u8]) -> usize {
    let is_same = |i: usize, j: usize| left[i - 1].eq_ignore_ascii_case(&right[j - 1]);
    // `rows[i][j]` is the distance from the first `i` of `left` to the first `j` of `right`.
    let mut rows = alloc::vec![Vec::from_iter(0..=right.len())];
    for i in 1..=left.len() {
        let mut row = alloc::vec![i];
        for j in 1..=right.len() {
            let replaced = rows[i - 1][j - 1] + usize::from(!is_same(i, j));
            let mut fewest = replaced.min(rows[i - 1][j] + 1).min(row[j - 1] + 1);
            if i > 1 && j > 1 && is_same(i, j - 1) && is_same(i - 1, j) {
                fewest = fewest.min(rows[i - 2][j - 2] + 1);
            }
            row.push(fewest);
        }
        rows.push(row);
    }
    rows[left.len()][right.len()]
}

#[cfg(test)]
mod tests {
    use alloc::vec;

    use super::{is_misspelling, look_alikes};

    #[test]
    fn a_misspelling_is_close_for_the_length_of_its_keyword() {
        for (word, keyword) in
            [("fucntion", "function"), ("fi", "if"), ("END", "end"), ("func", "function")]
        {
            assert!(is_misspelling(word.as_bytes(), keyword), "{word}");
        }
        for (word, keyword) in
            [("f", "if"), ("this", "then"), ("fiction", "friction!!!"), ("12", "if")]
        {
            assert!(!is_misspelling(word.as_bytes(), keyword), "{word}");
        }
    }

    #[test]
    fn an_operator_is_like_only_those_that_it_is_mistaken_for() {
        assert_eq!(look_alikes(b"="), ["==", ":=", ":"]);
        assert_eq!((look_alikes(b"AND"), look_alikes(b"&")), (vec!["&&"], vec!["&&"]));
        assert!(look_alikes(b"+").is_empty());
    }
}
