//! The wording of conflicts, without the advice.

use lrgen_tables::algorithm::Algorithm;
use lrgen_tables::counterexample::{Counterexample, Derivation};
use lrgen_tables::lr0::{Item, StateId};
use lrgen_tables::sets::Shortest;
use lrgen_tables::table::{ConflictKind, Difference, Table};

use super::cause::Cause;
use super::drawing::{draw, sentence, spell};
use super::expanded::list_use;
use crate::diagnostic::{Diagnostic, counted, listed};
use crate::grammar::{BareGrammar, Grammar, ProductionId, TerminalId};
use crate::source::Span;

/// How many reductions of one conflict are pointed at.
const SHOWN_REDUCTIONS: usize = 4;

pub fn token_name(grammar: &Grammar, token: TerminalId) -> String {
    if token == TerminalId::END {
        "the end of input".into()
    } else {
        format!("`{}`", grammar.terminals[token].name)
    }
}

fn headline(grammar: &Grammar, cause: &Cause) -> String {
    let tokens = listed(
        &cause.tokens().into_iter().map(|token| token_name(grammar, token)).collect::<Vec<_>>(),
    );
    match cause.cases.len() {
        1 => format!("{} conflict on {tokens}", cause.kind),
        count => format!("{count} {} conflicts with one cause, on {tokens}", cause.kind),
    }
}

/// The headline and the place alone.
pub fn brief(grammar: &Grammar, cause: &Cause) -> Diagnostic {
    let span = grammar.productions[cause.cases[0].reductions[0]].span;
    Diagnostic::error(span, headline(grammar, cause))
}

pub fn conflict(
    grammar: &Grammar,
    bare: &BareGrammar,
    shortest: &Shortest,
    cause: &Cause,
    example: Option<&Counterexample>,
) -> Diagnostic {
    let mut error = pointing_at_choices(grammar, headline(grammar, cause), cause);
    if cause.has_identical_choices(grammar) {
        return error.note(identical(grammar, cause));
    }
    let Some(example @ Counterexample { is_ambiguous, derivations }) = example else {
        return error;
    };
    for span in derivations.iter().filter_map(|tree| list_use(grammar, tree)) {
        let is_shown = |shown: Span| {
            shown.file == span.file && span.start() <= shown.start() && shown.end() <= span.end()
        };
        if !error.labels.iter().any(|label| is_shown(label.span)) {
            error = error.label(span, "for this use of the list");
        }
    }

    let rule = |item: Item| &grammar.nonterminals[grammar.productions[item.production].target].name;
    let [first, second] = cause.cases[0].items.map(|item| format!("reduces to `{}`", rule(item)));
    let choices = match cause.kind {
        ConflictKind::ShiftReduce => ["reduces".into(), "shifts".into()],
        ConflictKind::ReduceReduce => [first, second],
    };
    let instance = |tree: &Derivation, drawn: &Derivation| {
        sentence(grammar, bare, shortest, tree)
            .filter(|sentence| *sentence != spell(grammar, drawn))
    };
    let mut note = if *is_ambiguous {
        let instance = instance(&derivations[0], &derivations[0])
            .map_or(String::new(), |sentence| format!(", such as `{sentence}`,"));
        format!(
            "the grammar is ambiguous: `{}`{instance} has two derivations",
            spell(grammar, &derivations[0])
        )
    } else {
        let token = token_name(grammar, cause.cases[0].token);
        format!("the parser must choose at `•`, and these two sentences are the same up to {token}")
    };
    for ((choice, tree), drawn) in choices.iter().zip(derivations).zip(example.differing_parts()) {
        note += &format!("\nif the parser {choice}");
        if let Some(sentence) = instance(tree, drawn).filter(|_| !is_ambiguous) {
            note += &format!(", as it should in `{sentence}`");
        }
        let Some(lines) = draw(grammar, drawn) else {
            note += ", the tree is too large to draw";
            continue;
        };
        note.push(':');
        for line in lines {
            note += &format!("\n    {}", line.trim_end());
        }
    }
    error.note(note)
}

/// Stands in for the drawing of two trees that would look the same.
fn identical(grammar: &Grammar, cause: &Cause) -> String {
    let reductions = &cause.cases[0].reductions;
    let [first, second] = [0, 1].map(|index| &grammar.productions[reductions[index]]);
    let which = if first.span == second.span {
        "two cases of this alternative are identical"
    } else if first.written == second.written {
        "the two alternatives are identical"
    } else {
        "the two alternatives have an identical case"
    };
    let production = grammar.spell_production(reductions[0]);
    format!("the grammar is ambiguous, because {which}: `{production}`")
}

