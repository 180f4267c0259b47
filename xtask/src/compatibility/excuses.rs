//! What a release's tests and pages pin beyond its promise, each with the reason to let it go.

use crate::release::Release;

const WORDING: &str = "it pins the wording of a message";
const LAYOUT: &str = "it pins the layout of a rendered error";
const BYTE_ORDER_MARK: &str = "a byte-order mark at the start was wrongly a syntax error";

/// A commit, a file, a line, how the excused part of that line begins, and the reason.
///
/// The part is a Rust statement, an element of an array, a `#[test]`, or a `$` command of a page.
type Excuse = (&'static str, &'static str, usize, &'static str, &'static str);

const EXCUSES: &[Excuse] = &[
    ("c0ce0af", "docs/errors.md", 58, "assert", WORDING),
    ("c0ce0af", "example-calc/tests/cli.rs", 51, "assert", LAYOUT),
    ("c0ce0af", "example-calc/tests/cli.rs", 73, "assert", LAYOUT),
    ("c0ce0af", "example-calc/tests/cli.rs", 90, "assert", WORDING),
    ("c0ce0af", "grammars/tests/json.rs", 117, r#""\u{feff}1""#, BYTE_ORDER_MARK),
    ("c0ce0af", "grammars/tests/lua/syntax.rs", 102, "assert", WORDING),
    ("c0ce0af", "grammars/tests/query.rs", 23, "assert", WORDING),
    ("c0ce0af", "grammars/tests/sql.rs", 82, "assert", WORDING),
    ("c0ce0af", "lrgen-runtime/tests/format1/main.rs", 40, "assert", WORDING),
];

/// The files of `release` that have an excused part.
pub fn files(release: Release) -> impl Iterator<Item = &'static str> {
    EXCUSES.iter().filter(move |(commit, ..)| *commit == release.0).map(|&(_, file, ..)| file)
}

/// The `text` of the released file at `path`, with what is excused switched off. Lines keep their
/// numbers.
pub fn apply(release: Release, path: &str, text: &str) -> String {
    let mut lines: Vec<_> = text.lines().map(String::from).collect();
    for &(commit, file, number, start, reason) in EXCUSES {
        if commit == release.0 && file == path {
            let line = &mut lines[number - 1];
            assert!(line.contains(start), "{file}:{number} has no `{start}` to excuse");
            *line = match start {
                "$" => format!("$ # {reason}"),
                _ => line.replacen(start, &format!("#[cfg(false)] /* {reason} */ {start}"), 1),
            };
        }
    }
    lines.join("\n") + "\n"
}
