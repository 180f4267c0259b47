//! The text of the `.lr` file, of which each line knows where it came from.

use lrgen::source::Span;

use crate::import::grmtools::syntax::Comments;

#[derive(Clone)]
pub struct Page {
    lines: Vec<(String, Span)>,
    /// Where the lines that are written next come from.
    pub origin: Span,
}

impl Page {
    pub fn new(origin: Span) -> Page {
        Page { lines: Vec::new(), origin }
    }

    pub fn line(&mut self, text: impl AsRef<str>) {
        let origin = self.origin;
        self.lines.extend(text.as_ref().split('\n').map(|line| (line.into(), origin)));
    }

    /// Ends a paragraph.
    pub fn gap(&mut self) {
        if self.lines.last().is_some_and(|(line, _)| !line.is_empty() && !line.ends_with('{')) {
            self.line("");
        }
    }

    pub fn comments(&mut self, comments: &Comments, indent: &str) {
        for comment in comments {
            if comment.is_empty() { self.gap() } else { self.line(format!("{indent}{comment}")) }
        }
    }

    /// Puts comments at the end of the last line.
    pub fn beside(&mut self, comments: &Comments) {
        if let Some((line, _)) = self.lines.last_mut() {
            for comment in comments {
                line.extend([if line.is_empty() { "" } else { " " }, comment]);
            }
        }
    }

    pub fn append(&mut self, mut other: Page) {
        self.gap();
        self.lines.append(&mut other.lines);
    }

    /// Where the line with this number, counted from 1, came from.
    pub fn origin_of(&self, number: usize) -> Span {
        self.lines.get(number - 1).map_or(self.origin, |&(_, origin)| origin)
    }

    pub fn text(&self) -> String {
        let lines: Vec<_> = self.lines.iter().map(|(line, _)| line.as_str()).collect();
        format!("{}\n", lines.join("\n").trim_end())
    }
}