/// An error that points at the two choices of the first conflict of `cause`.
fn pointing_at_choices(grammar: &Grammar, headline: String, cause: &Cause) -> Diagnostic {
    let case = &cause.cases[0];
    let mut error = Diagnostic::unplaced(headline);
    let token = token_name(grammar, case.token);
    for (index, &production) in case.reductions.iter().enumerate().take(SHOWN_REDUCTIONS) {
        let lead = if index == 0 { format!("before {token}, the parser can") } else { "or".into() };
        let remark = format!("{lead} reduce {}", alternative(grammar, production));
        error = error.label(grammar.productions[production].span, remark);
    }
    if cause.kind == ConflictKind::ShiftReduce {
        let Item { production, dot } = case.items[1];
        error = match grammar.productions[production].symbol_spans.get(dot) {
            Some(&span) => error.label(
                span,
                match &grammar.productions[production].written {
                    Some(written) => format!("or shift this, in `{written}`"),
                    None => format!("or shift this, in `{}`", grammar.spell_item(production, dot)),
                },
            ),
            None => error.label(grammar.productions[production].span, "or accept the input"),
        };
    }
    let shifted = (cause.kind == ConflictKind::ShiftReduce).then(|| case.items[1].production);
    for production in case.reductions.iter().copied().take(SHOWN_REDUCTIONS).chain(shifted) {
        error = grammar.with_uses(error, production);
    }
    error
}

/// A production as it is written, with the case that it is of that alternative.
fn alternative(grammar: &Grammar, production: ProductionId) -> String {
    let (written, symbols) =
        (grammar.spell_written(production), &grammar.productions[production].symbols);
    match &grammar.productions[production].written {
        None => format!("`{written}`"),
        Some(_) if symbols.is_empty() => format!("`{written}`, having read nothing"),
        Some(_) => format!("`{written}`, having read `{}`", grammar.spell(symbols)),
    }
}

fn use_instead(algorithm: Algorithm) -> String {
    format!(
        "{algorithm} would do: choose `{}`, or leave the algorithm at `auto`",
        algorithm.keyword()
    )
}

/// The error for `count` conflicts that the algorithm `right` does not have.
pub fn too_weak(
    grammar: &Grammar,
    table: &Table,
    cause: &Cause,
    count: usize,
    right: Algorithm,
) -> Diagnostic {
    let (weak, token) = (table.algorithm, token_name(grammar, cause.cases[0].token));
    let headline =
        format!("{} conflict on {token}, because {weak} is too weak for this grammar", cause.kind);
    let why = match weak {
        Algorithm::Lr0 => "it reduces without looking at the next token",
        Algorithm::Slr => "it reduces before every token that can follow the rule anywhere",
        _ => "it merges states that differ only in what can follow them",
    };
    pointing_at_choices(grammar, headline, cause)
        .note(format!("{weak} has {} that the grammar does not: {why}", counted(count, "conflict")))
        .help(use_instead(right))
}

/// The warning for a weak table whose own conflicts have been settled, rightly or not.
pub fn silently_wrong(
    grammar: &Grammar,
    table: &Table,
    difference: Difference,
    right: Algorithm,
) -> Diagnostic {
    let production = reduced_on(grammar, table, difference.core.lr0_state(), difference.token);
    let headline = format!(
        "{} is too weak for this grammar, and the parser may reject valid input",
        table.algorithm
    );
    Diagnostic::warning(grammar.productions[production].span, headline)
        .here(format!(
            "before {}, the table cannot tell when to reduce this",
            token_name(grammar, difference.token)
        ))
        .note(
            "precedence or `%expect` settles a conflict here that the grammar itself does not have",
        )
        .help(use_instead(right))
}

pub fn endless(grammar: &Grammar, table: &Table, state: StateId, token: TerminalId) -> Diagnostic {
    let production = reduced_on(grammar, table, state, token);
    let headline =
        format!("before {}, the parser would reduce forever", token_name(grammar, token));
    Diagnostic::error(grammar.productions[production].span, headline)
        .here(format!("`{}` would be reduced again and again", grammar.spell_production(production)))
        .note("a rule recurses behind a symbol that can be empty, and the conflict is settled for the empty one")
        .help("write the recursive alternative twice: without that symbol, and with a form of it that is never empty")
}

/// The first production that a contested cell can reduce.
fn reduced_on(grammar: &Grammar, table: &Table, state: StateId, token: TerminalId) -> ProductionId {
    let mut reductions = table.reductions(state);
    let found = reductions.find(|&(id, tokens)| tokens.contains(token) && !grammar.is_start(id));
    found.expect("a contested cell has a reduction").0
}
