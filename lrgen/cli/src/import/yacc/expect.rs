//! Declares the conflicts that Bison would let pass, since in a `.lr` file they fail the build.

use lrgen::diagnostic::{Diagnostic, Diagnostics};
use lrgen::read::ast::Spanned;

use super::conflicts::Conflicts;
use super::grammar::Grammar;

/// Sets `%expect` and `%expect_rr` to the counts of the `imported` grammar.
///
/// Bison only warns of conflicts unless the file has `%expect`. If the `original` has more than
/// that allows, Bison fails too, and the numbers stay. Smaller counts replace them, since Bison
/// counts some conflicts several times.
pub fn declare(
    grammar: &mut Grammar,
    original: &Conflicts,
    imported: &Conflicts,
    diagnostics: &mut Diagnostics,
) {
    let settings = &mut grammar.settings;
    let mut span = grammar.productions[0].definition;
    if let Some(expect) = &settings.expect_shift_reduce {
        span = expect.span;
        let expect_rr = settings.expect_reduce_reduce.as_ref().map_or(0, |count| count.value);
        if original.shift_reduce > expect.value || original.reduce_reduce > expect_rr {
            let message = format!("the grammar has {}, more than it expects", counts(original));
            let warning = Diagnostic::advisory(span, message);
            return diagnostics
                .push(warning.help("`lrgen check` explains them; they fail a build"));
        }
    }
    let mut is_changed = false;
    for (declared, value) in [
        (&mut settings.expect_shift_reduce, imported.shift_reduce),
        (&mut settings.expect_reduce_reduce, imported.reduce_reduce),
    ] {
        if declared.as_ref().map_or(0, |count| count.value) != value {
            *declared = Some(Spanned { value, span });
            is_changed = true;
        }
    }
    if is_changed {
        let message = format!("the imported grammar expects {}", counts(imported));
        diagnostics.push(
            Diagnostic::advisory(span, message)
                .note("as in Bison, the shift or else the earlier production wins")
                .help("to have `lrgen check` explain them, remove `%expect` and `%expect_rr`"),
        );
    }
}

fn counts(Conflicts { shift_reduce, reduce_reduce, .. }: &Conflicts) -> String {
    format!("{shift_reduce} shift/reduce and {reduce_reduce} reduce/reduce conflicts")
}
