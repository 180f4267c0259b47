//! Prints rules.

use super::layout;
use super::printer::Printer;
use super::term::instance;
use super::writer::WIDTH;
use crate::import::lalrpop::action::{Body, Translator};
use crate::import::lalrpop::ast::{
    Alternative, Condition, Line, Rule, Symbol, SymbolKind, Terminal, selected,
};
use crate::import::lalrpop::types::UNIT;

const INDENT: &str = "    ";
/// Begins a further line of an alternative, under its first symbol.
const CONTINUATION: &str = "\n      ";

/// An alternative, before its layout.
struct Row {
    symbols: String,
    body: Option<Body>,
    /// Whether the action begins a line.
    is_broken: bool,
}

impl Row {
    /// Whether the action goes on a line of its own, because it did or because it would not fit.
    fn breaks(&self, indent: usize) -> bool {
        let action = self.body.as_ref().map(|body| layout::block(body, indent)).unwrap_or_default();
        let line = self.symbols.lines().last().unwrap_or_default();
        self.is_broken || !action.contains('\n') && indent + line.len() + action.len() + 3 > WIDTH
    }

    /// For a line that is indented by `indent`, with the symbols padded to `width`.
    fn text(&self, indent: usize, width: usize) -> String {
        let Row { symbols, body, .. } = self;
        let Some(body) = body else { return symbols.clone() };
        let action = layout::block(body, indent);
        if self.breaks(indent) {
            format!("{symbols}{CONTINUATION}{}", layout::block(body, CONTINUATION.len() - 1))
        } else if action.contains('\n') {
            format!("{symbols} {action}")
        } else {
            format!("{symbols:width$} {action}")
        }
    }
}

impl<'a> Printer<'a> {
    pub fn rule(&mut self, rule: &'a Rule) {
        let has_value = self.of.demand.has_rule(rule);
        let result = if has_value { self.of.types.of_rule(rule) } else { UNIT.into() };
        let rows: Vec<_> = rule.alternatives.iter().map(|it| self.row(it, rule, &result)).collect();
        let head = self.head(rule, &result);
        self.out.from(rule.name.span);
        rule.cfgs.iter().for_each(|cfg| self.out.line(cfg));
        self.out.line(&head);
        if is_compact(rule, &head, &rows) {
            for (index, (alternative, row)) in rule.alternatives.iter().zip(&rows).enumerate() {
                self.out.from(alternative.span);
                self.out.append(&format!(" {} {}", mark(index), row.text(0, 0)));
            }
            return self.out.append(";");
        }
        let is_aligned = rule.actions().any(|action| action.is_aligned);
        let aligned = rows.iter().filter(|row| {
            is_aligned
                && row.body.is_some()
                && !row.text(0, 0).contains('\n')
                && row.symbols.len() < WIDTH / 2
        });
        let width = aligned.map(|row| row.symbols.chars().count()).max().unwrap_or(0);
        for (index, (alternative, row)) in rule.alternatives.iter().zip(&rows).enumerate() {
            let before = &alternative.trivia.before[..];
            let skipped = usize::from(index == 0 && before.first() == Some(&Line::Blank));
            self.out.lines(&before[skipped..], INDENT);
            self.out.from(alternative.span);
            self.out.line(&format!("{INDENT}{} {}", mark(index), row.text(INDENT.len(), width)));
            self.out.comment_after(alternative.trivia.after.as_ref());
        }
        let comments = rule.closing.iter().rposition(|line| *line != Line::Blank);
        self.out.lines(&rule.closing[..comments.map_or(0, |last| last + 1)], INDENT);
        match &rule.alternatives[..] {
            [only] if only.trivia.after.is_none() && comments.is_none() => self.out.append(";"),
            _ => self.out.line(&format!("{INDENT};")),
        }
    }

    fn head(&self, rule: &Rule, result: &str) -> String {
        let names = self.of.names;
        let parameters: Vec<_> =
            rule.parameters.iter().filter_map(|it| names.parameter(rule, it)).collect();
        let mut words: Vec<_> = rule.visibility.iter().cloned().collect();
        words.extend(rule.is_inline.then(|| "%inline".into()));
        words.push(instance(names.rule(&rule.name.value), &parameters));
        // Without its `()`, lrgen would warn of a rule that drops the value of another.
        let is_plain = result == UNIT
            && rule.value_type.is_none()
            && !rule.all_symbols().any(|symbol| matches!(symbol.kind, SymbolKind::Rule(..)));
        if is_plain { words.join(" ") } else { format!("{}: {result}", words.join(" ")) }
    }

