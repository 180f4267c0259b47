//! The text of the `.lr` file, with the place in the original that each line comes from.

use lrgen::source::Span;

use crate::import::lalrpop::ast::Line;

/// Where a line should end.
pub const WIDTH: usize = 100;

#[derive(Default)]
pub struct Writer {
    text: String,
    /// Offsets in `text`, in order, each with the origin of what follows it.
    origins: Vec<(usize, Span)>,
}

impl Writer {
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Where the text at `offset` comes from.
    pub fn origin(&self, offset: usize) -> Option<Span> {
        let following = self.origins.partition_point(|&(start, _)| start <= offset);
        self.origins.get(following.saturating_sub(1)).map(|&(_, span)| span)
    }

    /// Notes where the next lines come from.
    pub fn from(&mut self, origin: Span) {
        self.origins.push((self.text.len(), origin));
    }

    pub fn line(&mut self, text: &str) {
        self.text.extend([text, "\n"]);
    }

    /// Adds to the last line.
    pub fn append(&mut self, text: &str) {
        self.text.pop();
        self.line(text);
    }

    pub fn comment_after(&mut self, comment: Option<&String>) {
        if let Some(comment) = comment {
            self.append(&format!(" {comment}"));
        }
    }

    /// One blank line, however often it is asked for.
    pub fn blank(&mut self) {
        if !self.text.is_empty() && !self.text.ends_with("\n\n") {
            self.text.push('\n');
        }
    }

    pub fn lines(&mut self, lines: &[Line], indent: &str) {
        for line in lines {
            match line {
                Line::Blank => self.blank(),
                Line::Comment(comment) => self.line(&format!("{indent}{comment}")),
            }
        }
    }

    /// `keyword word word …;`, on as many lines as it takes.
    pub fn listing(&mut self, keyword: &str, words: &[String]) {
        let mut line = String::from(keyword);
        for word in words {
            if line.len() + word.len() + 2 > WIDTH {
                self.line(&std::mem::replace(&mut line, "   ".into()));
            }
            line.extend([" ", word]);
        }
        self.line(&(line + ";"));
    }

    pub fn end(&mut self) {
        self.text.truncate(self.text.trim_end().len());
        self.text.push('\n');
    }
}
