//! What a release's tests and pages pin beyond its promise, each with the reason to let it go.

use crate::release::Release;

const WORDING: &str = "it pins the wording of a message";
const LAYOUT: &str = "it pins the layout of a rendered error";

/// A line of a released file, and why it need not hold.
struct Excuse {
    release: Release,
    file: &'static str,
    /// Where a Rust statement or a `#[test]` begins, or a `$` command of a page.
    line: usize,
    reason: &'static str,
}

const EXCUSES: &[Excuse] = &[
    excuse("c0ce0af", "docs/errors.md", 58, WORDING),
    excuse("c0ce0af", "example-calc/tests/cli.rs", 51, LAYOUT),
    excuse("c0ce0af", "example-calc/tests/cli.rs", 73, LAYOUT),
    excuse("c0ce0af", "example-calc/tests/cli.rs", 90, WORDING),
    excuse("c0ce0af", "grammars/tests/lua/syntax.rs", 102, WORDING),
    excuse("c0ce0af", "grammars/tests/query.rs", 23, WORDING),
    excuse("c0ce0af", "grammars/tests/sql.rs", 82, WORDING),
    excuse("c0ce0af", "lrgen-runtime/tests/format1/main.rs", 40, WORDING),
];

const fn excuse(
    commit: &'static str,
    file: &'static str,
    line: usize,
    reason: &'static str,
) -> Excuse {
    Excuse { release: Release(commit), file, line, reason }
}

fn of(release: Release) -> impl Iterator<Item = &'static Excuse> {
    EXCUSES.iter().filter(move |excuse| excuse.release == release)
}

/// The files of `release` that have an excused line.
pub fn files(release: Release) -> impl Iterator<Item = &'static str> {
    of(release).map(|excuse| excuse.file)
}

/// The `text` of a released `file`, with what is excused switched off. Lines keep their numbers.
pub fn apply(release: Release, file: &str, text: &str) -> String {
    let edit = |(line, number): (&str, usize)| match of(release)
        .find(|excuse| excuse.file == file && excuse.line == number)
    {
        None => format!("{line}\n"),
        Some(Excuse { reason, .. }) if line.starts_with("$ ") => format!("$ # {reason}\n"),
        Some(Excuse { reason, .. }) => format!("#[cfg(false)] /* {reason} */ {line}\n"),
    };
    text.lines().zip(1..).map(edit).collect()
}
