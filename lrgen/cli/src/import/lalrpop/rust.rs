//! Looks into the user's Rust, and edits it as text so that its layout stays.

use std::collections::HashSet;
use std::ops::Range;

use lrgen::pipeline::Run;

use super::scan::{Kind, Token, is_word_character, starts_with, tokens_of};

/// New text for a range of the old.
pub type Edit = (Range<usize>, String);

/// `text` after `edits`. Of two that overlap, the later is left out.
pub fn edited(text: &str, mut edits: Vec<Edit>) -> String {
    edits.sort_by_key(|(range, _)| (range.start, range.end));
    let (mut result, mut copied) = (String::new(), 0);
    for (range, replacement) in edits {
        if range.start >= copied {
            result.extend([&text[copied..range.start], &replacement]);
            copied = range.end;
        }
    }
    result + &text[copied..]
}

/// The positions of the names that follow neither a `.` nor a `::`.
pub fn free_names<'a>(tokens: &'a [Token<'_>]) -> impl Iterator<Item = usize> + 'a {
    let follows = |index: usize, operator: &str| {
        index.checked_sub(operator.len()).is_some_and(|at| starts_with(&tokens[at..], operator))
    };
    (0..tokens.len()).filter(move |&index| {
        let is_member = follows(index, "::") || follows(index, ".") && !follows(index, "..");
        tokens[index].kind == Kind::Word && !is_member
    })
}

/// The names by which `code` may mean a variable, those in format strings too.
pub fn variables(code: &str) -> HashSet<&str> {
    let tokens = tokens_of(code);
    let mut names: HashSet<_> =
        free_names(&tokens).map(|index| tokens[index].text.trim_start_matches("r#")).collect();
    for string in tokens.iter().filter(|token| is_string(token)) {
        let holes = string.text.split('{').skip(1).filter_map(|rest| rest.split('}').next());
        names.extend(holes.flat_map(|hole| hole.split(|it| !is_word_character(it))));
    }
    names
}

pub fn is_string(token: &Token<'_>) -> bool {
    matches!(token.kind, Kind::String | Kind::RawString)
}

/// The names in a type that may be a macro's parameters: they have no path and no arguments.
pub fn bare_names(written: &str) -> Vec<Token<'_>> {
    let tokens = tokens_of(written);
    let goes_on = |index: usize| ["::", "<"].iter().any(|it| starts_with(&tokens[index + 1..], it));
    free_names(&tokens).filter(|&index| !goes_on(index)).map(|index| tokens[index]).collect()
}

/// The type `written`, with each bare name replaced for which `replacement` has something.
pub fn substituted(written: &str, replacement: impl Fn(&str) -> Option<String>) -> String {
    let names = bare_names(written).into_iter();
    edited(
        written,
        names.filter_map(|name| Some((name.range(), replacement(name.text)?))).collect(),
    )
}

/// One value as it is, and any other number as a tuple.
pub fn tuple(parts: &[String]) -> String {
    if let [only] = parts { only.clone() } else { format!("({})", parts.join(", ")) }
}

/// The ways out of an action, without those of the closures in it.
#[derive(Default)]
pub struct Exits {
    /// The offset of each `return`.
    pub returns: Vec<usize>,
    /// Whether there is a `?` outside of macros.
    pub has_try: bool,
}

/// Asks lrgen's own reader, so that the two cannot disagree.
pub fn exits(code: &str) -> Exits {
    const BEFORE: &str = "A = %empty {";
    if !tokens_of(code).iter().any(|token| matches!(token.text, "return" | "?")) {
        return Exits::default();
    }
    let mut run = Run::default();
    let text = format!("{BEFORE}{code}\n}};");
    let file = run.add_file(String::new(), String::new(), text.as_bytes());
    let tree = file.and_then(|file| run.parse(file));
    let action =
        tree.as_ref().and_then(|it| it.rules.first()?.alternatives.first()?.action.as_ref());
    action.map_or_else(Exits::default, |action| Exits {
        returns: action.returns.iter().map(|span| span.start() - BEFORE.len()).collect(),
        has_try: action.first_try.is_some(),
    })
}

/// Whether `code` is one `{ … }`.
pub fn is_block(code: &str) -> bool {
    let tokens = tokens_of(code);
    tokens.first().is_some_and(|first| first.text == "{" && first.length == tokens.len())
}

pub fn is_keyword(word: &str) -> bool {
    const KEYWORDS: &str = "abstract as async await become box break const continue crate do dyn \
        else enum extern false final fn for gen if impl in let loop macro match mod move mut \
        override priv pub ref return self static struct super trait true try type typeof unsafe \
        unsized use virtual where while yield";
    KEYWORDS.split(' ').any(|keyword| keyword == word)
}
