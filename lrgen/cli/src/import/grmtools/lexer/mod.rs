//! Turns a `.l` file into modes and patterns that cut every input into the same tokens.
//!
//! | lrlex | lrgen | Bridged by |
//! |---|---|---|
//! | Has escapes and default flags of its own | Has those of `regex` | `pattern` |
//! | Allows anchors, and passes over an empty match | Refuses both | `anchors`, `nonempty` |
//! | Ends each pattern where `regex` does | Takes its longest match | `pattern`, `contest` |
//! | On a tie takes the earlier rule | Takes a literal, and refuses a rule that never wins | `contest` |
//! | Can replace its stack of states | Only pushes and pops | `modes` |

mod anchors;
mod contest;
mod modes;
mod nonempty;
mod pattern;
mod regex;

use lrgen::diagnostic::Diagnostics;

use super::syntax::{LexFile, StateId};
pub use modes::{Change, Mode};
pub use pattern::Matcher;

pub struct Lexer {
    pub file: LexFile,
    /// For each of the file's rules. One that matches only the empty string has none.
    pub matchers: Vec<Option<Matcher>>,
    /// The modes that can be reached, of which the first is `default`.
    pub modes: Vec<Mode>,
}

impl Lexer {
    pub fn new(file: LexFile, diagnostics: &mut Diagnostics) -> Lexer {
        let mut matchers = Vec::new();
        for rule in &file.rules {
            let matcher = pattern::translate(&rule.value, &file.flags);
            matchers.push(matcher.unwrap_or_else(|error| {
                diagnostics.push(error);
                None
            }));
        }
        let modes = modes::of(&file, &|state| winners(&file, &matchers, state));
        Lexer { file, matchers, modes }
    }

    /// The rules that win some text in some mode, with repeats.
    pub fn live_rules(&self) -> impl Iterator<Item = usize> {
        self.modes.iter().flat_map(|mode| &mode.rules).map(|&(rule, _)| rule)
    }
}

/// The rules that win some text in `state`.
fn winners(file: &LexFile, matchers: &[Option<Matcher>], state: StateId) -> Vec<usize> {
    let applies = |&rule: &usize| match file.rules[rule].value.states.as_slice() {
        [] => !file.states[state.0].is_exclusive,
        states => states.contains(&state),
    };
    let entrant = |rule: usize| Some((rule, matchers[rule].as_ref()?.as_pattern()));
    let (rules, patterns): (Vec<_>, Vec<_>) =
        (0..matchers.len()).filter(applies).filter_map(entrant).unzip();
    rules
        .into_iter()
        .zip(contest::wins(&patterns))
        .filter_map(|(rule, wins)| wins.then_some(rule))
        .collect()
}
