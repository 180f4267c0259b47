//! Prints diagnostics as rustc does.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::list::Diagnostics;
use super::message::{Diagnostic, Label, Note, Severity};
use super::wording::counted;
use crate::limits::SHOWN_DIAGNOSTICS;
use crate::source::{SourceFile, Sources, printable};

/// An excerpt is left out if it has a longer line: such text is not written by hand, and laying it
/// out would be slow.
const LONGEST_LINE: usize = 2_000;
/// A label that runs over more lines marks its first line alone.
const LONGEST_LABEL: usize = 8;
/// Labels that are more lines apart get excerpts of their own.
const WIDEST_GAP: usize = 200;

/// Whether output is coloured.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// It is not.
    Plain,
    /// It is, with ANSI escapes.
    Coloured,
}

impl Diagnostics {
    /// Each diagnostic as text, errors first, and a count of those past the limit.
    pub fn render(&self, sources: &Sources, style: Style) -> Vec<String> {
        let sorted = self.sorted();
        let shown = sorted.iter().take(SHOWN_DIAGNOSTICS);
        let mut texts: Vec<_> = shown.map(|diagnostic| diagnostic.render(sources, style)).collect();
        if sorted.len() > texts.len() {
            texts.push(format!("and {}", counted(sorted.len() - texts.len(), "more diagnostic")));
        }
        texts
    }
}

impl Diagnostic {
    /// The diagnostic with its excerpts, without a final line break.
    pub fn render(&self, sources: &Sources, style: Style) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let mut group = Group::with_title(level.primary_title(shortened(&self.message)));
        let mut labels: Vec<_> = self.labels.iter().collect();
        let mut kind = AnnotationKind::Primary;
        while let Some(&first) = labels.first() {
            let (near, far): (Vec<_>, _) = labels.iter().partition(|label| {
                label.span.file == first.span.file
                    && sources.line(label.span).abs_diff(sources.line(first.span)) <= WIDEST_GAP
            });
            group = excerpt(group, sources.file(first.span.file), &near, kind);
            kind = AnnotationKind::Context;
            labels = far;
        }
        for note in &self.notes {
            let (level, text) = match note {
                Note::Note(text) => (Level::NOTE, text),
                Note::Help(text) => (Level::HELP, text),
            };
            let lines: Vec<_> = text.lines().map(shortened).collect();
            group = group.element(level.message(lines.join("\n")));
        }
        let renderer = if style == Style::Plain { Renderer::plain() } else { Renderer::styled() };
        renderer.render(&[group])
    }
}

/// Adds the lines that `labels` mark. The renderer gets only those, so a large file is no slower.
fn excerpt<'a>(
    group: Group<'a>,
    file: &'a SourceFile,
    labels: &[&Label],
    mut kind: AnnotationKind,
) -> Group<'a> {
    let range_of = |label: &Label| {
        let line = file.line(label.span.start());
        let too_long = file.line(label.span.end()) - line >= LONGEST_LABEL;
        label.span.start()..if too_long { file.line_range(line).end } else { label.span.end() }
    };
    let main = labels[0].span.start();
    let (mut first, mut last) = (file.line(main), file.line(main));
    for label in labels {
        first = first.min(file.line(range_of(label).start));
        last = last.max(file.line(range_of(label).end));
    }
    let name = printable(&file.name);
    if (first..=last).any(|line| file.line_range(line).len() > LONGEST_LINE) {
        return group
            .element(Origin::path(name).line(file.line(main)).char_column(file.column(main)));
    }
    let offset = file.line_range(first).start;
    let text = &file.text[offset..file.line_range(last).end];
    let mut snippet = Snippet::source(text).line_start(first).path(name);
    for label in labels {
        let range = range_of(label);
        let remark = (!label.text.is_empty()).then(|| shortened(&label.text));
        snippet =
            snippet.annotation(kind.span(range.start - offset..range.end - offset).label(remark));
        kind = AnnotationKind::Context;
    }
    group.element(snippet)
}

/// Cuts a line that quotes an absurdly long name or literal.
fn shortened(line: &str) -> String {
    match line.char_indices().nth(LONGEST_LINE) {
        Some((end, _)) => format!("{}…", &line[..end]),
        None => line.into(),
    }
}
