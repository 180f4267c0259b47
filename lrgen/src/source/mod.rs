//! Grammar files, and places in them.

mod decode;

use std::ops::Range;

pub use decode::{Undecodable, decode};

use lrgen_tables::collections::index::{IdVec, id_type};

id_type! {
    /// A file among the [`Sources`].
    FileId
}

/// A range of bytes in one file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The file.
    pub file: FileId,
    start: u32,
    end: u32,
}

impl Span {
    /// The bytes `range` of `file`.
    pub fn new(file: FileId, range: Range<usize>) -> Span {
        Span { file, start: range.start as u32, end: range.end as u32 }
    }

    /// The offset of the first byte.
    pub fn start(self) -> usize {
        self.start as usize
    }

    /// The offset after the last byte.
    pub fn end(self) -> usize {
        self.end as usize
    }

    /// From the start of this span to the end of `last`.
    #[must_use]
    pub fn to(self, last: Span) -> Span {
        Span { end: last.end.max(self.start), ..self }
    }

    /// The empty span at this one's end.
    #[must_use]
    pub fn after(self) -> Span {
        Span { start: self.end, ..self }
    }

    /// The part at `range`, counted from this span's start and cut to fit.
    #[must_use]
    pub fn part(self, range: Range<usize>) -> Span {
        let within = |offset: usize| (self.start() + offset).min(self.end());
        Span::new(self.file, within(range.start)..within(range.end))
    }
}

/// A value with its place.
#[derive(Clone)]
pub struct Spanned<T> {
    /// The value.
    pub value: T,
    /// Where it is written.
    pub span: Span,
}

/// The text of one file.
pub struct SourceFile {
    /// What diagnostics call the file.
    pub name: String,
    /// What the generated module calls it: its path from the folder of the main grammar, so that
    /// the module is the same wherever it is built.
    pub short_name: String,
    /// The text, with `\n` for every line break.
    pub text: String,
    line_starts: Vec<usize>,
}

impl SourceFile {
    /// The line of `offset`, from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The column of `offset`, from 1, in characters.
    pub fn column(&self, offset: usize) -> usize {
        self.text[self.line_range(self.line(offset)).start..offset].chars().count() + 1
    }

    /// The bytes of a line, without its line break.
    pub fn line_range(&self, line: usize) -> Range<usize> {
        self.line_starts[line - 1]
            ..self.line_starts.get(line).map_or(self.text.len(), |next| next - 1)
    }
}

/// All files of one grammar.
#[derive(Default)]
pub struct Sources {
    files: IdVec<FileId, SourceFile>,
}

impl Sources {
    /// Adds a file whose text has been through [`decode`].
    pub fn add(&mut self, name: String, short_name: String, text: String) -> FileId {
        let mut line_starts = vec![0];
        line_starts.extend(text.match_indices('\n').map(|(offset, _)| offset + 1));
        self.files.push(SourceFile { name, short_name, text, line_starts })
    }

    /// One of the files.
    pub fn file(&self, file: FileId) -> &SourceFile {
        &self.files[file]
    }

    /// The text at `span`.
    pub fn text(&self, span: Span) -> &str {
        &self.files[span.file].text[span.start()..span.end()]
    }

    /// The line where `span` starts, from 1.
    pub fn line(&self, span: Span) -> usize {
        self.files[span.file].line(span.start())
    }
}

/// `text` with every character escaped that is a line break, a control character or invisible.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            ' '..='~' => shown.push(character),
            _ => shown.extend(character.escape_debug()),
        }
    }
    shown
}