    fn row(&mut self, alternative: &'a Alternative, rule: &'a Rule, result: &str) -> Row {
        let plain = alternative.action.as_ref().map(|it| (it.code.as_str(), it.is_fallible));
        let needs_action = match plain {
            None | Some(("" | "()" | "{}" | "{ }", false)) if result == UNIT => false,
            None | Some(("<>", false)) => result == UNIT || !self.passes_on(&alternative.symbols),
            Some(_) => true,
        };
        let translator =
            Translator { header: self.of.grammar.header(), tokens: &self.of.tokens, result };
        let body = needs_action.then(|| translator.body(alternative, self.diagnostics));
        let mut symbols: String = alternative.cfgs.iter().flat_map(|cfg| [cfg, " "]).collect();
        let mut is_broken = self.symbols(&alternative.symbols, body.as_ref(), rule, &mut symbols);
        if let Some(condition) = &alternative.condition {
            symbols += if std::mem::take(&mut is_broken) { CONTINUATION } else { " " };
            symbols += &self.condition(condition, rule);
        }
        if is_broken && body.is_none() {
            symbols += CONTINUATION;
        }
        is_broken |= alternative.action.as_ref().is_some_and(|action| action.starts_line);
        Row { symbols, body, is_broken }
    }

    /// Adds `row` to `text`, and tells whether it ends in a comment.
    fn symbols(
        &mut self,
        row: &'a [Symbol],
        body: Option<&Body>,
        rule: &Rule,
        text: &mut String,
    ) -> bool {
        let mut ends_in_comment = false;
        if row.is_empty() {
            *text += "%empty";
        }
        for (index, symbol) in row.iter().enumerate() {
            for line in &symbol.trivia.before {
                if let Line::Comment(comment) = line {
                    text.extend([CONTINUATION, comment]);
                }
            }
            if index > 0 {
                *text += if symbol.starts_line { CONTINUATION } else { " " };
            }
            let label = body.and_then(|body| body.labels[index].as_ref());
            text.extend(label.into_iter().flat_map(|label| [label, ":"]));
            match &symbol.kind {
                SymbolKind::Group(inner)
                    if inner.is_empty() && row.len() == 1 && label.is_none() =>
                {
                    *text += "%empty";
                }
                _ => *text += &self.term_in(row, index, rule),
            }
            text.extend(symbol.trivia.after.iter().flat_map(|comment| [" ", comment]));
            ends_in_comment = symbol.trivia.after.is_some();
        }
        ends_in_comment
    }

    /// Whether lrgen gives `row`, without an action, the value that LALRPOP does.
    fn passes_on(&self, row: &[Symbol]) -> bool {
        let [chosen] = selected(row)[..] else { return false };
        let is_substantial = match &row[chosen].kind {
            SymbolKind::Rule(name, _) => !self.of.definitions[name.as_str()].is_inline,
            kind => matches!(kind, SymbolKind::Terminal(_)),
        };
        let is_passed_over = |symbol: &Symbol| match &symbol.kind {
            SymbolKind::Repeat(item, _) => is_substantial && self.is_literal(item),
            _ => self.is_literal(symbol),
        };
        row.len() == 1
            || (0..row.len()).all(|index| is_passed_over(&row[index]) != (index == chosen))
    }

    /// A regular expression becomes the list of the arguments that it matches.
    fn condition(&mut self, condition: &Condition, rule: &'a Rule) -> String {
        let (mut texts, mut is_negated) = (vec![condition.text.as_str()], condition.is_negated);
        if condition.is_regex {
            let outcomes = self.of.macros.outcomes(rule, condition).unwrap_or_default();
            let matches_any = outcomes.values().any(|&fits| fits);
            is_negated ^= !matches_any;
            texts = outcomes.iter().filter(|it| *it.1 == matches_any).map(|it| *it.0).collect();
        }
        let texts: Vec<_> =
            texts.iter().map(|&it| Terminal::Literal(it.into()).to_string()).collect();
        let parameter = self.of.names.parameter(rule, &condition.parameter).unwrap_or_default();
        format!("%if {parameter} {} {}", if is_negated { "!=" } else { "==" }, texts.join(" "))
    }
}

/// What goes before the alternative at `index`.
fn mark(index: usize) -> char {
    if index == 0 { '=' } else { '|' }
}

/// Whether the rule goes on from the line of its name: it did, it fits, and it has no comments.
fn is_compact(rule: &Rule, head: &str, rows: &[Row]) -> bool {
    let has_comment = |it: &Alternative| !it.trivia.before.is_empty() || it.trivia.after.is_some();
    if !rule.is_compact || !rule.closing.is_empty() || rule.alternatives.iter().any(has_comment) {
        return false;
    }
    let texts: Vec<_> = rows.iter().map(|row| row.text(0, 0)).collect();
    let line = format!("{head} = {};", texts.join(" | "));
    let is_whole = rows.iter().all(|row| !row.breaks(0) && !row.symbols.contains('\n'));
    let fits = line.lines().next().is_some_and(|first| first.len() <= WIDTH);
    is_whole && fits && (rows.len() == 1 || !line.contains('\n'))
}
