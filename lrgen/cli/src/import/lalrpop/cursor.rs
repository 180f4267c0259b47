//! A place among the tokens. It hands out each comment once, so that none is lost.

use std::ops::Range;

use lrgen::diagnostic::Diagnostic;
use lrgen::source::{FileId, Span, Spanned, printable};

use super::ast::{Block, Line, Trivia};
use super::scan::{self, Kind, Scanned, Token};

pub type Parsed<T> = Result<T, Diagnostic>;

pub struct Cursor<'a> {
    file: FileId,
    text: &'a str,
    tokens: &'a [Token<'a>],
    comments: &'a [Range<usize>],
    /// Where the last token that was taken ends.
    end: usize,
    /// The comments before `end` that nobody has taken.
    passed: Vec<Line>,
}

impl<'a> Cursor<'a> {
    pub fn new(file: FileId, text: &'a str, Scanned { tokens, comments }: &'a Scanned<'a>) -> Self {
        Cursor { file, text, tokens, comments, end: 0, passed: Vec::new() }
    }

    /// The tokens that are left.
    pub fn rest(&self) -> &'a [Token<'a>] {
        self.tokens
    }

    pub fn kind(&self) -> Option<Kind> {
        self.tokens.first().map(|token| token.kind)
    }

    pub fn at(&self, spelling: &str) -> bool {
        scan::starts_with(self.tokens, spelling)
    }

    fn next_start(&self) -> usize {
        self.tokens.first().map_or(self.text.len(), |token| token.start)
    }

    /// The place of the next token.
    pub fn span(&self) -> Span {
        Span::new(self.file, self.tokens.first().map_or(self.end..self.end, Token::range))
    }

    /// From `first` to the last token that was taken.
    pub fn since(&self, first: Span) -> Span {
        first.to(Span::new(self.file, self.end..self.end))
    }

    pub fn text(&self, span: Span) -> &'a str {
        &self.text[span.start()..span.end()]
    }

    /// What lies between the last token and the next.
    pub fn gap(&self) -> &'a str {
        &self.text[self.end..self.next_start()]
    }

    /// Takes a token, and gives its text.
    pub fn bump(&mut self) -> &'a str {
        while let Some(comment) = self.take_comment() {
            self.passed.push(Line::Comment(self.text[comment].trim_end().into()));
        }
        let Some((token, rest)) = self.tokens.split_first() else { return "" };
        (self.tokens, self.end) = (rest, token.end());
        token.text
    }

    pub fn eat(&mut self, spelling: &str) -> bool {
        let is_there = self.at(spelling);
        let end = self.next_start() + spelling.len();
        while is_there && self.end < end {
            self.bump();
        }
        is_there
    }

    pub fn expect(&mut self, spelling: &str) -> Parsed<()> {
        if self.eat(spelling) { Ok(()) } else { Err(self.expected(&format!("`{spelling}`"))) }
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        let found = match self.tokens.first() {
            Some(Token { kind: Kind::String | Kind::RawString, .. }) => "a string".into(),
            Some(token) => format!("`{}`", printable(&format!("{:.40}", token.text))),
            None => "the end of the file".into(),
        };
        Diagnostic::error(self.span(), format!("expected {what}, found {found}"))
    }

    pub fn name(&mut self) -> Parsed<Spanned<String>> {
        let span = self.span();
        if self.kind() != Some(Kind::Word) || self.text(span).starts_with(char::is_numeric) {
            return Err(self.expected("a name"));
        }
        Ok(Spanned { value: self.bump().into(), span })
    }

    /// Takes Rust as it is written, with its comments, up to a `,`, a `;` or a closing bracket.
    pub fn code(&mut self) -> Span {
        let mut count = 0;
        while let Some(token) = self.tokens.get(count)
            && token.kind != Kind::Close
            && !matches!(token.text, "," | ";")
        {
            count += token.length;
        }
        self.verbatim(count)
    }

    /// Takes `count` tokens, and the comments among them.
    pub fn verbatim(&mut self, count: usize) -> Span {
        if count == 0 {
            return Span::new(self.file, self.end..self.end);
        }
        let first = self.span();
        self.bump();
        let kept = self.passed.len();
        for _ in 1..count {
            self.bump();
        }
        self.passed.truncate(kept);
        self.since(first)
    }

    /// Items with commas between them, and then `closer`.
    pub fn list<T>(
        &mut self,
        closer: &str,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(closer) {
            items.push(item(self)?);
            self.separator(closer)?;
        }
        Ok(items)
    }

    /// The same for entries that keep their comments, in the place that `trivia` gives.
    pub fn block<T>(
        &mut self,
        closer: &str,
        mut entry: impl FnMut(&mut Self) -> Parsed<T>,
        trivia: fn(&mut T) -> &mut Trivia,
    ) -> Parsed<Block<T>> {
        let mut entries = Vec::new();
        loop {
            let before = self.lines_before();
            if self.eat(closer) {
                return Ok(Block { entries, closing: before });
            }
            let mut read = entry(self)?;
            self.separator(closer)?;
            *trivia(&mut read) = self.trivia(before);
            entries.push(read);
        }
    }

    fn separator(&mut self, closer: &str) -> Parsed<()> {
        if self.eat(",") || self.at(closer) {
            return Ok(());
        }
        Err(self.expected(&format!("`,` or `{closer}`")))
    }

    fn take_comment(&mut self) -> Option<Range<usize>> {
        let (comment, rest) = self.comments.split_first()?;
        (comment.start < self.next_start()).then(|| {
            self.comments = rest;
            comment.clone()
        })
    }

    /// The comments and blank lines before the next token.
    pub fn lines_before(&mut self) -> Vec<Line> {
        let mut lines = self.take_passed();
        loop {
            let comment = self.take_comment();
            let before = &self.text[..comment.as_ref().map_or(self.next_start(), |it| it.start)];
            if before[before.trim_end().len()..].matches('\n').count() > 1 {
                lines.push(Line::Blank);
            }
            let Some(comment) = comment else { return lines };
            lines.push(Line::Comment(self.text[comment].trim_end().into()));
        }
    }

    /// Leaves the comments among `lines` for whoever asks next.
    pub fn put_back(&mut self, lines: Vec<Line>) {
        self.passed.extend(lines.into_iter().filter(|line| *line != Line::Blank));
    }

    /// The trivia of what has just been read. Comments from its middle join those `before` it.
    pub fn trivia(&mut self, mut before: Vec<Line>) -> Trivia {
        before.append(&mut self.passed);
        Trivia { before, after: self.comments_after() }
    }

    /// The comments between the tokens that have been taken.
    pub fn take_passed(&mut self) -> Vec<Line> {
        std::mem::take(&mut self.passed)
    }

    /// The comments that follow the last token on its line.
    pub fn comments_after(&mut self) -> Option<String> {
        let line_end = self.end + self.gap().find('\n').unwrap_or(self.gap().len());
        let mut after: Option<Range<usize>> = None;
        while self.comments.first().is_some_and(|comment| comment.start < line_end)
            && let Some(comment) = self.take_comment()
        {
            after = Some(after.map_or(comment.start, |first| first.start)..comment.end);
        }
        after.map(|range| self.text[range].trim_end().into())
    }
}
